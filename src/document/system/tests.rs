use std::rc::Rc;

use crate::document::{
    Arrow, Document, Edit, End, History, Refusal, Selection, link, subautomaton, text,
};
use crate::draw::{self, Graph};
use crate::format::json;
use crate::model::{Model, Point, Role};

/// What the `system` files in `tests/fixtures/v2` hold. They must never change.
pub fn stored() -> Document {
    let lines = "hidden: b\nplant: Walker\ninitial: 0\nmarked: 0\n0 a 1\n1 b 0\n\
                 specification: Rule\ninitial: 0\nblocked: b\n0 a 0\n\
                 monitor: Watch\ninitial: 0\nsecret: 1\n0 a 1";
    let mut model = Model { name: "System".into(), ..text::read(lines).unwrap() };
    for (index, state) in model.states.iter_mut().enumerate() {
        state.position = Some(Point::new(120.0 * index as f64, 300.0 * state.component as f64));
    }
    Document::new(model)
}

#[test]
fn a_stored_system_opens() {
    let read = json::read(include_str!("../../../tests/fixtures/v2/system.json"));
    assert_eq!(read.unwrap(), (Model::clone(&stored().model), vec![]));
    let link = include_str!("../../../tests/fixtures/v2/system-link.txt").trim_ascii();
    assert_eq!(link::unpack(link), Ok(stored()));
    assert!(link::pack(&stored()).starts_with("v2."));
}

fn model(history: &History) -> &Model {
    &history.document().model
}

fn assert_apart(model: &Model) {
    let frames = draw::route(&Graph::of_model(model)).frames;
    assert_eq!(frames.len(), model.components.len());
    for (index, frame) in frames.iter().enumerate() {
        assert!(frames[..index].iter().all(|other| !other.intersects(*frame)), "{frames:?}");
    }
}

#[test]
fn removing_the_second_automaton_leaves_a_version_1_plant() {
    let mut history = History::default();
    let ends = [0.0, 90.0].map(|x| End::New(Point::new(x, 0.0)));
    history.apply(Edit::AddArrow { from: ends[0], to: ends[1] }).unwrap();
    history.apply(Edit::SetName("Mine".into())).unwrap();
    let lone = model(&history).clone();
    history.apply(Edit::AddAutomaton(Role::Specification)).unwrap();
    assert_eq!(json::version_for(model(&history)), 2);
    assert_apart(model(&history));
    history.apply(Edit::Delete(Selection::of_component(1))).unwrap();
    assert_eq!(*model(&history), lone);
    history.undo();
    assert_eq!(model(&history).components[1].role, Role::Specification);
}

#[test]
fn a_new_state_joins_the_nearest_automaton_and_arrows_stay_within_one() {
    let mut history = History::new(stored());
    history.apply(Edit::AddState(Point::new(400.0, 310.0))).unwrap();
    let added = model(&history).states.last().unwrap();
    assert_eq!((added.component, added.name.as_str()), (1, "1"));
    let across = Edit::AddArrow { from: End::State(0), to: End::State(2) };
    assert_eq!(history.apply(across), Err(Refusal::BetweenAutomata));
    let across = Edit::Reconnect { arrow: Arrow { from: 0, to: 1 }, to: Arrow { from: 0, to: 2 } };
    assert_eq!(history.apply(across), Err(Refusal::BetweenAutomata));
}

#[test]
fn an_automaton_that_grows_pushes_the_others_aside_in_the_same_step() {
    let mut history = History::new(stored());
    let far = Point::new(420.0, 600.0);
    history.apply(Edit::AddArrow { from: End::State(1), to: End::New(far) }).unwrap();
    assert_eq!(model(&history).states.last().unwrap().position, Some(far));
    assert_apart(model(&history));
    history.apply(Edit::DuplicateAutomaton(1)).unwrap();
    assert_eq!(model(&history).components[3].name, "Rule2");
    assert_apart(model(&history));
    history.undo();
    history.undo();
    assert_eq!(*history.document(), stored());
}

#[test]
fn automata_that_lie_on_each_other_in_a_file_open_side_by_side() {
    let mut heap = Model::clone(&stored().model);
    heap.states.iter_mut().for_each(|state| state.position.as_mut().unwrap().y = 0.0);
    let mut history = History::default();
    history.apply(Edit::Open(Document::new(heap))).unwrap();
    assert_apart(model(&history));
}

#[test]
fn a_blocked_event_lasts_until_the_automaton_gets_an_arrow_for_it() {
    let mut history = History::new(stored());
    let block = |events: &[&str]| Edit::SetBlocked {
        component: 1,
        events: events.iter().map(|&it| it.into()).collect(),
    };
    assert_eq!(history.apply(block(&["a"])), Err(Refusal::NotBlocked("a".into())));
    history.apply(block(&["b", "c"])).unwrap();
    history.apply(Edit::DeleteEvent(0)).unwrap();
    assert!(text::write(model(&history)).contains("\nblocked: c\n"));
    history
        .apply(Edit::Relabel { arrow: Arrow { from: 2, to: 2 }, events: vec!["c".into()] })
        .unwrap();
    assert!(model(&history).components[1].blocked.is_empty());
}

#[test]
fn copied_states_go_into_the_selected_automaton_and_copied_automata_stay_apart() {
    let mut history = History::new(stored());
    let paste = |history: &mut History, selection: &Selection| {
        let subautomaton = Rc::new(subautomaton(model(history), selection));
        history.apply(Edit::Paste { subautomaton, shift: Point::new(400.0, 600.0) }).unwrap();
    };
    history.select(Selection::of_component(2));
    paste(&mut history, &Selection::of_component(0));
    assert_eq!(model(&history).states_by_component()[2], [3, 4, 5, 6]);
    paste(&mut history, &Selection::of_states([0, 2]));
    let roles: Vec<_> = model(&history).components[3..].iter().map(|it| it.role).collect();
    assert_eq!(roles, [Role::Plant, Role::Specification]);
    assert_apart(model(&history));
}

#[test]
fn retyping_the_text_keeps_the_places_of_namesakes_and_of_a_renamed_automaton() {
    let drawn = stored().model;
    let typed = text::read(&text::write(&drawn).replace("Rule", "Rul")).unwrap();
    let mut expected = Model::clone(&drawn);
    expected.components[1].name = "Rul".into();
    assert_eq!(text::merge(typed, &drawn, &drawn), expected);
}
