//! The plant's best play, by attractor ranks as in reachability games.
//!
//! Keeping the value up is not enough, since the plant could circle for ever and never be charged.
//! So nodes are ranked by how many observations the plant needs to force its next charge.

use rustc_hash::FxHashMap;

use super::Game;
use super::arena::{NodeId, Step};
use crate::plant::EventSet;
use crate::solve::interner::Interner;
use crate::solve::{Cost, Limits, Play, Stopped};

/// The ranks found so far, for one game.
#[derive(Default)]
pub struct Opponent {
    ranks: FxHashMap<NodeId, usize>,
    moves: FxHashMap<NodeId, Vec<ValuedMove>>,
}

/// A move of the supervisor, and the plant's best replies to it.
struct ValuedMove {
    decision: EventSet,
    value: Cost,
    /// Whether the decision itself is charged, or breaks a demand.
    at_once: bool,
    replies: Vec<Step>,
}

/// A play in which the plant collects all that it can.
pub struct Lasso {
    pub play: Play,
    /// The instant from which the play repeats for ever. It is charged each time round or, under
    /// `nonblocking`, may only keep the plant from finishing.
    pub repeats_from: Option<usize>,
}

impl ValuedMove {
    fn new(
        game: &mut Game,
        node: NodeId,
        decision: EventSet,
        limits: &Limits,
    ) -> Result<Self, Stopped> {
        let mut outcome = game.arena.take(node, &decision);
        if game.arena.breaks_demand(outcome.position.estimate, &decision) {
            outcome.charge = Cost::Infinite;
        }
        let mut valued = Vec::new();
        if outcome.charge != Cost::Infinite {
            for step in game.arena.steps(&outcome, &decision) {
                valued.push((game.step_value(step, limits)?, step));
            }
        }
        let best = valued.iter().map(|&(value, _)| value).max().unwrap_or(Cost::ZERO);
        let replies =
            valued.into_iter().filter(|&(value, _)| value == best).map(|(_, step)| step).collect();
        Ok(Self {
            decision,
            value: outcome.charge.plus(best),
            at_once: outcome.charge != Cost::ZERO,
            replies,
        })
    }
}

impl Game {
    /// Adds the observations that `live` and `nonblocking` need in this instant, cheapest first.
    fn widened_for_demands(
        &mut self,
        node: NodeId,
        mut decision: EventSet,
        limits: &Limits,
    ) -> Result<EventSet, Stopped> {
        let outcome = self.arena.take(node, &decision);
        if !self.arena.breaks_demand(outcome.position.estimate, &decision) {
            return Ok(decision);
        }
        let (plant, estimate) =
            (self.arena.plant.clone(), self.arena.sets.states(outcome.position.estimate));
        let mut options = Vec::new();
        for event in
            plant.disabled(&outcome.active, &decision).intersection(plant.observable()).iter()
        {
            let step = self.arena.observe(&outcome, event);
            options.push((self.step_value(step, limits)?, event));
        }
        options.sort_unstable();
        for (_, event) in options {
            if plant.breaches(&estimate, &decision.with(event)).count()
                < plant.breaches(&estimate, &decision).count()
            {
                decision.insert(event);
            }
        }
        Ok(decision)
    }
}

impl Opponent {
    fn step_rank(&self, step: &Step) -> Option<usize> {
        if step.charge == Cost::ZERO {
            self.ranks.get(&step.node).map(|rank| rank + 1)
        } else {
            Some(1)
        }
    }

    fn move_rank(&self, valued: &ValuedMove) -> Option<usize> {
        if valued.at_once {
            Some(0)
        } else {
            valued.replies.iter().filter_map(|step| self.step_rank(step)).min()
        }
    }

    fn explore(&mut self, game: &mut Game, node: NodeId, limits: &Limits) -> Result<(), Stopped> {
        if self.moves.contains_key(&node) {
            return Ok(());
        }
        let required = game.arena.required(node);
        let mut cursor = game.arena.first_move(node);
        let mut moves = Vec::new();
        while let Some(hidden) = cursor.current {
            limits.step(self.moves.len() + moves.len(), || {
                game.bytes() + (self.moves.len() + moves.len()) * 512
            })?;
            if game.arena.admits(node, hidden, &required) {
                let decision = game.arena.enabled_by(node, hidden).union(&required);
                let decision = game.widened_for_demands(node, decision, limits)?;
                moves.push(ValuedMove::new(game, node, decision, limits)?);
            }
            game.arena.next_move(node, &mut cursor);
        }
        self.moves.insert(node, moves);
        Ok(())
    }

