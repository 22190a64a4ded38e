//! The task `estimate`.

use serde_json::Value;

use super::answer::StateNames;
use super::plays::open_play;
use super::{Exercise, Fault, words};
use crate::draw::{Phrase, phrase};
use crate::lesson::{Attempt, Form, Sheet, Solution};
use crate::model::names::{counted, quoted};
use crate::plant::{EventId, StateId, StateSet};
use crate::query::Problem;
use crate::solve::Limits;

/// A form has boxes for at most this many states.
const MOST_TICKS: usize = 60;

pub struct GiveEstimate {
    problem: Problem,
    observation: Vec<EventId>,
    instant: usize,
    /// The estimate of the instant as it was then, and as it is after the whole observation.
    current: StateSet,
    delayed: StateSet,
}

impl GiveEstimate {
    pub fn new(
        problem: Problem,
        names: &[String],
        instant: usize,
        limits: &Limits,
    ) -> Result<Self, Fault> {
        let (plant, observation) = (&problem.plant, problem.events(names).map_err(Fault::Misfit)?);
        if let Some(&event) = observation.iter().find(|&&event| !plant.is_observable(event)) {
            let name = quoted(problem.event_name(event));
            return Err(Fault::Misfit(format!("{name} is hidden, so no observation has it")));
        }
        if instant > observation.len() {
            let length = counted(observation.len(), "event");
            return Err(Fault::Misfit(format!(
                "an observation of {length} has no instant {instant}"
            )));
        }
        // All the estimates are held at once.
        limits.check(0, 16 * observation.len().saturating_mul(plant.state_count()))?;
        let play = open_play(plant, &observation);
        let mut estimates = play.estimates(plant);
        if let Some(seen) = estimates.iter().position(|estimate| estimate.is_empty()) {
            let string = quoted(&names[..seen].join(" "));
            return Err(Fault::Misfit(format!("the plant cannot show {string}")));
        }
        let delayed =
            play.delayed_estimates(plant, &problem.goal, names.len()).swap_remove(instant);
        Ok(Self { current: estimates.swap_remove(instant), delayed, problem, observation, instant })
    }

    fn asks_for_start(&self) -> bool {
        self.instant == 0 && self.problem.goal.is_initial()
    }

    fn too_many(&self, state: StateId) -> Fault {
        let (words, (before, later)) =
            (words(&self.problem), self.observation.split_at(self.instant));
        let name = words.state(state);
        let reason: Phrase = if self.asks_for_start() && !self.problem.plant.initial().has(state) {
            phrase!("{} is not an initial state.", name)
        } else if self.current.has(state) {
            phrase!("From {}, the plant cannot go on to show {}.", name, words.string(later))
        } else if before.is_empty() {
            phrase!("The plant cannot get to {} without being seen.", name)
        } else {
            phrase!("No run that shows {} ends in {}.", words.string(before), name)
        };
        Fault::at_state(reason, state)
    }

    fn too_few(&self, state: StateId) -> Fault {
        let (plant, words) = (&self.problem.plant, words(&self.problem));
        let (before, later) = self.observation.split_at(self.instant);
        let run = open_play(plant, before).run_to(plant, |end| end == state);
        let run = run.expect("each state of an estimate ends a run");
        let onward: Phrase = match later {
            [] => Phrase::default(),
            _ => phrase!(", and from there it can show {}", words.string(later)),
        };
        let verb = if run.steps.is_empty() { "start in" } else { "take" };
        let reason =
            phrase!("A state is missing: the plant can {verb} {}{}.", words.run(&run), onward);
        Fault::shown_by(reason, &self.problem.model, &run)
    }
}

impl Exercise for GiveEstimate {
    fn sheet(&self) -> Result<Sheet, Fault> {
        let (problem, words) = (&self.problem, words(&self.problem));
        if problem.plant.state_count() > MOST_TICKS {
            return Err(Fault::Misfit(format!(
                "the page offers at most {MOST_TICKS} states to tick"
            )));
        }
        let (seen, before) = (words.string(&self.observation), &self.observation[..self.instant]);
        let is_delayed = self.instant < self.observation.len();
        let question = match before {
            [] if self.asks_for_start() && !is_delayed => {
                "Where can the plant have started?".into()
            }
            [] if self.asks_for_start() => {
                phrase!("The intruder sees {}. Where can the plant have started?", seen)
            }
            [] if !is_delayed => "Where can the plant be before anything is seen?".into(),
            _ if !is_delayed => phrase!("The intruder sees {}. Where can the plant be now?", seen),
            [] => phrase!(
                "The intruder sees {}. Where can the plant have been before the first of these?",
                seen
            ),
            _ => phrase!(
                "The intruder sees {}. Where can the plant have been when only {} had been seen?",
                seen,
                words.string(before)
            ),
        };
        let hint = match is_delayed {
            true => {
                "First find where the plant could be at that point. Then keep only the states \
                     from which it can go on to show the rest."
            }
            false => {
                "Follow every run that shows these events. Hidden events can happen before, \
                      between and after them."
            }
        };
        let states =
            problem.plant.states().map(|it| (problem.state_name(it).into(), words.state(it)));
        let form = Form::Ticks(states.collect());
        Ok(Sheet { question, rules: Phrase::default(), hint: hint.into(), form, bts: None })
    }

    fn grade(&self, answer: &Value, _: &Limits) -> Result<Phrase, Fault> {
        let given = StateNames::new(&self.problem).set(answer)?;
        let extra = given.iter().find(|&&state| !self.delayed.has(state));
        let missing = self.delayed.iter().find(|&&state| !given.has(state));
        match (extra, missing) {
            (Some(&state), _) => Err(self.too_many(state)),
            (None, Some(&state)) => Err(self.too_few(state)),
            (None, None) => Ok(Phrase::default()),
        }
    }

    fn solution(&self, _: &Limits) -> Result<Solution, Fault> {
        let (words, later) = (words(&self.problem), &self.observation[self.instant..]);
        let why = match self.current == self.delayed || self.asks_for_start() {
            true => phrase!("The estimate is {}.", words.set(&self.delayed)),
            false => phrase!(
                "The estimate was {}. Only from {} can the plant go on to show {}.",
                words.set(&self.current),
                words.set(&self.delayed),
                words.string(later)
            ),
        };
        Ok(Solution { attempt: Attempt::Names(self.problem.state_names(&self.delayed)), why })
    }
}
