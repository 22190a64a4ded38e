//! Mouse, pen and touch: what is under a pointer, and whether it taps, holds, drags or pinches.

use gloo_timers::callback::Timeout;
use web_sys::Element;
use yew::prelude::*;

use super::Canvas;
use super::field::Finish;
use super::gesture::Gesture;
use super::hit::{Hit, Press};
use super::prompt::Ask;
use super::scene::Item;
use crate::document::{Arrow, Selection};
use crate::model::Point;
use crate::ui::dom;
use crate::ui::figure::{is_page_swipe, place};

const HOLD_MILLISECONDS: u32 = 350;
const DOUBLE_TAP_MILLISECONDS: f64 = 450.0;
/// How far a finger may stray, on screen, and still be tapping. A mouse gets less.
const FINGER_SLOP: f64 = 10.0;
const MOUSE_SLOP: f64 = 4.0;
/// How far a state's rim reaches inside and outside its outline, on screen.
const RIM: (f64, f64) = (4.0, 8.0);

#[derive(Default)]
pub struct Pointers {
    down: Vec<(i32, Point)>,
    pub hover: Option<Hit>,
    /// The next drag selects with a box.
    pub is_box_armed: bool,
    /// Whether the drawing was last worked on with a finger or a pen.
    pub is_touch: bool,
    last_tap: Option<(Press, f64)>,
    hold: Option<Timeout>,
}

impl Pointers {
    pub fn forget_targets(&mut self) {
        (self.hover, self.last_tap) = (None, None);
    }
}

impl Canvas {
    fn place(&self, event: &MouseEvent) -> Point {
        self.surface.cast().map_or_else(Point::default, |surface| place(event, &surface))
    }

    fn hit(&self, event: &PointerEvent) -> Hit {
        let number = |name: &str| {
            dom::closest(event, &format!("[{name}]"))?.get_attribute(name)?.parse::<usize>().ok()
        };
        let arrow = number("data-from").zip(number("data-to")).map(|(from, to)| Arrow { from, to });
        let arrow = arrow.filter(|&arrow| self.scene.edge(arrow).is_some());
        let handled = number("data-handle").filter(|&state| state < self.model.states.len());
        let (point, scale) = (self.camera.view.to_world(self.place(event)), self.camera.view.scale);
        match (arrow, handled) {
            (Some(arrow), _) if dom::closest(event, ".tail").is_some() => return Hit::Tail(arrow),
            (Some(arrow), _) if dom::closest(event, ".head").is_some() => return Hit::Head(arrow),
            (_, Some(state)) => return Hit::Rim(state),
            _ => {}
        }
        let state = self.scene.picture.node_at(point, RIM.1 / scale).map(|state| {
            let outline = self.scene.outline(state);
            (state, outline.distance(point), (RIM.0 / scale).min(outline.radius / 5.0))
        });
        let label = number("data-label");
        match (state, self.scene.labelled_at(point)) {
            (Some((state, outside, rim)), _) if outside < -rim => Hit::State(state),
            (Some((_, outside, _)), Some(arrow)) if outside * scale > RIM.0 => {
                Hit::Arrow(arrow, label)
            }
            (Some((state, ..)), _) if is_touch(event) => Hit::State(state),
            (Some((state, ..)), _) => Hit::Rim(state),
            (None, labelled) => match labelled.or(arrow) {
                Some(arrow) => Hit::Arrow(arrow, label),
                None => self.scene.titled_at(point).map_or(Hit::Nothing, Hit::Title),
            },
        }
    }

    /// A cross that stands for several transitions has none, so its arrow's buttons ask which.
    fn cross(&self, event: &PointerEvent, hit: Hit) -> Option<usize> {
        let Hit::Arrow(arrow, _) = hit else { return None };
        let cross = dom::closest(event, "[data-cross]")?;
        let own = format!("[data-from='{}'][data-to='{}']", arrow.from, arrow.to);
        cross.closest(&own).ok()??;
        let transitions = &self.scene.transitions[self.scene.edge(arrow)?];
        let label = cross.get_attribute("data-cross")?.parse().ok();
        transitions.get(label.or((transitions.len() == 1).then_some(0))?).copied()
    }

    pub(super) fn press(&mut self, event: &PointerEvent, on_hold: Callback<()>) {
        if event.is_primary() {
            self.let_go_of_pointers();
        }
        // Find the target first, since accepting a typed name may change the picture under the
        // pointer.
        let (hit, at) = (self.hit(event), self.place(event));
        let cross = self.cross(event, hit);
        self.finish_prompt(Finish::Leave);
        self.camera.hold_still();
        self.cursor.is_shown = false;
        self.pointers.is_touch = is_touch(event);
        if event.button() > 1 {
            return self.actions.select(hit.item().map(Item::selection).unwrap_or_default());
        }
        self.surface
            .cast::<Element>()
            .map(|surface| surface.set_pointer_capture(event.pointer_id()));
        dom::focus(&self.surface);
        self.pointers.down.push((event.pointer_id(), at));
        if self.pointers.down.len() > 1
            || event.button() == 1
            || self.cursor.take_space_for_panning()
        {
            self.abandon_gesture();
            self.gesture = Gesture::Panning;
            return;
        }
        let is_shifted = event.shift_key() || event.ctrl_key() || event.meta_key();
        let press = Press {
            hit,
            at,
            is_touch: is_touch(event),
            is_shifted,
            is_alt: event.alt_key(),
            cross,
        };
        self.gesture = Gesture::Pressing(press);
        self.pointers.hold =
            press.is_touch.then(|| Timeout::new(HOLD_MILLISECONDS, move || on_hold.emit(())));
    }

