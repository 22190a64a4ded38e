//! Maximal supervisors side by side, and whether they cover.

use yew::prelude::*;

use super::card::{Card, has_picture, use_sketch};
use crate::query::Constraints;
use crate::query::session::{AlternativeList, ListAlternatives};
use crate::ui::answers::{Analysis, awaited, rules, use_analysis, use_answer, use_headline};
use crate::ui::store::use_solver_input;
use crate::ui::views::parts::{Term, setting};
use crate::ui::views::{use_choice, use_plant_state};

/// How many are looked for at a time.
const ROW: usize = 3;

#[component]
pub fn Alternatives() -> Html {
    let (analysis, headline, chosen) =
        (use_analysis(), use_headline(), use_solver_input().constraints);
    // How many the user has asked for, and the strings that the list was narrowed to.
    let (wanted, narrowed) = (use_plant_state(|| None), use_plant_state(Vec::new));
    let keep = if chosen.keep.starts_with(&narrowed) { Vec::clone(&narrowed) } else { Vec::new() };
    let is_narrowed = !keep.is_empty();
    let exists = headline.solved.fresh().is_some_and(|solved| solved.optimum.finite().is_some());
    let asked = use_answer(exists.then(|| ListAlternatives {
        chosen: Constraints::clone(&chosen),
        keep,
        most: wanted.unwrap_or(ROW),
        is_patient: wanted.is_some(),
    }));
    let has_several = asked.answer.as_ref().is_some_and(|list| list.shown.len() > 1);
    // A large plant's graph needs the room more than cards without pictures do.
    let is_unfolded = use_choice("cards", has_picture(&analysis.drawn));
    let has_cards = has_several && *is_unfolded;
    let fold = setting(&is_unfolded).reform(move |_| !has_cards);
    let sketch = use_sketch(has_cards);
    if !exists {
        return Html::default();
    }
    let narrow = setting(&narrowed).reform({
        let keep = if is_narrowed { Vec::new() } else { chosen.keep.clone() };
        move |_| keep.clone()
    });
    let summary = headline.summary.fresh().and_then(Option::as_ref);
    let list = awaited(&asked, |list| {
        let members = members(list);
        let more = setting(&wanted).reform(move |_| Some(members + ROW));
        let card = |index| html! { <Card list={list.clone()} {index} sketch={sketch.clone()} /> };
        html! {
            <>
                <p class="row coverage">
                    <span>{ coverage(&analysis, list, is_narrowed) }</span>
                    if has_several {
                        <button class="small" aria-expanded={has_cards.to_string()} onclick={fold}>{ "Side by side" }</button>
                    }
                    if list.covers != Some(true) && has_cards == has_several {
                        <button class="small" onclick={more}>{ if list.covers.is_some() { "Show more" } else { "Search further" } }</button>
                    }
                    if has_cards && chosen.keep.is_empty() {
                        <span class="muted">{ "Click a crossed arrow to win it back." }</span>
                    }
                    if is_narrowed || !chosen.keep.is_empty() && (has_several || list.covers != Some(true)) {
                        <label><input type="checkbox" checked={is_narrowed} onchange={narrow} />{ " with my strings only" }</label>
                    }
                </p>
                if has_cards {
                    <div class="cards">{ for (0..list.shown.len()).map(card) }</div>
                }
            </>
        }
    });
    html! {
        <div role="group" aria-label="Maximal supervisors">
            if let Some(summary) = summary.filter(|_| !has_cards) {
                <p class="card-rules">{ rules(&analysis, &summary.rules) }</p>
            }
            { list }
            if let Some(summary) = summary.filter(|_| !has_cards) {
                <p class="muted">{ match &summary.effect {
                    None => "It is too large to mark on the plant at once. Select a state to see what it prevents there.",
                    Some(effect) if effect.always_prevented.is_empty() && effect.sometimes_prevented.is_empty() => "Select a state for its other decisions.",
                    Some(_) => "Click a cross or a slashed ring on the plant to allow its arrow, or select a state for its other decisions.",
                } }</p>
            }
        </div>
    }
}

fn members(list: &AlternativeList) -> usize {
    list.shown.iter().filter(|it| it.constraints.is_some()).count()
}

/// Which of the three cases holds. Other maximal supervisors may mix those of a list that covers.
fn coverage(analysis: &Analysis, list: &AlternativeList, is_narrowed: bool) -> Html {
    let cost = if analysis.goal().is_graded() { " of least cost" } else { "" };
    let strings = match (is_narrowed, analysis.model.has_demands()) {
        (true, _) => " with your strings",
        (false, true) => " under the demands",
        (false, false) => "",
    };
    let has_own = members(list) < list.shown.len();
    let (before, after) = match (list.covers, members(list)) {
        (Some(true), 0) => ("There is no ".into(), format!(" supervisor{strings}.")),
        (Some(true), 1) if has_own => {
            ("The first is the only ".into(), format!(" supervisor{cost}{strings}."))
        }
        (Some(true), 1) if !list.shown[0].is_chosen => {
            ("Reset gives the only ".into(), format!(" supervisor{cost}{strings}."))
        }
        (Some(true), 1) => ("This is the only ".into(), format!(" supervisor{cost}{strings}.")),
        (Some(true), count) => {
            let which = if has_own { "The first" } else { "These" };
            (
                format!("{which} {count} show all that any "),
                format!(" supervisor{cost}{strings} can allow."),
            )
        }
        (Some(false), _) => {
            ("There are more ".into(), format!(" supervisors{cost}{strings}, with other strings."))
        }
        (None, _) => (
            "Whether there are other ".into(),
            format!(" supervisors{cost}{strings} is not known."),
        ),
    };
    html! { <>{ before }{ Term::Maximal.html("maximal") }{ after }</> }
}
