//! The BTS view: the paper's graph, or the alibi game in its place.

mod iteration;
mod key;
mod narration;

use std::rc::Rc;

use yew::prelude::*;

use super::parts::{DecisionPanel, PlayLine, Spotlight, Stepper, segments, setting};
use super::{use_choice, use_plant_state};
use crate::draw::Key;
use crate::query::Constraints;
use crate::query::session::diagram::{BuildBts, Diagram, Painter, Place, Step, resumed};
use crate::query::session::{CounterPlay, Size, Sizes};
use crate::solve::Cost;
use crate::solve::paper::InformationState;
use crate::ui::answers::{awaited, use_analysis, use_answer};
use crate::ui::figure::PartialFigure;
use crate::ui::store::{Shared, use_solver_input};
use narration::Narrator;

#[component]
pub fn BtsView() -> Html {
    let alibis = use_choice("alibis", false);
    let explorer = html! { <Explorer key={alibis.to_string()} alibis={*alibis} on_switch={setting(&alibis)} /> };
    html! { <>{ for [explorer] }</> }
}

#[derive(PartialEq, Properties)]
struct ExplorerProps {
    /// Whether the user has asked for the alibi game.
    alibis: bool,
    on_switch: Callback<bool>,
}

#[component]
fn Explorer(ExplorerProps { alibis, on_switch }: &ExplorerProps) -> Html {
    let opening = use_plant_state(|| (*alibis, None));
    let constraints = Constraints::clone(&use_solver_input().constraints);
    let asked =
        use_answer(Some(BuildBts { constraints, alibis: opening.0, opening: opening.1.clone() }));
    // Asked second, since the figure does not wait for it.
    let sizes = use_answer(asked.answer.is_some().then_some(Sizes)).fresh().copied();
    let is_strong = use_analysis().goal().is_strong();
    awaited(&asked, |diagram| {
        let on_open = {
            let diagram = diagram.clone();
            Callback::from(move |key| {
                if let Place::Y(y) = Place::of_key(key) {
                    opening.set((diagram.is_alibi_game(), Some((diagram.taken.clone(), y))));
                }
            })
        };
        let is_forced = diagram.is_alibi_game() && (is_strong || !alibis);
        let switch = if is_forced {
            html! { <b>{ "Alibi game" }</b> }
        } else {
            switch(*alibis, sizes, on_switch)
        };
        let size = sizes.map(|sizes| sizes[usize::from(diagram.is_alibi_game())]);
        html! { <Presentation diagram={diagram.clone()} {size} {is_forced} {switch} {on_open} /> }
    })
}

/// Chooses between the two graphs. Each button's title has its graph's size.
fn switch(alibis: bool, sizes: Option<[Size; 2]>, on_switch: &Callback<bool>) -> Html {
    let option = |alibis: bool, name: &str| {
        let size = match sizes.map(|sizes| sizes[usize::from(alibis)]) {
            Some(Size::Exactly { y, z }) => format!(": {y} Y, {z} Z"),
            Some(Size::AtLeast(count)) => format!(": {count} states or more"),
            None => String::new(),
        };
        let title = format!("{name}{size}");
        (alibis, html! { <span {title}>{ name }<span class="graph-size">{ size }</span></span> })
    };
    segments("Graph", [option(false, "Paper's BTS"), option(true, "Alibi game")], alibis, on_switch)
}

#[derive(PartialEq, Properties)]
struct PresentationProps {
    diagram: Shared<Diagram>,
    size: Option<Size>,
    /// Whether it is the alibi game because the paper's BTS cannot be had.
    is_forced: bool,
    switch: Html,
    /// Asks for more decisions of a Y-state, in a diagram that is not whole.
    on_open: Callback<Key>,
}

