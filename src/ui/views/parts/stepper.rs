//! Step and play controls. The keys that a clicker sends work from anywhere on the page.

use gloo_events::EventListenerPhase::Bubble;
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::ui::dom::{self, use_window_event};
use crate::ui::views::use_plant_state;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub step: usize,
    pub last: usize,
    pub on_step: Callback<usize>,
    /// How long each step is shown while playing.
    pub milliseconds: u32,
}

#[component]
pub fn Stepper(&Props { step, last, ref on_step, milliseconds }: &Props) -> Html {
    let playing = use_plant_state(|| false);
    let go = {
        let (on_step, playing) = (on_step.clone(), playing.setter());
        Callback::from(move |to: usize| {
            playing.set(false);
            on_step.emit(to.min(last));
        })
    };
    use_window_event("keydown", Bubble, {
        let go = go.clone();
        move |event| {
            if let Some(by) = direction(event) {
                event.prevent_default();
                go.emit(step.saturating_add_signed(by));
            }
        }
    });
    use_effect_with((*playing, step, last), {
        let (on_step, playing) = (on_step.clone(), playing.clone());
        move |_| {
            let goes_on = *playing && step < last;
            playing.set(goes_on);
            let timer = goes_on.then(|| Timeout::new(milliseconds, move || on_step.emit(step + 1)));
            move || drop(timer)
        }
    });
    let toggle = {
        let (on_step, playing) = (on_step.clone(), playing.clone());
        Callback::from(move |_| {
            if step == last {
                on_step.emit(0);
            }
            playing.set(!*playing);
        })
    };
    let to = |target: usize| go.reform(move |_| target);
    let (label, icon) = if *playing {
        ("Pause", "M5 3v10M11 3v10")
    } else {
        ("Play the steps", "M4.5 2.5v11l9-5.5z")
    };
    html! {
        <span class="stepper" role="group" aria-label="Steps">
            { button("First step", "M3.5 3v10M12 3L7 8l5 5", step > 0, to(0)) }
            { button("Previous step", "M10.5 3l-5 5l5 5", step > 0, to(step.saturating_sub(1))) }
            { button(label, icon, last > 0, toggle) }
            { button("Next step", "M5.5 3l5 5l-5 5", step < last, to(step + 1)) }
            { button("Last step", "M12.5 3v10M4 3l5 5l-5 5", step < last, to(last)) }
        </span>
    }
}

/// A button that is spent keeps the focus, which a disabled one would drop along with the keys.
fn button(
    label: &'static str,
    icon: &'static str,
    enabled: bool,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! {
        <button class="quiet icon" aria-label={label} title={label} aria-disabled={(!enabled).to_string()} {onclick}>
            <svg class="line-icon" viewBox="0 0 16 16" aria-hidden="true"><path d={icon} /></svg>
        </button>
    }
}

fn direction(event: &Event) -> Option<isize> {
    let key: &KeyboardEvent = event.dyn_ref()?;
    let is_taken =
        event.default_prevented() || dom::is_typing(event) || dom::find("dialog[open]").is_some();
    if is_taken || key.ctrl_key() || key.alt_key() || key.meta_key() {
        return None;
    }
    let in_view = dom::closest(event, ".view").is_some();
    match key.key().as_str() {
        "PageDown" => Some(1),
        "PageUp" => Some(-1),
        "ArrowRight" if in_view => Some(1),
        "ArrowLeft" if in_view => Some(-1),
        _ => None,
    }
}
