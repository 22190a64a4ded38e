//! The nodes of the alibi game and the moves between them.

use rustc_hash::FxHashMap;
use std::num::NonZeroU32;
use std::sync::Arc;

use smallvec::SmallVec;

use super::lasting::{Lasting, Pair};
use crate::plant::{EventId, EventSet, Plant};
use crate::solve::interner::SliceInterner;
use crate::solve::memory::map_bytes;
use crate::solve::memory::vec_bytes;
use crate::solve::sets::{HiddenId, SetId, Sets, blocks};
use crate::solve::{AlibiRule, Cost, Demands, Supervisor, SupervisorState};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(u32);

impl NodeId {
    pub const START: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub(super) fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

/// Where the runs that are innocent of some past instant can be now.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Alibi {
    pub states: SetId,
    /// Observations since that instant; always 0 under goals that never forget.
    pub age: u32,
}

/// Which decisions the supervisor may take, in terms of a given *base* supervisor.
pub enum Restriction {
    Free,
    /// Those that contain the base's, for as long as the base has a move for each observation.
    /// The base's decisions must be in normal form, except in a permissive sink.
    AtLeast(Supervisor),
    /// The base's own, and it must have no gap. The game's value is then the base's cost.
    Exactly(Supervisor),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    pub estimate: SetId,
    /// Sorted, and without those that the rule drops.
    pub alibis: SmallVec<[Alibi; 6]>,
    /// `None` where there is no base supervisor, or the observation has left it.
    pub base_state: Option<u32>,
}

/// All of a node but its alibis.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Head {
    estimate: SetId,
    /// One more than the base's state, so that `None` takes no room.
    base_state_plus_one: Option<NonZeroU32>,
}

/// A position after a decision, waiting for an observation: the paper's Z-state.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub position: Position,
    /// For the present instant, if it is revealed at once. It is ∞ at a state to be avoided.
    pub charge: Cost,
    pub active: EventSet,
    /// The node that was decided, if no hidden event was disabled.
    open_parent: Option<NodeId>,
}

/// An observation, what it is charged for the past instants that it reveals, and where it leads.
/// Entering a state that is to be avoided is charged ∞.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub event: EventId,
    pub charge: Cost,
    pub node: NodeId,
}

pub struct Arena {
    pub plant: Arc<Plant>,
    pub rule: AlibiRule,
    pub sets: Sets,
    pub(super) restriction: Restriction,
    /// None are in force under [`Restriction::Exactly`], which asks only what a supervisor costs.
    pub(super) demands: Demands,
    /// See [`Plant::states_to_avoid`].
    pub(super) avoided: SetId,
    pub(super) harmless: Harmless,
    /// Only the relaxed game has it, and drops the alibis that last.
    pub(super) lasting: Option<Lasting>,
    nodes: SliceInterner<Alibi, Head>,
    /// By estimate, the node with no alibi and no base state. Most are such, and need no hashing.
    bare: Vec<Option<NodeId>>,
    open_parents: Vec<Option<NodeId>>,
}

impl Arena {
    pub(super) fn new(plant: &Arc<Plant>, rule: &AlibiRule, restriction: Restriction) -> Self {
        debug_assert!(
            !matches!(&restriction, Restriction::Exactly(base) if !base.has_no_gap(plant))
        );
        let mut sets = Sets::new(plant);
        let estimate = sets.intern(plant.initial());
        // An empty alibi stays in the first node, since no observation precedes it to be charged.
        let first = rule.first(&mut sets, &estimate).filter(|&set| !rule.drops(0, set == estimate));
        let alibis = first.map(|states| Alibi { states, age: 0 }).into_iter().collect();
        let base_state = (!matches!(restriction, Restriction::Free)).then_some(0);
        let (demands, avoided) = match restriction {
            Restriction::Exactly(_) => (Demands::default(), SetId::EMPTY),
            _ => (plant.demands(), sets.intern(&plant.states_to_avoid())),
        };
        let mut arena = Self {
            plant: plant.clone(),
            rule: rule.clone(),
            sets,
            restriction,
            demands,
            avoided,
            harmless: Harmless::default(),
            lasting: None,
            nodes: SliceInterner::default(),
            bare: Vec::new(),
            open_parents: Vec::new(),
        };
        arena.intern(&Position { estimate, alibis, base_state });
        arena
    }

