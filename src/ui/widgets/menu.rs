//! A button that unfolds a list of buttons.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::Icon;
use crate::ui::dom::{self, use_outside};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: AttrValue,
    /// Shown in place of the label.
    #[prop_or_default]
    pub icon: Option<Icon>,
    /// Buttons, and `<hr />` between groups of them.
    pub children: Html,
}

#[component]
pub fn Menu(Props { label, icon, children }: &Props) -> Html {
    let (root, button, list) = (use_node_ref(), use_node_ref(), use_node_ref());
    let open = use_state_eq(|| false);
    let setter = open.setter();
    use_outside(&root, move || setter.set(false));
    use_effect_with((*open, button.clone(), list.clone()), |(_, button, list)| {
        button.cast().zip(list.cast()).map(|(button, list)| unfold(&button, &list));
    });

    let close = {
        let (open, button, list) = (open.clone(), button.clone(), list.clone());
        move || {
            if list.cast::<Element>().is_some_and(|list| list.matches(":focus-within") == Ok(true))
            {
                dom::focus(&button);
            }
            open.set(false);
        }
    };
    let onkeydown = {
        let (close, list) = (close.clone(), list.clone());
        move |event: KeyboardEvent| {
            let Some(list) = list.cast::<Element>() else { return };
            match event.key().as_str() {
                "Escape" => close(),
                "ArrowDown" => step(&list, 1),
                "ArrowUp" => step(&list, -1),
                _ => return,
            }
            event.prevent_default();
        }
    };
    let toggle = {
        let open = open.clone();
        move |_| open.set(!*open)
    };
    html! {
        <div class="menu" ref={root} {onkeydown}>
            <button
                ref={button}
                class={classes!("quiet", icon.map(|_| "icon"))}
                aria-label={label}
                title={icon.map(|_| label.clone())}
                aria-expanded={open.to_string()}
                onclick={toggle}
            >
                { icon.map_or_else(|| format!("{label} ▾").into(), Icon::html) }
            </button>
            if *open {
                <div class="menu-list" ref={list} onclick={move |_| close()}>{ children.clone() }</div>
            }
        </div>
    }
}

/// Puts the list under its button, or as near to that as the window allows.
fn unfold(button: &Element, list: &HtmlElement) -> Option<()> {
    let page = dom::window().document()?.document_element()?;
    // Some browsers measure a fixed position from an enclosing pane, not from the window.
    list.set_attribute("style", "left:0;top:0").ok()?;
    let (anchor, size) = (button.get_bounding_client_rect(), list.get_bounding_client_rect());
    let left = anchor.left().min(f64::from(page.client_width()) - size.width() - 4.0).max(4.0);
    let top = anchor.bottom().min(f64::from(page.client_height()) - size.height() - 4.0).max(4.0);
    let (left, top) = (left - size.left(), top - size.top());
    list.set_attribute("style", &format!("left:{left}px;top:{top}px")).ok()
}

/// Moves the focus to the next or the previous button.
fn step(list: &Element, by: isize) {
    let Ok(buttons) = list.query_selector_all("button:enabled") else { return };
    let buttons: Vec<HtmlElement> =
        js_sys::Array::from(&buttons).into_iter().map(JsCast::unchecked_into).collect();
    let now = buttons.iter().position(|button| button.matches(":focus") == Ok(true));
    let next = now.map_or(by.min(0), |now| now as isize + by);
    if let Some(next) = next.checked_rem_euclid(buttons.len() as isize) {
        buttons[next as usize].focus().ok();
    }
}
