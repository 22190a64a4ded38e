//! Embeds the examples and lessons, so that adding one takes a data file and no Rust.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    if env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32") {
        // wasm-bindgen reads this section, which `strip` would remove.
        println!("cargo::rustc-link-arg-bins=--keep-section=target_features");
    }
    let folder = |variable| env::var_os(variable).map(PathBuf::from).ok_or(io::ErrorKind::NotFound);
    let (root, out) = (folder("CARGO_MANIFEST_DIR")?, folder("OUT_DIR")?);
    for name in ["examples", "lessons"] {
        // Watching a folder that is not there would rebuild the crate every time.
        let source = root.join("www").join(name);
        if source.exists() {
            println!("cargo::rerun-if-changed=www/{name}");
        }
        fs::write(out.join(format!("{name}.rs")), table(&source)?)?;
    }
    Ok(())
}

/// A Rust slice of (stem, text) for the JSON files in a folder, in order of name.
fn table(folder: &Path) -> io::Result<String> {
    let mut rows = Vec::new();
    for entry in fs::read_dir(folder).into_iter().flatten() {
        let path = entry?.path();
        if let Some(stem) = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".json")) {
            rows.push(format!("({stem:?}, {:?}),\n", fs::read_to_string(&path)?));
        }
    }
    rows.sort();
    Ok(format!("&[\n{}]\n", rows.concat()))
}
