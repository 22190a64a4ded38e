//! An observer's steps and states, and the cells of the two-way table, in words.

use yew::prelude::*;

use crate::draw::{Phrase, phrase};
use crate::model::names::counted;
use crate::plant::EventId;
use crate::query::Words;
use crate::query::session::observer::{
    Cell, Discovery, ObserverDiagram, ObserverSize, Search, TwoWayTable,
};
use crate::solve::Direction;
use crate::ui::views::parts::Term;

pub struct Narrator<'a> {
    pub words: Words<'a, Phrase>,
    pub diagram: &'a ObserverDiagram,
}

impl Narrator<'_> {
    fn is_forward(&self) -> bool {
        self.diagram.direction == Direction::Forward
    }

    pub fn result(&self) -> Html {
        let size = match self.diagram.size {
            ObserverSize::Exactly { states, revealing: 0 } => counted(states, "state"),
            ObserverSize::Exactly { states, revealing } => {
                format!("{}, {revealing} of them revealing", counted(states, "state"))
            }
            ObserverSize::AtLeast(states) => format!("{states} states or more"),
        };
        let notion = if self.is_forward() { "current-state" } else { "initial-state" };
        let finding: Phrase = match self.diagram.revealing {
            Search::Found(state) => {
                let (name, seen) = (self.diagram.name(state), self.diagram.observation(state));
                let evidence = match (self.is_forward(), seen.is_empty()) {
                    (true, _) => phrase!("{name}, {}, is all secret", self.words.after(&seen)),
                    (false, true) => "Every initial state is secret".into(),
                    (false, false) => phrase!(
                        "Of the initial states, only secret ones can show {} ({name})",
                        self.words.string(&seen)
                    ),
                };
                phrase!("{}, so the plant is not {notion} opaque.", evidence)
            }
            Search::Exhausted if self.is_forward() => {
                "None is all secret, so the plant is current-state opaque. The two-way table shows what hindsight adds.".into()
            }
            Search::Exhausted => {
                "None gives away a secret initial state, so the plant is initial-state opaque.".into()
            }
            Search::Stopped => "The search for a revealing one stopped at its limit.".into(),
        };
        if self.is_forward() {
            html! { <>{ "The observer follows the intruder's " }{ Term::Estimate.html("estimate") }{ phrase!(". It has {size}. {}", finding) }</> }
        } else {
            phrase!("The reverse observer reads an observation backwards, to find the states that can show it. It has {size}. {}", finding).into()
        }
    }

    /// The last of the transitions that have been found.
    pub fn step(&self, found: &[Discovery]) -> Html {
        let (words, set) =
            (self.words, |state: usize| self.words.set(&self.diagram.states[state].estimate));
        let Some((&Discovery { from, event, to }, earlier)) = found.split_last() else {
            let start: Phrase = if self.is_forward() {
                phrase!(
                    "O0 holds the initial states and all that hidden events reach from them: {}.",
                    set(0)
                )
            } else {
                phrase!("R0 holds every reachable state, since each can show nothing: {}.", set(0))
            };
            return phrase!("{} {}", start, self.revelation(0)).into();
        };
        let again = if to == 0 || earlier.iter().any(|it| it.to == to) { " again" } else { "" };
        let (source, target, event) =
            (self.diagram.name(from), self.diagram.name(to), words.event(event));
        let reach: Phrase = if self.is_forward() {
            phrase!("{} and then hidden events lead from {} to {}", event, set(from), set(to))
        } else {
            phrase!("hidden events and then {} lead into {} from {}", event, set(from), set(to))
        };
        phrase!("At {source}, {}. That is {target}{again}. {}", reach, self.revelation(to)).into()
    }

    pub fn state(&self, state: usize) -> Html {
        let (words, seen) = (self.words, self.diagram.observation(state));
        let set = words.set(&self.diagram.states[state].estimate);
        let meaning: Phrase = match (self.is_forward(), seen.is_empty()) {
            (true, _) => phrase!(", {}: the plant can be in {}.", words.after(&seen), set),
            (false, true) => {
                phrase!(": with nothing more seen, the plant can be in any of {}.", set)
            }
            (false, false) => phrase!(": the plant can show {} from {}.", words.string(&seen), set),
        };
        html! { <><b>{ self.diagram.name(state) }</b>{ phrase!("{} {}", meaning, self.revelation(state)) }</> }
    }

    fn revelation(&self, state: usize) -> Phrase {
        match (self.diagram.states[state].is_revealing, self.is_forward()) {
            (false, _) => Phrase::default(),
            (true, true) => "It is revealing: all its states are secret.".into(),
            (true, false) => "It is revealing: all its initial states are secret.".into(),
        }
    }
}

pub fn table_result(words: Words<Phrase>, table: &TwoWayTable) -> Html {
    let finding: Phrase = match table.revealing {
        Search::Found(cell @ Cell { row, column }) => phrase!(
            "O{row} ∩ R{column} = {} is all secret, so the plant is not infinite-step opaque.",
            words.set(&table.estimate(cell)),
        ),
        Search::Exhausted => "None is all secret, so the plant is infinite-step opaque.".into(),
        Search::Stopped => "The search for a revealing one stopped at its limit.".into(),
    };
    html! {
        <>
            { "Each cell is a " }{ Term::DelayedEstimate.html("delayed estimate") }
            { phrase!(": the states that fit both what was seen before (its row) and what is seen next (its column). {}", finding) }
        </>
    }
}

pub fn row(words: Words<Phrase>, table: &TwoWayTable, row: usize) -> Html {
    let (seen, estimate) = (table.rows.observation(row), &table.rows.states[row].estimate);
    let sentence: Phrase = phrase!(
        "Row O{row}: {} the estimate is {}. Each column keeps those of its states that can show what is seen next.",
        words.after(&seen),
        words.set(estimate)
    );
    sentence.into()
}

/// A cell, with an observation that gives it.
pub fn cell(words: Words<Phrase>, table: &TwoWayTable, cell: Cell) -> Html {
    let (before, after) =
        (table.rows.observation(cell.row), table.columns.observation(cell.column));
    let (estimate, whole): (_, Vec<EventId>) =
        (table.estimate(cell), [&before[..], &after].concat());
    let (when, place) = (words.after(&before), words.one_of(&estimate));
    let sentence: Phrase = if estimate.is_empty() {
        phrase!("The plant cannot show {} {}.", words.string(&after), when)
    } else if after.is_empty() {
        phrase!("{}, the plant is in {}.", when.capitalised(), place)
    } else {
        phrase!(
            "Having seen {}, the intruder knows that {} the plant was in {}.",
            words.string(&whole),
            when,
            place
        )
    };
    let name = format!("O{} ∩ R{} = ", cell.row, cell.column);
    let revelation = if table.is_revealing(words, cell) { " That reveals the secret." } else { "" };
    html! { <><b>{ name }{ words.set(&estimate) }</b>{ phrase!(". {}{revelation}", sentence) }</> }
}
