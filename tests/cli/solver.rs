//! `check`, `synth`, `audit` and `bts`.

use std::path::Path;

use serde_json::{Value, json};

use crate::run::{Run, alibi, piped};

const TWO: &str = "../../www/examples/two-maximal.json";
const LATE: &str = "../../www/examples/reveal-late.json";

#[track_caller]
fn answer(run: &Run, code: i32) -> Value {
    assert_eq!(run.code, code, "{}", run.err);
    serde_json::from_str(&run.out).unwrap()
}

fn audit(table: &Value, flags: &[&str]) -> Run {
    piped(&[&["audit", TWO, "-", "--json"], flags].concat(), &table.to_string())
}

#[test]
fn check_gives_a_shortest_leak_with_its_run() {
    let step = |from, event, to| json!({ "from": from, "event": event, "to": to });
    let run =
        [step("0", "a", "1"), step("1", "b", "2"), step("2", "o1", "5"), step("5", "o2", "6")];
    let leak = json!({ "observation": ["o1", "o2"], "instant": 1, "estimate": ["5"], "run": run });
    assert_eq!(
        answer(&alibi(&format!("check {TWO} --json")), 1),
        json!({ "opaque": false, "leak": leak })
    );
    assert_eq!(
        alibi(&format!("check {TWO} --goal current --json")).json(),
        json!({ "opaque": true })
    );
    assert_eq!(answer(&alibi(&format!("check {LATE} --goal linear:5 --json")), 1)["cost"], 3);
    let text = alibi(&format!("check {TWO}")).out;
    assert!(
        text.contains(
            "After seeing o1 o2, the intruder knows that the plant was in 5 one step ago."
        ),
        "{text}"
    );
}

#[test]
fn synth_lists_choices_and_follows_constraints() {
    let found = alibi(&format!("synth {TWO} --choices --json")).json();
    assert_eq!((&found["cost"], &found["choices"]), (&json!(0), &json!([["a"], ["b", "c"]])));
    let first = |flags: &[&str]| {
        piped(&[&["synth", TWO, "--json"], flags].concat(), "").json()["supervisor"]["states"][0]["enable"].clone()
    };
    assert_eq!(first(&["--prefer", "a"]), json!(["a"]));
    assert_eq!(first(&["--prefer", "c,a"]), json!(["b", "c"]));
    assert_eq!(first(&["--keep", "a"]), json!(["a"]));
    assert_eq!(
        answer(&piped(&["synth", TWO, "--json", "--keep", "a b"], ""), 1),
        json!({ "solvable": false })
    );
    piped(&["synth", TWO, "--keep", "a o2"], "").fails(2, "cannot do \"o2\" after \"a\"");
}

#[test]
fn an_opaque_plant_gets_one_state_that_enables_everything() {
    let found = alibi(&format!("synth {TWO} --goal current --json")).json();
    assert_eq!(
        found["supervisor"]["states"],
        json!([{ "enable": ["a", "b", "c"], "next": { "o1": 0, "o2": 0 } }])
    );
}

#[test]
fn what_synth_writes_passes_audit_and_costs_what_was_promised() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    let goal = ["--goal", "linear:5", "--json"];
    for format in ["fsm", "gen", "wmod", "json"] {
        let (supervisor, closed) = (path(&format!("supervisor.{format}")), path("closed.json"));
        let found = piped(
            &[&["synth", LATE, "--supervisor", &supervisor, "--closed-loop", &closed], &goal[..]]
                .concat(),
            "",
        );
        for (file, input) in [(supervisor.as_str(), ""), ("-", found.out.as_str())] {
            let audited = piped(&[&["audit", LATE, file], &goal[..]].concat(), input).json();
            assert_eq!(
                (&audited["cost"], &audited["maximal"]),
                (&json!(2), &json!(true)),
                "{format}"
            );
        }
        assert_eq!(answer(&piped(&["check", &closed, "--json"], ""), 1)["cost"], 2);
    }
}

#[test]
fn audit_finds_needless_bans_and_leaks() {
    let only = |enable: Value| json!({ "initial": 0, "states": [{ "enable": enable, "next": { "o1": 0, "o2": 0 } }] });
    let timid = answer(&audit(&only(json!(["b"])), &["--improve"]), 1);
    assert_eq!((&timid["maximal"], &timid["needless"]), (&json!(false), &json!(["b", "c"])));
    assert_eq!(audit(&timid["supervisor"], &[]).json(), json!({ "cost": 0, "maximal": true }));
    let leaky = answer(&audit(&only(json!(["a", "b"])), &[]), 1);
    assert_eq!((&leaky["cost"], leaky.get("maximal")), (&json!("inf"), None));
    assert_eq!(leaky["leak"]["observation"], json!(["o1", "o2"]));
}

