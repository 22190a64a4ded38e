//! Graphs on the page: the parts that the editor shares, and read-only figures, whole or in part.

mod canvas;
mod gestures;
mod layout;
mod legend;
mod partial;
mod save;
mod scene;
mod shapes;
mod size;
pub mod steering;

use std::rc::Rc;

use yew::prelude::*;

pub use crate::draw::Viewport;
pub use canvas::ExportMenu;
pub use gestures::{is_page_swipe, place};
pub use legend::Legend;
pub use partial::PartialFigure;
pub use save::{FileKind, download, save_picture};
pub use shapes::{ArrowShape, EdgeShape, NodeShape, Thumbnail};
pub use size::use_size;

use crate::draw::Graph;

#[derive(Clone, PartialEq, Properties)]
pub struct Props {
    pub graph: Rc<Graph>,
    /// What a screen reader calls the figure.
    pub label: AttrValue,
    /// The name of exported files, without an extension.
    pub file_name: AttrValue,
    #[prop_or_default]
    pub selected: Option<usize>,
    #[prop_or_default]
    pub on_select: Callback<Option<usize>>,
    /// A node to keep in view.
    #[prop_or_default]
    pub follow: Option<usize>,
}
