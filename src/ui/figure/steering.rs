//! The wheel, the trackpad and swipes: whether each moves a drawing, or scrolls the page round it.

use std::cell::Cell;
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::place;
use crate::draw::{Motion, Scroll, Scrolls};
use crate::model::Point;
use crate::ui::dom;

/// Pixels to a line of the wheel, where the browser counts in lines.
const LINE: f64 = 33.0;

/// Whether the page is part of another, to which a plain wheel or swipe belongs.
pub fn is_framed() -> bool {
    let window = dom::window();
    let has_host =
        window.top().ok().flatten().is_some_and(|top| !js_sys::Object::is(&top, &window));
    has_host || crate::ui::workspace::is_embedded()
}

/// Listens on the element itself, since only such a listener may stop the page from scrolling.
/// `holds_touch` says whether the finger that is down has a use on the drawing.
pub fn listen(
    surface: &Element,
    holds_touch: impl Fn() -> bool + 'static,
    on_motion: Callback<Motion>,
) -> Vec<EventListener> {
    let on = |kind: &'static str, handle: Box<dyn FnMut(&Event)>| {
        let options = EventListenerOptions::enable_prevent_default();
        EventListener::new_with_options(surface, kind, options, handle)
    };
    let wheel = {
        let (surface, on_motion) = (surface.clone(), on_motion.clone());
        let (mut scrolls, is_framed) = (Scrolls::default(), is_framed());
        move |event: &Event| {
            let event: &WheelEvent = event.unchecked_ref();
            if let Some(motion) = scrolls.motion(scroll(event), place(event, &surface), is_framed) {
                event.prevent_default();
                on_motion.emit(motion);
            }
        }
    };
    let fingers = Rc::new(Cell::new(0.0));
    let holds_touch = Rc::new(holds_touch);
    let touch = |may_claim: bool| {
        let (fingers, holds_touch) = (fingers.clone(), holds_touch.clone());
        Box::new(move |event: &Event| {
            fingers.set(number(event, &["touches", "length"]).unwrap_or(0.0));
            if may_claim && event.cancelable() && (fingers.get() > 1.0 || holds_touch()) {
                event.prevent_default();
            }
        })
    };
    let spread = Rc::new(Cell::new(1.0));
    let pinch = || {
        let (surface, on_motion) = (surface.clone(), on_motion.clone());
        let (spread, fingers) = (spread.clone(), fingers.clone());
        Box::new(move |event: &Event| {
            event.prevent_default();
            let scale = number(event, &["scale"]).filter(|&scale| scale > 0.0).unwrap_or(1.0);
            let before = spread.replace(scale);
            // On a screen, the pointers have reported the same pinch.
            if event.type_() == "gesturechange" && fingers.get() == 0.0 {
                on_motion
                    .emit(Motion::Zoom { about: focus(event, &surface), factor: scale / before });
            }
        })
    };
    vec![
        on("wheel", Box::new(wheel)),
        // Claimed from the start where possible: a handle vanishes when it is dragged, and then its
        // moves no longer reach the surface.
        on("touchstart", touch(true)),
        on("touchmove", touch(true)),
        on("touchend", touch(false)),
        on("touchcancel", touch(false)),
        // Safari reports a pinch on a trackpad so, and not as a wheel.
        on("gesturestart", pinch()),
        on("gesturechange", pinch()),
    ]
}

fn scroll(event: &WheelEvent) -> Scroll {
    // Firefox gives a mouse's lines only to those who ask for the unit first.
    let is_in_lines = event.delta_mode() != WheelEvent::DOM_DELTA_PIXEL;
    Scroll {
        by: Point::new(event.delta_x(), event.delta_y()) * if is_in_lines { LINE } else { 1.0 },
        is_in_lines,
        is_modified: event.ctrl_key() || event.meta_key(),
        time: event.time_stamp(),
    }
}

/// Where on the surface Safari's gesture is.
fn focus(event: &Event, surface: &Element) -> Point {
    let rect = surface.get_bounding_client_rect();
    match number(event, &["clientX"]).zip(number(event, &["clientY"])) {
        Some((x, y)) => Point::new(x - rect.left(), y - rect.top()),
        None => Point::new(rect.width(), rect.height()) * 0.5,
    }
}

/// A property for which `web-sys` has no binding here.
fn number(event: &Event, path: &[&str]) -> Option<f64> {
    let get = |object, &name: &&str| js_sys::Reflect::get(&object, &name.into()).ok();
    path.iter().try_fold(event.into(), get)?.as_f64()
}
