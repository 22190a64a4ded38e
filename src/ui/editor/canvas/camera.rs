//! Which part of the drawing is on screen. It stays put during an edit, so that the pointer stays
//! on its target.

use web_sys::Element;

use crate::draw::{Picture, Rect, Viewport};
use crate::model::Point;
use crate::ui::dom;

#[derive(Default)]
pub struct Camera {
    pub view: Viewport,
    pub size: Point,
    /// [`dom::text_scale`], which is too slow to ask at each render.
    pub text_scale: f64,
    /// The canvas's distance from the top of the page.
    top: f64,
    /// Once the user has worked on the canvas, it no longer frames the plant by itself.
    is_steered: bool,
    /// Whether a drawing that has only begun is framed with room to its right.
    leaves_room: bool,
}

/// That room, from the first state's centre.
const ROOM: [Point; 2] = [Point::new(0.0, -110.0), Point::new(420.0, 110.0)];
/// The same for an automaton that has just been added to a system.
const ROOM_IN_FRAME: Point = Point::new(210.0, 0.0);

fn lone_state_of_last_frame(picture: &Picture) -> Option<Point> {
    let frame = picture.frames.last()?;
    let labels = picture.edges.iter().map(|edge| edge.label.center());
    let centres = picture.nodes.iter().map(|node| node.center).chain(labels);
    let mut inside = centres.filter(|&centre| frame.contains(centre));
    inside.next().filter(|_| inside.next().is_none())
}

impl Camera {
    pub fn new(leaves_room: bool) -> Self {
        Self { leaves_room, ..Self::default() }
    }

    pub fn steer(&mut self, view: Viewport) {
        (self.view, self.is_steered) = (view, true);
    }

    /// Pans or zooms as the user asks, but keeps some of the picture on screen.
    pub fn pan_or_zoom(&mut self, wanted: Viewport, picture: &Picture) {
        self.steer(self.view.steered_to(wanted, picture, self.size));
    }

    pub fn hold_still(&mut self) {
        self.is_steered = true;
    }

    pub fn fit(&mut self, picture: &Picture) {
        let zoom = dom::text_scale();
        (self.is_steered, self.text_scale) = (false, zoom);
        if picture.nodes.is_empty() {
            self.view = Viewport { offset: Point::default(), scale: zoom };
        } else {
            let mut bounds = picture.bounds();
            if let ([only], true) = (&picture.nodes[..], self.leaves_room) {
                bounds = bounds.union(Rect::spanning(only.center + ROOM[0], only.center + ROOM[1]));
            }
            if let Some(only) = lone_state_of_last_frame(picture) {
                bounds = bounds.union(Rect::spanning(only, only + ROOM_IN_FRAME));
            }
            // Framed as if the page had its usual size, and then enlarged with its text.
            let usual = Viewport::fit(bounds.grown(8.0), self.size * zoom.recip());
            self.view = usual.zoomed(Point::default(), zoom);
        }
    }

    /// The part of the drawing that is on screen.
    pub fn sight(&self) -> Rect {
        Rect::spanning(self.view.to_world(Point::default()), self.view.to_world(self.size))
    }

    pub fn to_screen(&self, rect: Rect) -> Rect {
        Rect::spanning(self.view.to_screen(rect.min), self.view.to_screen(rect.max))
    }

    pub fn show(&mut self, rect: Rect) {
        self.steer(self.view.showing(rect, self.size));
    }

    pub fn zoom(&mut self, factor: f64, picture: &Picture) {
        self.pan_or_zoom(self.view.zoomed(self.size * 0.5, factor), picture);
    }

    /// Frames a picture that has changed, if it has left the screen or outgrown its frame.
    pub fn keep_in_sight(&mut self, picture: &Picture) {
        let sight = self.sight();
        let is_lost = !picture.nodes.iter().any(|node| sight.contains(node.center));
        let has_outgrown = !self.is_steered && sight.union(picture.bounds()) != sight;
        if !picture.nodes.is_empty() && (is_lost || has_outgrown) {
            self.fit(picture);
        }
    }

    pub fn resize(&mut self, size: Point, surface: &Element, picture: &Picture) {
        if size == self.size || size.x < 1.0 || size.y < 1.0 {
            return;
        }
        let top =
            surface.get_bounding_client_rect().top() + dom::window().scroll_y().unwrap_or(0.0);
        let (widened, lowered) = (size.x - self.size.x, top - self.top);
        (self.size, self.top) = (size, top);
        if self.is_steered && widened.abs() < 1.0 {
            // The verdict above has gained or lost a line.
            self.view = self.view.panned(Point::new(0.0, -lowered));
        } else {
            self.fit(picture);
        }
    }
}
