//! Which part of a picture is on screen.

use std::rc::Rc;

use super::{Picture, Rect};
use crate::model::Point;

/// The room left round what is framed, in screen pixels.
const MARGIN: f64 = 12.0;
const LARGEST_FIT: f64 = 1.25;
const SCALES: (f64, f64) = (0.01, 5.0);

/// A point of the picture is shown at `point * scale + offset`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    pub offset: Point,
    pub scale: f64,
}

impl Default for Viewport {
    fn default() -> Self {
        Self { offset: Point::default(), scale: 1.0 }
    }
}

impl Viewport {
    /// Frames `bounds` in a pane of this size, without blowing up a small picture.
    pub fn fit(bounds: Rect, size: Point) -> Self {
        Self::centered(bounds.center(), size, Self::scale_to_fit(bounds, size).min(LARGEST_FIT))
    }

    fn scale_to_fit(bounds: Rect, size: Point) -> f64 {
        let along = |room: f64, length: f64| (room - 2.0 * MARGIN) / length.max(1.0);
        along(size.x, bounds.width()).min(along(size.y, bounds.height())).max(SCALES.0)
    }

    fn centered(center: Point, size: Point, scale: f64) -> Self {
        Self { offset: size * 0.5 - center * scale, scale }
    }

    pub fn to_screen(self, point: Point) -> Point {
        point * self.scale + self.offset
    }

    pub fn to_world(self, point: Point) -> Point {
        (point - self.offset) * self.scale.recip()
    }

    pub fn panned(self, by: Point) -> Self {
        Self { offset: self.offset + by, ..self }
    }

    /// Zoomed so that the point under `about` stays there.
    pub fn zoomed(self, about: Point, factor: f64) -> Self {
        let scale = (self.scale * factor).clamp(SCALES.0, SCALES.1);
        Self { offset: about - self.to_world(about) * scale, scale }
    }

    /// Follows two fingers from one pair of places to another.
    pub fn pinched(self, before: [Point; 2], after: [Point; 2]) -> Self {
        let middle = |[a, b]: [Point; 2]| a.lerp(b, 0.5);
        let spread = |[a, b]: [Point; 2]| a.distance(b).max(1.0);
        self.zoomed(middle(before), spread(after) / spread(before))
            .panned(middle(after) - middle(before))
    }

    /// Panned as little as brings `rect` into a pane of this size, or centres it if it is too big.
    pub fn showing(self, rect: Rect, size: Point) -> Self {
        self.nudged(rect, size, |least, most| {
            if least <= most { 0.0_f64.clamp(least, most) } else { (least + most) / 2.0 }
        })
    }

    /// Panned as little as leaves no side of the pane empty while `bounds` overflows another.
    fn filled_by(self, bounds: Rect, size: Point) -> Self {
        self.nudged(bounds, size, |least, most| {
            if most <= least { 0.0_f64.clamp(most, least) } else { (least + most) / 2.0 }
        })
    }

    /// `choose` gets, for each axis, the pans that put `rect` against the near and the far margin.
    fn nudged(self, rect: Rect, size: Point, choose: fn(f64, f64) -> f64) -> Self {
        let margin = Point::new(MARGIN, MARGIN);
        let (near, far) =
            (margin - self.to_screen(rect.min), size - margin - self.to_screen(rect.max));
        self.panned(Point::new(choose(near.x, far.x), choose(near.y, far.y)))
    }

    /// The value of an SVG `transform` attribute.
    pub fn transform(self) -> String {
        format!("translate({:.2} {:.2}) scale({:.5})", self.offset.x, self.offset.y, self.scale)
    }
}

/// The viewport of a read-only figure, which frames the picture itself until the user takes over.
#[derive(Default)]
pub struct Camera {
    view: Viewport,
    picture: Rc<Picture>,
    size: Point,
    followed: Option<usize>,
    is_steered: bool,
}

impl Camera {
    /// A picture that fits only below this scale is shown in part, at [`Self::READABLE`].
    const LEGIBLE: f64 = 0.42;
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

    fn open(&mut self, node: Option<usize>, zoom: f64) {
        let bounds = self.picture.bounds();
        let whole = Viewport::scale_to_fit(bounds, self.size);
        let scale = if whole >= Self::LEGIBLE * zoom {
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
        self.view = view;
        self.is_steered = true;
    }

    pub fn zoom(&mut self, factor: f64) {
        self.move_to(self.view.zoomed(self.size * 0.5, factor));
    }

    pub fn fit(&mut self) {
        self.move_to(Viewport::fit(self.picture.bounds(), self.size));
    }
}
