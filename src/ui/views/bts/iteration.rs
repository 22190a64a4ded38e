//! The table of value iteration, as far as the graph has come.

use yew::prelude::*;

use super::narration::symbol;
use crate::query::session::diagram::{Diagram, Place, Step};

/// Empty before the first round and after the limit.
pub fn table(diagram: &Diagram, steps: &[Step], selected: Option<Place>) -> Html {
    let rounds: Vec<_> = steps
        .iter()
        .copied()
        .filter(|step| matches!(step, Step::Iterate(_) | Step::Values))
        .collect();
    if rounds.is_empty() || rounds.last() != steps.last() {
        return Html::default();
    }
    let row = |(index, &step): (usize, &Step)| {
        let cell = |place| {
            let now = diagram.value(place, step);
            let has_risen = index > 0 && now != diagram.value(place, rounds[index - 1]);
            let class = classes!(
                has_risen.then_some("risen"),
                (selected == Some(place)).then_some("selected")
            );
            html! { <td {class}>{ now.map(|value| value.to_string()) }</td> }
        };
        let name =
            if let Step::Iterate(round) = step { symbol("V", round) } else { "limit".into() };
        html! { <tr><th scope="row">{ name }</th>{ for diagram.places().map(cell) }</tr> }
    };
    html! {
        <div class="iteration" tabindex="0" role="group" aria-label="Value iteration">
            <table>
                <thead><tr><td />{ for diagram.places().map(|place| html! { <th scope="col">{ place.to_string() }</th> }) }</tr></thead>
                <tbody>{ for rounds.iter().enumerate().map(row) }</tbody>
            </table>
        </div>
    }
}
