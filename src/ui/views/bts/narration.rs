//! Each step and each state of a diagram in words, with the actual sets.

use yew::prelude::*;

use super::picture::past;
use super::script::{Place, Step, places, removal, value};
use crate::draw::{Phrase, Text, phrase};
use crate::model::names::{abridged, counted};
use crate::query::session::Diagram;
use crate::solve::Cost;
use crate::solve::paper::Removal;
use crate::solve::paper::{AnyInformation, InformationState};
use crate::ui::answers::Analysis;
use crate::ui::views::parts::Term;

const SHOWN_REASONS: usize = 6;

pub struct Narrator<'a> {
    pub analysis: &'a Analysis,
    pub diagram: &'a Diagram,
}

/// T with its subscript, or V with its round.
pub fn symbol(letter: &str, subscript: impl ToString) -> Html {
    html! { <span class="symbol"><i>{ letter }</i><sub>{ subscript.to_string() }</sub></span> }
}

impl Narrator<'_> {
    /// The last of `steps`.
    pub fn step(&self, steps: &[Step]) -> Html {
        let Some((&step, earlier)) = steps.split_last() else { return Html::default() };
        let (words, diagram) = (self.analysis.words(), self.diagram);
        let is_known = step.solver_input().is_some()
            && earlier.iter().any(|other| other.solver_input() == step.solver_input());
        let again = if is_known { " again" } else { "" };
        match step {
            Step::Start => html! {
                <>{ "The first " }{ Term::YState.html("Y-state") }{ phrase!(": nothing has been seen, and the plant is in {}.", words.one_of(diagram.y[0].known.estimate())) }</>
            },
            Step::Decide { y, z } => phrase!(
                "At Y{y}, decision {}: the hidden reach of {} is {}. That is Z{z}{again}. {}",
                words.decision(&diagram.z[z].decision),
                words.set(diagram.y[y].known.estimate()),
                words.set(diagram.z[z].known.estimate()),
                self.revelation(z),
            )
            .into(),
            Step::Observe { z, event, y } => phrase!(
                "At Z{z}, observation {}: it leads from {} to {}. That is Y{y}{again}.",
                words.event(event),
                words.set(diagram.z[z].known.estimate()),
                words.set(diagram.y[y].known.estimate()),
            )
            .into(),
            Step::Total => self.total(),
            Step::Prune(round) => self.round(round),
            Step::Trim => self.trimmed().into(),
            Step::Iterate(round) => {
                html! { <>{ symbol("V", round) }{ ": " }{ self.iteration(round) }</> }
            }
            Step::Values => html! { <>{ "The " }{ Term::Value.html("values") }{ self.limit() }</> },
            Step::Supervisor => html! { <>{ self.total() }{ " " }{ self.ending() }</> },
        }
    }

    fn total(&self) -> Html {
        let revealing = self.diagram.z.iter().filter(|state| state.cost != Cost::ZERO).count();
        html! {
            <>
                { symbol("T", "total") }{ " has " }{ Term::YState.html(counted(self.diagram.y.len(), "Y-state")) }
                { " and " }{ Term::ZState.html(counted(self.diagram.z.len(), "Z-state")) }
                { format!(", {revealing} of them ") }{ Term::Revealing.html("revealing") }{ "." }
            </>
        }
    }

    /// What a revealing Z-state gives away; nothing for any other.
    fn revelation(&self, z: usize) -> Phrase {
        let (state, words) = (&self.diagram.z[z], self.analysis.words());
        if state.cost == Cost::ZERO {
            return Phrase::default();
        }
        let secret = |states: &crate::plant::StateSet| {
            states.iter().all(|state| self.analysis.model.states[state.index()].secret)
        };
        let evidence = match &state.known {
            AnyInformation::Pairs(known) => {
                known.members.iter().map(|member| member.delayed_estimate()).find(secret)
            }
            AnyInformation::Alibis(_) => None,
        };
        let evidence = evidence.map_or("an alibi is empty".into(), |states| {
            phrase!("the delayed estimate {} is all secret", words.set(&states))
        });
        let price = if self.analysis.goal().is_graded() {
            format!(", which costs {}", state.cost)
        } else {
            String::new()
        };
        phrase!("It is revealing: {}{price}.", evidence)
    }

    fn removed_by(&self, cause: Removal) -> impl Iterator<Item = Place> {
        places(self.diagram).filter(move |&place| removal(self.diagram, place) == Some(cause))
    }

    fn round(&self, round: usize) -> Html {
        let removed: Vec<_> = self.removed_by(Removal::Round(round)).collect();
        let names = abridged(removed.iter().map(Place::to_string));
        match round {
            0 if removed.is_empty() => {
                html! { <>{ "No Z-state is revealing, so " }{ symbol("T", 0) }{ " is the whole." }</> }
            }
            0 => html! { <>{ symbol("T", 0) }{ format!(" drops what is revealing: {names}.") }</> },
            _ => {
                let shown = removed.iter().take(SHOWN_REASONS);
                let reasons = Phrase::joined(
                    shown.map(|&place| phrase!("{place} {}", self.reason(place))),
                    ", ",
                );
                match removed.len().saturating_sub(SHOWN_REASONS) {
                    0 => phrase!("Round {round}: {}.", reasons).into(),
                    more => phrase!("Round {round}: {} and {more} more.", reasons).into(),
                }
            }
        }
    }

    /// Why a state that is removed is.
    fn reason(&self, place: Place) -> Phrase {
        match (place, removal(self.diagram, place)) {
            (_, Some(Removal::Round(0))) => "goes, since it is revealing".into(),
            (Place::Y(_), Some(Removal::Round(_))) => "goes, since it has no decision left".into(),
            (Place::Z(z), Some(Removal::Round(round))) => {
                let is_gone = |y| matches!(removal(self.diagram, Place::Y(y)), Some(Removal::Round(earlier)) if earlier < round);
                let lost = self.diagram.z[z].observations.iter().find(|&&(_, y)| is_gone(y));
                lost.map(|&(event, y)| {
                    phrase!("goes, since {} leads to Y{y}", self.analysis.words().event(event))
                })
                .unwrap_or_default()
            }
            _ => "goes, since Y0 no longer reaches it".into(),
        }
    }

    fn kept(&self) -> String {
        match self.diagram.pruning.as_ref().map(|pruning| pruning.kept()) {
            Some((y, z)) if y > 0 => format!("T* keeps {y} and {z}."),
            _ => "T* is empty, so no supervisor exists.".into(),
        }
    }

    fn trimmed(&self) -> String {
        let unreached =
            abridged(self.removed_by(Removal::Unreachable).map(|place| place.to_string()));
        match self.diagram.pruning.as_ref().map(|pruning| pruning.kept()) {
            Some((y, z)) if y > 0 => {
                let trimmed = if unreached.is_empty() {
                    "Nothing more falls.".into()
                } else {
                    format!("Y0 no longer reaches {unreached}.")
                };
                format!(
                    "{trimmed} What is left is T*, with {} and {}: all the decisions that keep the secret.",
                    counted(y, "Y-state"),
                    counted(z, "Z-state")
                )
            }
            _ => format!("Y0 has fallen. {}", self.kept()),
        }
    }

    fn iteration(&self, round: usize) -> String {
        let Some(before) = round.checked_sub(1) else { return "every value starts at 0.".into() };
        let at =
            |place, round| value(self.diagram, place, Step::Iterate(round)).unwrap_or(Cost::ZERO);
        let risen = places(self.diagram).filter(|&place| at(place, round) != at(place, before));
        let risen = abridged(risen.map(|place| format!("{place} to {}", at(place, round))));
        format!(
            "a Y-state takes its least Z-state, and a Z-state its cost plus its greatest Y-state. Rising: {risen}."
        )
    }

    fn limit(&self) -> String {
        let last = Step::Iterate(self.diagram.rounds.len() - 1);
        let rising = places(self.diagram).filter(|&place| {
            value(self.diagram, place, last) != value(self.diagram, place, Step::Values)
        });
        let optimum = self.diagram.values.y[0].unwrap_or(Cost::Infinite);
        match abridged(rising.map(|place| place.to_string())) {
            none if none.is_empty() => {
                format!(" no longer change. The optimum is that of Y0: {optimum}.")
            }
            rising => format!(
                " of {rising} go on rising; these are the limits, with ∞ for no bound. The optimum is that of Y0: {optimum}."
            ),
        }
    }

    fn ending(&self) -> Phrase {
        let first = self
            .diagram
            .chosen
            .first()
            .map(|&(_, z)| self.analysis.words().decision(&self.diagram.z[z].decision));
        let chosen = first
            .map(|first| phrase!("The chosen supervisor, drawn bold, starts with {}.", first))
            .unwrap_or_default();
        match self.diagram.values.y[0].filter(|_| self.analysis.goal().is_graded()) {
            Some(optimum) => phrase!("The optimum is {optimum}. {}", chosen),
            None => phrase!("{} {}", self.kept().into(), chosen),
        }
    }

    /// A state, as it stands at `step`.
    pub fn state(&self, place: Place, step: Step) -> Html {
        let (words, diagram) = (self.analysis.words(), self.diagram);
        let (term, known, context) = match place {
            Place::Y(y) => {
                let observation: Vec<_> =
                    diagram.y[y].path.iter().map(|&(_, event)| event).collect();
                (Term::YState, &diagram.y[y].known, words.after(&observation))
            }
            Place::Z(z) => (
                Term::ZState,
                &diagram.z[z].known,
                phrase!("with {} enabled", words.decision(&diagram.z[z].decision)),
            ),
        };
        let is_revealing =
            if let Place::Z(z) = place { self.revelation(z) } else { Phrase::default() };
        let fate = match (
            removal(diagram, place).filter(|&removal| step.has_removed(removal)),
            value(diagram, place, step),
        ) {
            (Some(Removal::Round(0)), _) => Phrase::default(),
            (Some(_), _) => phrase!("It {}.", self.reason(place)),
            (_, Some(value)) if self.analysis.goal().is_graded() => {
                format!("Its value is {value}.").into()
            }
            (_, Some(Cost::ZERO)) => "It wins.".into(),
            (_, Some(_)) => "It loses.".into(),
            (_, None) => Phrase::default(),
        };
        let past = Phrase::joined(past(words, known, true, usize::MAX - 1), ", ");
        let memory = match known {
            AnyInformation::Pairs(_) => {
                html! { <>{ Term::Pairs.html("D") }{ if past.is_empty() { " = ∅".into() } else { phrase!(" = {{{}}}", past) } }</> }
            }
            AnyInformation::Alibis(_) if past.is_empty() => {
                html! { <>{ "No " }{ Term::Alibi.html("alibi") }{ " is at risk." }</> }
            }
            AnyInformation::Alibis(_) => {
                html! { <>{ Term::Alibi.html("At risk") }{ phrase!(": {}", past) }</> }
            }
        };
        html! {
            <>
                <p>
                    <b>{ term.html(place.to_string()) }</b>{ phrase!(", {}: the ", context) }{ Term::Estimate.html("estimate") }
                    { phrase!(" is {}. {} {}", words.set(known.estimate()), is_revealing, fate) }
                </p>
                <p class="muted formula">{ memory }</p>
            </>
        }
    }
}
