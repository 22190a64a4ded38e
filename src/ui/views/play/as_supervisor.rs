//! Taking the decisions, while the plant plays its best.

use yew::prelude::*;

use super::{Intruder, retreat};
use crate::draw::{Phrase, phrase};
use crate::plant::EventSet;
use crate::query::session::{Duel, DuelState, Ending};
use crate::solve::Cost;
use crate::ui::answers::{Case, awaited, use_answer, use_case};
use crate::ui::views::parts::setting;

#[component]
pub fn AsSupervisor() -> Html {
    let case = use_case();
    let duel = use_state_eq(|| Duel { taken: Vec::new(), draft: EventSet::default() });
    let asked = use_answer(Some(Duel::clone(&duel)));
    let (on_change, taken) = (setting(&duel), duel.taken.clone());
    let keep_first = on_change.reform(move |count: usize| Duel {
        taken: taken[..count].to_vec(),
        draft: EventSet::default(),
    });
    html! {
        <>
            <div class="row">{ retreat(duel.taken.len(), &keep_first) }</div>
            { awaited(&asked, |state| board(&case, &duel, state, asked.is_fresh, &on_change)) }
        </>
    }
}

fn board(
    case: &Case,
    duel: &Duel,
    state: &DuelState,
    is_fresh: bool,
    on_change: &Callback<Duel>,
) -> Html {
    let switch = |event| {
        let toggled = Duel { draft: duel.draft.toggled(event), ..duel.clone() };
        html! {
            <label>
                <input type="checkbox" checked={duel.draft.contains(event)} onchange={on_change.reform(move |_| toggled.clone())} />
                { " " }{ case.words().event(event) }
            </label>
        }
    };
    let decided = Duel {
        taken: [&duel.taken[..], std::slice::from_ref(&duel.draft)].concat(),
        draft: EventSet::default(),
    };
    // Until the plant has replied, a second press would decide on a position that nobody has seen.
    let is_seen = is_fresh || state.story.play.observation.len() == duel.taken.len();
    let onclick = on_change.filter_reform(move |_| is_seen.then(|| decided.clone()));
    let last = state.story.play.decisions.last().cloned().unwrap_or_default();
    html! {
        <>
            <p aria-live="polite">{ standing(case, state) }</p>
            if state.ending.is_none() {
                <div class="row moves" role="group" aria-label="Enable">
                    { if state.at_stake.is_empty() { "No controllable event can occur now." } else { "Enable:" } }
                    { for state.at_stake.iter().map(switch) }
                    <button class="primary" onclick={move |event| { onclick.emit(event); }}>{ "Decide" }</button>
                </div>
            }
            <Intruder story={state.story.clone()} with_decisions=true disabled={state.at_stake.difference(&last)} />
        </>
    }
}

fn standing(case: &Case, state: &DuelState) -> Phrase {
    let graded = case.goal().is_graded();
    let prospect: String = match state.outlook {
        Cost::Infinite if graded => {
            "From here the plant can make the cost ∞, whatever you do.".into()
        }
        Cost::Infinite => "From here the plant can force a leak, whatever you do.".into(),
        outlook if graded => {
            format!("You have paid {}, and can still hold the total to {outlook}.", state.spent)
        }
        _ => "The secret can still be kept.".into(),
    };
    match (state.ending, state.story.play.observation.last()) {
        (Some(Ending::Lost), _) => "The plant wins: the secret is out.".into(),
        (Some(Ending::Silent), _) if graded => {
            format!("No observation can follow, so the game is over, at a cost of {}.", state.spent).into()
        }
        (Some(Ending::Silent), _) => {
            "No observation can follow, so the game is over. You kept the secret.".into()
        }
        (None, Some(&event)) => {
            phrase!("The plant shows {}. {prospect}", case.words().event(event))
        }
        (None, None) => format!(
            "You decide what is enabled, and the plant answers with its best observation. {prospect}"
).into(),
    }
}
