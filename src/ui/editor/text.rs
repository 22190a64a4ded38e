//! The plant as text, in step with the drawing both ways.

use std::rc::Rc;

use web_sys::{Element, HtmlTextAreaElement};
use yew::prelude::*;

use super::layout::{is_drawable, placed};
use crate::document::Edit;
use crate::document::text::{self, TextError};
use crate::model::Model;
use crate::ui::dom;
use crate::ui::store::{Actions, Shared, use_actions, use_history};

/// A browser's text field crawls beyond about this many lines.
const MOST_LINES: usize = 20_000;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// Called after each change to a plant that was typed from nothing, so that it can be laid out.
    pub on_retyped: Callback<()>,
}

/// The text on show. It stays as it was typed, comments and all, until an edit elsewhere changes
/// the plant.
struct Draft {
    text: AttrValue,
    error: Option<TextError>,
    plant: Rc<Model>,
    /// The plant as it was before the typing began.
    earlier: Rc<Model>,
    /// The plant before the last keystroke that removed a state. While a name is retyped it may
    /// briefly equal another state's, and this remembers where the state was.
    fuller: Option<Rc<Model>>,
}

impl Draft {
    fn of(actions: &Actions) -> Self {
        let (plant, earlier) = (actions.solver_input().model, actions.document().model.clone());
        let text =
            if is_typable(&plant) { text::write(&plant).into() } else { AttrValue::default() };
        Self { text, error: None, plant, earlier, fuller: None }
    }

    /// Takes a new text, and returns whether the plant changed.
    fn retype(&mut self, typed: String, actions: &Actions) -> bool {
        let read = text::read(&typed);
        (self.text, self.error) = (typed.into(), read.as_ref().err().cloned());
        let Ok(read) = read else { return false };
        let current = actions.document().model.clone();
        let mut merged = text::merge(read, &current, &self.earlier);
        if let Some(fuller) = &self.fuller {
            merged = text::follow_renames(&merged, fuller);
        }
        if merged.states.len() < current.states.len() {
            self.fuller = Some(current);
        }
        let merged = if is_drawable(&merged) { placed(merged) } else { merged };
        actions.dispatch_in_group(Edit::Rewrite(Rc::new(merged)), "typing");
        let before = std::mem::replace(&mut self.plant, actions.solver_input().model);
        !Rc::ptr_eq(&before, &self.plant)
    }
}

fn is_typable(model: &Model) -> bool {
    model.transitions.len().max(model.states.len()) <= MOST_LINES
}

#[component]
pub fn TextPane(Props { on_retyped }: &Props) -> Html {
    let actions = use_actions();
    let plant = use_history(|history| Shared(history.plant().clone()));
    let draft = use_mut_ref(|| Draft::of(&actions));
    if !Rc::ptr_eq(&draft.borrow().plant, &plant.0) {
        draft.replace(Draft::of(&actions));
    }
    let (area, gutter, update) = (use_node_ref(), use_node_ref(), use_force_update());
    use_effect_with(area.clone(), dom::focus);
    let Draft { text, error, .. } = &*draft.borrow();
    if text.is_empty() && !is_typable(&plant) {
        return html! { <p class="text-pane muted">{ "This plant is too large to edit as text." }</p> };
    }

    let oninput = {
        let (draft, actions, on_retyped) = (draft.clone(), actions.clone(), on_retyped.clone());
        move |event: InputEvent| {
            let typed = event.target_unchecked_into::<HtmlTextAreaElement>().value();
            let mut draft = draft.borrow_mut();
            if draft.retype(typed, &actions)
                && draft.earlier.states.is_empty()
                && is_drawable(&draft.plant)
            {
                on_retyped.emit(());
            }
            update.force_update();
        }
    };
    let onfocus = {
        let (draft, actions) = (draft.clone(), actions.clone());
        move |_| {
            actions.end_group();
            if let Ok(mut draft) = draft.try_borrow_mut() {
                (draft.earlier, draft.fuller) = (actions.document().model.clone(), None);
            }
        }
    };
    let onscroll = {
        let gutter = gutter.clone();
        move |event: Event| {
            let top = event.target_unchecked_into::<Element>().scroll_top();
            gutter.cast::<Element>().inspect(|gutter| gutter.set_scroll_top(top));
        }
    };
    html! {
        <div class="text-pane">
            <div class="text-lines">
                <div class="gutter" ref={gutter} aria-hidden="true">{ numbers(text, error.as_ref()) }</div>
                <textarea
                    ref={area}
                    aria-label="The plant as text"
                    aria-invalid={error.is_some().to_string()}
                    aria-describedby="text-note"
                    wrap="off"
                    autocapitalize="off"
                    spellcheck="false"
                    value={text.clone()}
                    {oninput} {onfocus} {onscroll}
                />
            </div>
            <p id="text-note" class={error.as_ref().map(|_| "error")} role="status">
                { error.as_ref().map_or("One transition a line: 0 a 1".into(), TextError::to_string) }
            </p>
        </div>
    }
}

fn numbers(text: &str, error: Option<&TextError>) -> Html {
    let last = text.split('\n').count();
    let wrong = error.map_or(last + 1, |error| error.line);
    let lines =
        |range: std::ops::Range<usize>| range.map(|line| format!("{line}\n")).collect::<String>();
    html! {
        <>
            { lines(1..wrong) }
            if error.is_some() { <mark>{ wrong }</mark> }
            { lines(wrong + 1..last + 1) }
        </>
    }
}
