//! Short messages at the foot of the page.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::{Actions, use_actions, use_watch};
use crate::ui::widgets::Icon;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    level: Level,
    text: AttrValue,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Level {
    Info,
    Warning,
    Error,
}

const INFO_MILLISECONDS: u32 = 6000;

impl Notice {
    /// Goes away by itself. The others stay until they are dismissed.
    pub fn info(text: impl Into<AttrValue>) -> Self {
        Self { level: Level::Info, text: text.into() }
    }

    pub fn warning(text: impl Into<AttrValue>) -> Self {
        Self { level: Level::Warning, text: text.into() }
    }

    pub fn error(text: impl Into<AttrValue>) -> Self {
        Self { level: Level::Error, text: text.into() }
    }
}

#[component]
pub fn Notices() -> Html {
    let notices = use_watch(Actions::notices);
    html! {
        <div class="notices" role="log" aria-label="Notices">
            { for notices.into_iter().map(|notice| html! { <Toast {notice} /> }) }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct ToastProps {
    notice: Notice,
}

#[component]
fn Toast(ToastProps { notice }: &ToastProps) -> Html {
    let actions = use_actions();
    let dismiss = {
        let notice = notice.clone();
        Callback::from(move |()| actions.dismiss(&notice))
    };
    let onclick = dismiss.reform(|_| ());
    use_effect_with(notice.clone(), |notice| {
        let timer = (notice.level == Level::Info)
            .then(|| Timeout::new(INFO_MILLISECONDS, move || dismiss.emit(())));
        move || drop(timer)
    });
    let level = match notice.level {
        Level::Info => "info",
        Level::Warning => "warning",
        Level::Error => "error",
    };
    html! {
        <div class={classes!("notice", level)}>
            <p>{ &notice.text }</p>
            <button class="quiet icon" aria-label="Dismiss" {onclick}>{ Icon::Close.html() }</button>
        </div>
    }
}
