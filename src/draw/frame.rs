//! The frame round each automaton of a system, with its name, its role and its notes.

use serde::{Deserialize, Serialize};

use super::text::{self, FONT_SIZE, SMALL_FONT_SIZE};
use super::{Edge, Graph, Phrase, Picture, Rect, Text, clipped, phrase, pretty};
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

    fn around(&self, content: Rect) -> Rect {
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

impl Graph {
    /// For each frame, its edges.
    fn edges_by_frame(&self) -> Vec<Vec<usize>> {
        let mut frame_of = vec![0; self.nodes.len()];
        for (index, frame) in self.frames.iter().enumerate() {
            frame.nodes.iter().for_each(|&node| frame_of[node] = index);
        }
        let mut edges = vec![Vec::new(); self.frames.len()];
        self.edges.iter().enumerate().for_each(|(index, it)| edges[frame_of[it.from]].push(index));
        edges
    }

    /// What each frame holds, as a graph with that frame alone.
    pub(super) fn framed_parts(&self) -> Vec<Self> {
        let part = |(frame, edges): (&Frame, Vec<usize>)| {
            let own = |node| frame.nodes.binary_search(&node).unwrap_or(0);
            let edges = edges.into_iter().map(|index| &self.edges[index]);
            Self {
                nodes: frame.nodes.iter().map(|&node| self.nodes[node].clone()).collect(),
                edges: edges
                    .map(|it| Edge { from: own(it.from), to: own(it.to), ..it.clone() })
                    .collect(),
                frames: vec![Frame { nodes: (0..frame.nodes.len()).collect(), ..frame.clone() }],
            }
        };
        self.frames.iter().zip(self.edges_by_frame()).map(part).collect()
    }
}

impl Picture {
    /// Puts each frame round its nodes and edges. Empty ones go in a column to the right.
    pub(super) fn fit_frames(&mut self, graph: &Graph) {
        if graph.frames.is_empty() {
            return;
        }
        let fitted = graph.frames.iter().zip(graph.edges_by_frame()).map(|(frame, edges)| {
            frame.around(self.bounds_of(&mut frame.nodes.iter().copied(), &mut edges.into_iter()))
        });
        let mut frames: Vec<_> = fitted.collect();
        let (filled, empty): (Vec<_>, Vec<_>) =
            frames.iter_mut().zip(&graph.frames).partition(|(_, frame)| !frame.nodes.is_empty());
        let taken = filled.into_iter().map(|it| *it.0).reduce(Rect::union).unwrap_or_default();
        let mut corner = Point::new(taken.max.x + GAP, taken.min.y);
        for (rect, _) in empty {
            *rect = Rect { min: corner, max: corner + rect.size() };
            corner.y = rect.max.y + GAP;
        }
        self.frames = frames;
    }

    /// The frame that holds a point, or else the nearest. It is 0 where there are no frames.
    pub fn frame_near(&self, point: Point) -> usize {
        let gap = |Rect { min, max }: &Rect| {
            point.distance(Point::new(point.x.max(min.x).min(max.x), point.y.max(min.y).min(max.y)))
        };
        let gaps = self.frames.iter().map(gap).enumerate();
        gaps.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(frame, _)| frame)
    }

    /// The band at the top of a frame.
    pub fn title(&self, frame: usize) -> Rect {
        let Rect { min, max } = self.frames.get(frame).copied().unwrap_or_default();
        Rect { min, max: Point::new(max.x, min.y + TITLE) }
    }
}
