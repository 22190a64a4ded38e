//! Between a drawn observer or supervisor and the form in which it is graded.

use crate::lesson::Drawn;
use crate::model::{Event, Model, Point, State, Transition};
use crate::ui::editor::notation::{Notation, name_with};

/// What the canvas starts with.
pub fn first_state() -> Model {
    let state = State { initial: true, position: Some(Point::default()), ..State::new("0") };
    Model { states: vec![state], ..Model::default() }
}

pub fn read(drawing: &Model, notation: &Notation) -> Vec<Drawn> {
    let drawn = |(index, state): (usize, &State)| {
        let leaving = drawing.transitions.iter().filter(|it| it.from == index);
        Drawn {
            initial: state.initial,
            set: notation.listed(&state.name).0.into_iter().map(String::from).collect(),
            next: leaving.map(|it| (drawing.events[it.event].name.clone(), it.to)).collect(),
        }
    };
    drawing.states.iter().enumerate().map(drawn).collect()
}

/// It has no positions, so the canvas lays it out.
pub fn draw(states: &[Drawn], notation: &Notation) -> Model {
    let (mut drawing, candidates) = (Model::default(), notation.candidates());
    for (from, Drawn { initial, set, next }) in states.iter().enumerate() {
        let held = candidates.iter().filter(|it| set.iter().any(|name| name == it.1));
        let name = name_with(&drawing, from, &held.map(|it| it.0).collect());
        drawing.states.push(State { initial: *initial, ..State::new(name) });
        for (name, to) in next {
            let event = drawing.event_named(name).unwrap_or_else(|| {
                drawing.events.push(Event::new(name));
                drawing.events.len() - 1
            });
            drawing.transitions.push(Transition::new(from, event, *to));
        }
    }
    drawing
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::text;
    use crate::format::json;
    use crate::ui::editor::notation::Sets;

    #[test]
    fn a_supervisor_with_equal_decisions_survives_being_drawn_and_stored() {
        let plant = text::read("0 a 1\n1 \"b, c\" 0").unwrap().into();
        let notation = Notation { sets: Sets::Decisions, plant };
        let state =
            |initial, to| Drawn { initial, set: vec!["b, c".into()], next: vec![("a".into(), to)] };
        let states = [state(false, 1), state(true, 1)];
        let (stored, _) = json::read(&json::write_compact(&draw(&states, &notation))).unwrap();
        assert!(read(&stored, &notation) == states);
    }
}
