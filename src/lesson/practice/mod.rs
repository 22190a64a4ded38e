//! Fresh problems, from a kind of task, a level and a seed.
//!
//! Plants are drawn at random until one is worth solving. A link holds only the seed, and must give
//! the same problem in every release. So nothing here may change once released: a better generator
//! gets the next [`PRACTICE_VERSION`], beside this one. For the same reason, whether a plant is
//! taken depends on mathematical facts alone, and never on which answer the solver happens to find.

mod grid;
mod random;
mod recipes;

use super::{Lesson, Step};
use crate::model::names::quoted;
use random::Random;

pub const PRACTICE_VERSION: u32 = 1;

/// The name and the title of each kind of task that can be practised.
pub const PRACTICE: [(&str, &str); 7] = [
    ("estimate", "Give an estimate"),
    ("opaque", "Opaque or not?"),
    ("leak", "Find a leak"),
    ("observer", "Build the observer"),
    ("prune", "Prune the BTS"),
    ("supervisor", "Write a maximal supervisor"),
    ("repair", "Make the plant opaque"),
];

/// Far more than any seed has been seen to need.
const MOST_PLANTS: usize = 200_000;

pub fn lesson(version: u32, kind: &str, level: u32, seed: u32) -> Result<Lesson, String> {
    if version != PRACTICE_VERSION {
        return Err(format!(
            "it is a problem of version {version}, and this Alibi makes those of version {PRACTICE_VERSION}"
        ));
    }
    let recipe =
        recipes::named(kind).ok_or_else(|| format!("there is no practice for {}", quoted(kind)))?;
    if !(1..=3).contains(&level) {
        return Err(format!("the levels are 1, 2 and 3, not {level}"));
    }
    let mut random = Random::new(kind, level, seed);
    // Drawn once, so that the rarer verdict is asked for as often as the other.
    let coin = random.chance(50);
    let mut tries = (0..MOST_PLANTS).map(|_| recipe(&mut random, level as usize - 1, coin));
    let (model, task) =
        tries.find_map(|found| found).ok_or("this seed gives no problem; try another")?;
    Ok(Lesson {
        title: "Practice".into(),
        summary: task.title().into(),
        feedback: true,
        steps: vec![Step { model: Some(model), task: Some(task), ..Step::default() }],
    })
}
