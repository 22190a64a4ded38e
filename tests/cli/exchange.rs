//! Files mean the same to Alibi as to the tools that they come from or go to.

use serde_json::{Value, json};

use crate::run::{Folder, Run, piped};

const TWO: &str = "../../www/examples/two-maximal.json";

fn names(run: &Run) -> Vec<Value> {
    run.json()["automata"].as_array().unwrap().iter().map(|one| one["name"].clone()).collect()
}

#[test]
fn a_supervisor_without_an_alphabet_names_its_blocked_events() {
    let folder = Folder::new();
    let run = piped(&["synth", TWO, "--supervisor", &folder.path("s.fsm")], "");
    let blocked = "\nalibi_blocked\t0\t2\nb\talibi_blocked\tc\tuo\nc\talibi_blocked\tc\tuo\n";
    assert!(folder.read("s.fsm").ends_with(blocked), "{}", folder.read("s.fsm"));
    assert_eq!(folder.read("s.fsm").matches("alibi_blocked").count(), 3);
    assert!(run.err.contains("Do not trim"), "{}", run.err);
}

#[test]
fn a_supervisor_passes_audit_in_every_format_under_any_names() {
    let folder = Folder::new();
    let plant = "initial: 0\nsecret: 1\nhidden: \"a b\" a_b\n0 \"a b\" 1\n0 a_b 2\n\
                 1 σ[1] 3\n2 σ[1] 3\n1 2nd 3\n0 σ(1) 1\nuncontrollable: 2nd idle";
    let plant = folder.write("plant.txt", plant);
    for format in ["json", "txt", "fsm", "veip", "gen", "wmod", "jff"] {
        let file = piped(&["synth", &plant, "--supervisor", "-", "--to", format], "").out;
        let run = piped(&["audit", &plant, "-", "--json"], &file);
        assert_eq!(run.json(), json!({"cost": 0, "maximal": true}), "{format}");
        assert_eq!(run.err, "", "{format}");
    }
}

