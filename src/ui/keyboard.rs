//! Which key was pressed, on any layout and under any input method.

use yew::prelude::*;

/// The `keyCode` of a key that an input method has taken.
const COMPOSING: u32 = 229;

/// The keys of a US keyboard that are neither letters nor digits, without and with Shift.
const SYMBOLS: [(&str, [&str; 2]); 6] = [
    ("Comma", [",", "<"]),
    ("Period", [".", ">"]),
    ("Semicolon", [";", ":"]),
    ("Slash", ["/", "?"]),
    ("Minus", ["-", "_"]),
    ("Equal", ["=", "+"]),
];

/// Safari ends a composition before it reports the key that ended it, so only `keyCode` tells.
pub fn is_composing(event: &KeyboardEvent) -> bool {
    event.is_composing() || event.key_code() == COMPOSING
}

/// As `event.key()`, but `Process` for a key that an input method has taken, and in Latin letters.
pub fn key(event: &KeyboardEvent) -> String {
    if is_composing(event) {
        return "Process".into();
    }
    let (key, code, shift) = (event.key(), event.code(), event.shift_key());
    let is_command = event.ctrl_key() || event.meta_key();
    let goes_by_place = match (event.alt_key(), event.ctrl_key()) {
        _ if event.get_modifier_state("AltGraph") && !event.alt_key() => false,
        // A Mac makes symbols of letters typed with Alt, and AZERTY has no digits without Shift.
        (true, false) => !(key.len() == 1 && key.chars().all(|it| it.is_ascii_alphanumeric())),
        // This is how Windows reports AltGr.
        (true, true) => false,
        // Arabic and Thai have punctuation on shifted letters. So has Dvorak, but not their codes.
        _ if is_command && shift && !key.chars().any(char::is_alphabetic) => code
            .strip_prefix("Key")
            .is_some_and(|it| it.chars().map(u32::from).eq([event.key_code()])),
        _ => is_other_script(&key),
    };
    goes_by_place.then(|| on_us_keyboard(&code, shift)).flatten().unwrap_or(key)
}

/// Latin layouts keep their own letters, accented ones too, wherever they have put them.
fn is_other_script(key: &str) -> bool {
    let is_latin_or_symbol =
        |it| matches!(it, ..'\u{370}' | '\u{1e00}'..'\u{1f00}' | '\u{2000}'..'\u{2c00}');
    !key.chars().all(is_latin_or_symbol)
}

fn on_us_keyboard(code: &str, shift: bool) -> Option<String> {
    match (code.strip_prefix("Key"), code.strip_prefix("Digit")) {
        (Some(letter), _) => Some(if shift { letter.into() } else { letter.to_lowercase() }),
        (_, Some(digit)) => (!shift).then(|| digit.into()),
        _ => SYMBOLS.iter().find(|it| it.0 == code).map(|it| it.1[usize::from(shift)].into()),
    }
}

/// For a field's `onkeydown`. It stands in for a form, which a sandboxed frame would not submit.
pub fn on_enter(submit: &Callback<()>) -> Callback<KeyboardEvent> {
    let submit = submit.clone();
    Callback::from(move |event| {
        if key(&event) == "Enter" {
            submit.emit(());
        }
    })
}

#[cfg(test)]
mod tests {
    use super::is_other_script;

    #[test]
    fn only_other_scripts_go_by_their_place() {
        assert!(["я", "ζ", "ז", "لا", "ผ", "ं", "ㅋ", "۰"].into_iter().all(is_other_script));
        assert!(!["z", ";", "é", "ß", "ı", "ạ", "€", "Enter"].into_iter().any(is_other_script));
    }
}
