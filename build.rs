//! Tells the library its own target triple, from which the `cc` crate picks a default C compiler.

fn main() {
    let target = std::env::var("TARGET").expect("Cargo sets TARGET for build scripts");
    println!("cargo::rustc-env=KAWA_HOST_TRIPLE={target}");
    println!("cargo::rerun-if-changed=build.rs");
}
