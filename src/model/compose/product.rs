//! The search for the composed states.

use std::hash::Hasher;

use hashbrown::HashTable;
use rustc_hash::FxHasher;

use super::rules::{Move, Rules};
use super::{Composition, Part};
use crate::model::names::Unique;
use crate::model::{Model, Role, State, StateFlag, Transition};
use crate::solve::{Limits, Stopped};

/// A component, and the moves among which it chooses.
type Choice<'a> = (usize, &'a [Move]);

struct Product<'a> {
    rules: &'a Rules<'a>,
    limits: &'a Limits,
    built: Composition,
    /// Each state with its hash, so that the table grows without reading the tuples.
    ids: HashTable<(u32, u32)>,
    names: Option<Unique>,
    name_bytes: usize,
    /// The tuple that is being looked up.
    target: Vec<Part>,
    /// The first lost state that a transition has led to. It stands for all the others.
    lost: Option<usize>,
    scratch: Vec<Choice<'a>>,
}

pub fn explore(rules: &Rules, limits: &Limits) -> Result<Composition, Stopped> {
    let Model { name, events, goal, require, .. } = rules.system;
    let (name, events, goal) = (name.clone(), events.clone(), goal.clone());
    let model = Model { name, events, goal, require: *require, ..Model::default() };
    let mut product = Product {
        rules,
        limits,
        built: Composition { model, parts: Vec::new() },
        ids: HashTable::new(),
        names: rules.names_may_clash().then(Unique::default),
        name_bytes: 0,
        target: Vec::new(),
        lost: None,
        scratch: Vec::new(),
    };
    let width = rules.roles.len();
    let mut tuple = vec![Part::SINK; width];
    let starts = rules.starts();
    let mut choices: Vec<Choice> = starts.iter().map(Vec::as_slice).enumerate().collect();
    product.reach(&tuple, &choices, None)?;

    let mut from = 0;
    while let Some(parts) = product.built.parts.get(from * width..(from + 1) * width) {
        tuple.copy_from_slice(parts);
        if !(product.built.model.states[from].forbidden && rules.is_last(&tuple)) {
            for event in candidates(rules, &tuple) {
                if find_choices(rules, &tuple, event, &mut choices) {
                    product.reach(&tuple, &choices, Some((from, event)))?;
                }
            }
        }
        from += 1;
    }
    Ok(product.built)
}

/// The events that may occur, each once: those that their first plant allows, and the free ones.
fn candidates(rules: &Rules, tuple: &[Part]) -> impl Iterator<Item = usize> {
    let plants = (0..tuple.len()).filter(|&component| rules.roles[component] == Role::Plant);
    let offered = plants.flat_map(move |plant| {
        let moves = rules.moves(tuple[plant]).chunk_by(|a, b| a.0 == b.0);
        moves.map(|same| same[0].0 as usize).filter(move |&event| rules.owners[event][0] == plant)
    });
    offered.chain(rules.free.iter().copied())
}

/// Lists what each owner of `event` can do on it. Returns false if a plant blocks it.
fn find_choices<'a>(
    rules: &'a Rules,
    tuple: &[Part],
    event: usize,
    choices: &mut Vec<Choice<'a>>,
) -> bool {
    choices.clear();
    for &owner in rules.owners[event].iter().filter(|&&owner| tuple[owner].state().is_some()) {
        match rules.moves_on(tuple[owner], event as u32) {
            [] if rules.roles[owner] == Role::Plant => return false,
            [] => choices.push((owner, &[(0, Part::SINK)])),
            moves => choices.push((owner, moves)),
        }
    }
    true
}

/// Whether the tuple is forbidden, or has an uncontrollable event into one that is.
fn is_lost<'a>(rules: &'a Rules, tuple: &[Part], choices: &mut Vec<Choice<'a>>) -> bool {
    let is_forbidden = |&(owner, moves): &Choice| moves.iter().any(|it| rules.forbids(owner, it.1));
    rules.has(StateFlag::Forbidden, tuple)
        || candidates(rules, tuple).any(|event| {
            rules.is_threat[event]
                && find_choices(rules, tuple, event, choices)
                && choices.iter().any(is_forbidden)
        })
}

