//! The signs on the arrows that a supervisor prevents, and the legend of all that views lay over the plant.

use yew::prelude::*;

use super::store::{Highlight, Prevention, use_is_set_aside, use_overlay};
use crate::draw::glyphs::{self, Form};
use crate::draw::{Edge, PlacedEdge};
use crate::model::Point;

/// A sign at the corner of a name is this much smaller than one on an arrow.
const BESIDE_NAME: f64 = 0.7;

/// A cross, or for `Sometimes` a slashed ring, round the origin.
fn sign(prevention: Prevention) -> Html {
    match prevention {
        Prevention::Sometimes => html! { <><circle r="7" /><path d="M-5 5L5-5" /></> },
        _ => html! { <><circle r="7" /><path d="M-6.5-6.5L6.5 6.5M-6.5 6.5L6.5-6.5" /></> },
    }
}

/// The signs for an edge, given when each of its labels is prevented. One on the arrow stands for
/// all of them, and otherwise each has its own, with its index in `data-cross`.
pub fn of_edge(
    edge: &Edge,
    placed: &PlacedEdge,
    labels: &[Option<Prevention>],
    scale: f64,
) -> Html {
    if labels.iter().all(Option::is_none) {
        return Html::default();
    }
    let is_uniform = labels.windows(2).all(|pair| pair[0] == pair[1]);
    let drawn = glyphs::of_edge(edge, placed).into_iter().filter_map(|glyph| {
        let (label, at, scale) = match glyph.form {
            // It covers the tick, which keeps clear of crossings and says less.
            Form::Line { curves, .. } if is_uniform && glyph.role == "edge-tick" => {
                (None, curves[0].0[0].lerp(curves[0].0[3], 0.5), scale)
            }
            Form::Text { at, label: Some(label), size, .. } if !is_uniform => {
                (Some(label), at - Point::new(0.0, 1.15 * size), scale * BESIDE_NAME)
            }
            _ => return None,
        };
        let prevention = (*labels.get(label.unwrap_or(0))?)?;
        let transform = format!("translate({:.1} {:.1}) scale({scale:.2})", at.x, at.y);
        let index = label.map(|label| label.to_string()).unwrap_or_default();
        Some(html! {
            <g class={classes!("cross", prevention.name())} data-cross={index} {transform}>
                <title>{ format!("Prevented {}. Click to win it back.", prevention.name()) }</title>
                <circle class="reach" r="17" />
                { sign(prevention) }
            </g>
        })
    });
    drawn.collect()
}

/// A sign in running text.
pub fn sample(prevention: Prevention) -> Html {
    html! {
        <svg class="cross-sample" viewBox="-11 -11 22 22" aria-hidden="true">
            <g class={classes!("cross", prevention.name())}>{ sign(prevention) }</g>
        </svg>
    }
}

/// Explains the rings, runs and signs that the plant shows now.
#[component]
pub fn CrossLegend() -> Html {
    let ((highlight, _), is_lesson) = (use_overlay(), use_is_set_aside());
    let kinds = [
        (Prevention::Always, "always prevented"),
        (Prevention::Now, "prevented now"),
        (Prevention::Sometimes, "sometimes prevented"),
    ];
    let shown =
        kinds.into_iter().filter(|kind| highlight.prevented.values().any(|it| *it == kind.0));
    let item = |(prevention, name)| {
        html! { <li title="Click one to win it back.">{ sample(prevention) }{ name }</li> }
    };
    html! {
        <div class="cross-legend"><div>
            { rings(&highlight, is_lesson) }
            if !highlight.prevented.is_empty() || !highlight.cut_off.is_empty() {
                <ul class="legend" aria-label="Legend of the supervisor’s signs">
                    { for shown.map(item) }
                    if !highlight.cut_off.is_empty() {
                        <li><span class="cut-off-sample" />{ "no longer reached" }</li>
                    }
                </ul>
            }
        </div></div>
    }
}

fn rings(highlight: &Highlight, is_lesson: bool) -> Html {
    // A lesson also uses the dark ring to point at a mistake.
    let dark = if is_lesson { "look here" } else { "where the run is" };
    let kinds = [
        (&highlight.lit, "lit-sample", "estimate"),
        (&highlight.emphasised, "run-sample", "run"),
        (&highlight.strong, "strong-sample", dark),
        (&highlight.alibi_at, "alibi-sample", "alibi"),
        (&highlight.greyed, "greyed-sample", "disabled"),
    ];
    let shown = kinds.into_iter().filter(|kind| !kind.0.is_empty());
    let item =
        |(_, class, name): (_, &'static str, &str)| html! { <span><span {class} />{ name }</span> };
    html! { <p class="ring-legend">{ for shown.map(item) }</p> }
}
