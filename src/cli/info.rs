//! `alibi info`: what a file holds.

use clap::Args;
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::plant::{NO_SECRET, PlantArgs, show_warnings};
use super::{Answer, Failure, input, output};
use crate::format::Automaton;
use crate::model::{Event, State};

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

/// Lambda moves are transitions without an event, so the event made up for them is not counted.
#[derive(Serialize)]
struct Counts {
    name: String,
    states: usize,
    events: usize,
    transitions: usize,
    initial: usize,
    secret: usize,
    unobservable: usize,
    controllable: usize,
    lambda: usize,
}

impl Info {
    pub fn run(self) -> Result<Answer, Failure> {
        let limits = self.plant.limits();
        let input = input::read(&self.plant.file)?;
        let import = input.import()?;
        let format = import.format;
        let automata: Vec<_> = if self.plant.selects() {
            vec![Counts::of(&self.plant.plant(&input, import, &limits)?)]
        } else {
            let several = import.automata.len() > 1;
            import.automata.iter().for_each(|automaton| show_warnings(&input, automaton, several));
            let automata: Vec<_> = import.automata.iter().map(Counts::of).collect();
            if automata.iter().all(|counts| counts.secret == 0) {
                output::warn(NO_SECRET);
            }
            automata
        };
        if self.plant.json {
            output::print_json(&Report { automata: &automata })?;
        } else {
            output::print(&format!("{}: {}\n{}", input.name, format.title(), table(&automata)))?;
        }
        Ok(Answer::Yes)
    }
}

impl Counts {
    fn of(Automaton { model, lambda, .. }: &Automaton) -> Self {
        let states =
            |has: fn(&State) -> bool| model.states.iter().filter(|state| has(state)).count();
        let events = |has: fn(&Event) -> bool| {
            let events = model.events.iter().enumerate();
            events.filter(|&(index, event)| Some(index) != *lambda && has(event)).count()
        };
        Self {
            name: model.name.clone(),
            states: model.states.len(),
            events: events(|_| true),
            transitions: model.transitions.len(),
            initial: states(|state| state.initial),
            secret: states(|state| state.secret),
            unobservable: events(|event| !event.observable),
            controllable: events(|event| event.controllable),
            lambda: model.transitions.iter().filter(|t| Some(t.event) == *lambda).count(),
        }
    }
}

type Column = (&'static str, fn(&Counts) -> usize);

fn table(automata: &[Counts]) -> String {
    let mut columns: Vec<Column> = vec![
        ("states", |counts| counts.states),
        ("initial", |counts| counts.initial),
        ("secret", |counts| counts.secret),
        ("events", |counts| counts.events),
        ("hidden", |counts| counts.unobservable),
        ("controllable", |counts| counts.controllable),
        ("transitions", |counts| counts.transitions),
    ];
    if automata.iter().any(|counts| counts.lambda > 0) {
        columns.push(("lambda moves", |counts| counts.lambda));
    }
    let names = automata.iter().map(|counts| output::printable(&counts.name));
    let mut lines: Vec<_> = std::iter::once("automaton".to_owned()).chain(names).collect();
    let widest = lines.iter().map(|line| line.width()).max().unwrap_or(0).min(60);
    for line in &mut lines {
        *line += &" ".repeat(widest.saturating_sub(line.width()));
    }
    for (title, count) in columns {
        let numbers = automata.iter().map(|counts| count(counts).to_string());
        let cells: Vec<_> = std::iter::once(title.to_owned()).chain(numbers).collect();
        let width = cells.iter().map(String::len).max().unwrap_or(0);
        for (line, cell) in lines.iter_mut().zip(cells) {
            *line += &format!("  {cell:>width$}");
        }
    }
    lines.join("\n")
}
