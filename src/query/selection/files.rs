//! The automata of one or more files, and the system that some of them make.

use std::ops::Range;

use super::Selected;
use crate::format::{Automaton, Format, Import, Target, split_name};
use crate::model::names::{Unique, listed, quoted};
use crate::model::{Model, Role};

/// Automata by their places in [`Files::automata`], each with the role that it is to have.
pub type Choice = [(usize, Role)];

#[derive(Clone, Debug)]
pub struct Files {
    pub files: Vec<File>,
    /// Those of each file in turn, with distinct names.
    pub automata: Vec<Automaton>,
}

#[derive(Clone, Debug)]
pub struct File {
    pub name: String,
    pub format: Format,
    /// Its places in [`Files::automata`].
    pub automata: Range<usize>,
    /// See [`Import::system`].
    pub system: Option<Model>,
    warnings: Vec<String>,
}

impl Files {
    /// Each import comes with its file's name.
    pub fn new(imports: Vec<(String, Import)>) -> Self {
        let (mut files, mut all, mut unique) = (Vec::new(), Vec::new(), Unique::default());
        let several = imports.len() > 1;
        for (name, Import { format, automata, system, warnings }) in imports {
            let places = all.len()..all.len() + automata.len();
            for mut automaton in automata {
                let Automaton { model, warnings, .. } = &mut automaton;
                // libFAUDES gives this name to every generator that the user has not named.
                if several && places.len() == 1 && model.name == "Generator" {
                    model.name = split_name(&name).0.into();
                }
                let title = unique.claim(&model.name);
                if title != model.name {
                    let (old, new) = (quoted(&model.name), quoted(&title));
                    warnings.push(format!(
                        "an earlier automaton is also called {old}; this one is {new}"
                    ));
                }
                model.name = title;
                all.push(automaton);
            }
            files.push(File { name, format, automata: places, system, warnings });
        }
        Self { files, automata: all }
    }

    pub fn file_of(&self, automaton: usize) -> &File {
        &self.files[self.files.partition_point(|file| file.automata.end <= automaton)]
    }

    /// The role that its file gives an automaton. A supervisor stays out of a system unless it is
    /// asked for, and then prevents events as a plant does. A property restricts nothing.
    pub fn role_of(&self, automaton: usize) -> Role {
        match self.automata[automaton].role.unwrap_or_default() {
            Role::Property => Role::Monitor,
            role => role.in_system(),
        }
    }

    /// Whether an automaton belongs to the system that its file describes. A file's only one does.
    pub fn is_in_system(&self, automaton: usize) -> bool {
        self.file_of(automaton).automata.len() == 1
            || self.automata[automaton].role.is_none_or(|role| Role::IN_SYSTEM.contains(&role))
    }

    /// Why automata that are not chosen, and that no system takes by itself, are left out.
    pub fn left_out(&self, choice: &Choice) -> Vec<String> {
        let mut roles: Vec<_> = self.automata.iter().map(|automaton| automaton.role).collect();
        choice.iter().for_each(|&(automaton, _)| roles[automaton] = None);
        let reasons = [
            (
                Role::Supervisor,
                "supervisors are left out, since they would hide what the plant can do",
            ),
            (Role::Property, "properties are left out, since they restrict nothing"),
        ];
        let warning = |(role, reason): (Role, &str)| {
            let those = self.automata.iter().zip(&roles).filter(|(_, own)| **own == Some(role));
            let names = listed(those.map(|(automaton, _)| &automaton.model.name));
            (!names.is_empty()).then(|| format!("{reason}: {names}"))
        };
        reasons.into_iter().filter_map(warning).collect()
    }

    /// The warnings about whole files, and then those about the given automata. Each says where it
    /// is from, unless there is only one such place.
    pub fn warnings(&self, automata: &mut dyn Iterator<Item = usize>) -> Vec<String> {
        let place = |file: &File| match self.files.len() {
            1 => String::new(),
            _ => format!("{}: ", file.name),
        };
        let mut all = Vec::new();
        for file in &self.files {
            all.extend(file.warnings.iter().map(|warning| place(file) + warning));
        }
        for at in automata {
            let (file, Automaton { model, warnings, .. }) = (self.file_of(at), &self.automata[at]);
            let name = if file.automata.len() > 1 { quoted(&model.name) + ": " } else { "".into() };
            all.extend(warnings.iter().map(|warning| format!("{}{name}{warning}", place(file))));
        }
        all
    }

    /// Why a specification or a monitor among the chosen cannot be one, which its model no longer
    /// shows.
    pub fn flaw(&self, choice: &Choice) -> Option<String> {
        let mut others = choice.iter().filter(|(_, role)| *role != Role::Plant);
        others.find_map(|&(at, role)| {
            let Automaton { model, lambda, .. } = &self.automata[at];
            let from = model.transitions.iter().find(|t| Some(t.event) == *lambda)?.from;
            Some(format!(
                "the {} {} must be deterministic, but its state {} has a move without an event",
                role.noun(),
                quoted(&model.name),
                quoted(&model.states[from].name)
            ))
        })
    }

