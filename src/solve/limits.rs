//! How far a construction may go, and how it reports on its way.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};

use serde::{Deserialize, Serialize};

/// Why work ended without an answer. It says nothing about the plant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// It needed more memory than this many MiB.
    #[error("stopped at the memory limit of {0} MiB")]
    Memory(usize),
    /// It needed more nodes than this.
    #[error("stopped at the limit of {0} nodes")]
    Nodes(usize),
    /// The time that it was given ran out.
    #[error("stopped at the time limit")]
    Time,
}

/// The size of the construction under way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Progress {
    pub nodes: usize,
    pub bytes: usize,
}

type Watch = dyn Fn(Progress) -> Result<(), Stopped> + Send + Sync;

/// Bounds on the solver's work. The default is 4 GiB of memory and no time limit.
pub struct Limits {
    memory_mib: usize,
    /// Bytes that the caller holds meanwhile.
    held: usize,
    nodes: usize,
    watch: Option<Arc<Watch>>,
    ticks: AtomicU32,
    most_nodes: AtomicUsize,
}

/// Memory is added up and the watcher called once in this many steps.
const STEPS_PER_CHECK: u32 = 64;

impl Default for Limits {
    fn default() -> Self {
        // Node ids have 32 bits.
        Self {
            memory_mib: 4096,
            held: 0,
            nodes: 1 << 30,
            watch: None,
            ticks: AtomicU32::new(0),
            most_nodes: AtomicUsize::new(0),
        }
    }
}

impl Clone for Limits {
    fn clone(&self) -> Self {
        Self {
            watch: self.watch.clone(),
            ticks: AtomicU32::new(0),
            most_nodes: AtomicUsize::new(0),
            ..*self
        }
    }
}

impl fmt::Debug for Limits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Limits").field("memory_mib", &self.memory_mib).finish_non_exhaustive()
    }
}

impl Limits {
    /// Stops a construction whose tables outgrow `mib` MiB.
    #[must_use]
    pub fn with_memory(self, mib: usize) -> Self {
        Self { memory_mib: mib, ..self }
    }

    pub(crate) fn with_nodes(self, nodes: usize) -> Self {
        Self { nodes: nodes.min(self.nodes), ..self }
    }

    /// The limits for work that is done while `bytes` more are in use.
    pub(crate) fn beside(&self, bytes: usize) -> Self {
        Self { held: self.held.saturating_add(bytes), ..self.clone() }
    }

    /// Adds a watcher, which hears of progress and may stop the work. The solver has no clock, so
    /// time limits are watchers.
    pub(crate) fn watched(
        self,
        watch: impl Fn(Progress) -> Result<(), Stopped> + Send + Sync + 'static,
    ) -> Self {
        let earlier = self.watch.clone();
        let both = move |progress| {
            earlier.as_ref().map_or(Ok(()), |earlier| earlier(progress))?;
            watch(progress)
        };
        Self { watch: Some(Arc::new(both)), ..self }
    }

    /// For work that can take long without growing. It stops after about so many steps.
    pub(crate) fn within_steps(self, steps: usize) -> Self {
        let left = AtomicUsize::new(steps / STEPS_PER_CHECK as usize);
        self.watched(move |progress| {
            let counted = left.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1));
            counted.map(drop).map_err(|_| Stopped::Nodes(progress.nodes))
        })
    }

    /// The size of the largest construction so far.
    pub(crate) fn most_nodes(&self) -> usize {
        self.most_nodes.load(Relaxed)
    }

    /// Called at each step of a construction, with its size.
    #[inline]
    pub(crate) fn step(&self, nodes: usize, bytes: impl FnOnce() -> usize) -> Result<(), Stopped> {
        self.most_nodes.store(self.most_nodes().max(nodes), Relaxed);
        let ticks = self.ticks.load(Relaxed);
        self.ticks.store(ticks.wrapping_add(1), Relaxed);
        if nodes <= self.nodes && !ticks.is_multiple_of(STEPS_PER_CHECK) {
            return Ok(());
        }
        self.check(nodes, bytes())
    }

    /// [`Self::step`], for steps so heavy that memory must be added up at each.
    pub(crate) fn check(&self, nodes: usize, bytes: usize) -> Result<(), Stopped> {
        if nodes > self.nodes {
            return Err(Stopped::Nodes(self.nodes));
        }
        self.most_nodes.store(self.most_nodes().max(nodes), Relaxed);
        let bytes = bytes.saturating_add(self.held);
        if bytes >> 20 >= self.memory_mib {
            return Err(Stopped::Memory(self.memory_mib));
        }
        self.watch.as_ref().map_or(Ok(()), |watch| watch(Progress { nodes, bytes }))
    }
}
