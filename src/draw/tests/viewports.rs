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

#[test]
fn a_small_picture_opens_whole_and_a_large_one_legibly_at_its_start() {
    let (mut camera, small, large) = (Camera::default(), grid(20, 5), grid(400, 20));
    camera.frame(&small, PANE, 1.0, Some(0), None);
    assert!((0..20).all(|node| shows(&camera, &small, node)));
    camera.frame(&large, PANE, 1.0, Some(399), None);
    assert!(camera.view().scale >= 0.5 && shows(&camera, &large, 399));
    camera.frame(&large, PANE, 1.0, Some(399), Some(25));
    assert!(shows(&camera, &large, 25) && !shows(&camera, &large, 399));
    camera.fit();
    assert!((0..400).all(|node| shows(&camera, &large, node)));
}

#[test]
fn larger_text_does_not_crop_a_picture_that_fits() {
    let (mut camera, picture) = (Camera::default(), grid(32, 8));
    camera.frame(&picture, PANE, 2.0, Some(0), None);
    assert!((0..32).all(|node| shows(&camera, &picture, node)));
}

#[test]
fn a_followed_node_stays_put_while_its_graph_grows() {
    let (mut camera, before, after) = (Camera::default(), grid(9, 3), grid(25, 5));
    camera.frame(&before, PANE, 1.0, None, Some(4));
    camera.zoom(0.8);
    let place = on_screen(&camera, &before, 4);
    camera.frame(&after, PANE, 1.0, None, Some(4));
    assert!(on_screen(&camera, &after, 4).distance(place) < 1e-9);
}

#[test]
fn no_pan_or_zoom_loses_the_picture() {
    let (mut camera, picture) = (Camera::default(), grid(9, 3));
    camera.frame(&picture, PANE, 1.0, None, None);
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
