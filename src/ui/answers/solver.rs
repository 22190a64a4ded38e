//! The page's queue of questions for the solver's worker.
//!
//! One question is out at a time, so one that nobody waits for any more is never sent.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use gloo_timers::callback::Timeout;
use yew::Callback;

use crate::model::Model;
use crate::query::session::{AnyAnswer, AnyQuestion};
use crate::solve::{Progress, Stopped};
use crate::ui::store::Shared;
use crate::worker::{Channel, Failure, Inquiry, Reply, Request};

/// How long work on an earlier plant may go on, since waiting is quicker than a new worker.
const GRACE_MILLISECONDS: u32 = 40;

/// How long an answer waits for the next, so that both are shown by one render.
const HOLD_MILLISECONDS: u32 = 5;

type Listener = Callback<Result<AnyAnswer, Failure>>;

/// The answer is delivered only while this is kept.
pub type Ticket = Rc<Listener>;

#[derive(Clone, Default)]
pub struct Solver(Rc<RefCell<Queue>>);

#[derive(Default)]
struct Queue {
    channel: Channel,
    /// The plant that the worker holds.
    loaded: Option<Shared<Model>>,
    waiting: VecDeque<Job>,
    running: Option<Job>,
    progress: Option<Progress>,
    grace: Option<Timeout>,
    /// Answers not yet delivered, and the timer that will.
    held: Vec<(Job, Result<AnyAnswer, Failure>)>,
    hold: Option<Timeout>,
}

#[derive(Clone)]
struct Job {
    model: Shared<Model>,
    question: AnyQuestion,
    memory_mib: usize,
    listener: Weak<Listener>,
}

impl PartialEq for Solver {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Solver {
    pub fn ask(
        &self,
        model: &Shared<Model>,
        question: AnyQuestion,
        memory_mib: usize,
        listener: Listener,
    ) -> Ticket {
        let ticket = Rc::new(listener);
        let job =
            Job { model: model.clone(), question, memory_mib, listener: Rc::downgrade(&ticket) };
        self.0.borrow_mut().waiting.push_back(job);
        self.send_next();
        ticket
    }

    /// Ends, after a moment, any work on a plant other than `model`.
    pub fn turn_to(&self, model: &Shared<Model>) {
        let mut queue = self.0.borrow_mut();
        if queue.running.as_ref().is_some_and(|job| job.model != *model) && queue.grace.is_none() {
            let solver = self.clone();
            queue.grace = Some(Timeout::new(GRACE_MILLISECONDS, move || {
                solver.stop_worker();
                solver.send_next();
            }));
        }
    }

    pub fn progress(&self) -> Option<Progress> {
        self.0.borrow().progress
    }

    pub fn cancel(&self) {
        let running = self.stop_worker();
        self.fail(running, &Failure::Cancelled);
    }

    fn stop_worker(&self) -> Option<Job> {
        let mut queue = self.0.borrow_mut();
        queue.channel.cancel();
        queue.loaded = None;
        queue.finish()
    }

    fn send_next(&self) {
        let mut queue = self.0.borrow_mut();
        queue.waiting.retain(|job| job.listener.strong_count() > 0);
        if queue.running.is_some() {
            return;
        }
        let Some(job) = queue.waiting.pop_front() else { return };
        let is_new = queue.loaded.replace(job.model.clone()).as_ref() != Some(&job.model);
        let plant = is_new.then(|| Model::clone(&job.model));
        let inquiry = Inquiry { plant, question: job.question.clone(), memory_mib: job.memory_mib };
        queue.running = Some(job);
        let (channel, solver) = (queue.channel.clone(), self.clone());
        drop(queue);
        channel.ask(&Request::Solve(inquiry), Callback::from(move |reply| solver.hear(reply)));
    }

    fn hear(&self, reply: Reply) {
        let result = match reply {
            Reply::Progress(progress) => return self.0.borrow_mut().progress = Some(progress),
            Reply::Answer(result) => result,
            Reply::Died(cause) => Err(Failure::Died(cause)),
            Reply::Done(_) => return,
        };
        match result {
            // A worker never gives memory back, and the questions behind would only stop likewise.
            Err(failure @ (Failure::Died(_) | Failure::Stopped(Stopped::Memory(_)))) => {
                let running = self.stop_worker();
                self.fail(running, &failure);
            }
            result => {
                let finished = self.0.borrow_mut().finish();
                self.send_next();
                let mut queue = self.0.borrow_mut();
                queue.held.extend(finished.map(|job| (job, result)));
                if queue.running.is_none() || queue.hold.is_some() {
                    drop(queue);
                    return self.deliver();
                }
                let solver = self.clone();
                queue.hold = Some(Timeout::new(HOLD_MILLISECONDS, move || solver.deliver()));
            }
        }
    }

    fn deliver(&self) {
        self.0.borrow_mut().hold = None;
        let held = std::mem::take(&mut self.0.borrow_mut().held);
        for (job, result) in held {
            if let Some(listener) = job.listener.upgrade() {
                listener.emit(result);
            }
        }
    }

    /// Fails `job` and all that wait with the same plant.
    fn fail(&self, job: Option<Job>, failure: &Failure) {
        let Some(job) = job else { return };
        let waiting = std::mem::take(&mut self.0.borrow_mut().waiting);
        let (failed, others): (VecDeque<_>, _) =
            waiting.into_iter().partition(|other| other.model == job.model);
        self.0.borrow_mut().waiting = others;
        let failures = [job].into_iter().chain(failed).map(|job| (job, Err(failure.clone())));
        self.0.borrow_mut().held.extend(failures);
        self.send_next();
        self.deliver();
    }
}

impl Queue {
    fn finish(&mut self) -> Option<Job> {
        (self.progress, self.grace) = (None, None);
        self.running.take()
    }
}
