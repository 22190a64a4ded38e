//! The canvas as HTML: the plant, and the handles and previews over it.

use yew::prelude::*;

use super::gesture::{Fixed, Gesture};
use super::hit::{Hit, Press};
use super::items::Items;
use super::scene::Item;
use super::{Canvas, Message, keyboard};
use crate::document::{Arrow, End, Selection, text};
use crate::draw::{self, Node, Outline, Rect};
use crate::model::Point;
use crate::ui::figure::ArrowShape;
use crate::ui::store::Shared;

impl Canvas {
    pub(super) fn paint(&self, context: &Context<Self>) -> Html {
        let (link, serial) = (context.link(), self.prompts_opened);
        let selection = self.selection();
        let is_calm = matches!(self.gesture, Gesture::Idle) && self.prompt.is_none();
        let on_finish = link.callback(move |how| Message::Finish(serial, how));
        html! {
            <>
                { self.surface(context, &selection) }
                <p class="canvas-note" role="status">{ self.note() }</p>
                <p class="hidden-label" aria-live="polite">{ self.spoken(&selection) }</p>
                <div>{ for is_calm.then(|| self.floating_buttons(&selection)).flatten() }</div>
                <div>{ for self.prompt.iter().map(|it| self.prompt_field(it, on_finish.clone())) }</div>
            </>
        }
    }

    fn surface(&self, context: &Context<Self>, selection: &Selection) -> Html {
        let link = context.link();
        let take_key = |message: fn(KeyboardEvent) -> Message, arrows: bool| {
            link.batch_callback(move |event: KeyboardEvent| {
                let is_ours = event.key() == " " || arrows && keyboard::direction(&event).is_some();
                is_ours.then(|| taken(event)).map(message)
            })
        };
        let lifted = match self.gesture {
            Gesture::Reconnecting { arrow, .. } => Some(arrow),
            _ => None,
        };
        html! {
            <div
                ref={self.surface.clone()}
                class="canvas"
                role="application"
                translate="no"
                aria-label={format!("Drawing of {}. Press ? for the keys.", self.notation().map_or("the plant", |_| "your answer"))}
                tabindex="0"
                style={format!("cursor:{}", self.pointer_shape())}
                onpointerdown={link.callback(Message::Press)}
                onpointermove={link.callback(Message::Drag)}
                onpointerup={link.callback(Message::Release)}
                onpointercancel={link.callback(|_| Message::Abandon)}
                onpointerleave={link.callback(|_| Message::Leave)}
                onblur={link.callback(|_| Message::Abandon)}
                ondblclick={link.callback(|_| Message::DoubleClick)}
                onkeydown={take_key(Message::KeyDown, true)}
                onkeyup={take_key(Message::KeyUp, false)}
                oncontextmenu={|event: MouseEvent| event.prevent_default()}
                // The click that follows a tap would take the focus from a field that it opened.
                ontouchend={|event: TouchEvent| if event.cancelable() { event.prevent_default() }}
            >
                <svg class="drawing" aria-hidden="true">
                    <g transform={self.camera.view.transform()}>
                        <Items
                            model={Shared(self.model.clone())}
                            scene={Shared(self.scene.clone())}
                            selection={selection.clone()}
                            highlight={context.props().highlight.clone()}
                            {lifted}
                        />
                        <g class="preview">{ self.preview() }</g>
                    </g>
                    <g>{ self.handles(selection) }</g>
                </svg>
            </div>
        }
    }

