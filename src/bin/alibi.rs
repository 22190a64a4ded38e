#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    alibi::__bin::cli()
}

#[cfg(target_arch = "wasm32")]
fn main() {}
