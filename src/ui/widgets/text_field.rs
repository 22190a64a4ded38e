//! A one-line field whose value is taken when the user has finished with it.

use unicode_width::UnicodeWidthStr;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::ui::keyboard;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub value: AttrValue,
    pub label: AttrValue,
    /// Hears a changed text on Enter, or when the focus leaves. Escape drops it. If `value` does
    /// not follow, the field goes back to it.
    pub on_commit: Callback<String>,
    #[prop_or_default]
    pub placeholder: Option<AttrValue>,
    #[prop_or_default]
    pub class: Classes,
}

#[component]
pub fn TextField(Props { value, label, on_commit, placeholder, class }: &Props) -> Html {
    let draft = use_mut_ref(|| None::<String>);
    let update = use_force_update();
    let shown = draft.borrow().clone().map_or_else(|| value.clone(), AttrValue::from);
    let size = shown.width().clamp(2, 40).to_string();
    let oninput = {
        let (draft, update) = (draft.clone(), update.clone());
        move |event: InputEvent| {
            draft.replace(Some(event.target_unchecked_into::<HtmlInputElement>().value()));
            update.force_update();
        }
    };
    let finish = {
        let (value, on_commit) = (value.clone(), on_commit.clone());
        Callback::from(move |keep: bool| {
            if let Some(text) = draft.take().filter(|text| keep && *text != value.as_str()) {
                on_commit.emit(text);
            }
            update.force_update();
        })
    };
    let onblur = finish.reform(|_| true);
    let onkeydown = move |event: KeyboardEvent| match keyboard::key(&event).as_str() {
        "Enter" => finish.emit(true),
        "Escape" => finish.emit(false),
        _ => {}
    };
    html! {
        <input
            type="text"
            class={class.clone()}
            {size}
            value={shown}
            aria-label={label}
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            {placeholder}
            {oninput}
            {onblur}
            {onkeydown}
        />
    }
}
