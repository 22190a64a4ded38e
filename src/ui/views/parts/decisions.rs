//! The decisions at one point of the game: look at any, and take any that wins.

use yew::prelude::*;

use super::lattice::Lattice;
use super::{PlayLine, Spotlight, Term};
use crate::document::Edit;
use crate::draw::phrase;
use crate::plant::EventSet;
use crate::query::session::{Choice, Choices, CounterPlay, Decisions, Path};
use crate::solve::Cost;
use crate::ui::answers::{awaited, use_analysis, use_answer};
use crate::ui::store::{Shared, use_actions, use_solver_input};
use crate::ui::views::use_plant_state;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub path: Path,
    /// The chosen supervisor's decision here.
    #[prop_or_default]
    pub current: Option<EventSet>,
    /// What to point at on the plant until a decision is selected.
    #[prop_or_default]
    pub children: Html,
    /// What to point at while `current` is selected, in place of its own estimate.
    #[prop_or_default]
    pub current_highlight: Option<Html>,
}

#[component]
pub fn DecisionPanel(Props { path, current, children, current_highlight }: &Props) -> Html {
    let keep = use_solver_input().constraints.keep.clone();
    let asked =
        use_answer(Some(Decisions { path: path.clone(), keep, including: current.clone() }));
    let selection = use_plant_state(|| None::<(Path, EventSet)>);
    let selected =
        selection.as_ref().filter(|selection| selection.0 == *path).map(|selection| &selection.1);
    let on_select = {
        let (selection, path) = (selection.setter(), path.clone());
        Callback::from(move |decision| selection.set(Some((path.clone(), decision))))
    };
    let shown = selected.or(current.as_ref());
    let highlight = current_highlight.clone().filter(|_| shown == current.as_ref());
    let has_highlight = highlight.is_some();
    let panel = awaited(&asked, |found| {
        let choice = found
            .choices
            .iter()
            .find(|choice| asked.is_fresh && Some(&choice.decision) == shown)
            .cloned();
        html! {
            <>
                <Lattice choices={found.choices.clone()} selected={shown.cloned()} {on_select} />
                if let Some(choice) = choice {
                    <Appraisal path={path.clone()} is_current={shown == current.as_ref()} {has_highlight} {choice} found={found.clone()} />
                } else {
                    <p class="muted">{ "★ " }{ Term::Maximal.html("maximal") }{ ", ✓ " }{ Term::Winning.html("wins") }{ ", ✕ loses. Select a " }{ Term::Decision.html("decision") }{ ": the events to enable." }</p>
                    { children.clone() }
                }
                if !found.complete {
                    <p class="muted">{ "There are more decisions than fit here. These are maximal ones, and those one event away." }</p>
                }
            </>
        }
    });
    html! { <>{ panel }{ highlight }</> }
}

#[derive(PartialEq, Properties)]
struct AppraisalProps {
    path: Path,
    choice: Choice,
    found: Shared<Choices>,
    is_current: bool,
    /// Whether the plant is marked already.
    has_highlight: bool,
}

#[component]
fn Appraisal(
    AppraisalProps { path, choice, found, is_current, has_highlight }: &AppraisalProps,
) -> Html {
    let (analysis, actions, constraints) =
        (use_analysis(), use_actions(), use_solver_input().constraints);
    let is_beaten = !choice.wins && !choice.breaks_constraint;
    let question = CounterPlay {
        path: path.clone(),
        keep: constraints.keep.clone(),
        decision: choice.decision.clone(),
    };
    let counter_play = use_answer(is_beaten.then_some(question));
    let name = analysis.words().decision(&choice.decision);
    if is_beaten {
        let optimum = found.optimum;
        let why = match found.spent.plus(choice.value) {
            Cost::Infinite => phrase!("{} loses. ", name),
            total => {
                phrase!("{} lets the cost reach {total}, above the optimum of {optimum}. ", name)
            }
        };
        return match counter_play.fresh() {
            Some(trace) => {
                html! { <p><b>{ why }</b><PlayLine trace={trace.clone()} from={path.len()} /></p> }
            }
            None => awaited(&counter_play, |_| html! { <p><b>{ why }</b></p> }),
        };
    }
    let verdict = match choice {
        Choice { breaks_constraint: true, .. } => "forbids a string that is to be kept.",
        Choice { maximal: true, .. } => {
            "wins, and no other event that can occur here can be enabled as well."
        }
        _ => "wins, but so does a larger decision.",
    };
    let taken = constraints.taking(&analysis.model, path, &choice.decision);
    html! {
        <p>
            <b>{ name }</b>{ format!(" {verdict} ") }
            if *is_current {
                { "The supervisor takes it." }
            } else if choice.wins && found.on_course {
                <button class="small primary" onclick={move |_| actions.dispatch(Edit::SetConstraints(taken.clone()))}>{ "Take this decision" }</button>
            } else if choice.wins {
                { "But only a losing decision leads here." }
            }
            if !has_highlight {
                <Spotlight estimate={choice.estimate.clone()} disabled={found.active_controllable.difference(&choice.decision)} />
            }
        </p>
    }
}
