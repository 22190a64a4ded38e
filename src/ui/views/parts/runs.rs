//! Strings of events, each of which can be shown on the plant.

use yew::prelude::*;

use super::Spotlight;
use crate::solve::Run;
use crate::ui::answers::use_analysis;
use crate::ui::views::use_plant_state;

/// Strings after the first wait behind a button once there are so many characters.
const ROOM: usize = 36;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub runs: Vec<Run>,
}

#[component]
pub fn RunList(Props { runs }: &Props) -> Html {
    let analysis = use_analysis();
    let chosen = use_plant_state(|| None);
    let shows_all = use_plant_state(|| false);
    let mut length = 0;
    let fitting = runs.iter().take_while(|run| {
        length += analysis.words().string(&run.events()).chars().count();
        *shows_all || length <= ROOM
    });
    let shown = fitting.count().max(1);
    let button = |(index, run): (usize, &Run)| {
        let is_chosen = *chosen == Some(index);
        let (choose, forget) = (chosen.setter(), chosen.setter());
        let text =
            if run.steps.is_empty() { "ε".into() } else { analysis.words().string(&run.events()) };
        html! {
            <button
                class="small string"
                title={analysis.words().run(run).to_string()}
                aria-pressed={is_chosen.to_string()}
                onclick={move |_| choose.set((!is_chosen).then_some(index))}
                onblur={move |_| if is_chosen { forget.set(None) }}
            >
                { text }
            </button>
        }
    };
    html! {
        <>
            { for runs.iter().take(shown).enumerate().map(button) }
            if shown < runs.len() {
                <button class="quiet small" title="Show more strings" onclick={move |_| shows_all.set(true)}>{ format!("+{}", runs.len() - shown) }</button>
            }
            if let Some(run) = chosen.and_then(|index| runs.get(index)) {
                <Spotlight at={run.end()} run={run.steps.clone()} />
            }
        </>
    }
}
