//! What the other tools choke on or misread, as running them showed, and what is written instead.

use super::{first, sketch};
use crate::format::{Target, Written, write};
use crate::model::Role;

fn written(lines: &str, target: Target) -> Written {
    write(&first(lines).model, Role::Plant, target).unwrap()
}

#[test]
fn names_become_ones_that_the_tool_can_hold() {
    for (target, lines, expected) in [
        // DESops evaluates these, and takes (1,2) and (1, 2) for one state.
        (Target::Desuma, r#""(q0,q1)" (e) "[q0,q1]""#, "[q0,q1]_2-(e)-[q0,q1]"),
        // VEiP would take the estimate {0,1} for {0, 1}.
        (Target::Veip, r#""0,1" "a, b" 0_1"#, "0_1_2-a,_b-0_1"),
        (Target::Jflap, "[0] go[1] 1", "[0]-go(1)-1"),
        (Target::Faudes, "état σ₁ 状#", "etat-sigma1-u72B6_"),
        (
            Target::Wmod,
            r#"hall|open "door open", 2nd, Σ 0"#,
            "hall_open-door_open-0 hall_open-_2nd-0 hall_open-SIGMA-0",
        ),
        (Target::Wmod, "a sécret, secret_ b", "a-secret__2-b a-secret_-b"),
        (Target::Veip, "alibi_start alibi_start_1 b", "_alibi_start-_alibi_start_1-b"),
    ] {
        let file = written(&format!("initial:\n{lines}"), target);
        let read = sketch(&first(&file.text).model);
        assert_eq!(read.rsplit(" / ").next(), Some(expected));
        assert!(file.warnings.iter().any(|warning| warning.contains("renamed")), "{lines}");
    }
}

#[test]
fn several_initial_states_become_one_that_is_no_alibi() {
    let plant = "initial: p q\nsecret: p";
    let moves = "alibi_start\t0\t2\nalibi_start_1\tp\tuo\nalibi_start_2\tq\tuo\n";
    assert_eq!(written(plant, Target::Veip).text, format!("3\t1\n\n{moves}\np\t0\t0\n\nq\t1\t0\n"));
    assert!(written(plant, Target::Desuma).text.starts_with("3\n\nalibi_start\t0\t2\n"));
    let jflap = written(plant, Target::Jflap).text;
    assert_eq!([jflap.matches("<initial/>").count(), jflap.matches("<read/>").count()], [1, 2]);
    assert_eq!(sketch(&first(&jflap).model), "p> q> /  / ");
}

#[test]
fn a_start_state_that_was_edited_is_read_as_it_stands() {
    let text = written("initial: p q", Target::Desuma).text.replacen("uo", "o", 1);
    assert!(sketch(&first(&text).model).starts_with("alibi_start> p q /"));
}

#[test]
fn what_cannot_be_avoided_is_named() {
    let warns = |lines, target, phrase| {
        let warnings = written(lines, target).warnings;
        assert!(warnings.iter().any(|warning| warning.contains(phrase)), "{warnings:?}");
    };
    warns("0 a, b, ab 0", Target::Jflap, r#"start with another: "ab". Different observations"#);
    warns("0 a S0.S1", Target::Wmod, r#"typed there: "0", "S0.S1""#);
    assert_eq!(written("s a_1 :t", Target::Wmod).warnings, [""; 0]);
}
