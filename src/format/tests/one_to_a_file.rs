//! The tools that keep one automaton to a file: IDES, Nadzoru 2, TCT and JFLAP 8.

use super::refusals::{refused, refused_with};
use super::{check, file, first, import};
use crate::format::{Format, read};
use crate::model::Point;

const MOVES: &str = "hall-enter-lab hall-sneak-café lab-leave-hall café-enter-lab";

fn ides(data: &str) -> String {
    format!("<model version='2.1' type='FSA'><data>{data}</data></model>")
}

fn nadzoru(data: &str) -> String {
    ides(data).replace("2.1", "0.0")
}

#[test]
fn each_gives_the_rooms() {
    for name in ["rooms.xmd", "rooms-nadzoru.xml"] {
        check(file(name), &format!("hall>* lab café / enter+ sneak? leave / {MOVES}"), &[]);
    }
    let expected = format!("hall>* lab café / enter λ? leave / {}", MOVES.replace("sneak", "λ"));
    check(file("rooms.jflap"), &expected, &["lambda", "uncontrollable", "1 note"]);
    check(file("rooms.ads"), "0>* 1 2 / 11+ 0 12 / 0-11-1 0-0-2 1-12-0 2-11-1", &["observable"]);
}

#[test]
fn content_gives_the_format_the_name_and_the_positions() {
    for (name, format, title, place) in [
        ("rooms.xmd", Format::Ides, "a", Some((50.0, 70.0))),
        ("rooms-nadzoru.xml", Format::Nadzoru, "a", Some((80.0, 90.0))),
        ("rooms.jflap", Format::Jflap8, "a", Some((70.0, 80.0))),
        ("rooms.ads", Format::Tct, "ROOMS", None),
    ] {
        let import = read(file(name).as_bytes(), "a.xml").unwrap();
        let model = &import.automata[0].model;
        assert_eq!((import.format, model.name.as_str()), (format, title));
        assert_eq!(model.states[0].position, place.map(|(x, y)| Point { x, y }), "{name}");
    }
    let other_version = file("rooms-nadzoru.xml").replace("0.0", "2.1");
    assert_eq!(import(&other_version).format, Format::Nadzoru);
    assert_eq!(import("initial: State\nState size 1").format, Format::Text);
}

