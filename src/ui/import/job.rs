//! Work on a file, in a worker of its own: one import cannot affect the next.

use std::rc::{Rc, Weak};

use js_sys::Uint8Array;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::File;
use yew::Callback;

use crate::format;
use crate::worker::{BackgroundJob, Channel, Contents, Done, FileDone, FileJob, Reply, Request};

/// A job under way. Dropping it ends the worker, and its callback is then never called.
#[must_use]
pub struct Job {
    _channel: Rc<Channel>,
}

/// Reads a file in any format. An error is its line and cause, without the file's name.
pub fn read_file(file: File, on_read: Callback<Result<Contents, String>>) -> Job {
    let channel = Rc::new(Channel::default());
    let handle = Rc::downgrade(&channel);
    spawn_local(async move {
        let loaded = load(&file).await;
        let finish = move |done| match done {
            Ok(FileDone::Read(contents)) => on_read.emit(Ok(contents)),
            Ok(_) => {}
            Err(cause) => on_read.emit(Err(cause)),
        };
        match loaded {
            _ if handle.strong_count() == 0 => {}
            Ok(bytes) => ask(handle, FileJob::Read { name: file.name(), bytes }, finish),
            Err(cause) => finish(Err(cause)),
        }
    });
    Job { _channel: channel }
}

async fn load(file: &File) -> Result<Uint8Array, String> {
    format::check_size(file.size() as u64).map_err(|error| error.to_string())?;
    let buffer = JsFuture::from(file.array_buffer()).await;
    let buffer = buffer.map_err(|_| "the browser could not read it; is it a folder?")?;
    Ok(Uint8Array::new(&buffer))
}

pub(super) fn start(job: FileJob, finish: impl Fn(Result<FileDone, String>) + 'static) -> Job {
    let channel = Rc::new(Channel::default());
    ask(Rc::downgrade(&channel), job, finish);
    Job { _channel: channel }
}

fn ask(handle: Weak<Channel>, job: FileJob, finish: impl Fn(Result<FileDone, String>) + 'static) {
    let Some(channel) = handle.upgrade() else { return };
    let on_reply = move |reply| {
        let outcome = match reply {
            Reply::Done(Done::File(outcome)) => outcome,
            Reply::Died(cause) => {
                Err(format!("the worker stopped, perhaps out of memory ({cause})"))
            }
            _ => return,
        };
        // The worker is ended to free its memory, since WebAssembly memory never shrinks.
        handle.upgrade().iter().for_each(|channel| channel.cancel());
        finish(outcome);
    };
    channel.ask(&Request::Job(BackgroundJob::File(job)), on_reply.into());
}
