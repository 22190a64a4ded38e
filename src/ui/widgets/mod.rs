//! Controls that the whole page uses. Their looks are in `www/styles/widgets.css`.

mod command_button;
mod dialog;
mod icon;
mod menu;
mod tabs;
mod text_field;

pub use command_button::CommandButton;
pub use dialog::Dialog;
pub use icon::Icon;
pub use menu::Menu;
pub use tabs::Tabs;
pub use text_field::TextField;
