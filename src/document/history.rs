//! Undo and redo, one intention at a time.

use std::collections::VecDeque;
use std::rc::Rc;

use super::edit::Setting;
use super::{Document, Edit, Refusal, Selection};
use crate::model::{Model, StateFlag};

/// How many states and transitions the steps to undo may hold together: about 200 MB.
const MEMORY: usize = 4_000_000;
/// Steps that are kept however large they are.
const FEWEST_STEPS: usize = 3;

#[derive(Clone, Default)]
struct Moment {
    document: Document,
    selection: Selection,
    opening: u32,
    edited: bool,
}

/// A document, with its selection, its past and what was undone.
#[derive(Default)]
pub struct History {
    now: Moment,
    past: VecDeque<Moment>,
    future: Vec<Moment>,
    plant: Rc<Model>,
    openings: u32,
    /// The run to which the last step belongs, while more may join it.
    run: Option<&'static str>,
    /// What the last step set.
    setting: Option<Setting>,
}

impl History {
    pub fn new(document: Document) -> Self {
        let plant = document.model.clone();
        Self { now: Moment { document, ..Moment::default() }, plant, ..Self::default() }
    }

    pub fn document(&self) -> &Document {
        &self.now.document
    }

    /// The model, but for positions and bends. It is the same `Rc` until something else changes.
    pub fn plant(&self) -> &Rc<Model> {
        &self.plant
    }

    pub fn selection(&self) -> &Selection {
        &self.now.selection
    }

    /// Tells which [`Edit::Open`] the document stems from. Undoing one brings back the old number.
    pub fn opening(&self) -> u32 {
        self.now.opening
    }

    /// Whether the user has changed the document since it was opened.
    pub fn is_edited(&self) -> bool {
        self.now.edited
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn select(&mut self, mut selection: Selection) {
        selection.confine_to(&self.now.document.model);
        if selection != self.now.selection {
            self.now.selection = selection;
            self.end_run();
        }
    }

    /// Makes an edit as a step of its own.
    pub fn apply(&mut self, edit: Edit) -> Result<(), Refusal> {
        self.step(edit, None)
    }

    /// Makes an edit as part of a run, such as the keystrokes of one label. Edits that follow each
    /// other in the same run are undone together.
    pub fn apply_in_run(&mut self, edit: Edit, run: &'static str) -> Result<(), Refusal> {
        self.step(edit, Some(run))
    }

    pub fn end_run(&mut self) {
        self.run = None;
    }

    /// Makes an edit that the user did not ask for, such as a first layout. It is no step.
    pub fn amend(&mut self, edit: Edit) -> Result<(), Refusal> {
        let next = self.after(edit)?;
        self.enter(next);
        Ok(())
    }

    pub fn undo(&mut self) {
        if let Some(moment) = self.past.pop_back() {
            let left = self.travel(moment);
            self.future.push(left);
        }
    }

    pub fn redo(&mut self) {
        if let Some(moment) = self.future.pop() {
            let left = self.travel(moment);
            self.past.push_back(left);
        }
    }

    fn after(&self, edit: Edit) -> Result<Moment, Refusal> {
        let mut next = self.now.clone();
        edit.apply(&mut next.document, &mut next.selection)?;
        Ok(next)
    }

    fn step(&mut self, edit: Edit, run: Option<&'static str>) -> Result<(), Refusal> {
        let (opens, setting) = (matches!(edit, Edit::Open(_)), edit.setting());
        let mut next = self.after(edit)?;
        if next.document.is_same_work(&self.now.document) {
            self.now.document.view = next.document.view;
            return Ok(());
        }
        next.edited = !opens;
        if opens {
            self.openings += 1;
            next.opening = self.openings;
        }
        let joins = run.is_some() && run == self.run;
        let takes_back = (joins || setting.is_some() && setting == self.setting)
            && self.past.back().is_some_and(|before| before.document.is_same_work(&next.document));
        let left = self.enter(next);
        self.future.clear();
        (self.run, self.setting) = if takes_back { (None, None) } else { (run, setting) };
        if takes_back {
            self.past.pop_back();
        } else if !joins {
            self.past.push_back(left);
            self.forget_oldest();
        }
        Ok(())
    }

    fn travel(&mut self, mut moment: Moment) -> Moment {
        (self.run, self.setting) = (None, None);
        if moment.opening == self.now.opening {
            moment.document.view = self.now.document.view;
        }
        self.enter(moment)
    }

    /// Returns the moment that was left.
    fn enter(&mut self, moment: Moment) -> Moment {
        if !is_same_plant(&self.plant, &moment.document.model) {
            self.plant = moment.document.model.clone();
        }
        std::mem::replace(&mut self.now, moment)
    }

    fn forget_oldest(&mut self) {
        let size = |moment: &Moment| {
            100 + moment.document.model.states.len() + moment.document.model.transitions.len()
        };
        let mut held: usize = self.past.iter().map(size).sum();
        while held > MEMORY && self.past.len() > FEWEST_STEPS {
            held -= self.past.pop_front().as_ref().map_or(0, size);
        }
    }
}

/// Whether the two differ at most in positions and bends.
fn is_same_plant(a: &Model, b: &Model) -> bool {
    fn states(model: &Model) -> impl Iterator<Item = impl PartialEq> {
        model.states.iter().map(|state| (&state.name, StateFlag::ALL.map(|flag| flag.of(state))))
    }
    fn transitions(model: &Model) -> impl Iterator<Item = (usize, usize, usize)> {
        model.transitions.iter().map(|t| (t.from, t.event, t.to))
    }
    std::ptr::eq(a, b)
        || (a.name == b.name && a.goal == b.goal && a.require == b.require && a.events == b.events)
            && states(a).eq(states(b))
            && transitions(a).eq(transitions(b))
}
