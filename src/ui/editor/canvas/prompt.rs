//! What the drawing asks the user to type, and what the answer does.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Canvas;
use super::field::{Field, Finish};
use super::scene::Item;
use crate::document::{Arrow, Edit, End, text};
use crate::draw::{Rect, pretty};
use crate::model::{Point, State};
use crate::ui::editor::notation::name_with;
use crate::ui::store::Notice;

/// The undo group that makes adding an item and naming it one step.
pub const NAMING: &str = "naming";

#[derive(Clone, Copy, PartialEq)]
pub enum Ask {
    /// A state's or an automaton's name, or an arrow's events.
    Name(Item),
    NewEvent {
        arrow: Arrow,
        is_chain: bool,
        is_head_new: bool,
    },
    /// The state to which an arrow is to lead from this one.
    Target(usize),
    Ends(Arrow),
    /// The events that this automaton blocks.
    Blocked(usize),
    Find,
}

impl Ask {
    fn item(self) -> Option<Item> {
        match self {
            Self::Name(item) => Some(item),
            Self::NewEvent { arrow, .. } | Self::Ends(arrow) => Some(Item::Arrow(arrow)),
            Self::Target(state) => Some(Item::State(state)),
            Self::Blocked(component) => Some(Item::Component(component)),
            Self::Find => None,
        }
    }

    /// The field's label, and a hint where the label is not plain from its place.
    fn words(self) -> (&'static str, Option<&'static str>) {
        match self {
            Self::Name(Item::State(_)) => ("Name of the state", None),
            Self::Name(Item::Arrow(_)) | Self::NewEvent { .. } => ("Events of the arrow", None),
            Self::Name(Item::Component(_)) => ("Name of the automaton", None),
            Self::Blocked(_) => {
                ("Blocked events", Some("Events that it never allows, such as a, b"))
            }
            Self::Target(_) => ("Arrow to", Some("To which state? A new name makes one.")),
            Self::Ends(_) => ("Ends of the arrow", Some("From which state, and to which?")),
            Self::Find => ("Select by name", Some("A state, or two for the arrow between them")),
        }
    }
}

pub struct Prompt {
    ask: Ask,
    input: NodeRef,
    first_text: AttrValue,
    kept: u32,
    error: Option<AttrValue>,
}

impl Canvas {
    pub(super) fn ask(&mut self, ask: Ask) {
        self.actions.end_group();
        if ask == Ask::Find || !self.is_locked() {
            self.ask_more(ask);
        }
    }

    /// Opens a prompt whose answer joins the last edit as one step to undo.
    pub(super) fn ask_more(&mut self, ask: Ask) {
        let name = |state: usize| self.model.states[state].name.as_str();
        let first_text = match (ask, ask.item()) {
            (Ask::Ends(Arrow { from, to }), _) => {
                format!("{} {}", text::spell(name(from)), text::spell(name(to)))
            }
            (Ask::Target(_), _) | (_, None) => String::new(),
            (Ask::Blocked(component), _) => {
                let blocked = &self.model.components[component].blocked;
                text::write_label(blocked.iter().map(|&event| &*self.model.events[event].name))
            }
            (_, Some(Item::Component(component))) => self.model.components[component].name.clone(),
            (_, Some(Item::State(state))) => match self.notation() {
                Some(notation) => text::write_label(notation.listed(name(state)).0.into_iter()),
                None => name(state).into(),
            },
            (_, Some(Item::Arrow(arrow))) => text::write_label(
                arrow
                    .transitions(&self.model)
                    .map(|(_, it)| self.model.events[it.event].name.as_str()),
            ),
        };
        if let Some(item) = ask.item() {
            let place = self.scene.anchor(item);
            let is_in_sight = self.camera.sight().contains(place.center());
            if is_in_sight { self.camera.hold_still() } else { self.camera.show(place) }
        }
        self.prompts_opened += 1;
        // If the arrow already had events, only the new one is selected for overtyping.
        let earlier = first_text.rfind(' ').filter(|_| matches!(ask, Ask::NewEvent { .. }));
        let kept = earlier.map_or(0, |end| first_text[..=end].encode_utf16().count() as u32);
        let first_text = first_text.into();
        self.prompt =
            Some(Prompt { ask, input: NodeRef::default(), first_text, kept, error: None });
    }

    pub(super) fn finish_prompt(&mut self, how: Finish) {
        let Some(prompt) = self.prompt.take() else { return };
        let typed = prompt.input.cast::<HtmlInputElement>().map(|input| input.value());
        let typed =
            typed.filter(|typed| how != Finish::Cancel && *typed != prompt.first_text.as_str());
        match typed.map_or(Ok(()), |typed| self.answer(prompt.ask, typed.trim())) {
            Err(error) if how == Finish::Leave => self.actions.notify(Notice::info(error)),
            Err(error) => self.prompt = Some(Prompt { error: Some(error.into()), ..prompt }),
            Ok(()) if self.prompt.is_some() => {}
            Ok(()) => self.go_on(prompt.ask, how),
        }
    }

