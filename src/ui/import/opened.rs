//! Opens a file's automata as a document, and keeps the warnings and questions to show about it.

use std::rc::Rc;

use crate::document::{Document, Edit, History};
use crate::format::Import;
use crate::model::names::quoted;
use crate::model::{Model, Role, StateFlag};
use crate::ui::store::Actions;

pub struct Source {
    pub name: String,
    pub import: Import,
}

impl Source {
    pub fn first_plant(&self) -> usize {
        self.import
            .automata
            .iter()
            .position(|automaton| automaton.role == Some(Role::Plant))
            .unwrap_or(0)
    }
}

/// A set of states that can be made secret in one step. It holds names, which outlast edits.
#[derive(Clone, PartialEq)]
pub struct Shortcut {
    pub title: String,
    pub states: Rc<[String]>,
}

pub struct Opened {
    pub source: Rc<Source>,
    /// The automata in use, by their places in the file.
    pub parts: Vec<usize>,
    /// The number of the document that they became; see [`History::opening`].
    pub opening: u32,
    pub warnings: Vec<String>,
    pub lacks_secret: bool,
    pub lacks_initial: bool,
    pub lacks_control: bool,
    pub shortcuts: Vec<Shortcut>,
}

impl Opened {
    /// Opens one of a file's automata.
    pub fn part(
        source: Rc<Source>,
        part: usize,
        actions: &Actions,
        instead_of: Option<u32>,
    ) -> Self {
        let automaton = &source.import.automata[part];
        let (model, parts) = (automaton.model.clone(), vec![part]);
        let mut opened = Self::open(source.clone(), parts, model, actions, instead_of);
        opened.lacks_control = automaton.control_assumed;
        let name = |&state: &usize| automaton.model.states[state].name.clone();
        opened.shortcuts.extend(automaton.state_sets.iter().map(|(title, states)| Shortcut {
            title: title.clone(),
            states: states.iter().map(name).collect(),
        }));
        opened
    }

    /// Opens a model made of some of a file's automata. If the work `instead_of` is still open and
    /// untouched, the model takes its place, so that one undo takes back the whole import.
    pub fn open(
        source: Rc<Source>,
        parts: Vec<usize>,
        model: Model,
        actions: &Actions,
        instead_of: Option<u32>,
    ) -> Self {
        let states = || model.states.iter();
        // Files from tools without secrets often use another flag for them.
        let shortcut = |flag: StateFlag| Shortcut {
            title: flag.word().into(),
            states: states()
                .filter(|state| flag.of(state))
                .map(|state| state.name.clone())
                .collect(),
        };
        let mut opened = Self {
            warnings: warnings(&source.import, &parts),
            source,
            parts,
            opening: 0,
            lacks_secret: !states().any(|state| state.secret),
            lacks_initial: !states().any(|state| state.initial),
            lacks_control: false,
            shortcuts: StateFlag::ALL
                .into_iter()
                .filter(|flag| !flag.info().is_usual)
                .map(shortcut)
                .collect(),
        };
        if instead_of
            .is_some_and(|work| actions.read(|now| now.opening() == work && !now.is_edited()))
        {
            actions.change(History::undo);
        }
        actions.dispatch(Edit::Open(Document::new(model)));
        opened.opening = actions.read(History::opening);
        opened
    }

    /// Whether there is anything to tell or to ask.
    pub fn has_news(&self) -> bool {
        let several = self.source.import.automata.len() > 1;
        several || self.lacks_secret || self.lacks_initial || !self.warnings.is_empty()
    }
}

fn warnings(import: &Import, parts: &[usize]) -> Vec<String> {
    let mut warnings = import.warnings.clone();
    for automaton in parts.iter().map(|&part| &import.automata[part]) {
        warnings.extend(automaton.warnings.iter().map(|warning| match parts.len() {
            1 => warning.clone(),
            _ => format!("in {}, {warning}", quoted(&automaton.model.name)),
        }));
    }
    warnings
}
