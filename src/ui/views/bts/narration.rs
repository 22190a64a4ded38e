//! Each step and each state of a diagram in words, with the actual sets.

use yew::prelude::*;

use crate::draw::{Phrase, Text, phrase};
use crate::model::names::{abridged, counted};
use crate::query::session::Size;
use crate::query::session::diagram::{Diagram, Fork, Place, Reason, Step, past};
use crate::solve::Cost;
use crate::solve::paper::Removal;
use crate::solve::paper::{AnyInformation, InformationState};
use crate::ui::answers::Analysis;
use crate::ui::views::parts::Term;

const SHOWN_REASONS: usize = 4;

pub struct Narrator<'a> {
    pub analysis: &'a Analysis,
    pub diagram: &'a Diagram,
    pub size: Option<Size>,
    /// Whether it is the alibi game because the paper's BTS cannot be had.
    pub is_forced: bool,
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
        let is_known =
            step.target().is_some() && earlier.iter().any(|other| other.target() == step.target());
        let again = if is_known { " again" } else { "" };
        match step {
            Step::Start => html! {
                <>{ "The first " }{ Term::YState.html("Y-state") }{ phrase!(": nothing has been seen, and the plant is in {}.", words.one_of(diagram.y[0].information.estimate())) }</>
            },
            Step::Decide { y, z } => phrase!(
                "At Y{y}, enable {}: from {}, hidden events can reach {}. That is Z{z}{again}. {}",
                words.decision(&diagram.z[z].decision),
                words.set(diagram.y[y].information.estimate()),
                words.set(diagram.z[z].information.estimate()),
                self.trouble(z, step),
            )
            .into(),
            Step::Observe { z, event, y } => phrase!(
                "At Z{z}, observation {}: it leads from {} to {}. That is Y{y}{again}.",
                words.event(event),
                words.set(diagram.z[z].information.estimate()),
                words.set(diagram.y[y].information.estimate()),
            )
            .into(),
            Step::Total => {
                html! { <>{ symbol("T", "total") }{ ", the whole graph before any pruning," }{ self.counts() }</> }
            }
            Step::Prune(round) => self.round(round),
            Step::Trim => self.trimmed().into(),
            Step::Iterate(round) => {
                html! { <>{ symbol("V", round) }{ ": " }{ self.iteration(round) }</> }
            }
            Step::Values => html! { <>{ "The " }{ Term::Value.html("values") }{ self.limit() }</> },
            Step::Supervisor => {
                html! { <>{ self.title() }{ self.counts() }{ phrase!(" {} {}", self.outcome().into(), self.moral()) }</> }
            }
        }
    }

    fn title(&self) -> &'static str {
        match (self.diagram.is_alibi_game(), self.is_forced) {
            (false, _) => "The bipartite transition system (BTS)",
            (true, false) => "The alibi game",
            _ if self.analysis.goal().is_strong() => {
                "The paper's bipartite transition system (BTS) does not apply to a strong goal, so this is the alibi game. It"
            }
            _ => "The states of the paper's BTS are too large here, so this is the alibi game. It",
        }
    }

    fn counts(&self) -> Html {
        let diagram = self.diagram;
        let (y, z) = match self.size {
            _ if diagram.is_whole() => (diagram.y.len(), diagram.z.len()),
            Some(Size::Exactly { y, z }) => (y, z),
            Some(Size::AtLeast(count)) => return format!(" has {count} states or more.").into(),
            None => return " is large.".into(),
        };
        let revealing = diagram.places().filter(|&place| diagram.is_revealing(place)).count();
        html! {
            <>
                { " has " }{ Term::YState.html(counted(y, "Y-state")) }{ " and " }{ Term::ZState.html(counted(z, "Z-state")) }
                if diagram.is_whole() {
                    { format!(", {revealing} of them ") }{ Term::Revealing.html("revealing") }
                }
                { "." }
            </>
        }
    }

    /// What a Z-state gives away, and the demand that it is known to break.
    fn trouble(&self, z: usize, step: Step) -> Phrase {
        let breach = self.diagram.breach_at(Place::Z(z), step).map(|breach| -> Phrase {
            phrase!("It breaks a demand: {}.", self.analysis.words().breach(breach))
        });
        let sentences = [self.revelation(z)].into_iter().chain(breach);
        Phrase::joined(sentences.filter(|sentence| !sentence.is_empty()), " ")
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
        let evidence = match &state.information {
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
        self.diagram.places().filter(move |&place| self.diagram.removal(place) == Some(cause))
    }

    fn round(&self, round: usize) -> Html {
        let removed: Vec<_> = self.removed_by(Removal::Round(round)).collect();
        let names = abridged(removed.iter().map(Place::to_string));
        match round {
            0 if removed.is_empty() => {
                html! { <>{ Term::Pruning.html("Pruning") }{ " starts with the revealing Z-states. There are none, so what is left, called " }{ symbol("T", 0) }{ ", is the whole." }</> }
            }
            0 if removed.iter().all(|&place| self.diagram.breach(place).is_none()) => {
                html! { <>{ Term::Pruning.html("Pruning") }{ format!(" first drops what is revealing: {names}. What is left is called ") }{ symbol("T", 0) }{ "." }</> }
            }
            _ => {
                let shown = removed.iter().take(SHOWN_REASONS);
                let reasons = Phrase::joined(
                    shown.map(|&place| phrase!("{place} goes, since {}", self.reason(place))),
                    "; ",
                );
                match removed.len().saturating_sub(SHOWN_REASONS) {
                    0 => phrase!("Round {round}: {}.", reasons).into(),
                    more => phrase!("Round {round}: {} and {more} more.", reasons).into(),
                }
            }
        }
    }

    fn reason(&self, place: Place) -> Phrase {
        let reason = self.diagram.reason(place);
        reason.map(|reason| reason.clause(self.analysis.words())).unwrap_or_default()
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
                    "{trimmed} What is left is T*, with {} and {}: all the decisions that {}.",
                    counted(y, "Y-state"),
                    counted(z, "Z-state"),
                    self.analysis.words().aims()
                )
            }
            _ => {
                "Y0 has fallen. T*, what pruning leaves, is empty, so no supervisor exists.".into()
            }
        }
    }

    fn iteration(&self, round: usize) -> String {
        let Some(before) = round.checked_sub(1) else { return "every value starts at 0.".into() };
        let at =
            |place, round| self.diagram.value(place, Step::Iterate(round)).unwrap_or(Cost::ZERO);
        let risen = self.diagram.places().filter(|&place| at(place, round) != at(place, before));
        let risen = abridged(risen.map(|place| format!("{place} to {}", at(place, round))));
        format!(
            "a Y-state takes its least Z-state, and a Z-state its cost plus its greatest Y-state. Rising: {risen}."
        )
    }

    fn limit(&self) -> String {
        let last = Step::Iterate(self.diagram.rounds.len() - 1);
        let rising = self.diagram.places().filter(|&place| {
            self.diagram.value(place, last) != self.diagram.value(place, Step::Values)
        });
        let optimum = self.diagram.values.y[0].unwrap_or(Cost::Infinite);
        match abridged(rising.map(|place| place.to_string())) {
            none if none.is_empty() => {
                format!(" no longer change. The optimum is that of Y0: {optimum}.")
            }
            rising if self.analysis.model.require.nonblocking => format!(
                " of {rising} are higher than these rounds show, which allow circling for ever without finishing. The optimum is that of Y0: {optimum}."
            ),
            rising => format!(
                " of {rising} go on rising; these are the limits, with ∞ for no bound. The optimum is that of Y0: {optimum}."
            ),
        }
    }

    fn outcome(&self) -> String {
        match (self.diagram.values.y[0], self.diagram.pruning.as_ref().map(|it| it.kept())) {
            (None, _) => "A limit stopped the search for the states that win.".into(),
            (Some(optimum), _) if self.diagram.is_graded => format!("The optimum is {optimum}."),
            (Some(Cost::Infinite), _) => "Y0 loses, so no supervisor exists.".into(),
            (_, None) => "Y0 wins.".into(),
            (_, Some((y, z))) => format!(
                "T*, what pruning leaves, has {} and {}.",
                counted(y, "Y-state"),
                counted(z, "Z-state")
            ),
        }
    }

    /// The way to a revealing state and the decision that avoids it, or else the first decision.
    fn moral(&self) -> Phrase {
        let diagram = self.diagram;
        let decision = |z: usize| diagram.decision_label(self.analysis.words(), z);
        let enabled = |z: usize| {
            if diagram.z[z].decision.is_empty() { "nothing".into() } else { decision(z) }
        };
        let end = diagram.way.last().map(|&end| match diagram.is_revealing(end) {
            true => format!("the revealing {end}"),
            false => format!("{end}, which breaks a demand"),
        });
        match (diagram.fork(), end, diagram.chosen.first()) {
            (Some(Fork { y, worse, better }), Some(end), _) => {
                let gain = match diagram.values.z[better].filter(|_| diagram.is_graded) {
                    Some(value) => format!("holds the cost to {value}"),
                    None => "avoids that".into(),
                };
                phrase!(
                    "At Y{y}, enabling {} can lead to {end}; enabling {} {gain}.",
                    enabled(worse),
                    enabled(better)
                )
            }
            (None, Some(end), _) => {
                format!("On the way to {end}, no other decision does better.").into()
            }
            (.., Some(&(_, z))) => {
                phrase!("The chosen supervisor, drawn bold, starts with {}.", decision(z))
            }
            _ => Phrase::default(),
        }
    }

    /// A value, and once the values are final, where it comes from.
    fn worth(&self, place: Place, value: Cost, step: Step) -> Phrase {
        let Place::Z(z) = place else {
            return format!("Its value is {value}, the least among its decisions.").into();
        };
        let (state, values) = (&self.diagram.z[z], &self.diagram.values.y);
        match state.observations.iter().max_by_key(|&&(_, y)| values[y]) {
            Some(&(event, y)) if !matches!(step, Step::Iterate(_)) => {
                let (cost, event) = (state.cost, self.analysis.words().event(event));
                phrase!(
                    "Its value is {value}: its cost of {cost}, plus the value of Y{y} after {}.",
                    event
                )
            }
            _ => format!("Its value is {value}.").into(),
        }
    }

    /// A state, as it stands at `step`.
    pub fn state(&self, place: Place, step: Step) -> Html {
        let (words, diagram) = (self.analysis.words(), self.diagram);
        let (term, known, context) = match place {
            Place::Y(y) => {
                let observation: Vec<_> = diagram.path(y).iter().map(|&(_, event)| event).collect();
                (Term::YState, &diagram.y[y].information, words.after(&observation))
            }
            Place::Z(z) => (
                Term::ZState,
                &diagram.z[z].information,
                phrase!("with {} enabled", words.decision(&diagram.z[z].decision)),
            ),
        };
        let is_revealing =
            if let Place::Z(z) = place { self.trouble(z, step) } else { Phrase::default() };
        let is_removed = diagram.removal(place).is_some_and(|removal| step.has_removed(removal));
        let fate = match (diagram.reason(place), diagram.value(place, step)) {
            (Some(Reason::Revealing | Reason::Breach(_)), _) => Phrase::default(),
            (Some(Reason::Unreachable), _) if diagram.tells_winners(step) => "It wins.".into(),
            (Some(_), _) if diagram.tells_winners(step) => {
                phrase!("It loses, since {}.", self.reason(place))
            }
            (Some(_), _) if is_removed => phrase!("It goes, since {}.", self.reason(place)),
            (_, Some(value)) if diagram.is_graded => self.worth(place, value, step),
            (None, Some(_)) if matches!(place, Place::Y(_)) => {
                format!("It wins: from here a supervisor can {}.", words.aims()).into()
            }
            (None, Some(_)) => "It wins: so does whatever can be observed next.".into(),
            (_, None) if !diagram.is_whole() => "A limit left it open whether it wins.".into(),
            _ => Phrase::default(),
        };
        let past = Phrase::joined(past(words, known), ", ");
        let memory = match known {
            AnyInformation::Pairs(_) => {
                html! { <>{ "Its memory, as " }{ Term::Pairs.html("pairs") }{ " (state then, state now): D" }{ if past.is_empty() { " = ∅".into() } else { phrase!(" = {{{}}}", past) } }</> }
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
