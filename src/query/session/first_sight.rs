//! What the figures show with no click, on the examples and on the recorded plants.

use super::diagram::{Diagram, Painter, Place, Reason};
use super::observer::{Cell, ObserverSize};
use super::tests::ask;
use super::*;
use crate::draw::{Cut, Excerpt, Export, Graph, PartialGraph, Tone, Viewport, glyphs};
use crate::model::{Model, Point};
use crate::query::{Constraints, Words};
use crate::solve::paper::{Alibis, Bipartite};
use crate::solve::{Cost, Direction};

/// The figure's pane in a window of 1280 by 720 pixels.
const PANE: Point = Point::new(659.0, 440.0);
const DOZEN: usize = 12;

/// A system is given as its composition.
fn model(json: &str) -> Model {
    let model = crate::format::json::read(json).unwrap().0;
    let composed = |it| crate::model::compose(it, crate::model::Extent::Whole, &Limits::default());
    if model.is_system() { composed(&model).unwrap().model } else { model }
}

/// The examples, and every `stride`-th recorded plant. `FIRST_SIGHT_GOAL` replaces their goals.
fn plants(stride: usize) -> Vec<Model> {
    let cases = include_str!("../../../tests/data/cases.jsonl").lines().step_by(stride);
    let recorded =
        |line| serde_json::from_str::<serde_json::Value>(line).unwrap()["model"].to_string();
    let examples = crate::gallery::examples().iter().map(|example| model(example.file));
    let mut plants: Vec<_> = examples.chain(cases.map(|line| model(&recorded(line)))).collect();
    if let Ok(goal) = std::env::var("FIRST_SIGHT_GOAL") {
        plants.iter_mut().for_each(|plant| plant.goal = Some(goal.parse().unwrap()));
    }
    plants
}

fn session(model: &Model) -> Session {
    Session::new(Problem::new(model.clone()).unwrap())
}

fn bts(session: &mut Session, opening: Option<(Vec<(usize, EventSet)>, usize)>) -> Diagram {
    ask(session, BuildBts { constraints: Constraints::default(), alibis: false, opening })
}

fn result(model: &Model, diagram: &Diagram) -> PartialGraph {
    let (words, steps) = (Words::phrases(model), diagram.steps());
    Painter { words, diagram, steps: &steps, now: steps.len() - 1, pairs: false }.graph().0
}

/// All that is wrong with a figure's first sight.
fn faults(name: &str, source: &PartialGraph, has_revealing: bool) -> Vec<String> {
    let excerpt = source.cut(&Cut::Fit(PANE));
    let graph = excerpt.graph(source).unwrap();
    if let Ok(folder) = std::env::var("FIRST_SIGHT_FOLDER") {
        let svg = Export::Svg.write(&graph, &excerpt.picture, name);
        std::fs::write(format!("{folder}/{name}.svg"), svg).unwrap();
    }
    let mut faults = excerpt.picture.collisions(&graph);
    let mut note = |is_so: bool, what: &str| faults.extend(is_so.then(|| what.to_owned()));
    let least = if source.is_complete() { DOZEN.min(source.keys.len()) } else { DOZEN };
    note(graph.nodes.len() < least, "too few nodes");
    let shows_revealing = graph.nodes.iter().any(|node| node.tone == Tone::Revealing);
    note(shows_revealing != has_revealing, "a revealing node is missing");
    note(
        Viewport::fit(excerpt.picture.bounds(), PANE).scale * smallest_text(&graph, &excerpt)
            < 11.0,
        "small text",
    );
    note(corners_cover_labels(&graph, &excerpt), "a mark on a corner covers a label");
    faults.into_iter().map(|fault| format!("{name}: {fault}")).collect()
}

fn smallest_text(graph: &Graph, excerpt: &Excerpt) -> f64 {
    let all = glyphs::of_picture(graph, &excerpt.picture).into_iter().flat_map(|(_, it)| it);
    let size = |glyph: glyphs::Glyph| match glyph.form {
        glyphs::Form::Text { size, .. } => Some(size),
        _ => None,
    };
    all.filter_map(size).fold(f64::INFINITY, f64::min)
}

fn corners_cover_labels(graph: &Graph, Excerpt { picture, .. }: &Excerpt) -> bool {
    let glyphs =
        graph.nodes.iter().zip(&picture.nodes).flat_map(|(n, at)| glyphs::of_node(n, at, None));
    glyphs.into_iter().any(|mark| match mark.form {
        glyphs::Form::Box { outline, .. } => {
            picture.edges.iter().any(|edge| edge.label.intersects(outline.rect().grown(-2.0)))
        }
        _ => false,
    })
}

