//! Random plants on a grid. Arrows join neighbours only, so none crosses another or a state.

use super::random::Random;
use crate::model::{Event, Model, Point, State, Transition};

const SPACING: Point = Point { x: 150.0, y: 130.0 };

/// The column and the row of each state, for 4 to 8 states. The first is the initial one.
const PLACES: [&[(i32, i32)]; 5] = [
    &[(0, 1), (2, 0), (2, 2), (4, 1)],
    &[(0, 1), (2, 0), (2, 2), (4, 0), (4, 2)],
    &[(0, 1), (2, 0), (2, 2), (4, 0), (4, 2), (6, 1)],
    &[(0, 1), (2, 0), (2, 2), (4, 0), (4, 2), (6, 0), (6, 2)],
    &[(0, 2), (2, 0), (2, 2), (2, 4), (4, 0), (4, 2), (4, 4), (6, 2)],
];

pub struct Shape<'a> {
    pub states: usize,
    /// The transitions beyond those that reach each state once.
    pub extra: usize,
    /// Each event's name, between spaces. `u` and `v` are hidden, and a `!` makes one controllable.
    pub events: &'a str,
    pub secrets: usize,
    pub goal: &'a str,
}

/// A deterministic plant in which every state is reachable and every event is used, if the draw
/// gives one.
pub fn plant(random: &mut Random, shape: &Shape) -> Option<Model> {
    let places = PLACES[shape.states - 4];
    let state = |(index, &(column, row)): (usize, &(i32, i32))| State {
        initial: index == 0,
        position: Some(Point::new(
            f64::from(column) * SPACING.x / 2.0,
            f64::from(row) * SPACING.y / 2.0,
        )),
        ..State::new(index.to_string())
    };
    let event = |name: &str| Event {
        observable: !name.starts_with(['u', 'v']),
        controllable: name.ends_with('!'),
        ..Event::new(name.trim_end_matches('!'))
    };
    let mut model = Model {
        states: places.iter().enumerate().map(state).collect(),
        events: shape.events.split(' ').map(event).collect(),
        goal: shape.goal.parse().ok(),
        ..Model::default()
    };
    let neighbours = |state: usize| -> Vec<usize> {
        let (column, row) = places[state];
        let is_near = |&other: &usize| {
            let (across, down) = ((places[other].0 - column).abs(), (places[other].1 - row).abs());
            // Only the states at the two ends have diagonals, which therefore cannot cross.
            let is_at_end =
                [state, other].iter().any(|&it| it == 0 || (it == 7 && places.len() == 8));
            other != state && across <= 2 && down <= 2 && (across + down <= 3 || is_at_end)
        };
        (0..places.len()).filter(is_near).collect()
    };
    for to in 1..shape.states {
        let earlier: Vec<_> = neighbours(to).into_iter().filter(|&from| from < to).collect();
        let from = random.pick(&earlier)?;
        join(random, &mut model, from, to)?;
    }
    for _ in 0..shape.extra {
        let from = random.below(shape.states);
        let mut targets = neighbours(from);
        // A loop beside the initial arrow, or in the middle of the grid, would be cramped.
        targets.extend((from > 0 && targets.len() <= 3).then_some(from));
        targets.retain(|&to| model.transitions.iter().all(|t| (t.from, t.to) != (from, to)));
        let to = random.pick(&targets)?;
        join(random, &mut model, from, to)?;
    }
    for _ in 0..shape.secrets {
        model.states[2 + random.below(shape.states - 2)].secret = true;
    }
    model.used_events().iter().all(|&used| used).then_some(model)
}

/// Adds a transition on an event that `from` lacks. A hidden loop would say nothing.
fn join(random: &mut Random, model: &mut Model, from: usize, to: usize) -> Option<()> {
    let is_free = |&event: &usize| {
        (from != to || model.events[event].observable)
            && model.transitions.iter().all(|t| (t.from, t.event) != (from, event))
    };
    let event = random.pick(&(0..model.events.len()).filter(is_free).collect::<Vec<_>>())?;
    model.transitions.push(Transition::new(from, event, to));
    Some(())
}
