//! Giving the plant its positions, in a worker.

use std::rc::Rc;

use yew::prelude::*;

use super::notation::Notation;
use crate::document::Edit;
pub use crate::draw::is_drawable;
use crate::draw::place_missing;
use crate::model::{Model, Point};
use crate::ui::commands::Command;
use crate::ui::store::{Actions, Notice, Shared, use_actions, use_command, use_history};
use crate::worker::{BackgroundJob, Channel, Done, Reply, Request};

fn is_heap(model: &Model) -> bool {
    model.states.len() > 1 && model.states.iter().all(|it| it.position == model.states[0].position)
}

fn with_positions(mut model: Model, positions: Vec<Point>) -> Model {
    model.states.iter_mut().zip(positions).for_each(|(state, at)| state.position = Some(at));
    model
}

/// The model with each state that had no place put beside its neighbours.
pub fn placed(model: Model) -> Model {
    let positions = place_missing(&model);
    with_positions(model, positions)
}

#[derive(Clone, Copy, PartialEq)]
enum Reason {
    /// The user asked, so it is a step to undo.
    Tidy,
    /// The plant is being typed, and has never been arranged by hand.
    Retyped,
    Missing,
}

/// Lays out a plant that lacks positions, unless that is put off, and answers [`Command::Tidy`]. Returns whether that is
/// under way, and a callback that tidies without leaving a step to undo.
#[hook]
pub fn use_layout(is_put_off: bool) -> (bool, Callback<()>) {
    let actions = use_actions();
    let is_tidying = use_state_eq(|| false);
    let notation = use_context::<Notation>();
    let channel = use_memo((), |()| Channel::default());
    let lay_out = use_callback(
        (actions.clone(), is_tidying.setter()),
        move |reason, (actions, is_tidying)| {
            let model = actions.document().model.clone();
            if channel.is_busy() {
                channel.cancel();
            }
            is_tidying.set(reason == Reason::Tidy);
            let job = if reason == Reason::Missing {
                BackgroundJob::Arrange
            } else {
                BackgroundJob::Tidy
            };
            let shown = notation.as_ref().map(|notation| notation.as_shown(&model));
            let request = Request::Job(job(shown.unwrap_or_else(|| Model::clone(&model))));
            let (actions, is_tidying) = (actions.clone(), is_tidying.clone());
            let on_reply = move |reply| {
                is_tidying.set(false);
                // If the user has edited the plant meanwhile, this layout is out of date.
                if Rc::ptr_eq(&model, &actions.document().model) {
                    take(&actions, Model::clone(&model), reply, reason);
                }
            };
            channel.ask(&request, on_reply.into());
        },
    );

    let unplaced = use_history(|history| {
        let model = &history.document().model;
        // Some programs write one place for every state when they know none.
        let is_heap = || !history.is_edited() && is_heap(model);
        let lacks_places = || model.states.iter().any(|state| state.position.is_none());
        (is_drawable(model) && (lacks_places() || is_heap())).then(|| Shared(model.clone()))
    });
    use_effect_with((unplaced.filter(|_| !is_put_off), lay_out.clone()), |(unplaced, lay_out)| {
        unplaced.iter().for_each(|_| lay_out.emit(Reason::Missing));
    });
    let tidy = lay_out.clone();
    use_command(move |command| {
        if command == Command::Tidy && is_drawable(&actions.document().model) {
            tidy.emit(Reason::Tidy);
        }
    });
    (*is_tidying, use_callback(lay_out, |(), lay_out| lay_out.emit(Reason::Retyped)))
}

fn take(actions: &Actions, model: Model, reply: Reply, reason: Reason) {
    let mut arranged = match reply {
        Reply::Done(Done::Positions(positions)) => with_positions(model, positions),
        Reply::Died(cause) => {
            actions.notify(Notice::warning(format!("The plant could not be laid out: {cause}.")));
            placed(model)
        }
        _ => return,
    };
    if reason != Reason::Missing {
        arranged.transitions.iter_mut().for_each(|transition| transition.bend = None);
    }
    let edit = Edit::Arrange(Rc::new(arranged));
    if reason == Reason::Tidy {
        actions.dispatch(edit);
    } else {
        actions.change(|history| history.amend(edit)).ok();
    }
    actions.run(Command::Fit);
}
