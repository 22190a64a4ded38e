//! The page.

mod about;
mod answers;
mod command_button;
mod commands;
mod crosses;
mod dom;
mod editor;
mod figure;
mod gallery;
mod goal;
mod import;
mod keyboard;
mod lecturer;
mod lesson_jobs;
mod names;
mod shell;
mod store;
mod teach;
mod text;
mod views;
mod widgets;
mod workspace;

/// Starts the page.
pub fn main() {
    yew::Renderer::<shell::App>::new().render();
    // Buttons and keys must work from the moment they are seen.
    shell::finish_rendering();
}
