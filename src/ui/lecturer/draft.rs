//! The lesson that is being written. Each change is saved at once, as a lesson file.

use std::rc::Rc;

use super::{Lecturer, Screen, stored};
use crate::lesson::{Lesson, LessonDone, LessonJob, Listed, Opened, Step, Task};
use crate::model::Model;
use crate::ui::lesson_jobs::ask;
use crate::ui::store::Shared;
use crate::ui::text::sentence;

const NOT_STORED: &str = "This browser cannot store the draft. Use Send, and save it as a file.";

#[derive(Clone, Default)]
pub struct Draft {
    pub title: String,
    pub summary: String,
    pub holds_back: bool,
    pub cards: Vec<Card>,
}

/// A step with a plant of its own, so that it can be moved freely.
#[derive(Clone)]
pub struct Card {
    pub key: usize,
    pub plant: Shared<Model>,
    /// Its `model` is not used.
    pub step: Step,
}

#[derive(Default)]
pub struct Writing {
    pub draft: Draft,
    /// The draft before a step was removed or all was replaced, until the next change.
    pub earlier: Option<Draft>,
    pub is_loading: bool,
    /// Why the last action failed, or what was ignored in a file.
    pub message: String,
    pub catalogue: Vec<Listed>,
    /// The lesson that is being sent.
    pub sent: Option<Opened>,
    /// The draft as it was last stored or loaded, by which another tab's changes are noticed.
    stored: Option<String>,
    /// The canvas as it was when the draft last took notice of it.
    canvas: Rc<Model>,
    keys: usize,
}

impl Writing {
    pub fn new(canvas: Rc<Model>) -> Self {
        Self { canvas, ..Self::default() }
    }

    fn card(&mut self, plant: Shared<Model>, step: Step) -> Card {
        self.keys += 1;
        Card { key: self.keys, plant, step }
    }

    fn draft_of(&mut self, lesson: Lesson) -> Draft {
        let (mut plant, mut cards) = (Shared(Rc::default()), Vec::new());
        for mut step in lesson.steps {
            plant = step.model.take().map_or(plant, |model| Shared(Rc::new(model)));
            cards.push(self.card(plant.clone(), step));
        }
        Draft { title: lesson.title, summary: lesson.summary, holds_back: !lesson.feedback, cards }
    }
}

impl Draft {
    fn lesson(&self) -> Lesson {
        let mut in_force = None;
        let steps = self.cards.iter().map(|card| {
            let is_new = in_force.replace(&card.plant) != Some(&card.plant);
            Step { model: is_new.then(|| Model::clone(&card.plant)), ..card.step.clone() }
        });
        let (title, summary) = (self.title.clone(), self.summary.clone());
        Lesson { title, summary, feedback: !self.holds_back, steps: steps.collect() }
    }
}

impl Lecturer {
    pub(super) fn canvas(&self) -> Rc<Model> {
        self.0.actions.document().model.clone()
    }

    /// Opens the writer, on the stored draft.
    pub(super) fn write(&self) {
        let (lecturer, stored) = (self.clone(), stored::draft());
        ask(&self.0.quick, LessonJob::Catalogue, move |done| {
            if let Ok(LessonDone::Catalogue(catalogue)) = done {
                lecturer.0.writing.borrow_mut().catalogue = catalogue;
                lecturer.render();
            }
        });
        if let Some(text) =
            stored.filter(|text| self.0.writing.borrow().stored.as_ref() != Some(text))
        {
            self.0.writing.borrow_mut().is_loading = true;
            self.open(LessonJob::Read(text), |lecturer, opened| {
                let mut writing = lecturer.0.writing.borrow_mut();
                writing.draft = writing.draft_of(opened.lesson);
                writing.stored = stored::draft();
            });
        }
        self.show(Screen::Writing);
    }

    /// Runs a job that opens a lesson. If that fails, the writer says why.
    fn open(&self, job: LessonJob, then: impl Fn(&Self, Opened) + 'static) {
        self.open_with(job, self.on(then));
    }