    /// Keeps the first node and the sets, for another game.
    pub(super) fn forget_nodes(&mut self) {
        let (estimate, base_state) = (self.estimate(NodeId::START), self.base_state(NodeId::START));
        let alibis = SmallVec::from_slice(self.alibis(NodeId::START));
        (self.nodes, self.bare, self.open_parents) = Default::default();
        self.intern(&Position { estimate, alibis, base_state });
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn intern(&mut self, position: &Position) -> NodeId {
        debug_assert!(position.alibis.is_sorted());
        let head = Head {
            estimate: position.estimate,
            base_state_plus_one: position.base_state.and_then(|id| NonZeroU32::new(id + 1)),
        };
        if position.alibis.is_empty() && position.base_state.is_none() {
            let index = position.estimate.index();
            self.bare.resize(self.bare.len().max(index + 1), None);
            return *self.bare[index].get_or_insert_with(|| NodeId(self.nodes.push(head, &[])));
        }
        NodeId(self.nodes.intern(head, &position.alibis).0)
    }

    pub fn estimate(&self, node: NodeId) -> SetId {
        self.nodes.head(node.0).estimate
    }

    pub fn alibis(&self, node: NodeId) -> &[Alibi] {
        self.nodes.get(node.0)
    }

    pub(super) fn base_state(&self, node: NodeId) -> Option<u32> {
        self.nodes.head(node.0).base_state_plus_one.map(|id| id.get() - 1)
    }

    /// The node that first led to `node`, if it did so with all hidden events enabled.
    pub(super) fn open_parent(&self, node: NodeId) -> Option<NodeId> {
        *self.open_parents.get(node.index())?
    }

    fn base(&self) -> Option<&Supervisor> {
        match &self.restriction {
            Restriction::Free => None,
            Restriction::AtLeast(supervisor) | Restriction::Exactly(supervisor) => Some(supervisor),
        }
    }

    fn base_row(&self, base_state: Option<u32>) -> Option<&SupervisorState> {
        Some(self.base()?.state(base_state?))
    }

    /// Whether the restriction makes the supervisor enable everything from `node` on.
    pub fn base_is_in_sink(&self, node: NodeId) -> bool {
        let base = self.base().zip(self.base_state(node));
        base.is_some_and(|(supervisor, id)| supervisor.is_permissive_sink(&self.plant, id))
    }

    /// The events that the restriction makes the supervisor enable.
    pub fn required(&self, node: NodeId) -> EventSet {
        self.base_row(self.base_state(node)).map(|state| state.enable.clone()).unwrap_or_default()
    }

    pub fn decide(&mut self, node: NodeId, hidden: HiddenId) -> Outcome {
        let estimate = self.sets.reach(self.estimate(node), hidden);
        let mut alibis: SmallVec<[Alibi; 6]> = SmallVec::from_slice(self.alibis(node));
        for alibi in &mut alibis {
            alibi.states = self.rule.decide(&mut self.sets, alibi.states, &hidden);
        }
        if let Some(states) = self.rule.start_after_decision(&mut self.sets, estimate, &hidden) {
            alibis.push(Alibi { states, age: 0 });
        }
        let mut position = Position { estimate, alibis, base_state: self.base_state(node) };
        let charge = self.collect(&mut position);
        let open_parent = (hidden == HiddenId::OPEN).then_some(node);
        Outcome { position, charge, open_parent, active: self.sets.active(estimate).clone() }
    }

    /// [`Self::decide`], given a whole decision.
    pub fn take(&mut self, node: NodeId, decision: &EventSet) -> Outcome {
        let hidden = self.sets.hidden_part(decision);
        self.decide(node, hidden)
    }

    pub fn observe(&mut self, outcome: &Outcome, event: EventId) -> Step {
        let before = &outcome.position;
        let ageing = self.rule.ageing();
        let advance = |alibi: &Alibi| Alibi {
            states: self.rule.observe(&mut self.sets, alibi.states, event),
            age: alibi.age + ageing,
        };
        let mut position = Position {
            alibis: before.alibis.iter().map(advance).collect(),
            estimate: self.sets.next(before.estimate, event),
            base_state: self.base_row(before.base_state).and_then(|state| state.after(event)),
        };
        debug_assert!(position.estimate != SetId::EMPTY, "the observation must be possible");
        if let Some(states) = self.rule.start_on_entry(&mut self.sets, &position.estimate) {
            position.alibis.push(Alibi { states, age: 0 });
        }
        let charge = self.collect(&mut position);
        match &mut self.lasting {
            Some(lasting) => position.alibis.retain(|alibi| {
                let pair = (position.estimate, alibi.states);
                !lasting.lasts(&self.plant, &self.rule, &mut self.sets, pair)
            }),
            None => self.drop_harmless(&mut position),
        }
        let node = self.intern(&position);
        if node.index() >= self.open_parents.len() {
            self.open_parents.resize(node.index() + 1, None);
            self.open_parents[node.index()] = outcome.open_parent;
        }
        Step { event, charge, node }
    }

    /// The steps that `decision` allows.
    pub fn steps(&mut self, outcome: &Outcome, decision: &EventSet) -> Vec<Step> {
        let events = self.plant.observations(&outcome.active, decision);
        events.iter().map(|event| self.observe(outcome, event)).collect()
    }

    pub(super) fn holds_avoided(&self, estimate: SetId) -> bool {
        self.avoided != SetId::EMPTY
            && blocks::common(self.sets.blocks(estimate), self.sets.blocks(self.avoided)).is_some()
    }

    /// Whether a decision breaks `live` or `nonblocking` before the next observation.
    pub(super) fn breaks_demand(&self, estimate: SetId, decision: &EventSet) -> bool {
        !self.demands.is_empty()
            && self.plant.breaches(&self.sets.states(estimate), decision).next().is_some()
    }

    /// What reaching `position` is charged. Alibis that no longer matter are dropped.
    pub fn collect(&self, position: &mut Position) -> Cost {
        let charge = self.collect_alibis(position);
        if self.holds_avoided(position.estimate) { Cost::Infinite } else { charge }
    }

    fn collect_alibis(&self, position: &mut Position) -> Cost {
        if position.alibis.is_empty() {
            return Cost::ZERO;
        }
        let revealed = position.alibis.iter().filter(|alibi| alibi.states == SetId::EMPTY);
        let charge = Cost::total(revealed.map(|alibi| self.rule.charge(alibi.age)));
        position.alibis.retain(|alibi| {
            alibi.states != SetId::EMPTY
                && !self.rule.drops(alibi.age, alibi.states == position.estimate)
        });
        position.alibis.sort_unstable();
        if !self.rule.is_graded() && position.alibis.len() > 1 {
            position.alibis.dedup();
            let all = SmallVec::<[Alibi; 6]>::from_slice(&position.alibis);
            position.alibis.retain(|alibi| {
                !all.iter().any(|other| other != alibi && self.subsumes(other, alibi))
            });
        }
        charge
    }

    fn subsumes(&self, alibi: &Alibi, other: &Alibi) -> bool {
        self.rule.subsumes(alibi.age, other.age) && self.sets.is_subset(alibi.states, other.states)
    }

    pub(super) fn bytes(&self) -> usize {
        self.sets.bytes()
            + self.nodes.bytes()
            + vec_bytes(&self.bare)
            + vec_bytes(&self.open_parents)
            + self.harmless.bytes()
            + self.lasting.as_ref().map_or(0, Lasting::bytes)
    }
}

/// Which pairs are known to be harmless, and the steps spent on finding out.
#[derive(Default)]
pub struct Harmless {
    pub known: FxHashMap<Pair, bool>,
    pub spent: usize,
}

impl Harmless {
    pub fn bytes(&self) -> usize {
        map_bytes(&self.known)
    }
}
