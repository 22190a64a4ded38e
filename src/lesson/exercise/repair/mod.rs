//! The task `repair`: make the plant opaque, by adding a few transitions or hiding a few events.
//!
//! Nothing may be taken away, so the secret stays, and so does every run through it.

mod search;

use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::Value;

use super::plays::{goal_told, leak_told, leaking};
use super::{Exercise, Fault, words};
use crate::draw::{self, Phrase, Text, phrase};
use crate::format::json;
use crate::lesson::{Attempt, Form, Sheet, Solution};
use crate::model::names::counted;
use crate::model::{Model, Transition};
use crate::query::{Problem, Solver, Words};
use crate::solve::{Demands, Leak, Limits, Run};

pub struct Repair {
    pub problem: Problem,
    /// The most transitions that may be added, and the most events that may be hidden.
    pub add: usize,
    pub hide: usize,
}

/// A transition by the names of its source, its event and its target.
fn named<'a>(model: &'a Model, t: &Transition) -> [&'a str; 3] {
    [&model.states[t.from].name, &model.events[t.event].name, &model.states[t.to].name]
}

fn told(model: &Model, transition: &Transition) -> Phrase {
    let step = transition.step();
    Words::phrases(model).run(&Run { start: step.from, steps: vec![step] })
}

/// A model with a place for every state.
fn placed(mut model: Model) -> Model {
    for (place, state) in draw::place_missing(&model).into_iter().zip(&mut model.states) {
        state.position = Some(place);
    }
    model
}

impl Repair {
    fn allowance(&self) -> String {
        let add = format!("add at most {}", counted(self.add, "arrow"));
        let hide = format!("hide at most {}", counted(self.hide, "event"));
        match (self.add, self.hide) {
            (0, 0) => "change nothing".into(),
            (_, 0) => add,
            (0, _) => hide,
            _ => format!("{add} and {hide}"),
        }
    }

    fn check_states(&self, changed: &Model) -> Result<(), Phrase> {
        let mut new: FxHashMap<_, _> = changed.states.iter().map(|it| (&it.name, it)).collect();
        for old in &self.problem.model.states {
            let name = || Phrase::of_state(&old.name);
            let state = new
                .remove(&old.name)
                .ok_or_else(|| -> Phrase { phrase!("The state {} has to stay.", name()) })?;
            for (flag, was, is) in
                [("secret", old.secret, state.secret), ("initial", old.initial, state.initial)]
            {
                if was != is {
                    let verb = if was { "has to stay" } else { "may not become" };
                    return Err(phrase!("{} {verb} {flag}.", name()));
                }
            }
        }
        match changed.states.iter().find(|state| state.initial && new.contains_key(&state.name)) {
            Some(state) => {
                Err(phrase!("The new state {} may not be initial.", Phrase::of_state(&state.name)))
            }
            None => Ok(()),
        }
    }

    fn check_events(&self, changed: &Model) -> Result<(), Phrase> {
        let mut hidden = Vec::new();
        for (event, _) in changed.events.iter().zip(changed.used_events()).filter(|it| it.1) {
            let name = Phrase::of_event(event);
            match self.problem.event(&event.name).map(|it| self.problem.plant.is_observable(it)) {
                Err(_) => {
                    return Err(phrase!("{} is a new event. Use those that the plant has.", name));
                }
                Ok(false) if event.observable => {
                    return Err(phrase!("{} has to stay hidden.", name));
                }
                Ok(true) if !event.observable => hidden.push(name),
                Ok(_) => {}
            }
        }
        if hidden.len() > self.hide {
            let allowance = self.allowance();
            return Err(phrase!(
                "You have hidden {}, but you may only {allowance}.",
                Phrase::joined(hidden, ", ")
            ));
        }
        Ok(())
    }

    fn check_transitions(&self, changed: &Model) -> Result<(), Phrase> {
        let model = &*self.problem.model;
        let [old, new] = [model, changed].map(|model| -> FxHashSet<_> {
            model.transitions.iter().map(|it| named(model, it)).collect()
        });
        if let Some(lost) = model.transitions.iter().find(|it| !new.contains(&named(model, it))) {
            return Err(phrase!("The arrow {} has to stay.", told(model, lost)));
        }
        if new.len() - old.len() > self.add {
            let (added, allowance) = (counted(new.len() - old.len(), "arrow"), self.allowance());
            return Err(format!("You have added {added}, but you may only {allowance}.").into());
        }
        Ok(())
    }

