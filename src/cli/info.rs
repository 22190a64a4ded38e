//! `alibi info`: what a file holds.

use clap::Args;
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::plant::{Loaded, NO_SECRET, PlantArgs};
use super::sources::ShapeArgs;
use super::{Answer, Failure, output};
use crate::model::StateFlag;
use crate::query::selection::{Counts, asks_nothing};

const EXAMPLES: &str = "\
Examples:
  alibi info cell.wmod
  alibi info cell.wmod --automaton Robot --automaton Belt --json     Their composition
  alibi info cell.wmod --all --compose                               That of the whole system";

/// List the automata in a file, with their roles and sizes
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Info {
    #[command(flatten)]
    plant: PlantArgs,
    #[command(flatten)]
    shape: ShapeArgs,
}

#[derive(Serialize)]
struct Report<'a> {
    automata: &'a [Counts],
}

impl Info {
    pub fn run(self) -> Result<Answer, Failure> {
        let loaded = self.plant.load(self.shape.composes())?;
        let files = &loaded.files.files;
        let automata = if loaded.selection.changes_automata() || files.len() > 1 {
            let selected = loaded.select()?;
            loaded.warn_of_flaw(&selected.model);
            selected.counts()
        } else {
            as_they_are(&loaded)
        };
        if self.plant.json {
            output::print_json(&Report { automata: &automata })?;
        } else {
            let titles =
                files.iter().map(|file| format!("{}: {}\n", file.name, file.format.title()));
            output::print(&(titles.collect::<String>() + &table(&automata)))?;
        }
        Ok(Answer::Yes)
    }
}

/// All the automata of the only file.
fn as_they_are(loaded: &Loaded) -> Vec<Counts> {
    let Loaded { files, selection, .. } = loaded;
    files.warnings(&mut (0..files.automata.len())).iter().for_each(|it| loaded.warn(it));
    let system = &files.files[0].system;
    if let Some(system) = system {
        system.system_warnings().iter().for_each(|warning| loaded.warn(warning));
        loaded.warn_of_flaw(system);
    }
    let demands = selection.require.is_some_and(|demands| !demands.is_empty());
    let mut models = system.iter().chain(files.automata.iter().map(|it| &it.model));
    if !demands && models.all(asks_nothing) {
        output::warn(NO_SECRET);
    }
    files.automata.iter().map(Counts::of).collect()
}

fn table(automata: &[Counts]) -> String {
    let column = |title, count: &dyn Fn(&Counts) -> usize| -> (&str, Vec<usize>) {
        (title, automata.iter().map(count).collect())
    };
    let is_used = |(_, counts): &(&str, Vec<usize>)| counts.iter().any(|&count| count > 0);
    let mut columns = vec![column("states", &|counts| counts.states)];
    for (index, flag) in StateFlag::ALL.into_iter().enumerate() {
        let column = column(flag.word(), &|counts| counts.flagged_states()[index]);
        columns.extend(Some(column).filter(|column| flag.info().is_usual || is_used(column)));
    }
    columns.extend([
        column("events", &|counts| counts.events),
        column("hidden", &|counts| counts.unobservable),
        column("controllable", &|counts| counts.controllable),
        column("transitions", &|counts| counts.transitions),
    ]);
    columns.extend(Some(column("lambda moves", &|counts| counts.lambda)).filter(is_used));
    let names = automata.iter().map(|counts| output::printable(&counts.name));
    let mut lines: Vec<_> = std::iter::once("automaton".to_owned()).chain(names).collect();
    let widest = lines.iter().map(|line| line.width()).max().unwrap_or(0).min(60);
    for line in &mut lines {
        *line += &" ".repeat(widest.saturating_sub(line.width()));
    }
    if let Some(width) = automata.iter().filter_map(|counts| counts.role.map(str::len)).max() {
        let roles = automata.iter().map(|counts| counts.role.unwrap_or_default());
        for (line, role) in lines.iter_mut().zip(std::iter::once("role").chain(roles)) {
            *line += &format!("  {role:width$}");
        }
    }
    for (title, counts) in columns {
        let numbers = counts.iter().map(usize::to_string);
        let cells: Vec<_> = std::iter::once(title.to_owned()).chain(numbers).collect();
        let width = cells.iter().map(String::len).max().unwrap_or(0);
        for (line, cell) in lines.iter_mut().zip(cells) {
            *line += &format!("  {cell:>width$}");
        }
    }
    lines.join("\n")
}
