//! A laid-out figure: its viewport, its pointer and keys, and its buttons.

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, SvgElement};
use yew::prelude::*;

use super::gestures::Grip;
use super::scene::Scene;
use super::{FileKind, Viewport, save_picture, steering, use_size};
use crate::draw::{Camera, Framing, Graph, Picture, Rect};
use crate::model::Point;
use crate::ui::store::{Notice, use_actions};
use crate::ui::widgets::{Icon, Menu};
use crate::ui::{dom, keyboard};

const ZOOM_STEP: f64 = 1.3;

#[derive(Clone, PartialEq, Properties)]
pub struct Props {
    pub graph: Rc<Graph>,
    pub picture: Rc<Picture>,
    /// What a screen reader calls the figure.
    pub label: AttrValue,
    /// The name of exported files, without an extension.
    pub file_name: AttrValue,
    pub selected: Option<usize>,
    pub on_select: Callback<Option<usize>>,
    /// The figure is of an earlier graph, and only holds the place of the next.
    pub is_stale: bool,
    pub framing: Framing,
    /// Draws what is left out, if the whole graph is at hand.
    pub on_whole: Option<Callback<()>>,
    /// Hears, at each render, which part of the picture's plane is on screen.
    pub on_sight: Callback<Rect>,
}

/// The camera, for event handlers to move.
#[derive(Clone)]
struct Controls {
    camera: Rc<RefCell<Camera>>,
    update: UseForceUpdateHandle,
    surface: NodeRef,
}

impl Controls {
    fn steer(&self, change: impl FnOnce(&mut Camera)) {
        change(&mut self.camera.borrow_mut());
        self.update.force_update();
    }

    fn shift(&self, change: impl FnOnce(Viewport, &Element) -> Option<Viewport>) {
        let view = self.camera.borrow().view();
        if let Some(view) = self.surface.cast().and_then(|surface| change(view, &surface)) {
            self.steer(|camera| camera.move_to(view));
        }
    }

    fn focus_node(&self, node: usize) -> Option<()> {
        self.steer(|camera| camera.show(node));
        let surface = self.surface.cast::<Element>()?;
        let node = surface.query_selector(&format!("[data-node='{node}']")).ok()??;
        node.unchecked_into::<SvgElement>().focus().ok()
    }
}

fn node_of(event: &Event) -> Option<usize> {
    dom::closest(event, "[data-node]")?.get_attribute("data-node")?.parse().ok()
}

#[component]
pub fn Canvas(
    props @ Props { picture, is_stale, framing, on_whole, on_sight, .. }: &Props,
) -> Html {
    let surface = use_node_ref();
    let size = use_size(&surface);
    let zoom = *use_memo(size, |_| dom::text_scale());
    let (camera, grip) = (use_mut_ref(Camera::default), use_mut_ref(Grip::default));
    camera.borrow_mut().frame(picture, size, zoom, framing);
    on_sight.emit(camera.borrow().in_sight());
    let view = camera.borrow().view();
    let controls = Controls { camera, update: use_force_update(), surface: surface.clone() };
    use_steering(controls.clone(), grip.clone());

    let pointer = |handle: fn(&mut Grip, &PointerEvent, &Element, Viewport) -> Option<Viewport>| {
        let (controls, grip) = (controls.clone(), grip.clone());
        Callback::from(move |event: PointerEvent| {
            controls.shift(|view, surface| handle(&mut grip.borrow_mut(), &event, surface, view));
        })
    };
    let onpointerdown = pointer(|grip, event, surface, _| {
        grip.press(event, surface);
        None
    });
    let onpointerup = pointer(|grip, event, _, _| {
        grip.release(event);
        None
    });
    let onpointermove = pointer(Grip::drag);
    let onclick = {
        let on_select = props.on_select.clone();
        move |event: MouseEvent| {
            if !std::mem::take(&mut grip.borrow_mut().has_dragged) {
                on_select.emit(node_of(&event));
            }
        }
    };
    // A click focuses the figure and not the node, which leaves the arrow keys to the view.
    let onmousedown = {
        let surface = surface.clone();
        move |event: MouseEvent| {
            event.prevent_default();
            surface.cast::<HtmlElement>().map(|surface| surface.focus());
        }
    };
    let onfocusin = {
        let controls = controls.clone();
        move |event: FocusEvent| {
            node_of(&event).inspect(|&node| controls.steer(|camera| camera.show(node)));
        }
    };
    html! {
        <div class="figure-canvas" inert={*is_stale}>
            <div
                ref={surface} class="figure-surface" tabindex="-1" translate="no"
                onpointercancel={onpointerup.clone()} {onpointerdown} {onpointermove} {onpointerup}
                {onclick} {onmousedown} {onfocusin} onkeydown={keys(props, controls.clone())}
            >
                <svg class="drawing" role="group" aria-label={&props.label}>
                    <g transform={view.transform()}>
                        <Scene graph={&props.graph} {picture} selected={props.selected} />
                    </g>
                </svg>
            </div>
            <div class="figure-tools">
                { zoom_buttons(&controls, on_whole.clone()) }
                <ExportMenu graph={&props.graph} {picture} file_name={&props.file_name} />
            </div>
        </div>
    }
}

