//! Decisions ordered by inclusion, the smallest on the left.

use std::collections::BTreeMap;

use unicode_width::UnicodeWidthStr;
use yew::prelude::*;

use crate::draw::{Phrase, phrase};
use crate::plant::EventSet;
use crate::query::session::Choice;
use crate::ui::answers::use_analysis;

/// In rem.
const ROW: f64 = 1.9;
const GAP: f64 = 1.7;
const CHARACTER: f64 = 0.47;
const PADDING: f64 = 1.9;
const WIDEST: f64 = 16.0;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub choices: Vec<Choice>,
    pub selected: Option<EventSet>,
    pub on_select: Callback<EventSet>,
}

struct Placed<'a> {
    choice: &'a Choice,
    label: Phrase,
    column: usize,
    left: f64,
    width: f64,
    middle: f64,
}

#[component]
pub fn Lattice(Props { choices, selected, on_select }: &Props) -> Html {
    let analysis = use_analysis();
    let graded = analysis.goal().is_graded();
    let label = |choice: &Choice| {
        let decision = analysis.words().decision(&choice.decision);
        let value = choice.value;
        if graded { phrase!("{} · {value}", decision) } else { decision }
    };
    let (placed, width, height) = place(choices, label);
    let lines = placed.iter().flat_map(|small| placed.iter().map(move |large| (small, large)));
    // A line that skipped a column would run through other decisions.
    let lines = lines.filter(|(small, large)| {
        large.column == small.column + 1 && small.choice.decision.is_subset(&large.choice.decision)
    });
    let path: String = lines
        .map(|(small, large)| {
            format!(
                "M{} {}L{} {}",
                small.left + small.width,
                small.middle,
                large.left,
                large.middle
            )
        })
        .collect();
    let button = |Placed { choice, label, left, width, middle, .. }: &Placed| {
        let (fate, sign) = match choice {
            Choice { maximal: true, .. } => ("maximal", "★"),
            Choice { wins: true, .. } => ("winning", "✓"),
            _ => ("losing", "✕"),
        };
        let decision = choice.decision.clone();
        html! {
            <button
                class={classes!("small", fate)}
                style={format!("left:{left}rem;top:{middle}rem;width:{width}rem")}
                aria-label={format!("{}, {fate}", &**label)}
                title={format!("{}, {fate}", &**label)}
                aria-pressed={(selected.as_ref() == Some(&decision)).to_string()}
                onclick={on_select.reform(move |_| decision.clone())}
            >
                { phrase!("{sign} {}", label.clone()) }
            </button>
        }
    };
    html! {
        <div class="scroll-x">
            <div class="lattice" role="group" aria-label="Decisions" style={format!("width:{width}rem;height:{height}rem")}>
                <svg viewBox={format!("0 0 {width} {height}")} aria-hidden="true"><path d={path} /></svg>
                { for placed.iter().map(button) }
            </div>
        </div>
    }
}

/// A column for each size of decision, and the width and height of them all.
fn place(choices: &[Choice], label: impl Fn(&Choice) -> Phrase) -> (Vec<Placed<'_>>, f64, f64) {
    let mut columns = BTreeMap::<_, Vec<_>>::new();
    for choice in choices {
        columns.entry(choice.decision.len()).or_default().push((choice, label(choice)));
    }
    let height = ROW * columns.values().map(Vec::len).max().unwrap_or(1) as f64;
    let (mut placed, mut left) = (Vec::new(), 0.0);
    for (column, members) in columns.into_values().enumerate() {
        let characters = members.iter().map(|(_, label)| label.width()).max().unwrap_or(0);
        let (width, pitch) =
            (WIDEST.min(PADDING + CHARACTER * characters as f64), height / members.len() as f64);
        for (row, (choice, label)) in members.into_iter().enumerate() {
            placed.push(Placed {
                choice,
                label,
                column,
                left,
                width,
                middle: pitch * (row as f64 + 0.5),
            });
        }
        left += width + GAP;
    }
    (placed, left - GAP, height)
}
