use proptest::prelude::*;

use super::{plant, plants, seeded};
use crate::draw::*;
use crate::model::Point;

const PANE: Point = Point::new(660.0, 440.0);

/// With keys that are not the nodes' indices.
fn partial(graph: Graph, essential: &[usize]) -> PartialGraph {
    let key = |node: usize| 1000 - node;
    let keys = (0..graph.nodes.len()).map(key).collect();
    let essential = essential.iter().copied().map(key).collect();
    PartialGraph { graph, keys, essential, priority: Vec::new() }
}

fn opened(source: &PartialGraph, excerpt: &Excerpt, node: Key) -> Excerpt {
    let (targets, in_sight) = (excerpt.targets_left_out(source, node), excerpt.picture.bounds());
    source.cut(&Cut::Open { excerpt: excerpt.clone(), node, targets, in_sight })
}

fn skipped(graph: &Graph) -> Vec<String> {
    let elided = graph.edges.iter().filter(|edge| edge.tone == Tone::Elided);
    elided.map(|edge| edge.labels[0].text.to_string()).collect()
}

#[test]
fn a_long_way_loses_its_middle_and_gets_it_back_node_by_node() {
    let steps: Vec<_> = (1..100).map(|to| (to - 1, 0, to)).collect();
    let source = partial(Graph::of_model(&plant(100, &steps)), &[99]);
    let excerpt = source.cut(&Cut::Fit(PANE));
    let (graph, shown) = (excerpt.graph(&source).unwrap(), excerpt.keys.len());
    assert!(shown >= 12 && excerpt.index_of(1000).and(excerpt.index_of(901)).is_some());
    assert_eq!(skipped(&graph), [format!("{} more", 100 - shown)]);
    let closed = graph.nodes.iter().position(|node| node.more > 0).unwrap();
    let grown = opened(&source, &excerpt, excerpt.keys[closed]).graph(&source).unwrap();
    assert_eq!(skipped(&grown), [format!("{} more", 99 - shown)]);
}

#[test]
fn an_excerpt_outlasts_new_nodes_and_tones_but_not_a_new_text() {
    let mut source = partial(Graph::of_model(&plant(2, &[(0, 0, 1)])), &[]);
    let excerpt = source.cut(&Cut::Fit(PANE));
    source = partial(Graph::of_model(&plant(3, &[(0, 0, 1), (1, 0, 2)])), &[]);
    source.graph.nodes[0].tone = Tone::Chosen;
    let graph = excerpt.graph(&source).unwrap();
    assert_eq!((graph.nodes[0].tone, graph.nodes[1].more), (Tone::Chosen, 1));
    source.graph.nodes[1].lines = vec!["a much longer name".into()];
    assert_eq!(excerpt.graph(&source), None);
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn every_arrow_is_drawn_or_counted_and_opening_moves_nothing(model in plants(60)) {
        let source = partial(Graph::of_model(&model), &[model.states.len() - 1]);
        let mut excerpt = source.cut(&Cut::Fit(PANE));
        prop_assert!(excerpt.fits(PANE) && excerpt.keys.len() >= model.states.len().min(12));
        prop_assert_eq!(excerpt.picture.collisions(&excerpt.graph(&source).unwrap()), [""; 0]);
        for _ in 0..4 {
            let graph = excerpt.graph(&source).unwrap();
            for (index, node) in graph.nodes.iter().enumerate() {
                let drawn = graph.edges.iter().filter(|it| it.from == index && it.tone != Tone::Elided);
                let all = source.graph.edges.iter().filter(|it| source.keys[it.from] == excerpt.keys[index]);
                prop_assert_eq!(drawn.count() + node.more, all.count());
            }
            let Some(closed) = graph.nodes.iter().position(|node| node.more > 0) else { break };
            let after = opened(&source, &excerpt, excerpt.keys[closed]);
            prop_assert!(after.picture.nodes.starts_with(&excerpt.picture.nodes));
            let grown = after.graph(&source).unwrap();
            prop_assert_eq!(grown.nodes[closed].more, 0);
            prop_assert_eq!(after.picture.collisions(&grown), [""; 0]);
            excerpt = after;
        }
    }
}