#[test]
fn ides_keeps_nameless_states_apart_and_hides_moves_without_an_event() {
    let text = ides(
        "<state id='2'><name/></state> <state id='3'><name>2</name></state> <state id='4'/>
         <state id='5'><name>2</name></state> <event id='2'><name>ε</name></event>
         <transition source='2' target='3'/> <transition source='3' target='4' event='2'/>",
    );
    let warnings = [r#"ids: "2_3", "4""#, r#""2" to "2_2""#, "event \"ε_2\""];
    check(&text, "2_3 2 4 2_2 / ε? ε_2? / 2_3-ε_2-2 2-ε-4", &warnings);
    assert_eq!(first(&text).lambda, Some(1));
}

#[test]
fn nadzoru_is_read_as_it_reads_itself() {
    let text = nadzoru(
        "<state id='0' name='1' initial='TRUE' x='0' y='0'/>
         <state id='1' name='0' initial='true' marked='yes' x='0' y='0'/>
         <event id='0' name='' controllable='True' observable='True' public='False'/>
         <event id='1' name='a'/> <transition source='0' target='1' event='0' probability='1'/>",
    );
    let warnings = ["called \"unnamed\"", "last initial", "hidden: \"a\"", "public", "probabil"];
    check(&text, "1 0> / unnamed+ a? / 1-unnamed-0", &warnings);
    assert!(first(&text).model.states.iter().all(|state| state.position.is_none()));
}

#[test]
fn tct_takes_its_lists_however_they_are_typed() {
    let text = "state  SIZE (0,1....,size-1)\n4\nMarker States:\n1 3\nVocal states\n0 10\n\
                Transitions (0 to 999):\n0 07 1\n1 7 0 1 1000 1";
    check(text, "0> 1* 2 3* / 7+ 1000 / 0-7-1 1-7-0 1-1000-1", &["1 vocal state", "observable"]);
    assert_eq!(first(text).model.name, "plant");
    check("A\nState size: 2\nMarker states: *\nTransitions:", "0>* 1* /  / ", &["observable"]);
    check("State size\n0\nMarker states\nVocal states\nTransitions", " /  / ", &["observable"]);
}

#[test]
fn jflap_8_needs_no_wrapper_and_names_labels_that_it_would_cut_up() {
    let text = file("rooms.jflap");
    let bare = &text[text.find("<structure mode").unwrap()..text.find("<state_point_map").unwrap()];
    let bare = bare.replace("<symbol>leave", "<symbol>l").replace("<name>lab</name>", "");
    let moves = MOVES.replace("sneak", "λ").replace("lab", "q3");
    let warnings = ["cut them up: \"leave\"", "lambda", "uncontrollable"];
    check(&bare, &format!("hall>* q3 café / enter λ? leave / {moves}"), &warnings);
}

#[test]
fn other_kinds_of_model_are_refused_by_name() {
    for kind in ["SupEventSet", "TemplateDesign", "PetriNet"] {
        refused_with("rooms.xmd", ["FSA", kind], 2, &format!("type \"{kind}\" is"));
    }
    for kind in ["pda", "turing", "block_tm", "mealy_machine", "moore_machine"] {
        refused_with("rooms.jflap", ["\"fsa\"", &format!("'{kind}'")], 3, kind);
    }
    refused("<structure type='grammar'/>", 1, "\"grammar\" is not a finite automaton");
    refused("<automaton/>", 1, "version 2.0");
    refused("<model name='robot'/>", 1, "no known format");
    refused("CTCT DES file. Version 1.0\u{1A}\0\0", 0, "as .ads");
    refused("{\n[\"states\"] = {}}", 0, "Nadzoru 1 .nza");
}

#[test]
fn faults_are_named_with_their_lines() {
    refused_with("rooms.xmd", ["event=\"5\"", "event=\"0\""], 12, "no event has the id \"0\"");
    refused_with("rooms.xmd", ["target=\"7\"", "target=\"2\""], 11, "no state has the id \"2\"");
    refused_with("rooms.xmd", ["id=\"4\"", "id=\"1\""], 5, "declared twice");
    refused_with("rooms.xmd", ["r=\"18.0\"", "r=20"], 17, "write r=\"20\"");
    let bad = |change, line, cause| refused_with("rooms-nadzoru.xml", change, line, cause);
    bad(["event=\"2\"", "event=\"3\""], 12, "no event has the id \"3\"");
    bad([" event=\"2\"", ""], 12, "lacks the attribute event");
    bad(["lab", "a&b"], 5, "does not escape");
    let bad = |change, line, cause| refused_with("rooms.jflap", change, line, cause);
    bad(["<id>5", "<id>6"], 6, "no state has the id \"6\"");
    bad(["state_set", "states"], 3, "no \"state_set\"");
    let bad = |change, line, cause| refused_with("rooms.ads", change, line, cause);
    bad(["2   11  1", "2   11  3"], 18, "there is no state \"3\"");
    bad(["2   11  1", "2   11"], 18, "three numbers");
    bad(["2   11  1", "2   -1  1"], 18, "the number of an event");
    bad(["states:\n0", "states:\n9"], 9, "there is no state \"9\"");
    bad(["\n3\n", "\n\n"], 8, "number of states is missing");
    bad(["Marker states:\n0", "\n"], 11, "expected the heading \"Marker states\"");
    bad(["Transitions:", ""], 15, "a state and its output");
    refused("State size\n1\nMarker states\n", 3, "ends before");
}

#[test]
fn limits_are_those_of_the_other_formats() {
    for size in ["1000001", "99999999999999999999999"] {
        refused(&format!("State size\n{size}"), 2, "limit of 1000000");
    }
    for root in ["<model type='FSA'>", "<model type='FSA' version='0.0'>", "<structure type='fsa'>"]
    {
        refused(&(root.to_owned() + &"<a>".repeat(100_000)), 1, "deeper than the limit");
    }
}
