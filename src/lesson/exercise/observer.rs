//! The task `observer`. An answer is checked arrow by arrow against the plant, breadth first, so
//! the reason names the first slip and not one of its consequences.

use std::collections::BTreeMap;

use serde_json::Value;

use super::answer::{self, StateNames};
use super::{Exercise, Fault, words};
use crate::draw::{Phrase, phrase};
use crate::lesson::{Attempt, Drawn, Form, Sheet, Solution};
use crate::model::Model;
use crate::model::names::counted;
use crate::plant::{EventId, StateSet, Transition};
use crate::query::Problem;
use crate::solve::{Direction, Limits, Observer, Run};

/// An author is warned of an observer with more states than the first. None is drawn with more
/// than the second.
const MANY_STATES: usize = 12;
const MOST_STATES: usize = 200;

pub struct BuildObserver(pub Problem);

struct Node {
    estimate: StateSet,
    next: BTreeMap<EventId, usize>,
}

impl BuildObserver {
    fn read(&self, answer: &Value) -> Result<Vec<Node>, Fault> {
        let states = answer["states"].as_array().filter(|states| !states.is_empty());
        let states = states.ok_or_else(|| Fault::wrong("An observer needs a list of states."))?;
        let names = StateNames::new(&self.0);
        let arrow = |(event, to): (&String, &Value)| {
            let to = to.as_u64().filter(|&to| to < states.len() as u64);
            let to =
                to.ok_or_else(|| Fault::wrong("An arrow leads to a state that does not exist."))?;
            Ok((answer::event(&self.0, event)?, to as usize))
        };
        let node = |state: &Value| {
            let next = match &state["next"] {
                Value::Null => BTreeMap::new(),
                Value::Object(next) => next.iter().map(arrow).collect::<Result<_, Fault>>()?,
                _ => return Err(Fault::wrong("\"next\" must give a state for each event.")),
            };
            Ok(Node { estimate: names.set(&state["estimate"])?, next })
        };
        (0..)
            .zip(states)
            .map(|(index, state)| node(state).map_err(|it| it.at_node(index)))
            .collect()
    }

    fn missed(&self, reason: Phrase, step: Transition) -> Fault {
        Fault::shown_by(reason, &self.0.model, &Run { start: step.from, steps: vec![step] })
    }

    fn told(&self, step: Transition) -> Phrase {
        words(&self.0).run(&Run { start: step.from, steps: vec![step] })
    }

    /// Checks the estimate that `moves` lead to or, without `from`, the initial one.
    fn check_estimate(
        &self,
        given: &StateSet,
        from: Option<(&StateSet, EventId)>,
        moves: &[Transition],
    ) -> Result<(), Fault> {
        let (plant, words) = (&self.0.plant, words(&self.0));
        let entered = match from {
            Some(_) => moves.iter().map(|step| step.to).collect(),
            None => plant.initial().clone(),
        };
        let right = plant.unobservable_reach(&entered, plant.controllable());
        if *given == right {
            return Ok(());
        }
        let which: Phrase = match from {
            Some((from, event)) => phrase!(
                "From {}, {} leads to {}",
                words.set(from),
                words.event(event),
                words.set(given)
            ),
            None => phrase!("Your observer starts in {}", words.set(given)),
        };
        if let Some(&step) = moves.iter().find(|step| !given.has(step.to)) {
            return Err(
                self.missed(phrase!("{}, which misses the move {}.", which, self.told(step)), step)
            );
        }
        if let Some(&state) = entered.iter().find(|&&state| !given.has(state)) {
            let reason =
                phrase!("{}, which misses the initial state {}.", which, words.state(state));
            return Err(Fault::at_state(reason, state));
        }
        let inside = given.iter().filter(|&&state| right.has(state));
        let mut hidden = inside.flat_map(|&state| plant.hidden_from(state, plant.controllable()));
        if let Some(step) = hidden.find(|step| !given.has(step.to)) {
            let reason = phrase!("{}, which misses the hidden move {}.", which, self.told(step));
            return Err(self.missed(reason, step));
        }
        let extra = *given.iter().find(|&&it| !right.has(it)).expect("nothing is missing");
        Err(Fault::at_state(
            phrase!("{}, but the plant cannot be in {} then.", which, words.state(extra)),
            extra,
        ))
    }

