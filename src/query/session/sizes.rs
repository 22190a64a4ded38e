//! How large the paper's BTS and the alibi game are, as far as that is quickly counted.

use serde::{Deserialize, Serialize};

use super::Session;
use crate::solve::paper::{Alibis, AnyInformation, Bipartite, InformationState};
use crate::solve::{Limits, Stopped};

/// Counting ends at this weight in MiB, which bounds its time too.
const WEIGHT: usize = 12;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Sizes;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Size {
    Exactly { y: usize, z: usize },
    AtLeast(usize),
}

impl Size {
    pub fn exactly(self) -> Option<usize> {
        matches!(self, Self::Exactly { .. }).then(|| self.least())
    }

    fn least(self) -> usize {
        match self {
            Self::Exactly { y, z } => y + z,
            Self::AtLeast(count) => count,
        }
    }
}

impl Sizes {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<[Size; 2], Stopped> {
        let limits = limits.clone().with_memory(WEIGHT);
        Ok(match [size::<AnyInformation>(session, &limits), size::<Alibis>(session, &limits)] {
            // Each state of the game stands for at least one of the BTS, which is heavier and so
            // is counted less far.
            [Size::AtLeast(counted), game] => [Size::AtLeast(counted.max(game.least())), game],
            sizes => sizes,
        })
    }
}

fn size<K: InformationState>(session: &Session, limits: &Limits) -> Size {
    let mut system =
        Bipartite::<K>::start(&session.solver.problem.plant, &session.solver.problem.goal);
    match system.complete(limits) {
        Ok(()) => Size::Exactly { y: system.y_count(), z: system.z_count() },
        Err(_) => Size::AtLeast(system.y_count() + system.z_count()),
    }
}
