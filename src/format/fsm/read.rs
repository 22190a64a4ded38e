//! Reading `.fsm`: a header, then one block for each state.

use std::iter::Peekable;

use super::line::{Flagged, StateLine};
use crate::format::builder::Builder;
use crate::format::error::At;
use crate::format::extra_states::{START, remove_start, start_removed};
use crate::format::{Automaton, MAX_STATES, ReadError, Target};
use crate::model::names::{counted, listed, quoted};
use crate::model::{Event, State, Transition};

/// Where only spaces part an event from its target, this many gaps are tried.
const GAPS_TRIED: usize = 32;

pub fn read(text: &str) -> Result<Automaton, ReadError> {
    let mut lines =
        (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty()).peekable();
    let (header_line, header) = lines.next().unwrap_or((1, ""));
    let header = Header::parse(header).at(header_line)?;
    let mut reader = Reader {
        builder: Builder::new(""),
        flags: Vec::new(),
        probabilities: lines.peek().is_some_and(|(_, line)| is_pfa(line)),
        zero_typed: None,
        lists_events: false,
    };
    let rows = reader.blocks(&mut lines, &header)?;
    let found = reader.builder.model.states.len();
    if found != header.states {
        let announced = counted(header.states, "state");
        let cause = format!("the header announces {announced}, but the file has {found}");
        return Err(ReadError::at(header_line, cause));
    }
    for (line, from, row) in rows {
        reader.transition(line, from, row).at(line)?;
    }
    for (line, text) in lines {
        let row = Flagged::event(text).ok_or_else(|| {
            ReadError::at(line, format!("expected \"event c|uc o|uo\", found {}", quoted(text)))
        })?;
        reader.event(line, row.names, row).at(line)?;
    }
    Ok(reader.finish(&header))
}

struct Header {
    states: usize,
    /// Only VEiP counts the initial states. In its files the flag 0 means secret.
    initial: Option<usize>,
}

impl Header {
    fn parse(text: &str) -> Result<Self, String> {
        let number = |field: &str| match field.parse() {
            Ok(count) if count <= MAX_STATES => Ok(count),
            _ if field.bytes().all(|byte| byte.is_ascii_digit()) => Err(format!(
                "the header announces {} states, above the limit of {MAX_STATES}",
                quoted(field)
            )),
            _ => Err(format!("expected the number of states, found {}", quoted(text))),
        };
        let counts = text.split_whitespace().take(3).map(number).collect::<Result<Vec<_>, _>>()?;
        match counts[..] {
            [states] => Ok(Self { states, initial: None }),
            [states, initial] if initial <= states => Ok(Self { states, initial: Some(initial) }),
            [states, initial] => {
                Err(format!("the header has {initial} initial states of {states}"))
            }
            _ => Err(format!("expected one or two numbers, found {}", quoted(text))),
        }
    }
}

/// Whether the first state comes with an initial probability.
fn is_pfa(line: &str) -> bool {
    StateLine::plain(line).is_none() && StateLine::with_probability(line).is_some()
}

/// What the lines of one event have said of one flag.
#[derive(Clone, Copy, Default)]
struct Votes {
    yes: bool,
    no: bool,
}

impl Votes {
    fn add(&mut self, vote: Option<bool>) {
        self.yes |= vote == Some(true);
        self.no |= vote == Some(false);
    }
}

struct Reader {
    builder: Builder,
    /// For each event: controllable, and observable.
    flags: Vec<[Votes; 2]>,
    probabilities: bool,
    zero_typed: Option<usize>,
    lists_events: bool,
}

impl Reader {
    /// Declares the states, and returns the transitions, whose targets may come later.
    fn blocks<'a>(
        &mut self,
        lines: &mut Peekable<impl Iterator<Item = (usize, &'a str)>>,
        header: &Header,
    ) -> Result<Vec<(usize, usize, Flagged<'a>)>, ReadError> {
        let parse = if self.probabilities { StateLine::with_probability } else { StateLine::plain };
        let mut rows = Vec::new();
        while let Some((line, text)) = lines.next() {
            if text.eq_ignore_ascii_case("EVENTS") {
                self.lists_events = true;
                break;
            }
            let block = parse(text).ok_or_else(|| self.not_a_state(text)).at(line)?;
            let from = self.state(&block, header).at(line)?;
            for found in 0..block.transitions {
                let short = || {
                    let announced = counted(block.transitions, "transition");
                    let name = quoted(block.name);
                    ReadError::at(
                        line,
                        format!("state {name} announces {announced}, but has {found}"),
                    )
                };
                let (line, text) = lines.next().ok_or_else(short)?;
                match Flagged::transition(text) {
                    Some(row) => rows.push((line, from, row)),
                    None if parse(text).is_some() => return Err(short()),
                    None => {
                        let found = quoted(text);
                        let cause = format!("expected \"event target c|uc o|uo\", found {found}");
                        return Err(ReadError::at(line, cause));
                    }
                }
            }
        }
        Ok(rows)
    }

    fn not_a_state(&self, text: &str) -> String {
        match self.builder.model.states.last() {
            Some(last) if Flagged::transition(text).is_some() => {
                format!("state {} has more transitions than it announces", quoted(&last.name))
            }
            _ => format!("expected a state as \"name 0|1 count\", found {}", quoted(text)),
        }
    }

