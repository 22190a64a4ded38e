//! The student's side of lessons: the list, the player, its tasks, and practice.
//!
//! Lessons are read and graded by [`crate::lesson`], in the background worker.

mod address;
mod automaton;
mod bts;
mod classroom;
mod course;
mod drawing;
mod exercise;
mod hand_in;
mod inputs;
mod list;
mod opening;
mod panel;
mod playing;
mod practice;
mod progress;
mod stage;
mod text;
mod work;

pub use address::lesson_links;
pub use classroom::{Classroom, ClassroomProvider, use_classroom};
pub use list::LessonsDialog;
pub use panel::LessonPanel;
pub use playing::Beside;
pub use stage::{AnswerPane, HiddenVerdict};
pub use text::with_names;