    /// Explores layer by layer until one of `starts`, all of positive value, has a rank.
    fn rank_one_of(
        &mut self,
        game: &mut Game,
        starts: &[NodeId],
        limits: &Limits,
    ) -> Result<(), Stopped> {
        let mut nodes = Interner::starting_with(starts.iter().copied());
        let mut done = 0;
        while done < nodes.len() && !starts.iter().any(|node| self.ranks.contains_key(node)) {
            for index in std::mem::replace(&mut done, nodes.len())..done {
                let node = nodes.values()[index];
                self.explore(game, node, limits)?;
                for valued in
                    self.moves[&node].iter().filter(|valued| self.move_rank(valued).is_none())
                {
                    for step in &valued.replies {
                        nodes.intern(step.node);
                    }
                }
            }
            while self.rank_some(&nodes.values()[..done]) {}
        }
        Ok(())
    }

    fn rank_some(&mut self, nodes: &[NodeId]) -> bool {
        let before = self.ranks.len();
        for node in nodes.iter().rev() {
            let slowest = self.moves[node]
                .iter()
                .try_fold(0, |most, valued| Some(most.max(self.move_rank(valued)?)));
            if let Some(rank) = slowest {
                self.ranks.entry(*node).or_insert(rank);
            }
        }
        self.ranks.len() > before
    }

    /// The observation that hurts most, and soonest, after `decision`. `None` if none can follow.
    pub fn reply(
        &mut self,
        game: &mut Game,
        node: NodeId,
        decision: &EventSet,
        limits: &Limits,
    ) -> Result<Option<Step>, Stopped> {
        let replies = ValuedMove::new(game, node, decision.clone(), limits)?.replies;
        let Some(&first) = replies.first() else { return Ok(None) };
        if replies.iter().all(|step| step.charge == Cost::ZERO)
            && game.value(first.node, limits)? != Cost::ZERO
        {
            self.rank_one_of(
                game,
                &replies.iter().map(|step| step.node).collect::<Vec<_>>(),
                limits,
            )?;
        }
        Ok(replies.into_iter().min_by_key(|step| self.step_rank(step).unwrap_or(usize::MAX)))
    }

    /// The decision that concedes least and holds out longest.
    pub fn defence(
        &mut self,
        game: &mut Game,
        node: NodeId,
        limits: &Limits,
    ) -> Result<EventSet, Stopped> {
        self.explore(game, node, limits)?;
        let holds_out =
            |valued: &ValuedMove| std::cmp::Reverse(self.move_rank(valued).unwrap_or(usize::MAX));
        let best = self.moves[&node].iter().min_by_key(|valued| (valued.value, holds_out(valued)));
        Ok(best.map(|valued| valued.decision.clone()).unwrap_or_default())
    }

    /// Continues `play`, whose last decision is taken at `node`, with both sides at their best,
    /// until nothing more is charged, an ∞ is, or it repeats.
    pub fn continue_play(
        &mut self,
        game: &mut Game,
        mut play: Play,
        mut node: NodeId,
        limits: &Limits,
    ) -> Result<Lasso, Stopped> {
        let mut visited = FxHashMap::default();
        loop {
            let decision = play.decisions[play.observation.len()].clone();
            if let Some(first) = visited.insert((node, decision.clone()), play.observation.len()) {
                return Ok(Lasso { play, repeats_from: Some(first) });
            }
            let step = match self.reply(game, node, &decision, limits)? {
                Some(step) if game.step_value(step, limits)? != Cost::ZERO => step,
                _ => return Ok(Lasso { play, repeats_from: None }),
            };
            node = step.node;
            if step.charge == Cost::Infinite {
                play.push(step.event, game.arena.required(node));
                return Ok(Lasso { play, repeats_from: None });
            }
            play.push(step.event, self.defence(game, node, limits)?);
        }
    }
}
