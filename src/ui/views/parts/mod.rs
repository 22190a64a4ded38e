//! Pieces that several views share.

mod decisions;
mod effect;
mod growth;
mod lattice;
mod runs;
mod signs;
mod spotlight;
mod stepper;
mod term;
mod timeline;
mod trace;

use yew::prelude::*;

pub use decisions::DecisionPanel;
pub use effect::{MomentEffect, effect_highlight};
pub use growth::{growth_bar, strip};
pub use runs::RunList;
pub use signs::signs_in_names;
pub use spotlight::Spotlight;
pub use stepper::Stepper;
pub use term::Term;
pub use timeline::Timeline;
pub use trace::{PlayLine, RunPlayer, TraceView, conclusion, event_arrow};

/// A row of buttons of which one is pressed.
pub fn segments<T: Copy + PartialEq + 'static>(
    label: &'static str,
    options: impl IntoIterator<Item = (T, Html)>,
    current: T,
    on_choose: &Callback<T>,
) -> Html {
    let button = |(value, text): (T, Html)| {
        html! { <button class="small" aria-pressed={(value == current).to_string()} onclick={on_choose.reform(move |_| value)}>{ text }</button> }
    };
    html! { <span class="segments" role="group" aria-label={label}>{ for options.into_iter().map(button) }</span> }
}

/// A callback that sets a piece of state.
pub fn setting<T: 'static>(state: &UseStateHandle<T>) -> Callback<T> {
    let setter = state.setter();
    Callback::from(move |value| setter.set(value))
}
