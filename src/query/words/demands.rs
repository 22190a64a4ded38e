//! Demands and how they are broken, in sentences.

use super::Words;
use crate::draw::{Text, phrase};
use crate::model::{Role, StateFlag};
use crate::plant::{Breach, Demand};
use crate::query::Requirement;
use crate::solve::Run;

impl<T: Text> Words<'_, T> {
    /// "After a b, the supervisor stops the plant in 3."
    pub fn unmet(&self, demand: Demand, run: &Run) -> T {
        let when = match run.events()[..] {
            [] => "At the start".to_owned().into(),
            ref string => phrase!("After {}", self.string(string)),
        };
        if let Some((state, step)) = self.breaking(run).filter(|_| demand == Demand::Forbidden) {
            let when = match run.events().split_last() {
                Some((_, string @ [_, ..])) => phrase!("After {}", self.string(string)),
                _ => "At the start".to_owned().into(),
            };
            return phrase!(
                "{}, the plant can do {}, which the specification {} does not allow in {}.",
                when,
                self.event(step.event),
                self.owner(state),
                self.part(state)
            );
        }
        phrase!("{}, {}.", when, self.breach(Breach::at(run.end(), demand)))
    }

    /// "the plant can be in the forbidden state 3".
    pub fn breach(&self, Breach { demand, state, lies_ahead }: Breach) -> T {
        let broken = self.broken(state.index());
        let state = self.state(state);
        if let Some(specification) = broken.filter(|_| demand == Demand::Forbidden && !lies_ahead) {
            let name = self.automaton(specification);
            return phrase!("the specification {} can be broken, in {}", name, state);
        }
        match demand {
            _ if lies_ahead => {
                let has_forbidden = self.model.states.iter().any(|state| state.forbidden);
                let safely = if has_forbidden { " safely" } else { "" };
                phrase!(
                    "the plant can be in {}, from where no supervisor can keep a marked state{safely} within reach",
                    state
                )
            }
            Demand::Forbidden => phrase!("the plant can be in the forbidden state {}", state),
            Demand::Live => phrase!("the supervisor stops the plant in {}", state),
            Demand::Nonblocking => {
                phrase!("the plant can be in {} with no way left to a marked state", state)
            }
        }
    }

    fn has_specifications(&self) -> bool {
        self.drawn().components.iter().any(|component| component.role == Role::Specification)
    }

    /// "keep the secret and let the plant finish": all that a supervisor has to do.
    pub fn aims(&self) -> String {
        let model = self.drawn();
        let has_secret = model.states.iter().any(|state| state.secret) || !model.has_demands();
        let is_graded = model.goal.as_ref().is_some_and(|goal| goal.is_graded());
        let aims = [
            (has_secret, if is_graded { "keep the cost finite" } else { "keep the secret" }),
            (self.has_specifications(), "meet the specifications"),
            (model.states.iter().any(|state| state.forbidden), "avoid the forbidden states"),
            (model.require.live, "keep the plant going"),
            (model.require.nonblocking, "let the plant finish"),
        ];
        and_list(aims.into_iter().filter(|aim| aim.0).map(|aim| aim.1).collect())
    }

    /// "It would be enough to drop nonblocking, or the secret."
    pub fn relaxations(&self, sets: &[Vec<Requirement>]) -> String {
        let sets: Vec<_> = sets.iter().map(|set| self.requirements(set)).collect();
        format!("It would be enough to drop {}.", sets.join(", or "))
    }

    /// "live and the secret".
    pub fn requirements(&self, set: &[Requirement]) -> String {
        let name = |requirement: &Requirement| match requirement {
            Requirement::Secret => "the secret",
            Requirement::KeptStrings => "the kept strings",
            Requirement::Demand(Demand::Forbidden) => {
                match (self.has_specifications(), StateFlag::Forbidden.is_used(self.drawn())) {
                    (false, _) => "the forbidden states",
                    (true, false) => "the specifications",
                    (true, true) => "the specifications with the forbidden states",
                }
            }
            Requirement::Demand(demand) => demand.name(),
        };
        and_list(set.iter().map(name).collect())
    }
}

fn and_list(mut items: Vec<&str>) -> String {
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        only => only.unwrap_or_default().into(),
    }
}
