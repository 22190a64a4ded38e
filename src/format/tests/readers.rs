//! What each reader makes of good files, and of the quirks that real ones have.

use super::{assert_warnings, check, file, first, import, sketch};
use crate::format::{json, looks_like_model, read};
use crate::model::{Point, Role};

const MOVES: &str = "hall-enter-lab hall-sneak-café lab-leave-hall café-enter-lab";

#[test]
fn each_format_gives_the_rooms() {
    let rooms = |name, parts: &str, warnings: &[&str]| {
        check(file(name), &format!("{parts} / {MOVES}"), warnings);
    };
    rooms("rooms.json", "hall>* lab café! / enter+ sneak? leave", &[]);
    rooms("rooms.txt", "hall>* lab café! / enter+ sneak? leave", &[]);
    rooms("rooms.wmod", "hall>* lab café! / enter+ sneak? leave", &[]);
    rooms("rooms.fsm", "hall>* lab café / enter+ sneak? leave", &[]);
    rooms("rooms-supremica.xml", "hall>* lab café / enter+ sneak? leave", &[]);
    rooms("rooms-ultrades.xml", "hall>* lab café / enter+ sneak leave", &["observable"]);
    rooms(
        "rooms-veip.fsm",
        "hall> lab> café! / enter sneak? leave",
        &["0 are secret", "uncontrollable"],
    );
    for name in ["rooms.gen", "rooms-xml.gen"] {
        let moves = MOVES.replace("café", "7");
        check(file(name), &format!("hall>* lab 7 / enter+ sneak? leave / {moves}"), &[]);
    }
    let expected = format!("hall>* lab café / enter λ? leave / {}", MOVES.replace("sneak", "λ"));
    check(file("rooms.jff"), &expected, &["lambda", "uncontrollable", "1 note", "in a row"]);
}

#[test]
fn content_decides_the_format_and_the_name_only_names() {
    let import = read(file("rooms.fsm").as_bytes(), "some/where/Plan.B.JFF").unwrap();
    assert_eq!(import.automata[0].model.name, "Plan.B");
    assert_eq!(import.automata[0].model.states.len(), 3);
}

#[test]
fn positions_are_kept() {
    for (name, x, y) in
        [("rooms.json", 0.0, 0.0), ("rooms.wmod", 40.0, 40.0), ("rooms.jff", 60.0, 60.0)]
    {
        assert_eq!(first(file(name)).model.states[0].position, Some(Point { x, y }), "{name}");
    }
}

#[test]
fn pasted_files_are_told_from_other_text() {
    assert!(super::FILES.iter().all(|(_, text)| looks_like_model(text)));
    for text in ["", "12", "0 a 1\nsecret: 1", "{\"a\": 1}", "<p>hello</p>"] {
        assert!(!looks_like_model(text), "{text}");
    }
}

#[test]
fn version_1_is_written_as_it_always_was() {
    let (model, _) = json::read(file("rooms.json")).unwrap();
    assert_eq!(model.goal.as_ref().unwrap().to_string(), "k-step:2");
    assert_eq!(model.transitions[0].bend, Some(30.0));
    assert_eq!(json::write(&model), file("rooms.json"));
}

#[test]
fn json_takes_numbers_as_names_and_names_unknown_keys() {
    let text = r#"{"alibi": 1, "events": [{"name": 1.50}], "author": "x",
        "states": [{"name": 0, "secrets": true, "x": 1}, {"name": "1", "secrets": true}],
        "transitions": [{"from": "0", "event": "1.50", "to": 1}, {"from": 0, "event": 1.50, "to": 1}]}"#;
    let warnings =
        ["line 2: the unknown key \"secrets\"", "\"author\"", "both x and y", "1 repeated"];
    check(text, "0 1 / 1.50+ / 0-1.50-1", &warnings);
    check(r#"{"alibi": 1}"#, " /  / ", &[]);
}

#[test]
fn fsm_fields_survive_spaces_case_and_stray_tabs() {
    let expected = "(1, 2)> c* / go on?+ a / (1, 2)-go on-c c-a-(1, 2)";
    check("2\n(1, 2)\t0\t1\ngo on\t\tc\tC\tUO\t\nc\t1\t1\na\t(1, 2)\tuc\to", expected, &[]);
    check("2\n (1, 2) 0 1\ngo on c c uo\n\n\nc  1 1\na (1, 2) uc o", expected, &[]);
    check("1\nx c\t0\t1\na\tx c\to", "x c> / a / x c-a-x c", &["uncontrollable", "header is"]);
}

