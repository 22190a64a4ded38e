//! What a drag does, from its start to the edit that it ends in.

use std::rc::Rc;

use super::Canvas;
use super::hit::{Hit, Press};
use super::snap::{Snapped, snap};
use crate::document::{Arrow, Edit, End, Selection};
use crate::draw::Rect;
use crate::model::Point;
use crate::model::StateFlag;

/// An arrow that is dropped this near a state ends there: a new state would not fit.
const CATCH: f64 = 26.0;

/// Points are in the drawing's own coordinates.
pub enum Gesture {
    Idle,
    Pressing(Press),
    Panning,
    /// `grip` leads from the pointer to the centre of the `held` state.
    Moving {
        held: usize,
        grip: Point,
        states: Vec<usize>,
        snapped: Snapped,
    },
    Linking {
        from: End,
        to: End,
    },
    Bending {
        arrow: Arrow,
        grip: Point,
    },
    /// The end that is not `fixed` follows the pointer.
    Reconnecting {
        arrow: Arrow,
        fixed: Fixed,
        to: End,
    },
    Boxing {
        from: Point,
        to: Point,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fixed {
    Tail,
    Head,
}

impl Canvas {
    /// A place for a state, in line with all but the `moving` ones.
    pub(super) fn snapped(&self, at: Point, moving: &[usize]) -> Snapped {
        let others = self.scene.picture.nodes.iter().enumerate();
        let others = others.filter(|(state, _)| moving.binary_search(state).is_err());
        snap(at, others.map(|(_, outline)| outline.center), self.camera.view.scale)
    }

    fn end_at(&self, point: Point) -> End {
        let state = self.scene.picture.node_at(point, CATCH);
        state.map_or_else(|| End::New(self.snapped(point, &[]).at), End::State)
    }

    fn moving(&self, held: usize, states: Vec<usize>, pointer: Point) -> Gesture {
        let center = self.scene.outline(held).center;
        let snapped = Snapped { at: center, ..Snapped::default() };
        Gesture::Moving { held, grip: center - pointer, states, snapped }
    }

    pub(super) fn begin_gesture(&mut self, press: Press) {
        let at = self.camera.view.to_world(press.at);
        let link = |from| Gesture::Linking { from, to: from };
        let reconnect = |arrow, fixed| Gesture::Reconnecting { arrow, fixed, to: End::New(at) };
        self.gesture = match press.hit {
            _ if self.is_locked() => Gesture::Panning,
            _ if std::mem::take(&mut self.pointers.is_box_armed) => {
                Gesture::Boxing { from: at, to: at }
            }
            Hit::Nothing if press.is_shifted => Gesture::Boxing { from: at, to: at },
            Hit::Nothing if press.is_alt => link(self.end_at(at)),
            Hit::Nothing => Gesture::Panning,
            Hit::Rim(state) => link(End::State(state)),
            Hit::State(state) if press.is_shifted => link(End::State(state)),
            Hit::State(held) => {
                if !self.selection().states.contains(&held) {
                    self.actions.select(Selection::of_states([held]));
                }
                self.moving(held, self.selection().states.into_iter().collect(), at)
            }
            Hit::Title(component) => {
                self.actions.select(Selection::of_component(component));
                let states = self.scene.states_of(component).to_vec();
                states
                    .first()
                    .map_or(Gesture::Panning, |&held| self.moving(held, states.clone(), at))
            }
            Hit::Arrow(arrow, _) => {
                self.actions.select(Selection::of_arrow(arrow));
                // The offset keeps an arrow from jumping to the pointer when it is grabbed by its
                // label or near an end.
                let placed = self.scene.placed(arrow).filter(|_| !arrow.is_loop());
                let grip = placed.map_or_else(Point::default, |placed| placed.arrow.middle() - at);
                Gesture::Bending { arrow, grip }
            }
            Hit::Tail(arrow) => reconnect(arrow, Fixed::Head),
            Hit::Head(arrow) => reconnect(arrow, Fixed::Tail),
        };
    }

    pub(super) fn continue_gesture(&mut self, point: Point, snaps: bool) {
        let mut gesture = std::mem::replace(&mut self.gesture, Gesture::Idle);
        match &mut gesture {
            Gesture::Idle | Gesture::Pressing(_) | Gesture::Panning => {}
            Gesture::Moving { held, grip, states, snapped } => {
                let Point { x, y } = point + *grip;
                *snapped = Snapped { at: Point::new(x.round(), y.round()), guides: [None; 2] };
                if snaps {
                    *snapped = self.snapped(snapped.at, states);
                }
                let moves = self.moves(*held, states, snapped.at);
                Rc::make_mut(&mut self.scene).move_states(&moves);
            }
            Gesture::Linking { to, .. } | Gesture::Reconnecting { to, .. } => {
                *to = self.end_at(point)
            }
            Gesture::Bending { arrow, grip } => {
                let bend = self.scene.bend_through(*arrow, point + *grip);
                Rc::make_mut(&mut self.scene).bend(*arrow, bend);
            }
            Gesture::Boxing { to, .. } => *to = point,
        }
        self.gesture = gesture;
    }

    /// Where `states` go when the `held` one goes `to` a place.
    fn moves(&self, held: usize, states: &[usize], to: Point) -> Vec<(usize, Point)> {
        let place = |state: usize| self.model.states[state].position.unwrap_or_default();
        states.iter().map(|&state| (state, to + (place(state) - place(held)))).collect()
    }

    pub(super) fn end_gesture(&mut self, gesture: Gesture, point: Point) {
        match gesture {
            Gesture::Idle | Gesture::Pressing(_) | Gesture::Panning => {}
            Gesture::Moving { held, states, snapped, .. } => {
                let to = self.scene.beside_others(held, &states, snapped.at);
                self.edit(Edit::Move(self.moves(held, &states, to)), None);
            }
            // Releasing outside the canvas cancels the arrow.
            Gesture::Linking { .. } if !self.camera.sight().contains(point) => {}
            Gesture::Linking { from: End::New(_), to: End::State(state) } => {
                self.edit(
                    Edit::SetFlag { states: vec![state], flag: StateFlag::Initial, on: true },
                    None,
                );
            }
            Gesture::Linking { from: End::New(from), to: End::New(to) }
                if from.distance(to) < 2.0 * CATCH => {}
            Gesture::Linking { from, to } => self.add_arrow(from, to, false),
            Gesture::Bending { arrow, grip } => {
                let bend = Some(self.scene.bend_through(arrow, point + grip));
                self.edit(Edit::Bend { arrow, bend }, None);
            }
            Gesture::Reconnecting { arrow, fixed, to: End::State(state) } => {
                let to = match fixed {
                    Fixed::Tail => Arrow { to: state, ..arrow },
                    Fixed::Head => Arrow { from: state, ..arrow },
                };
                self.edit(Edit::Reconnect { arrow, to }, None);
            }
            Gesture::Reconnecting { .. } => {}
            Gesture::Boxing { from, to } => {
                self.actions.select(self.scene.within(Rect::spanning(from, to)));
            }
        }
    }

    /// Puts the picture back as the document has it. Returns whether there was a gesture.
    pub(super) fn abandon_gesture(&mut self) -> bool {
        match std::mem::replace(&mut self.gesture, Gesture::Idle) {
            Gesture::Idle => return false,
            Gesture::Moving { .. } | Gesture::Bending { .. } => self.show_document(),
            _ => {}
        }
        true
    }
}
