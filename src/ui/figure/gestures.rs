//! Dragging and pinching, as changes to a viewport.

use web_sys::{Element, MouseEvent, PointerEvent};

use super::Viewport;
use crate::model::Point;
use crate::ui::dom;

/// A press that moves less than this is a click.
const SLOP: f64 = 5.0;

/// Where an event happened, from an element's top left corner.
pub fn place(event: &MouseEvent, within: &Element) -> Point {
    let rect = within.get_bounding_client_rect();
    Point::new(f64::from(event.client_x()) - rect.left(), f64::from(event.client_y()) - rect.top())
}

/// Whether a finger that has moved this far from the background is scrolling the page. The style
/// sheets say where it may.
pub fn is_page_swipe(event: &PointerEvent, surface: &Element, moved: Point) -> bool {
    let action = || {
        let style = dom::window().get_computed_style(surface).ok()??;
        style.get_property_value("touch-action").ok()
    };
    event.pointer_type() != "mouse"
        && moved.y.abs() > moved.x.abs()
        && action().is_some_and(|action| action != "none")
}

/// The pointers that are down.
#[derive(Default)]
pub struct Grip {
    pointers: Vec<(i32, Point)>,
    /// Whether the last press became a drag, so that the click which ends it is no selection.
    pub has_dragged: bool,
}

impl Grip {
    pub fn press(&mut self, event: &PointerEvent, surface: &Element) {
        if event.is_primary() {
            *self = Self::default();
        }
        if event.button() < 2 {
            self.pointers.push((event.pointer_id(), place(event, surface)));
        }
    }

    pub fn release(&mut self, event: &PointerEvent) {
        self.pointers.retain(|&(id, _)| id != event.pointer_id());
    }

    /// The viewport after a pointer has moved, if that changes it.
    pub fn drag(
        &mut self,
        event: &PointerEvent,
        surface: &Element,
        view: Viewport,
    ) -> Option<Viewport> {
        if event.buttons() == 0 {
            self.release(event);
        }
        let index = self.pointers.iter().position(|&(id, _)| id == event.pointer_id())?;
        let (from, to) = (self.pointers[index].1, place(event, surface));
        let is_for_the_page =
            || self.pointers.len() == 1 && is_page_swipe(event, surface, to - from);
        if !self.has_dragged && (from.distance(to) < SLOP || is_for_the_page()) {
            return None;
        }
        // Captured only now, since a capture would take a click away from its node.
        surface.set_pointer_capture(event.pointer_id()).ok();
        self.has_dragged = true;
        self.pointers[index].1 = to;
        Some(match self.pointers.iter().find(|&&(id, _)| id != event.pointer_id()) {
            Some(&(_, other)) => view.pinched([from, other], [to, other]),
            None => view.panned(to - from),
        })
    }
}
