//! Points, rectangles and the outlines of nodes.

use std::ops::{Add, Mul, Sub};

use serde::{Deserialize, Serialize};

use crate::model::Point;

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit vector at an angle, clockwise on screen from pointing right.
    pub fn heading(angle: f64) -> Self {
        Self::new(angle.cos(), angle.sin())
    }

    pub fn angle(self) -> f64 {
        self.y.atan2(self.x)
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    pub fn lerp(self, other: Self, t: f64) -> Self {
        self + (other - self) * t
    }

    /// The same direction at length one. The zero vector points right.
    pub fn unit(self) -> Self {
        let length = self.length();
        if length > 1e-9 { self * length.recip() } else { Self::new(1.0, 0.0) }
    }

    /// A quarter turn to the left, as seen on screen.
    pub fn left(self) -> Self {
        Self::new(self.y, -self.x)
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    pub fn around(center: Point, size: Point) -> Self {
        Self { min: center - size * 0.5, max: center + size * 0.5 }
    }

    pub fn spanning(a: Point, b: Point) -> Self {
        Self {
            min: Point::new(a.x.min(b.x), a.y.min(b.y)),
            max: Point::new(a.x.max(b.x), a.y.max(b.y)),
        }
    }

    pub fn center(self) -> Point {
        self.min.lerp(self.max, 0.5)
    }

    pub fn size(self) -> Point {
        self.max - self.min
    }

    pub fn width(self) -> f64 {
        self.size().x
    }

    pub fn height(self) -> f64 {
        self.size().y
    }

    pub fn contains(self, point: Point) -> bool {
        (self.min.x..=self.max.x).contains(&point.x) && (self.min.y..=self.max.y).contains(&point.y)
    }

    pub fn holds(self, other: Self) -> bool {
        self.contains(other.min) && self.contains(other.max)
    }

    pub fn intersects(self, other: Self) -> bool {
        self.min.x < other.max.x
            && other.min.x < self.max.x
            && self.min.y < other.max.y
            && other.min.y < self.max.y
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            min: Self::spanning(self.min, other.min).min,
            max: Self::spanning(self.max, other.max).max,
        }
    }

    pub fn grown(self, by: f64) -> Self {
        Self { min: self.min - Point::new(by, by), max: self.max + Point::new(by, by) }
    }
}

/// The shape of a node: a rectangle with round corners, of which a circle is one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outline {
    pub center: Point,
    pub size: Point,
    pub radius: f64,
}

impl Outline {
    /// An outline with no extent, such as the pointer at the end of a new arrow.
    pub fn dot(center: Point) -> Self {
        Self { center, ..Self::default() }
    }

    pub fn rect(&self) -> Rect {
        Rect::around(self.center, self.size)
    }

    pub fn grown(&self, by: f64) -> Self {
        let size = self.size + Point::new(by, by) * 2.0;
        Self { center: self.center, size, radius: (self.radius + by).max(0.0) }
    }

    /// How far a point lies outside the outline; negative inside.
    pub fn distance(&self, point: Point) -> f64 {
        let x = (point.x - self.center.x).abs() - self.size.x / 2.0 + self.radius;
        let y = (point.y - self.center.y).abs() - self.size.y / 2.0 + self.radius;
        Point::new(x.max(0.0), y.max(0.0)).length() + x.max(y).min(0.0) - self.radius
    }

    /// How far a rectangle lies outside the outline; negative if they overlap.
    pub(super) fn gap_to(&self, rect: Rect) -> f64 {
        Self { size: self.size + rect.size(), ..*self }.distance(rect.center())
    }

    /// Where the ray from the centre through `point` leaves the outline.
    pub fn rim_toward(&self, point: Point) -> Point {
        let ray = (point - self.center).unit();
        let reach = boundary(0.0, self.size.length(), |reach| {
            self.distance(self.center + ray * reach) < 0.0
        });
        self.center + ray * reach
    }

    /// The rim point at an angle from the centre, and the outward normal there.
    pub(super) fn port(&self, angle: f64) -> (Point, Point) {
        let rim = self.rim_toward(self.center + Point::heading(angle));
        let slope = |step: Point| self.distance(rim + step) - self.distance(rim - step);
        (rim, Point::new(slope(Point::new(0.5, 0.0)), slope(Point::new(0.0, 0.5))).unit())
    }
}

/// Where `holds` turns false between `yes` and `no`, by bisection.
pub(super) fn boundary(mut yes: f64, mut no: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..14 {
        let middle = (yes + no) / 2.0;
        *(if holds(middle) { &mut yes } else { &mut no }) = middle;
    }
    no
}
