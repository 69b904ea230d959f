//! `bindings ENGINE.wasm FOLDER` writes the JavaScript that loads the engine, and its types.
//!
//! It does what the `wasm-bindgen` command does. That command must have the very version of the
//! crate, and here the lock file sees to it.

use std::error::Error;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [engine, folder] = &arguments[..] else {
        return Err("usage: bindings ENGINE.wasm FOLDER".into());
    };
    Bindgen::new()
        .input_path(engine)
        .web(true)?
        .typescript(true)
        .remove_name_section(true)
        .remove_producers_section(true)
        .omit_default_module_path(true)
        .generate(folder)?;
    Ok(())
}
