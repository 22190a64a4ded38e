//! Writing `.jff`. A plant's hidden events become lambda moves, as an intruder sees neither.

use rustc_hash::FxHashSet;

use super::labels::of_several_symbols;
use crate::format::losses::Losses;
use crate::format::xml::escape;
use crate::format::{Target, Written};
use crate::model::names::listed;
use crate::model::{Model, Point, Role};

/// JFLAP cannot scroll to negative coordinates, so a drawing that has some starts here instead.
const MARGIN: f64 = 60.0;

pub fn write(model: &Model, role: Role) -> Written {
    let mut losses = Losses::new(model, Target::Jflap);
    losses.secret_and_forbidden_states();
    losses.controllability();
    losses.unused_events(role);
    hidden_events(&mut losses, role);
    long_labels(&mut losses);
    losses.one_initial_state();
    let shift = Point { x: shift(model, |point| point.x), y: shift(model, |point| point.y) };
    if shift != Point::default() {
        losses.warn("the drawing is moved so that no coordinate is negative");
    }
    let text = text(&losses.model, shift);
    losses.finish(text)
}

fn hidden_events(losses: &mut Losses, role: Role) {
    let used = losses.model.used_events();
    let (loss, advice) = match role {
        Role::Plant => (
            "has no hidden events; written as lambda moves",
            "No supervisor can disable those, so use another format for control",
        ),
        _ => (
            "has no hidden events; written as ordinary labels",
            "A plant's .jff has lambda moves for them, which this cannot restrict, so export the \
             closed loop to see the two together in JFLAP",
        ),
    };
    losses.events(loss, advice, |index, event| used[index] && !event.observable);
    // As lambda moves they would not say which events are enabled.
    if role != Role::Plant {
        losses.model.events.iter_mut().for_each(|event| event.observable = true);
    }
}

fn long_labels(losses: &mut Losses) {
    let events = losses.model.events.iter().zip(losses.model.used_events());
    let labels = events.filter(|(event, used)| *used && event.observable);
    let [extending, others] =
        of_several_symbols(labels.map(|(event, _)| event.name.as_str())).map(listed);
    losses.name(
        "takes each character for a symbol, and these labels start with another",
        extending,
        "Different observations may look alike there, so rename them",
    );
    losses.name(
        "takes each character for a symbol, so these labels are several symbols",
        others,
        "Type them there without spaces between, or give events names of one character",
    );
}

fn text(model: &Model, shift: Point) -> String {
    let mut text = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    text += "<structure>\n\t<type>fa</type>\n\t<automaton>\n";
    let events: Vec<_> = model.events.iter().map(|event| escape(&event.name)).collect();
    for (id, state) in model.states.iter().enumerate() {
        text += &format!("\t\t<state id=\"{id}\" name=\"{}\">", escape(&state.name));
        if let Some(Point { x, y }) = state.position {
            text += &format!("<x>{}</x><y>{}</y>", x + shift.x, y + shift.y);
        }
        text += if state.initial { "<initial/>" } else { "" };
        text += if state.marked { "<final/></state>\n" } else { "</state>\n" };
    }
    let mut lambda_moves = FxHashSet::default();
    for transition in &model.transitions {
        let (from, to) = (transition.from, transition.to);
        let read = if model.events[transition.event].observable {
            format!("<read>{}</read>", events[transition.event])
        } else if lambda_moves.insert((from, to)) {
            "<read/>".into()
        } else {
            continue;
        };
        text += &format!("\t\t<transition><from>{from}</from><to>{to}</to>{read}</transition>\n");
    }
    text + "\t</automaton>\n</structure>\n"
}

fn shift(model: &Model, axis: fn(Point) -> f64) -> f64 {
    let least =
        model.states.iter().filter_map(|state| state.position.map(axis)).fold(0.0, f64::min);
    if least < 0.0 { MARGIN - least } else { 0.0 }
}
