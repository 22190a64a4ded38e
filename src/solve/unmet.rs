//! The demands that a closed loop breaks, each with a shortest run that shows it.

use super::{ClosedLoop, Demand, Limits, Run, Stopped, Supervisor};
use crate::plant::{Plant, StateId};

/// In the order of [`Demand`].
pub type Unmet = Vec<(Demand, Run)>;

/// The demands in force that the closed loop breaks. The supervisor must have no gap.
pub fn unmet(plant: &Plant, supervisor: &Supervisor, limits: &Limits) -> Result<Unmet, Stopped> {
    let mut unmet = Vec::new();
    for demand in Demand::ALL.into_iter().filter(|&demand| plant.demands().has(demand)) {
        unmet.extend(run_breaking(plant, supervisor, demand, limits)?.map(|run| (demand, run)));
    }
    Ok(unmet)
}

/// A shortest run after which the closed loop breaks `demand`, in force or not. Where no state is
/// marked, nothing counts as blocking unless `nonblocking` is demanded.
pub fn run_breaking(
    plant: &Plant,
    supervisor: &Supervisor,
    demand: Demand,
    limits: &Limits,
) -> Result<Option<Run>, Stopped> {
    let first = |breaks: &dyn Fn((StateId, u32)) -> bool| {
        let closed_loop = ClosedLoop::until(plant, supervisor, breaks, limits)?;
        let found = closed_loop.states.iter().position(|&pair| breaks(pair));
        Ok(found.map(|id| closed_loop.run_to(id as u32)))
    };
    match demand {
        Demand::Forbidden if !plant.forbidden().is_empty() => {
            first(&|(state, _)| plant.forbidden().has(state))
        }
        Demand::Live if can_stop(plant, supervisor) => {
            first(&|(state, id)| plant.is_stopped(state, &supervisor.state(id).enable))
        }
        Demand::Nonblocking if plant.demands().nonblocking || plant.has_marks() => {
            let closed_loop = ClosedLoop::new(plant, supervisor, limits)?;
            let blocked = closed_loop.coreachable(plant).iter().position(|&can_finish| !can_finish);
            Ok(blocked.map(|id| closed_loop.run_to(id as u32)))
        }
        _ => Ok(None),
    }
}

/// A quick test that spares most closed loops the search.
fn can_stop(plant: &Plant, supervisor: &Supervisor) -> bool {
    !supervisor.is_permissive(plant) && plant.states().any(|state| plant.may_stop(state))
}
