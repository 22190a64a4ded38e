//! The nodes of the alibi game and the rules that lead from one to the next.

use std::sync::Arc;

use smallvec::SmallVec;

use super::harmless::Harmless;
use crate::plant::{EventId, EventSet, Plant};
use crate::solve::interner::SliceInterner;
use crate::solve::memory::vec_bytes;
use crate::solve::sets::{HiddenId, SetId, Sets};
use crate::solve::{Cost, Goal, Supervisor, SupervisorState};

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

/// Where the runs that were not secret at some past instant can be now.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Alibi {
    pub states: SetId,
    /// Observations since that instant; always 0 under goals that never forget.
    pub age: u32,
}

/// Which decisions the supervisor may take.
pub enum Rule {
    Free,
    /// Those that contain the guide's, for as long as the guide has a move for each observation.
    /// The guide's decisions must be in normal form, until it has let go.
    AtLeast(Supervisor),
    /// The guide's own, which must have no gap. The game's value is then the guide's cost.
    Exactly(Supervisor),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    pub estimate: SetId,
    /// Sorted. None is empty, equal to the estimate or too old to be charged.
    pub alibis: SmallVec<[Alibi; 6]>,
    /// The state of the rule's guide.
    pub guide: Option<u32>,
}

/// A position after a decision, waiting for an observation: the paper's Z-state.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub position: Position,
    /// For the present instant, if it is revealed at once.
    pub charge: Cost,
    pub active: EventSet,
    /// The node that was decided, if no hidden event was disabled.
    open_parent: Option<NodeId>,
}

/// An observation, what it is charged for the past instants that it reveals, and where it leads.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub event: EventId,
    pub charge: Cost,
    pub node: NodeId,
}

pub struct Arena {
    pub plant: Arc<Plant>,
    pub goal: Goal,
    pub sets: Sets,
    pub(super) rule: Rule,
    pub(super) harmless: Harmless,
    /// The first entry of a node holds its estimate and guide, and the others its alibis.
    nodes: SliceInterner<Alibi>,
    /// By estimate, the node with no alibi and no guide. Most are such, and need no hashing.
    bare: Vec<Option<NodeId>>,
    open_parents: Vec<Option<NodeId>>,
}

