//! The task `leak`.

use std::collections::BTreeMap;

use serde_json::Value;

use super::plays::{LONGEST_TOLD, goal_told, leak_told, open_play};
use super::{Exercise, Fault, answer, words};
use crate::draw::{Phrase, phrase};
use crate::lesson::{Attempt, Form, Sheet, Solution};
use crate::plant::{EventId, Plant, StateSet};
use crate::query::{Problem, Solver};
use crate::solve::{Cost, Leak, Limits};

pub struct FindLeak(pub Problem);

impl FindLeak {
    fn shortest(&self, limits: &Limits) -> Result<Leak, Fault> {
        let leak = Solver::new(self.0.clone()).leak(limits)?.cloned();
        leak.ok_or_else(|| Fault::Misfit("the plant is opaque, so no observation leaks".into()))
    }

    /// Whether something is charged by the end of an observation, which the plant must be able to
    /// make. A student's observation may be long, so each step counts against the limits.
    fn is_charged(&self, observation: &[EventId], limits: &Limits) -> Result<bool, Fault> {
        let (mut plant, rule): (&Plant, _) = (&self.0.plant, self.0.goal.rule());
        let (all, words) = (plant.controllable(), words(&self.0));
        let mut entered = plant.initial().clone();
        // Charges never rise with age, so of equal alibis the youngest is enough.
        let mut alibis: Vec<(StateSet, u32)> =
            Vec::from_iter(rule.first(&mut plant, &entered).map(|alibi| (alibi, 0)));
        let mut is_charged = false;
        for seen in 0..=observation.len() {
            let estimate = plant.unobservable_reach(&entered, all);
            for _ in 0..estimate.len() * (1 + alibis.len()) / 8 + 1 {
                limits.step(alibis.len(), || 0)?;
            }
            let mut youngest = BTreeMap::new();
            for (alibi, age) in alibis.drain(..) {
                let least = youngest.entry(rule.decide(&mut plant, alibi, all)).or_insert(age);
                *least = age.min(*least);
            }
            let new = rule.start_after_decision(&mut plant, estimate.clone(), all);
            youngest.extend(new.map(|alibi| (alibi, 0)));
            youngest.retain(|_, age| rule.charge(*age) != Cost::ZERO);
            is_charged |= youngest.contains_key(&StateSet::default());
            let Some(&event) = observation.get(seen) else { break };
            if !plant.is_observable(event) {
                let reason: Phrase =
                    phrase!("{} is hidden. List only what the intruder sees.", words.event(event));
                return Err(Fault::wrong(reason));
            }
            entered = plant.observable_reach(&estimate, event);
            if entered.is_empty() {
                let (event, after) = (words.event(event), words.after(&observation[..seen]));
                let place = words.one_of(&estimate);
                let reason: Phrase =
                    phrase!("The plant cannot show {} {}, when it is in {}.", event, after, place);
                return Err(Fault::wrong(reason));
            }
            if !is_charged {
                for (alibi, age) in youngest {
                    alibis.push((rule.observe(&mut plant, alibi, event), age + 1));
                }
                alibis.extend(rule.start_on_entry(&mut plant, &entered).map(|alibi| (alibi, 0)));
            }
        }
        Ok(is_charged)
    }

    /// Why an observation that the plant can make gives nothing away.
    fn harmless(&self, observation: &[EventId]) -> Fault {
        let (Problem { plant, goal, model, .. }, words) = (&self.0, words(&self.0));
        let seen = observation.len();
        if seen > LONGEST_TOLD {
            return Fault::wrong("An innocent run explains all that the intruder sees.");
        }
        let play = open_play(plant, observation);
        let estimates = play.delayed_estimates(plant, goal, seen);
        let counts = |instant: usize| match goal.is_initial() {
            true => instant == 0,
            false => goal.rule().charge((seen - instant) as u32) != Cost::ZERO,
        };
        let secret = |instant: usize| estimates[instant].iter().find(|&&it| plant.is_secret(it));
        let doubt =
            (0..=seen).rev().filter(|&it| counts(it)).find_map(|it| Some((it, *secret(it)?)));
        let Some((instant, secret)) = doubt else {
            let reason: Phrase = match goal.is_initial() {
                true => phrase!(
                    "That rules the secret out: the plant started in {}.",
                    words.one_of(&estimates[0])
                ),
                false => phrase!(
                    "{}, the plant is in {}, and the intruder has no secret to be sure of.",
                    words.after(observation).capitalised(),
                    words.one_of(&estimates[seen])
                ),
            };
            return Fault::wrong(reason);
        };
        let (secret, when) = (words.state(secret), words.after(&observation[..instant]));
        if goal.is_strong() {
            let end = words.one_of(&play.innocent_states(plant, goal)[seen]);
            let reason: Phrase = phrase!(
                "The plant may have been in {}, but a run that keeps out of the secret shows the same. It ends in {}.",
                secret,
                end
            );
            return Fault::wrong(reason);
        }
        let innocent = plant.non_secret(&estimates[instant]);
        let verb = if instant == seen { "be" } else { "have been" };
        let reason = phrase!(
            "The intruder is not sure: {}, the plant may {verb} in {}, but also in {}, which is not secret.",
            when,
            secret,
            words.one_of(&innocent)
        );
        match open_play(plant, &observation[..instant]).run_to(plant, |it| innocent.has(it)) {
            Some(run) => Fault::shown_by(reason, model, &run),
            None => Fault::wrong(reason),
        }
    }
}

impl Exercise for FindLeak {
    fn sheet(&self) -> Result<Sheet, Fault> {
        let (problem, words) = (&self.0, words(&self.0));
        let events = problem.plant.observable().iter();
        let events = events.map(|event| (problem.event_name(event).into(), words.event(event)));
        let outcome =
            if problem.goal.is_graded() { "costs something" } else { "gives the secret away" };
        let hint = match self.shortest(&super::limits()) {
            Ok(leak) => phrase!(
                "Look at the runs through {}. When does no innocent run show the same events?",
                words.one_of(&leak.estimate)
            ),
            Err(_) => {
                "Look for a run through a secret state that no innocent run looks like.".into()
            }
        };
        Ok(Sheet {
            question: format!("Give an observation that {outcome}.").into(),
            rules: goal_told(&problem.goal).into(),
            hint,
            form: Form::Observation(events.collect()),
            bts: None,
        })
    }

    fn grade(&self, answer: &Value, limits: &Limits) -> Result<Phrase, Fault> {
        let observation = answer::events(&self.0, answer)?;
        match self.is_charged(&observation, limits)? {
            true => Ok(Phrase::default()),
            false => Err(self.harmless(&observation)),
        }
    }

    fn solution(&self, limits: &Limits) -> Result<Solution, Fault> {
        let leak = self.shortest(limits)?;
        let names = self.0.event_names(leak.play.observation.iter().copied());
        Ok(Solution { attempt: Attempt::Names(names), why: leak_told(&self.0, &leak) })
    }

    fn weakness(&self, limits: &Limits) -> Result<Option<String>, Fault> {
        Ok(self.is_charged(&[], limits)?.then(|| {
            "This task cannot be failed: the secret is out before anything is seen, so every \
             observation of the plant is right."
                .into()
        }))
    }
}
