//! Which nodes make an excerpt of a given size, and which arrows join them.

use rustc_hash::FxHashMap;

use super::{Key, Link, PartialGraph};
use crate::sorting::SharedSort;

/// A path's nodes from both ends toward its middle, which is then the first to be left out. The far
/// end, where the path has its point, gets two for each of the near end.
pub fn ends_first<T: Copy>(path: &[T]) -> Vec<T> {
    let mut rest = path.iter().copied();
    let next = |turn: usize| if turn.is_multiple_of(3) { rest.next() } else { rest.next_back() };
    (0..).map_while(next).collect()
}

/// Nodes are given by their indices in the graph.
pub struct Ranking<'a> {
    source: &'a PartialGraph,
    successors: Vec<Vec<usize>>,
    /// A tree of shortest ways from the initial nodes, through essential nodes where it can.
    parents: Vec<Option<usize>>,
    depths: Vec<usize>,
    /// Every node, the most telling first.
    order: Vec<usize>,
    /// How many of those are essential, or on the way to one that is.
    pub essential: usize,
}

impl<'a> Ranking<'a> {
    pub fn new(source: &'a PartialGraph) -> Self {
        let (graph, indices) = (&source.graph, source.indices());
        let count = graph.nodes.len();
        let named = |keys: &[Key]| -> Vec<usize> {
            keys.iter().filter_map(|key| indices.get(key).copied()).collect()
        };
        let mut successors = vec![Vec::new(); count];
        graph.edges.iter().for_each(|edge| successors[edge.from].push(edge.to));
        let initial: Vec<_> = (0..count).filter(|&node| graph.nodes[node].initial).collect();
        let essential = named(&source.essential);
        let (parents, depths) = tree(&successors, &initial, &essential);

        let mut order = Order { nodes: Vec::new(), has: vec![false; count] };
        order.extend(initial.first().into_iter().chain(&essential).copied());
        for &node in &essential {
            let missing = std::iter::successors(parents[node], |&node| parents[node]);
            let mut way: Vec<_> = missing.take_while(|&node| !order.has[node]).collect();
            way.reverse();
            order.extend(ends_first(&way));
        }
        let essential = order.nodes.len();
        order.extend(named(&source.priority).into_iter().chain(initial));
        let mut done = 0;
        while let Some(&node) = order.nodes.get(done) {
            order.extend(successors[node].iter().copied());
            done += 1;
        }
        order.extend(0..count);
        Self { source, successors, parents, depths, order: order.nodes, essential }
    }

    /// The most telling nodes, each after one that leads to it.
    pub fn first(&self, count: usize) -> Vec<usize> {
        let mut nodes = self.order[..count.min(self.essential)].to_vec();
        nodes.order_by_key(|&node| self.depths[node]);
        let mut is_next: Vec<_> = self.parents.iter().map(Option::is_none).collect();
        let mut is_shown = vec![false; self.order.len()];
        let mut done = 0;
        while nodes.len() < count {
            for &node in &nodes[done..] {
                is_shown[node] = true;
                self.successors[node].iter().for_each(|&next| is_next[next] = true);
            }
            done = nodes.len();
            match self.order.iter().find(|&&node| is_next[node] && !is_shown[node]) {
                Some(&node) => nodes.push(node),
                None => break,
            }
        }
        nodes
    }

    /// The arrows among `nodes`, and how many of the first are needed to reach them all.
    pub fn links(&self, nodes: &[usize]) -> (Vec<Link>, usize) {
        let shown: FxHashMap<_, _> = nodes.iter().enumerate().map(|(i, &node)| (node, i)).collect();
        let edges = self.source.graph.edges.iter().filter_map(|edge| {
            Some(Link { from: *shown.get(&edge.from)?, to: *shown.get(&edge.to)?, skipped: 0 })
        });
        let mut rest: Vec<_> = edges.collect();
        rest.order_by_key(|link| link.from.max(link.to));
        let mut needed = Vec::new();
        for to in 0..nodes.len() {
            let leads = |link: &Link| link.to == to && link.from < to;
            let is_parent = |link: &Link| Some(nodes[link.from]) == self.parents[nodes[to]];
            let from_parent = rest.iter().position(|link| leads(link) && is_parent(link));
            match from_parent.or_else(|| rest.iter().position(leads)) {
                Some(index) => needed.push(rest.remove(index)),
                None => needed.extend(self.elision(nodes, to)),
            }
        }
        let count = needed.len();
        needed.extend(rest);
        (needed, count)
    }

    /// The dotted arrow to one of `nodes` from the nearest on its way, unless that is its parent.
    pub fn elision(&self, nodes: &[usize], to: usize) -> Option<Link> {
        let way = std::iter::successors(self.parents[nodes[to]], |&node| self.parents[node]);
        let shown = way.enumerate().find_map(|(skipped, ancestor)| {
            Some(Link { from: nodes.iter().position(|&node| node == ancestor)?, to, skipped })
        });
        shown.filter(|link| link.skipped > 0)
    }
}

/// Nodes without repeats.
struct Order {
    nodes: Vec<usize>,
    has: Vec<bool>,
}

impl Order {
    fn extend(&mut self, nodes: impl IntoIterator<Item = usize>) {
        let is_new = |&node: &usize| !std::mem::replace(&mut self.has[node], true);
        self.nodes.extend(nodes.into_iter().filter(is_new));
    }
}

/// Each node's parent and depth, by a breadth-first search of the `preferred` and then of all.
fn tree(
    successors: &[Vec<usize>],
    roots: &[usize],
    preferred: &[usize],
) -> (Vec<Option<usize>>, Vec<usize>) {
    let count = successors.len();
    let (mut parents, mut depths) = (vec![None; count], vec![usize::MAX; count]);
    let mut is_preferred = vec![false; count];
    preferred.iter().for_each(|&node| is_preferred[node] = true);
    roots.iter().for_each(|&root| depths[root] = 0);
    let mut reached = roots.to_vec();
    for takes_any in [false, true] {
        let mut done = 0;
        while let Some(&node) = reached.get(done) {
            done += 1;
            for &next in &successors[node] {
                if depths[next] == usize::MAX && (takes_any || is_preferred[next]) {
                    (parents[next], depths[next]) = (Some(node), depths[node] + 1);
                    reached.push(next);
                }
            }
        }
    }
    (parents, depths)
}
