//! Turns the library's lower-case messages into the page's sentences.

pub fn sentence(message: &str) -> String {
    let mut text = format!("{message}{}", if message.ends_with('?') { "" } else { "." });
    text.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    text
}
