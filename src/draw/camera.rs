//! The viewport of a read-only figure, which frames the picture itself until the user takes over.

use std::rc::Rc;

use super::viewport::LARGEST_FIT;
use super::{Picture, Rect, Viewport};
use crate::model::Point;

#[derive(Default)]
pub struct Camera {
    view: Viewport,
    picture: Rc<Picture>,
    size: Point,
    followed: Option<usize>,
    is_steered: bool,
    /// Of an excerpt: its edition, and the nodes that were last brought into sight.
    edition: u32,
    in_view: Vec<usize>,
}

impl Camera {
    /// A picture that fits only below this scale is shown in part, at [`Self::READABLE`].
    /// Larger text does not raise it, or presenting would crop a figure that was whole.
    const LEGIBLE: f64 = 0.38;
    const READABLE: f64 = 0.6;

    pub fn view(&self) -> Viewport {
        self.view
    }

    /// Catches up with what is to be shown. `zoom` is the size of the page's text, 1 as a rule, and
    /// `start` is the node to begin at if not all can be shown.
    pub fn frame(
        &mut self,
        picture: &Rc<Picture>,
        size: Point,
        zoom: f64,
        start: Option<usize>,
        follow: Option<usize>,
    ) {
        if size.x < 1.0 || size.y < 1.0 {
            return;
        }
        let follow = follow.filter(|&node| node < picture.nodes.len());
        let before = std::mem::replace(&mut self.picture, picture.clone());
        let (is_new, grown) = (!Rc::ptr_eq(&before, picture), size - self.size);
        let has_changed = is_new || size != self.size;
        self.size = size;
        if is_new {
            // When a graph grows round the followed node, that node stays under the user's eye.
            let anchor =
                follow.and_then(|node| Some((before.nodes.get(node)?, picture.nodes[node])));
            match anchor.filter(|_| self.is_steered) {
                Some((old, new)) => {
                    self.view = self.view.panned((old.center - new.center) * self.view.scale)
                }
                None => self.is_steered = false,
            }
        }
        if has_changed && self.is_steered {
            self.view = self.view.panned(grown * 0.5);
        } else if has_changed {
            self.open(follow.or(start), zoom);
        }
        if let Some(node) = follow.filter(|_| has_changed || follow != self.followed) {
            self.show(node);
        }
        self.followed = follow;
    }

    /// [`Self::frame`] for an excerpt, which is shown whole. Within one edition it only grows, and
    /// while it is held the camera moves only to bring `nodes` into sight, the first above all.
    pub fn frame_excerpt(
        &mut self,
        picture: &Rc<Picture>,
        size: Point,
        zoom: f64,
        (edition, is_held): (u32, bool),
        nodes: &[usize],
    ) {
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
            let scale = Viewport::scale_to_fit(bounds, size).min(LARGEST_FIT * zoom);
            self.view = Viewport::centered(bounds.center(), size, scale);
        }
        if has_changed || nodes != self.in_view {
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

    fn open(&mut self, node: Option<usize>, zoom: f64) {
        let bounds = self.picture.bounds();
        let whole = Viewport::scale_to_fit(bounds, self.size);
        let scale = if whole >= Self::LEGIBLE {
            whole.min(LARGEST_FIT * zoom)
        } else {
            Self::READABLE * zoom
        };
        let center =
            self.picture.nodes.get(node.unwrap_or(0)).map_or(bounds.center(), |n| n.center);
        self.view = Viewport::centered(center, self.size, scale).filled_by(bounds, self.size);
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
