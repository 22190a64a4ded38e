//! `alibi info`: what a file holds.

use clap::Args;
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::plant::{NO_SECRET, PlantArgs};
use super::{Answer, Failure, input, output};
use crate::model::StateFlag;
use crate::query::selection::{Counts, asks_nothing, automata_warnings};

const EXAMPLES: &str = "\
Examples:
  alibi info cell.wmod
  alibi info cell.wmod --automaton Robot --automaton Belt --json     Their composition";

/// List the automata in a file, with their sizes
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Info {
    #[command(flatten)]
    plant: PlantArgs,
}

#[derive(Serialize)]
struct Report<'a> {
    automata: &'a [Counts],
}

impl Info {
    pub fn run(self) -> Result<Answer, Failure> {
        let limits = self.plant.limits();
        let input = input::read(&self.plant.file)?;
        let import = input.import()?;
        let format = import.format;
        let selection = self.plant.selection();
        let automata: Vec<_> = if selection.changes_automata() {
            vec![Counts::of(&self.plant.plant(&input, import, &limits)?)]
        } else {
            automata_warnings(&import).for_each(|warning| input.warn(warning));
            let demands = selection.require.is_some_and(|demands| !demands.is_empty());
            if !demands && import.automata.iter().all(|automaton| asks_nothing(&automaton.model)) {
                output::warn(NO_SECRET);
            }
            import.automata.iter().map(Counts::of).collect()
        };
        if self.plant.json {
            output::print_json(&Report { automata: &automata })?;
        } else {
            output::print(&format!("{}: {}\n{}", input.name, format.title(), table(&automata)))?;
        }
        Ok(Answer::Yes)
    }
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
