//! What each frame of a system holds, and where the frames lie in its picture.

use super::frame::{GAP, TITLE};
use super::{Edge, Frame, Graph, Picture, Rect};
use crate::model::Point;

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
            let off =
                point - Point::new(point.x.max(min.x).min(max.x), point.y.max(min.y).min(max.y));
            // Automata are drawn from left to right, so a frame that is level with the point comes first.
            off.x.hypot(3.0 * off.y)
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
