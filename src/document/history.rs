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
struct Snapshot {
    document: Document,
    selection: Selection,
    opening: u32,
    edited: bool,
}

/// A document, with its selection, its past and what was undone.
#[derive(Default)]
pub struct History {
    now: Snapshot,
    past: VecDeque<Snapshot>,
    future: Vec<Snapshot>,
    plant: Rc<Model>,
    openings: u32,
    /// The label of the last step, while further edits with that label may be merged into it.
    group: Option<&'static str>,
    /// What the last step set.
    setting: Option<Setting>,
    is_locked: bool,
}

impl History {
    pub fn new(document: Document) -> Self {
        let plant = document.model.clone();
        Self { now: Snapshot { document, ..Snapshot::default() }, plant, ..Self::default() }
    }

    /// A history with that [`Self::opening`]. A locked one refuses edits that change the plant.
    pub fn numbered(document: Document, opening: u32, is_locked: bool) -> Self {
        let mut history = Self { is_locked, ..Self::new(document) };
        history.now.opening = opening;
        history
    }

    pub fn is_locked(&self) -> bool {
        self.is_locked
    }

    pub fn document(&self) -> &Document {
        &self.now.document
    }

    /// The model, perhaps with old positions and bends. It stays the same `Rc` until its meaning
    /// changes, so that moving a state does not solve again.
    pub fn plant(&self) -> &Rc<Model> {
        &self.plant
    }

    pub fn selection(&self) -> &Selection {
        &self.now.selection
    }

    /// Numbers the documents that have been opened, so that each is stored under its own key.
    /// Undoing an [`Edit::Open`] brings back the earlier number.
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
            self.end_group();
        }
    }

    /// Makes an edit as a step of its own.
    pub fn apply(&mut self, edit: Edit) -> Result<(), Refusal> {
        self.step(edit, None)
    }

    /// Merges the edit into the last step if that had the same `group`, so that the keystrokes of
    /// one label, say, are undone together.
    pub fn apply_in_group(&mut self, edit: Edit, group: &'static str) -> Result<(), Refusal> {
        self.step(edit, Some(group))
    }

    pub fn end_group(&mut self) {
        self.group = None;
    }

    /// Makes an edit that the user did not ask for, such as a first layout, without a step to undo.
    pub fn amend(&mut self, edit: Edit) -> Result<(), Refusal> {
        let next = self.after(edit)?;
        self.enter(next);
        Ok(())
    }

    pub fn undo(&mut self) {
        if let Some(snapshot) = self.past.pop_back() {
            let left = self.travel(snapshot);
            self.future.push(left);
        }
    }

    pub fn redo(&mut self) {
        if let Some(snapshot) = self.future.pop() {
            let left = self.travel(snapshot);
            self.past.push_back(left);
        }
    }

    fn after(&self, edit: Edit) -> Result<Snapshot, Refusal> {
        let mut next = self.now.clone();
        edit.apply(&mut next.document, &mut next.selection)?;
        if self.is_locked && !is_same_plant(&self.now.document.model, &next.document.model) {
            return Err(Refusal::Locked);
        }
        Ok(next)
    }

    fn step(&mut self, edit: Edit, group: Option<&'static str>) -> Result<(), Refusal> {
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
        let joins = group.is_some() && group == self.group;
        let takes_back = (joins || setting.is_some() && setting == self.setting)
            && self.past.back().is_some_and(|before| before.document.is_same_work(&next.document));
        let left = self.enter(next);
        debug_assert!(is_same_plant(&self.plant, &self.now.document.model));
        self.future.clear();
        (self.group, self.setting) = if takes_back { (None, None) } else { (group, setting) };
        if takes_back {
            self.past.pop_back();
        } else if !joins {
            self.past.push_back(left);
            self.forget_oldest();
        }
        Ok(())
    }

    fn travel(&mut self, mut snapshot: Snapshot) -> Snapshot {
        (self.group, self.setting) = (None, None);
        if snapshot.opening == self.now.opening {
            snapshot.document.view = self.now.document.view;
        }
        self.enter(snapshot)
    }

    /// Makes `snapshot` the current one, and returns the one that it replaces.
    fn enter(&mut self, snapshot: Snapshot) -> Snapshot {
        if !is_same_plant(&self.plant, &snapshot.document.model) {
            self.plant = snapshot.document.model.clone();
        }
        std::mem::replace(&mut self.now, snapshot)
    }

    fn forget_oldest(&mut self) {
        let size = |snapshot: &Snapshot| {
            100 + snapshot.document.model.states.len() + snapshot.document.model.transitions.len()
        };
        let mut held: usize = self.past.iter().map(size).sum();
        while held > MEMORY && self.past.len() > FEWEST_STEPS {
            held -= self.past.pop_front().as_ref().map_or(0, size);
        }
    }
}

/// Whether the two differ at most in positions and bends.
pub fn is_same_plant(a: &Model, b: &Model) -> bool {
    fn states(model: &Model) -> impl Iterator<Item = impl PartialEq> {
        let flags = |state| StateFlag::ALL.map(|flag| flag.of(state));
        model.states.iter().map(move |state| (&state.name, state.component, flags(state)))
    }
    fn transitions(model: &Model) -> impl Iterator<Item = (usize, usize, usize)> {
        model.transitions.iter().map(|t| (t.from, t.event, t.to))
    }
    std::ptr::eq(a, b)
        || (a.name == b.name && a.goal == b.goal && a.require == b.require && a.events == b.events)
            && a.components == b.components
            && states(a).eq(states(b))
            && transitions(a).eq(transitions(b))
}
