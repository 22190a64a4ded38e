//! The plant's picture, and what lies where in it.

use crate::document::{Arrow, Selection};
use crate::draw::{self, Graph, Outline, Picture, PlacedEdge, Rect};
use crate::model::{Model, Point};
use crate::ui::editor::notation::Notation;

/// How far apart new states are put.
pub const SPACING: f64 = 105.0;

/// Something that can be selected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    State(usize),
    Arrow(Arrow),
    /// An automaton of a system.
    Component(usize),
}

impl Item {
    /// The item that is selected, if it is the only one.
    pub fn only(selection: &Selection) -> Option<Self> {
        let part =
            selection.only_state().map(Self::State).or(selection.only_arrow().map(Self::Arrow));
        part.or(selection.component.map(Self::Component))
    }

    pub fn selection(self) -> Selection {
        match self {
            Self::State(state) => Selection::of_states([state]),
            Self::Arrow(arrow) => Selection::of_arrow(arrow),
            Self::Component(component) => Selection::of_component(component),
        }
    }
}

#[derive(Clone, Default)]
pub struct Scene {
    pub graph: Graph,
    pub picture: Picture,
    /// For each edge, the transition behind each label.
    pub transitions: Vec<Vec<usize>>,
    /// The plant has yet to be laid out, and nothing is shown.
    pub is_waiting: bool,
    /// A gesture has redrawn some arrows, which routing from scratch might draw otherwise.
    is_sketch: bool,
    pub notation: Option<Notation>,
}

impl Scene {
    pub fn of(model: &Model, notation: Option<Notation>) -> Self {
        Self { notation, ..Self::default() }.followed_by(model)
    }

    /// The scene of `model`, with this one's picture if that still fits.
    pub fn followed_by(&self, model: &Model) -> Self {
        let blank = Self { notation: self.notation.clone(), ..Self::default() };
        if model.states.iter().any(|state| state.position.is_none()) {
            return Self { is_waiting: true, ..blank };
        }
        let graph =
            self.notation.as_ref().map_or_else(|| Graph::of_model(model), |it| it.graph(model));
        let fits = !self.is_sketch && self.graph.untoned() == graph.untoned();
        let picture = if fits { self.picture.clone() } else { draw::route(&graph) };
        Self { graph, picture, transitions: draw::edge_transitions(model), ..blank }
    }

    pub fn arrows(&self) -> impl Iterator<Item = Arrow> {
        self.graph.edges.iter().map(|edge| Arrow { from: edge.from, to: edge.to })
    }

    pub fn edge(&self, arrow: Arrow) -> Option<usize> {
        self.arrows().position(|other| other == arrow)
    }

    pub fn placed(&self, arrow: Arrow) -> Option<&PlacedEdge> {
        self.edge(arrow).map(|edge| &self.picture.edges[edge])
    }

    pub fn outline(&self, state: usize) -> Outline {
        self.picture.nodes.get(state).copied().unwrap_or_default()
    }

    /// Where an item's name is written.
    pub fn anchor(&self, item: Item) -> Rect {
        match item {
            Item::State(state) => self.outline(state).rect(),
            Item::Arrow(arrow) => self.placed(arrow).map(|placed| placed.label).unwrap_or_default(),
            Item::Component(component) => {
                let title = self.picture.title(component);
                self.graph.frames.get(component).map_or(title, |frame| frame.name_in(title))
            }
        }
    }

    pub fn bounds(&self, selection: &Selection) -> Option<Rect> {
        let states = selection.states.iter().map(|&state| self.outline(state).rect());
        let arrows = selection.arrows.iter().filter_map(|&arrow| self.placed(arrow));
        let arrows = arrows.map(|placed| placed.label.union(placed.arrow.bounds()));
        let title = selection.component.map(|component| self.picture.title(component));
        states.chain(arrows).chain(title).reduce(Rect::union)
    }

