//! Inputs that defeat a power set, a recursion or a count up to a cap. Work is bounded by a node
//! limit or by memory, never by a clock.

use super::plants::{with_goal, written};
use super::*;
use crate::solve::Stopped;
use crate::solve::paper::Bts;

fn repeated(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

fn first_decisions(problem: &Problem) -> Vec<usize> {
    let limits = limits().with_nodes(5000).with_memory(64);
    let decisions = solver(problem).first_decisions(&[], usize::MAX, &limits).unwrap();
    decisions.iter().map(|decision| decision.len()).collect()
}

#[test]
fn a_hundred_hidden_events_of_which_some_leak() {
    let text = repeated(100, |i| match i % 10 {
        0 => format!("0 h{i} q{i}, q{i} o{i} s,"),
        _ => format!("0 h{i} q{i}, q{i} o end,"),
    });
    for goal in ["infinite", "k-step:1", "linear:3", "strong", "strong:0", "strong:1"] {
        assert_eq!(first_decisions(&with_goal(&written(&text), goal)), [90], "{goal}");
    }
}

#[test]
fn an_early_event_whose_alibi_needs_a_late_one_that_leaks() {
    let harmless = repeated(80, |i| format!("0 h{i} q{i},"));
    let text = format!("0 ha r, r o s, {harmless} 0 hb p, p o end, p ox s");
    assert_eq!(first_decisions(&with_goal(&written(&text), "infinite")), [80]);
}

#[test]
fn a_hundred_observable_controllable_events() {
    let text = repeated(100, |i| format!("0 c{i} {}{i},", if i % 2 == 0 { "s" } else { "q" }));
    assert_eq!(first_decisions(&with_goal(&written(&text), "infinite")), [50]);
}

#[test]
fn long_chains_need_no_deep_stack() {
    let mut model = written("0 u 1, 1 o 2, 2 c s");
    let last = model.transitions.pop().unwrap();
    let mut at = last.from;
    for index in 0..40_000 {
        model.states.push(crate::model::State::new(format!("q{index}")));
        let event = usize::from(index >= 20_000);
        model.transitions.push(crate::model::Transition::new(at, event, model.states.len() - 1));
        at = model.states.len() - 1;
    }
    model.transitions.push(crate::model::Transition { from: at, ..last });
    let problem = with_goal(&model, "infinite");
    let leak =
        verify(&problem.plant, &problem.goal, &open(&problem), &limits()).unwrap().leak.unwrap();
    assert_eq!(leak.play.observation.len(), 20_002);
    assert_eq!(solve(&problem, &[]).1.unwrap().states.len(), 20_002);
}

#[test]
fn a_supervisor_can_count_to_thousands() {
    let model = written("0 o s, 0 o 4, s o 1, 4 o 2, 1 o 1, 2 o 2, 1 c 3");
    let (cost, supervisor) = solve(&with_goal(&model, "k-step:5000"), &[]);
    assert_eq!(cost, Cost::ZERO);
    // `c` reveals instant 1, so it must be observation 5,002 or later.
    let supervisor = supervisor.unwrap();
    assert_eq!(supervisor.states.iter().position(|state| !state.enable.is_empty()), Some(5001));
}

#[test]
fn unbounded_costs_are_found_without_counting() {
    let problem = with_goal(&written("0 o s, s o 0"), "table:1000000000,1");
    assert_eq!(solve(&problem, &[]).0, Cost::Infinite);
    // Circling costs 1 a round, and the only way out of it costs a thousand million.
    let circle = "0 o1 s, 0 o1 a, s o2 0, a h b, b o3 s2, b o2 t, t o1 t, t o2 t";
    let problem = with_goal(&written(circle), "table:1000000000,1");
    let bts = Bts::total(&problem.plant, &problem.goal, &limits()).unwrap();
    assert_eq!(bts.values(&limits()).unwrap().y[0], Cost::Finite(1_000_000_000));
    assert_eq!(solve(&problem, &[]).0, Cost::Finite(1_000_000_000));
}

#[test]
fn large_charges_add_up_exactly() {
    let text = format!("0 o s0, {}", repeated(9, |i| format!("s{i} o s{},", i + 1)));
    assert_eq!(
        solve(&with_goal(&written(&text), "linear:1000000000"), &[]).0,
        Cost::Finite(10_000_000_000)
    );
}

#[test]
fn a_stop_is_no_verdict_and_spoils_nothing() {
    let text = format!("0 o q0, {} q200 o s", repeated(200, |i| format!("q{i} o q{},", i + 1)));
    let problem = with_goal(&written(&text), "infinite");
    let tight = limits().with_nodes(50);
    assert_eq!(
        shortest_leak(&problem.plant, &problem.goal, &open(&problem), &tight),
        Err(Stopped::Nodes(50))
    );
    assert_eq!(Bts::total(&problem.plant, &problem.goal, &tight).err(), Some(Stopped::Nodes(50)));
    let mut solver = solver(&problem);
    assert_eq!(solver.optimum(&[], &tight), Err(Stopped::Nodes(50)));
    assert!(solver.leak(&limits()).unwrap().is_some());
    assert_eq!(solver.optimum(&[], &tight), Err(Stopped::Nodes(50)));
    assert_eq!(solver.optimum(&[], &limits()), Ok(Cost::Infinite));
}

/// It remembers which of the last 60 observations were `oa`, so it has 2^60 estimates.
fn shift_register() -> String {
    let shifts = repeated(59, |i| format!("q{i} oa q{0}, q{i} ob q{0},", i + 1));
    format!("0 o q, q oa q, q ob q, q oa q0, {shifts} q59 oa s,")
}

#[test]
fn exponentially_many_estimates_are_not_visited() {
    let problem = with_goal(&written(&shift_register()), "infinite");
    let brief = limits().with_nodes(500);
    assert_eq!(shortest_leak(&problem.plant, &problem.goal, &open(&problem), &brief), Ok(None));
}

#[test]
fn a_supervisor_ends_in_a_sink_where_nothing_can_leak_any_more() {
    for goal in ["infinite", "k-step:2", "linear:2", "strong", "strong:2"] {
        let problem = with_goal(&written(&format!("{} 0 c s2", shift_register())), goal);
        let brief = limits().with_nodes(20_000);
        let found = solver(&problem).synthesize(&Request::default(), &brief).unwrap().unwrap();
        assert_eq!(found.cost, 0);
        let supervisor = found.supervisor;
        assert!(
            supervisor.state(0).enable.is_empty()
                && supervisor.is_permissive_sink(&problem.plant, 1)
        );
        let normal = supervisor.normalise(&problem.plant, &brief).unwrap().unwrap();
        let mut audit = crate::solve::Audit::new(&problem.plant, &problem.goal, &normal);
        assert!(audit.findings(&brief).unwrap().is_maximal());
        assert_eq!(audit.improvement(&brief), Ok(Some(supervisor)));
        assert_ne!(
            verify(&problem.plant, &problem.goal, &open(&problem), &brief).unwrap().cost,
            Cost::ZERO
        );
    }
}
