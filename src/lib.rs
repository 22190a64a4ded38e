//! Verify and enforce opacity in discrete-event systems.
//!
//! A [`Plant`] is opaque when an intruder who sees its observable events can never become sure
//! that it was in a secret state. Where it is not, a [`Supervisor`] may make it so by disabling
//! controllable events. A [`Goal`] says how late a revelation still matters, and what it costs.
//! A [`Solver`] answers all that the command line does, and a [`ModelFile`] reads its files.
//! A [`SystemBuilder`] makes a plant of several automata, with specifications.
//! Every answer is exact; work that reaches one of its [`Limits`] returns [`Stopped`] instead.
//!
//! This is the running example of Xie, Yin and Li, "Optimal Synthesis of Opacity-Enforcing
//! Supervisors for Qualitative and Quantitative Specifications", rebuilt from their text:
//!
//! ```
//! use alibi::{Goal, Limits, Plant};
//!
//! let mut builder = Plant::builder().initial("0").secret("5");
//! for (from, event, to) in [
//!     ("0", "a", "1"), ("1", "b", "2"), ("2", "b", "3"), ("2", "o1", "5"), ("3", "o1", "6"),
//!     ("0", "b", "4"), ("4", "b", "5"), ("4", "c", "7"), ("5", "o2", "6"), ("7", "o2", "8"),
//!     ("8", "o1", "6"),
//! ] {
//!     builder = builder.transition(from, event, to);
//! }
//! let builder = builder.hidden("a").hidden("b").hidden("c");
//! let plant = builder.uncontrollable("o1").uncontrollable("o2").build()?;
//! let (goal, limits) = ("infinite".parse::<Goal>()?, Limits::default());
//!
//! // After o1 o2, the intruder knows that the plant was in 5 one step ago.
//! let leak = plant.check(&goal, &limits)?.leak.expect("it leaks");
//! assert_eq!(leak.observation, ["o1", "o2"]);
//! assert_eq!(leak.instant, 1);
//! assert_eq!(leak.estimate, ["5"]);
//!
//! // Enabling `a` alone prevents that. So would `b` and `c`, and neither contains the other.
//! let supervisor = plant.synthesize(&goal, &limits)?.expect("it can be enforced");
//! assert_eq!(supervisor.enabled(0).expect("it starts in 0"), ["a"]);
//! assert_eq!(supervisor.closed_loop(&limits)?.check(&goal, &limits)?.leak, None);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Much of the crate serves the page alone. Only a native build with `web` and `cli` sees every
// caller, so that is the build in which dead code is an error.
#![cfg_attr(
    not(all(feature = "web", feature = "cli", not(target_arch = "wasm32"))),
    allow(dead_code, unused_imports)
)]
#![warn(missing_docs)]

mod api;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
mod cli;
mod document;
mod draw;
mod format;
mod gallery;
mod lesson;
mod model;
mod plant;
mod query;
#[cfg(test)]
#[path = "../tests/skip/mod.rs"]
mod skip;
mod solve;
mod sorting;
#[cfg(feature = "web")]
mod ui;
#[cfg(feature = "worker")]
mod worker;

#[cfg(not(app_only))]
pub use api::{
    Bts, ModelFile, Online, Options, Plant, PlantBuilder, PlantError, Selection, SolveError,
    Solver, Supervisor, SystemBuilder, Verdict,
};
pub use format::Written;
pub use query::named::{Audit, Leak, ObserverState, Step};
pub use query::selection::Counts;
pub use query::{FileFormat, SupervisorState, SupervisorTable};
pub use solve::{Cost, Demand, Direction, Goal, GoalError, Limits, Stopped};

/// Entry points of the crate's own binaries; not part of the library's interface.
#[doc(hidden)]
pub mod __bin {
    #[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
    pub use crate::cli::main as cli;
    #[cfg(feature = "web")]
    pub use crate::ui::main as app;
    #[cfg(all(feature = "worker", not(app_only)))]
    pub use crate::worker::background;
    #[cfg(feature = "worker")]
    pub use crate::worker::main as worker;
}