    /// The item `by` places after `item`, going round the states, the arrows and the automata.
    pub fn neighbour(&self, item: Option<Item>, by: isize) -> Option<Item> {
        let states = (0..self.graph.nodes.len()).map(Item::State);
        let components = (0..self.graph.frames.len()).map(Item::Component);
        let items: Vec<Item> =
            states.chain(self.arrows().map(Item::Arrow)).chain(components).collect();
        let now = items.iter().position(|&other| Some(other) == item);
        let next = now.map_or(by.min(0), |now| now as isize + by);
        next.checked_rem_euclid(items.len() as isize).map(|next| items[next as usize])
    }

    pub fn labelled_at(&self, point: Point) -> Option<Arrow> {
        let mut labels = self.arrows().zip(&self.picture.edges);
        labels.find(|(_, placed)| placed.label.contains(point)).map(|(arrow, _)| arrow)
    }

    /// The automaton whose name is at a point.
    pub fn titled_at(&self, point: Point) -> Option<usize> {
        (0..self.picture.frames.len()).find(|&frame| self.picture.title(frame).contains(point))
    }

    /// The states of an automaton.
    pub fn states_of(&self, component: usize) -> &[usize] {
        self.graph.frames.get(component).map_or(&[], |frame| &frame.nodes)
    }

    /// The states that a box touches, and the arrows whose middles it holds.
    pub fn within(&self, frame: Rect) -> Selection {
        let states = (0..self.picture.nodes.len()).filter(|&state| {
            let outline = self.outline(state);
            frame.intersects(outline.rect().grown(-outline.radius / 3.0))
        });
        let arrows = self.arrows().zip(&self.picture.edges);
        let arrows = arrows.filter(|(_, placed)| frame.contains(placed.arrow.middle()));
        Selection {
            states: states.collect(),
            arrows: arrows.map(|(arrow, _)| arrow).collect(),
            component: None,
        }
    }

    /// `near` if there is room for a state, or else the nearest place round it that has.
    pub fn free_place(&self, near: Point) -> Point {
        let rings = (1..40).flat_map(|ring| {
            let count = 8 * ring;
            let angle = move |step| std::f64::consts::TAU * f64::from(step) / f64::from(count);
            (0..count).map(move |step| Point::heading(angle(step)) * (SPACING * f64::from(ring)))
        });
        let mut places = [Point::default()].into_iter().chain(rings).map(|offset| near + offset);
        let place = places.find(|&place| self.picture.node_at(place, 60.0).is_none());
        let Point { x, y } = place.unwrap_or(near);
        Point::new(x.round(), y.round())
    }

    /// Where `held` comes to rest if dropped `at` a place: it slides off a state that it would
    /// hide, which would look as if the two had merged.
    pub fn beside_others(&self, held: usize, moving: &[usize], at: Point) -> Point {
        let own = self.outline(held);
        let others = (0..self.picture.nodes.len()).filter(|state| !moving.contains(state));
        let mut zones = others.map(|state| self.outline(state)).map(|other| Outline {
            size: other.size + own.size,
            radius: other.radius + own.radius,
            ..other
        });
        let Some(zone) = zones.find(|zone| zone.distance(at) < 0.0) else { return at };
        let Point { x, y } = zone.grown(own.radius).rim_toward(at);
        Point::new(x.round(), y.round())
    }

    pub fn move_states(&mut self, moves: &[(usize, Point)]) {
        for &(state, to) in moves {
            self.graph.nodes[state].position = Some(to);
        }
        let moved: Vec<usize> = moves.iter().map(|&(state, _)| state).collect();
        self.redraw(&moved);
    }

    /// The bend with which an arrow would pass through a point.
    pub fn bend_through(&self, arrow: Arrow, point: Point) -> f64 {
        let bend = draw::bend_through(&self.outline(arrow.from), &self.outline(arrow.to), point);
        (bend * 100.0).round() / 100.0
    }

    pub fn bend(&mut self, arrow: Arrow, bend: f64) {
        if let Some(edge) = self.edge(arrow) {
            self.graph.edges[edge].bend = Some(bend);
            self.redraw(&[arrow.from]);
        }
    }

    fn redraw(&mut self, moved: &[usize]) {
        self.picture = draw::reroute(&self.graph, &self.picture, moved);
        self.is_sketch = true;
    }
}
