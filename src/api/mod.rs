//! The library's interface: all by name, over the solver's numbers.

mod error;
mod file;
mod plant;
mod solver;
mod supervisor;
mod system;

pub use error::SolveError;
pub use file::{ModelFile, Selection};
pub use plant::{Plant, PlantBuilder, PlantError};
pub use solver::{Bts, Options, Solver, Verdict};
pub use supervisor::{Online, Supervisor};
pub use system::SystemBuilder;

#[cfg(not(target_arch = "wasm32"))]
impl crate::Limits {
    /// Stops all work under these limits once `timeout` has passed, counted from now.
    #[must_use]
    pub fn with_timeout(self, timeout: std::time::Duration) -> Self {
        let start = std::time::Instant::now();
        self.watched(
            move |_| if start.elapsed() < timeout { Ok(()) } else { Err(crate::Stopped::Time) },
        )
    }
}
