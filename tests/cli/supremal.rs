//! Fully observed systems, whose nonblocking supervisors must allow what libFAUDES 2.34's do.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use serde_json::Value;

use crate::run::piped;

/// The states and transitions of the least automaton of the closed loop's strings.
fn closed_loop_size(path: &Path) -> [u64; 2] {
    let path = path.to_str().unwrap();
    let arguments = ["synth", path, "--all", "--require", "nonblocking", "--closed-loop", "-"];
    let model = piped(&arguments, "").json();
    let name = |item: &Value, key: &str| item[key].as_str().unwrap().to_owned();
    let states = model["states"].as_array().unwrap();
    let ids: BTreeMap<_, usize> = states.iter().map(|state| name(state, "name")).zip(0..).collect();
    let mut moves = vec![BTreeMap::new(); ids.len()];
    for t in model["transitions"].as_array().unwrap() {
        let earlier = moves[ids[&name(t, "from")]].insert(name(t, "event"), ids[&name(t, "to")]);
        assert_eq!(earlier, None, "the closed loop is deterministic");
    }
    // Moore's algorithm, with every state accepting.
    let (mut classes, mut count) = (vec![0; ids.len()], 0);
    loop {
        let signatures: Vec<Vec<_>> =
            moves.iter().map(|own| own.iter().map(|(e, &to)| (e, classes[to])).collect()).collect();
        let distinct: Vec<_> = BTreeSet::from_iter(&signatures).into_iter().collect();
        if distinct.len() == count {
            return [count, distinct.iter().map(|own| own.len()).sum()].map(|size| size as u64);
        }
        count = distinct.len();
        classes = signatures.iter().map(|own| distinct.binary_search(&own).unwrap()).collect();
    }
}

#[test]
fn a_production_line_and_dining_philosophers() {
    let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data");
    assert_eq!(closed_loop_size(&data.join("line-4.json")), [192, 712]);
    assert_eq!(closed_loop_size(&data.join("philosophers-5.json")), [81, 260]);
}

#[test]
fn supremicas_own_files() {
    let peers = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/peers");
    let Ok(expected) = std::fs::read(peers.join("supremal.json")) else {
        return crate::skip::skip("../shared/peers is absent");
    };
    let expected: BTreeMap<String, Value> = serde_json::from_slice(&expected).unwrap();
    assert!(!expected.is_empty());
    for (file, size) in expected {
        let size = ["states", "transitions"].map(|key| size[key].as_u64().unwrap());
        assert_eq!(closed_loop_size(&peers.join(&file)), size, "{file}");
    }
}
