//! Opacity in discrete-event systems.

// Much of the crate serves the page alone. Only a native build with `web` sees every caller,
// so that is the build in which dead code is an error.
#![cfg_attr(any(not(feature = "web"), target_arch = "wasm32"), allow(dead_code, unused_imports))]

#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod document;
mod draw;
mod format;
mod gallery;
mod model;
mod plant;
mod query;
mod solve;
#[cfg(feature = "web")]
mod ui;
#[cfg(feature = "web")]
mod worker;

/// Entry points of the crate's own binaries; not part of the library's interface.
#[doc(hidden)]
pub mod __bin {
    #[cfg(not(target_arch = "wasm32"))]
    pub use crate::cli::main as cli;
    #[cfg(feature = "web")]
    pub use crate::{ui::main as app, worker::main as worker};
}
