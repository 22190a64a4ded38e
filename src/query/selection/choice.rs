//! Which automata a selection takes, and in which roles.

use super::{Files, PlantSelection, SelectionError, names};
use crate::model::Role;
use crate::model::names::{listed, quoted};

impl PlantSelection {
    /// The automata in the order in which a composed state names them.
    pub(super) fn choose(
        &self,
        files: &Files,
        warn: &mut dyn FnMut(String),
    ) -> Result<Vec<(usize, Role)>, SelectionError> {
        let titles: Vec<_> = files.automata.iter().map(|it| it.model.name.as_str()).collect();
        let named = |list, values| names::resolve(&titles, "automaton", list, values);
        let asked = named("automaton", &self.automata)?;
        let (mut given, mut added) = (vec![None; titles.len()], Vec::new());
        for (role, list, values) in
            [(Role::Specification, "spec", &self.specs), (Role::Monitor, "monitor", &self.monitors)]
        {
            for at in named(list, values)? {
                if given[at].replace(role).is_some_and(|other| other != role) {
                    return Err(SelectionError::TwoRoles(titles[at].into()));
                }
                added.push(at);
            }
        }
        let (mut order, mut is_implied) = (Vec::new(), false);
        for file in &files.files {
            let own: Vec<_> = asked.iter().filter(|at| file.automata.contains(at)).collect();
            let is_plain = file.automata.len() == 1 || file.system.is_some();
            let takes_all = self.all || (own.is_empty() && (is_plain || files.files.len() > 1));
            // A specification that is added by name is added to the plants.
            let takes_plants = own.is_empty() && !added.is_empty();
            is_implied |= takes_all || takes_plants;
            order.extend(file.automata.clone().filter(|&at| {
                files.is_in_system(at)
                    && (takes_all || (takes_plants && files.role_of(at) == Role::Plant))
            }));
            order.extend(own);
        }
        let mut is_taken = vec![false; titles.len()];
        let choice: Vec<_> = (order.into_iter().chain(added))
            .filter(|&at| !std::mem::replace(&mut is_taken[at], true))
            .map(|at| (at, given[at].unwrap_or(files.role_of(at))))
            .collect();
        if choice.is_empty() {
            let titles = titles.into_iter().map(String::from).collect();
            return Err(if is_implied {
                SelectionError::NoPlant(titles)
            } else {
                SelectionError::NoneChosen(titles)
            });
        }
        if is_implied {
            files.left_out(&choice).into_iter().for_each(&mut *warn);
            let others = (0..titles.len()).filter(|&at| !is_taken[at] && files.is_in_system(at));
            let others = listed(others.map(|at| titles[at]));
            if !others.is_empty() {
                warn(format!("these automata were not asked for, and are left out: {others}"));
            }
        }
        if choice.len() > 1 {
            changed_roles(files, &choice).for_each(warn);
        }
        Ok(choice)
    }

    /// Whether the automata are only named, which asks for their composition.
    pub(super) fn only_names_automata(&self, files: &Files) -> bool {
        !self.automata.is_empty()
            && !self.all
            && self.specs.is_empty()
            && self.monitors.is_empty()
            && files.files.len() == 1
    }
}

/// A warning for each automaton whose file gives it a role that a system does not have.
fn changed_roles(files: &Files, choice: &[(usize, Role)]) -> impl Iterator<Item = String> {
    choice.iter().filter_map(|&(at, role)| {
        let own = files.automata[at].role.filter(|own| !Role::IN_SYSTEM.contains(own))?;
        let name = quoted(&files.automata[at].model.name);
        (role == files.role_of(at))
            .then(|| format!("the {} {name} is composed as a {}", own.noun(), role.noun()))
    })
}
