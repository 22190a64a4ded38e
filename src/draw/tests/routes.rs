use std::f64::consts::FRAC_PI_2;

use proptest::prelude::*;

use super::{on_grid, plant, plants, seeded};
use crate::draw::glyphs::{self, Form};
use crate::draw::*;
use crate::model::{Model, Point, State};

fn drawn(model: &Model) -> Picture {
    route(&Graph::of_model(model))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn nothing_collides_on_a_grid(model in plants(16), columns in 2..6_usize) {
        let graph = Graph::of_model(&on_grid(model, columns, 150.0));
        prop_assert_eq!(route(&graph).collisions(&graph), [""; 0]);
    }

    #[test]
    fn arrows_find_a_way_through_a_tight_grid(from in 0..64_usize, to in 0..64_usize) {
        let graph = Graph::of_model(&on_grid(plant(64, &[(from, 0, to)]), 8, 95.0));
        prop_assert_eq!(route(&graph).collisions(&graph), [""; 0]);
    }

    #[test]
    fn a_bent_arrow_passes_under_the_pointer(x in 60.0..240.0, y in 10.0..120.0_f64, up: bool) {
        let mut model = on_grid(plant(2, &[(0, 0, 1)]), 2, 300.0);
        let (pointer, nodes) = (Point::new(x, if up { -y } else { y }), drawn(&model).nodes);
        model.transitions[0].bend = Some(bend_through(&nodes[0], &nodes[1], pointer));
        prop_assert!(drawn(&model).edges[0].arrow.points().any(|at| at.distance(pointer) < 6.0));
    }

    #[test]
    fn any_numbers_give_a_finite_picture(
        model in plants(4),
        numbers in prop::array::uniform4(prop_oneof![Just(0.0), -30.0..30.0, prop::num::f64::ANY]),
    ) {
        let mut model = model;
        for (state, x) in model.states.iter_mut().zip(numbers) {
            state.position = Some(Point::new(x, numbers[0]));
        }
        model.transitions.iter_mut().zip(numbers).for_each(|(each, bend)| each.bend = Some(bend));
        let text = serde_json::to_string(&drawn(&model).edges).unwrap();
        prop_assert!(!text.contains("null"), "{text}");
    }

    #[test]
    fn names_are_kept_whole_and_fit_their_states(name in "[a-zW_ 状é]{1,90}") {
        let model = Model { states: vec![State::new(&*name)], ..Model::default() };
        let node = &Graph::of_model(&model).nodes[0];
        prop_assert_eq!(node.lines.iter().map(|line| &**line).collect::<String>().replace(' ', ""), pretty(&name).replace(' ', ""));
        let outline = Outline::of(node, Point::default());
        for glyph in glyphs::of_node(node, &outline, None) {
            if let Form::Text { at, text, .. } = glyph.form {
                let end = at + Point::new(text::width(&text) / 2.0, 0.0);
                prop_assert!(outline.distance(end) < -2.0);
            }
        }
    }
}

#[test]
fn parallel_events_share_an_arrow_and_opposite_arrows_part() {
    let model = on_grid(plant(2, &[(0, 0, 1), (0, 1, 1), (1, 0, 0)]), 2, 150.0);
    assert_eq!(edge_transitions(&model), [vec![0, 1], vec![2]]);
    let edges = drawn(&model).edges;
    assert!(edges[0].arrow.middle().y < -12.0 && edges[1].arrow.middle().y > 12.0);
}

#[test]
fn a_loop_and_the_initial_arrow_take_the_free_sides() {
    // State 4 is in the middle, with arrows to its left and above it.
    let mut model = on_grid(plant(9, &[(3, 0, 4), (4, 0, 1), (4, 0, 4)]), 3, 150.0);
    model.states[4].initial = true;
    let picture = drawn(&model);
    let from_center = |point: Point| point - picture.nodes[4].center;
    assert!(from_center(picture.entries[4].as_ref().unwrap().start()).x > 50.0);
    assert!(from_center(picture.edges[2].arrow.middle()).y > 50.0);
}

#[test]
fn bends_snap() {
    let nodes = drawn(&on_grid(plant(2, &[]), 2, 200.0)).nodes;
    assert_eq!(bend_through(&nodes[0], &nodes[1], Point::new(80.0, 5.0)), 0.0);
    assert_eq!(bend_through(&nodes[0], &nodes[1], Point::new(100.0, -40.0)), 40.0);
    assert_eq!(bend_through(&nodes[0], &nodes[0], Point::new(4.0, 60.0)), FRAC_PI_2);
}

#[test]
fn a_dragged_state_pushes_aside_only_the_arrows_in_its_way() {
    let mut model = on_grid(plant(6, &[(0, 0, 1), (4, 0, 5)]), 2, 300.0);
    let before = drawn(&model);
    model.states[2].position = Some(Point::new(150.0, 0.0));
    let graph = Graph::of_model(&model);
    let after = reroute(&graph, &before, &[2]);
    assert_eq!(after.collisions(&graph), [""; 0]);
    assert_ne!(after.edges[0], before.edges[0]);
    assert_eq!(after.edges[1], before.edges[1]);
}

#[test]
fn each_pair_of_kinds_has_lines_of_its_own() {
    let lines = |(a, b)| {
        let graph = Graph::of_model(&on_grid(plant(2, &[(0, a, 1), (0, b, 1)]), 2, 200.0));
        let glyphs = glyphs::of_edge(&graph.edges[0], &route(&graph).edges[0]);
        let line = |glyph: glyphs::Glyph| match glyph.form {
            Form::Line { pen, .. } => Some((glyph.role, pen.dashes.is_some())),
            _ => None,
        };
        glyphs.into_iter().filter_map(line).collect::<Vec<_>>()
    };
    let pairs = (0..4).flat_map(|a| (a..4).map(move |b| (a, b)));
    assert_eq!(pairs.map(lines).collect::<std::collections::BTreeSet<_>>().len(), 10);
}
