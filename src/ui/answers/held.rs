//! Keeps a view mounted while the answer to an edit is on its way, so that it does not blink.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::{Analysis, Headline, use_analysis, use_headline};
use crate::model::Model;
use crate::ui::store::{Subject, use_subject};

/// After this, an earlier answer could be taken for the current one, and progress should show.
const MOST_MILLISECONDS: u32 = 300;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// Whether the children lack an answer that is to come.
    pub is_waiting: bool,
    #[prop_or(MOST_MILLISECONDS)]
    pub milliseconds: u32,
    pub children: Html,
}

/// Children, with the plant whose states and events their numbers stand for.
#[derive(Clone)]
struct Shown {
    analysis: Analysis,
    headline: Headline,
    children: Html,
}

/// While it waits, it goes on showing the children that it had for the plant before, with that plant.
#[component]
pub fn Held(&Props { is_waiting, milliseconds, ref children }: &Props) -> Html {
    let (analysis, headline, outer) = (use_analysis(), use_headline(), use_subject());
    let (last, update) = (use_mut_ref(|| None::<Shown>), use_force_update());
    let now = Shown { analysis: analysis.clone(), headline, children: children.clone() };
    let is_held =
        is_waiting && last.borrow().as_ref().is_some_and(|it| it.analysis.drawn != analysis.drawn);
    if !is_held {
        last.replace((!is_waiting).then(|| now.clone()));
    }
    let shown = last.borrow().clone().unwrap_or(now);
    use_effect_with(is_held, move |&is_held| {
        let give_up = move || {
            last.take();
            update.force_update();
        };
        let timer = is_held.then(|| Timeout::new(milliseconds, give_up));
        move || drop(timer)
    });
    let is_renumbered = outer.is_some_and(|it| it.is_renumbered)
        || is_held && !has_same_numbers(&shown.analysis.drawn, &analysis.drawn);
    let subject = Subject { plant: shown.analysis.drawn.clone(), is_renumbered };
    html! {
        <ContextProvider<Analysis> context={shown.analysis}>
            <ContextProvider<Headline> context={shown.headline}>
                <ContextProvider<Subject> context={subject}>{ shown.children }</ContextProvider<Subject>>
            </ContextProvider<Headline>>
        </ContextProvider<Analysis>>
    }
}

/// Any edit may renumber a composition.
fn has_same_numbers(one: &Model, other: &Model) -> bool {
    let sizes = |model: &Model| (model.is_system(), model.states.len(), model.events.len());
    !one.is_system()
        && sizes(one) == sizes(other)
        && one
            .transitions
            .iter()
            .map(|it| it.step())
            .eq(other.transitions.iter().map(|it| it.step()))
}
