//! The edits that a user can make, whatever the input device.

use std::rc::Rc;

use super::{Arrow, Document, End, Refusal, Selection, View, change, subautomaton, system};
use crate::draw::Separation;
use crate::model::{EventFlag, Model, Point, Role, StateFlag};
use crate::query::Constraints;
use crate::solve::{Demands, Goal};

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// Replaces the document by a file, an example, a link or an empty one.
    Open(Document),
    SetGoal(Goal),
    SetDemands(Demands),
    SetConstraints(Constraints),
    /// Leaves no step to undo, since it changes no work.
    SetView(View),
    SetName(String),
    /// Adds a state with an unused name, to the nearest automaton.
    AddState(Point),
    /// Adds a transition with an unused event.
    AddArrow {
        from: End,
        to: End,
    },
    RenameState {
        state: usize,
        name: String,
    },
    /// Gives an arrow exactly these events, making those that are new.
    Relabel {
        arrow: Arrow,
        events: Vec<String>,
    },
    Reconnect {
        arrow: Arrow,
        to: Arrow,
    },
    Move(Vec<(usize, Point)>),
    Bend {
        arrow: Arrow,
        bend: Option<f64>,
    },
    /// Takes positions and bends from a laid-out copy of the plant.
    Arrange(Rc<Model>),
    SetFlag {
        states: Vec<usize>,
        flag: StateFlag,
        on: bool,
    },
    Delete(Selection),
    /// Adds a copy of a [`subautomaton`], shifted, to the automaton of the selection or else to the
    /// nearest. A system's automata are added as such.
    Paste {
        subautomaton: Rc<Model>,
        shift: Point,
    },
    RenameEvent {
        event: usize,
        name: String,
    },
    SetEventFlag {
        events: Vec<usize>,
        flag: EventFlag,
        on: bool,
    },
    /// Removes an event with its transitions.
    DeleteEvent(usize),
    /// Replaces the plant and its demands, and keeps the goal.
    Rewrite(Rc<Model>),
    /// Adds an automaton with one state. A lone plant becomes a system.
    AddAutomaton(Role),
    DuplicateAutomaton(usize),
    RenameAutomaton {
        component: usize,
        name: String,
    },
    SetRole {
        component: usize,
        role: Role,
    },
    /// Gives an automaton exactly these blocked events, making those that are new.
    SetBlocked {
        component: usize,
        events: Vec<String>,
    },
    /// Clears the forbidden states, and makes monitors of the specifications.
    AllowEverything,
}

/// The one value that an edit sets. An edit that restores the value which the previous one set
/// cancels that step, instead of adding another.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Setting {
    Goal,
    Demands,
    Name,
    StateName(usize),
    Label(Arrow),
    Places(Vec<usize>),
    Bend(Arrow),
    StateFlag(Vec<usize>, StateFlag),
    AutomatonName(usize),
    Role(usize),
    EventName(usize),
    EventFlag(Vec<usize>, EventFlag),
}

impl Edit {
    pub(super) fn setting(&self) -> Option<Setting> {
        Some(match self {
            Self::SetGoal(_) => Setting::Goal,
            Self::SetDemands(_) => Setting::Demands,
            Self::SetName(_) => Setting::Name,
            Self::RenameState { state, .. } => Setting::StateName(*state),
            Self::Relabel { arrow, .. } => Setting::Label(*arrow),
            Self::Move(moves) => Setting::Places(moves.iter().map(|&(state, _)| state).collect()),
            Self::Bend { arrow, .. } => Setting::Bend(*arrow),
            Self::SetFlag { states, flag, .. } => Setting::StateFlag(states.clone(), *flag),
            Self::RenameEvent { event, .. } => Setting::EventName(*event),
            Self::SetEventFlag { events, flag, .. } => Setting::EventFlag(events.clone(), *flag),
            Self::RenameAutomaton { component, .. } => Setting::AutomatonName(*component),
            Self::SetRole { component, .. } => Setting::Role(*component),
            _ => return None,
        })
    }

