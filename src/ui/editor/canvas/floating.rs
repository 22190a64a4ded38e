//! The buttons that float beside the selection.

use yew::prelude::*;

use super::Canvas;
use super::commands::is_set;
use crate::document::Selection;
use crate::draw::{Phrase, Rect, phrase};
use crate::model::{EventFlag, Point, StateFlag, Transition};
use crate::ui::command_button::CommandButton;
use crate::ui::commands::Command::{
    self, Block, Copy, Cut, Delete, Duplicate, Link, Reconnect, Rename, Unbend,
};
use crate::ui::widgets::{Icon, Menu};

const MORE: [Command; 7] = [Link, Reconnect, Unbend, Block, Copy, Cut, Duplicate];
/// The most room that the bar takes with two flags, at the usual text size.
const SIZE: Point = Point::new(264.0, 36.0);
/// The same for a drawing in a notation, which has fewer buttons.
const SHORT_SIZE: Point = Point::new(130.0, 36.0);
/// What each further flag adds to its width.
const FLAG_WIDTH: f64 = 88.0;

fn bar_size(flags: usize) -> Point {
    SIZE + Point::new(FLAG_WIDTH * flags.saturating_sub(2) as f64, 0.0)
}

impl Canvas {
    /// A flag that the plant uses has a button of its own if there is room, or else is in the menu.
    fn flags_on_bar(&self, selection: &Selection) -> Vec<Command> {
        if self.notation().is_some() {
            return vec![Command::StateFlag(StateFlag::Initial)];
        }
        if selection.states.is_empty() {
            return EventFlag::ALL.map(Command::EventFlag).to_vec();
        }
        let mut flags: Vec<_> = StateFlag::offered(&self.model).collect();
        if bar_size(flags.len()).x * self.camera.text_scale > self.camera.size.x {
            flags.retain(|flag| flag.info().is_usual);
        }
        flags.into_iter().map(Command::StateFlag).collect()
    }

    pub(super) fn floating_buttons(&self, selection: &Selection) -> Option<Html> {
        let around = self.camera.to_screen(self.scene.bounds(selection)?);
        if !around.intersects(Rect::spanning(Point::default(), self.camera.size)) {
            return None;
        }
        let flags = self.flags_on_bar(selection);
        let size = if self.notation().is_some() {
            SHORT_SIZE
        } else if selection.component.is_some() {
            bar_size(3)
        } else {
            bar_size(flags.len())
        };
        let at = self.clearest_place(around, size);
        let buttons = match self.prompt_buttons(selection) {
            Some(buttons) => buttons,
            None if self.is_locked() => self.win_back_buttons(selection),
            None => self.edit_buttons(selection, &flags),
        };
        let style = format!("left:{:.0}px;top:{:.0}px", at.x, at.y);
        Some(html! {
            <div class="floating" role="group" aria-label="Selection" {style}>
                <div>{ buttons }</div>
            </div>
        })
    }

    /// The nearest place above or below `around` where the bar hides the least.
    fn clearest_place(&self, around: Rect, size: Point) -> Point {
        let (half, room) = (size * (self.camera.text_scale / 2.0), self.camera.size);
        let aside = half.x - 20.0;
        let offsets = [14.0, 50.0, 90.0]
            .into_iter()
            .flat_map(|gap| [0.0, aside, -aside].map(|x| (x, gap + half.y)));
        let places = offsets.flat_map(|(shift, gap)| {
            [around.min.y - gap, around.max.y + gap].map(|y| {
                let x = around.center().x + shift;
                Point::new(x.min(room.x - half.x).max(half.x), y.min(room.y - half.y).max(half.y))
            })
        });
        let picture = &self.scene.picture;
        let cost = |&place: &Point| {
            let bar = Rect::around(place, half * 2.0);
            let hides = |rect: &Rect| bar.intersects(self.camera.to_screen(*rect));
            let states = picture.nodes.iter().map(|node| node.rect()).filter(hides).count();
            let titles = (0..picture.frames.len()).map(|frame| picture.title(frame));
            let labels =
                picture.edges.iter().map(|it| it.label).chain(titles).filter(hides).count();
            100 * usize::from(bar.intersects(around)) + 3 * states + labels
        };
        places.min_by_key(cost).unwrap_or_default()
    }

    /// While transitions are being picked, a selected arrow offers its events.
    fn prompt_buttons(&self, selection: &Selection) -> Option<Html> {
        let (transition_prompt, arrow) =
            self.transition_prompt.as_ref().zip(selection.only_arrow())?;
        let button = |(index, event): (usize, usize)| {
            let onclick = transition_prompt.on_transition.reform(move |_| index);
            html! { <button class="quiet" {onclick}>{ Phrase::of_event(&self.model.events[event]) }</button> }
        };
        Some(
            arrow
                .transitions(&self.model)
                .map(|(index, it)| (index, it.event))
                .map(button)
                .collect(),
        )
    }

    /// One for each transition of a selected arrow that the supervisor prevents.
    fn win_back_buttons(&self, selection: &Selection) -> Html {
        let transitions =
            selection.only_arrow().into_iter().flat_map(|it| it.transitions(&self.model));
        let button = |(index, transition): (usize, &Transition)| {
            let (actions, event) = (self.actions.clone(), &self.model.events[transition.event]);
            let onclick = move |_| {
                actions.select(Selection::default());
                actions.win_back(index);
            };
            html! { <button class="quiet" {onclick}>{ phrase!("Win back {}", Phrase::of_event(event)) }</button> }
        };
        transitions.filter(|(index, _)| self.actions.is_prevented(*index)).map(button).collect()
    }

    fn edit_buttons(&self, selection: &Selection, flags: &[Command]) -> Html {
        let others = StateFlag::ALL.map(Command::StateFlag).into_iter();
        let more: Vec<_> = others.filter(|flag| !flags.contains(flag)).chain(MORE).collect();
        let buttons = |commands: &[Command], spelled: bool| -> Html {
            (commands.iter().copied())
                .filter(|command| self.actions.read(|history| command.is_enabled(history)))
                .map(|command| {
                    let pressed = is_set(command, &self.model, selection);
                    html! { <CommandButton key={command.entry().label} {command} {pressed} {spelled} /> }
                })
                .collect()
        };
        html! {
            <>
                { self.win_back_buttons(selection) }
                { selection.component.map(|component| self.role_buttons(component)) }
                { buttons(flags, false) }
                { buttons(&[Rename, Delete], false) }
                if self.notation().is_none() {
                    <Menu label="More for the selection" icon={Icon::More}>{ buttons(&more, true) }</Menu>
                }
            </>
        }
    }
}
