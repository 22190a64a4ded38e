use proptest::collection::vec;
use proptest::prelude::*;

use super::{on_grid, plant, plants, seeded};
use crate::draw::*;
use crate::model::{Model, Point};

/// Graphs like a BTS: squares and rounded boxes in turn, some of them out of reach.
fn games() -> impl Strategy<Value = Graph> {
    (1..9_usize).prop_flat_map(|half| {
        let edges = vec((0..2 * half, 0..half, 1..9_usize), 0..3 * half);
        (vec(0..12_usize, 2 * half), edges).prop_map(move |(sizes, edges)| {
            let node = |(index, &pairs): (usize, &usize)| Node {
                lines: vec!["{0, 1}".into(), vec!["(0,1)"; pairs].join(", ").into()],
                shape: if index % 2 == 0 { Shape::Square } else { Shape::Rounded },
                initial: index == 0,
                ..Node::default()
            };
            let edge = |(from, to, length): (usize, usize, usize)| Edge {
                from,
                to: 2 * to + 1 - from % 2,
                labels: vec![Label { text: "o".repeat(length).into(), ..Label::default() }],
                ..Edge::default()
            };
            Graph {
                frames: Vec::new(),
                nodes: sizes.iter().enumerate().map(node).collect(),
                edges: edges.into_iter().map(edge).collect(),
            }
        })
    })
}

fn collisions(model: &Model, positions: &[Point]) -> Vec<String> {
    assert_eq!(positions.len(), model.states.len());
    let graph = Graph::of_model(model).with_positions(positions);
    route(&graph).collisions(&graph)
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn nothing_collides_in_a_game(graph in games(), down: bool) {
        let direction = if down { Direction::Down } else { Direction::Right };
        let picture = layout(&graph, direction);
        prop_assert_eq!(picture.edges.len(), graph.edges.len());
        prop_assert_eq!(picture.collisions(&graph), [""; 0]);
        prop_assert_eq!(picture, layout(&graph, direction));
    }

    #[test]
    fn signs_and_badges_keep_off_the_labels_of_a_game(graph in games(), down: bool) {
        let picture = layout(&graph, if down { Direction::Down } else { Direction::Right });
        for (node, outline) in graph.nodes.iter().zip(&picture.nodes) {
            let node = Node { tone: Tone::Winning, badge: Some("12".into()), ..node.clone() };
            for glyph in glyphs::of_node(&node, outline, None) {
                if let glyphs::Form::Box { outline, .. } = glyph.form {
                    prop_assert!(picture.edges.iter().all(|edge| outline.gap_to(edge.label) > 0.0));
                }
            }
        }
    }

    #[test]
    fn nothing_collides_in_a_tidied_plant(model in plants(10)) {
        let positions = tidy(&model);
        prop_assert_eq!(collisions(&model, &positions), [""; 0]);
        prop_assert_eq!(positions, tidy(&model));
    }

    #[test]
    fn new_states_find_room_and_old_ones_stay(model in plants(14), new in vec(any::<bool>(), 14)) {
        let mut model = on_grid(model, 4, 130.0);
        model.states.iter_mut().zip(new).filter(|pair| pair.1).for_each(|pair| pair.0.position = None);
        let positions = place_missing(&model);
        for (index, (state, &at)) in model.states.iter().zip(&positions).enumerate() {
            prop_assert_eq!(state.position.unwrap_or(at), at);
            prop_assert!(positions[..index].iter().all(|other| other.distance(at) > 75.0));
        }
    }
}

#[test]
fn nothing_to_lay_out_is_no_error() {
    assert_eq!(layout(&Graph::default(), Direction::Auto), Picture::default());
    for place in [tidy, arrange, place_missing] {
        assert_eq!(place(&Model::default()), []);
    }
}

#[test]
fn a_game_grows_in_the_direction_asked_for() {
    let mut graph = Graph::of_model(&plant(3, &[(0, 0, 1), (1, 0, 2), (2, 0, 0)]));
    graph.nodes[0].shape = Shape::Square;
    let [right, down] = [Direction::Right, Direction::Down].map(|way| layout(&graph, way).nodes);
    assert!(right.is_sorted_by(|a, b| a.center.x + 50.0 < b.center.x));
    assert!(down.is_sorted_by(|a, b| a.center.y + 50.0 < b.center.y));
}

#[test]
fn a_grid_is_tidied_into_a_grid() {
    let across = (0..20).filter(|state| state % 5 < 4).map(|state| (state, 0, state + 1));
    let down = (0..15).map(|state| (state, 0, state + 5));
    let both_ways = across.chain(down).flat_map(|(a, event, b)| [(a, event, b), (b, event, a)]);
    let positions = tidy(&plant(20, &both_ways.collect::<Vec<_>>()));
    for (state, at) in positions.iter().enumerate() {
        assert_eq!((at.x, at.y), (positions[state % 5].x, positions[state / 5 * 5].y));
    }
}

#[test]
fn large_plants_get_room_for_every_state() {
    for count in [150, 1300] {
        let arrows = (0..count).flat_map(|s| [(s, 0, (s + 1) % count), (s, 1, s * 7 % count)]);
        let positions = tidy(&plant(count, &arrows.collect::<Vec<_>>()));
        assert_eq!(positions.len(), count);
        for (index, &at) in positions.iter().enumerate() {
            assert!(positions[..index].iter().all(|other| other.distance(at) > 75.0));
        }
    }
}

#[test]
fn an_arrangement_is_kept_unless_it_is_too_tight() {
    let chain = |pitch| on_grid(plant(3, &[(0, 0, 1), (1, 0, 2)]), 3, pitch);
    assert_eq!(arrange(&chain(70.0))[2], Point::new(140.0, 0.0));
    for pitch in [0.0, 30.0] {
        assert_eq!(collisions(&chain(pitch), &arrange(&chain(pitch))), [""; 0]);
    }
}
