//! What a partial figure has drawn, and which cut it needs next.

use std::cell::Cell;
use std::rc::Rc;

use crate::draw::{Cut, Excerpt, Graph, Key, PartialGraph, Picture, Rect};
use crate::model::Point;

/// How many arrows one opening draws.
const PAGE: usize = 6;
/// A pane that grows by this factor is worth a larger excerpt.
const GROWTH: f64 = 1.2;

pub struct Drawing {
    pub excerpt: Rc<Excerpt>,
    pub picture: Rc<Picture>,
    /// In its latest tones.
    pub graph: Rc<Graph>,
}

#[derive(Default)]
pub struct State {
    pub drawing: Option<Drawing>,
    /// Counts the cuts that began afresh.
    pub edition: u32,
    pub failure: Option<String>,
    /// The part of the plane that the canvas shows.
    pub in_sight: Rc<Cell<Rect>>,
    /// The graph that `drawing.graph` was made from.
    toned_by: Option<Rc<PartialGraph>>,
    /// Whether the drawing is of an earlier plant, and only holds the place of the next.
    is_outdated: bool,
    /// The pane and the followed nodes that the last cut to fit was made for.
    fitted: (Point, Vec<Key>),
    extent: Extent,
    /// The node being opened, and how many more arrows it is to get.
    opening: Option<(Key, usize)>,
    /// The nodes that the last opening joined.
    opened: Vec<Key>,
    planned: Option<(PartialGraph, Cut)>,
    /// Whether the cut under way, if there is one, begins afresh.
    running: Option<bool>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Extent {
    #[default]
    ToFit,
    Fitted,
    Opened,
    ToWhole,
    Whole,
}

impl State {
    /// Forgets what was opened in the graph of an earlier plant. The drawing stays until the next.
    pub fn start_afresh(&mut self, is_whole: bool) {
        *self = Self {
            is_outdated: self.drawing.is_some(),
            drawing: self.drawing.take(),
            edition: self.edition,
            in_sight: self.in_sight.clone(),
            extent: if is_whole { Extent::ToWhole } else { Extent::ToFit },
            ..Self::default()
        };
    }

    /// Brings the drawing's tones up to date, and says whether it still belongs to the graph.
    pub fn redraw(&mut self, source: &Rc<PartialGraph>) -> bool {
        let Some(drawing) = self.drawing.as_mut().filter(|_| !self.is_outdated) else {
            return false;
        };
        if !self.toned_by.as_ref().is_some_and(|known| Rc::ptr_eq(known, source)) {
            // A complete graph does not grow, so one with more in it is another graph.
            let was_all =
                |old: &Rc<PartialGraph>| old.is_complete() && drawing.excerpt.is_whole(old);
            if self.toned_by.as_ref().is_some_and(was_all) && !drawing.excerpt.is_whole(source) {
                return false;
            }
            let Some(graph) = drawing.excerpt.graph(source) else { return false };
            (drawing.graph, self.toned_by) = (Rc::new(graph), Some(source.clone()));
        }
        true
    }

    /// Plans a cut if one is needed, and says whether one is planned or under way.
    pub fn plan(
        &mut self,
        source: &PartialGraph,
        pane: Point,
        follow: &[Key],
        selected: Option<Key>,
        is_stale: bool,
    ) -> bool {
        if self.running.is_some() || self.planned.is_some() {
            return true;
        }
        if pane.x < 1.0 || pane.y < 1.0 || self.failure.is_some() {
            return false;
        }
        let mut essential = source.essential.clone();
        let cut = match self.extent {
            Extent::ToWhole | Extent::Whole if is_stale || self.extent == Extent::ToWhole => {
                self.extent = Extent::Whole;
                Some(Cut::Whole)
            }
            Extent::Whole => None,
            _ if is_stale || self.needs_fit(source, pane, follow, selected) => {
                (self.extent, self.fitted) = (Extent::Fitted, (pane, follow.to_vec()));
                essential.splice(0..0, follow.iter().copied());
                Some(Cut::Fit(pane))
            }
            _ => self.next_opening(source),
        };
        self.planned = cut.map(|cut| (PartialGraph { essential, ..source.clone() }, cut));
        self.planned.is_some()
    }

