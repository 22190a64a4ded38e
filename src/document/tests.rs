use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::model::{Event, EventFlag, Point, State, StateFlag, Transition};
use crate::query::{PickedDecision, SupervisorState, SupervisorTable};
use crate::solve::Demands;

/// A seeded, quick configuration.
pub fn config() -> ProptestConfig {
    ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() }
}

pub fn awkward_name() -> impl Strategy<Value = String> {
    r#"(secret|\\u\{41\}|[ab01é状"'\\,:#<& \t\n\u{a0}\u{2028}]){1,4}"#
}

pub fn any_demands() -> impl Strategy<Value = Demands> {
    any::<[bool; 2]>().prop_map(|[live, nonblocking]| Demands { live, nonblocking })
}

/// A small model with awkward names, positions and bends.
pub fn any_model() -> impl Strategy<Value = Model> {
    let named = || {
        let items = prop::collection::btree_map(awkward_name(), any::<[bool; 4]>(), 1..6);
        items.prop_map(Vec::from_iter).prop_shuffle()
    };
    let triples = prop::collection::vec([0usize..6, 0..6, 0..6], 0..10);
    (awkward_name(), named(), named(), triples, any_demands()).prop_map(
        |(name, states, events, triples, require)| {
            let mut model =
                Model { name, goal: "linear:3".parse().ok(), require, ..Model::default() };
            for (index, (name, [initial, secret, marked, forbidden])) in
                states.into_iter().enumerate()
            {
                let position = Some(at(index as f64 * 90.5));
                model.states.push(State {
                    name,
                    initial,
                    secret,
                    marked,
                    forbidden,
                    position,
                    component: 0,
                });
            }
            for (name, [observable, controllable, ..]) in events {
                model.events.push(Event { name, observable, controllable });
            }
            for [from, event, to] in triples {
                let (from, to) = (from % model.states.len(), to % model.states.len());
                let bend = (from < to).then_some(-12.5);
                let transition = Transition { from, event: event % model.events.len(), to, bend };
                if !model.transitions.contains(&transition) {
                    model.transitions.push(transition);
                }
            }
            model
        },
    )
}

/// What the files in `tests/fixtures/v1` hold. They stand for saved work, and must never change.
pub fn version_1() -> Document {
    let lines = "initial: q_0\nsecret: 状\nmarked: 状\nhidden: a\nuncontrollable: \\sigma\n\
                 q_0 a 状\n状 \\sigma q_0";
    let (name, goal) = ("Version 1".into(), "linear:3".parse().ok());
    let mut model = Model { name, goal, ..text::read(lines).unwrap() };
    (model.states[0].position, model.states[1].position) = (Some(at(0.0)), Some(at(120.5)));
    model.transitions[0].bend = Some(30.0);
    let state = SupervisorState { enable: vec!["a".into()], next: [("\\sigma".into(), 0)].into() };
    let own = Some(SupervisorTable { initial: 0, states: vec![state] });
    let constraints =
        Constraints { picks: vec![PickedDecision::default()], keep: vec![vec!["a".into()]], own };
    Document { model: model.into(), constraints, view: View::Supervisor }
}

#[test]
fn a_version_1_file_opens() {
    let read = crate::format::json::read(include_str!("../../tests/fixtures/v1/model.json"));
    assert_eq!(read.unwrap(), (Model::clone(&version_1().model), vec![]));
}

/// What the files in `tests/fixtures/v2` hold. They too must never change.
pub fn version_2() -> Document {
    let mut document = version_1();
    let model = Rc::make_mut(&mut document.model);
    (model.name, model.goal) = ("Version 2".into(), "strong:1".parse().ok());
    model.require = Demands { live: true, nonblocking: true };
    let position = Some(at(240.0));
    model.states.push(State { forbidden: true, position, ..State::new("jam") });
    model.transitions.push(Transition::new(1, 0, 2));
    document
}

#[test]
fn a_version_2_file_opens() {
    let read = crate::format::json::read(include_str!("../../tests/fixtures/v2/model.json"));
    assert_eq!(read.unwrap(), (Model::clone(&version_2().model), vec![]));
}

const FIRST: Arrow = Arrow { from: 0, to: 1 };

fn at(x: f64) -> Point {
    Point { x, y: 0.0 }
}

/// `0 a 1`, made in one step.
fn one_arrow() -> History {
    let mut history = History::default();
    history.apply(Edit::AddArrow { from: End::New(at(0.0)), to: End::New(at(90.0)) }).unwrap();
    history
}

fn relabel(arrow: Arrow, events: &[&str]) -> Edit {
    Edit::Relabel { arrow, events: events.iter().map(|&event| event.into()).collect() }
}

fn lines(history: &History) -> Vec<String> {
    let Model { states, events, transitions, .. } = &*history.document().model;
    (transitions.iter())
        .map(|t| format!("{} {} {}", states[t.from].name, events[t.event].name, states[t.to].name))
        .collect()
}

