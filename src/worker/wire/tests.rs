use std::collections::BTreeMap;
use std::fmt::Debug;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use serde::{Deserialize, Serialize};

use super::*;
use crate::query::{Constraints, SupervisorTable};
use crate::solve::Cost;

fn crosses<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) {
    assert_eq!(&read::<T>(&write(value)), value);
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
enum Variants {
    Unit,
    Newtype(u8),
    Tuple(i8, ()),
    Struct { first: bool, second: Option<Option<char>> },
}

#[test]
fn any_value_comes_back() {
    type Plain = (u64, i64, i32, usize, char, String, Vec<Option<u16>>, BTreeMap<String, Vec<u8>>);
    let config = Config { failure_persistence: None, cases: 64, ..Config::default() };
    let seeded = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let run = TestRunner::new_with_rng(config, seeded).run(&any::<(Plain, f64, f32)>(), |value| {
        crosses(&value);
        Ok(())
    });
    run.unwrap();
    crosses(&(u64::MAX, i64::MIN, 127u8, 128u8, f64::INFINITY));
    let named = Variants::Struct { first: true, second: Some(None) };
    crosses(&[Variants::Unit, Variants::Newtype(200), Variants::Tuple(-1, ()), named]);
}

#[test]
fn costs_and_skipped_fields_come_back() {
    crosses(&[Cost::ZERO, Cost::Finite(u64::MAX), Cost::Infinite]);
    let kept = Constraints { keep: vec![vec!["a".into()]], ..Constraints::default() };
    let own = Constraints { own: Some(SupervisorTable::default()), ..Constraints::default() };
    crosses(&[Constraints::default(), kept, own]);
}

#[test]
fn every_example_comes_back() {
    for example in crate::gallery::examples() {
        crosses(&crate::format::json::read(example.file).unwrap().0);
    }
}

#[test]
#[should_panic = "does not fit"]
fn a_message_of_another_type_is_not_taken() {
    read::<u32>(&write(&(1, 2)));
}

/// `bench/page.spec.ts` tells the messages apart by their first bytes.
#[test]
fn the_benchmark_knows_a_verdicts_messages() {
    use crate::query::session::{Question, Solve, Verify};
    use crate::worker::{Failure, Inquiry, Message, Request};

    let asked = |question| write(&Request::Solve(Inquiry { question, plant: None, memory_mib: 9 }));
    assert!(asked(Verify.into_any()).starts_with(&[0, 0]));
    assert!(asked(Solve.into_any()).starts_with(&[0, 1]));
    assert!(write(&Message::<()>::Answer(Err(Failure::Cancelled))).starts_with(&[2, 1]));
}
