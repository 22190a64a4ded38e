//! Working on a task: giving an answer, having it graded, and seeing the solution.
//!
//! Each change is graded at once and in silence. So the answer file always holds what is on the
//! page, and Check has only to show the grade.

use std::rc::Rc;

use super::automaton;
use super::classroom::Classroom;
use super::playing::Playing;
use super::progress::Status;
use crate::document::{Document, Edit};
use crate::format::json;
use crate::lesson::{Attempt, Form, LessonDone, LessonJob, Sheet, Solution, Task};
use crate::model::Model;
use crate::solve::Cost;
use crate::ui::editor::notation::{Notation, Sets};
use crate::ui::lesson_jobs::ask;
use crate::ui::store::Actions;

pub const YES: &str = "yes";
pub const NO: &str = "no";

fn attempt_of(form: &Form, given: &[String]) -> Option<Attempt> {
    Some(match (form, given.first().map(|first| first.trim())) {
        (Form::YesNo, first) => Attempt::Bool(first? == YES),
        (Form::Number, Some("inf" | "∞" | "infinite" | "infinity")) => {
            Attempt::Number(Cost::Infinite)
        }
        (Form::Number, first) => Attempt::Number(Cost::Finite(first?.parse().ok()?)),
        _ => Attempt::Names(given.to_vec()),
    })
}

impl Playing {
    /// The store in which the answer is drawn, if it is.
    fn canvas(&self, page: &Actions) -> Option<Actions> {
        match self.sheet()?.form {
            Form::Drawing(_) => Some(page.clone()),
            _ => self.now.sketch.as_ref().map(|sketch| sketch.0.clone()),
        }
    }

    /// The answer as it stands on the page. `None` until the student has begun.
    fn read_attempt(&self, page: &Actions) -> Option<Attempt> {
        let (form, work) = (&self.sheet()?.form, self.work()?);
        let Some(canvas) = self.canvas(page) else { return attempt_of(form, work.given.as_ref()?) };
        // This copy stays the same when a state is only moved.
        let drawn = canvas.read(|history| history.plant().clone());
        (!work.drawing.is_empty()).then(|| match &self.now.sketch {
            Some((_, notation)) => Attempt::Automaton(automaton::read(&drawn, notation)),
            None => Attempt::Drawing(Model::clone(&drawn)),
        })
    }

    /// Takes note of the answer as it stands. If that has changed, the task is open again.
    fn follow(&mut self, page: &Actions) {
        let attempt = self.read_attempt(page);
        if attempt == self.now.attempt {
            return;
        }
        if let Some(reason) = self.mistake().map(|mistake| mistake.reason.clone()) {
            self.now.earlier = Some(reason);
        }
        (self.now.checked, self.now.is_asked, self.now.solution) = (None, false, None);
        self.now.attempt = attempt.clone();
        let step = self.progress.step;
        self.progress.steps[step].status = Status::Open;
        match attempt {
            Some(attempt) => drop(self.unsent.insert(step, attempt)),
            None => (_, self.progress.steps[step].answer) = (self.unsent.remove(&step), None),
        }
    }

    fn keep_drawing(&mut self, canvas: &Actions) {
        let drawing = json::write_compact(&canvas.document().model);
        self.progress.steps[self.progress.step].drawing = drawing;
    }

    /// Puts back what the student gave on an earlier visit.
    fn take_sheet(&mut self, sheet: Result<Sheet, String>, page: &Actions) {
        if let Ok(Sheet { form: Form::Automaton(plant), .. }) = &sheet {
            let sets = if self.task() == Some(&Task::Observer) {
                Sets::Estimates
            } else {
                Sets::Decisions
            };
            let kept = self.work().and_then(|work| json::read(&work.drawing).ok());
            let drawing = kept.map_or_else(automaton::first_state, |read| read.0);
            let notation = Notation { sets, plant: Rc::new(plant.clone()) };
            self.now.sketch = Some((page.beside(Document::new(drawing)), notation));
        }
        self.now.sheet = Some(sheet.map(Rc::new));
        self.now.attempt = self.read_attempt(page);
        self.now.is_asked = self.status() == Status::Right;
        if let Some(attempt) = self.now.attempt.clone().filter(|_| self.status() != Status::Shown) {
            self.unsent.insert(self.progress.step, attempt);
        }
    }
}

impl Classroom {
    /// Asks about the task on show. The reply is dropped if the student has left the step.
    fn ask_about_task(
        &self,
        job: fn(Model, Task) -> LessonJob,
        take: fn(&Self, Result<LessonDone, String>),
    ) {
        let Some(playing) = self.playing() else { return };
        let Some((model, task)) = playing.model().zip(playing.task()) else { return };
        let (job, visit, classroom) =
            (job(model.clone(), task.clone()), playing.now.number, self.clone());
        drop(playing);
        ask(&self.inner.channel, job, move |done| {
            if classroom.playing().is_some_and(|playing| playing.now.number == visit) {
                take(&classroom, done);
            }
        });
    }

    pub(super) fn ask_for_sheet(&self) {
        self.ask_about_task(LessonJob::Sheet, |classroom, done| {
            let sheet = match done {
                Ok(LessonDone::Sheet(sheet)) => Ok(sheet),
                Ok(_) => return,
                Err(cause) => Err(cause),
            };
            classroom.work(&mut |playing, page| playing.take_sheet(sheet.clone(), page));
        });
    }

