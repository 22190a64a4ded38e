//! Dragging, pinching and the wheel, as changes to a viewport.

use web_sys::{Element, MouseEvent, PointerEvent, WheelEvent};

use super::Viewport;
use crate::model::Point;

/// A press that moves less than this is a click.
const SLOP: f64 = 5.0;

impl Viewport {
    /// Zoomed about a point by a turn of the wheel, or by a pinch on a touchpad.
    pub fn wheeled(self, about: Point, event: &WheelEvent) -> Self {
        let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 33.0 };
        let rate = if event.ctrl_key() { 0.01 } else { 0.002 };
        self.zoomed(about, (-event.delta_y() * unit * rate).clamp(-0.3, 0.3).exp())
    }
}

/// Where an event happened, from an element's top left corner.
pub fn place(event: &MouseEvent, within: &Element) -> Point {
    let rect = within.get_bounding_client_rect();
    Point::new(f64::from(event.client_x()) - rect.left(), f64::from(event.client_y()) - rect.top())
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
        if !self.has_dragged && from.distance(to) < SLOP {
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
