//! The solver's answers about the plant on the page.
//!
//! An answer is only ever handed out with the plant that it was asked about, so a stale one cannot
//! be shown as current.

mod composing;
mod held;
mod hint;
mod relaxation;
mod remedy;
mod solver;
mod verdict;
mod waiting;

use std::rc::Rc;

use yew::prelude::*;

pub use held::Held;
pub use relaxation::Relaxations;
pub use remedy::rules;
pub use verdict::VerdictBar;
pub use waiting::{awaited, awaited_in_place_of};

use super::store::{Shared, use_solver_input};
use crate::draw::Phrase;
use crate::model::{Model, Projection, Transition};
use crate::plant;
use crate::query::session::{
    self, Question, Solve, Summarise, SupervisorSummary, Verified, Verify,
};
use crate::query::{Constraints, Words};
use crate::solve::Goal;
use crate::worker::Failure;
pub use hint::Hint;
use solver::Solver;

/// Limits on the solver's tables, in MiB. WebAssembly has 4 GiB at most, and needs some to spare.
const FIRST_MEMORY: usize = 512;
const MOST_MEMORY: usize = 2048;

/// The plant that questions are about.
#[derive(Clone, PartialEq)]
pub struct Analysis {
    /// What answers speak of: the document's plant, or the composition of its system. That has no
    /// states until it is known.
    pub model: Shared<Model>,
    /// The document's plant or system.
    pub drawn: Shared<Model>,
    /// For a system, the way from `model` to `drawn`, as far as it has come.
    pub composition: Option<Asked<Projection>>,
    /// What a half-drawn plant lacks. Nothing is asked about such a plant.
    pub hint: Option<Hint>,
    solver: Solver,
    attempt: UseStateHandle<Attempt>,
}

/// Changing it has every question asked again, as Retry must.
#[derive(Clone, Copy, PartialEq)]
struct Attempt {
    number: u32,
    memory_mib: usize,
}

impl Analysis {
    pub fn words(&self) -> Words<'_, Phrase> {
        Words::phrases(&self.model).of_system(self.projection())
    }

    pub fn projection(&self) -> Option<&Projection> {
        self.composition.as_ref()?.answer.as_deref()
    }

    /// The composition, while it is awaited or if it has failed.
    pub fn pending(&self) -> Option<&Asked<Projection>> {
        self.composition.as_ref().filter(|asked| asked.answer.is_none())
    }

    /// Whether a step takes the transition that has this index in the drawing.
    pub fn takes(&self, step: plant::Transition, drawn: usize) -> bool {
        let Some(projection) = self.projection() else {
            return self.model.transitions.get(drawn).is_some_and(|it| it.step() == step);
        };
        let step = Transition::new(step.from.index(), step.event.index(), step.to.index());
        projection.transitions(&step).any(|taken| taken == drawn)
    }

    /// Whether a decision can name a hidden event.
    pub fn controls_hidden_events(&self) -> bool {
        self.model.events.iter().any(|event| event.controllable && !event.observable)
    }

    pub fn goal(&self) -> Goal {
        self.model.goal.clone().unwrap_or_default()
    }

    fn retry(&self, memory_mib: usize) {
        self.attempt.set(Attempt { number: self.attempt.number + 1, memory_mib });
    }
}

/// A question's answer, as far as it has come.
pub struct Asked<A> {
    /// Perhaps to the question before this one, but always about this plant.
    pub answer: Option<Shared<A>>,
    pub failure: Option<Failure>,
    /// Whether the answer or the failure belongs to this very question.
    pub is_fresh: bool,
}

impl<A> Asked<A> {
    pub fn fresh(&self) -> Option<&A> {
        self.answer.as_deref().filter(|_| self.is_fresh)
    }
}

impl<A> Clone for Asked<A> {
    fn clone(&self) -> Self {
        Self { answer: self.answer.clone(), failure: self.failure.clone(), is_fresh: self.is_fresh }
    }
}

impl<A> PartialEq for Asked<A> {
    fn eq(&self, other: &Self) -> bool {
        (&self.answer, &self.failure, self.is_fresh)
            == (&other.answer, &other.failure, other.is_fresh)
    }
}

#[hook]
pub fn use_analysis() -> Analysis {
    use_context().expect("the app provides the analysis")
}

