//! The drawing of the plant.
//!
//! A gesture changes only the [`Scene`] on show. The document is edited once, when the gesture
//! ends, so that a drag is one step to undo.

mod camera;
mod clipboard;
mod commands;
mod field;
mod floating;
mod frames;
mod gesture;
mod hit;
mod items;
mod keyboard;
mod paint;
mod pointer;
mod prompt;
mod scene;
mod snap;

use std::cell::Cell;
use std::rc::Rc;

use yew::prelude::*;

use super::notation::Notation;
use crate::document::{Edit, Selection};
use crate::draw::Motion;
use crate::model::{Model, Point};
use crate::ui::commands::Command;
use crate::ui::dom;
use crate::ui::figure::{steering, use_size};
use crate::ui::store::{
    Actions, Highlight, Shared, Subscription, TransitionPrompt, use_actions, use_history,
    use_model, use_overlay,
};
use camera::Camera;
use field::Finish;
use gesture::Gesture;
use keyboard::Cursor;
use pointer::Pointers;
use prompt::Prompt;
use scene::Scene;

#[component]
pub fn Drawing() -> Html {
    let frame = use_node_ref();
    let size = use_size(&frame);
    let (actions, model) = (use_actions(), use_model());
    let selection = use_history(|history| history.selection().clone());
    let (highlight, transition_prompt) = use_overlay();
    let notation = use_context::<Notation>();
    html! {
        <div class="canvas-frame" ref={frame}>
            <Canvas {actions} {size} {model} {selection} {highlight} {transition_prompt} {notation} />
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct Props {
    actions: Actions,
    size: Point,
    model: Shared<Model>,
    selection: Selection,
    highlight: Shared<Highlight>,
    transition_prompt: Option<TransitionPrompt>,
    /// For a drawing that is not a plant. It stays the same while the canvas is mounted.
    notation: Option<Notation>,
}

enum Message {
    Press(PointerEvent),
    Drag(PointerEvent),
    Release(PointerEvent),
    Hold,
    Leave,
    Abandon,
    DoubleClick,
    Steer(Motion),
    KeyDown(KeyboardEvent),
    KeyUp(KeyboardEvent),
    Run(Command),
    Paste(Rc<Model>),
    /// For the prompt with this serial number.
    Finish(u32, Finish),
}

struct Canvas {
    actions: Actions,
    surface: NodeRef,
    /// The model on show, and the opening that it stems from.
    model: Rc<Model>,
    opening: u32,
    scene: Rc<Scene>,
    camera: Camera,
    pointers: Pointers,
    gesture: Gesture,
    cursor: Cursor,
    prompt: Option<Prompt>,
    prompts_opened: u32,
    transition_prompt: Option<TransitionPrompt>,
    /// Set when the focused element may be removed, so that the canvas then takes the focus.
    keeps_focus: bool,
    /// [`Self::holds_touch`] as last rendered, for a listener that cannot wait for a message.
    held_touch: Rc<Cell<bool>>,
    _steering: Vec<gloo_events::EventListener>,
    _commands: Subscription<Command>,
    _pastes: gloo_events::EventListener,
}

impl Component for Canvas {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let Props { actions, model, transition_prompt, notation, .. } = context.props();
        let link = context.link().clone();
        Self {
            actions: actions.clone(),
            surface: NodeRef::default(),
            model: model.0.clone(),
            opening: actions.read(|history| history.opening()),
            scene: Rc::new(Scene::of(model, notation.clone())),
            camera: Camera::new(notation.is_some()),
            pointers: Pointers::default(),
            gesture: Gesture::Idle,
            cursor: Cursor::default(),
            prompt: None,
            prompts_opened: 0,
            transition_prompt: transition_prompt.clone(),
            keeps_focus: false,
            held_touch: Rc::default(),
            _steering: Vec::new(),
            _commands: actions.on_command(move |&command| link.send_message(Message::Run(command))),
            _pastes: clipboard::listen(context.link().callback(Message::Paste)),
        }
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        self.transition_prompt = context.props().transition_prompt.clone();
        self.follow_document();
        if let Some(surface) = self.surface.cast() {
            let bounds = self.scene.picture.bounds();
            let was_whole = self.camera.sight().holds(bounds);
            self.camera.resize(context.props().size, &surface, &self.scene.picture);
            // What a lesson says to an answer takes room, and must not hide what it points at.
            let is_in_task = self.notation().is_some() || self.actions.is_set_aside();
            let is_calm = matches!(self.gesture, Gesture::Idle) && self.prompt.is_none();
            if is_in_task && is_calm && was_whole && !self.camera.sight().holds(bounds) {
                self.camera.fit(&self.scene.picture);
            }
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        self.follow_document();
        match message {
            Message::Press(event) => {
                self.press(&event, context.link().callback(|()| Message::Hold))
            }
            Message::Drag(event) => return self.drag(&event),
            Message::Release(event) => self.release(&event),
            Message::Hold => self.hold(),
            Message::Leave => self.pointers.hover = None,
            Message::Abandon => self.let_go(),
            Message::DoubleClick => self.double_click(),
            Message::Steer(motion) => {
                self.camera.pan_or_zoom(self.camera.view.moved(motion), &self.scene.picture)
            }
            Message::KeyDown(event) => self.key_down(&event),
            Message::KeyUp(event) => self.key_up(&event),
            Message::Run(command) => self.run(command),
            Message::Paste(_) if self.notation().is_some() => {}
            Message::Paste(subautomaton) => self.paste(subautomaton),
            Message::Finish(serial, how) if serial == self.prompts_opened => {
                self.finish_prompt(how)
            }
            Message::Finish(..) => {}
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        self.paint(context)
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        self.held_touch.set(self.holds_touch());
        if let Some(surface) = self.surface.cast().filter(|_| is_first) {
            let (held, on_motion) =
                (self.held_touch.clone(), context.link().callback(Message::Steer));
            self._steering = steering::listen(&surface, move || held.get(), on_motion);
        }
        if std::mem::take(&mut self.keeps_focus) {
            let surface = self.surface.clone();
            // Once the buttons that come and go have been rendered too.
            wasm_bindgen_futures::spawn_local(async move {
                if dom::find("body :focus:not(:disabled)").is_none() {
                    dom::focus(&surface);
                }
            });
        }
    }
}

impl Canvas {
    fn selection(&self) -> Selection {
        self.actions.read(|history| history.selection().clone())
    }

    fn is_locked(&self) -> bool {
        self.actions.read(|history| history.is_locked())
    }

    fn notation(&self) -> Option<&Notation> {
        self.scene.notation.as_ref()
    }

    /// Makes an edit of the canvas's own. The view stays where it is, unless an automaton is pushed
    /// out of it.
    fn edit(&mut self, edit: Edit, run: Option<&'static str>) {
        match run {
            Some(run) => self.actions.dispatch_in_group(edit, run),
            None => self.actions.dispatch(edit),
        }
        self.show_document();
    }

    fn show_document(&mut self) {
        let is_in_sight =
            |canvas: &Self| canvas.camera.sight().holds(canvas.scene.picture.bounds());
        let was_in_sight = self.model.is_system() && is_in_sight(self);
        self.model = self.actions.document().model.clone();
        self.scene = Rc::new(self.scene.followed_by(&self.model));
        self.pointers.forget_targets();
        if was_in_sight && !is_in_sight(self) {
            self.camera.fit(&self.scene.picture);
        }
    }

    /// Follows an edit made elsewhere. That may renumber states, so all indices held here are
    /// dropped.
    fn follow_document(&mut self) {
        if Rc::ptr_eq(&self.model, &self.actions.document().model) {
            return;
        }
        let opening = self.actions.read(|history| history.opening());
        let is_new = std::mem::replace(&mut self.opening, opening) != opening;
        let was_blank = self.scene.picture.nodes.is_empty();
        (self.gesture, self.prompt) = (Gesture::Idle, None);
        self.show_document();
        if is_new || was_blank {
            self.camera.fit(&self.scene.picture);
            self.cursor = Cursor::default();
        } else {
            self.camera.keep_in_sight(&self.scene.picture);
        }
    }
}
