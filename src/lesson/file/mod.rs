//! Lesson files, answer files and the links of lessons. What is read today must be read for ever.

mod answers;
mod link;
mod object;
mod read;
mod write;

pub use answers::{read_answers, write_answers};
pub use link::{is_link, pack, unpack};
pub use read::read_lesson;
pub use write::{lesson_id, write_lesson};

/// The newest version of both files, and of the link.
const VERSION: u32 = 1;

pub const MAX_LESSON_BYTES: usize = 4 << 20;
pub(super) const MAX_ANSWER_BYTES: usize = 1 << 20;
pub const MOST_STEPS: usize = 100;
/// In characters, for each text of a lesson.
pub const LONGEST_TEXT: usize = 10_000;
/// States and transitions, in the models of all steps together.
const MOST_ITEMS: usize = 200_000;

/// Whether JSON that is no model is meant as a lesson. The first lessons had no version.
pub fn is_lesson(json: &str) -> bool {
    has_key(json, "\"alibi_lesson\"") || (has_key(json, "\"steps\"") && !is_answers(json))
}

pub fn is_answers(json: &str) -> bool {
    has_key(json, "\"alibi_answers\"")
}

/// A test without a parser, which the page itself can afford. Quotes inside a text are escaped.
fn has_key(json: &str, key: &str) -> bool {
    json.match_indices(key).any(|(at, _)| {
        !json[..at].ends_with('\\') && json[at + key.len()..].trim_start().starts_with(':')
    })
}

fn check_size(text: &[u8], most: usize) -> Result<(), String> {
    if text.len() > most {
        return Err(format!("the file is larger than the limit of {} MiB", most >> 20));
    }
    Ok(())
}

fn json_text(text: &str) -> String {
    serde_json::to_string(text).unwrap_or_default()
}
