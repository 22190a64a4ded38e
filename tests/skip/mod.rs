//! For unit and integration tests that need something which a machine may lack.

use std::io::Write;

/// Says that this test is about to return early. scripts/test-rust.sh counts these lines.
pub fn skip(reason: &str) {
    let thread = std::thread::current();
    let line = format!("\nskipped: {}: {reason}\n", thread.name().unwrap_or("a test"));
    // Cargo would hide what `eprintln!` writes in a test that passes.
    std::io::stderr().write_all(line.as_bytes()).unwrap();
}
