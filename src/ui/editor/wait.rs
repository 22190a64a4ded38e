//! A large plant that has just been opened is drawn after its verdict, so that the solver has the
//! processor to itself and its answer does not queue behind the drawing.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use crate::document::History;
use crate::ui::answers::{use_analysis, use_headline};
use crate::ui::store::{use_actions, use_history};

/// States and transitions together. A smaller plant is drawn within a few frames.
const LARGE: usize = 200;
const MOST_MILLISECONDS: u32 = 400;

/// What stands in for the drawing while it waits.
#[hook]
pub fn use_wait_for_verdict() -> Option<Html> {
    let (actions, opening) = (use_actions(), use_history(History::opening));
    let is_large = *use_memo(opening, |_| {
        actions.read(|it| it.plant().states.len() + it.plant().transitions.len() > LARGE)
    });
    let ended = use_state_eq(|| None);
    let on_end = use_callback((ended.setter(), opening), |(), (ended, it)| ended.set(Some(*it)));
    (is_large && *ended != Some(opening)).then(|| html! { <Wait {on_end} /> })
}

#[derive(PartialEq, Properties)]
struct Props {
    on_end: Callback<()>,
}

#[component]
fn Wait(Props { on_end }: &Props) -> Html {
    let is_over = use_headline().solved.is_fresh | use_analysis().hint.is_some();
    use_effect_with((on_end.clone(), is_over), |(on_end, is_over)| {
        let (on_end, delay) = (on_end.clone(), if *is_over { 0 } else { MOST_MILLISECONDS });
        let timer = Timeout::new(delay, move || on_end.emit(()));
        move || drop(timer)
    });
    html! { <div class="canvas-frame"><p class="figure-note">{ "Laying out…" }</p></div> }
}
