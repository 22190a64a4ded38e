//! Work other than solving that is too slow for the page's own thread.

use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub enum Chore {}

#[derive(Serialize, Deserialize)]
pub enum Done {}

impl Chore {
    pub(super) fn run(self) -> Done {
        match self {}
    }
}
