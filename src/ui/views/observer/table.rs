//! The two-way table, which opens on as many rows and columns as the pane holds.

use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::narration;
use crate::draw::{Phrase, Shape, Tone, text_width};
use crate::model::Point;
use crate::query::Words;
use crate::query::session::observer::{
    BuildTwoWayTable, Cell, ObserverDiagram, ObserverSize, TwoWayTable,
};
use crate::ui::answers::{awaited_in_place_of, use_analysis, use_answer};
use crate::ui::dom;
use crate::ui::figure::{ExportMenu, Legend, use_size};
use crate::ui::store::Shared;
use crate::ui::views::parts::Spotlight;
use crate::ui::views::parts::{growth_bar, strip};
use crate::ui::views::{use_choice, use_plant_state};

/// How many rows or columns one opening adds, and the most that a pane is given at first.
const PAGE: usize = 8;
const MOST_AT_FIRST: usize = 30;
/// In pixels, as in the style sheet: a row's height, a cell's padding, and the room that the
/// headings and the buttons for more take in all.
const ROW: f64 = 28.0;
const PADDING: f64 = 22.0;
const RESERVED: Point = Point::new(120.0, 82.0);
/// The cells' font size, as a fraction of a picture's.
const TYPE: f64 = 0.75;

#[component]
pub fn Table() -> Html {
    let added = use_plant_state(|| [0, 0]);
    let asked =
        use_answer(Some(BuildTwoWayTable { least: added.map(|more| MOST_AT_FIRST + more) }));
    let on_more = {
        let added = added.clone();
        Callback::from(move |side: usize| {
            let mut more = *added;
            more[side] += PAGE;
            added.set(more);
        })
    };
    awaited_in_place_of(growth_bar(None, None, Callback::noop()), &asked, |table| {
        html! { <Presentation table={table.clone()} added={*added} {on_more} /> }
    })
}

#[derive(PartialEq, Properties)]
struct PresentationProps {
    table: Shared<TwoWayTable>,
    /// The rows and the columns that the user has asked for beyond those that fit.
    added: [usize; 2],
    /// With 0 for rows and 1 for columns.
    on_more: Callback<usize>,
}

#[component]
fn Presentation(PresentationProps { table, added, on_more }: &PresentationProps) -> Html {
    let (analysis, pane) = (use_analysis(), use_node_ref());
    let (words, size) = (analysis.words(), use_size(&pane));
    let (stepped, selected) =
        (use_choice("table", None::<usize>), use_plant_state(|| None::<Cell>));
    let shown = use_memo((table.clone(), size, *added), |_| {
        let fitting = fitting(words, table, size * dom::text_scale().recip());
        table.telling([fitting[0] + added[0], fitting[1] + added[1]])
    });
    let [all_rows, columns] = &*shown;
    let step = stepped.map(|step| step.min(all_rows.len() - 1));
    let rows = &all_rows[..step.map_or(all_rows.len(), |step| step + 1)];
    let drawn = use_memo((shown.clone(), rows.len()), |_| {
        let (graph, picture) = table.picture(words, rows, columns);
        (Rc::new(graph), Rc::new(picture))
    });
    let on_step = {
        let (stepped, selected) = (stepped.setter(), selected.setter());
        Callback::from(move |step| {
            stepped.set(step);
            selected.set(None);
        })
    };
    let is_shown = |cell: &Cell| rows.contains(&cell.row) && columns.contains(&cell.column);
    let current = selected.filter(is_shown);
    // Tab stops at one cell, and the arrow keys go on from there.
    let stop = current.unwrap_or(Cell { row: rows[0], column: columns[0] });
    let cell = |cell: Cell| {
        let (estimate, selected) = (table.estimate(cell), selected.setter());
        let is_revealing = table.is_revealing(words, cell);
        let tone = match is_revealing {
            true => Tone::Revealing,
            false if estimate.is_empty() => Tone::Faded,
            false => Tone::Plain,
        };
        html! {
            <td>
                <button
                    data-node={format!("{}-{}", cell.row, cell.column)} data-tone={tone.name()}
                    tabindex={if cell == stop { "0" } else { "-1" }}
                    aria-pressed={(current == Some(cell)).to_string()}
                    onclick={move |_| selected.set(Some(cell))}
                >
                    if is_revealing {
                        <span class="two-way-sign" role="img" aria-label="revealing">{ "!" }</span>
                    }
                    { TwoWayTable::text(words, &estimate) }
                </button>
            </td>
        }
    };
    let line = |&row: &usize| {
        html! {
            <tr key={row}>
                <th scope="row">{ heading(words, &table.rows, row) }</th>
                { for columns.iter().map(|&column| cell(Cell { row, column })) }
            </tr>
        }
    };
    let (explanation, lit) = match (current, step) {
        (Some(cell), _) => (narration::cell(words, table, cell), table.estimate(cell)),
        (None, Some(step)) => (
            narration::row(words, table, rows[step]),
            table.rows.states[rows[step]].estimate.clone(),
        ),
        (None, None) => (narration::table_result(words, table), Default::default()),
    };
    let shapes = vec![(Shape::Square, Tone::Revealing, "revealing".into())];
    html! {
        <>
            { growth_bar(step, Some(all_rows.len() - 1), on_step) }
            <div ref={pane} class="figure two-way" data-state="ready">
                <div class="two-way-scroll scroll-x" tabindex="-1">
                    <table aria-label="Two-way table" onkeydown={|event| { move_focus(&event); }}>
                        <thead>
                            <tr>
                                <td class="muted">{ "∩" }</td>
                                { for columns.iter().map(|&column| html! { <th scope="col">{ heading(words, &table.columns, column) }</th> }) }
                                { more(&table.columns, columns.len(), "columns", on_more.reform(|_| 1)) }
                            </tr>
                        </thead>
                        <tbody>{ for rows.iter().map(line) }</tbody>
                        if step.is_none() {
                            <tfoot><tr>{ more(&table.rows, rows.len(), "rows", on_more.reform(|_| 0)) }</tr></tfoot>
                        }
                    </table>
                </div>
                <div class="figure-tools">
                    <ExportMenu graph={drawn.0.clone()} picture={drawn.1.clone()} file_name="two-way-table" />
                </div>
            </div>
            <div class="figure-foot">
                <span class="figure-count">{ "Rows: the observer. Columns: the reverse observer." }</span>
                <Legend plant=false {shapes} />
            </div>
            { strip(explanation) }
            <Spotlight estimate={lit} />
        </>
    }
}