/// Asks a question, if there is one, and renders again when the answer comes.
#[hook]
pub fn use_answer<Q: Question>(question: Option<Q>) -> Asked<Q::Answer> {
    let analysis = use_analysis();
    let question = question.filter(|_| analysis.hint.is_none());
    // Without a composition, every question fails as that did.
    let unasked = analysis.pending().filter(|_| question.is_some()).map(|it| it.failure.clone());
    let asked = question.filter(|_| unasked.is_none()).map(|question| (analysis, question));
    let heard = use_state(|| None::<((Analysis, Q), Result<Shared<Q::Answer>, Failure>)>);
    let hear = heard.setter();
    // Not an effect, which would wait until the whole page has been rendered.
    let _ticket = use_memo(asked.clone(), move |asked| {
        asked.clone().map(|(analysis, question)| {
            let about = (analysis.clone(), question.clone());
            let listener = move |result: Result<_, Failure>| {
                let own = |answer| {
                    Q::own_answer(answer)
                        .ok_or_else(|| Failure::Died("it answered out of turn".into()))
                };
                hear.set(Some((
                    about.clone(),
                    result.and_then(own).map(|answer| Shared(Rc::new(answer))),
                )));
            };
            analysis.solver.ask(
                &analysis.drawn,
                question.into_any(),
                analysis.attempt.memory_mib,
                listener.into(),
            )
        })
    });
    if let Some(failure) = unasked {
        return Asked { answer: None, is_fresh: failure.is_some(), failure };
    }
    let heard =
        heard.as_ref().zip(asked).filter(|((about, _), asked)| about.0.model == asked.0.model);
    let is_fresh = heard.as_ref().is_some_and(|((about, _), asked)| about == asked);
    let result = heard.map(|((_, result), _)| result.clone());
    Asked {
        failure: result.clone().and_then(Result::err).filter(|_| is_fresh),
        answer: result.and_then(Result::ok),
        is_fresh,
    }
}

/// The answers that the whole page hangs on.
#[derive(Clone, PartialEq)]
pub struct Headline {
    /// The plant that they are about.
    model: Shared<Model>,
    pub verified: Asked<Verified>,
    pub solved: Asked<session::Solved>,
    /// Of the chosen supervisor.
    pub summary: Asked<Option<SupervisorSummary>>,
}

#[hook]
pub fn use_headline() -> Headline {
    let (analysis, headline) =
        (use_analysis(), use_context::<Headline>().expect("the app provides the headline"));
    // The two contexts do not change in the same instant.
    if headline.model == analysis.model {
        return headline;
    }
    Headline {
        model: analysis.model,
        verified: Asked::default(),
        solved: Asked::default(),
        summary: Asked::default(),
    }
}

impl<A> Default for Asked<A> {
    fn default() -> Self {
        Self { answer: None, failure: None, is_fresh: false }
    }
}

#[derive(PartialEq, Properties)]
pub struct ProviderProps {
    pub children: Html,
}

#[component]
pub fn Provider(ProviderProps { children }: &ProviderProps) -> Html {
    let model = Shared(use_solver_input().model);
    let solver = Solver::clone(&use_memo((), |()| Solver::default()));
    let attempt = use_state(|| Attempt { number: 0, memory_mib: FIRST_MEMORY });
    // Not an effect, since the children ask their questions while they render.
    let _ = use_memo(model.clone(), |model| solver.turn_to(model));
    let hint = Option::clone(&use_memo(model.clone(), |model| hint::flaw(model)));
    let context =
        Analysis { drawn: model.clone(), model, composition: None, hint, solver, attempt };
    html! {
        <ContextProvider<Analysis> {context}>
            <composing::Composer>
                <HeadlineProvider>{ children.clone() }</HeadlineProvider>
            </composing::Composer>
        </ContextProvider<Analysis>>
    }
}

#[component]
fn HeadlineProvider(ProviderProps { children }: &ProviderProps) -> Html {
    let constraints = Constraints::clone(&use_solver_input().constraints);
    let headline = Headline {
        model: use_analysis().model,
        verified: use_answer(Some(Verify)),
        solved: use_answer(Some(Solve)),
        summary: use_answer(Some(Summarise(constraints))),
    };
    html! { <ContextProvider<Headline> context={headline}>{ children.clone() }</ContextProvider<Headline>> }
}
