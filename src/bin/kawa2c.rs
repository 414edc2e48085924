//! `kawa2c`: translates a Kawa program to C.

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    kawa2c::internal::kawa2c_main()
}
