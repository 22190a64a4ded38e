//! A bad file gets one message, with its line and its cause.

use super::file;
use crate::format::{MAX_BYTES, read};

#[track_caller]
pub fn refused(text: &str, line: usize, cause: &str) {
    let error = read(text.as_bytes(), "plant").unwrap_err();
    assert!(error.cause.contains(cause), "{error}");
    assert_eq!(error.line.unwrap_or(0), line, "{error}");
}

#[track_caller]
pub fn refused_with(name: &str, [old, new]: [&str; 2], line: usize, cause: &str) {
    refused(&file(name).replacen(old, new, 1), line, cause);
}

#[test]
fn files_of_no_known_format() {
    refused(" \n", 0, "empty");
    refused("\nhello", 2, "no known format starts with \"hello\"");
    refused("<svg/>", 1, "root element \"svg\"");
    refused("PK\u{3}\u{4}", 0, "zip");
    refused("<Automata/>", 0, "no automaton");
}

#[test]
fn json() {
    let bad = |change, line, cause| refused_with("rooms.json", change, line, cause);
    bad(["\"alibi\": 1", "\"alibi\": 3"], 2, "version 3");
    bad(["\"alibi\": 1,", ""], 1, "lacks \"alibi\"");
    bad(["k-step:2", "soon"], 4, "not a goal");
    bad(["\"enter\"},", "\"enter\"}"], 7, "not valid JSON");
    bad(["\"name\": \"lab\"", "\"name\": \"hall\""], 12, "\"hall\" is declared twice");
    bad(["\"name\": \"lab\"", "\"name\": \"\""], 12, "empty name");
    bad(["\"secret\": true", "\"secret\": \"yes\""], 13, "true or false");
    bad(["\"secret\": true", "\"secret\": true, \"secret\": false"], 13, "given twice");
    bad(["100.5", "1e999"], 13, "must be a number");
    bad(["\"to\": \"hall\"", "\"to\": \"roof\""], 18, "\"roof\" is not declared");
    bad([", \"to\": \"hall\"", ""], 18, "needs \"to\"");
}

#[test]
fn slips_in_json_are_named() {
    for (text, line, cause) in [
        ("{\"alibi\": 1,\n}", 1, "column 12: a trailing comma"),
        ("{\"é\": [1,\n2, ]}", 2, "column 2: a trailing comma"),
        ("{\"alibi\": 1, // one\n}", 1, "column 14: a comment"),
        ("{\"alibi\": 1 /* one */}", 1, "a comment"),
        ("{\"a\": [\n# one\n]}", 2, "a comment"),
        ("// mine\n{\"alibi\": 1}", 1, "a comment"),
        ("/* mine */ {\"alibi\": 1}", 1, "a comment"),
        ("{\"alibi\": 1}\n// end", 2, "a comment"),
        ("```json\n{\"alibi\": 1}\n```", 1, "Markdown fence"),
        ("``` json\n{\"alibi\": 1}\n```", 3, "Markdown fence"),
        ("Here it is:\n\n```\n{\"alibi\": 1}\n```", 3, "Markdown fence"),
        ("{\"alibi\": 1}\n```", 2, "Markdown fence"),
        ("```\ninitial: 0\n```", 1, "Markdown fence"),
        ("{'alibi': 1}", 1, "single quotes"),
        ("{“alibi”: 1}", 1, "column 2: curly quotes"),
        ("{alibi: 1}", 1, "a key without quotes"),
        ("{\"name\": door}", 1, "a word without quotes"),
        ("{\"name\": tap}", 1, "a word without quotes"),
        ("{\"a\": NaN}", 1, "no NaN"),
        ("{\"a\": -Infinity}", 1, "no Infinity"),
        ("{\"a\": True}", 1, "true, false and null"),
        ("{\"a\": 1\n\"b\": 2}", 2, "a comma is missing"),
        ("{\"a\":\u{A0}1}", 1, "no-break"),
        ("{\"a\": [1, ...]}", 1, "an ellipsis"),
        ("{\"a\": \"\\sigma\"}", 1, "a backslash"),
        ("{\"a\": \"b,\n\"c\": 1}", 1, "closing quote"),
        ("{\"a\": 1}}", 1, "more text follows"),
        ("{\"a\": [1,", 1, "the file ends inside"),
    ] {
        refused(text, line, cause);
    }
}

#[test]
fn text_form() {
    refused("initial: 0\n0 a", 2, "a state, an event and a state");
    refused("0 a\ninitial: 0", 1, "a state, an event and a state");
    refused("0 a 1\nsecrets: 1", 2, "not a list");
}

