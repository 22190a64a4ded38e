//! Finding a repair with the fewest changes, or proving that there is none. The method is ours.
//!
//! Adding transitions keeps a leak's observation possible, so a repair must add an innocent run
//! with that observation. The first new transition of that run leaves a state of one of the leak's
//! estimates, by a hidden event or by the next one seen. So only those transitions are tried.

use super::Repair;
use crate::lesson::exercise::Fault;
use crate::model::{Model, State, Transition};
use crate::solve::Limits;

impl Repair {
    /// The repaired plant. Its new states and transitions come after the old ones.
    pub(super) fn search(&self, limits: &Limits) -> Result<Option<Model>, Fault> {
        let mut model = Model::clone(&self.problem.model);
        for changes in 0..=self.add + self.hide {
            for add in (changes.saturating_sub(self.hide)..=changes.min(self.add)).rev() {
                if self.try_hiding(&mut model, 0, changes - add, add, limits)? {
                    return Ok(Some(model));
                }
            }
        }
        Ok(None)
    }

    /// Hides `hide` events from `first` on, and then adds. It leaves the model as it was unless it
    /// succeeds. Both searches go no deeper than the task's allowance.
    fn try_hiding(
        &self,
        model: &mut Model,
        first: usize,
        hide: usize,
        add: usize,
        limits: &Limits,
    ) -> Result<bool, Fault> {
        if hide == 0 {
            return self.try_adding(model, add, limits);
        }
        for event in first..model.events.len() {
            limits.step(0, || 0)?;
            if model.events[event].observable {
                model.events[event].observable = false;
                if self.try_hiding(model, event + 1, hide - 1, add, limits)? {
                    return Ok(true);
                }
                model.events[event].observable = true;
            }
        }
        Ok(false)
    }

    fn try_adding(&self, model: &mut Model, add: usize, limits: &Limits) -> Result<bool, Fault> {
        let (problem, Some(leak)) = self.verify(model.clone(), limits)? else { return Ok(true) };
        if add == 0 {
            return Ok(false);
        }
        let (plant, count) = (&problem.plant, model.states.len());
        let hidden: Vec<_> =
            (0..model.events.len()).filter(|&it| !model.events[it].observable).collect();
        // Seen events come first: a hidden way out of the secret is the duller repair.
        let estimates = leak.play.estimates(plant);
        let seen = estimates
            .iter()
            .zip(&leak.play.observation)
            .rev()
            .map(|(states, event)| (states, event.index()));
        let unseen =
            estimates.iter().flat_map(|states| hidden.iter().map(move |&event| (states, event)));
        let mut tried = rustc_hash::FxHashSet::default();
        for (states, event) in seen.chain(unseen) {
            for from in states.iter().map(|state| state.index()) {
                limits.step(0, || 0)?;
                if !tried.insert((from, event)) {
                    continue;
                }
                for to in 0..=count {
                    let transition = Transition::new(from, event, to);
                    if plant.from(transition.step().from).contains(&transition.step()) {
                        continue;
                    }
                    model
                        .states
                        .extend((to == count).then(|| State::new(free_name(&problem.model))));
                    model.transitions.push(transition);
                    if self.try_adding(model, add - 1, limits)? {
                        return Ok(true);
                    }
                    model.transitions.pop();
                    model.states.truncate(count);
                }
            }
        }
        Ok(false)
    }
}

fn free_name(model: &Model) -> String {
    let mut names = (model.states.len()..).map(|number| number.to_string());
    names.find(|name| model.state_named(name).is_none()).unwrap_or_default()
}