#[test]
fn events_outside_a_declared_alphabet_are_free() {
    let generator = "<Generator><A> a +Co+ o1 o2 </A><S> s </S><T> s a s s o1 s s o2 s </T><I> s </I></Generator>";
    let converted = |format| piped(&["convert", "-", "-", "--to", format], generator).out;
    let supremica = r#"<Automata><Automaton><Events><Event id="0" label="a"/></Events>
        <States><State id="0" initial="true"/></States>
        <Transitions><Transition source="0" dest="0" event="0"/></Transitions></Automaton></Automata>"#;
    for file in [generator, supremica, &converted("wmod"), &converted("json"), &converted("txt")] {
        let run = piped(&["audit", TWO, "-"], file);
        assert!(run.code == 1 && run.out.starts_with("Leaks."), "{file}: {}", run.out);
        assert!(run.err.contains(r#"lacks "b", "c""#), "{}", run.err);
    }
    let run = piped(&["audit", TWO, "-"], &converted("fsm"));
    assert_eq!(run.code, 0);
    assert!(run.err.contains("composing it with the plant"), "{}", run.err);
}

#[test]
fn a_module_says_which_role_its_component_has() {
    let folder = Folder::new();
    let (supervisor, closed) = (folder.path("s.wmod"), folder.path("c.wmod"));
    piped(&["synth", TWO, "--supervisor", &supervisor, "--closed-loop", &closed], "");
    assert!(folder.read("s.wmod").contains(r#"Kind="SUPERVISOR""#));
    assert!(folder.read("c.wmod").contains(r#"Kind="PLANT""#));
    assert!(piped(&["convert", &supervisor, "-", "--to", "fsm"], "").out.contains("alibi_blocked"));
    let door = piped(&["convert", "rooms.wmod", "-", "--automaton", "Door", "--to", "wmod"], "");
    assert!(door.out.contains(r#"Kind="SPEC""#));
}

/// Converts a plant with two initial states and awkward names.
fn awkward(format: &str) -> Run {
    let events = ["door open", "2nd", "σ", "go[1]"];
    let plant = json!({
        "alibi": 1,
        "events": events.map(|name| json!({"name": name})),
        "states": [
            {"name": "hall|open", "initial": true, "secret": true},
            {"name": "(q0,q1)", "initial": true}
        ],
        "transitions": events.map(|name| json!({"from": "hall|open", "event": name, "to": "(q0,q1)"})),
    });
    piped(&["convert", "-", "-", "--to", format], &plant.to_string())
}

#[test]
fn supremica_gets_identifiers() {
    let run = awkward("wmod");
    for (old, new) in
        [("door open", "door_open"), ("2nd", "_2nd"), ("σ", "sigma"), ("hall|open", "hall_open")]
    {
        assert!(
            run.out.contains(&format!("Name=\"{new}\"")) && !run.out.contains(&format!("\"{old}"))
        );
        assert!(run.err.contains(&format!("\"{old}\" to \"{new}\"")), "{}", run.err);
    }
}

#[test]
fn desops_gets_no_state_that_looks_like_a_tuple() {
    assert!(awkward("fsm").out.contains("\n[q0,q1]\t0\t0\n"));
}

#[test]
fn jflap_gets_no_label_that_looks_like_a_range() {
    assert!(awkward("jff").out.contains("<read>go(1)</read>"));
}

#[test]
fn veip_gets_one_initial_state_and_alibi_gets_both_back() {
    let file = awkward("veip").out;
    assert!(file.starts_with("3\t1\n"), "{file}");
    let back = piped(&["convert", "-", "-"], &file);
    assert_eq!(back.those("states", "initial", true), ["hall|open", "(q0_q1)"]);
}

#[test]
fn each_automaton_of_a_jflap_file_is_offered() {
    let file = r#"<structure><type>fa</type><automaton><state id="0"/></automaton>
        <automaton><state id="0"/><state id="1"/></automaton></structure>"#;
    assert_eq!(names(&piped(&["info", "-", "--json"], file)), ["stdin_1", "stdin_2"]);
    let second = piped(&["info", "-", "--json", "--automaton", "stdin_2"], file);
    assert_eq!(second.json()["automata"][0]["states"], 2);
}

#[test]
fn a_jflap_label_of_two_symbols_is_named() {
    let moves = ["a", "b", "ab"].map(|label| {
        format!("<transition><from>0</from><to>0</to><read>{label}</read></transition>")
    });
    let file = format!("<structure><type>fa</type><state id='0'/>{}</structure>", moves.concat());
    assert!(piped(&["info", "-"], &file).err.contains("as JFLAP does: \"ab\"\n"));
}

#[test]
fn trailing_sections_system_vectors_and_nameless_components_are_read() {
    let info = |file: &str| piped(&["info", "-", "--json"], file);
    let generator = |name| format!("<Generator> {name} <T> s a s </T></Generator>");
    let trailing = info(&(generator("G") + "<y_lo_ev> a </y_lo_ev>"));
    assert_eq!(names(&trailing), ["G"]);
    assert!(trailing.err.contains("\"y_lo_ev\""));
    let members = generator("G") + &generator("H");
    let vector = info(&format!("<SystemVector name=\"Vector\">{members}</SystemVector>"));
    assert_eq!(names(&vector), ["G", "H"]);
    let accepting = r#"<EventDecl Kind="PROPOSITION" Name=":accepting"/>"#.repeat(2);
    let module = format!(
        "<Module><EventDeclList>{accepting}</EventDeclList><ComponentList><SimpleComponent>\
         <Graph/></SimpleComponent></ComponentList></Module>"
    );
    assert_eq!(names(&info(&module)), ["stdin"]);
}

#[test]
fn the_text_form_is_read_and_written() {
    let run = piped(&["check", "-"], "initial: 0\nsecret: 1\n0 a 1\n");
    assert!(run.code == 1 && run.out.starts_with("Leaks."), "{}", run.err);
    let text = piped(&["convert", TWO, "-", "--to", "txt"], "").out;
    assert_eq!(piped(&["check", "-"], &text).out, piped(&["check", TWO], "").out);
}

#[test]
fn slips_in_json_are_named_in_models_and_supervisors() {
    for (command, entry) in
        [(&["check", "-"][..], "\"alibi\": 1"), (&["audit", TWO, "-"], "\"initial\": 0")]
    {
        piped(command, &format!("{{{entry},}}")).fails(2, "trailing comma");
        piped(command, &format!("{{{entry} // mine\n}}")).fails(2, "a comment");
        piped(command, &format!("```json\n{{{entry}}}\n```")).fails(2, "Markdown fence");
    }
}

#[test]
fn a_supervisor_file_with_a_wrong_value_says_what_belongs_there() {
    let audit = |file| piped(&["audit", TWO, "-"], file);
    audit(r#"{"initial": "0", "states": []}"#).fails(2, "expected the number of a state");
    audit(r#"{"initial": 0, "states": ["a"]}"#).fails(2, "expected a state in { }");
    audit(r#"{"supervisor": 1}"#).fails(2, "expected a supervisor in { }");
}
