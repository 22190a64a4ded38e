//! The commands that act on the drawing.

use std::rc::Rc;

use super::prompt::{Ask, NAMING};
use super::scene::{Item, SPACING};
use super::{Canvas, clipboard};
use crate::document::{Edit, End, Selection, subautomaton};
use crate::draw::Rect;
use crate::model::{Model, Point, Role};
use crate::ui::commands::{Command, Group};

const ZOOM_STEP: f64 = 1.25;

/// For a command that sets a flag: whether all that is selected has it.
pub fn is_set(command: Command, model: &Model, selection: &Selection) -> Option<bool> {
    match command {
        Command::StateFlag(flag) => {
            let mut states = selection.states.iter().filter_map(|&state| model.states.get(state));
            Some(states.all(|state| flag.of(state)))
        }
        Command::EventFlag(flag) => {
            Some(events_of(model, selection).into_iter().all(|event| flag.of(&model.events[event])))
        }
        _ => None,
    }
}

fn events_of(model: &Model, selection: &Selection) -> Vec<usize> {
    let transitions = selection.arrows.iter().flat_map(|arrow| arrow.transitions(model));
    transitions.map(|(_, transition)| transition.event).collect()
}

impl Canvas {
    /// A drawing in a notation has no names to type or to copy, and no flag but the initial one.
    pub(super) fn offers(&self, command: Command) -> bool {
        use Command::*;
        self.notation().is_none()
            || match command {
                StateFlag(flag) => flag == crate::model::StateFlag::Initial,
                AddPlant | AddSpecification | AddMonitor => false,
                EventFlag(_) | Paste | Copy | Cut | Duplicate | Find | Link | Reconnect => false,
                _ => true,
            }
    }

    pub(super) fn run(&mut self, command: Command) {
        if command.entry().group == Group::Page || self.scene.is_waiting || !self.offers(command) {
            return;
        }
        let was_busy = self.abandon_gesture() | std::mem::take(&mut self.pointers.is_box_armed);
        self.keeps_focus |= command != Command::Fit;
        let selection = self.selection();
        let item = Item::only(&selection);
        match command {
            Command::AddState => self.add_state(self.scene.free_place(self.cursor_place())),
            Command::AddPlant => self.add_automaton(Edit::AddAutomaton(Role::Plant)),
            Command::AddSpecification => {
                self.add_automaton(Edit::AddAutomaton(Role::Specification))
            }
            Command::AddMonitor => self.add_automaton(Edit::AddAutomaton(Role::Monitor)),
            Command::Paste => {
                clipboard::copied().into_iter().for_each(|subautomaton| self.paste(subautomaton))
            }
            Command::SelectAll => {
                let arrows = self.scene.arrows().collect();
                self.actions.select(Selection {
                    arrows,
                    ..Selection::of_states(0..self.model.states.len())
                });
            }
            Command::SelectBox => self.pointers.is_box_armed = !was_busy,
            Command::Find => self.ask(Ask::Find),
            Command::SelectNext => {
                self.scene.neighbour(item, 1).into_iter().for_each(|it| self.go_to(it))
            }
            Command::SelectPrevious => {
                self.scene.neighbour(item, -1).into_iter().for_each(|it| self.go_to(it));
            }
            Command::Deselect if !was_busy => self.actions.select(Selection::default()),
            Command::Fit => self.camera.fit(&self.scene.picture),
            Command::ZoomIn => self.camera.zoom(ZOOM_STEP, &self.scene.picture),
            Command::ZoomOut => self.camera.zoom(ZOOM_STEP.recip(), &self.scene.picture),
            Command::ActualSize => {
                self.camera.zoom(self.camera.view.scale.recip(), &self.scene.picture)
            }
            _ => self.run_on_selection(command, selection),
        }
    }

    fn run_on_selection(&mut self, command: Command, selection: Selection) {
        let on = is_set(command, &self.model, &selection) == Some(false);
        match (command, Item::only(&selection)) {
            (Command::StateFlag(flag), _) => {
                let states = selection.states.into_iter().collect();
                self.edit(Edit::SetFlag { states, flag, on }, None);
            }
            (Command::EventFlag(flag), _) => {
                let events = events_of(&self.model, &selection);
                self.edit(Edit::SetEventFlag { events, flag, on }, None);
            }
            (Command::Rename, Some(Item::Arrow(arrow))) if self.transition_prompt.is_some() => {
                self.answer_prompt(arrow, None)
            }
            (Command::Rename, Some(item)) => self.ask(Ask::Name(item)),
            (Command::Link, Some(Item::State(state))) => self.ask(Ask::Target(state)),
            (Command::Reconnect, Some(Item::Arrow(arrow))) => self.ask(Ask::Ends(arrow)),
            (Command::Unbend, Some(Item::Arrow(arrow))) => {
                self.edit(Edit::Bend { arrow, bend: None }, None)
            }
            (Command::Block, Some(Item::Component(component))) => self.ask(Ask::Blocked(component)),
            (Command::Duplicate, Some(Item::Component(component))) => {
                self.add_automaton(Edit::DuplicateAutomaton(component))
            }
            (Command::Copy, _) => clipboard::copy(subautomaton(&self.model, &selection)),
            (Command::Cut, _) => {
                clipboard::copy(subautomaton(&self.model, &selection));
                self.edit(Edit::Delete(selection), None);
            }
            (Command::Duplicate, _) => self.paste(Rc::new(subautomaton(&self.model, &selection))),
            (Command::Delete, _) => self.edit(Edit::Delete(selection), None),
            _ => {}
        }
    }

