//! Opens the automata of files as a document or adds them to it, and keeps the warnings and
//! questions to show about that.

use std::rc::Rc;

use super::picker::{Shortcut, labels};
use crate::document::{Document, Edit, History};
use crate::format::{Format, split_name};
use crate::model::{Flaw, Model, Role, StateFlag};
use crate::query::selection::{Choice, Files, Selected, asks_nothing};
use crate::ui::store::Actions;

pub struct Opened {
    pub files: Rc<Files>,
    /// The automata in use, and their roles.
    pub choice: Vec<(usize, Role)>,
    /// They were added to a document that was open.
    pub is_added: bool,
    /// The number of the document that they are in; see [`History::opening`].
    pub opening: u32,
    pub warnings: Vec<String>,
    pub lacks_secret: bool,
    pub lacks_initial: bool,
    pub lacks_control: bool,
    pub shortcuts: Vec<Shortcut>,
}

/// The system that the files describe. Those of a JFLAP file are separate exercises.
pub fn usual_choice(files: &Files) -> Vec<(usize, Role)> {
    let is_taken = |&at: &usize| {
        let file = files.file_of(at);
        files.is_in_system(at) && (file.format != Format::Jflap || at == file.automata.start)
    };
    let mut taken: Vec<_> = (0..files.automata.len()).filter(is_taken).collect();
    taken.extend(taken.is_empty().then_some(0));
    taken.into_iter().map(|at| (at, files.role_of(at))).collect()
}

/// Whether the user has to say what some automaton is for.
pub fn lacks_roles(files: &Files) -> bool {
    files.automata.len() > 1 && files.automata.iter().any(|automaton| automaton.role.is_none())
}

impl Opened {
    /// If the document `instead_of` is still open and untouched, the new one takes its place, so
    /// that one undo takes back the whole import.
    pub fn open(
        files: Rc<Files>,
        choice: &Choice,
        actions: &Actions,
        instead_of: Option<u32>,
    ) -> Self {
        let mut warnings = Vec::new();
        let mut selected = files.combine(choice, &mut |warning| warnings.push(warning));
        if let [file] = &files.files[..]
            && file.system.is_none()
            && selected.model.is_system()
        {
            selected.model.name = split_name(&file.name).0.into();
        }
        let opened = Self::new(files, choice, &selected, warnings);
        if instead_of
            .is_some_and(|work| actions.read(|now| now.opening() == work && !now.is_edited()))
        {
            actions.change(History::undo);
        }
        actions.dispatch(Edit::Open(Document::new(selected.model)));
        Self { opening: actions.read(History::opening), ..opened }
    }

    /// Adds to the open document, as one step of undo.
    pub fn add(files: Rc<Files>, choice: &Choice, actions: &Actions) -> Self {
        let (model, mut warnings) = (Model::clone(&actions.document().model), Vec::new());
        let selected = files.add_to(model, choice, &mut |warning| warnings.push(warning));
        let opened = Self::new(files, choice, &selected, warnings);
        actions.dispatch(Edit::Rewrite(selected.model.into()));
        Self { is_added: true, opening: actions.read(History::opening), ..opened }
    }

    fn new(files: Rc<Files>, choice: &Choice, selected: &Selected, later: Vec<String>) -> Self {
        let model = &selected.model;
        let mut warnings = files.left_out(choice);
        warnings.extend(files.flaw(choice).filter(|_| model.is_system()));
        warnings.extend(later);
        warnings.extend(files.warnings(&mut choice.iter().map(|it| it.0)));
        // One of our own systems may well be about its specifications alone.
        let is_complete =
            files.files.iter().all(|file| file.system.is_some()) && !asks_nothing(model);
        Self {
            choice: choice.to_vec(),
            is_added: false,
            opening: 0,
            warnings,
            lacks_secret: !StateFlag::Secret.is_used(model) && !is_complete,
            lacks_initial: matches!(Flaw::find(model), Some(Flaw::NoInitial { .. })),
            lacks_control: selected.control_assumed,
            shortcuts: shortcuts(&files, choice, model),
            files,
        }
    }

    /// Whether there is anything to tell or to ask.
    pub fn has_news(&self) -> bool {
        let is_own_system = matches!(&self.files.files[..], [file] if file.system.is_some());
        let can_choose = self.files.automata.len() > 1 && !is_own_system && !self.is_added;
        can_choose || self.lacks_secret || self.lacks_initial || !self.warnings.is_empty()
    }
}

/// Files from tools without secrets often use another flag, or a proposition, for them. The chosen
/// automata have the model's last states.
fn shortcuts(files: &Files, choice: &Choice, model: &Model) -> Vec<Shortcut> {
    let mut sets: Vec<(&str, Vec<usize>)> = Vec::new();
    for flag in StateFlag::ALL.into_iter().filter(|flag| !flag.info().is_usual) {
        let states = (0..model.states.len()).filter(|&state| flag.of(&model.states[state]));
        sets.push((flag.word(), states.collect()));
    }
    let automata = || choice.iter().map(|it| &files.automata[it.0]);
    let mut first = model.states.len() - automata().map(|it| it.model.states.len()).sum::<usize>();
    for automaton in automata() {
        for (title, states) in &automaton.state_sets {
            let place = sets.iter().position(|set| set.0 == title).unwrap_or_else(|| {
                sets.push((title, Vec::new()));
                sets.len() - 1
            });
            sets[place].1.extend(states.iter().map(|state| first + state));
        }
        first += automaton.model.states.len();
    }
    let labels = labels(model);
    let shortcut = |(title, states): (&str, Vec<usize>)| Shortcut {
        title: title.into(),
        states: states.into_iter().map(|state| labels[state].to_string()).collect(),
    };
    sets.into_iter().map(shortcut).collect()
}
