//! The BTS view: the paper's graph, or the alibi game in its place.

mod iteration;
mod narration;
mod picture;
mod script;

use std::collections::BTreeSet;
use std::rc::Rc;

use yew::prelude::*;

use super::parts::{DecisionPanel, Spotlight, Stepper, Term, segments, setting};
use super::use_choice;
use crate::draw::{Direction, Shape, Tone};
use crate::query::Constraints;
use crate::query::session::{Diagram, Size, Sizes, Structure};
use crate::solve::paper::InformationState;
use crate::ui::answers::{awaited, use_analysis, use_answer};
use crate::ui::figure::{Figure, Legend};
use crate::ui::store::{Shared, use_solver_input};
use narration::{Narrator, symbol};
use picture::{Extent, Painter};
use script::{Place, Step, resumed, script};

#[component]
pub fn BtsView() -> Html {
    let (alibis, pairs) = (use_choice("alibis", false), use_choice("pairs", false));
    let explorer = html! { <Explorer key={alibis.to_string()} alibis={*alibis} pairs={*pairs} /> };
    html! {
        <>
            { for [explorer] }
            <div class="view-bar switches">
                <Switch alibis={*alibis} on_switch={setting(&alibis)} />
                if !*alibis {
                    <label title="Show each past instant as the paper's pairs (state then, state now)">
                        <input type="checkbox" checked={*pairs} onchange={setting(&pairs).reform(move |_| !*pairs)} />{ " pairs" }
                    </label>
                }
            </div>
        </>
    }
}

#[derive(PartialEq, Properties)]
struct SwitchProps {
    alibis: bool,
    on_switch: Callback<bool>,
}

/// Chooses between the two graphs, and gives both sizes.
#[component]
fn Switch(SwitchProps { alibis, on_switch }: &SwitchProps) -> Html {
    let sizes = use_answer(Some(Sizes));
    let option = |alibis: bool, name: &str| {
        let size = match sizes.fresh().map(|sizes| sizes[usize::from(alibis)]) {
            Some(Size::Exactly { y, z }) => format!(": {y} Y, {z} Z"),
            Some(Size::AtLeast(count)) => format!(": {count} states or more"),
            None => String::new(),
        };
        (alibis, format!("{name}{size}").into())
    };
    segments(
        "Graph",
        [option(false, "Paper's BTS"), option(true, "Alibi game")],
        *alibis,
        on_switch,
    )
}

#[derive(PartialEq, Properties)]
struct ExplorerProps {
    alibis: bool,
    pairs: bool,
}

#[component]
fn Explorer(&ExplorerProps { alibis, pairs }: &ExplorerProps) -> Html {
    let opened = use_state_eq(Vec::new);
    let constraints = Constraints::clone(&use_solver_input().constraints);
    let asked = use_answer(Some(Structure { constraints, alibis, opened: Vec::clone(&opened) }));
    let on_open = Callback::from(move |y| opened.set([&opened[..], &[y]].concat()));
    awaited(
        &asked,
        |diagram| html! { <Board diagram={diagram.clone()} {alibis} {pairs} {on_open} /> },
    )
}

#[derive(PartialEq, Properties)]
struct BoardProps {
    diagram: Shared<Diagram>,
    alibis: bool,
    pairs: bool,
    /// Asks for more decisions of a Y-state, in a diagram that is not whole.
    on_open: Callback<usize>,
}

#[component]
fn Board(BoardProps { diagram, alibis, pairs, on_open }: &BoardProps) -> Html {
    let analysis = use_analysis();
    let (stepped, selected, opened) = (
        use_choice(if *alibis { "alibi step" } else { "step" }, (0, Step::Supervisor)),
        use_state_eq(|| None),
        use_state_eq(BTreeSet::new),
    );
    let whole = diagram.pruning.is_some();
    let all_steps =
        use_memo(
            diagram.clone(),
            |diagram| if whole { script(diagram) } else { vec![Step::Supervisor] },
        );
    let steps = &all_steps[..=resumed(&all_steps, *stepped)];
    let step = steps[steps.len() - 1];
    let painted =
        use_memo((diagram.clone(), steps.len(), BTreeSet::clone(&opened), *pairs), |_| {
            let extent = if whole { Extent::Steps(steps) } else { Extent::Opened(&opened) };
            let (graph, places) =
                Painter { analysis: &analysis, diagram, extent, pairs: *pairs }.graph();
            (Rc::new(graph), places)
        });
    let on_step = {
        let (stepped, selected) = (stepped.setter(), selected.setter());
        let all_steps = all_steps.clone();
        Callback::from(move |index: usize| {
            stepped.set((index, all_steps.get(index).copied().unwrap_or(Step::Supervisor)));
            selected.set(None);
        })
    };
    let on_select = {
        let (painted, diagram, selected, opened, on_open) =
            (painted.clone(), diagram.clone(), selected.setter(), opened.clone(), on_open.clone());
        move |node: Option<usize>| {
            let place = node.and_then(|node| painted.1.get(node).copied());
            match place.filter(|_| !whole) {
                Some(Place::Y(y)) if diagram.y[y].decisions.is_empty() => on_open.emit(y),
                Some(Place::Z(z)) => opened.set(opened.iter().copied().chain([z]).collect()),
                _ => {}
            }
            selected.set(place);
        }
    };
    let focus =
        selected.or(step.solver_input()).and_then(|place| painted.1.binary_search(&place).ok());
    // One that grows as it is opened must not turn round on the way.
    let direction = if whole { Direction::Auto } else { Direction::Right };
    let narrator = Narrator { analysis: &analysis, diagram };
    let (label, file_name) =
        if *alibis { ("Alibi game", "alibi-game") } else { ("Bipartite transition system", "bts") };
    html! {
        <>
            if whole {
                <div class="view-bar">
                    <Stepper step={steps.len() - 1} last={all_steps.len() - 1} on_step={on_step.clone()} milliseconds=1600 />
                    { stages(&all_steps, steps.len() - 1, &on_step) }
                </div>
            }
            <Figure graph={painted.0.clone()} {label} {file_name} selected={focus} follow={focus} {direction} {on_select} />
            { iteration::table(diagram, steps, *selected) }
            <div class="view-legend row">
                <Legend plant=false hidden_events={analysis.controls_hidden_events()} shapes={legend(whole, analysis.goal().is_graded())} />
                <span class="muted">{ "small: " }{ small_print(*alibis, *pairs) }{ analysis.goal().rule().horizon().map(|_| " @age") }</span>
            </div>
            <div class="view-strip" tabindex="0" role="group" aria-label="Explanation" aria-live="polite">
                if let Some(place) = *selected {
                    { narrator.state(place, step) }
                    { details(diagram, place, on_open) }
                } else if whole {
                    <p>{ narrator.step(steps) }</p>
                    { step.solver_input().map(|place| spotlight(diagram, place)) }
                } else {
                    <p>{ "This is too large to draw whole, so it opens from the start. Select a state marked … to open it. The alibi game says which states win." }</p>
                }
            </div>
        </>
    }
}

