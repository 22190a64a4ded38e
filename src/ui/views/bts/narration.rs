//! Each step and each state of a diagram in words, with the actual sets.

use yew::prelude::*;

use super::picture::past;
use super::script::{Place, Step, places, removal, value};
use crate::model::names::{abridged, counted};
use crate::query::session::{Diagram, Known};
use crate::solve::Cost;
use crate::solve::paper::Removal;
use crate::ui::answers::Case;
use crate::ui::views::parts::Term;

pub struct Narrator<'a> {
    pub case: &'a Case,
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
        let (words, diagram) = (self.case.words(), self.diagram);
        let is_known = step.subject().is_some()
            && earlier.iter().any(|other| other.subject() == step.subject());
        let arrival = |place: Place| {
            if is_known { format!("That is {place} again.") } else { format!("That is {place}.") }
        };
        match step {
            Step::Start => html! {
                <>{ "The first " }{ Term::YState.html("Y-state") }{ format!(": nothing has been seen, and the plant is in {}.", words.one_of(diagram.y[0].known.estimate())) }</>
            },
            Step::Decide { y, z } => format!(
                "At Y{y}, decision {}: the hidden reach of {} is {}. {} {}",
                words.decision(&diagram.z[z].decision),
                words.set(diagram.y[y].known.estimate()),
                words.set(diagram.z[z].known.estimate()),
                arrival(Place::Z(z)),
                self.revelation(z),
            )
            .into(),
            Step::Observe { z, event, y } => format!(
                "At Z{z}, observation {}: it leads from {} to {}. {}",
                words.event(event),
                words.set(diagram.z[z].known.estimate()),
                words.set(diagram.y[y].known.estimate()),
                arrival(Place::Y(y)),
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
    fn revelation(&self, z: usize) -> String {
        let (state, words) = (&self.diagram.z[z], self.case.words());
        if state.cost == Cost::ZERO {
            return String::new();
        }
        let secret = |states: &crate::plant::StateSet| {
            states.iter().all(|state| self.case.model.states[state.index()].secret)
        };
        let evidence = match &state.known {
            Known::Pairs(known) => {
                known.members.iter().map(|member| member.delayed_estimate()).find(secret)
            }
            Known::Alibis(_) => None,
        };
        let evidence = evidence.map_or("an alibi is empty".into(), |states| {
            format!("the delayed estimate {} is all secret", words.set(&states))
        });
        let price = if self.case.goal().is_graded() {
            format!(", which costs {}", state.cost)
        } else {
            String::new()
        };
        format!("It is revealing: {evidence}{price}.")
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
            _ => format!(
                "Round {round}: {}.",
                abridged(removed.iter().map(|&place| format!("{place} {}", self.reason(place))))
            )
            .into(),
        }
    }

    /// Why a state that is removed is.
    fn reason(&self, place: Place) -> String {
        match (place, removal(self.diagram, place)) {
            (_, Some(Removal::Round(0))) => "goes, since it is revealing".into(),
            (Place::Y(_), Some(Removal::Round(_))) => "goes, since it has no decision left".into(),
            (Place::Z(z), Some(Removal::Round(round))) => {
                let is_gone = |y| matches!(removal(self.diagram, Place::Y(y)), Some(Removal::Round(earlier)) if earlier < round);
                let lost = self.diagram.z[z].observations.iter().find(|&&(_, y)| is_gone(y));
                lost.map(|&(event, y)| {
                    format!("goes, since {} leads to Y{y}", self.case.words().event(event))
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

    fn ending(&self) -> String {
        let first = self
            .diagram
            .chosen
            .first()
            .map(|&(_, z)| self.case.words().decision(&self.diagram.z[z].decision));
        let chosen = first
            .map(|first| format!("The chosen supervisor, drawn bold, starts with {first}."))
            .unwrap_or_default();
        match self.diagram.values.y[0].filter(|_| self.case.goal().is_graded()) {
            Some(optimum) => format!("The optimum is {optimum}. {chosen}"),
            None => format!("{} {chosen}", self.kept()),
        }
    }

    /// A state, as it stands at `step`.
    pub fn state(&self, place: Place, step: Step) -> Html {
        let (words, diagram) = (self.case.words(), self.diagram);
        let (term, known, context) = match place {
            Place::Y(y) => {
                let observation: Vec<_> =
                    diagram.y[y].path.iter().map(|&(_, event)| event).collect();
                (Term::YState, &diagram.y[y].known, words.after(&observation))
            }
            Place::Z(z) => (
                Term::ZState,
                &diagram.z[z].known,
                format!("with {} enabled", words.decision(&diagram.z[z].decision)),
            ),
        };
        let is_revealing = if let Place::Z(z) = place { self.revelation(z) } else { String::new() };
        let fate = match (
            removal(diagram, place).filter(|&removal| step.has_removed(removal)),
            value(diagram, place, step),
        ) {
            (Some(Removal::Round(0)), _) => String::new(),
            (Some(_), _) => format!("It {}.", self.reason(place)),
            (_, Some(value)) if self.case.goal().is_graded() => format!("Its value is {value}."),
            (_, Some(Cost::ZERO)) => "It wins.".into(),
            (_, Some(_)) => "It loses.".into(),
            (_, None) => String::new(),
        };
        let past = past(words, known, true, usize::MAX - 1).join(", ");
        let memory = match known {
            Known::Pairs(_) => {
                html! { <>{ Term::Pairs.html("D") }{ if past.is_empty() { " = ∅".into() } else { format!(" = {{{past}}}") } }</> }
            }
            Known::Alibis(_) if past.is_empty() => {
                html! { <>{ "No " }{ Term::Alibi.html("alibi") }{ " is at risk." }</> }
            }
            Known::Alibis(_) => {
                html! { <>{ Term::Alibi.html("At risk") }{ format!(": {past}") }</> }
            }
        };
        html! {
            <>
                <p>
                    <b>{ term.html(place.to_string()) }</b>{ format!(", {context}: the ") }{ Term::Estimate.html("estimate") }
                    { format!(" is {}. {is_revealing} {fate}", words.set(known.estimate())) }
                </p>
                <p class="muted formula">{ memory }</p>
            </>
        }
    }
}
