//! Reading the model file.

use super::object::{Object, Value};
use super::version::{DEMANDS_SINCE, NEWEST_VERSION};
use crate::format::builder::Builder;
use crate::format::{ReadError, check_size};
use crate::model::names::{counted, quoted};
use crate::model::{Event, EventFlag, Model, Point, State, StateFlag, Transition};
use crate::solve::Demands;

/// Unknown keys get a warning each up to this many, and one more for the rest.
const NAMED_KEYS: usize = 20;
/// What messages call these two objects.
const MODEL: &str = "the model";
const STATE: &str = "a state";

/// The model in a file, and warnings about what was ignored.
pub fn read(text: &str) -> Result<(Model, Vec<String>), ReadError> {
    check_size(text.len() as u64)?;
    let mut file = Value::parse(text.trim_start_matches('\u{FEFF}'))?.object(MODEL)?;
    let version = read_version(&mut file)?;
    let name = file.take("name")?.map(|name| name.text("name")).transpose()?;
    let mut reader = Reader {
        builder: Builder::new(&name.unwrap_or_default()),
        version,
        unknown: Vec::new(),
        unnamed: 0,
        half_placed: 0,
    };
    if let Some(goal) = file.take("goal")? {
        let parsed = goal.text("goal")?.parse().map_err(|error| goal.error(format!("{error}")))?;
        reader.builder.model.goal = Some(parsed);
    }
    if version >= DEMANDS_SINCE {
        reader.builder.model.require = read_demands(&mut file)?;
    }
    if version > 1
        && let Some(automata) = file.take("automata")?
    {
        return Err(automata.error(
            "this Alibi cannot read \"automata\"; give one automaton, as \"states\" and \"transitions\"",
        ));
    }
    let (events, states) = (file.list("events")?, file.list("states")?);
    let transitions = file.list("transitions")?;
    reader.note_unknown(file);
    for event in events {
        reader.event(event)?;
    }
    for state in states {
        reader.state(state)?;
    }
    for transition in transitions {
        reader.transition(transition)?;
    }
    Ok(reader.finish())
}

fn read_demands(file: &mut Object) -> Result<Demands, ReadError> {
    let mut demands = Demands::default();
    for item in file.list("require")? {
        let named = item.text("require")?.parse().map_err(|cause: String| item.error(cause))?;
        demands = demands.union(named);
    }
    Ok(demands)
}

fn read_version(file: &mut Object) -> Result<u32, ReadError> {
    let Some(value) = file.take("alibi")? else {
        return Err(file.whole.error("this JSON is not an Alibi model: it lacks \"alibi\": 1"));
    };
    let version = value.text("alibi")?;
    match version.parse::<f64>() {
        Ok(number) if (1..=NEWEST_VERSION).any(|known| f64::from(known) == number) => {
            Ok(number as u32)
        }
        Ok(number) if number > f64::from(NEWEST_VERSION) => Err(value.error(format!(
            "the file has version {number} of the format, and this Alibi reads up to version \
             {NEWEST_VERSION}; open it with a newer release"
        ))),
        _ => Err(value.error(format!("{} is not a version of the format", quoted(&version)))),
    }
}

/// The version from which on an object has a key that this file's version lacks.
fn since(noun: &str, key: &str) -> Option<u32> {
    match noun {
        MODEL => (key == "require").then_some(DEMANDS_SINCE),
        STATE => {
            StateFlag::ALL.iter().find(|flag| flag.word() == key).map(|flag| flag.info().since)
        }
        _ => None,
    }
}

struct Reader {
    builder: Builder,
    version: u32,
    /// The unknown keys that have had a warning, each with the kind of object that held it.
    unknown: Vec<(&'static str, String)>,
    unnamed: usize,
    half_placed: usize,
}

impl Reader {
    fn event(&mut self, value: Value) -> Result<(), ReadError> {
        let mut object = value.object("an event")?;
        let mut event = Event::new(object.text("name")?);
        for flag in EventFlag::ALL {
            flag.set_field(&mut event, object.flag(flag.info().field, true)?);
        }
        self.builder.add_event(event).map_err(|cause| value.error(cause))?;
        self.note_unknown(object);
        Ok(())
    }

    fn state(&mut self, value: Value) -> Result<(), ReadError> {
        let mut object = value.object(STATE)?;
        let (x, y) = (object.number("x")?, object.number("y")?);
        self.half_placed += usize::from(x.is_some() != y.is_some());
        let mut state = State::new(object.text("name")?);
        state.position = x.zip(y).map(|(x, y)| Point { x, y });
        for flag in StateFlag::ALL.into_iter().filter(|flag| flag.info().since <= self.version) {
            flag.set(&mut state, object.flag(flag.word(), false)?);
        }
        self.builder.add_state(state).map_err(|cause| value.error(cause))?;
        self.note_unknown(object);
        Ok(())
    }

    fn transition(&mut self, value: Value) -> Result<(), ReadError> {
        let mut object = value.object("a transition")?;
        let Builder { states, events, .. } = &self.builder;
        let placed = |cause| value.error(cause);
        let transition = Transition {
            from: states.find(&object.text("from")?).map_err(placed)?,
            event: events.find(&object.text("event")?).map_err(placed)?,
            to: states.find(&object.text("to")?).map_err(placed)?,
            bend: object.number("bend")?,
        };
        self.builder.add_transition(transition);
        self.note_unknown(object);
        Ok(())
    }

    fn note_unknown(&mut self, object: Object) {
        for (noun, key, value) in object.unknown() {
            if self.unknown.iter().any(|known| known.0 == noun && known.1 == key) {
                continue;
            }
            if self.unknown.len() == NAMED_KEYS {
                self.unnamed += 1;
                continue;
            }
            let (line, name) = (value.line(), quoted(&key));
            let hint = match since(noun, &key) {
                Some(version) => format!("; it needs \"alibi\": {version}"),
                None => String::new(),
            };
            self.builder
                .warn(format!("line {line}: the unknown key {name} of {noun} is ignored{hint}"));
            self.unknown.push((noun, key));
        }
    }

    fn finish(mut self) -> (Model, Vec<String>) {
        if self.unnamed > 0 {
            self.builder.warn(format!("{} ignored", counted(self.unnamed, "more unknown key")));
        }
        if self.half_placed > 0 {
            let states = counted(self.half_placed, "state");
            self.builder.warn(format!("a position needs both x and y; ignored for {states}"));
        }
        let automaton = self.builder.finish();
        (automaton.model, automaton.warnings)
    }
}
