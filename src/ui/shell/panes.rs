//! The two panes, and the divider between them.

use web_sys::Element;
use yew::prelude::*;

use super::story::Story;
use crate::ui::command_button::CommandButton;
use crate::ui::commands::Command;
use crate::ui::dom;
use crate::ui::editor::Editor;
use crate::ui::store::use_command;
use crate::ui::teach::{AnswerPane, Beside};
use crate::ui::views::Views;
use crate::ui::workspace::is_embedded;

/// The plant's share of the width, in per cent.
const USUAL_SHARE: f64 = 46.0;
const LEAST_SHARE: f64 = 20.0;
const MOST_SHARE: f64 = 80.0;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub beside: Beside,
}

#[component]
pub fn Panes(&Props { beside }: &Props) -> Html {
    let share = use_state_eq(|| USUAL_SHARE);
    // The command whose pane fills the screen.
    let filling = use_state_eq(|| None);
    {
        let filling = filling.clone();
        use_command(move |command| {
            if matches!(command, Command::FillPlant | Command::FillViews) {
                filling.set(Some(command).filter(|_| *filling != Some(command)));
            }
        });
    }
    // What a lesson puts beside the plant must not arrive out of sight.
    use_effect_with((beside, filling.setter()), |(_, filling)| filling.set(None));
    let is_alone = beside == Beside::Nothing;
    let pane = |command, class: &'static str, label: &'static str, content: Html| {
        html! {
            <section
                class={classes!("pane", class)}
                aria-label={label}
                hidden={!is_alone && filling.is_some_and(|other| other != command)}
            >
                { content }
                <div class="pane-corner" hidden={is_alone}>
                    <CommandButton {command} pressed={*filling == Some(command)} />
                </div>
            </section>
        }
    };
    let resize = use_callback(share.setter(), |to: f64, share| {
        share.set(to.clamp(LEAST_SHARE, MOST_SHARE));
    });
    html! {
        <div class={classes!("panes", filling.map(|_| "filled"), is_alone.then_some("alone"))} style={format!("--share:{}%", *share)}>
            { pane(Command::FillPlant, "plant-pane", "Plant", html! { <><Editor />if !is_embedded() { <Story /> }</> }) }
            if !is_alone { <Divider share={*share} {resize} /> }
            if beside == Beside::Views {
                { pane(Command::FillViews, "views-pane", "Views", html! { <Views /> }) }
            } else if beside == Beside::Answer {
                { pane(Command::FillViews, "views-pane", "Your answer", html! { <AnswerPane /> }) }
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct DividerProps {
    share: f64,
    resize: Callback<f64>,
}

#[component]
fn Divider(DividerProps { share, resize }: &DividerProps) -> Html {
    let onpointerdown = |event: PointerEvent| {
        event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id()).ok();
    };
    let drag = resize.filter_reform(|event: PointerEvent| {
        let is_held = event.target_dyn_into::<Element>()?.has_pointer_capture(event.pointer_id());
        let panes = dom::closest(&event, ".panes").filter(|_| is_held)?.get_bounding_client_rect();
        Some(100.0 * (f64::from(event.client_x()) - panes.left()) / panes.width())
    });
    let share = *share;
    let nudge = resize.filter_reform(move |event: KeyboardEvent| match event.key().as_str() {
        "ArrowLeft" => Some(share - 4.0),
        "ArrowRight" => Some(share + 4.0),
        _ => None,
    });
    html! {
        <div
            class="divider"
            role="separator"
            tabindex="0"
            aria-label="Width of the plant’s pane"
            aria-orientation="vertical"
            aria-valuenow={share.round().to_string()}
            {onpointerdown}
            onpointermove={move |event| { drag.emit(event); }}
            onkeydown={move |event| { nudge.emit(event); }}
            ondblclick={resize.reform(|_| USUAL_SHARE)}
        />
    }
}