fn all_faults(plants: &[Model]) -> Vec<String> {
    let mut found = Vec::new();
    for (index, model) in plants.iter().enumerate() {
        let mut session = session(model);
        let Problem { plant, goal, .. } = session.solver.problem.clone();
        let game = Bipartite::<Alibis>::total(&plant, &goal, &Limits::default()).unwrap();
        let source = result(model, &bts(&mut session, None));
        found.extend(faults(&format!("bts-{index:03}"), &source, game.revealing_count() > 0));
        for (name, direction) in [("observer", Direction::Forward), ("reverse", Direction::Reverse)]
        {
            let diagram = ask(&mut session, BuildObserver { direction, opened: Vec::new() });
            let whole = session.solver.observer(direction, &Limits::default()).unwrap();
            let has_revealing = (0..whole.len() as u32).any(|id| whole.is_revealing(id));
            let (source, _) = diagram.graph(Words::phrases(model), None);
            found.extend(faults(&format!("{name}-{index:03}"), &source, has_revealing));
        }
    }
    found
}

#[test]
fn figures_open_on_a_dozen_clear_nodes_with_a_revealing_one() {
    assert_eq!(all_faults(&plants(38)), [""; 0]);
}

/// `FIRST_SIGHT_FOLDER` gets each figure as SVG.
#[test]
#[ignore = "it draws a thousand figures"]
fn so_do_those_of_all_the_recorded_plants() {
    assert_eq!(all_faults(&plants(1)), [""; 0]);
}

#[test]
fn a_large_bts_keeps_its_numbers_as_it_opens_and_says_why_states_lose() {
    let model = model(crate::gallery::example("museum").unwrap().file);
    let before = bts(&mut session(&model), None);
    let closed = before.y.iter().position(|state| state.decisions.is_empty()).unwrap();
    // A new session, as after the worker has been stopped.
    let after = bts(&mut session(&model), Some((before.taken.clone(), closed)));
    assert!(before.places().all(|it| before.information(it) == after.information(it)));
    assert_eq!(after.y[closed].decisions.len(), before.y[closed].more.min(6));
    for place in after.places() {
        assert_eq!(after.reason(place).is_some(), after.wins(place) == Some(false));
        if let Some(Reason::Observation(_, y)) = after.reason(place) {
            assert_eq!(after.values.y[y], Some(Cost::Infinite));
        }
    }
    let fork = after.fork().unwrap();
    let wins = [fork.better, fork.worse].map(|z| after.wins(Place::Z(z)));
    assert_eq!(wins, [Some(true), Some(false)]);
}

#[test]
fn under_demands_each_state_that_loses_has_a_reason() {
    let mut breaches = 0;
    for mut model in plants(7) {
        model.goal = None;
        (model.require.live, model.require.nonblocking) = (true, true);
        model.states.iter_mut().step_by(2).for_each(|state| state.marked = true);
        let mut session = session(&model);
        let diagram = bts(&mut session, None);
        assert_eq!(diagram.values.y[0], Some(ask(&mut session, Solve).optimum), "{}", model.name);
        for place in diagram.places() {
            let loses = diagram.reason(place).is_some_and(|reason| reason != Reason::Unreachable);
            assert_eq!(diagram.wins(place), Some(!loses), "{place} of {}", model.name);
            breaches += usize::from(diagram.breach(place).is_some());
        }
    }
    assert!(breaches > 0);
}

#[test]
fn each_cell_of_the_two_way_table_is_the_delayed_estimate_of_its_observation() {
    for model in plants(19) {
        let mut session = session(&model);
        let table = ask(&mut session, BuildTwoWayTable { least: [1000; 2] });
        assert!(matches!(table.rows.size, ObserverSize::Exactly { .. }));
        let (plant, words) = (&session.solver.problem.plant, Words::phrases(&model));
        let goal = crate::solve::Goal::default();
        let mut reveals = false;
        for row in 0..table.rows.states.len() {
            for column in 0..table.columns.states.len() {
                let (cell, before) = (Cell { row, column }, table.rows.observation(row));
                let observation = [before.clone(), table.columns.observation(column)].concat();
                let decisions = vec![plant.controllable().clone(); observation.len() + 1];
                let play = crate::solve::Play { decisions, observation };
                let estimates = play.delayed_estimates(plant, &goal, play.observation.len());
                assert_eq!(table.estimate(cell), estimates[before.len()], "{}", model.name);
                reveals |= table.is_revealing(words, cell);
            }
        }
        let found = table.revealing.found().is_some_and(|cell| table.is_revealing(words, cell));
        assert_eq!(found, reveals, "{}", model.name);
    }
}
