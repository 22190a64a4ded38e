//! Strings that one supervisor allows and others do not.

use smallvec::SmallVec;

use super::interner::{Interner, SliceInterner};
use super::{Limits, Run, Stopped, Supervisor, trace_back};
use crate::plant::{EventId, Plant};

/// Follows a string through several supervisors at once.
pub struct Followers<'a> {
    plant: &'a Plant,
    supervisors: &'a [&'a Supervisor],
    /// Each lists the supervisors that allow the string, by their places, with their states.
    tuples: SliceInterner<(u32, u32)>,
}

/// Where a string leads in all the supervisors of some [`Followers`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TupleId(u32);

impl<'a> Followers<'a> {
    pub fn new(plant: &'a Plant, supervisors: &'a [&'a Supervisor]) -> (Self, TupleId) {
        let mut tuples = SliceInterner::default();
        let first: Vec<_> = (0..supervisors.len() as u32).map(|place| (place, 0)).collect();
        let first = TupleId(tuples.intern((), &first).0);
        (Self { plant, supervisors, tuples }, first)
    }

    pub fn after(&mut self, tuple: TupleId, event: EventId) -> TupleId {
        let follow = |&(place, state): &(u32, u32)| {
            Some((place, self.supervisors[place as usize].follow(self.plant, state, event)?))
        };
        let next: SmallVec<[_; 8]> = self.tuples.get(tuple.0).iter().filter_map(follow).collect();
        TupleId(self.tuples.intern((), &next).0)
    }

    pub fn none_allows(&self, tuple: TupleId) -> bool {
        self.tuples.get(tuple.0).is_empty()
    }

    /// Whether one of them allows every continuation of the string.
    pub fn one_allows_all(&self, tuple: TupleId) -> bool {
        let mut states = self.tuples.get(tuple.0).iter();
        states.any(|&(place, state)| {
            self.supervisors[place as usize].is_permissive_sink(self.plant, state)
        })
    }

    pub fn bytes(&self) -> usize {
        self.tuples.bytes()
    }
}

/// The shortest runs, with distinct strings, that `wider` allows and none of the `others` does,
/// though one of them allows all but the last step. There are none exactly when the others
/// together allow all that `wider` does.
pub fn allowed_only_by(
    plant: &Plant,
    wider: &Supervisor,
    others: &[&Supervisor],
    most: usize,
    limits: &Limits,
) -> Result<Vec<Run>, Stopped> {
    let (mut followers, first) = Followers::new(plant, others);
    let mut places =
        Interner::starting_with(plant.initial().iter().map(|&state| (state, 0, first)));
    let mut reached_by = vec![None; places.len()];
    let (mut runs, mut strings) = (Vec::new(), Interner::default());
    let mut done = 0;
    while let Some(&(state, memory, tuple)) =
        places.values().get(done as usize).filter(|_| runs.len() < most)
    {
        limits.step(places.len(), || 3 * places.bytes() + followers.bytes())?;
        for &step in plant.from(state) {
            let Some(memory) = wider.follow(plant, memory, step.event) else { continue };
            let tuple = followers.after(tuple, step.event);
            if !followers.none_allows(tuple) {
                if places.intern((step.to, memory, tuple)).1 {
                    reached_by.push(Some((done, step)));
                }
                continue;
            }
            let mut run = Run::ending_in(state, trace_back(&reached_by, done));
            run.steps.push(step);
            if strings.intern(run.events()).1 {
                runs.push(run);
            }
        }
        done += 1;
    }
    runs.truncate(most);
    Ok(runs)
}
