//! Drawing by keys: a cursor that the arrow keys move, and Space to make something there.

use yew::prelude::*;

use super::Canvas;
use super::scene::{Item, SPACING};
use super::snap::GRID;
use crate::document::{Arrow, Edit, End, Selection};
use crate::draw::Rect;
use crate::model::Point;

/// A cursor this near a state is on it.
const ON_STATE: f64 = 40.0;

#[derive(Default)]
pub struct Cursor {
    /// `None` until the keys have been used.
    at: Option<Point>,
    pub is_shown: bool,
    /// While Space is down: whether releasing it will add or select a state. It will not once it
    /// has been used to pan.
    space: Option<bool>,
}

impl Cursor {
    pub fn take_space_for_panning(&mut self) -> bool {
        self.space = self.space.map(|_| false);
        self.space.is_some()
    }

    pub fn release_space(&mut self) -> bool {
        self.space.take() == Some(true)
    }
}

pub fn direction(event: &KeyboardEvent) -> Option<Point> {
    match event.key().as_str() {
        _ if event.ctrl_key() || event.meta_key() || event.alt_key() => None,
        "ArrowLeft" => Some(Point::new(-1.0, 0.0)),
        "ArrowRight" => Some(Point::new(1.0, 0.0)),
        "ArrowUp" => Some(Point::new(0.0, -1.0)),
        "ArrowDown" => Some(Point::new(0.0, 1.0)),
        _ => None,
    }
}

impl Canvas {
    /// Where the cursor is, or where it would appear.
    pub(super) fn cursor_place(&self) -> Point {
        let selection = self.selection();
        let frame = selection.component.and_then(|it| self.scene.picture.frames.get(it));
        let selected = selection.only_state().map(|state| self.scene.outline(state).center);
        let selected = selected.or(frame.map(|frame| frame.center()));
        let sight = self.camera.sight();
        let place = self.cursor.at.filter(|_| self.cursor.is_shown).or(selected);
        place.unwrap_or_else(|| {
            let middle = self.snapped(sight.center(), &[]).at;
            self.cursor_state(middle).map_or(middle, |state| self.scene.outline(state).center)
        })
    }

    pub(super) fn cursor_state(&self, at: Point) -> Option<usize> {
        self.scene.picture.node_at(at, ON_STATE)
    }

    pub(super) fn put_cursor(&mut self, at: Point) {
        (self.cursor.at, self.cursor.is_shown) = (Some(at), true);
        self.camera.show(Rect::around(at, Point::new(SPACING, SPACING)));
    }

    pub(super) fn key_down(&mut self, event: &KeyboardEvent) {
        self.pointers.is_touch = false;
        match direction(event) {
            Some(direction) if event.shift_key() => self.nudge(direction),
            Some(direction) => self.step(direction),
            None => self.cursor.space = Some(!event.repeat()),
        }
    }

    pub(super) fn key_up(&mut self, event: &KeyboardEvent) {
        if !self.cursor.release_space() {
            return;
        }
        let (at, selection) = (self.cursor_place(), self.selection());
        let there = self.cursor_state(at);
        let was_shown = self.cursor.is_shown;
        self.put_cursor(at);
        match (selection.only_state(), there) {
            (_, there) if event.shift_key() => {
                self.actions.select(selection.toggled(&Selection::of_states(there)));
            }
            // The first press only shows the cursor, so that nothing is added at an unseen place.
            _ if !was_shown && !self.model.states.is_empty() => {}
            (Some(from), to) => {
                self.add_arrow(End::State(from), to.map_or(End::New(at), End::State), true)
            }
            (None, Some(state)) => self.actions.select(Selection::of_states([state])),
            (None, None) => self.add_state(at),
        }
    }

    /// Goes to the nearest state in that direction, or else one step on.
    fn step(&mut self, direction: Point) {
        let from = self.cursor_place();
        let centers = self.scene.picture.nodes.iter().map(|outline| outline.center);
        let ahead = centers.filter(|&center| {
            let (along, aside) =
                ((center - from).dot(direction), (center - from).dot(direction.left()));
            along > 1.0 && along < 1.5 * SPACING && aside.abs() <= along.min(0.6 * SPACING)
        });
        let nearest = ahead.min_by(|a, b| a.distance(from).total_cmp(&b.distance(from)));
        // A state with a long name is wide, so the step must be long enough to leave it.
        let here = self.cursor_state(from).map(|state| self.scene.outline(state));
        let extra =
            here.map_or(0.0, |outline| outline.size.dot(direction).abs() / 2.0 - outline.radius);
        self.put_cursor(nearest.unwrap_or(from + direction * (SPACING + extra)));
    }

    fn nudge(&mut self, direction: Point) {
        let selection = self.selection();
        if let Some(arrow) = selection.only_arrow() {
            return self.nudge_arrow(arrow, direction);
        }
        let moved = |state| (state, self.scene.outline(state).center + direction * GRID);
        let whole = selection.component.map_or(&[][..], |it| self.scene.states_of(it));
        let moves: Vec<_> = selection.states.iter().chain(whole).copied().map(moved).collect();
        if let Some(&(_, first)) = moves.first() {
            self.edit(Edit::Move(moves), Some("nudging"));
            self.put_cursor(first);
        }
    }

    fn nudge_arrow(&mut self, arrow: Arrow, direction: Point) {
        let Some(placed) = self.scene.placed(arrow) else { return };
        let toward = match arrow.is_loop() {
            true => self.scene.outline(arrow.from).center + direction * SPACING,
            false => placed.arrow.middle() + direction * GRID,
        };
        let bend = Some(self.scene.bend_through(arrow, toward));
        self.edit(Edit::Bend { arrow, bend }, Some("nudging"));
    }

    /// Selects an item, and brings it and the cursor into view.
    pub(super) fn go_to(&mut self, item: Item) {
        self.actions.select(item.selection());
        match item {
            Item::State(state) => self.put_cursor(self.scene.outline(state).center),
            Item::Arrow(_) | Item::Component(_) => {
                self.cursor.is_shown = false;
                self.camera.show(self.scene.anchor(item).grown(ON_STATE));
            }
        }
    }
}
