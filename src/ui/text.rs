//! Small changes to text, for the page.

/// Turns one of the library's lower-case messages into a sentence.
pub fn sentence(message: &str) -> String {
    let mut text = format!("{message}{}", if message.ends_with('?') { "" } else { "." });
    text.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    text
}

/// A title, as any file system takes it in a name.
pub fn file_stem(title: &str, fallback: &str) -> String {
    let words = title.split(|c: char| !c.is_alphanumeric() && c != '_');
    let stem = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    if stem.is_empty() { fallback.into() } else { stem.chars().take(60).collect() }
}