    fn needs_fit(
        &self,
        source: &PartialGraph,
        pane: Point,
        follow: &[Key],
        selected: Option<Key>,
    ) -> bool {
        let Some(Drawing { excerpt, .. }) = &self.drawing else { return true };
        let (before, followed) = &self.fitted;
        let is_lost =
            follow != followed && follow.iter().any(|&key| excerpt.index_of(key).is_none());
        let has_room = pane.x * pane.y > GROWTH * before.x * before.y && !excerpt.is_whole(source);
        let is_cramped = pane != *before && !excerpt.fits(pane);
        // A selection's explanation takes room from the figure, and must not rearrange it.
        let is_free = self.extent == Extent::Fitted && (selected.is_none() || pane.x != before.x);
        self.extent == Extent::ToFit || is_lost || is_free && (has_room || is_cramped)
    }

    fn next_opening(&mut self, source: &PartialGraph) -> Option<Cut> {
        let ((node, wanted), excerpt) = (self.opening?, &self.drawing.as_ref()?.excerpt);
        let mut targets = excerpt.targets_left_out(source, node);
        targets.truncate(wanted);
        // The rest may be on their way from the caller.
        let awaits = source.node(node)?.more > 0 && targets.len() < wanted;
        self.opening = awaits.then_some((node, wanted - targets.len()));
        if targets.is_empty() {
            return None;
        }
        self.extent = Extent::Opened;
        self.opened.extend(&targets);
        let (excerpt, in_sight) = (Excerpt::clone(excerpt), self.in_sight.get());
        Some(Cut::Open { excerpt, node, targets, in_sight })
    }

    pub fn take_cut(&mut self) -> Option<(PartialGraph, Cut)> {
        let planned = self.planned.take()?;
        self.running = Some(!matches!(planned.1, Cut::Open { .. }));
        Some(planned)
    }

    pub fn finish(&mut self, outcome: Result<Excerpt, String>) {
        let Some(is_afresh) = self.running.take() else { return };
        if is_afresh {
            (self.edition, self.opening, self.opened) = (self.edition + 1, None, Vec::new());
        }
        (self.toned_by, self.is_outdated) = (None, false);
        self.failure = outcome.as_ref().err().cloned();
        // The graph stays empty, and so draws nothing, until `redraw` has found that it fits.
        self.drawing = outcome.ok().map(|excerpt| Drawing {
            picture: Rc::new(excerpt.picture.clone()),
            excerpt: Rc::new(excerpt),
            graph: Rc::default(),
        });
    }

    /// Begins to open a node, and says whether the caller must compute more of its arrows.
    pub fn open(&mut self, source: &PartialGraph, key: Key) -> bool {
        let Some(drawing) = &self.drawing else { return false };
        let at_hand = drawing.excerpt.targets_left_out(source, key).len();
        (self.opening, self.opened) = (Some((key, PAGE)), vec![key]);
        at_hand < PAGE && source.node(key).is_some_and(|node| node.more > 0)
    }

    pub fn show_whole(&mut self) {
        self.extent = Extent::ToWhole;
    }

    pub fn show_less(&mut self) {
        (self.extent, self.opening) = (Extent::ToFit, None);
    }

    pub fn is_enlarged(&self) -> bool {
        matches!(self.extent, Extent::Opened | Extent::Whole)
    }

    /// Whether the user is at work in the picture, which then keeps its place and scale.
    pub fn is_held(&self, selected: Option<Key>) -> bool {
        self.extent == Extent::Opened || selected.is_some()
    }

    /// The nodes to keep in sight, the most needed first.
    pub fn in_view(&self, follow: &[Key], selected: Option<Key>) -> Vec<Key> {
        match selected {
            Some(key) if self.opened.first() == Some(&key) => self.opened.clone(),
            Some(key) => vec![key],
            None if self.extent == Extent::Opened && follow == self.fitted.1 => Vec::new(),
            None => follow.iter().rev().copied().collect(),
        }
    }
}