    fn state(&mut self, block: &StateLine, header: &Header) -> Result<usize, String> {
        let among_first = self.builder.model.states.len() < header.initial.unwrap_or(1);
        self.builder.add_state(State {
            initial: block.probability.map_or(among_first, |probability| probability > 0.0),
            secret: header.initial.is_some() && !block.flag,
            marked: header.initial.is_none() && block.flag,
            ..State::new(block.name)
        })
    }

    fn transition(&mut self, line: usize, from: usize, row: Flagged) -> Result<(), String> {
        let (name, to) = self.event_and_target(row.names)?;
        let event = self.event(line, name, row)?;
        self.builder.add_transition(Transition::new(from, event, to));
        Ok(())
    }

    fn event_and_target<'a>(&self, names: &'a str) -> Result<(&'a str, usize), String> {
        let tabbed = names.contains('\t');
        let is_gap = |c: char| if tabbed { c == '\t' } else { c.is_whitespace() };
        let gaps = names.match_indices(is_gap).filter(|(at, _)| !names[..*at].ends_with(is_gap));
        let mut splits = gaps.map(|(at, _)| (names[..at].trim_end(), names[at..].trim_start()));
        let first = splits.next().unwrap_or_default();
        if tabbed && first.1.contains('\t') {
            return Err(format!("expected an event and a target, found {}", quoted(names)));
        }
        let mut fitting = std::iter::once(first)
            .chain(splits.take(GAPS_TRIED))
            .filter_map(|(event, target)| Some((event, self.builder.states.get(target)?)));
        match (fitting.next(), fitting.next()) {
            (Some(only), None) => Ok(only),
            (None, _) => Err(format!("the target {} has no block of its own", quoted(first.1))),
            _ => Err(format!(
                "{} splits into an event and a target in several ways; put a tab between them",
                quoted(names)
            )),
        }
    }

    fn event(&mut self, line: usize, name: &str, row: Flagged) -> Result<usize, String> {
        let event = match self.builder.events.get(name) {
            Some(event) => event,
            None => {
                self.flags.push(Default::default());
                self.builder.add_event(Event::new(name))?
            }
        };
        self.flags[event][0].add(row.controllable);
        self.flags[event][1].add(row.observable);
        self.probabilities |= row.has_probability;
        self.zero_typed = self.zero_typed.or(row.zero_typed.then_some(line));
        Ok(event)
    }

    /// Sets one flag of every event, and says where the file is silent or contradicts itself.
    fn settle(&mut self, column: usize, flag: &str, default: bool, set: fn(&mut Event, bool)) {
        let (mut silent, mut torn) = (Vec::new(), Vec::new());
        for (index, event) in self.builder.model.events.iter_mut().enumerate() {
            let Votes { yes, no } = self.flags[index][column];
            set(event, !no && (yes || default));
            match (yes, no) {
                (false, false) => silent.push(index),
                (true, true) => torn.push(index),
                _ => {}
            }
        }
        let assumed = if default { flag.to_owned() } else { format!("un{flag}") };
        for (events, problem) in [
            (silent, format!("the file does not say which events are {flag}; taken as {assumed}")),
            (torn, format!("transitions disagree on which events are {flag}; taken as un{flag}")),
        ] {
            if !events.is_empty() {
                let names = listed(events.iter().map(|&at| &self.builder.model.events[at].name));
                self.builder.warn(format!("{problem}: {names}"));
            }
        }
    }

    fn restore_initial_states(&mut self) {
        let is_start_event = |index: usize, event: &Event| {
            let [controllable, observable] = self.flags[index];
            event.name.starts_with(START) && !controllable.yes && observable.no
        };
        if let Some(remains) = remove_start(&mut self.builder.model, is_start_event) {
            let mut remains = remains.into_iter();
            self.flags.retain(|_| remains.next() == Some(true));
            self.builder.warn(start_removed());
        }
    }

    fn finish(mut self, header: &Header) -> Automaton {
        self.restore_initial_states();
        self.settle(0, "controllable", false, |event, value| event.controllable = value);
        self.settle(1, "observable", true, |event, value| event.observable = value);
        let control_assumed =
            !self.flags.is_empty() && self.flags.iter().all(|[votes, _]| !votes.yes && !votes.no);
        if let Some(line) = self.zero_typed {
            self.builder.warn(format!("the digit 0 is read as the letter o, first on line {line}"));
        }
        if self.probabilities {
            self.builder.warn("probabilities are dropped");
        }
        let mut state_sets = Vec::new();
        if header.initial.is_some() {
            self.builder
                .warn("the header has two numbers, as in VEiP, so states flagged 0 are secret");
        } else if control_assumed {
            self.builder.warn(
                "the transitions are VEiP's but the header is DESUMA's, \
                 so the state flag is read as 1 for marked, not as 0 for secret",
            );
            let states = &self.builder.model.states;
            let zeros = (0..states.len()).filter(|&state| !states[state].marked).collect();
            state_sets.push(("flagged 0".to_owned(), zeros));
        }
        let naming = Some(if header.initial.is_some() { Target::Veip } else { Target::Desuma });
        let alphabet_assumed = !self.lists_events;
        Automaton { alphabet_assumed, naming, control_assumed, state_sets, ..self.builder.finish() }
    }
}
