//! How a drawn automaton is written when its states stand for sets: the estimates of an observer,
//! or the decisions of a supervisor.
//!
//! Such a drawing is a [`Model`] like any other, so it has the same edits and undo. A state's set
//! is kept in its name, as in `2[0 3]`: a number that makes the name unique, then the members.

use std::collections::BTreeSet;
use std::rc::Rc;

use crate::document::text;
use crate::draw::{Graph, Phrase, Shape, Text, phrase, pretty};
use crate::model::{Event, Model};

/// A set goes on in a new line after about this many characters.
const LINE: usize = 18;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sets {
    /// Of the plant's states.
    Estimates,
    /// Of its controllable events.
    Decisions,
}

#[derive(Clone, PartialEq)]
pub struct Notation {
    pub sets: Sets,
    pub plant: Rc<Model>,
}

/// A state's set, as indices of the plant's states or events.
pub fn members(name: &str) -> BTreeSet<usize> {
    let listed = name.split(['[', ']']).nth(1).unwrap_or_default();
    listed.split(' ').filter_map(|member| member.parse().ok()).collect()
}

/// The name that gives a state of the drawing these members.
pub fn name_with(drawing: &Model, state: usize, members: &BTreeSet<usize>) -> String {
    let listed = members.iter().map(usize::to_string).collect::<Vec<_>>().join(" ");
    let mut names = (0usize..).map(|number| format!("{number}[{listed}]"));
    let is_free = |name: &String| drawing.state_named(name).is_none_or(|other| other == state);
    names.find(is_free).unwrap_or_default()
}

impl Notation {
    /// What a set can hold: each member's index in the plant, its name, and how that is shown.
    pub fn candidates(&self) -> Vec<(usize, &str, Phrase)> {
        match self.sets {
            Sets::Estimates => (self.plant.states.iter().enumerate())
                .map(|(index, state)| (index, &*state.name, Phrase::of_state(&state.name)))
                .collect(),
            Sets::Decisions => (self.plant.events.iter().enumerate())
                .filter(|(_, event)| event.controllable)
                .map(|(index, event)| (index, &*event.name, Phrase::of_event(event)))
                .collect(),
        }
    }

    /// The events that an arrow can have.
    pub fn events(&self) -> impl Iterator<Item = &Event> {
        self.plant.events.iter().filter(|event| event.observable)
    }

    /// The names of a state's members, as they are typed and as they are shown.
    pub fn listed(&self, name: &str) -> (Vec<&str>, Vec<Phrase>) {
        let members = members(name);
        let held = self.candidates().into_iter().filter(|it| members.contains(&it.0));
        held.map(|(_, name, shown)| (name, shown)).unzip()
    }

    /// What sentences call a state of the drawing.
    pub fn title(&self, drawing: &Model, state: usize) -> Phrase {
        match self.sets {
            Sets::Estimates => {
                let (_, shown) = self.listed(drawing.states.get(state).map_or("", |it| &it.name));
                phrase!("{{{}}}", Phrase::joined(shown, ", "))
            }
            Sets::Decisions => format!("S{state}").into(),
        }
    }

    fn lines(&self, state: usize, name: &str) -> Vec<Phrase> {
        let (_, shown) = self.listed(name);
        let (opening, empty) = match self.sets {
            Sets::Estimates => ("{", "?"),
            Sets::Decisions => ("enable ", "enable nothing"),
        };
        let mut lines = Vec::from_iter(
            (self.sets == Sets::Decisions).then(|| Phrase::from(format!("S{state}"))),
        );
        let (mut line, count) =
            (Phrase::from(if shown.is_empty() { empty } else { opening }), shown.len());
        for (index, member) in shown.into_iter().enumerate() {
            if index > 0 && line.chars().count() + member.chars().count() > LINE {
                lines.push(std::mem::take(&mut line));
            }
            let gap = if line.ends_with(',') { " " } else { "" };
            let end = match self.sets {
                _ if index + 1 < count => ",",
                Sets::Estimates => "}",
                Sets::Decisions => "",
            };
            line = phrase!("{}{gap}{}{end}", line, member);
        }
        lines.push(line);
        lines
    }

    pub(super) fn graph(&self, drawing: &Model) -> Graph {
        let mut graph = Graph::of_model(drawing);
        for (index, (node, state)) in graph.nodes.iter_mut().zip(&drawing.states).enumerate() {
            node.lines = self.lines(index, &state.name);
            if self.sets == Sets::Decisions {
                node.shape = Shape::Rounded;
            }
        }
        let labels = graph.edges.iter_mut().flat_map(|edge| &mut edge.labels);
        labels.for_each(|label| label.controllable = false);
        graph
    }

