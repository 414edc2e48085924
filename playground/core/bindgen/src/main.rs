//! `bindgen MODULE.wasm FOLDER` writes the JavaScript side of the binding. It stands in for wasm-bindgen's own command,
//! which everyone would have to install at exactly the version of the lock file.

fn main() -> anyhow::Result<()> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [module, folder] = &arguments[..] else { anyhow::bail!("usage: bindgen MODULE.wasm FOLDER") };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path(module).web(true)?.remove_name_section(true).generate(folder)
}
