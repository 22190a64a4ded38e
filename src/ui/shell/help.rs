//! The `?` sheet.

use yew::prelude::*;

use super::DialogProps;
use crate::gallery::{GLOSSARY, Term};
use crate::ui::commands::{Group, entries, key_name};
use crate::ui::widgets::Dialog;
use crate::ui::{dom, views};

const GESTURES: &[(&str, &str)] = &[
    ("Double-click or double-tap", "A new state; on an item, rename it"),
    ("Drag a state", "Move it; with Alt, without snapping"),
    ("Drag from a state’s rim or handle", "An arrow, to a state or to a new one"),
    ("Shift-drag a state, or hold and drag", "An arrow too"),
    ("Drag an arrow", "Bend it; by an end, reconnect it"),
    ("Drag the canvas", "Pan; with Space or the middle button, from anywhere"),
    ("Shift-drag the canvas, or hold and drag", "Select with a box"),
    ("Shift-click, or hold", "Add to the selection"),
    ("Two-finger swipe", "Pan"),
    ("Wheel or pinch", "Zoom; inside another page, the wheel needs Ctrl"),
];

const CURSOR_KEYS: &[(&str, &str)] = &[
    ("← ↑ → ↓", "Move the cursor"),
    ("Space", "Make or select a state there, with an arrow from the selected one"),
    ("Shift+Space", "Add the state there to the selection"),
    ("Shift+← ↑ → ↓", "Move the selected states, or bend the arrow"),
    ("Tab", "While naming: go on to the next item"),
];

#[component]
pub fn HelpDialog(DialogProps { on_close }: &DialogProps) -> Html {
    let gestures = GESTURES.iter().map(|&(gesture, effect)| row(gesture.into(), effect)).collect();
    let terms = |&(title, terms): &(&str, &[Term])| {
        section(title, terms.iter().map(|term| row(term.title().into(), term.meaning())).collect())
    };
    let skip = |_| {
        if let Some(heading) = dom::find("#help-keys") {
            heading.scroll_into_view();
            heading.focus().ok();
        }
    };
    html! {
        <Dialog title="Help" wide=true {on_close}>
            <div class="help-part">
                <h3>{ "Glossary" }</h3>
                <button class="small" onclick={skip}>{ "Skip to keys and gestures" }</button>
            </div>
            <div class="help glossary">{ for GLOSSARY.iter().map(terms) }</div>
            <div class="help-part"><h3 id="help-keys" tabindex="-1">{ "Keys and gestures" }</h3></div>
            <div class="help">
                { section("Mouse and touch", gestures) }
                { section("Anywhere", commands(Group::Page)) }
                { section("Drawing by keyboard", Html::from_iter([keys(CURSOR_KEYS), commands(Group::Draw)])) }
                { section("With a selection", commands(Group::Selection)) }
                { section("Looking at the drawing", commands(Group::Camera)) }
                { section("In the views", keys(views::KEYS)) }
            </div>
            <crate::ui::about::About />
        </Dialog>
    }
}

fn section(title: &str, rows: Html) -> Html {
    html! { <section><h4>{ title }</h4><dl>{ rows }</dl></section> }
}

fn row(input: Html, effect: &str) -> Html {
    html! { <div><dt>{ input }</dt><dd>{ effect }</dd></div> }
}

fn key(key: &str) -> Html {
    html! { <kbd>{ key_name(key) }</kbd> }
}

fn keys(list: &[(&str, &str)]) -> Html {
    list.iter().map(|(name, effect)| row(key(name), effect)).collect()
}

fn commands(group: Group) -> Html {
    entries()
        .filter(move |entry| entry.group == group && !entry.keys.is_empty())
        .map(|entry| row(entry.keys.iter().copied().map(key).collect(), entry.label))
        .collect()
}