    /// The drawing with names about as large as what is shown, for laying it out.
    pub(super) fn as_shown(&self, drawing: &Model) -> Model {
        let mut shown = drawing.clone();
        for (index, state) in shown.states.iter_mut().enumerate() {
            state.name =
                format!("{index} {}", &*Phrase::joined(self.lines(index, &state.name), " "));
        }
        shown
    }

    /// The field's label, and the hint under it.
    pub(super) fn prompt(&self) -> (&'static str, &'static str) {
        match self.sets {
            Sets::Estimates => ("States of the estimate", "Type its states, with commas"),
            Sets::Decisions => ("Events to enable", "Type the events to enable, with commas"),
        }
    }

    pub(super) fn read_members(&self, typed: &str) -> Result<BTreeSet<usize>, String> {
        let candidates = self.candidates();
        let names: Vec<_> = candidates.iter().map(|it| it.1).collect();
        let bare = typed.strip_prefix('{').map_or(typed, |rest| rest.trim_end_matches('}'));
        let found = find_all(typed, &names).or_else(|_| find_all(bare, &names));
        let found = found.map_err(|name| match self.sets {
            Sets::Estimates => format!("The plant has no state “{name}”."),
            Sets::Decisions if self.plant.event_named(&name).is_some() => {
                format!("“{name}” is not controllable, so it is always enabled. Leave it out.")
            }
            Sets::Decisions => format!("The plant has no event “{name}”."),
        })?;
        Ok(found.into_iter().map(|index| candidates[index].0).collect())
    }

    pub(super) fn read_events(&self, typed: &str) -> Result<Vec<String>, String> {
        let names: Vec<_> = self.events().map(|event| event.name.as_str()).collect();
        let found =
            find_all(typed, &names).map_err(|name| match self.plant.event_named(&name) {
                Some(_) => format!("“{name}” is hidden, and these arrows have seen events only."),
                None => format!("The plant has no event “{name}”."),
            })?;
        Ok(found.into_iter().map(|index| names[index].to_owned()).collect())
    }

    /// For a new arrow: an event that does not leave the state yet, if there is one.
    pub(super) fn spare_event(&self, drawing: &Model, state: usize) -> Option<String> {
        let leaves = |event: &Event| {
            let mut transitions = drawing.transitions.iter();
            transitions.any(|it| it.from == state && drawing.events[it.event].name == event.name)
        };
        let spare = self.events().find(|event| !leaves(event)).or(self.events().next());
        spare.map(|event| event.name.clone())
    }
}

/// Where in `names` the typed ones are, or the first that is not there. A name may hold spaces or
/// commas, so the text is tried whole, then between commas, then as the text form reads it.
fn find_all(typed: &str, names: &[&str]) -> Result<Vec<usize>, String> {
    let find = |typed: &str| {
        let shown = || names.iter().position(|name| pretty(name) == typed);
        names.iter().position(|name| *name == typed).or_else(shown).ok_or_else(|| typed.to_owned())
    };
    let between_commas = || typed.split(',').map(|name| find(name.trim())).collect();
    let spelled =
        || text::read_names(typed).map_err(|_| typed)?.iter().map(|it| find(it)).collect();
    find(typed.trim())
        .map(|only| vec![only])
        .or_else(|_| between_commas())
        .or_else(|_: String| spelled())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::State;

    fn notation(sets: Sets) -> Notation {
        let plant = "\"in hall\" a \"0,1\"\n\"0,1\" u q_2\nhidden: u\nuncontrollable: u";
        Notation { sets, plant: text::read(plant).unwrap().into() }
    }

    #[test]
    fn a_set_can_be_typed_in_several_ways() {
        let read = |typed| notation(Sets::Estimates).read_members(typed).map(Vec::from_iter);
        assert_eq!(read("0,1"), Ok(vec![1]));
        assert_eq!(read("{q₂, in hall}"), Ok(vec![0, 2]));
        assert_eq!(read("q_2 \"0,1\""), Ok(vec![1, 2]));
        assert_eq!(read(""), Ok(vec![]));
        assert_eq!(read("q_2, x"), Err("The plant has no state “x”.".into()));
    }

    #[test]
    fn a_wrong_kind_of_event_is_explained() {
        let notation = notation(Sets::Decisions);
        assert!(notation.read_members("a, u").unwrap_err().contains("not controllable"));
        assert!(notation.read_events("u").unwrap_err().contains("hidden"));
    }

    #[test]
    fn two_states_can_have_the_same_set() {
        let set = BTreeSet::from([0, 2]);
        let mut drawing = Model::default();
        for state in 0..2 {
            let name = name_with(&drawing, state, &set);
            drawing.states.push(State::new(name));
        }
        assert!(drawing.is_well_formed());
        assert!(drawing.states.iter().all(|state| members(&state.name) == set));
    }
}
