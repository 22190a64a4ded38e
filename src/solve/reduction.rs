//! Supervisor reduction (Su and Wonham, "Supervisor Reduction for Discrete-Event Systems", 2004).
//!
//! Two states can be merged when neither must disable what the other must enable, and their
//! successors can be merged likewise. The closed loop stays the same. The least size is NP-hard to
//! find, so states are merged first-fit, in several orders, and the smallest result is kept.

use smallvec::SmallVec;

use super::interner::Interner;
use super::{ClosedLoop, Limits, Stopped, Supervisor, SupervisorState};
use crate::plant::{EventId, EventSet, Plant};

/// What a state of the supervisor has to do, given the plant. All else is free.
#[derive(Clone, Default)]
struct Obligations {
    enable: EventSet,
    disable: EventSet,
    /// The observations that occur, by rising event.
    next: SmallVec<[(EventId, u32); 4]>,
}

/// Classes of states, as a union-find forest whose unions can be taken back.
struct Classes {
    parents: Vec<u32>,
    sizes: Vec<u32>,
    /// Those of a root are those of its class.
    obligations: Vec<Obligations>,
    /// Each union since the last one that was kept: the two roots, and what the new root had.
    trail: Vec<(u32, u32, Obligations)>,
    count: usize,
}

impl Supervisor {
    /// A supervisor with the same closed loop and no more states. It is not in normal form, and it
    /// enables all that it need not disable, except what it never lets occur anywhere.
    pub fn reduce(&self, plant: &Plant, limits: &Limits) -> Result<Self, Stopped> {
        if self.is_permissive(plant) {
            return Ok(Self::permissive(plant));
        }
        let (obligations, reached) = obligations(plant, self, limits)?;
        let reversed: Vec<_> = reached.iter().rev().copied().collect();
        let mut best = Classes::new(obligations.clone(), reached.len());
        for order in [&reached, &reversed] {
            for merge in [Classes::join_earlier, Classes::absorb_later] {
                if best.count > 1 {
                    let mut classes = Classes::new(obligations.clone(), reached.len());
                    merge(&mut classes, order, &limits.beside(3 * self.bytes()))?;
                    best = if classes.count < best.count { classes } else { best };
                }
            }
        }
        Ok(best.supervisor(plant))
    }
}

/// Those of each state, and the states that the closed loop reaches, in rising order.
fn obligations(
    plant: &Plant,
    supervisor: &Supervisor,
    limits: &Limits,
) -> Result<(Vec<Obligations>, Vec<u32>), Stopped> {
    let closed_loop = ClosedLoop::new(plant, supervisor, limits)?;
    let mut all = vec![Obligations::default(); supervisor.states.len()];
    let mut occurring = vec![None::<EventSet>; all.len()];
    for (&(_, memory), id) in closed_loop.states.iter().zip(0..) {
        let events = occurring[memory as usize].get_or_insert_default();
        closed_loop.from(id).iter().for_each(|&(_, event, _)| events.insert(event));
        closed_loop
            .prevented(plant, supervisor, id)
            .for_each(|step| all[memory as usize].disable.insert(step.event));
    }
    let mut reached = Vec::new();
    for ((own, events), id) in all.iter_mut().zip(occurring).zip(0..) {
        let Some(events) = events else { continue };
        own.enable = events.intersection(plant.controllable());
        own.next = supervisor
            .state(id)
            .next
            .iter()
            .copied()
            .filter(|next| events.contains(next.0))
            .collect();
        reached.push(id);
    }
    Ok((all, reached))
}

impl Classes {
    fn new(obligations: Vec<Obligations>, count: usize) -> Self {
        let states = obligations.len();
        Self {
            parents: (0..states as u32).collect(),
            sizes: vec![1; states],
            obligations,
            trail: Vec::new(),
            count,
        }
    }

    fn root(&self, mut state: u32) -> u32 {
        while self.parents[state as usize] != state {
            state = self.parents[state as usize];
        }
        state
    }