    /// A changed plant under the task's goal, whatever its own, with its shortest leak.
    fn verify(&self, changed: Model, limits: &Limits) -> Result<(Problem, Option<Leak>), Fault> {
        // Making the plant ready takes time too.
        for _ in 0..changed.states.len() + changed.transitions.len() {
            limits.step(0, || 0)?;
        }
        let goal = Some(self.problem.goal.clone());
        let changed = Model { goal, require: Demands::default(), ..changed };
        let mut solver = Solver::new(Problem::new(changed).map_err(Fault::Misfit)?);
        let leak = solver.leak(limits)?.cloned();
        Ok((solver.problem, leak))
    }

    fn own_leak(&self, limits: &Limits) -> Result<Option<Leak>, Fault> {
        Ok(Solver::new(self.problem.clone()).leak(limits)?.cloned())
    }
}

impl Exercise for Repair {
    fn sheet(&self) -> Result<Sheet, Fault> {
        if !draw::is_drawable(&self.problem.model) {
            return Err(Fault::Misfit("the plant is too large to be drawn".into()));
        }
        let arrows = match self.add {
            0 => "",
            _ => {
                " Drag from a state’s rim to draw an arrow. It takes one of the plant’s events, and may lead to a new state."
            }
        };
        let hint = match self.own_leak(&super::limits()) {
            Ok(Some(leak)) => {
                phrase!("{} Make an innocent run show the same.", leak_told(&self.problem, &leak))
            }
            _ => {
                "Each run through a secret state needs an innocent run that shows the same.".into()
            }
        };
        Ok(Sheet {
            question: format!(
                "Change the plant so that it keeps its secret. You may {}.",
                self.allowance()
            )
            .into(),
            rules: format!("{} You may remove nothing.{arrows}", goal_told(&self.problem.goal))
                .into(),
            hint,
            form: Form::Drawing(placed(Model::clone(&self.problem.model))),
            bts: None,
        })
    }

    fn grade(&self, answer: &Value, limits: &Limits) -> Result<Phrase, Fault> {
        let (changed, _) = json::read(&answer.to_string()).map_err(|error| {
            Fault::wrong(format!("The answer is not a model: {}.", error.cause))
        })?;
        if changed.is_system() {
            return Err(Fault::wrong("The answer must be one automaton."));
        }
        self.check_states(&changed).map_err(Fault::wrong)?;
        self.check_transitions(&changed).map_err(Fault::wrong)?;
        self.check_events(&changed).map_err(Fault::wrong)?;
        match self.verify(changed, limits)? {
            (problem, Some(leak)) => Err(leaking(&problem, "It still leaks.", &leak)),
            (_, None) => Ok(Phrase::default()),
        }
    }

    fn solution(&self, limits: &Limits) -> Result<Solution, Fault> {
        let none = || {
            Fault::Misfit(format!(
                "no answer makes the plant opaque if it may {}",
                self.allowance()
            ))
        };
        let (model, changed) = (&self.problem.model, self.search(limits)?.ok_or_else(none)?);
        let added = changed.transitions[model.transitions.len()..].iter();
        let added = added.map(|it| phrase!("add {}", told(&changed, it)));
        let hidden = self
            .problem
            .plant
            .observable()
            .iter()
            .filter(|it| !changed.events[it.index()].observable);
        let changes: Vec<Phrase> = added
            .chain(hidden.map(|it| phrase!("hide {}", words(&self.problem).event(it))))
            .collect();
        let why = match changes.is_empty() {
            true => "The plant is opaque as it is.".into(),
            false => phrase!("One way is to {}.", Phrase::joined(changes, " and ")),
        };
        let start = placed(Model::clone(model));
        let mut changed = changed;
        changed
            .states
            .iter_mut()
            .zip(start.states)
            .for_each(|(state, old)| state.position = old.position);
        Ok(Solution { attempt: Attempt::Drawing(placed(changed)), why })
    }

    fn weakness(&self, limits: &Limits) -> Result<Option<String>, Fault> {
        let plant = &self.problem.plant;
        let seen = plant.active(&plant.reachable()).intersection(plant.observable()).len();
        Ok(if self.own_leak(limits)?.is_none() {
            Some("This task cannot be failed: the plant is opaque as it is.".into())
        } else {
            (self.hide >= seen && seen > 0)
                .then(|| "Students may hide every event, so that the intruder sees nothing.".into())
        })
    }
}
