//! Exact values of a finite cost game, settled in rising order. The method is ours.
//!
//! At each level, the nodes that can stay within it are a greatest fixed point, since circling for
//! ever at no charge is free. Levels at which nothing can change are skipped, and the nodes left
//! when there are no more levels are worth ∞. So nothing counts up to a cap.

use super::{Cost, Limits, Stopped};

/// One move of the supervisor, worth the most of `floor` and of each charge plus the value after.
pub struct Alternative {
    pub node: usize,
    pub floor: Cost,
    pub steps: Vec<(Cost, usize)>,
}

/// The least solution of: a node is worth the least of its alternatives.
pub fn least_values(
    nodes: usize,
    alternatives: &[Alternative],
    limits: &Limits,
) -> Result<Vec<Cost>, Stopped> {
    let mut users = vec![Vec::new(); nodes];
    for (index, alternative) in alternatives.iter().enumerate() {
        alternative.steps.iter().for_each(|&(_, target)| users[target].push(index));
    }
    let mut values = vec![Cost::Infinite; nodes];
    let mut level = Cost::ZERO;
    while level != Cost::Infinite {
        let mut viable = vec![false; alternatives.len()];
        let mut support = vec![0usize; nodes];
        for (index, alternative) in alternatives.iter().enumerate() {
            limits.step(0, || alternatives.len() * 96)?;
            viable[index] = values[alternative.node] == Cost::Infinite
                && alternative.threshold(&values) <= level;
            support[alternative.node] += usize::from(viable[index]);
        }
        let mut failed: Vec<_> = (0..nodes)
            .filter(|&node| values[node] == Cost::Infinite && support[node] == 0)
            .collect();
        while let Some(node) = failed.pop() {
            for &index in &users[node] {
                if std::mem::take(&mut viable[index]) {
                    support[alternatives[index].node] -= 1;
                    if support[alternatives[index].node] == 0 {
                        failed.push(alternatives[index].node);
                    }
                }
            }
        }
        (0..nodes).filter(|&node| support[node] > 0).for_each(|node| values[node] = level);
        let open =
            alternatives.iter().filter(|alternative| values[alternative.node] == Cost::Infinite);
        let higher = open
            .map(|alternative| alternative.threshold(&values))
            .filter(|&threshold| threshold > level);
        level = higher.min().unwrap_or(Cost::Infinite);
    }
    Ok(values)
}

impl Alternative {
    /// What it is worth at least, if free steps to unsettled nodes cost nothing more.
    fn threshold(&self, values: &[Cost]) -> Cost {
        let worth = |&(charge, target): &(Cost, usize)| match (charge, values[target]) {
            (Cost::ZERO, Cost::Infinite) => Cost::ZERO,
            (charge, value) => charge.plus(value),
        };
        self.steps.iter().map(worth).fold(self.floor, Cost::max)
    }
}
