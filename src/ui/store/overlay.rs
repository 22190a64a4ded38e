//! What the views lay over the plant: highlights, a supervisor's effect, and a request to pick
//! transitions.

use std::collections::BTreeMap;
use std::rc::Rc;

use yew::prelude::*;

use super::highlight::{Highlight, projected};
use super::{Shared, use_actions, use_subject, use_watch};
use crate::model::Projection;
use crate::ui::dom::use_latest;

/// While one is set, a click on a transition is reported instead of selecting it.
#[derive(Clone, PartialEq)]
pub struct TransitionPrompt {
    /// Shown over the drawing.
    pub prompt: AttrValue,
    /// Hears the index of the transition as it is drawn.
    pub on_transition: Callback<usize>,
}

/// What each mounted component has asked for.
#[derive(Default)]
pub struct Overlays {
    highlights: BTreeMap<usize, Highlight>,
    /// All of them together, as they are drawn.
    united: Rc<Highlight>,
    projection: Option<Rc<Projection>>,
    prompts: BTreeMap<usize, TransitionPrompt>,
    on_win_back: BTreeMap<usize, Callback<usize>>,
}

impl Overlays {
    pub(super) fn is_prevented(&self, transition: usize) -> bool {
        self.united.prevented.contains_key(&transition)
    }

    /// The first prevented transition of the composition that a drawn one takes part in.
    pub(super) fn prevented_behind(&self, drawn: usize) -> Option<usize> {
        let Some(projection) = &self.projection else { return Some(drawn) };
        let prevented = self.highlights.values().flat_map(|it| it.prevented.keys().copied());
        let step = |index: usize| projection.composed.transitions.get(index);
        prevented
            .filter(|&index| {
                step(index).is_some_and(|it| projection.transitions(it).any(|t| t == drawn))
            })
            .min()
    }

    pub(super) fn set_projection(&mut self, projection: Option<Rc<Projection>>) {
        self.projection = projection;
        self.unite();
    }

    pub(super) fn win_back_listener(&self) -> Option<Callback<usize>> {
        self.on_win_back.values().next().cloned()
    }

    fn set_highlight(&mut self, owner: usize, highlight: Option<Highlight>) {
        match highlight {
            Some(highlight) => self.highlights.insert(owner, highlight),
            None => self.highlights.remove(&owner),
        };
        self.unite();
    }

    fn unite(&mut self) {
        let mut united = Highlight::default();
        for highlight in self.highlights.values() {
            united.lit.extend(&highlight.lit);
            united.strong.extend(&highlight.strong);
            united.alibi_run.extend(&highlight.alibi_run);
            united.alibi_at.extend(&highlight.alibi_at);
            united.prevented.extend(&highlight.prevented);
            united.restricted.extend(&highlight.restricted);
            united.cut_off.extend(&highlight.cut_off);
            united.greyed.extend(&highlight.greyed);
            united.emphasised.extend(&highlight.emphasised);
        }
        if let Some(projection) = &self.projection {
            united = projected(&united, projection);
        }
        if *self.united != united {
            self.united = Rc::new(united);
        }
    }
}

/// A number that no other mounted component has.
#[hook]
fn use_owner() -> usize {
    Rc::as_ptr(&use_memo((), |()| 0u8)).addr()
}

/// Whether the component's numbers stand for the states and arrows that are drawn.
#[hook]
fn use_fits_drawing() -> bool {
    !use_subject().is_some_and(|subject| subject.is_renumbered)
}

/// Shows a highlight on the plant for as long as the component is mounted.
#[hook]
pub fn use_highlight(highlight: Highlight) {
    let (actions, owner) = (use_actions(), use_owner());
    let highlight = use_fits_drawing().then_some(highlight);
    use_effect_with(highlight, move |highlight| {
        actions.change_overlays(|all| all.set_highlight(owner, highlight.clone()));
        move || actions.change_overlays(|all| all.set_highlight(owner, None))
    });
}

/// Has transitions picked on the plant for as long as the component is mounted and gives `Some`.
#[hook]
pub fn use_transition_prompt(transition_prompt: Option<TransitionPrompt>) {
    let (actions, owner) = (use_actions(), use_owner());
    let transition_prompt = use_fits_drawing().then_some(transition_prompt).flatten();
    let latest = use_latest(
        transition_prompt
            .as_ref()
            .map(|transition_prompt| transition_prompt.on_transition.clone())
            .unwrap_or_default(),
    );
    use_effect_with(
        transition_prompt.map(|transition_prompt| transition_prompt.prompt),
        move |prompt| {
            if let Some(prompt) = prompt.clone() {
                let on_transition = Callback::from(move |transition| {
                    let on_transition = latest.borrow().clone();
                    on_transition.emit(transition);
                });
                actions.change_overlays(|all| {
                    drop(all.prompts.insert(owner, TransitionPrompt { prompt, on_transition }))
                });
            }
            move || actions.change_overlays(|all| drop(all.prompts.remove(&owner)))
        },
    );
}

/// Hears of each prevented transition that the user wants back.
#[hook]
pub fn use_win_back(on_win_back: Callback<usize>) {
    let (actions, owner) = (use_actions(), use_owner());
    let on_win_back = use_fits_drawing().then_some(on_win_back);
    let latest = use_latest(on_win_back.unwrap_or_default());
    use_effect_with((), move |()| {
        let hear = Callback::from(move |transition| {
            let on_win_back = latest.borrow().clone();
            on_win_back.emit(transition);
        });
        actions.change_overlays(|all| drop(all.on_win_back.insert(owner, hear)));
        move || actions.change_overlays(|all| drop(all.on_win_back.remove(&owner)))
    });
}

/// All highlights together, and the prompt in force.
#[hook]
pub fn use_overlay() -> (Shared<Highlight>, Option<TransitionPrompt>) {
    use_watch(|actions| {
        actions.overlays(|all| (Shared(all.united.clone()), all.prompts.values().next().cloned()))
    })
}