    /// The chosen automata as one model. One alone is a lone plant, whatever its role.
    pub fn combine(&self, choice: &Choice, warn: &mut dyn FnMut(String)) -> Selected {
        let is_whole = |file: &File| choice.iter().map(|it| it.0).eq(file.automata.clone());
        let whole = self.files.iter().find(|file| is_whole(file));
        let mut selected = match (whole.and_then(|file| file.system.as_ref()), choice) {
            (Some(system), _) => {
                let mut model = system.clone();
                model.components.iter_mut().zip(choice).for_each(|(own, it)| own.role = it.1);
                model.normalise();
                Selected { model, ..Selected::default() }
            }
            (None, &[(at, role)]) => {
                let Automaton { model, lambda, control_assumed, role: own, .. } =
                    &self.automata[at];
                Selected {
                    model: model.clone(),
                    role: if role == self.role_of(at) { *own } else { Some(role) },
                    lambdas: Vec::from_iter(*lambda),
                    control_assumed: *control_assumed,
                }
            }
            (None, _) => {
                let names: Vec<_> =
                    choice.iter().map(|it| &*self.automata[it.0].model.name).collect();
                self.add_to(Model { name: names.join(" || "), ..Model::default() }, choice, warn)
            }
        };
        for &(at, _) in choice {
            let own = self.file_of(at).system.as_ref().unwrap_or(&self.automata[at].model);
            let model = &mut selected.model;
            model.goal = model.goal.take().or_else(|| own.goal.clone());
            model.require = model.require.union(own.require);
        }
        selected
    }

    /// `model` with the chosen automata after its own.
    pub fn add_to(
        &self,
        mut model: Model,
        choice: &Choice,
        warn: &mut dyn FnMut(String),
    ) -> Selected {
        let mut parts: Vec<_> = choice.iter().map(|&(at, _)| self.automata[at].clone()).collect();
        let lambdas = keep_lambdas_apart(&model, &mut parts);
        for (part, (_, role)) in parts.iter_mut().zip(choice) {
            // libFAUDES takes controllability from the plant, so its specifications often have none.
            part.control_assumed |= *role != Role::Plant
                && part.naming == Some(Target::Faudes)
                && part.model.events.iter().all(|event| !event.controllable);
        }
        lend_controllability(&model, &mut parts, warn);
        let control_assumed = model.events.is_empty() && parts.iter().all(|it| it.control_assumed);
        let models: Vec<_> =
            parts.iter().zip(choice).map(|(part, it)| (&part.model, it.1)).collect();
        model.add_parts(&models).into_iter().for_each(warn);
        model.normalise();
        let lambdas = lambdas.iter().filter_map(|name| model.event_named(name)).collect();
        Selected { model, role: None, lambdas, control_assumed }
    }
}

/// A move without an event is one automaton's own, so its made-up event must not be shared. Returns
/// the names of those events.
fn keep_lambdas_apart(model: &Model, parts: &mut [Automaton]) -> Vec<String> {
    let mut unique = Unique::default();
    let mut taken = rustc_hash::FxHashSet::default();
    let own = parts.iter().flat_map(|part| {
        part.model.events.iter().enumerate().filter(|it| Some(it.0) != part.lambda).map(|it| it.1)
    });
    for event in model.events.iter().chain(own).filter(|event| taken.insert(&event.name)) {
        unique.claim(&event.name);
    }
    let rename = |part: &mut Automaton| {
        let name = &mut part.model.events[part.lambda?].name;
        *name = unique.claim(name);
        Some(name.clone())
    };
    parts.iter_mut().filter_map(rename).collect()
}

/// An automaton whose file is silent on control does not dispute what the others say of it.
fn lend_controllability(model: &Model, parts: &mut [Automaton], warn: &mut dyn FnMut(String)) {
    let (silent, others): (Vec<_>, Vec<_>) = parts.iter_mut().partition(|it| it.control_assumed);
    let stated = model.events.iter().chain(others.iter().flat_map(|part| &part.model.events));
    let controllable: rustc_hash::FxHashSet<_> =
        stated.filter(|event| event.controllable).map(|event| &event.name).collect();
    for Automaton { model, .. } in silent {
        model.events.iter_mut().for_each(|it| it.controllable = controllable.contains(&it.name));
        let names = listed(model.events.iter().filter(|it| it.controllable).map(|it| &it.name));
        if !names.is_empty() {
            let name = quoted(&model.name);
            warn(format!(
                "{name} calls no event controllable, so the other automata decide: {names}"
            ));
        }
    }
}
