//! Controls that the whole page uses. Their styles are in `www/styles/widgets.css`.

mod dialog;
mod icon;
mod links;
mod menu;
mod tabs;
mod text_field;

pub use dialog::Dialog;
pub use icon::Icon;
pub use links::Links;
pub use menu::Menu;
pub use tabs::Tabs;
pub use text_field::TextField;
