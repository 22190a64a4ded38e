//! A file as people really save it gives the same automata as a clean one.

use super::{FILES, assert_warnings, file, import};
use crate::format::read;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}

#[test]
fn marks_encodings_and_line_ends_change_nothing() {
    for (name, text) in FILES {
        let marked = format!("\u{FEFF}{text}");
        let variants = [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            marked.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
            latin1(text),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            format!("\n{}", text.replace('\n', " \n\n")).into_bytes(),
            text.replace('\t', "  ").into_bytes(),
            text.trim_end().into(),
        ];
        for (index, bytes) in variants.iter().enumerate() {
            let automata = read(bytes, "plant").map(|import| import.automata);
            assert_eq!(automata, Ok(import(text).automata), "{name}, variant {index}");
        }
    }
}

#[test]
fn a_guessed_encoding_is_named_and_a_declared_one_is_obeyed() {
    let guessed = read(&latin1(file("rooms.fsm")), "plant").unwrap();
    assert_warnings(&guessed.warnings, &["line 5 is not UTF-8"]);

    let declaring = |label| file("rooms-supremica.xml").replace("UTF-8", label);
    let cyrillic = read(&latin1(&declaring("windows-1251")), "plant").unwrap();
    assert_eq!(cyrillic.automata[0].model.states[2].name, "cafй");
    assert_warnings(&cyrillic.warnings, &[]);

    let resaved = import(&declaring("ISO-8859-1"));
    assert_eq!(resaved.automata[0].model.states[2].name, "café");
    assert_warnings(&resaved.warnings, &["declares the encoding iso-8859-1"]);

    let unknown = read(&latin1(&declaring("runes")), "plant").unwrap_err();
    assert!(unknown.cause.contains("\"runes\""), "{unknown}");
}

#[test]
fn a_name_is_the_same_in_both_encodings_of_a_mixed_file() {
    let (head, tail) = file("rooms.fsm").split_at(file("rooms.fsm").find("leave").unwrap());
    let mixed = read(&[head.as_bytes(), &latin1(tail)].concat(), "plant").unwrap();
    assert_eq!(mixed.automata, import(file("rooms.fsm")).automata);
    assert_warnings(&mixed.warnings, &["line 10 is not UTF-8"]);
}

#[test]
fn accents_written_in_two_ways_are_pointed_out() {
    let separate = |count| file("rooms.fsm").replacen('é', "e\u{301}", count);
    assert_warnings(&import(&separate(2)).warnings, &[]);
    let error = read(separate(1).as_bytes(), "plant").unwrap_err();
    assert!(error.cause.contains("line 5 has an accent as a character of its own"), "{error}");
}
