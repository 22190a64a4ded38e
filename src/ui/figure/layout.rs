//! Layout, off the page's thread.

use std::cell::RefCell;

use crate::worker::{BackgroundJob, Channel, Done, Reply, Request};

thread_local! {
    /// Workers with nothing to do. A busy one has a single task, so cancelling it harms no other.
    static IDLE: RefCell<Vec<Channel>> = RefCell::default();
}

/// `finish` hears the result, or why the worker died.
pub(super) fn start(
    job: BackgroundJob,
    finish: impl Fn(Result<Done, String>) + 'static,
) -> Channel {
    let channel = IDLE.with_borrow_mut(Vec::pop).unwrap_or_default();
    let on_reply = move |reply| match reply {
        Reply::Done(done) => finish(Ok(done)),
        Reply::Died(cause) => finish(Err(cause)),
        _ => {}
    };
    channel.ask(&Request::Job(job), on_reply.into());
    channel
}

pub(super) fn release(channel: Channel) {
    if channel.is_busy() {
        channel.cancel();
    } else {
        IDLE.with_borrow_mut(|idle| idle.push(channel));
    }
}
