//! The Web Workers, and the page's line to them.
//!
//! There are two programs: one solves, and one does background jobs such as layout and reading files.
//! Neither waits for the other, and the first verdict does not wait for the background jobs to download.

#[cfg(feature = "web")]
mod channel;
mod files;
mod job;
mod post;
mod solving;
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

pub enum Request {
    Job(BackgroundJob),
    Solve(Inquiry),
}

pub enum Reply {
    Done(Done),
    Progress(Progress),
    Answer(Result<AnyAnswer, Failure>),
    /// The worker died or could not start. Made by the [`Channel`], which starts another when it
    /// is next asked.
    Died(String),
}

/// A message from a worker. Requests are answered in order, each by an `Answer` or a `Done`.
///
/// Each worker puts `()` for the other's type, and so links no code to write it.
#[derive(Serialize, Deserialize)]
enum Message<A = Result<AnyAnswer, Failure>, D = Done> {
    Ready,
    Progress(Progress),
    Answer(A),
    Done(D),
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn send<A: Serialize, D: Serialize>(message: &Message<A, D>) {
    // Failing here raises the worker's error event, which the page reports.
    scope().post_message(&post::pack(message)).unwrap_throw();
}

/// Answers each request that the page posts.
fn serve<R: DeserializeOwned, A: Serialize, D: Serialize>(
    mut answer: impl FnMut(R) -> Message<A, D> + 'static,
) {
    let on_message = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        send(&answer(post::unpack(event.data())));
    });
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    send::<A, D>(&Message::Ready);
}

/// Starts the solver's worker.
pub fn main() {
    let mut session = None;
    let report = |progress| send::<(), ()>(&Message::Progress(progress));
    serve(move |inquiry: Inquiry| Message::<_, ()>::Answer(inquiry.run(&mut session, report)));
}

/// Starts a worker for background jobs.
pub fn background() {
    serve(|job: BackgroundJob| Message::<(), _>::Done(job.run()));
}
