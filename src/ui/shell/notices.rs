//! The notices at the foot of the page.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use crate::ui::store::{Level, Notice, use_actions, use_notices};
use crate::ui::widgets::Icon;

const INFO_MILLISECONDS: u32 = 6000;

#[component]
pub fn Notices() -> Html {
    let notices = use_notices();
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