#[test]
fn fsm_quirks_are_named() {
    check("1\n0 0 1\na 0 c 0", "0> / a+ / 0-a-0", &["digit 0"]);
    check("1\n0 0 1\na 0 c o 0.7", "0> / a+ / 0-a-0", &["probabilities"]);
    check("1\n0 0 0\nEVENTS\nb c uo", "0> / b?+ / ", &[]);
    let torn = ["unobservable: \"a\"", "uncontrollable: \"a\""];
    check("2\n0 0 2\na 0 c uo\na 1 uc o\n1 0 0", "0> 1 / a? / 0-a-0 0-a-1", &torn);
    let pfa = "2\n0\t1\t1\t0\na\t1\tuo\t1\n1\t0\t0\t1";
    check(pfa, "0* 1> / a? / 0-a-1", &["probabilities", "uncontrollable", "header is"]);
}

#[test]
fn gen_tells_an_index_from_a_name() {
    let text = r#"<Generator> <S> "2" 2 </S> <T> "2" 5 2 </T> <I> 1 </I> </Generator>"#;
    check(text, "2> #2 / 5 / 2-5-#2", &["\"#2\""]);
}

#[test]
fn gen_options_and_foreign_sections() {
    let text = "<Generator> <A> a +C+ +o+ b 0x1 c%d +CoF+ e +UE+ </A> % comment
        <S> <Consecutive> 1 2 </Consecutive> x&amp;y <Colors> red </Colors> </S> <T/>
        <M> <Consecutive> 2 3 </Consecutive> </M> <Rabin> <I> 1 </I> </Rabin> </Generator>";
    let warnings = ["\"+o+\", \"Colors\", \"Rabin\"", "+UE+"];
    check(text, "1 2* x&y* / a+ b?+ c%d?+ e / ", &warnings);
}

#[test]
fn namesakes_are_renamed_not_merged() {
    let generators = import(
        "<GeneratorVector><Generator><T/></Generator><Generator><T/></Generator></GeneratorVector>",
    );
    assert_eq!(generators.automata[1].model.name, "Generator_2");
    let states =
        r#"<structure><type>fa</type><state id="0" name="q1"/><state id="1"/></structure>"#;
    check(states, "q1 q1_2 /  / ", &["\"q1\" to \"q1_2\""]);
}

#[test]
fn a_component_has_its_own_alphabet_with_its_blocked_events() {
    let module = import(file("rooms.wmod"));
    assert_warnings(&module.warnings, &["\"alarm\""]);
    let door = &module.automata[1];
    assert_eq!(
        sketch(&door.model),
        "open> shut / enter+ leave lock+ / open-enter-shut open-lock-shut"
    );
    assert_eq!(door.role, Some(Role::Specification));
    assert!(door.model.states[1].forbidden && door.state_sets.is_empty());
}

#[test]
fn jflap_labels_that_may_mean_something_else_are_named() {
    let text = file("rooms.jff").replace(">enter<", ">a,b<").replace(">leave<", ">λ<");
    let automaton = first(&text);
    assert!(sketch(&automaton.model).contains("/ a,b λ_2? λ /"));
    let phrases = ["symbols: \"a,b\"", "move: \"λ\"", "\"λ_2\"", "uncontrollable", "note"];
    assert_warnings(&automaton.warnings, &phrases);
}

#[test]
fn jflap_labels_of_several_symbols_are_named_with_the_likeliest_first() {
    let labels = ["a", "b", "xy", "za", "zb", "zc", "zd", "ze", "z", "ab", "λ"];
    let moves = labels.map(|label| {
        format!("<transition><from>0</from><to>0</to><read>{label}</read></transition>")
    });
    let text = format!("<structure><type>fa</type><state id='0'/>{}</structure>", moves.concat());
    let named = r#"as JFLAP does: "ab", "za", "zb", "zc", "zd", "ze" and 1 more"#;
    assert_warnings(&first(&text).warnings, &[named, "a lambda move", "uncontrollable"]);
}

#[test]
fn what_follows_a_generator_is_named_and_never_refused() {
    for (rest, warning) in [
        ("<y_lo_ev> a b </y_lo_ev> <I> 7 </I>", r#"dropped: "I", "y_lo_ev""#),
        ("\nsome words", "ignored from line 2"),
        ("\n<open> a", "ignored from line 2"),
        ("\n\"a", "ignored from line 2"),
    ] {
        let read = import(&format!("<Generator><T> x a x </T></Generator>{rest}"));
        assert_eq!(sketch(&read.automata[0].model), "x / a / x-a-x");
        assert_warnings(&read.warnings, &[warning]);
    }
}

#[test]
fn the_text_form_is_told_by_content_whatever_its_names() {
    for (text, name, expected) in [
        ("0 1 2", "a", "0 2 / 1+ / 0-1-2"),
        ("{0} a {1}\nInitial : {0}", "a.json", "{0}> {1} / a+ / {0}-a-{1}"),
        ("<s> a %\nsecret: %", "a.gen", "<s> %! / a+ / <s>-a-%"),
        ("# {\nsecret: 1", "a.fsm", "1! /  / "),
    ] {
        assert_eq!(sketch(&read(text.as_bytes(), name).unwrap().automata[0].model), expected);
    }
}
