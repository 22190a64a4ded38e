//! Graphs on the page: the parts that the editor shares, and read-only figures of any size.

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

pub use crate::draw::Viewport;
pub use canvas::ExportMenu;
pub use gestures::{is_page_swipe, place};
pub use legend::Legend;
pub use partial::PartialFigure;
pub use save::{FileKind, download, save_picture};
pub use shapes::{ArrowShape, EdgeShape, NodeShape, Thumbnail, frame_shape};
pub use size::use_size;