fn steps(mut history: History) -> usize {
    std::iter::from_fn(|| history.can_undo().then(|| history.undo())).count()
}

#[test]
fn a_new_state_continues_the_series() {
    let mut history = one_arrow();
    history.apply(Edit::RenameState { state: 1, name: "q_9".into() }).unwrap();
    history.apply(Edit::AddState(at(200.0))).unwrap();
    assert_eq!(history.document().model.states[2].name, "q_10");
}

#[test]
fn a_taken_name_is_refused() {
    let mut history = one_arrow();
    history.apply(relabel(FIRST, &["a", "b"])).unwrap();
    let state = history.apply(Edit::RenameState { state: 0, name: "1".into() });
    let event = history.apply(Edit::RenameEvent { event: 0, name: "b".into() });
    assert_eq!(state, Err(Refusal::StateTaken("1".into())));
    assert_eq!(event, Err(Refusal::EventTaken("b".into())));
    assert_eq!(lines(&history), ["0 a 1", "0 b 1"]);
}

#[test]
fn renaming_an_event_renames_it_in_the_constraints() {
    let mut history = one_arrow();
    let picks = |event: &str| vec![PickedDecision { after: vec![], enable: vec![event.into()] }];
    history
        .apply(Edit::SetConstraints(Constraints { picks: picks("a"), ..Constraints::default() }))
        .unwrap();
    history.apply(Edit::RenameEvent { event: 0, name: "go".into() }).unwrap();
    assert_eq!(history.document().constraints.picks, picks("go"));
}

#[test]
fn an_unused_event_goes_unless_its_flags_were_set() {
    let mut history = one_arrow();
    history.apply(relabel(FIRST, &["x"])).unwrap();
    history
        .apply(Edit::SetEventFlag { events: vec![0], flag: EventFlag::Hidden, on: true })
        .unwrap();
    history.apply(relabel(FIRST, &["y"])).unwrap();
    let names: Vec<_> = history.document().model.events.iter().map(|e| &e.name).collect();
    assert_eq!(names, ["x", "y"]);
}

#[test]
fn a_group_is_one_step_and_undo_restores_the_selection() {
    let mut history = one_arrow();
    history.apply_in_group(Edit::AddState(at(200.0)), "naming").unwrap();
    history.apply_in_group(Edit::RenameState { state: 2, name: "q".into() }, "naming").unwrap();
    history.undo();
    assert_eq!(history.document().model.states.len(), 2);
    assert_eq!(history.selection(), &Selection::of_arrow(FIRST));
}

#[test]
fn a_value_changed_back_and_a_view_leave_no_step() {
    let mut history = one_arrow();
    for on in [true, false] {
        history.apply(Edit::SetFlag { states: vec![1], flag: StateFlag::Secret, on }).unwrap();
    }
    history.apply(Edit::SetView(View::Play)).unwrap();
    assert_eq!(history.document().view, View::Play);
    assert_eq!(steps(history), 1);
}

#[test]
fn only_a_change_of_meaning_gives_a_new_plant() {
    let mut history = one_arrow();
    let plant = history.plant().clone();
    history.apply(Edit::Move(vec![(0, at(-50.0))])).unwrap();
    history.apply(Edit::Bend { arrow: FIRST, bend: Some(20.0) }).unwrap();
    history.undo();
    assert!(Rc::ptr_eq(&plant, history.plant()));
    history.apply(Edit::SetGoal("current".parse().unwrap())).unwrap();
    assert!(!Rc::ptr_eq(&plant, history.plant()));
    let flags = StateFlag::ALL.map(|flag| Edit::SetFlag { states: vec![1], flag, on: true });
    for edit in flags.into_iter().chain([Edit::SetDemands("live".parse().unwrap())]) {
        let plant = history.plant().clone();
        history.apply(edit).unwrap();
        assert!(!Rc::ptr_eq(&plant, history.plant()));
    }
}

#[test]
fn undoing_an_opening_returns_to_the_work_before() {
    let mut history = one_arrow();
    let (before, opening) = (history.document().clone(), history.opening());
    history.apply(Edit::Open(Document { view: View::Bts, ..Document::default() })).unwrap();
    assert!(history.opening() != opening && !history.is_edited());
    history.undo();
    assert_eq!((history.document(), history.opening()), (&before, opening));
}

#[test]
fn a_pasted_subautomaton_has_new_states_and_shared_events() {
    let mut history = one_arrow();
    let subautomaton =
        Rc::new(subautomaton(&history.document().model, &Selection::of_states([0, 1])));
    history.apply(Edit::Paste { subautomaton, shift: at(30.0) }).unwrap();
    assert_eq!(lines(&history), ["0 a 1", "2 a 3"]);
    assert_eq!(history.selection(), &Selection::of_states([2, 3]));
    assert!(!history.document().model.states[2].initial);
}

