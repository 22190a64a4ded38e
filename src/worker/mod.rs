//! The Web Workers, and the page's line to them.
//!
//! There are two programs: one solves, and one does background jobs such as layout and reading files.
//! Neither waits for the other, and the first verdict does not wait for the background jobs to download.

#[cfg(feature = "web")]
mod channel;
mod files;
mod job;
mod solving;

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

#[derive(Serialize)]
pub enum Request {
    Job(BackgroundJob),
    Solve(Inquiry),
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    Done(Done),
    Progress(Progress),
    Answer(Result<AnyAnswer, Failure>),
    /// The worker died or could not start. Made by the [`Channel`], which starts another when it
    /// is next asked.
    Died(String),
}

/// A message from the worker. Requests are answered in order, each ending with a `Last`.
#[derive(Serialize, Deserialize)]
enum Message {
    Ready,
    Interim(Reply),
    Last(Reply),
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn encode(message: &impl Serialize) -> Result<JsValue, JsValue> {
    let serializer =
        serde_wasm_bindgen::Serializer::new().serialize_large_number_types_as_bigints(true);
    Ok(message.serialize(&serializer)?)
}

fn post(message: &Message) {
    // Failing here raises the worker's error event, which the page reports.
    encode(message).and_then(|value| scope().post_message(&value)).unwrap_throw();
}

/// Answers each request that the page posts.
fn serve<R: DeserializeOwned>(mut answer: impl FnMut(R) -> Reply + 'static) {
    let on_message = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let request = serde_wasm_bindgen::from_value(event.data()).unwrap_throw();
        post(&Message::Last(answer(request)));
    });
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    post(&Message::Ready);
}

/// Starts the solver's worker.
pub fn main() {
    /// Its half of [`Request`]. Reading the whole would link the other half's types too.
    #[derive(Deserialize)]
    enum Own {
        Solve(Inquiry),
    }
    let mut session = None;
    let report = |progress| post(&Message::Interim(Reply::Progress(progress)));
    serve(move |Own::Solve(inquiry)| Reply::Answer(inquiry.run(&mut session, report)));
}

/// Starts a worker for background jobs.
pub fn background() {
    #[derive(Deserialize)]
    enum Own {
        Job(BackgroundJob),
    }
    serve(|Own::Job(job)| Reply::Done(job.run()));
}
