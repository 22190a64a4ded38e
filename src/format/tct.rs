//! TCT's `.ads`: four lists of numbers, each under a heading. State 0 is initial, and odd events
//! are controllable.

use super::builder::Builder;
use super::error::At;
use super::{Automaton, MAX_STATES, ReadError};
use crate::model::names::{counted, quoted};
use crate::model::{Event, State, Transition};

const HEADINGS: [&str; 4] = ["State size", "Marker states", "Vocal states", "Transitions"];

/// A line's number, and its text without its comment.
type Line<'a> = (usize, &'a str);

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let bare = text.lines().map(|line| line.split('#').next().unwrap_or_default().trim());
    (1..).zip(bare).filter(|(_, line)| !line.is_empty())
}

/// The rest of a line that starts with a heading's words.
fn after<'a>(heading: &str, line: &'a str) -> Option<&'a str> {
    heading.split(' ').try_fold(line, |rest, word| {
        let (start, rest) = rest.trim_start().split_at_checked(word.len())?;
        (start.eq_ignore_ascii_case(word) && !rest.starts_with(char::is_alphanumeric))
            .then_some(rest)
    })
}

/// Whether the first heading comes at the start, or after the automaton's name. In the text form,
/// `State size 1` would be a transition, so there the second heading must follow too.
pub(super) fn is_ads(text: &str) -> bool {
    let Some(rest) = lines(text).take(4).find_map(|(_, line)| after(HEADINGS[0], line)) else {
        return false;
    };
    rest.is_empty()
        || rest.trim_start().starts_with(['(', ':'])
        || lines(text).any(|(_, line)| after(HEADINGS[1], line).is_some())
}

pub(super) fn read(text: &str) -> Result<Automaton, ReadError> {
    let mut lines = lines(text).peekable();
    let mut titles = Vec::new();
    while let Some((_, title)) = lines.next_if(|(_, line)| after(HEADINGS[0], line).is_none()) {
        titles.push(title);
    }
    let mut builder = Builder::new(&titles.join(" "));
    let (mut section, mut last) = (None, 1);
    let (mut has_size, mut vocal, mut all_marked) = (false, 0, false);
    for (number, mut line) in lines {
        last = number;
        let heading = (0..).zip(HEADINGS).find_map(|(at, words)| Some((at, after(words, line)?)));
        if let Some((next, rest)) = heading {
            check_order(section, next, has_size).at(number)?;
            (section, line) = (Some(next), values_beside(rest));
        }
        match section {
            _ if line.is_empty() => Ok(()),
            Some(0) if has_size => Err(expected(&quoted(HEADINGS[1]), line)),
            Some(0) => states(&mut builder, line).map(|()| has_size = true),
            Some(1) => marker_states(&mut builder, line).map(|all| all_marked |= all),
            Some(2) => vocal_states(&builder, line).map(|count| vocal += count),
            _ => transitions(&mut builder, line),
        }
        .at(number)?;
    }
    if section != Some(3) {
        return Err(ReadError::at(last, "the file ends before the heading \"Transitions\""));
    }
    builder.model.states.iter_mut().for_each(|state| state.marked |= all_marked);
    if vocal > 0 {
        builder.warn(format!("the outputs of {} are dropped", counted(vocal, "vocal state")));
    }
    builder.warn("TCT files do not say which events are observable; all are taken to be");
    Ok(Automaton { alphabet_assumed: true, ..builder.finish() })
}

/// Only the vocal states may be left out, since nothing depends on them.
fn check_order(section: Option<usize>, next: usize, has_size: bool) -> Result<(), String> {
    let due = section.map_or(0, |section| section + 1);
    let found = quoted(HEADINGS[next]);
    match HEADINGS.get(due) {
        _ if next < due => Err(format!("the heading {found} comes again, or too late")),
        Some(heading) if next != due && due != 2 => {
            Err(format!("expected the heading {}, not {found}", quoted(heading)))
        }
        _ if due == 1 && !has_size => Err("the number of states is missing".into()),
        _ => Ok(()),
    }
}

/// Numbers that were typed after a heading's colon. Those in its remarks are not values.
fn values_beside(rest: &str) -> &str {
    let values = rest.rsplit_once(':').map_or("", |(_, values)| values.trim());
    let is_value = |c: char| c.is_ascii_digit() || c.is_whitespace() || matches!(c, '*' | ',');
    if values.chars().all(is_value) { values } else { "" }
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty())
}

fn expected(what: &str, found: &str) -> String {
    format!("expected {what}, not {}", quoted(found))
}

/// A number without its leading zeros, so that `07` and `7` are one event.
fn digits<'a>(word: &'a str, what: &str) -> Result<&'a str, String> {
    if !word.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(expected(what, word));
    }
    Ok(Some(word.trim_start_matches('0')).filter(|digits| !digits.is_empty()).unwrap_or("0"))
}

fn states(builder: &mut Builder, line: &str) -> Result<(), String> {
    let size = digits(line, "the number of states")?.parse().ok();
    let size: usize = size
        .filter(|&size| size <= MAX_STATES)
        .ok_or_else(|| format!("more states than the limit of {MAX_STATES}"))?;
    let state = |number: usize| State { initial: number == 0, ..State::new(number.to_string()) };
    builder.model.states = (0..size).map(state).collect();
    Ok(())
}

fn state(builder: &Builder, word: &str) -> Result<usize, String> {
    let size = builder.model.states.len();
    let state = digits(word, "the number of a state")?.parse().ok();
    state.filter(|&state| state < size).ok_or_else(|| {
        format!("there is no state {}: the size is {size}, and states count from 0", quoted(word))
    })
}

/// Returns whether the line marks all states.
fn marker_states(builder: &mut Builder, line: &str) -> Result<bool, String> {
    for word in words(line).filter(|&word| word != "*") {
        let state = state(builder, word)?;
        builder.model.states[state].marked = true;
    }
    Ok(words(line).any(|word| word == "*"))
}

/// Returns how many the line has.
fn vocal_states(builder: &Builder, line: &str) -> Result<usize, String> {
    let words: Vec<_> = words(line).collect();
    let (pairs, []) = words.as_chunks() else {
        return Err(expected("a state and its output", line));
    };
    for [vocal, output] in pairs {
        state(builder, vocal)?;
        digits(output, "the number of an output")?;
    }
    Ok(pairs.len())
}

fn transitions(builder: &mut Builder, line: &str) -> Result<(), String> {
    let words: Vec<_> = words(line).collect();
    let (triples, []) = words.as_chunks() else {
        return Err(expected("three numbers: a state, an event and a state", line));
    };
    for [from, event, to] in triples {
        let (from, to) = (state(builder, from)?, state(builder, to)?);
        let name = digits(event, "the number of an event")?;
        let controllable = name.ends_with(['1', '3', '5', '7', '9']);
        let event = match builder.events.get(name) {
            Some(event) => event,
            None => builder.add_event(Event { controllable, ..Event::new(name) })?,
        };
        builder.add_transition(Transition::new(from, event, to));
    }
    Ok(())
}
