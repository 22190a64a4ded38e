//! Which part of a picture is on screen.

use super::{Picture, Rect};
use crate::model::Point;

/// The room left round what is framed, in screen pixels.
const MARGIN: f64 = 12.0;
pub(super) const LARGEST_FIT: f64 = 1.25;
const SCALES: (f64, f64) = (0.01, 5.0);

/// How far inside the pane the last node in sight is held, in screen pixels.
const LAST_IN_SIGHT: f64 = 40.0;

/// What a wheel or a trackpad does to a viewport, in screen pixels.
#[derive(Clone, Copy)]
pub enum Motion {
    Pan(Point),
    Zoom { about: Point, factor: f64 },
}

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

    pub(super) fn scale_to_fit(bounds: Rect, size: Point) -> f64 {
        let along = |room: f64, length: f64| (room - 2.0 * MARGIN) / length.max(1.0);
        along(size.x, bounds.width()).min(along(size.y, bounds.height())).max(SCALES.0)
    }

    /// The largest picture that a pane holds at this scale.
    pub(super) fn room(size: Point, scale: f64) -> Point {
        (size - Point::new(MARGIN, MARGIN) * 2.0) * scale.recip()
    }

    /// The part of the picture that a pane of this size shows, less its margin.
    pub(super) fn in_sight(self, size: Point) -> Rect {
        Rect::around(self.to_world(size * 0.5), Self::room(size, self.scale))
    }

    pub(super) fn centered(center: Point, size: Point, scale: f64) -> Self {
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

    pub fn moved(self, motion: Motion) -> Self {
        match motion {
            Motion::Pan(by) => self.panned(by),
            Motion::Zoom { about, factor } => self.zoomed(about, factor),
        }
    }

    /// As near to `wanted` as the user may go without losing the picture. It does not shrink to a
    /// speck, and a node stays in sight unless the pane's centre lies among the nodes.
    pub fn steered_to(self, wanted: Self, picture: &Picture, size: Point) -> Self {
        let spots = || picture.nodes.iter().map(|node| Rect::around(node.center, Point::default()));
        let Some(all) = spots().reduce(Rect::union) else { return wanted };
        let least = (Self::scale_to_fit(all, size) / 3.0).min(0.25).min(self.scale);
        if wanted.scale < least {
            return self;
        }
        let reach = |length: f64| (length / 2.0 - LAST_IN_SIGHT).max(0.0) / wanted.scale;
        let reach = Point::new(reach(size.x), reach(size.y));
        let center = wanted.to_world(size * 0.5);
        let allowed = spots().map(|spot| Rect { min: spot.min - reach, max: spot.max + reach });
        let nearest = allowed.chain([all]).map(|Rect { min, max }| {
            Point::new(center.x.max(min.x).min(max.x), center.y.max(min.y).min(max.y))
        });
        let nearest = nearest.min_by(|a, b| a.distance(center).total_cmp(&b.distance(center)));
        wanted.panned((center - nearest.unwrap_or(center)) * wanted.scale)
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
        let margin = Point::new(MARGIN, MARGIN);
        // The pans that put it against the near and the far margin.
        let (near, far) =
            (margin - self.to_screen(rect.min), size - margin - self.to_screen(rect.max));
        let pan = |least: f64, most: f64| {
            if least <= most { 0.0_f64.clamp(least, most) } else { (least + most) / 2.0 }
        };
        self.panned(Point::new(pan(near.x, far.x), pan(near.y, far.y)))
    }

    /// The value of an SVG `transform` attribute.
    pub fn transform(self) -> String {
        format!("translate({:.2} {:.2}) scale({:.5})", self.offset.x, self.offset.y, self.scale)
    }
}