    /// A notation's names can be tapped, and a field would only bring up the screen's keyboard.
    fn asks_at_once(&self) -> bool {
        !(self.notation().is_some() && self.pointers.is_touch)
    }

    /// Adds an automaton, with its name ready to overtype.
    fn add_automaton(&mut self, edit: Edit) {
        self.actions.end_group();
        self.edit(edit, Some(NAMING));
        if let Some(component) = self.selection().component.filter(|_| !self.is_locked()) {
            self.camera.fit(&self.scene.picture);
            self.ask_more(Ask::Name(Item::Component(component)));
        }
    }

    /// Adds a state, with its name ready to overtype.
    pub(super) fn add_state(&mut self, at: Point) {
        if self.scene.is_waiting || self.is_locked() {
            return;
        }
        self.actions.end_group();
        self.edit(Edit::AddState(at), Some(NAMING));
        if let Some(state) = self.selection().only_state().filter(|_| self.asks_at_once()) {
            self.ask_more(Ask::Name(Item::State(state)));
        }
    }

    /// Adds an arrow, with its event ready to overtype. In a chain its head is selected next.
    pub(super) fn add_arrow(&mut self, from: End, to: End, is_chain: bool) {
        if self.scene.is_waiting || self.is_locked() {
            return;
        }
        self.actions.end_group();
        let before = self.model.transitions.len();
        self.edit(Edit::AddArrow { from, to }, Some(NAMING));
        if self.model.transitions.len() == before {
            return;
        }
        let Some(arrow) = self.selection().only_arrow() else { return };
        if let Some(notation) = self.notation() {
            let events = arrow.transitions(&self.model).map(|(_, it)| &self.model.events[it.event]);
            let mut events: Vec<_> = events.map(|event| event.name.clone()).collect();
            // The last is the event just made up, which one of the plant's replaces.
            let mut before = Model::clone(&self.model);
            before.transitions.pop();
            events.pop();
            events.extend(notation.spare_event(&before, arrow.from));
            self.edit(Edit::Relabel { arrow, events }, Some(NAMING));
        }
        if self.asks_at_once() {
            self.ask_more(Ask::NewEvent {
                arrow,
                is_chain,
                is_head_new: matches!(to, End::New(_)),
            });
        }
    }

    /// Pastes at the old place if that is free and in sight, or else at the nearest such place.
    pub(super) fn paste(&mut self, subautomaton: Rc<Model>) {
        let places: Vec<Point> =
            subautomaton.states.iter().filter_map(|state| state.position).collect();
        let Some(bounds) = places.iter().map(|&at| Rect::spanning(at, at)).reduce(Rect::union)
        else {
            return;
        };
        let sight = self.camera.sight();
        let in_sight = sight.intersects(bounds.grown(1.0));
        let selected = self.selection().component_in(&self.model);
        let start = match selected.and_then(|it| self.scene.picture.frames.get(it)) {
            Some(frame) if !frame.intersects(bounds.grown(1.0)) => frame.center() - bounds.center(),
            _ if in_sight => Point::default(),
            _ => sight.center() - bounds.center(),
        };
        // The copy is shifted across the original's shorter side, which keeps the two close.
        let way = if bounds.width() > bounds.height() {
            Point::new(0.0, 1.0)
        } else {
            Point::new(1.0, 0.0)
        };
        let is_free = |&shift: &Point| {
            let taken = bounds.grown(SPACING / 2.0);
            !self
                .scene
                .picture
                .nodes
                .iter()
                .any(|node| taken.intersects(Rect::around(node.center - shift, node.size)))
        };
        let mut shifts = (0..500).map(|step| start + way * (f64::from(step) * SPACING / 3.0));
        let shift = shifts.find(is_free).unwrap_or(start);
        self.edit(
            Edit::Paste { subautomaton, shift: Point::new(shift.x.round(), shift.y.round()) },
            None,
        );
        self.scene.bounds(&self.selection()).into_iter().for_each(|rect| self.camera.show(rect));
    }
}