/// Two parts at a time, since each step of the hash waits for the last.
fn hash(tuple: &[Part]) -> u32 {
    let (mut hasher, (pairs, last)) = (FxHasher::default(), tuple.as_chunks());
    pairs.iter().for_each(|[a, b]| hasher.write_u64(u64::from(a.0) | u64::from(b.0) << 32));
    last.iter().for_each(|part| hasher.write_u32(part.0));
    (hasher.finish() ^ hasher.finish() >> 32) as u32
}

/// With no early exit it runs on vector instructions, and tuples with one hash are mostly equal.
fn is_same(one: &[Part], other: &[Part]) -> bool {
    one.iter().zip(other).fold(0, |bits, (a, b)| bits | (a.0 ^ b.0)) == 0
}

impl Product<'_> {
    /// Adds `base` with each way to pick one move of each choice, and the transitions that lead
    /// there by `step`, which is a state and an event.
    fn reach(
        &mut self,
        base: &[Part],
        choices: &[Choice],
        step: Option<(usize, usize)>,
    ) -> Result<(), Stopped> {
        // More ways than a number can hold run into a limit long before the count ends.
        let ways = choices.iter().fold(1_usize, |ways, it| ways.saturating_mul(it.1.len()));
        for way in 0..ways {
            self.target.clear();
            self.target.extend(base);
            let mut digits = way;
            for &(component, moves) in choices.iter().rev() {
                // Most have one move, and need no division.
                let (rest, digit) = if digits < moves.len() {
                    (0, digits)
                } else {
                    (digits / moves.len(), digits % moves.len())
                };
                (self.target[component], digits) = (moves[digit].1, rest);
            }
            self.rules.ignore_needless(&mut self.target);
            let to = self.intern(step.is_none())?;
            if let Some((from, event)) = step {
                self.built.model.transitions.push(Transition::new(from, event, to));
            }
        }
        Ok(())
    }

    fn bytes(&self) -> usize {
        let Composition { model, parts } = &self.built;
        self.name_bytes
            + model.states.capacity() * size_of::<State>()
            + model.transitions.capacity() * size_of::<Transition>()
            + (parts.capacity() + 3 * self.ids.capacity()) * size_of::<u32>()
    }

    fn intern(&mut self, is_initial: bool) -> Result<usize, Stopped> {
        self.limits.step(self.ids.len(), || self.bytes())?;
        let (target, parts) = (self.target.as_slice(), &self.built.parts);
        let tuple = |id: &u32| &parts[*id as usize * target.len()..][..target.len()];
        let hash = hash(target);
        // The table reads both ends of a hash.
        let wide = |hash: u32| u64::from(hash).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        if let Some(old) =
            self.ids.find(wide(hash), |old| old.1 == hash && is_same(tuple(&old.0), target))
        {
            return Ok(old.0 as usize);
        }
        let id = self.ids.len();
        let is_lost = self.rules.merges_lost && is_lost(self.rules, target, &mut self.scratch);
        if is_lost && !is_initial {
            match self.lost {
                Some(lost) => return Ok(lost),
                None => self.lost = Some(id),
            }
        }
        self.ids.insert_unique(wide(hash), (id as u32, hash), |old| wide(old.1));
        let mut state = self.rules.state(target);
        state.forbidden |= is_lost;
        if let Some(names) = &mut self.names {
            state.name = names.claim(&state.name);
            self.name_bytes += state.name.len() + 2 * size_of::<String>();
        }
        self.name_bytes += state.name.len();
        self.built.model.states.push(state);
        self.built.parts.extend(target);
        Ok(id)
    }
}
