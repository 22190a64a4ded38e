//! What stands over and under a figure that can be grown a step at a time.

use yew::prelude::*;

use super::{Stepper, segments};

/// The bar over a construction. Its steps go from 0 to `last`, and `None` is its result.
pub fn growth_bar(
    step: Option<usize>,
    last: Option<usize>,
    on_step: Callback<Option<usize>>,
) -> Html {
    let Some(last) = last else {
        return html! { <div class="view-bar figure-bar observer-bar" /> };
    };
    let stages = [(false, "Grow".into()), (true, "Result".into())];
    let on_stage = on_step.reform(|is_result: bool| (!is_result).then_some(0));
    html! {
        <div class="view-bar figure-bar observer-bar">
            <Stepper
                step={step.unwrap_or(last + 1)} last={last + 1} milliseconds=1600
                on_step={on_step.reform(move |step| (step <= last).then_some(step))}
            />
            { segments("Stage", stages, step.is_none(), &on_stage) }
        </div>
    }
}

pub fn strip(content: Html) -> Html {
    html! {
        <div class="view-strip figure-strip" tabindex="0" role="group" aria-label="Explanation" aria-live="polite">
            <p>{ content }</p>
        </div>
    }
}
