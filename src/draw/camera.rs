//! The viewport of a read-only figure, which frames the picture itself until the user takes over.

use std::rc::Rc;

use super::viewport::LARGEST_FIT;
use super::{Picture, Rect, Viewport};
use crate::model::Point;

/// The scale at which a node's name is 11 px high.
pub const LEGIBLE: f64 = 0.55;

#[derive(Default)]
pub struct Camera {
    view: Viewport,
    picture: Rc<Picture>,
    size: Point,
    is_steered: bool,
    edition: u32,
    /// The nodes that were last brought into sight.
    in_view: Vec<usize>,
}

#[derive(Clone, PartialEq)]
pub struct Framing {
    /// Within one edition a picture only grows.
    pub edition: u32,
    /// Whether the camera is to move only to bring `nodes` into sight.
    pub is_held: bool,
    /// The most needed first.
    pub nodes: Vec<usize>,
    /// A picture that would have to be smaller than this to fit is shown in part.
    pub least_scale: f64,
}

impl Camera {
    pub fn view(&self) -> Viewport {
        self.view
    }

    /// Catches up with what is to be shown, which is fitted whole. `zoom` is the size of the page's
    /// text, 1 as a rule.
    pub fn frame(&mut self, picture: &Rc<Picture>, size: Point, zoom: f64, framing: &Framing) {
        let &Framing { edition, is_held, ref nodes, least_scale } = framing;
        if size.x < 1.0 || size.y < 1.0 {
            return;
        }
        let is_new = std::mem::replace(&mut self.edition, edition) != edition;
        let has_changed = size != self.size || !Rc::ptr_eq(&self.picture, picture);
        let is_resized = size.x != self.size.x;
        (self.picture, self.size) = (picture.clone(), size);
        self.is_steered &= !is_new;
        if is_new || has_changed && !self.is_steered && (is_resized || !is_held) {
            let bounds = picture.bounds();
            // What the user has opened may be far larger than the pane, and must stay readable.
            let is_opened = is_held && !is_new;
            let least_scale = if is_opened { self.view.scale.min(LEGIBLE) } else { least_scale };
            let scale =
                Viewport::scale_to_fit(bounds, size).max(least_scale).min(LARGEST_FIT * zoom);
            self.view = Viewport::centered(bounds.center(), size, scale);
        }
        if has_changed || *nodes != self.in_view {
            for node in nodes.iter().rev().filter_map(|&node| picture.nodes.get(node)) {
                self.view = self.view.showing(node.rect().grown(8.0), size);
            }
            self.in_view = nodes.to_vec();
        }
    }

    /// The part of the picture's plane that is on screen.
    pub fn in_sight(&self) -> Rect {
        self.view.in_sight(self.size)
    }

    /// Brings a node into view, with some of its surroundings.
    pub fn show(&mut self, node: usize) {
        let Some(node) = self.picture.nodes.get(node) else { return };
        let (near, all) = (node.rect().grown(70.0), self.picture.bounds());
        let within = |at: Point| {
            Point::new(at.x.max(all.min.x).min(all.max.x), at.y.max(all.min.y).min(all.max.y))
        };
        self.view =
            self.view.showing(Rect::spanning(within(near.min), within(near.max)), self.size);
    }

    pub fn move_to(&mut self, view: Viewport) {
        self.view = self.view.steered_to(view, &self.picture, self.size);
        self.is_steered = true;
    }

    pub fn zoom(&mut self, factor: f64) {
        self.move_to(self.view.zoomed(self.size * 0.5, factor));
    }

    pub fn fit(&mut self) {
        (self.view, self.is_steered) = (Viewport::fit(self.picture.bounds(), self.size), true);
    }
}
