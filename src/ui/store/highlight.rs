//! What stands out on the plant, and how that shows on the automata of a system.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::Projection;

/// Parts of the plant that stand out, by their indices in the model. For a system, views give those
/// of its composition, and the editor gets those of its automata.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Highlight {
    /// The states of an estimate.
    pub lit: BTreeSet<usize>,
    /// The state that the plant is in, or that was revealed.
    pub strong: BTreeSet<usize>,
    /// The events that a decision disables.
    pub greyed: BTreeSet<usize>,
    /// The transitions of a run.
    pub emphasised: BTreeSet<usize>,
    /// The transitions of an alibi, and the state that it is in.
    pub alibi_run: BTreeSet<usize>,
    pub alibi_at: BTreeSet<usize>,
    /// The transitions that the supervisor prevents.
    pub prevented: BTreeMap<usize, Prevention>,
    /// The states that those leave.
    pub restricted: BTreeSet<usize>,
    /// The states that it no longer lets the plant reach.
    pub cut_off: BTreeSet<usize>,
    /// The automata of a system that may be in their sinks.
    pub sunk: BTreeSet<usize>,
}

/// When a transition is prevented.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prevention {
    Always,
    Sometimes,
    /// In the selected state of the supervisor.
    Now,
}

impl Prevention {
    pub fn name(self) -> &'static str {
        match self {
            Self::Always => "always",
            Self::Sometimes => "sometimes",
            Self::Now => "now",
        }
    }
}

/// A highlight on a composition, as it shows on the automata.
pub fn projected(highlight: &Highlight, projection: &Projection) -> Highlight {
    let states = |set: &BTreeSet<usize>| set.iter().flat_map(|&it| projection.states(it)).collect();
    let transitions = |set: &BTreeSet<usize>| {
        let steps = set.iter().filter_map(|&index| projection.composed.transitions.get(index));
        steps.flat_map(|step| projection.transitions(step)).collect()
    };
    let present = highlight.lit.iter().chain(&highlight.strong);
    Highlight {
        lit: states(&highlight.lit),
        strong: states(&highlight.strong),
        greyed: highlight.greyed.clone(),
        emphasised: transitions(&highlight.emphasised),
        alibi_run: transitions(&highlight.alibi_run),
        alibi_at: states(&highlight.alibi_at),
        prevented: prevented(highlight, projection),
        restricted: states(&highlight.restricted),
        cut_off: cut_off(highlight, projection),
        sunk: present.flat_map(|&state| projection.sunk(state)).collect(),
    }
}

/// A drawn transition is always prevented only if the closed loop takes it in no composed state.
fn prevented(highlight: &Highlight, projection: &Projection) -> BTreeMap<usize, Prevention> {
    let steps = &projection.composed.transitions;
    let mut drawn = BTreeMap::new();
    for (&index, &when) in &highlight.prevented {
        drawn.extend(
            steps
                .get(index)
                .into_iter()
                .flat_map(|it| projection.transitions(it))
                .map(|it| (it, when)),
        );
    }
    if drawn.values().all(|&when| when == Prevention::Now) {
        return drawn;
    }
    for (index, step) in steps.iter().enumerate() {
        let is_taken = highlight.prevented.get(&index) != Some(&Prevention::Always)
            && !highlight.cut_off.contains(&step.from);
        for transition in projection.transitions(step).filter(|_| is_taken) {
            if let Some(when @ Prevention::Always) = drawn.get_mut(&transition) {
                *when = Prevention::Sometimes;
            }
        }
    }
    drawn
}

/// A drawn state is cut off only if every composed state with it is.
fn cut_off(highlight: &Highlight, projection: &Projection) -> BTreeSet<usize> {
    let mut drawn: BTreeSet<_> =
        highlight.cut_off.iter().flat_map(|&it| projection.states(it)).collect();
    for state in 0..projection.composed.states.len() {
        if drawn.is_empty() {
            break;
        }
        if !highlight.cut_off.contains(&state) {
            projection.states(state).for_each(|kept| _ = drawn.remove(&kept));
        }
    }
    drawn
}
