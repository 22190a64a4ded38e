//! Parallel composition: the parts move together on shared events, and alone on their own.
//!
//! This is the textbook synchronous product, explored breadth first from the initial states. Its
//! cost is linear in the result, which may be exponential in the number of parts.

use std::mem::size_of;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::names::{Unique, listed};
use super::{Composed, Event, Model, State, StateFlag, Transition};
use crate::solve::{Limits, Stopped};

/// Stands between the parts of a composed state's name. It is no comma, which would split a list.
const SEPARATOR: &str = "|";

/// The reachable part of the composition, with warnings about events whose flags disagree.
///
/// Each flag's entry in the table says when a composed state has it.
pub fn compose(parts: &[&Model], limits: &Limits) -> Result<(Model, Vec<String>), Stopped> {
    let alphabet = Alphabet::of(parts);
    let mut product = Product {
        parts,
        uses: StateFlag::ALL.map(|flag| parts.iter().map(|part| flag.is_used(part)).collect()),
        limits,
        model: Model::default(),
        tuples: Vec::new(),
        ids: FxHashMap::default(),
        names: Unique::default(),
        state_bytes: 0,
    };
    product.explore(&alphabet)?;
    let name = parts.iter().map(|part| part.name.as_str()).collect::<Vec<_>>().join(" || ");
    let model = Model { name, events: alphabet.events, ..product.model };
    debug_assert!(model.is_well_formed());
    Ok((model, alphabet.warnings))
}

/// The union of the parts' events, matched by name.
struct Alphabet {
    events: Vec<Event>,
    /// For each event, the parts that have it, in order.
    owners: Vec<Vec<usize>>,
    /// For each part, its transitions as (from, event, to) with events of the union, sorted.
    moves: Vec<Vec<(usize, usize, usize)>>,
    warnings: Vec<String>,
}

impl Alphabet {
    fn of(parts: &[&Model]) -> Self {
        let (mut events, mut owners, mut moves) = (Vec::<Event>::new(), Vec::new(), Vec::new());
        let mut ids = FxHashMap::default();
        let (mut half_hidden, mut half_controllable) = (Vec::new(), Vec::new());
        for (index, part) in parts.iter().enumerate() {
            let mut shared = Vec::new();
            for event in &part.events {
                let id = *ids.entry(&event.name).or_insert_with(|| {
                    events.push(event.clone());
                    owners.push(Vec::new());
                    events.len() - 1
                });
                if events[id].observable != event.observable {
                    events[id].observable = false;
                    half_hidden.push(id);
                }
                if events[id].controllable != event.controllable {
                    events[id].controllable = false;
                    half_controllable.push(id);
                }
                owners[id].push(index);
                shared.push(id);
            }
            let mut own: Vec<_> =
                part.transitions.iter().map(|t| (t.from, shared[t.event], t.to)).collect();
            own.sort_unstable();
            own.dedup();
            moves.push(own);
        }
        let mut warnings = Vec::new();
        for (mut ids, flag) in [(half_hidden, "observable"), (half_controllable, "controllable")] {
            ids.sort_unstable();
            ids.dedup();
            if !ids.is_empty() {
                let names = listed(ids.iter().map(|&id| &events[id].name));
                warnings.push(format!(
                    "the automata disagree on which events are {flag}; taken as un{flag}: {names}"
                ));
            }
        }
        Self { events, owners, moves, warnings }
    }

    /// The moves of a part from `low` up to, but without, `high`, each as (state, event).
    fn between(
        &self,
        part: usize,
        low: (usize, usize),
        high: (usize, usize),
    ) -> &[(usize, usize, usize)] {
        let moves = &self.moves[part];
        let place = |bound| moves.partition_point(|&(from, event, _)| (from, event) < bound);
        &moves[place(low)..place(high)]
    }

    /// The states that each owner of `event` can reach by it. An owner with none blocks it.
    fn options(&self, tuple: &[usize], event: usize) -> Option<Vec<(usize, Vec<usize>)>> {
        let targets = |&part: &usize| {
            let moves = self.between(part, (tuple[part], event), (tuple[part], event + 1));
            (!moves.is_empty()).then(|| (part, moves.iter().map(|&(.., to)| to).collect()))
        };
        self.owners[event].iter().map(targets).collect()
    }
}

