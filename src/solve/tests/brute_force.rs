//! The definitions, applied to every run. It works on models and tables by name, and calls nothing
//! in the solver.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::Model;
use crate::query::{SupervisorState, SupervisorTable};

pub const INFINITE: u64 = u64::MAX;

/// A run so far: where it began, and the states that it has visited during each instant.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Run {
    first: usize,
    now: usize,
    visited: Vec<BTreeSet<usize>>,
}

fn charge(goal: &str, delay: usize) -> u64 {
    let number = |text: &str| text.parse().unwrap_or(INFINITE);
    let forbidden_until = |last: u64| if delay as u64 <= last { INFINITE } else { 0 };
    match goal.split_once(':') {
        Some(("k-step" | "strong", k)) => forbidden_until(number(k)),
        Some(("linear", n)) => number(n).saturating_sub(delay as u64),
        Some((_, table)) => table.split(',').nth(delay).map_or(0, number),
        None if goal == "current" => forbidden_until(0),
        None => INFINITE,
    }
}

fn allows(model: &Model, state: &SupervisorState, event: usize) -> bool {
    !model.events[event].controllable || state.enable.contains(&model.events[event].name)
}

/// The greatest total charge over observations of at most `depth` events, and the length of the
/// shortest that is charged at all.
pub fn worst(
    model: &Model,
    goal: &str,
    supervisor: &SupervisorTable,
    depth: usize,
) -> (u64, Option<usize>) {
    let initial = (0..model.states.len()).filter(|&state| model.states[state].initial);
    let runs: BTreeSet<_> =
        initial.map(|now| Run { first: now, now, visited: vec![[now].into()] }).collect();
    let mut pending = vec![(runs, supervisor.initial, BTreeSet::new(), 0u64, 0)];
    let (mut worst, mut shortest) = (0, None::<usize>);
    while let Some((mut runs, state, mut revealed, mut cost, seen)) = pending.pop() {
        let state = &supervisor.states[state];
        let mut later: BTreeMap<usize, BTreeSet<Run>> = BTreeMap::new();
        let mut unextended: Vec<_> = runs.iter().cloned().collect();
        while let Some(run) = unextended.pop() {
            for t in model
                .transitions
                .iter()
                .filter(|t| t.from == run.now && allows(model, state, t.event))
            {
                let mut longer = Run { now: t.to, ..run.clone() };
                if model.events[t.event].observable {
                    longer.visited.push([t.to].into());
                    later.entry(t.event).or_default().insert(longer);
                } else {
                    longer.visited[seen].insert(t.to);
                    unextended.extend(runs.insert(longer.clone()).then_some(longer));
                }
            }
        }
        let secret = |&state: &usize| model.states[state].secret;
        for instant in 0..=seen {
            let sure = match goal {
                "initial" => runs.iter().all(|run| secret(&run.first)),
                _ if goal.starts_with("strong") => {
                    runs.iter().all(|run| run.visited[instant..].iter().flatten().any(secret))
                }
                _ => runs.iter().all(|run| run.visited[instant].iter().all(secret)),
            };
            if sure && revealed.insert(instant) {
                cost = cost.saturating_add(charge(goal, seen - instant));
            }
        }
        worst = worst.max(cost);
        if cost > 0 {
            shortest = Some(shortest.map_or(seen, |shortest| shortest.min(seen)));
        }
        for (event, runs) in later.into_iter().filter(|_| seen < depth) {
            pending.push((
                runs,
                state.next[&model.events[event].name],
                revealed.clone(),
                cost,
                seen + 1,
            ));
        }
    }
    (worst, shortest)
}

pub type Language = BTreeSet<Vec<usize>>;

/// The strings of an acyclic plant's closed loop.
pub fn language(model: &Model, supervisor: &SupervisorTable) -> Language {
    let initial = (0..model.states.len()).filter(|&state| model.states[state].initial);
    let mut pending: Vec<_> =
        initial.map(|state| (state, supervisor.initial, Vec::new())).collect();
    let mut strings = Language::new();
    while let Some((now, memory, string)) = pending.pop() {
        let state = &supervisor.states[memory];
        for t in model.transitions.iter().filter(|t| t.from == now && allows(model, state, t.event))
        {
            let event = &model.events[t.event];
            let memory = if event.observable { state.next[&event.name] } else { memory };
            pending.push((t.to, memory, [&string[..], &[t.event]].concat()));
        }
        strings.insert(string);
    }
    strings
}

/// Every supervisor of an acyclic plant, one for each language, or `None` if there are too many.
pub fn all_supervisors(model: &Model) -> Option<BTreeMap<Language, SupervisorTable>> {
    let names = |keep: fn(&crate::model::Event) -> bool| {
        model.events.iter().filter(move |e| keep(e)).map(|e| e.name.clone())
    };
    let everything = SupervisorState {
        enable: names(|event| event.controllable).collect(),
        next: names(|event| event.observable).map(|name| (name, 0)).collect(),
    };
    // A tree with a state for each observation, and a switch for each event that can follow it.
    let mut tree = vec![SupervisorState::default()];
    let mut switches = BTreeSet::new();
    for string in language(model, &SupervisorTable { initial: 0, states: vec![everything] }) {
        let mut at = 0;
        for event in string.iter().map(|&event| &model.events[event]) {
            if event.controllable {
                switches.insert((at, event.name.clone()));
            }
            if event.observable {
                let fresh = tree.len();
                at = *tree[at].next.entry(event.name.clone()).or_insert(fresh);
                tree.resize(fresh.max(at + 1), SupervisorState::default());
            }
        }
    }
    let supervisor = |mask: u32| {
        let mut table = SupervisorTable { initial: 0, states: tree.clone() };
        for (_, (state, name)) in
            switches.iter().enumerate().filter(|(bit, _)| mask >> bit & 1 == 1)
        {
            table.states[*state].enable.push(name.clone());
        }
        (language(model, &table), table)
    };
    (switches.len() <= 8).then(|| (0..1 << switches.len()).map(supervisor).collect())
}

/// Whether the closed loop reaches no forbidden state, and is live and nonblocking as demanded.
pub fn meets_demands(model: &Model, supervisor: &SupervisorTable) -> bool {
    let successors = |(now, memory): (usize, usize)| -> Vec<_> {
        let state = &supervisor.states[memory];
        let steps =
            model.transitions.iter().filter(|t| t.from == now && allows(model, state, t.event));
        let event = |t: &crate::model::Transition| &model.events[t.event];
        steps
            .map(|t| (t.to, if event(t).observable { state.next[&event(t).name] } else { memory }))
            .collect()
    };
    let reach = |mut pending: Vec<(usize, usize)>| {
        let mut reached = BTreeSet::new();
        while let Some(pair) = pending.pop() {
            pending.extend(if reached.insert(pair) { successors(pair) } else { Vec::new() });
        }
        reached
    };
    let initial = (0..model.states.len()).filter(|&state| model.states[state].initial);
    reach(initial.map(|state| (state, supervisor.initial)).collect()).into_iter().all(|pair| {
        let state = &model.states[pair.0];
        let goes_on = state.marked
            || !successors(pair).is_empty()
            || model.transitions.iter().all(|t| t.from != pair.0);
        let can_finish = || reach(vec![pair]).iter().any(|later| model.states[later.0].marked);
        !state.forbidden
            && (goes_on || !model.require.live)
            && (!model.require.nonblocking || can_finish())
    })
}
