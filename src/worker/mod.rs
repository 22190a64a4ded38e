//! The Web Workers, and the page's line to them.
//!
//! There are two programs. `background` does everything: one worker runs it to solve, and others for
//! layout, files and lessons. It is large, so the first verdict comes from `worker`, the [`starter`].

#[cfg(feature = "web")]
mod channel;
mod files;
mod job;
mod post;
mod solving;
mod starter;
mod wire;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

#[cfg(feature = "web")]
pub use channel::Channel;
pub use files::{Contents, FileDone, FileJob};
pub use job::{BackgroundJob, Done};
pub use solving::{Failure, Inquiry};

use crate::query::session::AnyAnswer;
use crate::solve::Progress;

#[derive(Serialize, Deserialize)]
pub enum Request {
    Solve(Inquiry),
    Job(BackgroundJob),
}

pub enum Reply {
    Done(Done),
    Progress(Progress),
    Answer(Result<AnyAnswer, Failure>),
    /// The starter leaves this question to the full program.
    Declined,
    /// The worker died or could not start. Made by the [`Channel`], which starts another when it
    /// is next asked.
    Died(String),
}

/// A message from a worker. Requests are answered in order, each by one of the last three.
///
/// The starter puts `()` for `D`, and so links no code to write the results of jobs.
#[derive(Serialize, Deserialize)]
enum Message<D = Done> {
    Ready,
    Progress(Progress),
    Answer(Result<AnyAnswer, Failure>),
    Done(D),
    Declined,
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn send<D: Serialize>(message: &Message<D>) {
    // Failing here raises the worker's error event, which the page reports.
    scope().post_message(&post::pack(message)).unwrap_throw();
}

/// Answers each request that the page posts.
fn serve<R: DeserializeOwned, D: Serialize>(mut answer: impl FnMut(R) -> Message<D> + 'static) {
    let on_message = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        send(&answer(post::unpack(event.data())));
    });
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    send::<D>(&Message::Ready);
}

/// Starts the starter.
pub fn main() {
    /// Its half of [`Request`]. Reading the whole would link the other half's types too.
    #[derive(Deserialize)]
    enum Own {
        Solve(Inquiry),
    }
    let mut session = None;
    serve(move |Own::Solve(inquiry)| {
        starter::answer(inquiry, &mut session).map_or(Message::<()>::Declined, Message::Answer)
    });
}

/// Starts the full program.
pub fn background() {
    let mut session = None;
    let report = |progress| send::<Done>(&Message::Progress(progress));
    serve(move |request| match request {
        Request::Solve(inquiry) => Message::Answer(inquiry.run(&mut session, report)),
        Request::Job(job) => Message::Done(job.run()),
    });
}