    fn work(&self, change: &mut dyn FnMut(&mut Playing, &Actions)) {
        self.change(&mut |playing| change(playing, &self.inner.actions));
        self.grade_next();
    }

    /// Changes what is ticked, tapped or typed.
    pub(super) fn give(&self, change: &dyn Fn(&mut Vec<String>)) {
        self.work(&mut |playing, page| {
            playing.work_mut().into_iter().for_each(|it| change(it.given.get_or_insert_default()));
            playing.follow(page);
        });
    }

    pub(super) fn toggle(&self, name: &str) {
        self.give(&|given| match given.iter().position(|other| other == name) {
            Some(index) => drop(given.remove(index)),
            None => given.push(name.into()),
        });
    }

    /// The drawing that is the answer may have changed.
    pub(super) fn redrawn(&self) {
        self.work(&mut |playing, page| {
            let Some(canvas) = playing.canvas(page) else { return };
            let has_begun = playing.work().is_some_and(|work| !work.drawing.is_empty());
            if has_begun || canvas.read(|history| history.is_edited()) {
                playing.keep_drawing(&canvas);
                playing.follow(page);
            }
        });
    }

    /// Shows the grade. Nothing ticked and nothing drawn are answers too.
    pub(super) fn check(&self) {
        self.work(&mut |playing, page| {
            match playing.canvas(page) {
                Some(canvas) => playing.keep_drawing(&canvas),
                None => playing
                    .work_mut()
                    .into_iter()
                    .for_each(|it| _ = it.given.get_or_insert_default()),
            }
            playing.follow(page);
            playing.now.is_asked = true;
        });
    }

    /// Sends one attempt at a time, so that quick changes do not queue up behind a slow grade.
    fn grade_next(&self) {
        if self.playing().is_none_or(|playing| playing.is_grading || playing.unsent.is_empty()) {
            return;
        }
        let mut next = None;
        self.change(&mut |playing| {
            next = playing.unsent.pop_first().and_then(|(step, attempt)| {
                let lesson = playing.lesson();
                let (model, task) = (lesson.model_at(step)?, lesson.steps[step].task.as_ref()?);
                let job = LessonJob::Check(model.clone(), task.clone(), attempt.clone());
                Some((job, playing.opened.clone(), step, attempt))
            });
            playing.is_grading = next.is_some();
        });
        let Some((job, opened, step, attempt)) = next else { return };
        let classroom = self.clone();
        ask(&self.inner.channel, job, move |done| {
            let checked = match done {
                Ok(LessonDone::Checked(checked)) => Ok(checked),
                Ok(_) => return,
                Err(cause) => Err(cause),
            };
            classroom.work(&mut |playing, _| {
                if !Rc::ptr_eq(&playing.opened, &opened) {
                    return;
                }
                playing.is_grading = false;
                let is_on_show = playing.progress.step == step && playing.now.sheet.is_some();
                if is_on_show && playing.now.attempt.as_ref() == Some(&attempt) {
                    playing.now.checked = Some(checked.clone());
                } else if is_on_show && playing.now.attempt.is_none() {
                    return;
                }
                playing.progress.steps[step].answer = checked.clone().ok().map(|it| it.answer);
            });
        });
    }

    /// Makes the drawing as it was at first. Undo takes that back.
    pub(super) fn start_over(&self) {
        let start = self.playing().and_then(|playing| match &playing.sheet()?.form {
            Form::Drawing(model) => Some(model.clone()),
            _ => Some(automaton::first_state()),
        });
        start.into_iter().for_each(|start| self.redraw(start));
    }

    fn redraw(&self, model: Model) {
        if let Some(canvas) = self.playing().and_then(|it| it.canvas(&self.inner.actions)) {
            canvas.dispatch(Edit::Rewrite(model.into()));
            self.redrawn();
        }
    }

    pub(super) fn show_solution(&self) {
        self.ask_about_task(LessonJob::Solve, |classroom, done| match done {
            Ok(LessonDone::Solution(solution)) => classroom.take_solution(&solution),
            Ok(_) => {}
            Err(cause) => classroom.change(&mut |it| it.now.solution = Some(Err(cause.clone()))),
        });
    }

    fn take_solution(&self, Solution { attempt, why }: &Solution) {
        let Some(playing) = self.playing() else { return };
        let (given, drawing) = match (attempt.clone(), &playing.now.sketch) {
            (Attempt::Bool(yes), _) => (Some(vec![if yes { YES } else { NO }.into()]), None),
            (Attempt::Number(cost), _) => (Some(vec![cost.to_string()]), None),
            (Attempt::Names(names), _) => (Some(names), None),
            (Attempt::Drawing(model), _) => (None, Some(model)),
            (Attempt::Automaton(states), sketch) => {
                (None, sketch.as_ref().map(|(_, notation)| automaton::draw(&states, notation)))
            }
        };
        let canvas = playing.canvas(&self.inner.actions);
        drop(playing);
        if let Some((canvas, drawing)) = canvas.as_ref().zip(drawing) {
            canvas.dispatch(Edit::Rewrite(drawing.into()));
        }
        self.work(&mut |playing, page| {
            canvas.iter().for_each(|canvas| playing.keep_drawing(canvas));
            if let Some(work) = playing.work_mut() {
                (work.given, work.status) = (given.clone(), Status::Shown);
            }
            // It is not sent for grading, so the answer file keeps the student's own.
            playing.now.attempt = playing.read_attempt(page);
            (playing.now.checked, playing.now.earlier) = (None, None);
            playing.now.solution = Some(Ok(why.clone()));
        });
    }
}
