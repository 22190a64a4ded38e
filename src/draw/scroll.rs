//! What a wheel event asks for. Browsers do not say whether a mouse or a trackpad sent it.

use super::Motion;
use crate::model::Point;

/// A mouse's notch is at least this many pixels, while a swipe starts gently.
const LEAST_NOTCH: f64 = 50.0;
/// Except on a Mac, where a slow notch is exactly this.
const MAC_NOTCH: f64 = 4.0 + 1.0 / 4096.0;
/// Events that follow each other within this many milliseconds are one movement.
const PAUSE: f64 = 150.0;

#[derive(Clone, Copy)]
pub struct Scroll {
    /// In pixels.
    pub by: Point,
    pub is_in_lines: bool,
    /// Ctrl or ⌘ is down, which is also how most browsers report a pinch.
    pub is_modified: bool,
    /// In milliseconds.
    pub time: f64,
}

#[derive(Default)]
pub struct Scrolls {
    /// The last event, and whether it was part of a swipe.
    last: Option<(Scroll, bool)>,
}

impl Scrolls {
    /// `None` leaves the event to the host of a framed page.
    pub fn motion(&mut self, scroll: Scroll, about: Point, is_framed: bool) -> Option<Motion> {
        let Point { x, y } = scroll.by;
        let zoom = |rate: f64| Motion::Zoom { about, factor: (-y * rate).clamp(-0.3, 0.3).exp() };
        if scroll.is_modified {
            return Some(zoom(0.01));
        }
        let is_swipe = self.is_swipe(scroll);
        self.last = Some((scroll, is_swipe));
        match (is_framed, is_swipe) {
            (true, _) => (x.abs() > y.abs()).then(|| Motion::Pan(Point::new(-x, 0.0))),
            (false, true) => Some(Motion::Pan(scroll.by * -1.0)),
            (false, false) => Some(zoom(0.002)),
        }
    }

    fn is_swipe(&self, Scroll { by, is_in_lines, time, .. }: Scroll) -> bool {
        let size = by.y.abs();
        match self.last.filter(|(last, _)| time - last.time < PAUSE) {
            _ if by.x != 0.0 => true,
            _ if is_in_lines || size > 0.0 && size % MAC_NOTCH == 0.0 => false,
            // A swipe speeds up gradually, and does not jump to a whole notch.
            Some((last, true)) => {
                size <= 2.0 * last.by.y.abs() || size % 100.0 != 0.0 && size % 120.0 != 0.0
            }
            // A Mac speeds its wheel up, to any fraction.
            Some((last, false)) if last.by.y.fract() != 0.0 => false,
            _ => size < LEAST_NOTCH,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// For each event, 16 ms after the last: p for a pan, z for a zoom, and - if it is let through.
    fn read(deltas: &[(f64, f64)], is_modified: bool, is_framed: bool) -> String {
        let mut scrolls = Scrolls::default();
        let letter = |(&(x, y), index): (_, u32)| {
            let time = 16.0 * f64::from(index);
            let scroll = Scroll { by: Point::new(x, y), is_in_lines: false, is_modified, time };
            match scrolls.motion(scroll, Point::default(), is_framed) {
                Some(Motion::Pan(_)) => 'p',
                Some(Motion::Zoom { .. }) => 'z',
                None => '-',
            }
        };
        deltas.iter().zip(0..).map(letter).collect()
    }

    #[test]
    fn a_swipe_pans_however_fast_it_gets_and_a_wheel_zooms() {
        assert_eq!(
            read(&[(0.0, 2.0), (0.0, 70.0), (0.0, 120.0), (1.0, 300.0)], false, false),
            "pppp"
        );
        assert_eq!(read(&[(0.0, 100.0), (0.0, -120.0), (0.0, 53.0)], false, false), "zzz");
        assert_eq!(read(&[(0.0, MAC_NOTCH), (0.0, 13.4), (0.0, 38.1)], false, false), "zzz");
        assert_eq!(read(&[(0.0, 3.0), (0.0, 120.0), (0.0, 3.0)], false, false), "pzp");
    }

    #[test]
    fn a_frame_leaves_the_plain_wheel_to_its_host() {
        let deltas = [(0.0, 120.0), (1.0, 9.0), (9.0, 1.0)];
        assert_eq!(read(&deltas, false, true), "--p");
        assert_eq!(read(&deltas, true, true), "zzz");
    }
}
