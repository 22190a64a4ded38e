//! Finding the states that were renamed in the text, however many keystrokes that took.
//!
//! The heuristic is ours.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::Model;

/// A state's transitions: whether each leaves it, its event, and the state at its other end if
/// that has kept its name.
type Surroundings<'a> = Vec<(bool, &'a str, Option<&'a str>)>;

impl Model {
    /// Gives a state that is new since `before` the place and bends of one that has gone since, if the
    /// two have the same transitions.
    ///
    /// One keystroke cannot tell: on its way to `Ready` a name may be that of another state, `Read`,
    /// and a name on several lines is two states until the last has been changed.
    pub(super) fn follow_renames(&mut self, before: &Model) {
        let mut gone = FxHashMap::<_, Vec<_>>::default();
        for (old, surroundings) in only_in(before, self) {
            gone.entry(surroundings).or_default().push(old);
        }
        let mut renamed = FxHashMap::default();
        for (new, surroundings) in only_in(self, before) {
            let Some(alike) = gone.get_mut(&surroundings).filter(|it| !it.is_empty()) else {
                continue;
            };
            let is_there = |&old: &usize| before.states[old].position == self.states[new].position;
            renamed.insert(new, alike.remove(alike.iter().position(is_there).unwrap_or(0)));
        }
        for (&new, &old) in &renamed {
            let Some(place) = before.states[old].position else { continue };
            let others = self.states.iter_mut().filter(|state| state.position == Some(place));
            others.for_each(|state| state.position = None);
            self.states[new].position = Some(place);
        }
        let old_name = |state: usize| match renamed.get(&state) {
            Some(&old) => &before.states[old].name,
            None => &self.states[state].name,
        };
        let name = |state: usize| &before.states[state].name;
        let bends: FxHashMap<_, _> = (before.transitions.iter())
            .filter_map(|t| Some(((name(t.from), name(t.to)), t.bend?)))
            .collect();
        for t in &mut self.transitions {
            t.bend = t.bend.or_else(|| bends.get(&(old_name(t.from), old_name(t.to))).copied());
        }
    }
}

/// The states of `model` whose names `other` lacks.
fn only_in<'a>(model: &'a Model, other: &Model) -> Vec<(usize, Surroundings<'a>)> {
    let known: FxHashSet<_> = other.states.iter().map(|state| state.name.as_str()).collect();
    let kept: Vec<_> = (model.states.iter())
        .map(|state| Some(state.name.as_str()).filter(|name| known.contains(name)))
        .collect();
    let mut all = vec![Surroundings::new(); kept.len()];
    for t in &model.transitions {
        let event = model.events[t.event].name.as_str();
        all[t.from].push((true, event, kept[t.to]));
        all[t.to].push((false, event, kept[t.from]));
    }
    let mut only: Vec<_> = all.into_iter().enumerate().filter(|it| kept[it.0].is_none()).collect();
    only.iter_mut().for_each(|(_, surroundings)| surroundings.sort_unstable());
    only
}

#[cfg(test)]
mod tests {
    use crate::document::text::{merge, read};
    use crate::model::{Model, Point};

    /// Draws the first text, types the others, and gives each state's index in the drawing.
    fn retyped(texts: &[&str]) -> (Model, Vec<(String, Option<f64>)>) {
        let mut drawn = read(texts[0]).unwrap();
        for (index, state) in drawn.states.iter_mut().enumerate() {
            state.position = Some(Point::new(index as f64, 0.0));
        }
        drawn.transitions[0].bend = Some(0.5);
        let typed =
            texts.iter().fold(drawn.clone(), |now, text| merge(read(text).unwrap(), &now, &drawn));
        let mut places: Vec<_> =
            typed.states.iter().map(|it| (it.name.clone(), it.position.map(|at| at.x))).collect();
        places.sort_by(|a, b| a.0.cmp(&b.0));
        (typed, places)
    }

    #[test]
    fn a_name_may_pass_through_that_of_another_state() {
        let (model, places) = retyped(&["Read a B", "Read a Rea", "Read a Read", "Read a Ready"]);
        assert_eq!(places, [("Read".into(), Some(0.0)), ("Ready".into(), Some(1.0))]);
        assert_eq!(model.transitions[0].bend, Some(0.5));
    }

    #[test]
    fn a_name_may_be_changed_one_line_at_a_time() {
        let (_, places) = retyped(&["A a B\nB b A", "A a C\nB b A", "A a C\nC b A"]);
        assert_eq!(places, [("A".into(), Some(0.0)), ("C".into(), Some(1.0))]);
    }

    #[test]
    fn another_state_does_not_take_the_place_of_one_that_is_deleted_later() {
        let (_, places) = retyped(&["A a B", "A a B\nC b A", "C b A"]);
        assert_eq!(places[1], ("C".into(), None));
    }
}