    pub(super) fn hold(&mut self) {
        if let Gesture::Pressing(press) = &mut self.gesture {
            press.is_shifted = true;
        }
    }

    /// Returns whether anything on show has changed.
    pub(super) fn drag(&mut self, event: &PointerEvent) -> bool {
        let down = &self.pointers.down;
        let Some(index) = down.iter().position(|&(id, _)| id == event.pointer_id()) else {
            let hover = Some(self.hit(event)).filter(|_| !is_touch(event));
            return std::mem::replace(&mut self.pointers.hover, hover) != hover;
        };
        let (from, to) = (down[index].1, self.place(event));
        let other = down.iter().find(|&&(id, _)| id != event.pointer_id()).map(|&(_, at)| at);
        if let Gesture::Pressing(press) = self.gesture {
            if to.distance(press.at) < if press.is_touch { FINGER_SLOP } else { MOUSE_SLOP } {
                return false;
            }
            self.pointers.forget_targets();
            let is_swipe = |surface| is_page_swipe(event, &surface, to - press.at);
            if !self.holds_touch() && self.surface.cast().is_some_and(is_swipe) {
                self.pointers.hold = None;
                return false;
            }
            self.begin_gesture(press);
        }
        self.pointers.down[index].1 = to;
        let view = self.camera.view;
        match (&self.gesture, other) {
            (Gesture::Panning, Some(other)) => self
                .camera
                .pan_or_zoom(view.pinched([from, other], [to, other]), &self.scene.picture),
            (Gesture::Panning, None) => {
                self.camera.pan_or_zoom(view.panned(to - from), &self.scene.picture)
            }
            _ => self.continue_gesture(view.to_world(to), !event.alt_key()),
        }
        true
    }

    pub(super) fn release(&mut self, event: &PointerEvent) {
        self.pointers.down.retain(|&(id, _)| id != event.pointer_id());
        self.pointers.hold = None;
        if !self.pointers.down.is_empty() {
            return;
        }
        match std::mem::replace(&mut self.gesture, Gesture::Idle) {
            Gesture::Pressing(press) => self.tap(press, event.time_stamp()),
            gesture => self.end_gesture(gesture, self.camera.view.to_world(self.place(event))),
        }
    }

    /// Drops all that is under way, as when the browser takes a touch for itself.
    pub(super) fn let_go(&mut self) {
        self.let_go_of_pointers();
        self.cursor.release_space();
    }

    fn let_go_of_pointers(&mut self) {
        self.pointers.down.clear();
        self.abandon_gesture();
    }

    fn tap(&mut self, press: Press, time: f64) {
        let before = self.pointers.last_tap.replace((press, time));
        match press.hit {
            Hit::Arrow(arrow, label) if self.transition_prompt.is_some() => {
                return self.answer_prompt(arrow, label);
            }
            _ if press.is_shifted => {
                let tapped = press.hit.item().map(Item::selection).unwrap_or_default();
                return self.actions.select(self.selection().toggled(&tapped));
            }
            _ if press.cross.is_some() => {
                self.pointers.last_tap = None;
                return press.cross.into_iter().for_each(|it| self.actions.win_back(it));
            }
            hit => self.actions.select(hit.item().map(Item::selection).unwrap_or_default()),
        }
        // Double taps are timed here. For a mouse the browser reports double-clicks itself.
        let is_double = before.is_some_and(|(first, then)| {
            time - then < DOUBLE_TAP_MILLISECONDS && first.at.distance(press.at) < 3.0 * FINGER_SLOP
        });
        if press.is_touch && is_double {
            self.pointers.last_tap = before;
            self.double_click();
        }
    }

    pub(super) fn double_click(&mut self) {
        let Some((press, _)) = self.pointers.last_tap.take() else { return };
        match press.hit.item() {
            _ if self.is_locked() => {}
            Some(Item::Arrow(_)) if self.transition_prompt.is_some() => {}
            Some(item) => self.ask(Ask::Name(item)),
            None => self.add_state(self.snapped(self.camera.view.to_world(press.at), &[]).at),
        }
    }

    /// Reports a transition of an arrow. If it is not clear which, the arrow's buttons ask.
    pub(super) fn answer_prompt(&mut self, arrow: Arrow, label: Option<usize>) {
        let Some((transition_prompt, edge)) =
            self.transition_prompt.as_ref().zip(self.scene.edge(arrow))
        else {
            return;
        };
        let transitions = &self.scene.transitions[edge];
        match label.or((transitions.len() == 1).then_some(0)).and_then(|it| transitions.get(it)) {
            Some(&transition) => transition_prompt.on_transition.emit(transition),
            None => self.actions.select(Selection::of_arrow(arrow)),
        }
    }

    /// Whether a finger that is down has a use here, so that it must not scroll the page.
    pub(super) fn holds_touch(&self) -> bool {
        match self.gesture {
            Gesture::Idle => false,
            Gesture::Pressing(_) if self.is_locked() => false,
            Gesture::Pressing(press) => {
                press.hit != Hit::Nothing || press.is_shifted || self.pointers.is_box_armed
            }
            _ => true,
        }
    }
}

fn is_touch(event: &PointerEvent) -> bool {
    event.pointer_type() != "mouse"
}