    fn check_arrows(&self, nodes: &[Node], index: usize, limits: &Limits) -> Result<(), Fault> {
        let (plant, words, Node { estimate, next }) =
            (&self.0.plant, words(&self.0), &nodes[index]);
        let mut moves = BTreeMap::<EventId, Vec<Transition>>::new();
        for &step in estimate.iter().flat_map(|&state| plant.from(state)) {
            limits.step(nodes.len(), || 0)?;
            if plant.is_observable(step.event) {
                moves.entry(step.event).or_default().push(step);
            }
        }
        if let Some(&event) = next.keys().find(|event| !moves.contains_key(event)) {
            let (name, set) = (words.event(event), words.set(estimate));
            let reason: Phrase = match plant.is_observable(event) {
                true => phrase!(
                    "No state of {} has a move on {}, so no such arrow leaves it.",
                    set,
                    name
                ),
                false => phrase!("{} is hidden, so the observer has no arrow for it.", name),
            };
            return Err(Fault::wrong(reason).at_node(index));
        }
        for (event, moves) in moves {
            let Some(&to) = next.get(&event) else {
                let (set, name) = (words.set(estimate), words.event(event));
                let reason = phrase!(
                    "{} lacks an arrow for {}: the plant can take {}.",
                    set,
                    name,
                    self.told(moves[0])
                );
                return Err(self.missed(reason, moves[0]).at_node(index));
            };
            let checked = self.check_estimate(&nodes[to].estimate, Some((estimate, event)), &moves);
            checked.map_err(|fault| fault.at_node(to))?;
        }
        Ok(())
    }

    fn whole(&self, limits: &Limits) -> Result<Observer, Fault> {
        let mut observer = Observer::start(&self.0.plant, Direction::Forward);
        observer.expand_first(MOST_STATES + 1, limits)?;
        if observer.len() > MOST_STATES {
            return Err(Fault::Misfit(format!(
                "the observer has more than {MOST_STATES} states, which is too many to draw"
            )));
        }
        Ok(observer)
    }
}

impl Exercise for BuildObserver {
    fn sheet(&self) -> Result<Sheet, Fault> {
        let plant = &self.0.plant;
        let first = plant.unobservable_reach(plant.initial(), plant.controllable());
        Ok(Sheet {
            question: "Build the observer.".into(),
            rules: "It has one state for each estimate, and an arrow for each event that can be seen there.".into(),
            hint: phrase!(
                "Start with {}. For each seen event, collect where it leads from those states, and \
                 add all that hidden events reach from there. Repeat for each new estimate.",
                words(&self.0).set(&first)
            ),
            form: Form::Automaton(Model::clone(&self.0.model)),
            bts: None,
        })
    }

    fn grade(&self, answer: &Value, limits: &Limits) -> Result<Phrase, Fault> {
        let (nodes, words) = (self.read(answer)?, words(&self.0));
        self.check_estimate(&nodes[0].estimate, None, &[]).map_err(|fault| fault.at_node(0))?;
        let mut owners = BTreeMap::from([(&nodes[0].estimate, 0)]);
        let (mut order, mut done) = (vec![0], 0);
        let twice = |node: usize| {
            let reason: Phrase = phrase!(
                "Two states stand for {}. Keep one, and lead the arrows to it.",
                words.set(&nodes[node].estimate)
            );
            Fault::wrong(reason).at_node(node)
        };
        while let Some(&index) = order.get(done) {
            self.check_arrows(&nodes, index, limits)?;
            for &to in nodes[index].next.values() {
                match owners.insert(&nodes[to].estimate, to) {
                    None => order.push(to),
                    Some(other) if other != to => return Err(twice(to)),
                    Some(_) => {}
                }
            }
            done += 1;
        }
        let is_stray = |&node: &usize| owners.get(&nodes[node].estimate) != Some(&node);
        let Some(stray) = (0..nodes.len()).find(is_stray) else { return Ok(Phrase::default()) };
        if owners.contains_key(&nodes[stray].estimate) {
            return Err(twice(stray));
        }
        let reason: Phrase =
            phrase!("No observation leads to {}. Remove it.", words.set(&nodes[stray].estimate));
        Err(Fault::wrong(reason).at_node(stray))
    }

    fn solution(&self, limits: &Limits) -> Result<Solution, Fault> {
        let observer = self.whole(limits)?;
        let nodes = self.0.named_observer(&observer).enumerate().map(|(index, state)| Drawn {
            initial: index == 0,
            set: state.estimate,
            next: state.next.into_iter().collect(),
        });
        let count = counted(observer.len(), "state");
        let why = phrase!(
            "The observer has {count}, and starts in {}.",
            words(&self.0).set(&observer.estimate(0))
        );
        Ok(Solution { attempt: Attempt::Automaton(nodes.collect()), why })
    }

    fn weakness(&self, limits: &Limits) -> Result<Option<String>, Fault> {
        let count = self.whole(limits)?.len();
        Ok((count > MANY_STATES)
            .then(|| format!("The observer has {count} states, which is a lot to draw.")))
    }
}
