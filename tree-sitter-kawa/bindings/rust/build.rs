//! Compiles the generated parser.

fn main() {
    println!("cargo:rerun-if-changed=src/parser.c");
    let mut build = cc::Build::new();
    // Bare WebAssembly has no C library, so tree-sitter lends the headers that a parser includes.
    if std::env::var("TARGET").is_ok_and(|target| target == "wasm32-unknown-unknown") {
        build.includes(std::env::var_os("DEP_TREE_SITTER_LANGUAGE_WASM_HEADERS"));
    }
    build.std("c11").include("src").file("src/parser.c").compile("tree-sitter-kawa");
}
