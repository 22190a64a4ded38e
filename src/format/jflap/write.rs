//! Writing `.jff`. Hidden events become lambda moves, which keeps what an intruder sees.

use rustc_hash::FxHashSet;

use crate::format::losses::{Losses, replace};
use crate::format::xml::{escape_all, is_allowed};
use crate::format::{Target, Written};
use crate::model::{Model, Point};

/// JFLAP cannot scroll to negative coordinates, so a drawing that has some starts here instead.
const MARGIN: f64 = 60.0;

pub fn write(model: &Model) -> Written {
    let mut losses = Losses::new(model, Target::Jflap);
    losses.secrets();
    losses.controllability();
    losses.later_initial_states();
    losses.unused_events();
    let used = model.used_events();
    losses.events("has no hidden events; written as lambda moves", |index, event| {
        used[index] && !event.observable
    });
    let legal = |name: &str| replace(name, is_allowed);
    let states = escape_all(losses.state_names(legal));
    let events = escape_all(losses.event_names(legal));
    let shift = Point { x: shift(model, |point| point.x), y: shift(model, |point| point.y) };
    if shift != Point::default() {
        losses.warn("the drawing is moved so that no coordinate is negative");
    }

    let mut text = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    text += "<structure>\n\t<type>fa</type>\n\t<automaton>\n";
    let initial = model.states.iter().position(|state| state.initial);
    for (id, state) in model.states.iter().enumerate() {
        text += &format!("\t\t<state id=\"{id}\" name=\"{}\">", states[id]);
        if let Some(Point { x, y }) = state.position {
            text += &format!("<x>{}</x><y>{}</y>", x + shift.x, y + shift.y);
        }
        text += if initial == Some(id) { "<initial/>" } else { "" };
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
    losses.finish(text + "\t</automaton>\n</structure>\n")
}

fn shift(model: &Model, axis: fn(Point) -> f64) -> f64 {
    let least =
        model.states.iter().filter_map(|state| state.position.map(axis)).fold(0.0, f64::min);
    if least < 0.0 { MARGIN - least } else { 0.0 }
}
