//! Turns the library's lower-case messages into the page's sentences.

pub fn capitalised(mut text: String) -> String {
    text.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    text
}

pub fn sentence(message: &str) -> String {
    capitalised(format!("{message}{}", if message.ends_with('?') { "" } else { "." }))
}