#[test]
fn fsm() {
    let bad = |change, line, cause| refused_with("rooms.fsm", change, line, cause);
    bad(["3", "4"], 1, "announces 4 states, but the file has 3");
    bad(["3", "3 4"], 1, "4 initial states of 3");
    bad(["hall\t1\t2", "hall\t1\t3"], 3, "announces 3 transitions, but has 2");
    bad(["hall\t1\t2", "hall\t1\t1"], 5, "more transitions than it announces");
    bad(["hall\t1", "hall\tyes"], 3, "expected a state");
    bad(["uc\tuo", "uc\tmaybe"], 5, "expected \"event target");
    bad(["uc\tuo", "maybe\tuo"], 5, "expected an event and a target");
    bad(["leave\thall", "leave\troof"], 8, "\"roof\" has no block");
    bad(["lab\t0", "hall\t0"], 7, "declared twice");
    refused("2\nb 0 1\nx a b c o\na b 0 0", 3, "several ways");
}

#[test]
fn faudes() {
    let bad = |change, line, cause| refused_with("rooms.gen", change, line, cause);
    bad(["<Generator>", "<cGenerator>"], 2, "old wrapper");
    bad(["\"sneak\"", "\"sneak"], 4, "not closed");
    bad(["lab#4", "lab"], 5, "mix plain names");
    bad(["lab#4", "lab#1"], 5, "two states have the index 1");
    bad(["1 sneak", "2 sneak"], 8, "no state has the index 2");
    bad(["lab leave", "lab fly"], 9, "\"fly\" is not declared");
    bad(["7 enter 4", "7 enter"], 11, "expected a target state");
    bad(["</Generator>", ""], 13, "the end of the file");
    refused("<SystemVector>\n\"belt.gen\" </SystemVector>", 2, "the file \"belt.gen\"");
}

#[test]
fn xml() {
    let guard = "<GuardActionBlock><Guards><IntConstant/></Guards></GuardActionBlock></Edge>";
    refused_with("rooms.wmod", ["</Edge>", guard], 29, "GuardActionBlock");
    refused_with(
        "rooms.wmod",
        ["Name=\"leave\"", "Name=\"go\""],
        31,
        "undeclared events: \"leave\"",
    );
    refused_with("rooms.wmod", ["</NodeList>", "</List>"], 27, "not valid XML");
    refused_with("rooms.jff", [">fa<", ">pda<"], 2, "\"pda\" is not a finite automaton");
    refused_with("rooms.jff", ["<to>5", "<to>6"], 8, "\"6\" is not declared");
    refused_with("rooms.jff", ["60.0", "NaN"], 4, "not a number");
    refused_with("rooms.jff", ["</structure>", ""], 1, "ends before");
    refused_with("rooms-supremica.xml", ["\"true\"", "\"yes\""], 10, "true or false");
    refused_with("rooms-ultrades.xml", ["Trigger=\"2\"", ""], 17, "lacks the attribute Trigger");
}

#[test]
fn entities_are_neither_fetched_nor_expanded() {
    let prologue = r#"<!DOCTYPE structure [<!ENTITY a "aaaa"><!ENTITY b SYSTEM "notes.txt">]>"#;
    refused(&format!("{prologue}\n<structure><type>&b;</type></structure>"), 2, "entity \"b\"");
    refused(&format!("{prologue}\n<structure name=\"&a;\"/>"), 2, "entity");
}

#[test]
fn limits_hold_before_anything_is_built() {
    assert!(read(&vec![0; MAX_BYTES + 1], "big").unwrap_err().cause.contains("64 MiB"));
    refused("1000001\n", 1, "limit of 1000000");
    refused("99999999999999999999999\n", 1, "limit of 1000000");
    refused("1\n0 0 4000000000\n", 2, "but has 0");
    refused("<Generator><S><Consecutive> 1 4000000000 </Consecutive>", 1, "limit of 1000000");
    for root in ["<Module>", "<Generator>"] {
        refused(&(root.to_owned() + &"<a>".repeat(100_000)), 1, "deeper than the limit");
    }
    let nested =
        format!("{{\"alibi\": 1, \"states\": {}{}}}", "[".repeat(100_000), "]".repeat(100_000));
    refused(&nested, 1, "must be an object");
}

#[test]
fn ranges_cannot_multiply_the_limit_on_states() {
    let generator = "<Generator><S><Consecutive> 1 600000 </Consecutive></S><T/></Generator>\n";
    refused(&generator.repeat(1000), 2, "limit of 1000000");
}
