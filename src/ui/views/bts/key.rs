//! What the figure's shapes, tones and small print mean.

use yew::prelude::*;

use crate::draw::{Shape, Tone};
use crate::query::session::diagram::{Diagram, Step};
use crate::ui::answers::Analysis;
use crate::ui::figure::Legend;
use crate::ui::views::parts::{Term, setting};

pub fn legend(analysis: &Analysis, diagram: &Diagram, step: Step) -> Html {
    let (tells_winners, is_result) = (diagram.tells_winners(step), step == Step::Supervisor);
    let tones: &[_] = match (tells_winners, diagram.is_graded) {
        (true, true) => &[(Tone::Winning, "within optimum"), (Tone::Losing, "above")],
        (true, false) => &[(Tone::Winning, "wins"), (Tone::Losing, "loses")],
        (false, true) => &[],
        (false, false) => &[(Tone::Faded, "pruned")],
    };
    let reveals = diagram.places().any(|place| diagram.is_revealing(place));
    let breaks = diagram.places().any(|place| diagram.breach(place).is_some());
    let signs = [
        Some((Tone::Plain, "Z: plant")),
        (reveals || !breaks).then_some((Tone::Revealing, "revealing")),
        breaks.then_some((Tone::Breach, "breaks a demand")),
    ];
    let rounded = signs.iter().flatten().chain(tones);
    let way = if reveals { "leak" } else { "way there" };
    let shapes = [(Shape::Square, Tone::Plain, "Y: supervisor".into())].into_iter();
    let shapes = shapes.chain(rounded.map(|&(tone, name)| (Shape::Rounded, tone, name.into())));
    let arrows = [
        (is_result && !diagram.chosen.is_empty()).then(|| (Tone::Chosen, "chosen".into())),
        (is_result && !diagram.way.is_empty()).then(|| (Tone::Leaking, way.into())),
    ];
    html! {
        <div class="view-legend figure-legend">
            <Legend
                plant=false hidden_events={analysis.controls_hidden_events()}
                shapes={shapes.collect::<Vec<_>>()} arrows={arrows.into_iter().flatten().collect::<Vec<_>>()}
            />
        </div>
    }
}

/// What the lines under a state's estimate are, with the switch for the paper's pairs.
pub fn small_print(analysis: &Analysis, diagram: &Diagram, pairs: &UseStateHandle<bool>) -> Html {
    let (alibis, checked) = (diagram.is_alibi_game(), **pairs);
    let meaning = match (alibis, checked) {
        (true, _) if analysis.goal().is_strong() => Term::StrongAlibi.html("alibis"),
        (true, _) => Term::Alibi.html("alibis"),
        (_, true) => Term::Pairs.html("pairs"),
        _ => Term::DelayedEstimate.html("delayed estimates"),
    };
    html! {
        <>
            <span>{ "small: " }{ meaning }{ analysis.goal().rule().horizon().map(|_| " @age") }</span>
            if !alibis {
                <label title="Show each past instant as the paper's pairs (state then, state now)">
                    <input type="checkbox" {checked} onchange={setting(pairs).reform(move |_| !checked)} />{ " pairs" }
                </label>
            }
        </>
    }
}
