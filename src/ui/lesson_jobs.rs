//! Asking the background worker about lessons.

use yew::Callback;

use crate::lesson::{LessonDone, LessonJob};
use crate::worker::{BackgroundJob, Channel, Done, Reply, Request};

/// `finish` hears the outcome, unless the channel is cancelled first.
pub fn ask(
    channel: &Channel,
    job: LessonJob,
    finish: impl Fn(Result<LessonDone, String>) + 'static,
) {
    send(channel, job, finish.into());
}

fn send(channel: &Channel, job: LessonJob, finish: Callback<Result<LessonDone, String>>) {
    let on_reply = move |reply| match reply {
        Reply::Done(Done::Lesson(outcome)) => finish.emit(*outcome),
        Reply::Died(cause) => finish.emit(Err(format!("the worker stopped ({cause})"))),
        _ => {}
    };
    channel.ask(&Request::Job(BackgroundJob::Lesson(job)), on_reply.into());
}
