//! The size of an element, as it changes.

use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use crate::model::Point;
use crate::ui::dom;

/// The size of the element in CSS pixels: zero until it is mounted, and while it is hidden.
#[hook]
pub fn use_size(node: &NodeRef) -> Point {
    let size = use_state_eq(Point::default);
    let setter = size.setter();
    use_effect_with(node.clone(), move |node| {
        let watch = node.cast::<Element>().and_then(|element| {
            let measured = element.clone();
            let measure = move || {
                // On paper a figure is as high as its drawing, which must not be cut to fit that.
                let paper = dom::window().match_media("print").ok().flatten();
                if paper.is_some_and(|it| it.matches()) {
                    return;
                }
                let rect = measured.get_bounding_client_rect();
                setter.set(Point::new(rect.width(), rect.height()));
            };
            measure();
            let on_resize = Closure::<dyn Fn()>::new(measure);
            let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok()?;
            observer.observe(&element);
            Some((observer, on_resize))
        });
        move || watch.iter().for_each(|(observer, _)| observer.disconnect())
    });
    *size
}