impl Arena {
    pub(super) fn new(plant: &Arc<Plant>, goal: &Goal, rule: Rule) -> Self {
        let mut sets = Sets::new(plant);
        let estimate = sets.intern(plant.initial());
        let mut alibis = SmallVec::new();
        if goal.is_initial() {
            alibis.push(Alibi { states: sets.non_secret(estimate), age: 0 });
        }
        // An empty alibi stays in the first node, since no observation precedes it to be charged.
        alibis.retain(|alibi: &mut Alibi| alibi.states != estimate);
        let guide = (!matches!(rule, Rule::Free)).then_some(0);
        let mut arena = Self {
            plant: plant.clone(),
            goal: goal.clone(),
            sets,
            rule,
            harmless: Harmless::default(),
            nodes: SliceInterner::default(),
            bare: Vec::new(),
            open_parents: Vec::new(),
        };
        arena.intern(&Position { estimate, alibis, guide });
        arena
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn intern(&mut self, position: &Position) -> NodeId {
        let head = Alibi { states: position.estimate, age: position.guide.unwrap_or(u32::MAX) };
        if position.alibis.is_empty() && position.guide.is_none() {
            let index = position.estimate.index();
            self.bare.resize(self.bare.len().max(index + 1), None);
            return *self.bare[index].get_or_insert_with(|| NodeId(self.nodes.push(&[head])));
        }
        let mut entries = SmallVec::<[Alibi; 8]>::from_slice(&[head]);
        entries.extend_from_slice(&position.alibis);
        NodeId(self.nodes.intern(&entries).0)
    }

    pub fn estimate(&self, node: NodeId) -> SetId {
        self.nodes.get(node.0)[0].states
    }

    pub fn alibis(&self, node: NodeId) -> &[Alibi] {
        &self.nodes.get(node.0)[1..]
    }

    pub(super) fn guide(&self, node: NodeId) -> Option<u32> {
        Some(self.nodes.get(node.0)[0].age).filter(|&guide| guide != u32::MAX)
    }

    /// The node that first led to `node`, if it did so with all hidden events enabled.
    pub(super) fn open_parent(&self, node: NodeId) -> Option<NodeId> {
        *self.open_parents.get(node.index())?
    }

    fn guiding(&self) -> Option<&Supervisor> {
        match &self.rule {
            Rule::Free => None,
            Rule::AtLeast(supervisor) | Rule::Exactly(supervisor) => Some(supervisor),
        }
    }

    fn guide_state(&self, guide: Option<u32>) -> Option<&SupervisorState> {
        Some(self.guiding()?.state(guide?))
    }

    /// Whether the rule makes the supervisor enable everything from `node` on.
    pub fn guide_has_let_go(&self, node: NodeId) -> bool {
        let guide = self.guiding().zip(self.guide(node));
        guide.is_some_and(|(supervisor, id)| supervisor.has_let_go(&self.plant, id))
    }

    /// The events that the rule makes the supervisor enable.
    pub fn required(&self, node: NodeId) -> EventSet {
        self.guide_state(self.guide(node)).map(|state| state.enable.clone()).unwrap_or_default()
    }

    pub fn decide(&mut self, node: NodeId, hidden: HiddenId) -> Outcome {
        let estimate = self.sets.reach(self.estimate(node), hidden);
        let mut alibis: SmallVec<[Alibi; 6]> = SmallVec::from_slice(self.alibis(node));
        for alibi in &mut alibis {
            *alibi = Alibi { states: self.sets.reach(alibi.states, hidden), ..*alibi };
        }
        if !self.goal.is_initial() {
            alibis.push(Alibi { states: self.sets.new_alibi(estimate, hidden), age: 0 });
        }
        let mut position = Position { estimate, alibis, guide: self.guide(node) };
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
        let ageing = self.goal.ageing();
        let advance = |alibi: &Alibi| Alibi {
            states: self.sets.next(alibi.states, event),
            age: alibi.age + ageing,
        };
        let mut position = Position {
            alibis: before.alibis.iter().map(advance).collect(),
            estimate: self.sets.next(before.estimate, event),
            guide: self.guide_state(before.guide).and_then(|state| state.after(event)),
        };
        let charge = self.collect(&mut position);
        self.drop_harmless(&mut position);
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

    /// Charges the empty alibis, and drops them with all others that no longer matter.
    pub fn collect(&self, position: &mut Position) -> Cost {
        if position.alibis.is_empty() {
            return Cost::ZERO;
        }
        let revealed = position.alibis.iter().filter(|alibi| alibi.states == SetId::EMPTY);
        let charge = Cost::total(revealed.map(|alibi| self.goal.charge(alibi.age)));
        position.alibis.retain(|alibi| {
            alibi.states != SetId::EMPTY
                && alibi.states != position.estimate
                && self.goal.charge(alibi.age) != Cost::ZERO
        });
        position.alibis.sort_unstable();
        if !self.goal.is_graded() && position.alibis.len() > 1 {
            position.alibis.dedup();
            let all = SmallVec::<[Alibi; 6]>::from_slice(&position.alibis);
            position.alibis.retain(|alibi| {
                !all.iter().any(|other| other != alibi && self.subsumes(other, alibi))
            });
        }
        charge
    }

    /// Whether `weaker` runs out no later than `other`, and is charged for no shorter.
    pub(super) fn subsumes(&self, weaker: &Alibi, other: &Alibi) -> bool {
        weaker.age <= other.age && self.sets.is_subset(weaker.states, other.states)
    }

    pub(super) fn bytes(&self) -> usize {
        self.sets.bytes()
            + self.nodes.bytes()
            + vec_bytes(&self.bare)
            + vec_bytes(&self.open_parents)
            + self.harmless.bytes()
    }
}
