//! The page's queue of questions for the solver's worker.
//!
//! One question is out at a time, so one that nobody waits for any more is never sent. Only the
//! verdict's three go together, and at once: the worker answers them while the page draws the edit.
//!
//! A view may outlast its plant for a moment. Its questions then wait, in case an undo brings that back.
//!
//! Questions go to the starter until the full program has loaded, or until it declines one.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use yew::Callback;

use crate::model::Model;
use crate::query::session::{AnyAnswer, AnyQuestion};
use crate::solve::{Progress, Stopped};
use crate::ui::dom;
use crate::ui::store::Shared;
use crate::worker::{Channel, Failure, Inquiry, Reply, Request};

/// How long work on an earlier plant may go on, since waiting is quicker than a new worker.
const GRACE_MILLISECONDS: u32 = 40;

/// How long work that nobody waits for may hold up other questions. A new worker must solve the
/// plant again.
const ABANDON_MILLISECONDS: u32 = 1500;

/// How long an answer waits for those behind it, so that all are shown by one render.
const HOLD_MILLISECONDS: u32 = 5;

type Listener = Callback<Result<AnyAnswer, Failure>>;

/// The answer is delivered only while this is kept.
pub type Ticket = Rc<Listener>;

#[derive(Clone)]
pub struct Solver(Rc<RefCell<Queue>>);

#[derive(Default)]
struct Queue {
    channel: Channel,
    /// Waits for the full program to load, and is `None` from then on.
    loading: Option<EventListener>,
    /// The plant on the page.
    current: Option<Shared<Model>>,
    /// The plant that the worker holds.
    loaded: Option<Shared<Model>>,
    waiting: VecDeque<Job>,
    running: VecDeque<Job>,
    progress: Option<Progress>,
    grace: Option<Timeout>,
    abandon: Option<Timeout>,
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

impl Job {
    fn is_headline(&self) -> bool {
        matches!(
            self.question,
            AnyQuestion::Verify(_) | AnyQuestion::Solve(_) | AnyQuestion::Summarise(_)
        )
    }

    fn is_wanted(&self) -> bool {
        self.listener.strong_count() > 0
    }

    /// Nothing joins an unwanted job, whose worker may be about to be ended.
    fn takes_along(&self, next: &Self) -> bool {
        self.is_wanted() && self.is_headline() && next.is_headline() && self.model == next.model
    }
}

impl Default for Solver {
    fn default() -> Self {
        Self(Rc::new_cyclic(|queue: &Weak<RefCell<Queue>>| {
            let queue = queue.clone();
            // www/boot.js sends it.
            let loading = EventListener::once(&dom::window(), "alibi-loaded", move |_| {
                if let Some(solver) = queue.upgrade().map(Self) {
                    solver.0.borrow_mut().loading = None;
                    solver.send_next();
                }
            });
            let channel = Channel::to_starter();
            RefCell::new(Queue { channel, loading: Some(loading), ..Queue::default() })
        }))
    }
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
        let is_urgent = job.is_headline();
        self.0.borrow_mut().waiting.push_back(job);
        if is_urgent {
            self.send_next();
        } else {
            // The render that asks may be overtaken by another, which drops the ticket.
            let solver = self.clone();
            wasm_bindgen_futures::spawn_local(async move { solver.send_next() });
        }
        ticket
    }