    /// Each state joins the first class before it that it fits.
    fn join_earlier(&mut self, order: &[u32], limits: &Limits) -> Result<(), Stopped> {
        let mut firsts: Vec<u32> = Vec::new();
        'states: for &state in order {
            let root = self.root(state);
            if firsts.iter().any(|&first| self.root(first) == root) {
                continue;
            }
            for &first in &firsts {
                if self.try_merge(first, state, limits)? {
                    continue 'states;
                }
            }
            firsts.push(state);
        }
        Ok(())
    }

    /// Each class takes in all the later states that fit it, as in Su and Wonham's procedure.
    fn absorb_later(&mut self, order: &[u32], limits: &Limits) -> Result<(), Stopped> {
        let mut tried_for = vec![None; self.parents.len()];
        let mut is_done = vec![false; self.parents.len()];
        for (place, &state) in order.iter().enumerate() {
            if is_done[self.root(state) as usize] {
                continue;
            }
            for &later in &order[place + 1..] {
                let root = self.root(later) as usize;
                if !is_done[root] && tried_for[root].replace(state) != Some(state) {
                    self.try_merge(state, later, limits)?;
                }
            }
            let root = self.root(state);
            is_done[root as usize] = true;
        }
        Ok(())
    }

    /// Merges two classes and all that must follow, or else changes nothing.
    fn try_merge(&mut self, one: u32, other: u32, limits: &Limits) -> Result<bool, Stopped> {
        let mut pending = SmallVec::<[(u32, u32); 16]>::from_slice(&[(one, other)]);
        let mut done = 0;
        // Breadth first, since most conflicts lie near.
        while let Some(&(one, other)) = pending.get(done) {
            done += 1;
            limits.step(self.parents.len(), || self.trail.capacity() * size_of::<Obligations>())?;
            let (mut child, mut root) = (self.root(one), self.root(other));
            if self.sizes[child as usize] > self.sizes[root as usize] {
                (child, root) = (root, child);
            }
            if child == root {
                continue;
            }
            let Some(merged) = self.obligations[root as usize]
                .with(&self.obligations[child as usize], &mut pending)
            else {
                self.undo();
                return Ok(false);
            };
            self.trail.push((
                child,
                root,
                std::mem::replace(&mut self.obligations[root as usize], merged),
            ));
            self.parents[child as usize] = root;
            self.sizes[root as usize] += self.sizes[child as usize];
        }
        self.count -= self.trail.drain(..).count();
        Ok(true)
    }

    fn undo(&mut self) {
        while let Some((child, root, before)) = self.trail.pop() {
            self.obligations[root as usize] = before;
            self.parents[child as usize] = child;
            self.sizes[root as usize] -= self.sizes[child as usize];
        }
    }

    /// One state for each class, numbered breadth first.
    fn supervisor(&self, plant: &Plant) -> Supervisor {
        let all = |of: fn(&Obligations) -> &EventSet| {
            self.obligations.iter().fold(EventSet::default(), |all, own| all.union(of(own)))
        };
        let never = all(|own| &own.disable).difference(&all(|own| &own.enable));
        let mut roots = Interner::starting_with([self.root(0)]);
        let mut states = Vec::new();
        while let Some(&root) = roots.values().get(states.len()) {
            let own = &self.obligations[root as usize];
            states.push(SupervisorState {
                enable: plant.controllable().difference(&own.disable).difference(&never),
                next: own
                    .next
                    .iter()
                    .map(|&(event, to)| (event, roots.intern(self.root(to)).0))
                    .collect(),
            });
        }
        Supervisor { states }
    }
}

impl Obligations {
    /// Both together, unless they conflict. The successors that must be merged go to `pending`.
    fn with(&self, other: &Self, pending: &mut SmallVec<[(u32, u32); 16]>) -> Option<Self> {
        if !self.enable.is_disjoint(&other.disable) || !self.disable.is_disjoint(&other.enable) {
            return None;
        }
        let mut next = self.next.clone();
        for &(event, to) in &other.next {
            match next.binary_search_by_key(&event, |next| next.0) {
                Ok(place) => pending.push((next[place].1, to)),
                Err(place) => next.insert(place, (event, to)),
            }
        }
        Some(Self {
            enable: self.enable.union(&other.enable),
            disable: self.disable.union(&other.disable),
            next,
        })
    }
}