/// Buttons that jump to the main steps. The one pressed is the last that has been reached.
fn stages(steps: &[Step], now: usize, on_step: &Callback<usize>) -> Html {
    let name = |(index, step): (usize, &Step)| {
        let name = match step {
            Step::Start => "Grow".into(),
            Step::Total => symbol("T", "total"),
            Step::Prune(0) => symbol("T", 0),
            Step::Trim => html! { <span class="symbol"><i>{ "T" }</i>{ "*" }</span> },
            Step::Iterate(0) => "Iterate".into(),
            Step::Values => "Values".into(),
            Step::Supervisor => "Result".into(),
            _ => return None,
        };
        Some((index, name))
    };
    let stages: Vec<_> = steps.iter().enumerate().filter_map(name).collect();
    let reached = stages.iter().map(|stage| stage.0).rfind(|&index| index <= now).unwrap_or(0);
    segments("Stage", stages, reached, on_step)
}

fn legend(whole: bool, graded: bool) -> Vec<(Shape, Tone, AttrValue)> {
    let mut shapes = vec![
        (Shape::Square, Tone::Plain, "Y"),
        (Shape::Rounded, Tone::Plain, "Z"),
        (Shape::Rounded, Tone::Revealing, "revealing"),
    ];
    match (whole, graded) {
        (true, true) => shapes.push((Shape::Rounded, Tone::Chosen, "chosen")),
        (true, false) => shapes.extend([
            (Shape::Rounded, Tone::Faded, "pruned"),
            (Shape::Rounded, Tone::Chosen, "chosen"),
        ]),
        (false, true) => shapes.extend([
            (Shape::Rounded, Tone::Winning, "within the optimum"),
            (Shape::Rounded, Tone::Losing, "above it"),
        ]),
        (false, false) => shapes.extend([
            (Shape::Rounded, Tone::Winning, "wins"),
            (Shape::Rounded, Tone::Losing, "loses"),
        ]),
    }
    shapes.into_iter().map(|(shape, tone, name)| (shape, tone, name.into())).collect()
}

/// What the lines under a state's estimate are.
fn small_print(alibis: bool, pairs: bool) -> Html {
    match (alibis, pairs) {
        (true, _) => Term::Alibi.html("alibis"),
        (_, true) => Term::Pairs.html("pairs"),
        _ => Term::DelayedEstimate.html("delayed estimates"),
    }
}

fn spotlight(diagram: &Diagram, place: Place) -> Html {
    match place {
        Place::Y(y) => html! { <Spotlight estimate={diagram.y[y].known.estimate().clone()} /> },
        Place::Z(z) => {
            html! { <Spotlight estimate={diagram.z[z].known.estimate().clone()} disabled={diagram.z[z].disabled.clone()} /> }
        }
    }
}

fn details(diagram: &Diagram, place: Place, on_open: &Callback<usize>) -> Html {
    let Place::Y(y) = place else { return spotlight(diagram, place) };
    let current =
        diagram.chosen.iter().find(|edge| edge.0 == y).map(|&(_, z)| diagram.z[z].decision.clone());
    html! {
        <>
            if diagram.y[y].has_more {
                <p><button class="small" onclick={on_open.reform(move |_| y)}>{ "Draw more of its decisions" }</button></p>
            }
            <DecisionPanel path={diagram.y[y].path.clone()} {current}>{ spotlight(diagram, place) }</DecisionPanel>
        </>
    }
}
