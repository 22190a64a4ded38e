//! The field's terms, each explained in a line that is a hover or a tap away.

use gloo_events::EventListenerPhase::Capture;
use web_sys::Element;
use yew::prelude::*;

pub use crate::gallery::Term;
use crate::ui::dom::{self, use_outside, use_window_event};

impl Term {
    /// `text`, with this term's meaning behind it.
    pub fn html(self, text: impl Into<AttrValue>) -> Html {
        explained(self, text.into())
    }
}

fn explained(term: Term, text: AttrValue) -> Html {
    html! { <Explained {term} {text} /> }
}

#[derive(PartialEq, Properties)]
struct Props {
    term: Term,
    text: AttrValue,
}

#[component]
fn Explained(&Props { term, ref text }: &Props) -> Html {
    let (word, is_open) = (use_node_ref(), use_state_eq(|| false));
    let (set_open, was_open) = (super::setting(&is_open), *is_open);
    let onclick = set_open.reform(move |_| !was_open);
    let title = (!was_open).then_some(term.meaning());
    html! {
        <span ref={&word}>
            <button class="term" {title} aria-expanded={was_open.to_string()} {onclick}>{ text }</button>
            if was_open {
                <Tip {term} {word} {set_open} />
            }
        </span>
    }
}

#[derive(PartialEq, Properties)]
struct TipProps {
    term: Term,
    word: NodeRef,
    set_open: Callback<bool>,
}

/// It goes with the next press, key or scroll, so that it never stands over what comes next.
#[component]
fn Tip(TipProps { term, word, set_open }: &TipProps) -> Html {
    let (tip, set_open) = (use_node_ref(), set_open.clone());
    let close = move || set_open.emit(false);
    use_outside(word, close.clone());
    let hear = move |event: &Event| {
        let key = wasm_bindgen::JsCast::dyn_ref(event).map(KeyboardEvent::key);
        // These two press the word, which closes the tip too.
        if !matches!(key.as_deref(), Some("Enter" | " ")) {
            close();
        }
    };
    use_window_event("keydown", Capture, hear.clone());
    use_window_event("wheel", Capture, hear.clone());
    use_window_event("touchmove", Capture, hear);
    use_effect_with((word.clone(), tip.clone()), |(word, tip)| {
        word.cast().zip(tip.cast()).map(|(word, tip)| place(&word, &tip));
    });
    html! { <span class="tip" role="status" ref={tip}><b>{ term.title() }{ ". " }</b>{ term.meaning() }</span> }
}

/// Puts the tip above its word, where the text has been read already, if there is room.
fn place(word: &Element, tip: &Element) -> Option<()> {
    let width = f64::from(dom::find(":root")?.client_width());
    // Its style puts it at 0, 0, which some browsers measure from an enclosing pane.
    let (word, size) = (word.get_bounding_client_rect(), tip.get_bounding_client_rect());
    let left = word.left().min(width - size.width() - 4.0).max(4.0);
    let above = word.top() - size.height() - 4.0;
    let top = if above < 0.0 { word.bottom() + 4.0 } else { above };
    let (left, top) = (left - size.left(), top - size.top());
    tip.set_attribute("style", &format!("left:{left}px;top:{top}px")).ok()
}
