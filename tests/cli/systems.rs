//! The command line on systems of several automata.

use serde_json::{Value, json};

use crate::run::{Folder, Run, alibi, piped};

const FACTORY: &str = include_str!("../files/factory.txt");

fn on(text: &str, line: &str) -> Run {
    piped(&line.split(' ').collect::<Vec<_>>(), text)
}

/// The JSON of a run that may have exit 1.
#[track_caller]
fn answer(run: &Run) -> Value {
    assert!(run.code <= 1, "{}", run.err);
    serde_json::from_str(&run.out).unwrap()
}

/// Each automaton that `info` lists, as `name:role`.
#[track_caller]
fn roles(run: &Run) -> String {
    let role = |it: &Value| format!("{}:{}", it["name"], it["role"]).replace('"', "");
    run.json()["automata"].as_array().unwrap().iter().map(role).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_system_needs_no_flag_in_any_command() {
    let all = "First:plant Second:plant Buffer:specification";
    assert_eq!(roles(&alibi("info factory.txt --json")), all);
    assert!(alibi("info factory.txt").out.contains("Buffer     specification"));
    let check = answer(&alibi("check factory.txt --json"));
    assert_eq!((&check["opaque"], &check["unmet"]["forbidden"]), (&json!(true), &json!(["take"])));
    let broken = "the plant can do take, which the specification Buffer does not allow in empty.";
    assert!(alibi("check factory.txt").out.contains(broken));
    let rules = "While Buffer is in full, disable start. While Buffer is in empty, disable take.";
    assert!(alibi("synth factory.txt").out.contains(rules));
    let first = &alibi("synth factory.txt --json").json()["supervisor"]["states"][0];
    assert_eq!(first["enable"], json!(["start"]));
    let decisions = on("start\nput\ntake\n", "run factory.txt").out.replace("{\"enable\":", "");
    assert_eq!(decisions, "[\"start\"]}\n[]}\n[\"take\"]}\n[\"start\"]}\n");
    let observer = alibi("observer factory.txt --json").json();
    assert_eq!(observer["states"][0]["estimate"], json!(["idle|idle|empty"]));
    assert_eq!(observer["states"].as_array().unwrap().len(), 12);
    assert!(alibi("bts factory.txt --json").json()["kept"]["y"].as_u64() >= Some(6));
    assert_eq!(alibi("info factory.txt --compose --json").json()["automata"][0]["states"], 12);
}

#[test]
fn a_system_that_never_reaches_its_marked_states_together_blocks_at_once() {
    let system = |marked: &str| {
        let text = format!(
            "plant: A\ninitial: a0\n{marked}a0 go a1\na1 go a0\n\
             plant: B\ninitial: b0\n{}b0 go b1\nb1 go b0\n",
            marked.replace("a0", "b1")
        );
        answer(&on(&text, "synth - --json"))
    };
    assert_eq!(system("marked: a0\n")["blocks"], json!([]));
    assert_eq!(system("").get("blocks"), None);
}

#[test]
fn a_written_supervisor_passes_the_audit_and_one_that_overflows_does_not() {
    let folder = Folder::new();
    for name in ["s.json", "s.gen", "s.wmod", "s.fsm"] {
        assert_eq!(alibi(&format!("synth factory.txt --supervisor {}", folder.path(name))).code, 0);
        let audit = alibi(&format!("audit factory.txt {} --json", folder.path(name)));
        assert_eq!(audit.json()["maximal"], true, "{name}");
    }
    let eager = "initial: 0\n0 put 1\n1 put 1\n1 take 0";
    let audit = answer(&on(eager, "audit factory.txt - --json"));
    assert_eq!(audit["unmet"]["forbidden"], json!(["start", "put", "start", "put"]));
}

#[test]
fn another_tools_file_gives_its_roles() {
    let folder = Folder::new();
    let path = folder.path("factory.wmod");
    alibi(&format!("convert factory.txt {path}"));
    let extra = |kind: &str| {
        format!(
            "<SimpleComponent Kind='{kind}' Name='{kind}'><Graph><NodeList>\
                 <SimpleNode Name='0' Initial='true'/></NodeList></Graph></SimpleComponent>"
        )
    };
    let end = "</ComponentList>";
    let module =
        folder.read("factory.wmod").replace(end, &(extra("SUPERVISOR") + &extra("PROPERTY") + end));
    let expected = alibi("synth factory.txt --json").json();
    for flags in [
        "--all",
        "--spec Buffer",
        "--automaton First,Second,Buffer",
        "--automaton First,Second --spec Buffer",
    ] {
        let run = on(&module, &format!("synth - --json --require nonblocking {flags}"));
        assert_eq!(run.json(), expected, "{flags}");
        let says = |phrase| run.err.contains(phrase);
        let is_implied = !flags.contains("automaton");
        assert_eq!(
            [says("can do: \"SUPERVISOR\""), says("nothing: \"PROPERTY\"")],
            [is_implied; 2]
        );
    }
    on(&module, "check -").fails(2, "with --all");
    let listed = |flags: &str| roles(&on(&module, &format!("info - --json {flags}")));
    assert_eq!(listed("--all --monitor Buffer"), "First:plant Second:plant Buffer:monitor");
    assert_eq!(listed("--automaton First --spec Second"), "First:plant Second:specification");
    assert_eq!(listed("--automaton First,Buffer"), "First || Buffer:null");
    assert_eq!(
        listed("--automaton PROPERTY,SUPERVISOR --separate"),
        "PROPERTY:monitor SUPERVISOR:plant"
    );
    assert!(on(&module, "check - --automaton Buffer").err.contains("is taken as a plant"));
    on(&module, "info - --spec Buffer --monitor Buffer").fails(2, "cannot be both");
    on(&module, "info - --spec Bufer").fails(2, "did you mean \"Buffer\"");
}

#[test]
fn files_of_one_automaton_make_a_system() {
    let folder = Folder::new();
    let ads = |name: &str, moves: &str| {
        folder.write(name, &format!("State size\n2\nMarker states\n0\nTransitions\n{moves}"))
    };
    let (first, second) = (ads("m1.ads", "0 1 1\n1 2 0"), ads("m2.ads", "0 3 1\n1 4 0"));
    let buffer = ads("b.ads", "0 2 1\n1 3 0");
    let (machines, out) = (format!("{first} --with {second}"), folder.path("all.json"));
    for spec in [format!("--spec {buffer}"), format!("--with {buffer} --spec b")] {
        assert_eq!(alibi(&format!("convert {machines} {out} {spec}")).code, 0);
        assert_eq!(
            roles(&alibi(&format!("info {out} --json"))),
            "m1:plant m2:plant b:specification"
        );
    }
    alibi(&format!("convert {machines} {buffer} --to txt --spec {buffer}"))
        .fails(2, "is the input");
    alibi(&format!("check {machines} --with none.ads")).fails(2, "none.ads: no such file");

    // A specification from a format that says nothing of control leaves that to the plant.
    let plain = folder.write("b.gen", "<Generator><T> e 2 f f 3 e </T><I> e </I></Generator>");
    let run = alibi(&format!("convert {machines} - --spec {plain}"));
    assert_eq!(run.those("events", "controllable", false), ["2", "4"]);
    assert!(run.err.contains("\"b\" calls no event controllable"), "{}", run.err);
}

#[test]
fn moves_without_an_event_are_not_shared() {
    let run = alibi("convert rooms.jff - --with rooms.jflap --hidden enter");
    assert_eq!(run.those("events", "observable", false), ["enter", "λ", "λ_2"]);
    assert!(run.err.contains("rooms.jflap: an earlier automaton is also called \"rooms\""));
    let counts = alibi("info rooms.jff --with rooms.jflap --json").json();
    assert_eq!(
        (&counts["automata"][1]["events"], &counts["automata"][1]["lambda"]),
        (&json!(2), &json!(1))
    );
    alibi("check rooms.fsm --spec rooms.jff").fails(2, "\"hall\" has a move without an event");
}

#[test]
fn lists_name_the_states_of_automata() {
    let secrets = |flags: &str| {
        let run = alibi(&format!("convert factory.txt - --compose --secret {flags}"));
        run.those("states", "secret", true).len()
    };
    assert_eq!(
        ["First:busy", "full", "First:busy,Second:busy", "idle|idle|⊥"].map(secrets),
        [6, 4, 9, 1]
    );
    alibi("check factory.txt --secret busy").fails(2, "as in \"Second:busy\"");
    let kept = alibi("convert factory.txt - --secret First:busy --initial full").json();
    assert_eq!(
        kept["automata"][0]["states"],
        json!([{"name": "idle", "initial": true, "marked": true}, {"name": "busy", "secret": true}])
    );
    assert_eq!(kept["automata"][2]["states"][1]["initial"], true);
    let lone = alibi("convert factory.txt - --automaton First --secret First:busy");
    assert_eq!(
        (lone.those("states", "secret", true), &lone.json()["require"]),
        (vec![json!("busy")], &json!(["nonblocking"]))
    );
}

#[test]
fn faults_name_the_automaton_and_the_place() {
    let branching = format!("{FACTORY}empty put empty");
    let cause = "\"Buffer\" must be deterministic, but in state \"empty\" the event \"put\"";
    on(&branching, "synth -").fails(2, cause);
    on(&branching, "convert - - --to fsm").fails(2, cause);
    let kept = on(&branching, "convert - -");
    assert!(kept.code == 0 && kept.err.contains(cause));
    on(&FACTORY.replace("initial: empty", ""), "check -")
        .fails(2, "\"Buffer\" has no initial state; name one");
    assert!(
        on(&format!("{FACTORY}full spill empty"), "check -")
            .err
            .contains("no plant has these events")
    );
    let other = "plant: Other\ninitial: 0\n0 put 0";
    let run = on(other, "info factory.txt --with -");
    assert!(run.err.contains("uncontrollable: \"put\" (in \"First\", \"Other\")"), "{}", run.err);
}

#[test]
fn marked_states_that_never_coincide_block() {
    let text = "plant: A\ninitial: 0\nmarked: 0\n0 a 1\nplant: B\ninitial: 0\nmarked: 1\n0 a 1";
    let run = |command: &str| on(text, &format!("{command} - --json --require nonblocking"));
    assert_eq!(answer(&run("check"))["unmet"], json!({"nonblocking": []}));
    assert_eq!(answer(&run("synth"))["solvable"], false);
    assert_eq!(run("observer --reverse").json()["states"][0]["estimate"], json!(["0|0", "1|1"]));
    run("synth --marked=").fails(2, "no state is marked");
}

/// Sixteen switches that are never to be touched, beside a plant whose secret is past the first.
fn large() -> String {
    let switch = |n| format!("specification: S{n}\ninitial: 0\n0 e{n} 1\n1 e{n} 0\n");
    let moves: String = (0..16).map(|n| format!("1 e{n} 1\n")).collect();
    let switches: String = (0..16).map(switch).collect();
    format!(
        "plant: P\ninitial: 0\nsecret: 2\n0 a 1\n1 b 2\n{moves}specification: K\ninitial: 0\nblocked: a\n{switches}"
    )
}

#[test]
fn verification_looks_past_a_forbidden_state_and_synthesis_need_not() {
    let run = |line: &str| on(&large(), &format!("{line} --json --max-memory 4"));
    assert_eq!(answer(&run("check -"))["leak"]["observation"], json!(["a", "b"]));
    assert_eq!(run("synth -").json()["supervisor"]["states"][0]["enable"], json!([]));
    for command in ["observer -", "bts -", "info - --compose", "convert - - --to fsm"] {
        run(command).fails(3, "memory limit of 4 MiB");
    }
    on(&large(), "synth - --timeout 0").fails(3, "Whether a supervisor exists is not known");
    let small = large().split("specification: S1\n").next().unwrap().to_owned();
    assert_eq!(answer(&on(&small, "check - --json"))["leak"]["estimate"], json!(["2|⊥|0"]));
    let kept = piped(&["synth", "-", "--json", "--keep", "a b"], &large());
    assert_eq!(answer(&kept)["solvable"], false);
    piped(&["synth", "-", "--keep", "b"], &small).fails(2, "cannot do \"b\"");
}

#[test]
fn a_format_of_one_automaton_gets_the_composition() {
    for format in ["fsm", "veip", "jff"] {
        let run = alibi(&format!("convert factory.txt - --to {format}"));
        assert!(
            run.err.contains("the system's composition") && run.err.contains("no longer forbidden")
        );
        assert_eq!(on(&run.out, "info - --json").json()["automata"][0]["states"], 12, "{format}");
    }
    let folder = Folder::new();
    let path = folder.write("f.json", &alibi("convert factory.txt -").out);
    assert_eq!(alibi(&format!("convert {path} {path} --secret full")).code, 0);
    alibi(&format!("convert {path} {path} --compose")).fails(2, "is the input");
}