    fn open_with(&self, job: LessonJob, then: yew::Callback<Opened>) {
        let (lecturer, is_draft) = (self.clone(), matches!(job, LessonJob::Read(_)));
        ask(&self.0.quick, job, move |done| {
            lecturer.0.writing.borrow_mut().is_loading &= !is_draft;
            match done {
                Ok(LessonDone::Opened(opened)) => then.emit(opened),
                Ok(_) => {}
                Err(cause) => lecturer.fail(&cause),
            }
            lecturer.render();
        });
    }

    pub(super) fn fail(&self, cause: &str) {
        self.0.writing.borrow_mut().message = sentence(cause);
        self.render();
    }

    /// Hands on the draft as it is now, as a student's page would open it.
    pub(super) fn with_lesson(&self, then: impl Fn(&Self, Opened) + 'static) {
        let lesson = self.0.writing.borrow().draft.lesson();
        self.open(LessonJob::Write(lesson), then);
    }

    pub(super) fn edit(&self, change: &dyn Fn(&mut Draft)) {
        let mut writing = self.0.writing.borrow_mut();
        change(&mut writing.draft);
        (writing.earlier, writing.message) = (None, String::new());
        drop(writing);
        self.save();
    }

    /// An edit that loses something, and so can be undone.
    pub(super) fn discard(&self, change: &dyn Fn(&mut Draft)) {
        let earlier = self.0.writing.borrow().draft.clone();
        self.edit(change);
        self.0.writing.borrow_mut().earlier = Some(earlier).filter(|it| !it.cards.is_empty());
        self.render();
    }

    pub(super) fn undo(&self) {
        let earlier = self.0.writing.borrow_mut().earlier.take();
        earlier.iter().for_each(|earlier| self.edit(&|draft| draft.clone_from(earlier)));
    }

    fn save(&self) {
        if self.0.writing.borrow().draft.cards.is_empty() {
            self.store(None);
        } else {
            self.with_lesson(|lecturer, opened| lecturer.store(Some(opened.file)));
        }
        self.render();
    }

    fn store(&self, file: Option<String>) {
        let mut writing = self.0.writing.borrow_mut();
        // The last step may have been removed while the worker wrote.
        let file = file.filter(|_| !writing.draft.cards.is_empty());
        if !stored::keep_draft(file.as_deref()) {
            writing.message = NOT_STORED.into();
        }
        writing.stored = stored::draft();
    }

    /// Replaces the draft by a built-in lesson or a file.
    pub(super) fn start_from(&self, job: LessonJob) {
        self.open(job, |lecturer, opened| {
            let new = lecturer.0.writing.borrow_mut().draft_of(opened.lesson);
            lecturer.discard(&|draft| draft.clone_from(&new));
            let mut writing = lecturer.0.writing.borrow_mut();
            writing.canvas = lecturer.canvas();
            writing.message = opened.warnings.iter().map(|it| sentence(it) + " ").collect();
        });
    }

    /// A new step goes on with the plant before it, unless the canvas has changed meanwhile.
    pub(super) fn add_step(&self, task: Option<Task>) -> usize {
        let (mut writing, canvas) = (self.0.writing.borrow_mut(), self.canvas());
        let is_new = *std::mem::replace(&mut writing.canvas, canvas.clone()) != *canvas;
        let last = writing.draft.cards.last().map(|card| card.plant.clone());
        let plant = last.filter(|last| !is_new || **last == *canvas).unwrap_or(Shared(canvas));
        let card = writing.card(plant, Step { task, ..Step::default() });
        drop(writing);
        self.edit(&|draft| draft.cards.push(card.clone()));
        card.key
    }

    /// Ends the drawing of a step's plant.
    pub(super) fn leave_canvas(&self) {
        self.0.writing.borrow_mut().canvas = self.canvas();
        self.show(Screen::Writing);
    }
}
