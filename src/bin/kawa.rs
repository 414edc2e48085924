//! `kawa`: runs, builds, checks and tests Kawa programs.

fn main() -> std::process::ExitCode {
    kawa2c::internal::kawa_main()
}
