//! What the browser keeps of a lecturer's work. Both entries hold lesson files, which carry their
//! own version.

use crate::document::recent::Storage;
use crate::ui::workspace::Browser;

const DRAFT_KEY: &str = "alibi.lesson-draft";
/// The lessons that were sent, the newest first, between NULs, which no JSON holds.
const SENT_KEY: &str = "alibi.lessons-sent";
/// They must leave room for the plants, so older ones are dropped beyond this.
const SENT_BYTES: usize = 400_000;

pub fn draft() -> Option<String> {
    Browser::new().get(DRAFT_KEY)
}

/// Says whether the browser had room.
pub fn keep_draft(file: Option<&str>) -> bool {
    let browser = Browser::new();
    if file.is_none() {
        browser.remove(DRAFT_KEY);
    }
    file.is_none_or(|file| browser.set(DRAFT_KEY, file).is_ok())
}

pub fn sent() -> Vec<String> {
    Browser::new()
        .get(SENT_KEY)
        .unwrap_or_default()
        .split_terminator('\0')
        .map(String::from)
        .collect()
}

/// Answers name the lesson as it was sent, which the draft may no longer be.
pub fn keep_sent(file: &str) {
    let mut all = String::new();
    for text in [file].into_iter().chain(sent().iter().map(String::as_str).filter(|it| *it != file))
    {
        if all.len() + text.len() < SENT_BYTES {
            all.extend([text, "\0"]);
        }
    }
    // Grading asks for the file or the link of a lesson that it does not find here.
    Browser::new().set(SENT_KEY, &all).ok();
}
