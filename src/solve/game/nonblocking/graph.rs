//! The nodes and moves that have been opened for one question.

use rustc_hash::FxHashMap;

use crate::plant::{EventId, EventSet};
use crate::solve::game::moves::Cursor;
use crate::solve::game::nogoods::Cause;
use crate::solve::game::{Game, NodeId};
use crate::solve::memory::{map_bytes, vec_bytes};
use crate::solve::sets::{HiddenId, SetId};
use crate::solve::{Cost, Limits, Stopped};

pub struct Node {
    pub node: NodeId,
    /// A lower bound on its value.
    pub low: Cost,
    /// Whether that is its value. Its moves then no longer matter.
    pub is_exact: bool,
    pub moves: Vec<u32>,
    /// The first move that has not been opened.
    cursor: Cursor,
    /// The moves that lead here, each with the place of its step.
    pub incoming: Vec<(u32, u32)>,
}

/// A hidden part, with every observation after it that is not known to lose.
pub struct Move {
    pub node: u32,
    pub estimate: SetId,
    /// The hidden events that it enables, and the events that the restriction requires.
    pub decision: EventSet,
    pub charge: Cost,
    /// By rising event.
    pub steps: Vec<Step>,
    pub is_lost: bool,
}

#[derive(Clone, Copy)]
pub struct Step {
    pub event: EventId,
    /// The move's own charge included.
    pub charge: Cost,
    pub target: u32,
    pub can_be_disabled: bool,
}

/// Node 0 is the one in question.
#[derive(Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub moves: Vec<Move>,
    ids: FxHashMap<NodeId, u32>,
    heap_bytes: usize,
}

impl Node {
    /// Whether it may have a winning move that is not open.
    pub fn has_more(&self) -> bool {
        !self.is_exact && self.cursor.current.is_some()
    }
}

impl Graph {
    pub fn new(game: &mut Game, root: NodeId, limits: &Limits) -> Result<Self, Stopped> {
        let mut graph = Self { heap_bytes: game.held, ..Self::default() };
        graph.id(game, root, limits)?;
        Ok(graph)
    }

    fn id(&mut self, game: &mut Game, node: NodeId, limits: &Limits) -> Result<u32, Stopped> {
        if let Some(&id) = self.ids.get(&node) {
            return Ok(id);
        }
        let known = game.known_value(node, limits)?;
        let (id, low) = (self.nodes.len() as u32, known.unwrap_or(game.bounds.low(node)));
        let cursor = game.arena.first_move(node);
        self.nodes.push(Node {
            node,
            low,
            is_exact: known.is_some(),
            moves: Vec::new(),
            cursor,
            incoming: Vec::new(),
        });
        self.ids.insert(node, id);
        Ok(id)
    }

    /// The nodes that moves which are not lost lead to. Each gets a move, if it has one.
    pub fn explore(&mut self, game: &mut Game, limits: &Limits) -> Result<Vec<u32>, Stopped> {
        let (mut reached, mut is_reached, mut done) = (vec![0], vec![true], 0);
        while let Some(&id) = reached.get(done) {
            done += 1;
            if self.nodes[id as usize].moves.is_empty() {
                self.open_more(game, id, limits)?;
            }
            is_reached.resize(self.nodes.len(), false);
            for step in self.moves_of(id).flat_map(|own| &self.moves[own as usize].steps) {
                if !std::mem::replace(&mut is_reached[step.target as usize], true) {
                    reached.push(step.target);
                }
            }
        }
        Ok(reached)
    }

    /// The moves that may still matter.
    pub fn moves_of(&self, id: u32) -> impl Iterator<Item = u32> {
        let node = &self.nodes[id as usize];
        node.moves
            .iter()
            .copied()
            .filter(|&own| !node.is_exact && !self.moves[own as usize].is_lost)
    }

    pub fn raise(&mut self, id: u32, low: Cost) {
        let node = &mut self.nodes[id as usize];
        debug_assert!(low >= node.low);
        (node.low, node.is_exact) = (low, node.is_exact || low == Cost::Infinite);
    }

    /// Doubles the number of its open moves, so that a node is waited for in few rounds.
    pub fn open_more(&mut self, game: &mut Game, id: u32, limits: &Limits) -> Result<(), Stopped> {
        let (node, wanted) =
            (self.nodes[id as usize].node, (2 * self.nodes[id as usize].moves.len()).max(1));
        let required = game.arena.required(node);
        while self.nodes[id as usize].has_more() && self.nodes[id as usize].moves.len() < wanted {
            game.held = self.bytes();
            game.step(limits)?;
            let hidden = self.nodes[id as usize].cursor.current.expect("it has more");
            let opened = self.open(game, id, hidden, &required, limits)?;
            let cursor = &mut self.nodes[id as usize].cursor;
            match opened {
                Ok(()) => game.arena.next_move(node, cursor),
                Err(cause) => {
                    game.reject_move(node, cursor, cause, &required, Cost::Finite(u64::MAX));
                }
            }
        }
        Ok(())
    }

    /// Adds a move, unless it is seen at once to lose.
    fn open(
        &mut self,
        game: &mut Game,
        id: u32,
        hidden: HiddenId,
        required: &EventSet,
        limits: &Limits,
    ) -> Result<Result<(), Option<Cause>>, Stopped> {
        let node = self.nodes[id as usize].node;
        if !game.arena.admits(node, hidden, required) {
            return Ok(Err(Some(Cause::Restriction)));
        }
        let outcome = game.arena.decide(node, hidden);
        if outcome.charge == Cost::Infinite {
            return Ok(Err(Some(game.cause_at_once(&outcome))));
        }
        let forced = game.arena.plant.observations(&outcome.active, required);
        let optional =
            outcome.active.intersection(game.arena.plant.observable()).difference(&forced);
        let decision = game.arena.enabled_by(node, hidden).union(required);
        let (mut widest, mut safe) = (decision.clone(), Vec::new());
        for event in forced.iter().chain(optional.iter()) {
            let step = game.arena.observe(&outcome, event);
            if step.charge != Cost::Infinite
                && game.known_value(step.node, limits)? != Some(Cost::Infinite)
            {
                widest.insert(event);
                safe.push(step);
            } else if forced.contains(event) {
                return Ok(Err(game.cause(step)));
            }
        }
        let estimate = outcome.position.estimate;
        if game.arena.breaks_demand(estimate, &widest) {
            return Ok(Err(None));
        }
        safe.sort_unstable_by_key(|step| step.event);
        let (own, mut steps) = (self.moves.len() as u32, Vec::with_capacity(safe.len()));
        for (step, place) in safe.into_iter().zip(0..) {
            let target = self.id(game, step.node, limits)?;
            self.nodes[target as usize].incoming.push((own, place));
            let (charge, can_be_disabled) =
                (outcome.charge.plus(step.charge), optional.contains(step.event));
            steps.push(Step { event: step.event, charge, target, can_be_disabled });
        }
        self.heap_bytes += 96 + steps.len() * (size_of::<Step>() + 16);
        self.nodes[id as usize].moves.push(own);
        self.moves.push(Move {
            node: id,
            estimate,
            decision,
            charge: outcome.charge,
            steps,
            is_lost: false,
        });
        Ok(Ok(()))
    }

    fn bytes(&self) -> usize {
        vec_bytes(&self.nodes) + vec_bytes(&self.moves) + map_bytes(&self.ids) + self.heap_bytes
    }
}
