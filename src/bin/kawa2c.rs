//! `kawa2c`: translates a Kawa program to C.

fn main() -> std::process::ExitCode {
    kawa2c::internal::kawa2c_main()
}
