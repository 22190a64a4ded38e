use std::rc::Rc;

use super::{on_grid, plant};
use crate::draw::*;
use crate::model::Point;

const PANE: Point = Point::new(600.0, 400.0);

fn grid(states: usize, columns: usize) -> Rc<Picture> {
    Rc::new(route(&Graph::of_model(&on_grid(plant(states, &[]), columns, 150.0))))
}

fn on_screen(camera: &Camera, picture: &Picture, node: usize) -> Point {
    camera.view().to_screen(picture.nodes[node].center)
}

fn shows(camera: &Camera, picture: &Picture, node: usize) -> bool {
    Rect::spanning(Point::default(), PANE).contains(on_screen(camera, picture, node))
}

#[test]
fn a_pinch_keeps_the_picture_under_both_fingers() {
    let view = Viewport { offset: Point::new(30.0, -20.0), scale: 0.5 };
    let before = [Point::new(100.0, 100.0), Point::new(200.0, 100.0)];
    let after = [Point::new(50.0, 160.0), Point::new(350.0, 160.0)];
    for (from, to) in before.into_iter().zip(after) {
        assert!(view.pinched(before, after).to_screen(view.to_world(from)).distance(to) < 1e-9);
    }
}

fn framing(edition: u32, is_held: bool, nodes: &[usize]) -> Framing {
    Framing { edition, is_held, nodes: nodes.to_vec(), least_scale: 0.0 }
}

#[test]
fn each_edition_is_fitted_whole_even_with_larger_text() {
    let (mut camera, small, large) = (Camera::default(), grid(20, 5), grid(400, 20));
    camera.frame(&small, PANE, 2.0, &framing(1, false, &[]));
    assert!((0..20).all(|node| shows(&camera, &small, node)));
    camera.zoom(3.0);
    camera.frame(&large, PANE, 1.0, &framing(2, true, &[]));
    assert!((0..400).all(|node| shows(&camera, &large, node)));
}

#[test]
fn a_held_camera_moves_only_to_follow_a_node_out_of_sight() {
    let (mut camera, before, after) = (Camera::default(), grid(9, 3), grid(30, 3));
    camera.frame(&before, PANE, 1.0, &framing(1, false, &[]));
    let view = camera.view();
    camera.frame(&after, PANE - Point::new(0.0, 60.0), 1.0, &framing(1, true, &[4]));
    assert_eq!(camera.view(), view);
    camera.frame(&after, PANE, 1.0, &framing(1, true, &[29]));
    assert!(shows(&camera, &after, 29) && camera.view().scale == view.scale);
}

#[test]
fn a_wider_pane_keeps_an_opened_picture_readable() {
    let (mut camera, before, after) = (Camera::default(), grid(9, 3), grid(60, 3));
    camera.frame(&before, PANE, 1.0, &framing(1, false, &[]));
    camera.frame(&after, PANE, 1.0, &framing(1, true, &[4]));
    camera.frame(&after, PANE + Point::new(10.0, 0.0), 1.0, &framing(1, true, &[4]));
    assert!(camera.view().scale >= crate::draw::LEGIBLE && shows(&camera, &after, 4));
}

#[test]
fn no_pan_or_zoom_loses_the_picture() {
    let (mut camera, picture) = (Camera::default(), grid(9, 3));
    camera.frame(&picture, PANE, 1.0, &framing(1, false, &[]));
    let nudged = camera.view().panned(Point::new(30.0, -20.0));
    camera.move_to(nudged);
    assert_eq!(camera.view(), nudged);
    for (x, y) in [(0.0, -5e3), (5e3, 0.0), (-5e3, 5e3)] {
        camera.move_to(camera.view().panned(Point::new(x, y)));
        assert!((0..9).any(|node| shows(&camera, &picture, node)), "{x} {y}");
    }
    (0..40).for_each(|_| camera.zoom(0.8));
    assert!((0.25..0.32).contains(&camera.view().scale));
}