#[test]
fn bad_supervisors_are_refused_by_name() {
    for (state, phrase) in [
        (
            json!({ "enable": ["b", "c"], "next": { "o2": 1 } }),
            "state 1 has no next state for \"o1\", which can occur: the observation is \"o2 o1\"",
        ),
        (json!({ "enable": ["z"] }), "state 1: the plant has no event \"z\""),
        (json!({ "enable": ["o1"] }), "\"o1\" is uncontrollable"),
        (json!({ "next": { "a": 0 } }), "\"a\" is hidden"),
        (json!({ "next": { "o1": 7 } }), "state 7, which does not exist"),
        (json!({ "enabled": ["a"] }), "unknown field `enabled`"),
    ] {
        audit(&json!({ "initial": 1, "states": [{}, state] }), &[]).fails(2, phrase);
    }
    audit(&json!({ "initial": 0, "states": [] }), &[]).fails(2, "has 0 states");
}

#[test]
fn bts_counts_the_papers_examples() {
    let bts = alibi(&format!("bts {TWO} --json --walk")).json();
    assert_eq!(
        json!([bts["y"], bts["z"], bts["revealing"], bts["kept"]]),
        json!([6, 11, 1, { "y": 4, "z": 7 }])
    );
    assert_eq!(audit(&bts["supervisor"], &[]).json()["maximal"], true);
    let bts = alibi(&format!("bts {LATE} --goal linear:5 --json")).json();
    let costs = bts["graph"]["z"].as_array().unwrap().iter().filter_map(|z| z["cost"].as_u64());
    let mut costs: Vec<_> = costs.filter(|&cost| cost > 0).collect();
    costs.sort_unstable();
    assert_eq!(
        json!([bts["y"], bts["z"], costs, bts["graph"]["y"][0]["value"]]),
        json!([12, 17, [2, 3, 4, 4, 5], 2])
    );
}

#[test]
fn a_limit_gives_no_verdict() {
    for command in ["check", "synth", "bts"] {
        alibi(&format!("{command} {TWO} --timeout 0 --json")).fails(3, "time limit");
        alibi(&format!("{command} {TWO} --max-memory 0")).fails(3, "memory limit");
    }
    alibi(&format!("check {TWO} --initial=")).fails(2, "no initial state");
}

#[test]
fn other_tools_plants_leak_and_get_supervisors() {
    let peers = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/peers");
    if !peers.exists() {
        return crate::skip::skip("../shared/peers is absent");
    }
    let run = |command: &str, file: &str, flags: &[&str]| {
        piped(&[&[command, peers.join(file).to_str().unwrap(), "--json"], flags].concat(), "")
    };
    for (file, flags, length) in
        [("veip/Office_office.fsm", &[][..], 2), ("fortis/human-dev.fsm", &["--secret", "s2"], 3)]
    {
        assert_eq!(
            answer(&run("check", file, flags), 1)["leak"]["observation"].as_array().unwrap().len(),
            length
        );
        assert_eq!(run("synth", file, flags).json()["solvable"], true);
    }
    assert_eq!(
        run("check", "fortis/human-dev.fsm", &["--secret", "s2", "--goal", "current"]).json()["opaque"],
        true
    );
}

#[test]
fn synth_says_what_is_disabled_and_reduces() {
    const FLOOR: &str = "../../www/examples/floor-plan.json";
    assert!(
        alibi(&format!("synth {FLOOR}")).out.contains("keeps the secret. Always disable lift.\n")
    );
    let size = |flags: &str| {
        alibi(&format!("synth {FLOOR} --json{flags}")).json()["supervisor"]["states"]
            .as_array()
            .unwrap()
            .len()
    };
    assert_eq!((size(""), size(" --reduce")), (3, 1));
    let reduced = alibi(&format!("synth {FLOOR} --json --reduce")).out;
    assert_eq!(
        piped(&["audit", FLOOR, "-", "--json"], &reduced).json(),
        json!({ "cost": 0, "maximal": true })
    );
}

#[test]
fn several_says_whether_the_list_covers() {
    let listed = |most: u32| {
        let found = alibi(&format!("synth {TWO} --json --several {most}")).json();
        assert_eq!(found["supervisors"][0], found["supervisor"]);
        let all = found["supervisors"].as_array().unwrap().iter();
        (
            all.map(|one| one["states"][0]["enable"].clone()).collect::<Value>(),
            found["covers"].clone(),
        )
    };
    assert_eq!(listed(1), (json!([["a"]]), json!(false)));
    assert_eq!(listed(9), (json!([["a"], ["b", "c"]]), json!(true)));
    alibi(&format!("synth {TWO} --several 0")).fails(2, "--several");
}