/// How many rows and columns a pane of this size holds.
fn fitting(words: Words<Phrase>, table: &TwoWayTable, pane: Point) -> [usize; 2] {
    let count = (((pane.y - RESERVED.y) / ROW) as usize).clamp(2, MOST_AT_FIRST);
    let width =
        |states: &_| text_width(&TwoWayTable::text(words, states)).max(26.0) * TYPE + PADDING;
    let fits = |&columns: &usize| {
        let [rows, columns] = table.telling([count, columns]);
        let headings = rows.iter().map(|&row| width(&table.rows.states[row].estimate));
        let widest = |&column: &usize| {
            let cells = rows.iter().map(|&row| width(&table.estimate(Cell { row, column })));
            cells.fold(width(&table.columns.states[column].estimate), f64::max)
        };
        headings.fold(0.0, f64::max) + columns.iter().map(widest).sum::<f64>()
            <= pane.x - RESERVED.x
    };
    [count, (2..=MOST_AT_FIRST).take_while(fits).last().unwrap_or(1)]
}

fn heading(words: Words<Phrase>, diagram: &ObserverDiagram, state: usize) -> Html {
    html! { <><b>{ diagram.name(state) }</b>{ " " }{ TwoWayTable::text(words, &diagram.states[state].estimate) }</> }
}

/// The cell that counts the rows or columns left out, and shows more of them.
fn more(
    diagram: &ObserverDiagram,
    shown: usize,
    what: &str,
    onclick: Callback<MouseEvent>,
) -> Html {
    let count = match diagram.size {
        ObserverSize::Exactly { states, .. } if states == shown => return Html::default(),
        ObserverSize::Exactly { states, .. } => format!("+{}", states - shown),
        ObserverSize::AtLeast(states) => format!("+{}…", states.saturating_sub(shown).max(1)),
    };
    let label = format!("{count} {what}: show more");
    html! { <td><button class="two-way-more" title={label.clone()} aria-label={label} {onclick}>{ count }</button></td> }
}

fn move_focus(event: &KeyboardEvent) -> Option<()> {
    let cell = dom::closest(event, "tbody td")?;
    let column =
        std::iter::successors(cell.previous_element_sibling(), Element::previous_element_sibling)
            .count();
    let in_row =
        |row: Element| row.query_selector(&format!(":scope > :nth-child({})", column + 1)).ok()?;
    let next = match event.key().as_str() {
        "ArrowLeft" => cell.previous_element_sibling(),
        "ArrowRight" => cell.next_element_sibling(),
        "ArrowUp" => cell.parent_element()?.previous_element_sibling().and_then(in_row),
        "ArrowDown" => cell.parent_element()?.next_element_sibling().and_then(in_row),
        _ => return None,
    };
    event.prevent_default();
    next?.query_selector("button").ok()??.unchecked_into::<HtmlElement>().focus().ok()
}
