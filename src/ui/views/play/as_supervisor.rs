//! Taking the decisions, while the plant plays its best.

use yew::prelude::*;

use super::{Intruder, retreat};
use crate::draw::{Phrase, phrase};
use crate::plant::EventSet;
use crate::query::session::{Ending, GamePosition, PlayAsSupervisor};
use crate::solve::Cost;
use crate::ui::answers::{Analysis, awaited, use_analysis, use_answer};
use crate::ui::views::parts::setting;
use crate::ui::views::use_plant_state;

#[component]
pub fn AsSupervisor() -> Html {
    let analysis = use_analysis();
    let playing =
        use_plant_state(|| PlayAsSupervisor { taken: Vec::new(), draft: EventSet::default() });
    let asked = use_answer(Some(PlayAsSupervisor::clone(&playing)));
    let (on_change, taken) = (setting(&playing), playing.taken.clone());
    let keep_first = on_change.reform(move |count: usize| PlayAsSupervisor {
        taken: taken[..count].to_vec(),
        draft: EventSet::default(),
    });
    html! {
        <>
            <div class="row">{ retreat(playing.taken.len(), &keep_first) }</div>
            { awaited(&asked, |state| board(&analysis, &playing, state, asked.is_fresh, &on_change)) }
        </>
    }
}

fn board(
    analysis: &Analysis,
    playing: &PlayAsSupervisor,
    state: &GamePosition,
    is_fresh: bool,
    on_change: &Callback<PlayAsSupervisor>,
) -> Html {
    let switch = |event| {
        let toggled = PlayAsSupervisor { draft: playing.draft.toggled(event), ..playing.clone() };
        html! {
            <label>
                <input type="checkbox" checked={playing.draft.contains(event)} onchange={on_change.reform(move |_| toggled.clone())} />
                { " " }{ analysis.words().event(event) }
            </label>
        }
    };
    let decided = PlayAsSupervisor {
        taken: [&playing.taken[..], std::slice::from_ref(&playing.draft)].concat(),
        draft: EventSet::default(),
    };
    // Until the plant has replied, a second press would decide on a position that nobody has seen.
    let is_seen = is_fresh || state.trace.play.observation.len() == playing.taken.len();
    let onclick = on_change.filter_reform(move |_| is_seen.then(|| decided.clone()));
    let last = state.trace.play.decisions.last().cloned().unwrap_or_default();
    html! {
        <>
            <p aria-live="polite">{ situation(analysis, state) }</p>
            if state.ending.is_none() {
                <div class="row moves" role="group" aria-label="Enable">
                    { if state.active_controllable.is_empty() { "No controllable event can occur now." } else { "Enable:" } }
                    { for state.active_controllable.iter().map(switch) }
                    <button class="primary" onclick={move |event| { onclick.emit(event); }}>{ "Decide" }</button>
                </div>
            }
            <Intruder trace={state.trace.clone()} with_decisions=true disabled={state.active_controllable.difference(&last)} />
        </>
    }
}

fn situation(analysis: &Analysis, state: &GamePosition) -> Phrase {
    let (graded, aims) = (analysis.goal().is_graded(), analysis.words().aims());
    let has_demands = analysis.model.has_demands();
    let prospect: String = match state.outlook {
        Cost::Infinite if has_demands => format!("From here you cannot {aims}, whatever you do."),
        Cost::Infinite if graded => {
            "From here the plant can make the cost ∞, whatever you do.".into()
        }
        Cost::Infinite => "From here the plant can force a leak, whatever you do.".into(),
        outlook if graded => {
            format!(
                "So far you have paid {}, and can still hold the total to {outlook}.",
                state.spent
            )
        }
        _ if has_demands => format!("You can still {aims}."),
        _ => "The secret can still be kept.".into(),
    };
    // The timeline below shows the ticks as if they had been decided.
    let prospect = match state.trace.total() {
        total if total <= state.spent || state.outlook == Cost::Infinite => prospect,
        total if graded => format!(
            "{prospect} With the boxes as they are ticked now, you would have paid {total}."
        ),
        _ => format!("{prospect} But not with the boxes as they are ticked now."),
    };
    match (state.ending, state.trace.play.observation.last()) {
        (Some(Ending::Lost), _) => "The plant wins: the secret is out.".into(),
        (Some(Ending::Broken(breach)), _) => phrase!("You lose: {}.", analysis.words().breach(breach)),
        (Some(Ending::Silent), _) if graded => {
            format!("No observation can follow, so the game is over, at a cost of {}.", state.spent).into()
        }
        (Some(Ending::Silent), _) if has_demands => {
 format!("No observation can follow, so the game is over. You managed to {aims}.").into()
}
        (Some(Ending::Silent), _) => {
            "No observation can follow, so the game is over. You kept the secret.".into()
        }
        (None, Some(&event)) => {
            phrase!("The plant shows {}. {prospect}", analysis.words().event(event))
        }
        (None, None) => format!(
            "You decide what is enabled, and the plant answers with its best observation. {prospect}"
).into(),
    }
}
