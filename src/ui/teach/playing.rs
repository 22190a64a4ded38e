//! The lesson under way, and what the page may show of its plant.

use std::collections::BTreeMap;
use std::rc::Rc;

use yew::Callback;

use super::address::Address;
use super::progress::{PRACTICE_SLOT, Progress, Status, Work};
use crate::draw::Phrase;
use crate::lesson::{Attempt, Checked, Form, Grade, Lesson, Mistake, Opened, Sheet, Step, Task};
use crate::model::Model;
use crate::ui::editor::notation::Notation;
use crate::ui::store::Actions;
use crate::ui::workspace::Browser;

pub struct Playing {
    pub opened: Rc<Opened>,
    pub address: Address,
    /// Set while a lecturer tries the lesson out, and nothing is stored.
    pub on_leave: Option<Callback<()>>,
    pub progress: Progress,
    pub now: Visit,
    /// For each step, the attempt that has yet to be sent for grading.
    pub unsent: BTreeMap<usize, Attempt>,
    pub is_grading: bool,
    /// For each step, the first one with the same plant, whatever the goal.
    first_with_plant: Vec<usize>,
}

/// What lasts only while a step is on show.
#[derive(Default)]
pub struct Visit {
    /// No two visits have the same.
    pub number: u32,
    pub sheet: Option<Result<Rc<Sheet>, String>>,
    /// The second document, on which an observer or a supervisor is drawn.
    pub sketch: Option<(Actions, Notation)>,
    pub attempt: Option<Attempt>,
    /// The grade of `attempt`, or why that is no answer. It is shown only once it is asked for.
    pub checked: Option<Result<Checked, String>>,
    pub is_asked: bool,
    /// The last reason given, which stays in sight while the answer is mended.
    pub earlier: Option<Phrase>,
    pub shows_hint: bool,
    /// What explains the solution on show, or why there is none.
    pub solution: Option<Result<Phrase, String>>,
    /// Whether the views take the place of a finished drawing.
    pub prefers_views: bool,
}

/// What is in the pane beside the plant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Beside {
    Views,
    Answer,
    Nothing,
}

impl Playing {
    pub fn new(opened: Opened, address: Address, on_leave: Option<Callback<()>>) -> Self {
        let lesson = &opened.lesson;
        let plants: Vec<_> = (0..lesson.steps.len())
            .map(|step| lesson.model_at(step).map(|model| Model { goal: None, ..model.clone() }))
            .collect();
        let first = |plant| plants.iter().position(|other| other == plant).unwrap_or(0);
        Self {
            first_with_plant: plants.iter().map(first).collect(),
            progress: Progress::new(&opened.id, plants.len()),
            opened: opened.into(),
            address,
            on_leave,
            now: Visit::default(),
            unsent: BTreeMap::new(),
            is_grading: false,
        }
    }

    pub fn lesson(&self) -> &Lesson {
        &self.opened.lesson
    }

    /// `None` at the lesson's end.
    pub fn step(&self) -> Option<&Step> {
        self.lesson().steps.get(self.progress.step)
    }

    pub fn task(&self) -> Option<&Task> {
        self.step()?.task.as_ref()
    }

    pub fn model(&self) -> Option<&Model> {
        self.step().and(self.lesson().model_at(self.progress.step))
    }

    pub fn sheet(&self) -> Option<&Rc<Sheet>> {
        self.now.sheet.as_ref()?.as_ref().ok()
    }

    pub fn work(&self) -> Option<&Work> {
        self.progress.steps.get(self.progress.step)
    }

    pub fn work_mut(&mut self) -> Option<&mut Work> {
        self.progress.steps.get_mut(self.progress.step)
    }

    pub fn given(&self) -> &[String] {
        self.work().and_then(|work| work.given.as_deref()).unwrap_or_default()
    }

    pub fn status(&self) -> Status {
        self.work().filter(|_| self.lesson().feedback).map_or(Status::Open, |work| work.status)
    }

    /// Where its progress is stored, if anywhere.
    pub fn slot(&self) -> Option<&str> {
        match self.address {
            _ if self.on_leave.is_some() => None,
            Address::Practice(_) => Some(PRACTICE_SLOT),
            _ => Some(&self.opened.id),
        }
    }

    pub fn stored(&self) -> Option<Progress> {
        let stored = Progress::load(&Browser::new(), self.slot()?, &self.opened.id);
        stored.filter(|stored| stored.steps.len() == self.progress.steps.len())
    }

    /// Whether the step has a task whose answer must not be given away.
    fn is_open(&self, step: usize) -> bool {
        self.lesson().steps[step].task.is_some()
            && (self.progress.steps[step].status == Status::Open || !self.lesson().feedback)
    }

    /// Whether the step asks nothing more of the student.
    pub fn is_done(&self, step: usize) -> bool {
        !self.is_open(step) || !self.lesson().feedback && self.progress.steps[step].answer.is_some()
    }

    /// The first step whose task is open and is about the plant on show.
    pub fn first_open(&self) -> Option<usize> {
        let plant = self.first_with_plant.get(self.progress.step);
        let mut steps = self.first_with_plant.iter().enumerate();
        steps.position(|(step, it)| Some(it) == plant && self.is_open(step))
    }

    /// The verdict answers most questions about a plant, so it waits for all tasks on that plant.
    pub fn shows_verdict(&self) -> bool {
        self.model().is_some() && self.first_open().is_none()
    }

    /// So do the views, except where the author shows one before the tasks are set.
    pub fn offers_views(&self) -> bool {
        let is_named = self.step().is_some_and(|step| step.view.is_some());
        self.shows_verdict() || is_named && self.first_open() > Some(self.progress.step)
    }

    pub fn has_answer_pane(&self) -> bool {
        match self.sheet() {
            Some(sheet) => {
                sheet.bts.is_some() || matches!(sheet.form, Form::Strike(..) | Form::Automaton(_))
            }
            // It will have, and the plant need not be framed twice.
            None => {
                self.now.sheet.is_none()
                    && matches!(self.task(), Some(Task::Observer | Task::Supervisor | Task::Prune))
            }
        }
    }

    pub fn beside(&self) -> Beside {
        match (self.has_answer_pane(), self.offers_views()) {
            (true, offers) if !(offers && self.now.prefers_views) => Beside::Answer,
            (_, true) => Beside::Views,
            _ => Beside::Nothing,
        }
    }

    /// The grade, once the student has asked for it.
    pub fn shown_grade(&self) -> Option<&Result<Checked, String>> {
        self.now.checked.as_ref().filter(|_| self.now.is_asked)
    }

    pub fn mistake(&self) -> Option<&Mistake> {
        match &self.shown_grade()?.as_ref().ok()?.grade {
            Grade::Wrong(mistake) if self.lesson().feedback => Some(mistake),
            _ => None,
        }
    }

    /// Brings the status and the tick up to date with the grade.
    pub fn settle(&mut self) {
        let is_right = matches!(self.shown_grade(), Some(Ok(Checked { grade: Grade::Right, .. })));
        if is_right && self.lesson().feedback && self.status() == Status::Open {
            self.work_mut().into_iter().for_each(|work| work.status = Status::Right);
        }
        let steps = self.progress.steps.len();
        self.progress.finished |=
            self.progress.step == steps && (0..steps).all(|step| self.is_done(step));
    }
}
