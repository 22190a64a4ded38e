//! Cost against delay, as bars to drag or type over. Changing one makes the goal a table.

use web_sys::Element;
use yew::prelude::*;

use crate::document::Edit;
use crate::solve::{Cost, Goal};
use crate::ui::store::use_actions;
use crate::ui::widgets::TextField;

const BARS: u32 = 8;
/// A goal that lasts longer than this is cut off at the last bar when it becomes a table.
const LONGEST_TABLE: u32 = 64;
/// The share of a bar's track that finite costs use. Above it lies ∞.
const FINITE_SHARE: f64 = 0.8;

fn costs(goal: &Goal) -> Vec<Cost> {
    let length =
        goal.rule().horizon().filter(|&length| length <= LONGEST_TABLE).unwrap_or(0).max(BARS);
    (0..length).map(|delay| goal.rule().charge(delay)).collect()
}

fn table(mut entries: Vec<String>) -> String {
    while entries.len() > 1 && entries.last().is_some_and(|entry| entry == "0") {
        entries.pop();
    }
    format!("table:{}", entries.join(","))
}

/// The goal with one bar moved, and the others pushed along so that the table never rises.
fn dragged(goal: &Goal, delay: usize, cost: Cost) -> Option<Goal> {
    let pushed = |(other, own): (usize, Cost)| match other.cmp(&delay) {
        std::cmp::Ordering::Less => own.max(cost),
        std::cmp::Ordering::Equal => cost,
        std::cmp::Ordering::Greater => own.min(cost),
    };
    let before = costs(goal);
    let after: Vec<_> = before.iter().copied().enumerate().map(pushed).collect();
    (after != before).then(|| table(after.iter().map(Cost::to_string).collect()).parse().ok())?
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub goal: Goal,
    /// Hears a typed goal, which may not be a valid one.
    pub on_type: Callback<String>,
}

#[component]
pub fn Chart(Props { goal, on_type }: &Props) -> Html {
    let actions = use_actions();
    let costs = costs(goal);
    // The scale holds still during a drag, or the bar would run away from the pointer.
    let held = use_state_eq(|| None);
    let top =
        held.unwrap_or_else(|| costs.iter().filter_map(|cost| cost.finite()).fold(8, u64::max));
    let bar = |delay: usize| {
        let drag = {
            let (actions, goal, held) = (actions.clone(), goal.clone(), held.clone());
            move |event: PointerEvent| {
                let track: Element = event.target_unchecked_into();
                if event.type_() == "pointerdown" {
                    track.set_pointer_capture(event.pointer_id()).ok();
                    held.set(Some(top));
                } else if held.is_none() {
                    return;
                }
                let frame = track.get_bounding_client_rect();
                let share =
                    (frame.bottom() - f64::from(event.client_y())) / frame.height() / FINITE_SHARE;
                let cost = if share > 1.12 {
                    Cost::Infinite
                } else {
                    Cost::Finite((share.min(1.0) * top as f64).round() as u64)
                };
                if let Some(goal) = dragged(&goal, delay, cost) {
                    actions.dispatch_in_group(Edit::SetGoal(goal), "goal-bars");
                }
            }
        };
        let onlostpointercapture = {
            let (actions, held) = (actions.clone(), held.setter());
            move |_| {
                held.set(None);
                actions.end_group();
            }
        };
        let entries: Vec<_> = costs.iter().map(Cost::to_string).collect();
        let value = entries[delay].clone();
        let on_commit = on_type.reform(move |text| {
            let mut entries = entries.clone();
            entries[delay] = text;
            table(entries)
        });
        let share = costs[delay]
            .finite()
            .map_or(1.0, |cost| FINITE_SHARE * (cost as f64 / top as f64).min(1.0));
        html! {
            <div class="goal-bar">
                <div class="goal-track" onpointerdown={drag.clone()} onpointermove={drag} {onlostpointercapture}>
                    <div class={classes!((costs[delay] == Cost::Infinite).then_some("infinite"))} style={format!("height:{:.1}%", 100.0 * share)} />
                </div>
                <TextField label={format!("Cost at delay {delay}")} {value} {on_commit} />
                <span class="muted" aria-hidden="true">{ delay }</span>
            </div>
        }
    };
    let beyond = match goal.rule().charge(BARS) {
        Cost::ZERO => "Later is free.",
        _ => "It goes on beyond.",
    };
    html! {
        <>
            <div class="goal-chart">{ for (0..BARS as usize).map(bar) }</div>
            <p class="muted">{ format!("Cost by delay: drag a bar, or type a number or inf. {beyond}") }</p>
        </>
    }
}
