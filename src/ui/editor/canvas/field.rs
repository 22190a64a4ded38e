//! The text field that floats on the drawing.

use unicode_width::UnicodeWidthStr;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::model::Point;
use crate::ui::{dom, keyboard};

#[derive(Clone, Copy, PartialEq)]
pub enum Finish {
    Accept,
    /// Accept, and go on to the next item or the one before.
    Next(isize),
    /// The focus has gone elsewhere: accept if possible, and close in any case.
    Leave,
    Cancel,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub input: NodeRef,
    pub at: Point,
    pub is_low: bool,
    pub label: &'static str,
    pub hint: Option<&'static str>,
    pub first_text: AttrValue,
    /// How much of the text is left unselected, in UTF-16 units.
    pub kept: u32,
    pub error: Option<AttrValue>,
    pub on_finish: Callback<Finish>,
}

#[component]
pub fn Field(props: &Props) -> Html {
    let text = use_state(|| props.first_text.clone());
    use_effect_with((props.input.clone(), props.kept), |(input, kept)| {
        dom::focus(input);
        input.cast::<HtmlInputElement>().map(|input| input.set_selection_range(*kept, u32::MAX));
    });
    let on_finish = props.on_finish.clone();
    let onkeydown = move |event: KeyboardEvent| {
        on_finish.emit(match keyboard::key(&event).as_str() {
            "Enter" => Finish::Accept,
            "Tab" => Finish::Next(if event.shift_key() { -1 } else { 1 }),
            "Escape" => Finish::Cancel,
            _ => return,
        });
        event.prevent_default();
    };
    let setter = text.setter();
    let oninput = move |event: InputEvent| {
        setter.set(event.target_unchecked_into::<HtmlInputElement>().value().into());
    };
    let style = format!("--x:{:.0}px;--y:{:.0}px;--chars:{}", props.at.x, props.at.y, text.width());
    let note = props.error.clone().or(props.hint.map(AttrValue::from));
    html! {
        <div class={classes!("prompt", props.is_low.then_some("low"))} {style}>
            <input
                ref={props.input.clone()}
                value={(*text).clone()}
                aria-label={props.label}
                aria-invalid={props.error.is_some().to_string()}
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                enterkeyhint="done"
                onblur={props.on_finish.reform(|_| Finish::Leave)}
                {oninput}
                {onkeydown}
            />
            if let Some(note) = note { <p role="alert">{ note }</p> }
        </div>
    }
}