#[component]
fn Presentation(props: &PresentationProps) -> Html {
    let PresentationProps { diagram, size, is_forced, switch, on_open } = props;
    let (analysis, alibis) = (use_analysis(), diagram.is_alibi_game());
    let pairs = use_choice("pairs", false);
    let stepped = use_choice(if alibis { "alibi step" } else { "step" }, (0, Step::Supervisor));
    let selected = use_plant_state(|| None::<Key>);
    let steps = use_memo(diagram.clone(), |diagram| diagram.steps());
    let now = resumed(&steps, *stepped);
    let painted = use_memo((diagram.clone(), now, *pairs), |_| {
        let painter =
            Painter { words: analysis.words(), diagram, steps: &steps, now, pairs: *pairs };
        let (graph, follow) = painter.graph();
        (Rc::new(graph), follow)
    });
    let on_step = {
        let (stepped, selected, steps) = (stepped.setter(), selected.setter(), steps.clone());
        Callback::from(move |index: usize| {
            stepped.set((index, steps.get(index).copied().unwrap_or(Step::Supervisor)));
            selected.set(None);
        })
    };
    let (graph, follow) = (painted.0.clone(), painted.1.clone());
    let place = selected.filter(|&key| graph.node(key).is_some()).map(Place::of_key);
    let (step, narrator) =
        (steps[now], Narrator { analysis: &analysis, diagram, size: *size, is_forced: *is_forced });
    let (label, file_name) =
        if alibis { ("Alibi game", "alibi-game") } else { ("Bipartite transition system", "bts") };
    let total = size.and_then(Size::exactly).filter(|_| !diagram.is_whole());
    html! {
        <>
            <div class="view-bar figure-bar">
                if diagram.is_whole() {
                    <Stepper step={now} last={steps.len() - 1} on_step={on_step.clone()} milliseconds=1600 />
                    { stages(&steps, now, &on_step) }
                }
                { switch.clone() }
            </div>
            <PartialFigure
                {graph} {label} {file_name} {total} {follow} {on_open}
                selected={place.map(Place::key)} marked={step.target().map(Place::key)} on_select={setting(&selected)}
            >
                { key::small_print(&analysis, diagram, &pairs) }
            </PartialFigure>
            { key::legend(&analysis, diagram, step) }
            { iteration::table(diagram, &steps[..=now], place) }
            <div class={classes!("view-strip", "figure-strip", place.map(|_| "open"))} tabindex="0" role="group" aria-label="Explanation" aria-live="polite">
                if let Some(place) = place {
                    { narrator.state(place, step) }
                    { details(diagram, place, step) }
                } else {
                    <p>{ narrator.step(&steps[..=now]) }</p>
                    { step.target().map(|place| spotlight(diagram, place)) }
                }
            </div>
        </>
    }
}

/// Buttons that jump to the main steps. The one pressed is the last that has been reached.
fn stages(steps: &[Step], now: usize, on_step: &Callback<usize>) -> Html {
    let name = |(index, step): (usize, &Step)| {
        let (name, title) = match step {
            Step::Start => ("Grow", "Build it a step at a time"),
            Step::Total => ("Whole", "All that the first Y-state reaches; the paper’s T total"),
            Step::Prune(0) => {
                ("Prune", "Drop the states that are revealing or break a demand; the paper’s T₀")
            }
            Step::Trim => ("Pruned", "What is left when pruning ends; the paper’s T*"),
            Step::Iterate(0) => ("Iterate", "Value iteration, round by round"),
            Step::Values => ("Values", "The values in the limit"),
            Step::Supervisor => ("Result", "With the chosen supervisor"),
            _ => return None,
        };
        Some((index, html! { <span {title}>{ name }</span> }))
    };
    let stages: Vec<_> = steps.iter().enumerate().filter_map(name).collect();
    let reached = stages.iter().map(|stage| stage.0).rfind(|&index| index <= now).unwrap_or(0);
    segments("Stage", stages, reached, on_step)
}

fn spotlight(diagram: &Diagram, place: Place) -> Html {
    let estimate = diagram.information(place).estimate().clone();
    match place {
        Place::Y(_) => html! { <Spotlight {estimate} /> },
        Place::Z(z) => html! { <Spotlight {estimate} disabled={diagram.z[z].disabled.clone()} /> },
    }
}

fn details(diagram: &Diagram, place: Place, step: Step) -> Html {
    let children = spotlight(diagram, place);
    match place {
        Place::Y(y) => {
            let chosen = diagram.chosen.iter().find(|edge| edge.0 == y);
            let current = chosen.map(|&(_, z)| diagram.z[z].decision.clone());
            html! { <DecisionPanel path={diagram.path(y)} {current}>{ children }</DecisionPanel> }
        }
        Place::Z(z)
            if diagram.tells_winners(step)
                && diagram.wins(place) == Some(false)
                && !diagram.is_revealing(place)
                && diagram.breach(place).is_none() =>
        {
            let (path, decision) =
                (diagram.path(diagram.decider(z)), diagram.z[z].decision.clone());
            html! { <LosingPlay question={CounterPlay { path, keep: Vec::new(), decision }}>{ children }</LosingPlay> }
        }
        Place::Z(_) => children,
    }
}

#[derive(PartialEq, Properties)]
struct LosingProps {
    question: CounterPlay,
    /// What to point at on the plant until the play is known.
    children: Html,
}

/// How the plant wins from a Z-state, which the figure may not reach far enough to show.
#[component]
fn LosingPlay(LosingProps { question, children }: &LosingProps) -> Html {
    match use_answer(Some(question.clone())).fresh().filter(|it| it.total() != Cost::ZERO) {
        Some(trace) => {
            html! { <p><PlayLine trace={trace.clone()} from={question.path.len()} /></p> }
        }
        None => children.clone(),
    }
}
