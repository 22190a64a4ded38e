//! Layout, off the page's thread.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use yew::prelude::*;

use crate::draw::{Direction, Graph, Picture};
use crate::worker::{BackgroundJob, Channel, Done, Reply, Request};

#[derive(Clone, PartialEq)]
pub enum Layout {
    Working,
    Ready(Rc<Picture>),
    Failed(String),
}

/// All that a picture depends on.
type Task = Rc<(Graph, Direction)>;

/// How many pictures are kept, so that going back to a view shows it at once.
const REMEMBERED: usize = 8;

thread_local! {
    /// Workers with nothing to do. A busy one has a single task, so cancelling it harms no other.
    static IDLE: RefCell<Vec<Channel>> = RefCell::default();
    static RECENT: RefCell<VecDeque<(Task, Rc<Picture>)>> = RefCell::default();
}

/// The picture of this very graph. A change of tones or badges keeps the picture.
#[hook]
pub fn use_layout(graph: Rc<Graph>, direction: Direction) -> Layout {
    let task: Task = use_memo((graph, direction), |(graph, way)| (graph.untoned(), *way));
    // Each task has a cell of its own, so a late reply cannot be taken for a newer one.
    let outcome = use_memo(task.clone(), |task| RefCell::new(recall(task)));
    let update = use_force_update();
    let cell = outcome.clone();
    use_effect_with(task, move |task| {
        let is_needed = *cell.borrow() == Layout::Working;
        let channel = is_needed.then(|| {
            let task = task.clone();
            start(BackgroundJob::Layout(task.0.clone(), task.1), move |done| {
                cell.replace(match done {
                    Ok(Done::Picture(picture)) => remember(&task, picture),
                    Ok(_) => return,
                    Err(cause) => Layout::Failed(cause),
                });
                update.force_update();
            })
        });
        move || channel.into_iter().for_each(release)
    });
    outcome.borrow().clone()
}

fn recall(task: &Task) -> Layout {
    RECENT.with_borrow(|recent| {
        let known = recent.iter().find(|(known, _)| known == task);
        known.map_or(Layout::Working, |(_, picture)| Layout::Ready(picture.clone()))
    })
}

fn remember(task: &Task, picture: Picture) -> Layout {
    let picture = Rc::new(picture);
    RECENT.with_borrow_mut(|recent| {
        recent.push_front((task.clone(), picture.clone()));
        recent.truncate(REMEMBERED);
    });
    Layout::Ready(picture)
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