    /// Makes the edit, and selects what it made. After a refusal both arguments are to be dropped.
    pub(super) fn apply(
        self,
        document: &mut Document,
        selection: &mut Selection,
    ) -> Result<(), Refusal> {
        match self {
            Self::Open(opened) => {
                (*document, *selection) = (opened, Selection::default());
                if !document.model.components.is_empty() {
                    system::settle(Rc::make_mut(&mut document.model), Separation::Rows);
                }
            }
            Self::SetConstraints(constraints) => document.constraints = constraints,
            Self::SetView(view) => document.view = view,
            Self::RenameEvent { event, name } => {
                let model = Rc::make_mut(&mut document.model);
                let old = change::rename_event(model, event, &name)?;
                system::settle(model, Separation::Around(0));
                document.constraints.rename_event(&old, &name);
            }
            edit => {
                let model = Rc::make_mut(&mut document.model);
                let is_copy = matches!(edit, Self::DuplicateAutomaton(_));
                let before = selection.component_in(model);
                if let Some(made) = edit.change(model, before)? {
                    *selection = made;
                }
                // What the user is working on stays put.
                let fixed = if is_copy { before } else { selection.component_in(model) };
                system::settle(model, Separation::Around(fixed.unwrap_or(0)));
            }
        }
        debug_assert!(document.model.is_well_formed());
        selection.confine_to(&document.model);
        Ok(())
    }

    /// The edits that touch the model alone. `selected` is the automaton of the selection. Returns
    /// the selection, if that is to change.
    fn change(
        self,
        model: &mut Model,
        selected: Option<usize>,
    ) -> Result<Option<Selection>, Refusal> {
        match self {
            Self::Open(_)
            | Self::SetConstraints(_)
            | Self::SetView(_)
            | Self::RenameEvent { .. } => {}
            Self::SetGoal(goal) => {
                if model.goal.clone().unwrap_or_default() != goal {
                    model.goal = Some(goal).filter(|goal| *goal != Goal::default());
                }
            }
            Self::SetDemands(demands) => model.require = demands,
            Self::SetName(name) => model.name = name,
            Self::AddState(at) => {
                let component = system::component_at(model, at);
                return Ok(Some(Selection::of_states([change::add_state(model, at, component)])));
            }
            Self::AddArrow { from, to } => {
                let component = match (from, to) {
                    (End::State(state), _) | (_, End::State(state)) => {
                        model.states.get(state).ok_or(Refusal::Gone)?.component
                    }
                    (End::New(at), _) => system::component_at(model, at),
                };
                return Ok(Some(Selection::of_arrow(change::add_arrow(
                    model, from, to, component,
                )?)));
            }
            Self::RenameState { state, name } => change::rename_state(model, state, name)?,
            Self::Relabel { arrow, events } => change::relabel(model, arrow, &events)?,
            Self::Reconnect { arrow, to } => {
                change::reconnect(model, arrow, to)?;
                return Ok(Some(Selection::of_arrow(to)));
            }
            Self::Move(moves) => {
                for (state, to) in moves {
                    model.states.get_mut(state).ok_or(Refusal::Gone)?.position = Some(to);
                }
            }
            Self::Bend { arrow, bend } => change::bend(model, arrow, bend),
            Self::Arrange(arranged) => change::arrange(model, &arranged)?,
            Self::SetFlag { states, flag, on } => {
                for state in states {
                    flag.set(model.states.get_mut(state).ok_or(Refusal::Gone)?, on);
                }
            }
            Self::Delete(deleted) => {
                match deleted.component {
                    Some(component) => system::remove(model, &|other| other == component),
                    None => change::delete(model, &deleted),
                }
                return Ok(Some(Selection::default()));
            }
            Self::Paste { subautomaton, shift } => {
                return Ok(Some(subautomaton::paste(model, &subautomaton, shift, selected)));
            }
            Self::SetEventFlag { events, flag, on } => {
                for event in events {
                    flag.set(model.events.get_mut(event).ok_or(Refusal::Gone)?, on);
                }
            }
            Self::DeleteEvent(event) => change::remove_events(model, |other| other == event),
            Self::Rewrite(plant) => {
                *model = Model { goal: model.goal.take(), ..Rc::unwrap_or_clone(plant) };
                return Ok(Some(Selection::default()));
            }
            Self::AddAutomaton(role) => {
                return Ok(Some(Selection::of_component(system::add(model, role))));
            }
            Self::DuplicateAutomaton(component) => {
                return Ok(Some(Selection::of_component(system::duplicate(model, component)?)));
            }
            Self::RenameAutomaton { component, name } => system::rename(model, component, name)?,
            Self::SetRole { component, role } => {
                model.components.get_mut(component).ok_or(Refusal::Gone)?.role = role.in_system();
            }
            Self::SetBlocked { component, events } => {
                system::set_blocked(model, component, &events)?
            }
            Self::AllowEverything => system::allow_everything(model),
        }
        Ok(None)
    }
}
