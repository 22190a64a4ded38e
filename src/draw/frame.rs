//! The frame round each automaton of a system, with its name, its role and its notes.

use serde::{Deserialize, Serialize};

use super::text::{self, FONT_SIZE, SMALL_FONT_SIZE};
use super::{Phrase, Rect, Text, clipped, phrase, pretty};
use crate::model::{Model, Point, Role};

/// The height of the band that holds the name, and of each note.
pub(super) const TITLE: f64 = 30.0;
pub(super) const NOTE: f64 = 24.0;
/// The room between the frame and its text.
pub(super) const INSET: f64 = 10.0;
/// The least room for states, which shows where to draw them.
const LEAST: Point = Point::new(190.0, 84.0);
/// The least room between two frames.
pub(super) const GAP: f64 = 14.0;
const LONGEST_TEXT: f64 = 300.0;
const MOST_NAMED: usize = 6;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub name: Phrase,
    pub role: Role,
    /// Lines under the automaton, such as the events that it blocks.
    pub notes: Vec<Phrase>,
    pub nodes: Vec<usize>,
}

impl Frame {
    /// One for each component of a system, and none for a lone plant.
    pub fn of_model(model: &Model) -> Vec<Self> {
        if !model.is_system() {
            return Vec::new();
        }
        let (owners, mut free) = (model.owners(), vec![Vec::new(); model.components.len()]);
        for event in model.free_events() {
            owners[event].iter().for_each(|&owner| free[owner].push(event));
        }
        let note = |lead: &str, events: &[usize]| {
            let names = events.iter().map(|&event| Phrase::of_event(&model.events[event]));
            let mut names: Vec<_> = names.map(|name| clipped(name, LONGEST_TEXT / 2.0)).collect();
            names.truncate(
                text::fitting(names.iter().map(|it| &**it), LONGEST_TEXT).min(MOST_NAMED),
            );
            let more = events.len() - names.len();
            names.extend((more > 0).then(|| format!("+{more}").into()));
            (!events.is_empty()).then(|| phrase!("{lead} {}", Phrase::joined(names, ", ")))
        };
        let components = model.components.iter().zip(model.states_by_component()).zip(free);
        let frames = components.map(|((component, nodes), free)| Self {
            name: clipped(pretty(&component.name).into(), LONGEST_TEXT),
            role: component.role,
            notes: [note("blocks", &component.blocked), note("no plant has", &free)]
                .into_iter()
                .flatten()
                .collect(),
            nodes,
        });
        frames.collect()
    }

    /// The widths of the name and of the role after it.
    pub(super) fn title_widths(&self) -> [f64; 2] {
        [text::width(&self.name), small_width(self.role.noun())]
    }

    /// Where its name stands in the band at its top.
    pub fn name_in(&self, Rect { min, max }: Rect) -> Rect {
        Rect { min, max: Point::new(min.x + self.title_widths()[0] + 2.0 * INSET, max.y) }
    }

    pub(super) fn around(&self, content: Rect) -> Rect {
        let title = self.title_widths().iter().sum::<f64>() + 4.0 * INSET;
        let notes = self.notes.iter().map(|note| small_width(note) + 2.0 * INSET);
        let least = Point::new(notes.fold(title.max(LEAST.x), f64::max), LEAST.y);
        let Rect { min, max } = content.grown(5.0).union(Rect::around(content.center(), least));
        let foot = NOTE * self.notes.len() as f64;
        Rect { min: min - Point::new(0.0, TITLE), max: max + Point::new(0.0, foot) }
    }
}

pub(super) fn small_width(text: &str) -> f64 {
    text::width(text) * SMALL_FONT_SIZE / FONT_SIZE
}
