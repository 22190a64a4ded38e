//! The covering list of maximal supervisors, with the chosen one among them or beside them.

use serde::{Deserialize, Serialize};

use super::chosen::SMALL_NODES;
use super::summary::describe;
use super::{EXPLANATION_NODES, Rules, Session};
use crate::plant::{EventId, Plant};
use crate::query::{Alternatives, Constraints, Request};
use crate::solve::{ClosedLoop, Effect, Limits, Run, Stopped, Supervisor, allowed_only_by};

/// How many steps a search that nobody has asked for may take.
const SEARCH_STEPS: usize = 300_000;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ListAlternatives {
    pub chosen: Constraints,
    /// Strings that all of the list must allow.
    pub keep: Vec<Vec<String>>,
    pub most: usize,
    /// Whether the user has asked for it, so that it may take long.
    pub is_patient: bool,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct AlternativeList {
    /// The members of the list, and then the chosen supervisor if it is none of them.
    pub shown: Vec<Alternative>,
    /// As in [`Alternatives`].
    pub covers: Option<bool>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Alternative {
    /// Those that choose it. `None` if it is not a member of the list.
    pub constraints: Option<Constraints>,
    pub is_chosen: bool,
    pub rules: Rules,
    pub effect: Option<Effect>,
    /// A shortest run that no other of those shown allows, if there is one and it was found.
    pub only_here: Option<Run>,
}

/// The list as far as it has been built.
pub(super) struct ListCache {
    keep: Vec<Vec<EventId>>,
    list: Alternatives,
    /// Whether a search has run out of steps, as the next would.
    is_hard: bool,
}

impl ListAlternatives {
    pub(super) fn answer(
        &self,
        session: &mut Session,
        limits: &Limits,
    ) -> Result<AlternativeList, Stopped> {
        let whole = session.chosen_if_small(&self.chosen, limits)?;
        self.extend(session, whole.is_none(), limits)?;
        let list = &session.list.as_ref().expect("it has just been extended").list;
        let (problem, brief) =
            (&session.solver.problem, limits.clone().with_nodes(EXPLANATION_NODES));
        let plant = &problem.plant;

        let members = list.members.iter().take(self.most).map(|(string, supervisor)| {
            let string = string.iter().map(|string| problem.event_names(string.iter().copied()));
            let keep = self.keep.iter().cloned().chain(string).collect();
            (Some(Constraints { keep, ..Constraints::default() }), supervisor)
        });
        let mut all: Vec<_> = members.collect();
        let chosen = whole.as_ref().and_then(|whole| whole.supervisor.as_ref().ok());
        let mut place = all.iter().position(|(constraints, member)| {
            constraints.as_ref() == Some(&self.chosen)
                || chosen.is_some_and(|chosen| allow_the_same(plant, chosen, member, &brief))
        });
        if let (None, Some(chosen), false) = (place, chosen, all.is_empty()) {
            place = Some(all.len());
            all.push((None, chosen));
        }
        let shown = all.iter().enumerate().map(|(index, (constraints, supervisor))| {
            let mut others: Vec<_> = all.iter().map(|other| other.1).collect();
            others.remove(index);
            let only = (!others.is_empty())
                .then(|| allowed_only_by(plant, supervisor, &others, 1, &brief));
            let closed_loop = ClosedLoop::new(plant, supervisor, &brief);
            let (rules, effect) = closed_loop
                .map(|it| describe(&session.solver.problem, supervisor, &it, limits))
                .unwrap_or_default();
            Alternative {
                constraints: constraints.clone(),
                is_chosen: place == Some(index),
                rules,
                effect,
                only_here: only.and_then(|runs| runs.ok()?.pop()),
            }
        });
        let covers = if list.members.len() > self.most { Some(false) } else { list.covers };
        Ok(AlternativeList { shown: shown.collect(), covers })
    }

    fn extend(
        &self,
        session: &mut Session,
        is_large: bool,
        limits: &Limits,
    ) -> Result<(), Stopped> {
        let keep = session.kept(&self.keep);
        let brief = session.adding(2 * SMALL_NODES, limits).within_steps(SEARCH_STEPS);
        session.list.take_if(|cache| cache.keep != keep);
        let cache = session.list.get_or_insert_with(|| {
            let list = Alternatives::new(&Request { keep: keep.clone(), ..Request::default() });
            ListCache { keep, list, is_hard: false }
        });
        if self.is_patient {
            session.solver.extend(&mut cache.list, self.most, limits)?;
        } else if !is_large && !cache.is_hard {
            cache.is_hard = session.solver.extend(&mut cache.list, self.most, &brief).is_err();
        }
        Ok(())
    }
}

/// `false` also if a limit stops the search.
fn allow_the_same(plant: &Plant, one: &Supervisor, other: &Supervisor, limits: &Limits) -> bool {
    let is_within =
        |one, other| allowed_only_by(plant, one, &[other], 1, limits).is_ok_and(|it| it.is_empty());
    one == other || is_within(one, other) && is_within(other, one)
}