#[test]
fn reconnecting_onto_an_arrow_joins_it() {
    let mut history = one_arrow();
    let around = Arrow { from: 0, to: 0 };
    history.apply(Edit::AddArrow { from: End::State(0), to: End::State(0) }).unwrap();
    history.apply(relabel(around, &["a", "b"])).unwrap();
    history.apply(Edit::Reconnect { arrow: around, to: FIRST }).unwrap();
    assert_eq!(lines(&history), ["0 a 1", "0 b 1"]);
}

/// Any edit. Indices are small, so that most hit something and some do not.
fn any_edit() -> impl Strategy<Value = Edit> {
    let index = || 0usize..4;
    let name = || "[0-2ab]?";
    let point = || (0.0..300.0).prop_map(at);
    let arrow = move || (index(), index()).prop_map(|(from, to)| Arrow { from, to });
    let end = move || prop_oneof![index().prop_map(End::State), point().prop_map(End::New)];
    let sample = || one_arrow().document().clone();
    let goal = prop::sample::select(vec!["infinite", "current", "linear:3"]);
    let flag = prop::sample::select(StateFlag::ALL.to_vec());
    let keep = |event| {
        Edit::SetConstraints(Constraints { keep: vec![vec![event]], ..Constraints::default() })
    };
    prop_oneof![
        6 => (end(), end()).prop_map(|(from, to)| Edit::AddArrow { from, to }),
        1 => point().prop_map(Edit::AddState),
        1 => Just(Edit::Open(sample())),
        1 => Just(Edit::Rewrite(sample().model)),
        1 => Just(Edit::Arrange(sample().model)),
        1 => point().prop_map(move |shift| Edit::Paste { subautomaton: sample().model, shift }),
        1 => goal.prop_map(|goal| Edit::SetGoal(goal.parse().unwrap())),
        1 => name().prop_map(keep),
        1 => name().prop_map(Edit::SetName),
        1 => (index(), name()).prop_map(|(state, name)| Edit::RenameState { state, name }),
        1 => (index(), name()).prop_map(|(event, name)| Edit::RenameEvent { event, name }),
        3 => (arrow(), prop::collection::vec(name(), 0..3))
            .prop_map(|(arrow, events)| Edit::Relabel { arrow, events }),
        3 => (arrow(), arrow()).prop_map(|(arrow, to)| Edit::Reconnect { arrow, to }),
        1 => (index(), point()).prop_map(|to| Edit::Move(vec![to])),
        1 => (arrow(), prop::option::of(0.0..9.0)).prop_map(|(arrow, bend)| Edit::Bend { arrow, bend }),
        2 => (index(), flag, any::<bool>())
            .prop_map(|(state, flag, on)| Edit::SetFlag { states: vec![state], flag, on }),
        1 => index().prop_map(|state| Edit::Delete(Selection::of_states([state]))),
        1 => arrow().prop_map(|arrow| Edit::Delete(Selection::of_arrow(arrow))),
        1 => index().prop_map(Edit::DeleteEvent),
        2 => (index(), prop::sample::select(EventFlag::ALL.to_vec()), any::<bool>())
            .prop_map(|(event, flag, on)| Edit::SetEventFlag { events: vec![event], flag, on }),
        1 => any_demands().prop_map(Edit::SetDemands),
    ]
}

/// Asserts what [`Model`] promises.
pub fn assert_sound(model: &Model) {
    fn is_unique<T: Ord>(items: impl ExactSizeIterator<Item = T>) -> bool {
        items.len() == items.collect::<std::collections::BTreeSet<_>>().len()
    }
    assert!(is_unique(model.states.iter().map(|state| &state.name)));
    assert!(is_unique(model.events.iter().map(|event| &event.name)));
    assert!(is_unique(model.transitions.iter().map(|t| (t.from, t.event, t.to))));
    assert_eq!((model.state_named(""), model.event_named("")), (None, None));
    for t in &model.transitions {
        assert!(t.from.max(t.to) < model.states.len() && t.event < model.events.len());
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_edits_undone_restore_the_document(
        edits in prop::collection::vec((any_edit(), any::<bool>()), 0..40)
    ) {
        let first = one_arrow().document().clone();
        let mut history = History::new(first.clone());
        let mut seen = vec![first.clone()];
        for (edit, in_group) in edits {
            let made = if in_group { history.apply_in_group(edit, "run") } else { history.apply(edit) };
            if made.is_err() {
                prop_assert_eq!(Some(history.document()), seen.last());
            }
            assert_sound(&history.document().model);
            seen.push(history.document().clone());
        }
        let last = history.document().clone();
        while history.can_undo() {
            history.undo();
            let earlier = seen.iter().rposition(|document| document == history.document());
            seen.truncate(earlier.expect("undo goes back to a document that there was"));
        }
        prop_assert_eq!(history.document(), &first);
        while history.can_redo() {
            history.redo();
        }
        prop_assert_eq!(history.document(), &last);
    }
}
