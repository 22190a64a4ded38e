//! Reading the model file.

use super::object::{Object, Value};
use super::version::{DEMANDS_SINCE, NEWEST_VERSION, SYSTEMS_SINCE};
use crate::format::builder::Builder;
use crate::format::{ReadError, check_automata, check_size};
use crate::model::names::{counted, quoted};
use crate::model::{Component, Event, EventFlag, Model, Point, Role, State, StateFlag, Transition};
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
    let is_system = version >= SYSTEMS_SINCE && file.has("automata");
    if is_system && (file.has("states") || file.has("transitions")) {
        return Err(file.whole.error(
            "a model has either \"automata\", or \"states\" and \"transitions\", but not both",
        ));
    }
    for event in file.list("events")? {
        reader.event(event)?;
    }
    if is_system {
        for automaton in file.list("automata")? {
            reader.component(automaton)?;
        }
        reader.note_unknown(file);
    } else {
        reader.automaton(file)?;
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

fn read_role(value: Value) -> Result<Role, ReadError> {
    let word = value.text("role")?;
    Role::named(&word).filter(|role| Role::IN_SYSTEM.contains(role)).ok_or_else(|| {
        value.error(format!("{} is not a role: use plant, specification or monitor", quoted(&word)))
    })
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
        MODEL if key == "require" => Some(DEMANDS_SINCE),
        MODEL if key == "automata" => Some(SYSTEMS_SINCE),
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

    fn component(&mut self, value: Value) -> Result<(), ReadError> {
        let mut object = value.object("an automaton")?;
        let number = self.builder.model.components.len() + 1;
        check_automata(number)?;
        let name = object.take("name")?.map(|name| name.text("name")).transpose()?;
        let role = object.take("role")?.map(read_role).transpose()?;
        let name = name.map_or_else(|| format!("G{number}"), String::from);
        let mut component = Component::new(name, role.unwrap_or_default());
        let owner = component.described();
        let within =
            |error: ReadError| ReadError { cause: format!("in {owner}, {}", error.cause), ..error };
        for item in object.list("blocked")? {
            let event = self.builder.events.find(&item.text("blocked")?);
            component.blocked.push(event.map_err(|cause| within(item.error(cause)))?);
        }
        self.builder.add_component(component).map_err(|cause| value.error(cause))?;
        self.automaton(object).map_err(within)
    }

    /// The states and transitions of a lone plant or of a component.
    fn automaton(&mut self, mut object: Object) -> Result<(), ReadError> {
        let (states, transitions) = (object.list("states")?, object.list("transitions")?);
        self.note_unknown(object);
        for state in states {
            self.state(state)?;
        }
        for transition in transitions {
            self.transition(transition)?;
        }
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
            self.unknown.push((noun, key.into()));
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
        let mut automaton = self.builder.finish();
        // A single plant keeps its entry, since `--automaton` may ask for it by name.
        if automaton.model.is_system() {
            automaton.model.normalise();
        }
        (automaton.model, automaton.warnings)
    }
}
