//! `kawa`: runs, builds, checks and tests Kawa programs.

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    kawa2c::internal::kawa_main()
}
