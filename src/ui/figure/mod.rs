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

use crate::draw::{Direction, Graph, Picture};
use layout::{Layout, use_layout};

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

/// A graph, laid out, that fills its parent and can be panned, zoomed, selected in and exported.
#[component]
pub fn Figure(props: &Props) -> Html {
    let layout = use_layout(props.graph.clone(), Direction::Auto);
    // The last drawing stays, dimmed and inert, until the next is ready: the pane does not flash.
    let last = use_mut_ref(|| None::<(Props, Rc<Picture>)>);
    let (state, note) = match layout {
        Layout::Ready(picture) => {
            last.replace(Some((props.clone(), picture)));
            ("ready", None)
        }
        Layout::Working => ("working", Some("Laying out…".to_owned())),
        Layout::Failed(cause) => {
            last.take();
            ("failed", Some(format!("This graph could not be drawn: {cause}")))
        }
    };
    let canvas = last.borrow().clone().map(|(figure, picture)| {
        html! { <canvas::Canvas {figure} {picture} is_stale={state != "ready"} /> }
    });
    html! {
        <div class="figure" data-state={state}>
            { canvas.unwrap_or_default() }
            if let Some(note) = note {
                <p class="figure-note" role="status">{ note }</p>
            }
        </div>
    }
}