    fn go_on(&mut self, ask: Ask, how: Finish) {
        self.actions.end_group();
        self.keeps_focus |= how != Finish::Leave;
        let next = match (ask, how) {
            (Ask::NewEvent { arrow, is_head_new: true, .. }, Finish::Next(1)) => {
                Some(Item::State(arrow.to))
            }
            // In a notation a new state is empty, so what it holds is asked next.
            (Ask::NewEvent { arrow, is_head_new: true, .. }, Finish::Accept)
                if self.notation().is_some() =>
            {
                self.cursor.is_shown = false;
                Some(Item::State(arrow.to))
            }
            (Ask::NewEvent { .. } | Ask::Name(_), Finish::Next(by)) => {
                self.scene.neighbour(ask.item(), by)
            }
            (Ask::NewEvent { arrow, is_chain: true, .. }, Finish::Accept | Finish::Cancel) => {
                return self.go_to(Item::State(arrow.to));
            }
            _ => None,
        };
        if let Some(next) = next {
            self.actions.select(next.selection());
            self.ask(Ask::Name(next));
        }
    }

    fn answer(&mut self, ask: Ask, typed: &str) -> Result<(), String> {
        match ask {
            Ask::Name(Item::State(state)) => {
                let name = match self.notation() {
                    Some(notation) => name_with(&self.model, state, &notation.read_members(typed)?),
                    None => typed.into(),
                };
                self.try_edit(Edit::RenameState { state, name })
            }
            Ask::Name(Item::Arrow(arrow)) | Ask::NewEvent { arrow, .. } => {
                let events = match self.notation() {
                    Some(notation) => notation.read_events(typed)?,
                    None => text::read_label(typed, &self.model).map_err(unreadable)?,
                };
                self.try_edit(Edit::Relabel { arrow, events })
            }
            Ask::Name(Item::Component(component)) => {
                self.try_edit(Edit::RenameAutomaton { component, name: typed.into() })
            }
            Ask::Blocked(component) => {
                let events = text::read_label(typed, &self.model).map_err(unreadable)?;
                self.try_edit(Edit::SetBlocked { component, events })
            }
            Ask::Target(from) => self.link_to(from, typed),
            Ask::Ends(arrow) => match self.states_named(typed)?[..] {
                [from, to] => self.try_edit(Edit::Reconnect { arrow, to: Arrow { from, to } }),
                _ => Err("Name two states: where the arrow starts, and where it ends.".into()),
            },
            Ask::Find => {
                let item = match self.states_named(typed)?[..] {
                    [state] => Item::State(state),
                    [from, to] if self.scene.edge(Arrow { from, to }).is_some() => {
                        Item::Arrow(Arrow { from, to })
                    }
                    _ => return Err("Name one state, or the two ends of an arrow.".into()),
                };
                self.go_to(item);
                Ok(())
            }
        }
    }

    fn try_edit(&mut self, edit: Edit) -> Result<(), String> {
        let made = self.actions.change(|history| history.apply_in_group(edit, NAMING));
        self.show_document();
        made.map_err(|refusal| refusal.to_string())
    }

    fn link_to(&mut self, from: usize, name: &str) -> Result<(), String> {
        if name.is_empty() {
            return Err("Name a state.".into());
        }
        let own = self.model.states[from].component;
        let known =
            self.state_named(name).filter(|&state| self.model.states[state].component == own);
        let place = self.scene.free_place(self.scene.outline(from).center);
        self.add_arrow(End::State(from), known.map_or(End::New(place), End::State), true);
        match self.selection().only_arrow().filter(|_| known.is_none()) {
            Some(arrow) => self.try_edit(Edit::RenameState { state: arrow.to, name: name.into() }),
            None => Ok(()),
        }
    }

    /// By its name as it is typed, or as it is shown, or as `automaton:state`. Of several with one
    /// name, that in the automaton of the selection is meant.
    fn state_named(&self, name: &str) -> Option<usize> {
        let own = self.selection().component_in(&self.model);
        let rank = |state: &State| {
            let owner = self.model.components.get(state.component);
            let in_full = owner.and_then(|it| name.strip_prefix(&it.name)?.strip_prefix(':'));
            let fits =
                [state.name == name, pretty(&state.name) == name, in_full == Some(&state.name)];
            Some((own != Some(state.component), fits.iter().position(|&fits| fits)?))
        };
        let ranked = self.model.states.iter().enumerate();
        ranked.filter_map(|(index, state)| Some((rank(state)?, index))).min().map(|best| best.1)
    }

    fn states_named(&self, typed: &str) -> Result<Vec<usize>, String> {
        if let Some(state) = self.state_named(typed) {
            return Ok(vec![state]);
        }
        let state =
            |name: String| self.state_named(&name).ok_or(format!("No state is named “{name}”."));
        text::read_names(typed).map_err(unreadable)?.into_iter().map(state).collect()
    }

    pub(super) fn prompt_field(&self, prompt: &Prompt, on_finish: Callback<Finish>) -> Html {
        let anchor = prompt.ask.item().map(|item| self.camera.to_screen(self.scene.anchor(item)));
        let at = anchor.map_or(Point::new(self.camera.size.x / 2.0, 40.0), Rect::center);
        let (label, hint) = match (prompt.ask, self.notation().map(|it| it.prompt())) {
            (Ask::Name(Item::State(_)), Some((label, hint))) => (label, Some(hint)),
            (ask, _) => ask.words(),
        };
        html! {
            <Field
                key={self.prompts_opened}
                input={prompt.input.clone()}
                first_text={prompt.first_text.clone()}
                kept={prompt.kept}
                error={prompt.error.clone()}
                is_low={at.y > self.camera.size.y * 0.7}
                {at} {label} {hint} {on_finish}
            />
        }
    }
}

fn unreadable(cause: String) -> String {
    format!("That cannot be read: {cause}.")
}