struct Product<'a> {
    parts: &'a [&'a Model],
    /// For each flag and each part, whether some state of the part has the flag.
    uses: [Vec<bool>; StateFlag::ALL.len()],
    limits: &'a Limits,
    model: Model,
    tuples: Vec<Rc<[usize]>>,
    ids: FxHashMap<Rc<[usize]>, usize>,
    names: Unique,
    state_bytes: usize,
}

impl Product<'_> {
    fn explore(&mut self, alphabet: &Alphabet) -> Result<(), Stopped> {
        let initial = |part: &Model| {
            (0..part.states.len()).filter(|&state| part.states[state].initial).collect()
        };
        let starts: Vec<_> = self.parts.iter().map(|part| initial(part)).enumerate().collect();
        each_choice(&vec![0; self.parts.len()], &starts, |tuple| self.intern(tuple).map(drop))?;

        let mut from = 0;
        while let Some(tuple) = self.tuples.get(from).cloned() {
            self.check()?;
            for (part, &state) in tuple.iter().enumerate() {
                let moves = alphabet.between(part, (state, 0), (state + 1, 0));
                for event in moves.chunk_by(|a, b| a.1 == b.1).map(|same| same[0].1) {
                    // Each event is taken once, by its first owner.
                    if alphabet.owners[event][0] != part {
                        continue;
                    }
                    let Some(options) = alphabet.options(&tuple, event) else { continue };
                    each_choice(&tuple, &options, |target| {
                        let to = self.intern(target)?;
                        self.model.transitions.push(Transition::new(from, event, to));
                        Ok(())
                    })?;
                }
            }
            from += 1;
        }
        Ok(())
    }

    fn check(&self) -> Result<(), Stopped> {
        self.limits.step(self.tuples.len(), || {
            self.state_bytes + self.model.transitions.capacity() * size_of::<Transition>()
        })
    }

    fn intern(&mut self, tuple: &[usize]) -> Result<usize, Stopped> {
        self.check()?;
        if let Some(&id) = self.ids.get(tuple) {
            return Ok(id);
        }
        let states = || self.parts.iter().zip(tuple).map(|(part, &state)| &part.states[state]);
        let name = states().map(|state| state.name.as_str()).collect::<Vec<_>>().join(SEPARATOR);
        // The name is held twice, and the tables take about twice a state's own size.
        self.state_bytes += 2 * name.len() + size_of_val(tuple) + 3 * size_of::<State>();
        let mut composed = State::new(self.names.claim(&name));
        for (flag, uses) in StateFlag::ALL.into_iter().zip(&self.uses) {
            let mut each = states().map(|state| flag.of(state));
            let on = match flag.info().composed {
                Composed::Any => each.any(|has| has),
                Composed::All => each.all(|has| has),
                Composed::AllThatUseIt => {
                    uses.contains(&true) && each.zip(uses).all(|(has, uses)| has || !uses)
                }
            };
            flag.set(&mut composed, on);
        }
        self.model.states.push(composed);
        let tuple = Rc::<[usize]>::from(tuple);
        self.ids.insert(tuple.clone(), self.tuples.len());
        self.tuples.push(tuple);
        Ok(self.tuples.len() - 1)
    }
}

/// Visits `base` with each way to pick one state for each of the listed parts.
fn each_choice(
    base: &[usize],
    options: &[(usize, Vec<usize>)],
    mut visit: impl FnMut(&[usize]) -> Result<(), Stopped>,
) -> Result<(), Stopped> {
    if options.iter().any(|(_, states)| states.is_empty()) {
        return Ok(());
    }
    let mut tuple = base.to_vec();
    let mut digits = vec![0; options.len()];
    loop {
        for ((part, states), &chosen) in options.iter().zip(&digits) {
            tuple[*part] = states[chosen];
        }
        visit(&tuple)?;
        let Some(digit) = (0..digits.len()).rfind(|&at| digits[at] + 1 < options[at].1.len())
        else {
            return Ok(());
        };
        digits[digit] += 1;
        digits[digit + 1..].fill(0);
    }
}
