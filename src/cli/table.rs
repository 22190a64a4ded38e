//! A supervisor in the JSON of a `SupervisorTable`, written without copying a name for each move.

use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::plant::{EventId, EventSet};
use crate::query::Problem;
use crate::solve::{Supervisor, SupervisorState};

pub(super) struct Table<'a>(pub &'a Problem, pub &'a Supervisor);

struct Rows<'a>(&'a Problem, &'a [SupervisorState]);

#[derive(serde::Serialize)]
struct Row<'a> {
    enable: Enable<'a>,
    next: Next<'a>,
}

struct Enable<'a>(&'a Problem, &'a EventSet);

/// It holds each event's place in the order of names.
struct Next<'a>(&'a Problem, &'a [usize], &'a [(EventId, u32)]);

impl Serialize for Table<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut table = serializer.serialize_struct("SupervisorTable", 2)?;
        table.serialize_field("initial", &0)?;
        table.serialize_field("states", &Rows(self.0, &self.1.states))?;
        table.end()
    }
}

impl Serialize for Rows<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(problem, states) = *self;
        let events = &problem.model.events;
        let mut by_name: Vec<_> = (0..events.len()).collect();
        by_name.sort_unstable_by_key(|&event| &events[event].name);
        let mut places = vec![0; events.len()];
        by_name.into_iter().enumerate().for_each(|(place, event)| places[event] = place);
        serializer.collect_seq(states.iter().map(|state| Row {
            enable: Enable(problem, &state.enable),
            next: Next(problem, &places, &state.next),
        }))
    }
}

impl Serialize for Enable<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.1.iter().map(|event| self.0.event_name(event)))
    }
}

impl Serialize for Next<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(problem, places, next) = *self;
        let mut next = next.to_vec();
        next.sort_unstable_by_key(|&(event, _)| places[event.index()]);
        serializer.collect_map(next.into_iter().map(|(event, to)| (problem.event_name(event), to)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::plants::{with_goal, written};

    #[test]
    fn it_is_written_as_the_table_is() {
        let problem = with_goal(&written("0 oz 1, 0 c2 1, 1 c10 0, 1 o\" 0, 1 h 0"), "infinite");
        let supervisor = Supervisor::permissive(&problem.plant);
        assert_eq!(
            serde_json::to_string(&Table(&problem, &supervisor)).unwrap(),
            serde_json::to_string(&problem.table(&supervisor)).unwrap()
        );
    }
}