    /// Ends, after a moment, any work on a plant other than `model`.
    pub fn turn_to(&self, model: &Shared<Model>) {
        let mut queue = self.0.borrow_mut();
        queue.current = Some(model.clone());
        if queue.running.iter().any(|job| job.model != *model) && queue.grace.is_none() {
            let solver = self.clone();
            queue.grace = Some(Timeout::new(GRACE_MILLISECONDS, move || {
                solver.interrupt();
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

    fn stop_worker(&self) -> VecDeque<Job> {
        let mut queue = self.0.borrow_mut();
        queue.channel.cancel();
        (queue.loaded, queue.progress, queue.grace, queue.abandon) = (None, None, None, None);
        std::mem::take(&mut queue.running)
    }

    /// Ends the work under way, and puts its questions back.
    fn interrupt(&self) {
        let unanswered = self.stop_worker();
        let mut queue = self.0.borrow_mut();
        unanswered.into_iter().rev().for_each(|job| queue.waiting.push_front(job));
    }

    /// Ends the work under way if nobody waits for it, as after an export's dialog is closed.
    fn abandon(&self) {
        self.0.borrow_mut().abandon = None;
        let is_wanted = self.0.borrow().running.iter().any(Job::is_wanted);
        if !is_wanted {
            self.stop_worker();
        }
        self.send_next();
    }

    /// Turns to the full program, which is asked again what the starter has not answered.
    fn leave_starter(&self) {
        self.interrupt();
        let mut queue = self.0.borrow_mut();
        queue.channel = Channel::default();
        queue.channel.warm_up();
    }

    fn send_next(&self) {
        if self.0.borrow().is_starter_spare() {
            self.leave_starter();
        }
        let mut queue = self.0.borrow_mut();
        queue.waiting.retain(Job::is_wanted);
        let Some(job) = queue.take_next() else {
            if queue.next().is_some() && queue.abandon.is_none() {
                let solver = self.clone();
                queue.abandon = Some(Timeout::new(ABANDON_MILLISECONDS, move || solver.abandon()));
            }
            return;
        };
        let is_new = queue.loaded.replace(job.model.clone()).as_ref() != Some(&job.model);
        let plant = is_new.then(|| Model::clone(&job.model));
        let inquiry = Inquiry { plant, question: job.question.clone(), memory_mib: job.memory_mib };
        let listener = job.listener.clone();
        queue.running.push_back(job);
        let (channel, solver) = (queue.channel.clone(), self.clone());
        drop(queue);
        let on_reply = move |reply| {
            // A worker's death is told once for each question, and the first telling fails them all.
            if solver.0.borrow().running.iter().any(|job| job.listener.ptr_eq(&listener)) {
                solver.hear(reply);
            }
        };
        channel.ask(&Request::Solve(inquiry), on_reply.into());
        self.send_next();
    }

    fn hear(&self, reply: Reply) {
        let result = match reply {
            Reply::Progress(progress) => return self.0.borrow_mut().progress = Some(progress),
            Reply::Answer(result) => result,
            Reply::Died(cause) => Err(Failure::Died(cause)),
            Reply::Declined => {
                self.leave_starter();
                return self.send_next();
            }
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
                if queue.running.is_empty() {
                    drop(queue);
                    return self.deliver();
                }
                let solver = self.clone();
                queue.hold.get_or_insert_with(|| {
                    Timeout::new(HOLD_MILLISECONDS, move || solver.deliver())
                });
            }
        }
    }

    fn deliver(&self) {
        self.0.borrow_mut().hold = None;
        let held = std::mem::take(&mut self.0.borrow_mut().held);
        for (job, result) in held {
            if !self.0.borrow().is_current(&job) {
                self.0.borrow_mut().waiting.push_back(job);
            } else if let Some(listener) = job.listener.upgrade() {
                listener.emit(result);
            }
        }
    }

    /// Fails `jobs` and all that wait with the same plant.
    fn fail(&self, jobs: VecDeque<Job>, failure: &Failure) {
        let Some(job) = jobs.front() else { return };
        let waiting = std::mem::take(&mut self.0.borrow_mut().waiting);
        let (failed, others): (VecDeque<_>, _) =
            waiting.into_iter().partition(|other| other.model == job.model);
        self.0.borrow_mut().waiting = others;
        let failures = jobs.into_iter().chain(failed).map(|job| (job, Err(failure.clone())));
        self.0.borrow_mut().held.extend(failures);
        self.send_next();
        self.deliver();
    }
}

impl Queue {
    fn is_starter_spare(&self) -> bool {
        self.channel.is_starter() && self.loading.is_none() && self.running.is_empty()
    }

    fn finish(&mut self) -> Option<Job> {
        let job = self.running.pop_front();
        (self.progress, self.abandon) = (None, None);
        if self.running.is_empty() {
            self.grace = None;
        }
        job
    }

    fn is_current(&self, job: &Job) -> bool {
        self.current.as_ref() == Some(&job.model)
    }

    /// The place of the question to send next. The verdict's go first.
    fn next(&self) -> Option<usize> {
        let first = |must_be_headline: bool| {
            let mut waiting = self.waiting.iter();
            waiting.position(|job| self.is_current(job) && (job.is_headline() || !must_be_headline))
        };
        first(true).or_else(|| first(false))
    }

    fn take_next(&mut self) -> Option<Job> {
        let place = self.next()?;
        let next = &self.waiting[place];
        let may_go = self.running.iter().all(|job| job.takes_along(next));
        may_go.then(|| self.waiting.remove(place))?
    }
}