#[test]
fn run_answers_each_line_and_names_what_can_occur() {
    let run = piped(&["run", TWO, "--prefer", "b"], "o2\r\n\n o1 \n");
    assert_eq!(
        (run.code, run.out.as_str()),
        (0, "{\"enable\":[\"b\",\"c\"]}\n{\"enable\":[]}\n{\"enable\":[]}\n")
    );
    for (line, cause) in [
        ("o1", "cannot occur now"),
        ("b", "is hidden, so it is never observed"),
        ("x", "is not an event of the plant"),
    ] {
        let run = piped(&["run", TWO, "--prefer", "b"], line);
        let message = format!("line 1: \"{line}\" {cause}; what can be observed now: \"o2\"");
        assert!(run.code == 2 && run.err.contains(&message), "{}", run.err);
    }
    alibi("run ../../www/examples/no-way-out.json").fails(1, "No supervisor");
}

#[test]
fn observer_lists_estimates_breadth_first() {
    const CLINIC: &str = "../../www/examples/hindsight.json";
    let found = alibi(&format!("observer {CLINIC} --json")).json();
    assert_eq!(found["states"][0], json!({ "estimate": ["street"], "next": { "stop": 1 } }));
    assert_eq!(
        found["states"][1],
        json!({ "estimate": ["clinic", "café"], "next": { "north": 2, "east": 3 } })
    );
    let reverse = alibi(&format!("observer {CLINIC} --json --reverse")).json();
    assert_eq!(reverse["states"][0]["estimate"].as_array().unwrap().len(), 5);
    let before_north = reverse["states"][0]["next"]["north"].as_u64().unwrap() as usize;
    assert_eq!(reverse["states"][before_north]["estimate"], json!(["clinic"]));
}

#[test]
fn a_strong_goal_sees_a_hidden_visit() {
    const VAULT: &str = "../../www/examples/back-door.json";
    let run = alibi(&format!("check {VAULT} --goal strong"));
    assert!(
        run.out.contains(
            "After seeing enter back, the intruder knows that the plant has been in vault."
        ),
        "{}",
        run.out
    );
    let game = alibi(&format!("bts {VAULT} --goal strong --json")).json();
    assert_eq!(
        (&game["revealing"], &game["graph"]["y"][0]["alibis"][0]["states"]),
        (&json!(1), &json!(["street"]))
    );
    alibi(&format!("check {VAULT} --goal strong:x"))
        .fails(2, "initial, strong, strong:K, linear:N");
}

#[test]
fn demands_are_checked_met_and_audited() {
    const LOCKED: &str = "../../www/examples/locked-in.json";
    let plain = alibi(&format!("synth {LOCKED} --json"));
    assert_eq!(
        (&plain.json()["stops"], &plain.json()["blocks"]),
        (&json!(["lift"]), &json!(["lift"]))
    );
    let audit =
        piped(&["audit", LOCKED, "-", "--json", "--require", "live,nonblocking"], &plain.out);
    assert_eq!(
        answer(&audit, 1),
        json!({ "cost": 0, "unmet": { "live": ["lift"], "nonblocking": ["lift"] } })
    );
    let better = alibi(&format!("synth {LOCKED} --json --require nonblocking")).json();
    assert_eq!(
        (&better["supervisor"]["states"][0]["enable"], better.get("stops"), better.get("blocks")),
        (&json!(["stairs"]), None, None)
    );
    assert_eq!(alibi(&format!("run {LOCKED} --require live")).out, "{\"enable\":[\"stairs\"]}\n");
    let check = alibi(&format!("check {LOCKED} --json --secret= --forbidden landing"));
    assert_eq!(answer(&check, 1), json!({ "opaque": true, "unmet": { "forbidden": ["stairs"] } }));
    alibi(&format!("synth {LOCKED} --marked= --require nonblocking"))
        .fails(2, "no state is marked");
    alibi(&format!("bts {LOCKED} --walk --require nonblocking"))
        .fails(2, "can give a supervisor that blocks");
    let hopeless = alibi("synth ../../www/examples/one-way-home.json");
    assert!(
        hopeless.code == 1
            && hopeless.out.ends_with("It would be enough to drop nonblocking, or the secret.\n"),
        "{}",
        hopeless.out
    );
}

#[test]
fn the_verdicts_of_desops_tests_hold() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/peers/desops/verdicts.jsonl");
    let Ok(lines) = std::fs::read_to_string(path) else {
        return crate::skip::skip("../shared/peers is absent");
    };
    assert_eq!(lines.lines().count(), 39);
    for case in lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let run = piped(
            &["check", "-", "--goal", case["goal"].as_str().unwrap()],
            &case["model"].to_string(),
        );
        assert_eq!(run.code, i32::from(case["opaque"] == false), "{}", case["source"]);
    }
}
