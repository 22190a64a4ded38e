//! What would have to be given up, when no supervisor meets everything.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Solver;
use crate::plant::{Demand, EventId, Plant, StateSet};
use crate::solve::{Cost, Limits, Stopped};
use crate::sorting::SharedSort;

/// Something that a supervisor is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Requirement {
    Secret,
    Demand(Demand),
    KeptStrings,
}

impl Solver {
    /// The least sets of requirements without which a supervisor exists, smaller ones first. The
    /// problem itself must have none.
    pub fn relaxations(
        &mut self,
        keep: &[Vec<EventId>],
        limits: &Limits,
    ) -> Result<Vec<Vec<Requirement>>, Stopped> {
        let plant = &self.problem.plant;
        let is_in_force = |&demand: &Demand| {
            plant.demands().has(demand)
                && (demand != Demand::Forbidden || !plant.forbidden().is_empty())
        };
        let demands = Demand::ALL.into_iter().filter(is_in_force).map(Requirement::Demand);
        let others = [
            (!keep.is_empty(), Requirement::KeptStrings),
            (plant.has_secret(), Requirement::Secret),
        ];
        let all: Vec<_> = demands
            .chain(others.into_iter().filter(|other| other.0).map(|other| other.1))
            .collect();
        let mut masks: Vec<u32> = (1..1 << all.len()).collect();
        masks.order_by_key(|mask| mask.count_ones());
        let of_mask = |mask: u32| -> Vec<_> {
            (0..).zip(&all).filter(|(bit, _)| mask >> bit & 1 == 1).map(|(_, &one)| one).collect()
        };
        let mut found = Vec::new();
        for mask in masks {
            if found.iter().any(|smaller| smaller & !mask == 0) {
                continue;
            }
            let dropped = of_mask(mask);
            let mut problem = self.problem.clone();
            problem.plant = Arc::new(without(plant, &dropped));
            let keep = if dropped.contains(&Requirement::KeptStrings) { &[] } else { keep };
            if Self::new(problem).optimum(keep, limits)? != Cost::Infinite {
                found.push(mask);
            }
        }
        Ok(found.into_iter().map(of_mask).collect())
    }
}

fn without(plant: &Plant, dropped: &[Requirement]) -> Plant {
    let is_dropped = |demand| dropped.contains(&Requirement::Demand(demand));
    let forbidden =
        if is_dropped(Demand::Forbidden) { StateSet::default() } else { plant.forbidden().clone() };
    let demands = plant
        .demands()
        .iter()
        .fold(plant.demands(), |all, demand| all.with(demand, !is_dropped(demand)));
    let plant = plant.clone().with_demands(plant.marked().clone(), forbidden, demands);
    if dropped.contains(&Requirement::Secret) { plant.without_secrets() } else { plant }
}
