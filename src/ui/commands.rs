//! The one list of commands. Buttons, keys and the `?` sheet all read it.

use web_sys::KeyboardEvent;

use super::widgets::Icon;
use crate::document::History;
use crate::model::{EventFlag, StateFlag};

/// A heading of the `?` sheet. It also says where a key works.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Group {
    /// Anywhere on the page.
    Page,
    /// In the drawing.
    Draw,
    /// In the drawing, on what is selected.
    Selection,
    /// In the drawing, without changing the plant.
    Camera,
}

/// What a command needs before it can run.
#[derive(Clone, Copy)]
enum Needs {
    Nothing,
    Past,
    Future,
    Plant,
    Selection,
    States,
    Arrows,
    OneItem,
    OneState,
    OneArrow,
    Automaton,
}

#[derive(Clone, Copy)]
pub struct Entry {
    pub command: Command,
    pub group: Group,
    pub label: &'static str,
    /// `Mod` is Ctrl, or ⌘ on a Mac.
    pub keys: &'static [&'static str],
    pub icon: Option<Icon>,
    needs: Needs,
}

macro_rules! commands {
    ($($group:ident { $($name:ident $label:literal $keys:tt $needs:ident $($icon:ident)?;)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Command {
            /// Toggles a flag of the selected states. The table of flags gives its label and key.
            StateFlag(StateFlag),
            /// The same for the events of the selected arrows.
            EventFlag(EventFlag),
            $($($name,)*)*
        }

        const LISTED: &[Entry] = &[$($(Entry {
            command: Command::$name,
            group: Group::$group,
            label: $label,
            keys: &$keys,
            icon: commands!(@icon $($icon)?),
            needs: Needs::$needs,
        },)*)*];
    };
    (@icon) => { None };
    (@icon $icon:ident) => { Some(Icon::$icon) };
}

commands! {
    Page {
        Examples "Examples" [] Nothing;
        Lessons "Lessons" [] Nothing;
        New "New" [] Nothing;
        Open "Open" ["Mod+O"] Nothing;
        Recent "Recent" [] Nothing;
        Save "Save" ["Mod+S"] Nothing;
        Export "Export" ["Mod+E"] Nothing;
        Share "Share" [] Nothing;
        Undo "Undo" ["Mod+Z"] Past Undo;
        Redo "Redo" ["Mod+Shift+Z", "Mod+Y"] Future Redo;
        FillPlant "Fill the screen with the plant" ["Alt+1"] Nothing Fill;
        FillViews "Fill the screen with the view" ["Alt+2"] Nothing Fill;
        Present "Presentation mode" ["Alt+P"] Nothing Screen;
        Theme "Light or dark" [] Nothing Moon;
        Help "Help" ["?", "Mod+/"] Nothing Question;
    }
    Draw {
        AddState "Add a state" ["N"] Nothing NewState;
        AddPlant "Add a plant automaton" [] Plant;
        AddSpecification "Add a specification" [] Plant;
        AddMonitor "Add a monitor" [] Plant;
        AddFile "Add from a file…" [] Nothing;
        Tidy "Tidy" ["T"] Plant;
        Text "Text" ["E"] Nothing;
        Paste "Paste" ["Mod+V"] Nothing;
        SelectAll "Select all" ["Mod+A"] Plant;
        SelectBox "Select with a box" ["B"] Plant;
        Find "Select by name" [";", "/"] Plant;
        SelectNext "Select the next item" ["."] Plant;
        SelectPrevious "Select the previous item" [","] Plant;
        Deselect "Select nothing" ["Escape"] Nothing;
    }
    Selection {
        Rename "Rename" ["Enter", "F2"] OneItem Pencil;
        Link "Arrow to…" ["A"] OneState;
        Reconnect "Reconnect…" ["R"] OneArrow;
        Unbend "Reset the bend" ["U"] OneArrow;
        Block "Blocked events…" [] Automaton;
        Copy "Copy" ["Mod+C"] Selection;
        Cut "Cut" ["Mod+X"] Selection;
        Duplicate "Duplicate" ["Mod+D"] Selection;
        Delete "Delete" ["Delete", "Backspace"] Selection Bin;
    }
    Camera {
        Fit "Fit" ["F", "Shift+F"] Nothing;
        ZoomIn "Zoom in" ["+", "="] Nothing Plus;
        ZoomOut "Zoom out" ["-"] Nothing Minus;
        ActualSize "Actual size" ["0", "Mod+0"] Nothing;
    }
}

/// Every command.
pub fn entries() -> impl Iterator<Item = Entry> {
    let flag = |command, label, key, needs| Entry {
        command,
        group: Group::Selection,
        label,
        keys: std::slice::from_ref(key),
        icon: None,
        needs,
    };
    let states = StateFlag::ALL
        .map(|it| flag(Command::StateFlag(it), it.info().title, &it.info().key, Needs::States));
    let events = EventFlag::ALL
        .map(|it| flag(Command::EventFlag(it), it.info().title, &it.info().key, Needs::Arrows));
    states.into_iter().chain(events).chain(LISTED.iter().copied())
}

impl Command {
    pub fn entry(self) -> Entry {
        entries().find(|entry| entry.command == self).expect("every command has an entry")
    }

    pub fn is_enabled(self, history: &History) -> bool {
        let selection = history.selection();
        match self.entry().needs {
            Needs::Nothing => true,
            Needs::Past => history.can_undo(),
            Needs::Future => history.can_redo(),
            Needs::Plant => !history.document().model.states.is_empty(),
            Needs::Selection => !selection.is_empty(),
            Needs::States => !selection.states.is_empty(),
            Needs::Arrows => !selection.arrows.is_empty(),
            Needs::OneItem => selection.len() == 1,
            Needs::OneState => selection.only_state().is_some(),
            Needs::OneArrow => selection.only_arrow().is_some(),
            Needs::Automaton => selection.component.is_some(),
        }
    }

    pub fn for_key(event: &KeyboardEvent) -> Option<Self> {
        let (key, alt) = (super::keyboard::key(event), event.alt_key() && !event.ctrl_key());
        let modified = (event.ctrl_key() && !event.alt_key()) || event.meta_key();
        Self::for_chord(&chord(&key, modified, alt, event.shift_key()))
    }

    fn for_chord(chord: &str) -> Option<Self> {
        entries().find(|entry| entry.keys.contains(&chord)).map(|entry| entry.command)
    }
}

/// Spells a key press as the list does. Shift is left out where it only serves to type a symbol.
fn chord(key: &str, modified: bool, alt: bool, shift: bool) -> String {
    let is_symbol = !key.chars().any(char::is_alphabetic);
    let held = [(modified, "Mod+"), (alt, "Alt+"), (shift && !is_symbol, "Shift+")];
    let key = if key.len() == 1 { key.to_uppercase() } else { key.to_owned() };
    held.iter().filter(|(is_held, _)| *is_held).map(|(_, name)| *name).chain([&*key]).collect()
}

/// A key as this computer's keyboard has it.
pub fn key_name(key: &str) -> String {
    let is_mac = super::dom::window().navigator().user_agent().is_ok_and(|ua| ua.contains("Mac"));
    key.replace("Mod+", if is_mac { "⌘" } else { "Ctrl+" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_key_runs_its_own_command() {
        for entry in entries() {
            for key in entry.keys {
                assert_eq!(Command::for_chord(key), Some(entry.command), "{key}");
            }
        }
        assert_eq!(Command::for_chord(&chord("z", true, false, true)), Some(Command::Redo));
        assert_eq!(Command::for_chord(&chord("?", false, false, true)), Some(Command::Help));
    }
}
