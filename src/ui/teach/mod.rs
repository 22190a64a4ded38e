//! Lessons.

use yew::prelude::*;

use super::widgets::Dialog;

#[derive(PartialEq, Properties)]
pub struct LessonsDialogProps {
    pub on_close: Callback<()>,
}

/// Mounted only while it is open.
#[component]
pub fn LessonsDialog(LessonsDialogProps { on_close }: &LessonsDialogProps) -> Html {
    html! { <Dialog title="Lessons" {on_close}><></></Dialog> }
}

#[component]
pub fn LessonPanel() -> Html {
    Html::default()
}
