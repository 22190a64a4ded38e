//! Synthesis where the supervisor knows the plant's state, so that no sets are needed.
//!
//! The only maximal supervisor then allows the supremal controllable sublanguage (Wonham and Ramadge,
//! "On the Supremal Controllable Sublanguage of a Given Language", 1987). Each round of that fixed
//! point is linear in the plant.
//!
//! Sound for a deterministic plant with one initial state and no hidden transition, under every
//! demand. A secret state is revealed on entry, so it is as good as forbidden if that costs ∞. Under
//! other goals the plant must have no secret.

use super::supervisor::LARGE;
use super::{AlibiRule, Cost, Limits, Start, Stopped, Supervisor, SupervisorState};
use crate::plant::{Plant, StateId, Transition};

pub struct Supremal {
    is_lost: Vec<bool>,
    /// Whether a lost state can be reached. The other states are permissive sinks.
    is_risky: Vec<bool>,
}

fn applies(plant: &Plant, rule: &AlibiRule) -> bool {
    let is_known = |steps: &[Transition]| {
        steps.iter().all(|step| plant.is_observable(step.event))
            && steps.windows(2).all(|pair| pair[0].event != pair[1].event)
    };
    let only_start_counts = rule.start == Start::Once && rule.moves_as_estimate();
    plant.initial().len() == 1
        && (!plant.has_secret() || (rule.charge(0) == Cost::Infinite && !only_start_counts))
        && plant.states().all(|state| is_known(plant.from(state)))
}

impl Supremal {
    /// `None` where the method is not sound.
    pub fn new(plant: &Plant, rule: &AlibiRule, limits: &Limits) -> Result<Option<Self>, Stopped> {
        if !applies(plant, rule) {
            return Ok(None);
        }
        let (reversed, demands) = (plant.reversed(), plant.demands());
        let mut is_lost = vec![false; plant.state_count()];
        let mut exits: Vec<_> = plant.states().map(|state| plant.from(state).len()).collect();
        let secret = plant.states().filter(|&state| plant.is_secret(state));
        let mut pending: Vec<_> = secret.chain(plant.forbidden().iter().copied()).collect();
        loop {
            limits.check(plant.state_count(), reversed.bytes() + size_of_val(&exits[..]))?;
            while let Some(state) = pending.pop() {
                if std::mem::replace(&mut is_lost[state.index()], true) {
                    continue;
                }
                for &Transition { event, to: source, .. } in reversed.from(state) {
                    exits[source.index()] -= 1;
                    if !plant.controllable().contains(event)
                        || (demands.live && exits[source.index()] == 0 && plant.may_stop(source))
                    {
                        pending.push(source);
                    }
                }
            }
            if demands.nonblocking {
                let is_kept = |state: StateId| !is_lost[state.index()];
                let can_finish =
                    reversed.reach_from(&plant.marked().filter(is_kept), |t| is_kept(t.to));
                pending.extend(plant.states().filter(|&it| is_kept(it) && !can_finish[it.index()]));
            }
            if pending.is_empty() {
                break;
            }
        }
        let lost: Vec<_> = plant.states().filter(|state| is_lost[state.index()]).collect();
        Ok(Some(Self { is_risky: reversed.reach_from(&lost, |_| true), is_lost }))
    }

    pub fn cost(&self, plant: &Plant) -> Cost {
        if self.is_lost[plant.initial()[0].index()] { Cost::Infinite } else { Cost::ZERO }
    }

    /// The game's supervisor. The cost must be 0. It is `None` if there is a permissive sink that
    /// the game might not find: in a small closed loop, or among secrets.
    pub fn supervisor(
        &self,
        plant: &Plant,
        limits: &Limits,
    ) -> Result<Option<Supervisor>, Stopped> {
        let start = plant.initial()[0];
        if !self.is_risky[start.index()] {
            return Ok(Some(Supervisor::permissive(plant)));
        }
        let mut numbers = vec![None; plant.state_count()];
        numbers[start.index()] = Some(0);
        let (mut reached, mut states, mut bytes) = (vec![start], Vec::new(), 0);
        while let Some(&state) = reached.get(states.len()) {
            limits.step(reached.len(), || bytes)?;
            let steps = plant.from(state);
            let mut next = Vec::with_capacity(steps.len());
            for step in steps.iter().filter(|step| !self.is_lost[step.to.index()]) {
                let number = numbers[step.to.index()].get_or_insert_with(|| {
                    reached.push(step.to);
                    reached.len() as u32 - 1
                });
                next.push((step.event, *number));
            }
            let events = next.iter().map(|&(event, _)| event);
            let enable = events.filter(|&event| plant.controllable().contains(event)).collect();
            let state = SupervisorState { enable, next };
            bytes += state.bytes();
            states.push(state);
        }
        for (_, id) in reached.iter().zip(0..).filter(|it| !self.is_risky[it.0.index()]) {
            if reached.len() < LARGE || plant.has_secret() {
                return Ok(None);
            }
            states[id as usize] = SupervisorState::permissive_sink(plant, id);
        }
        Supervisor { states }.minimise(&limits.beside(bytes)).map(Some)
    }
}