#[hook]
fn use_steering(controls: Controls, grip: Rc<RefCell<Grip>>) {
    use_effect_with((), move |()| {
        let listeners = controls.surface.cast::<Element>().map(|surface| {
            let on_motion = move |motion| controls.shift(|view, _| Some(view.moved(motion)));
            steering::listen(&surface, move || grip.borrow().has_dragged, on_motion.into())
        });
        move || drop(listeners)
    });
}

fn keys(props: &Props, controls: Controls) -> Callback<KeyboardEvent> {
    let Props { graph, picture, selected, on_select, .. } = props.clone();
    Callback::from(move |event: KeyboardEvent| {
        if event.ctrl_key() || event.meta_key() || event.alt_key() {
            return;
        }
        let step = |node, x, y| {
            let next = picture.next_node(&graph, node, Point::new(x, y));
            next.map(|next| controls.focus_node(next));
        };
        match (keyboard::key(&event).as_str(), node_of(&event)) {
            ("Enter" | " ", Some(node)) => on_select.emit(Some(node)),
            ("Escape", _) if selected.is_some() => on_select.emit(None),
            ("ArrowLeft", Some(node)) => step(node, -1.0, 0.0),
            ("ArrowRight", Some(node)) => step(node, 1.0, 0.0),
            ("ArrowUp", Some(node)) => step(node, 0.0, -1.0),
            ("ArrowDown", Some(node)) => step(node, 0.0, 1.0),
            ("+" | "=", _) => controls.steer(|camera| camera.zoom(ZOOM_STEP)),
            ("-", _) => controls.steer(|camera| camera.zoom(ZOOM_STEP.recip())),
            ("0" | "f" | "F", _) => controls.steer(Camera::fit),
            _ => return,
        }
        event.prevent_default();
    })
}

fn zoom_buttons(controls: &Controls, on_whole: Option<Callback<()>>) -> Html {
    let steer = |change: fn(&mut Camera)| {
        let controls = controls.clone();
        Callback::from(move |()| controls.steer(change))
    };
    let button = |label: &'static str, icon: Icon, action: Callback<()>| {
        let onclick = action.reform(|_| ());
        html! {
            <button class="quiet icon" aria-label={label} title={label} {onclick}>{ icon.html() }</button>
        }
    };
    html! {
        <>
            { button("Zoom the figure out", Icon::Minus, steer(|camera| camera.zoom(ZOOM_STEP.recip()))) }
            { button("Zoom the figure in", Icon::Plus, steer(|camera| camera.zoom(ZOOM_STEP))) }
            { button("Show the whole figure", Icon::Frame, on_whole.unwrap_or_else(|| steer(Camera::fit))) }
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct ExportProps {
    pub graph: Rc<Graph>,
    pub picture: Rc<Picture>,
    /// Without an extension.
    pub file_name: AttrValue,
}

#[component]
pub fn ExportMenu(ExportProps { graph, picture, file_name }: &ExportProps) -> Html {
    let actions = use_actions();
    let on_error = Callback::from(move |message: String| actions.notify(Notice::error(message)));
    let button = |kind: FileKind| {
        let (graph, picture, name) = (graph.clone(), picture.clone(), file_name.clone());
        let on_error = on_error.clone();
        let onclick = move |_| save_picture(kind, &graph, &picture, &name, on_error.clone());
        html! { <button {onclick}>{ kind.name() }</button> }
    };
    html! {
        <Menu label="Save the figure" icon={Icon::Download}>{ for FileKind::ALL.map(button) }</Menu>
    }
}
