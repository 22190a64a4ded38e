//! Telling apart states of one name in different automata, while the text is merged.

use crate::model::Model;

/// No typed name can come before it, since it ends a number of ours.
const END: char = ':';

/// A copy in which each state's name starts with the number that its automaton has in `reference`.
/// An automaton whose name is being retyped is known by its place.
pub fn scoped(model: &Model, reference: &Model) -> Model {
    let named = |model: &Model, name: &str| model.components.iter().position(|it| it.name == name);
    let mut vacant = (0..reference.components.len().max(1)).filter(|&index| {
        reference.components.get(index).is_none_or(|it| named(model, &it.name).is_none())
    });
    let numbers: Vec<usize> = (0..model.components.len().max(1))
        .map(|index| {
            let same = model.components.get(index).and_then(|it| named(reference, &it.name));
            same.or_else(|| vacant.next()).unwrap_or(reference.components.len() + 1 + index)
        })
        .collect();
    let mut scoped = model.clone();
    for state in &mut scoped.states {
        state.name = format!("{:05}{END}{}", numbers[state.component], state.name);
    }
    scoped
}

pub fn unscoped(mut model: Model) -> Model {
    for state in &mut model.states {
        state.name.drain(..state.name.find(END).map_or(0, |end| end + 1));
    }
    model
}
