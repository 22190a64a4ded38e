//! What a pointer is on.

use super::scene::Item;
use crate::document::Arrow;
use crate::model::Point;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hit {
    Nothing,
    State(usize),
    /// A state's rim or handle, from which arrows are drawn.
    Rim(usize),
    /// An arrow, and which of its events if it was hit on one.
    Arrow(Arrow, Option<usize>),
    Tail(Arrow),
    Head(Arrow),
    /// The band with an automaton's name.
    Title(usize),
}

impl Hit {
    pub fn item(self) -> Option<Item> {
        match self {
            Self::Nothing => None,
            Self::Title(component) => Some(Item::Component(component)),
            Self::State(state) | Self::Rim(state) => Some(Item::State(state)),
            Self::Arrow(arrow, _) | Self::Tail(arrow) | Self::Head(arrow) => {
                Some(Item::Arrow(arrow))
            }
        }
    }
}

/// A pointer that is down and has not yet moved.
#[derive(Clone, Copy)]
pub struct Press {
    pub hit: Hit,
    /// On screen.
    pub at: Point,
    pub is_touch: bool,
    /// Shift is down, or the finger has been held still.
    pub is_shifted: bool,
    pub is_alt: bool,
    /// The transition whose cross it is on.
    pub cross: Option<usize>,
}
