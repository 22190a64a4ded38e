//! The page's end of a worker: started on demand, cancelled by termination.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::prelude::*;
use web_sys::{ErrorEvent, MessageEvent, Worker};
use yew::Callback;

use super::{Message, Reply, Request, post};

/// A line to one worker, for solving or for background jobs but not for both. Clones share it.
#[derive(Clone, Default)]
pub struct Channel {
    running: Rc<RefCell<Option<Running>>>,
    is_starter: bool,
}

struct Running {
    worker: Worker,
    /// Requests held back until the worker listens; `None` once it does.
    held: Option<Vec<JsValue>>,
    waiting: VecDeque<Callback<Reply>>,
    _listeners: [EventListener; 2],
}

impl Drop for Running {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl PartialEq for Channel {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.running, &other.running)
    }
}

impl Channel {
    /// A line to the starter, which takes only questions for the solver.
    pub fn to_starter() -> Self {
        Self { is_starter: true, ..Self::default() }
    }

    pub fn is_starter(&self) -> bool {
        self.is_starter
    }

    /// Starts the worker ahead of its first request, which will meet any failure again.
    pub fn warm_up(&self) {
        let mut slot = self.running.borrow_mut();
        *slot = slot.take().or_else(|| self.start().ok());
    }

    /// Sends a request. `on_reply` hears each reply to it, unless the channel is cancelled first.
    pub fn ask(&self, request: &Request, on_reply: Callback<Reply>) {
        if let Err(error) = self.send(request, on_reply.clone()) {
            let cause = error.dyn_ref::<js_sys::Error>().map(|error| String::from(error.message()));
            on_reply
                .emit(Reply::Died(cause.unwrap_or_else(|| "the worker could not start".into())));
        }
    }

    pub fn is_busy(&self) -> bool {
        self.running.borrow().as_ref().is_some_and(|running| !running.waiting.is_empty())
    }

    /// Ends the worker at once, with all that it was asked and all that it kept.
    pub fn cancel(&self) {
        self.running.take();
    }

    fn send(&self, request: &Request, on_reply: Callback<Reply>) -> Result<(), JsValue> {
        let value = post::pack(request);
        let mut slot = self.running.borrow_mut();
        let running = match &mut *slot {
            Some(running) => running,
            None => slot.insert(self.start()?),
        };
        match &mut running.held {
            Some(held) => held.push(value),
            None => running.worker.post_message(&value)?,
        }
        running.waiting.push_back(on_reply);
        Ok(())
    }

    fn start(&self) -> Result<Running, JsValue> {
        // www/boot.js keeps the scripts in memory.
        let name = if self.is_starter { "__alibiWorkerUrl" } else { "__alibiBackgroundUrl" };
        let script = js_sys::Reflect::get(&js_sys::global(), &name.into())?;
        let worker = Worker::new(&script.as_string().unwrap_or_default())?;
        let listen = |kind: &'static str, handle: fn(&Self, &web_sys::Event)| {
            let (running, is_starter) = (Rc::downgrade(&self.running), self.is_starter);
            let options = EventListenerOptions::enable_prevent_default();
            EventListener::new_with_options(&worker, kind, options, move |event| {
                if let Some(running) = Weak::upgrade(&running) {
                    handle(&Self { running, is_starter }, event);
                }
            })
        };
        let listeners = [listen("message", Self::receive), listen("error", Self::fail)];
        Ok(Running {
            worker,
            held: Some(Vec::new()),
            waiting: VecDeque::new(),
            _listeners: listeners,
        })
    }

    fn receive(&self, event: &web_sys::Event) {
        let message: Message = post::unpack(event.unchecked_ref::<MessageEvent>().data());
        // The callback may ask again, so it runs after the borrow has ended.
        let delivery = self.running.borrow_mut().as_mut().and_then(|running| match message {
            Message::Ready => {
                for value in running.held.take().unwrap_or_default() {
                    running.worker.post_message(&value).ok();
                }
                None
            }
            Message::Progress(progress) => {
                running.waiting.front().cloned().zip(Some(Reply::Progress(progress)))
            }
            Message::Answer(answer) => running.waiting.pop_front().zip(Some(Reply::Answer(answer))),
            Message::Declined => running.waiting.pop_front().zip(Some(Reply::Declined)),
            Message::Done(done) => running.waiting.pop_front().zip(Some(Reply::Done(done))),
        });
        if let Some((callback, reply)) = delivery {
            callback.emit(reply);
        }
    }

    fn fail(&self, event: &web_sys::Event) {
        event.prevent_default();
        let cause = event.dyn_ref::<ErrorEvent>().map(ErrorEvent::message);
        self.die(cause.as_deref().unwrap_or("the worker could not be loaded"));
    }

    fn die(&self, cause: &str) {
        let waiting = self.running.take().map(|mut running| std::mem::take(&mut running.waiting));
        for callback in waiting.unwrap_or_default() {
            callback.emit(Reply::Died(cause.to_owned()));
        }
    }
}