    fn pointer_shape(&self) -> &'static str {
        match (&self.gesture, self.pointers.hover) {
            _ if self.pointers.is_box_armed => "crosshair",
            (Gesture::Idle | Gesture::Pressing(_), _) if self.is_locked() => "default",
            (Gesture::Idle | Gesture::Pressing(_), hover) => match hover {
                None | Some(Hit::Nothing) => "default",
                Some(Hit::State(_)) => "move",
                Some(Hit::Arrow(..) | Hit::Title(_)) => "pointer",
                Some(Hit::Rim(_) | Hit::Head(_) | Hit::Tail(_)) => "crosshair",
            },
            (Gesture::Panning | Gesture::Moving { .. } | Gesture::Bending { .. }, _) => "grabbing",
            _ => "crosshair",
        }
    }

    fn note(&self) -> Html {
        let banner = |text: &str| html! { <span class="banner">{ text }</span> };
        let hint = |text: &str| html! { <span class="hint">{ text }</span> };
        match &self.transition_prompt {
            _ if self.scene.is_waiting => hint("Laying out…"),
            None if self.is_locked() => Html::default(),
            _ if self.pointers.is_box_armed => banner("Drag a box round what you want to select."),
            _ if self.model.states.is_empty() => hint("Double-click or double-tap to add a state."),
            _ if self.model.transitions.is_empty() || self.is_in_new_automaton() => {
                banner("Drag from a state’s rim or handle to draw an arrow.")
            }
            Some(transition_prompt) => banner(&transition_prompt.prompt),
            None => Html::default(),
        }
    }

    /// Whether the selection lies in an automaton that has no arrow yet.
    fn is_in_new_automaton(&self) -> bool {
        let mut sources =
            self.model.transitions.iter().map(|t| self.model.states[t.from].component);
        self.selection().component_in(&self.model).is_some_and(|own| sources.all(|it| it != own))
    }

    /// What a screen reader says of the cursor and the selection.
    fn spoken(&self, selection: &Selection) -> String {
        let name = |state: usize| match self.notation() {
            Some(notation) => notation.title(&self.model, state).to_string(),
            None => self.model.states.get(state).map(|it| it.name.clone()).unwrap_or_default(),
        };
        let selected = match Item::only(selection) {
            Some(Item::State(state)) => format!("State {} is selected.", name(state)),
            Some(Item::Arrow(arrow)) => {
                let events = arrow
                    .transitions(&self.model)
                    .map(|(_, it)| &*self.model.events[it.event].name);
                format!(
                    "Arrow {} from {} to {} is selected.",
                    text::write_label(events),
                    name(arrow.from),
                    name(arrow.to)
                )
            }
            Some(Item::Component(component)) => {
                let described = self.model.components.get(component).map(|it| it.described());
                format!("All of {} is selected.", described.unwrap_or_default())
            }
            None if selection.is_empty() => String::new(),
            None => {
                format!("{} items are selected.", selection.len())
            }
        };
        match self.cursor.is_shown.then(|| self.cursor_state(self.cursor_place())) {
            Some(Some(state)) => format!("The cursor is on {}. {selected}", name(state)),
            Some(None) => format!("The cursor is on an empty place. {selected}"),
            None => selected,
        }
    }

    fn outline_of(&self, end: End) -> Outline {
        match end {
            End::State(state) => self.scene.outline(state),
            End::New(at) => Outline::of(&Node::default(), at),
        }
    }

    /// What the gesture would make if it ended now.
    fn preview(&self) -> Html {
        let arrow =
            |from: Outline, to: Outline| html! { <ArrowShape arrow={draw::preview(&from, &to)} /> };
        let ghost = |end| {
            ring(if let End::New(_) = end { "ghost" } else { "target" }, self.outline_of(end))
        };
        match self.gesture {
            Gesture::Linking { from: End::New(at), to: to @ End::State(_) } => {
                arrow(Outline::dot(at), self.outline_of(to))
            }
            Gesture::Linking { from, to } => {
                let shape = arrow(self.outline_of(from), self.outline_of(to));
                html! { <>{ ghost(from) }{ ghost(to) }{ shape }</> }
            }
            Gesture::Reconnecting { arrow: Arrow { from, to: head }, fixed, to } => {
                let loose =
                    if let End::New(at) = to { Outline::dot(at) } else { self.outline_of(to) };
                match fixed {
                    Fixed::Tail => arrow(self.scene.outline(from), loose),
                    Fixed::Head => arrow(loose, self.scene.outline(head)),
                }
            }
            Gesture::Boxing { from, to } => {
                let frame = Rect::spanning(from, to);
                ring("marquee", Outline { center: frame.center(), size: frame.size(), radius: 0.0 })
            }
            Gesture::Moving { snapped, .. } => (snapped.guides.iter().flatten())
                .map(|guide| {
                    let d = format!("M{} {}L{} {}", guide.x, guide.y, snapped.at.x, snapped.at.y);
                    html! { <path class="guide" {d} /> }
                })
                .collect(),
            // A finger has been held long enough to draw an arrow or a box.
            Gesture::Pressing(Press { is_touch: true, is_shifted: true, at, .. }) => ring(
                "target",
                Outline::dot(self.camera.view.to_world(at)).grown(44.0 / self.camera.view.scale),
            ),
            Gesture::Idle if self.cursor.is_shown => {
                let at = self.cursor_place();
                ring(
                    "cursor",
                    self.outline_of(self.cursor_state(at).map_or(End::New(at), End::State))
                        .grown(12.0),
                )
            }
            _ => Html::default(),
        }
    }

    /// The handles of the selected item and of the one under the mouse, at a fixed size on screen.
    fn handles(&self, selection: &Selection) -> Html {
        if !matches!(self.gesture, Gesture::Idle | Gesture::Pressing(_))
            || self.prompt.is_some()
            || self.is_locked()
        {
            return Html::default();
        }
        let selected = Item::only(selection);
        let hovered =
            self.pointers.hover.and_then(Hit::item).filter(|&item| Some(item) != selected);
        let handles = |item| match item {
            Item::State(state) => self.state_handle(state),
            Item::Arrow(_) if self.transition_prompt.is_some() => None,
            Item::Arrow(arrow) => self.arrow_handles(arrow),
            Item::Component(_) => None,
        };
        html! { <><g>{ hovered.and_then(handles) }</g><g>{ selected.and_then(handles) }</g></> }
    }

    fn state_handle(&self, state: usize) -> Option<Html> {
        let outline = self.scene.picture.nodes.get(state)?;
        let rim =
            self.camera.view.to_screen(outline.center + Point::new(outline.size.x / 2.0, 0.0));
        let transform = moved(rim + Point::new(13.0, 0.0));
        Some(html! {
            <g class="handle link" data-handle={state.to_string()} {transform}>
                <circle class="reach" r="13" cx="2" />
                <circle r="9" />
                <path d="M-4.5 0h8M0-4l4 4l-4 4" />
            </g>
        })
    }

    fn arrow_handles(&self, arrow: Arrow) -> Option<Html> {
        let shape = &self.scene.placed(arrow)?.arrow;
        let handle = |class: &'static str, at: Point| {
            html! {
                <g class={classes!("handle", class)} transform={moved(self.camera.view.to_screen(at))}>
                    <circle class="reach" r="12" />
                    <circle r="5" />
                </g>
            }
        };
        Some(html! {
            <g data-from={arrow.from.to_string()} data-to={arrow.to.to_string()}>
                { handle("tail", shape.start()) }
                { handle("head", shape.tip()) }
            </g>
        })
    }
}

fn taken<E: AsRef<Event>>(event: E) -> E {
    event.as_ref().prevent_default();
    event
}

fn moved(to: Point) -> String {
    format!("translate({:.1} {:.1})", to.x, to.y)
}

fn ring(class: &'static str, outline: Outline) -> Html {
    let (corner, size) = (outline.rect().min, outline.size);
    let [x, y, width, height, rx] =
        [corner.x, corner.y, size.x, size.y, outline.radius].map(|number| format!("{number:.1}"));
    html! { <rect {class} {x} {y} {width} {height} {rx} /> }
}
