use std::cell::{Cell, RefCell};

use super::*;
use crate::document::tests::{version_1, version_2};
use crate::model::Model;

#[derive(Default)]
struct Memory {
    values: RefCell<BTreeMap<String, String>>,
    most_values: Option<usize>,
    ticks: Cell<u64>,
}

impl Storage for &Memory {
    fn keys(&self) -> Vec<String> {
        self.values.borrow().keys().cloned().collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.values.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, value: &str) -> Result<(), Full> {
        let mut values = self.values.borrow_mut();
        if !values.contains_key(key) && self.most_values == Some(values.len()) {
            return Err(Full);
        }
        values.insert(key.into(), value.into());
        Ok(())
    }

    fn remove(&self, key: &str) {
        self.values.borrow_mut().remove(key);
    }

    fn now(&self) -> u64 {
        self.ticks.replace(self.ticks.get() + 1)
    }

    fn unique(&self) -> String {
        self.now().to_string()
    }
}

fn named(name: &str) -> Document {
    Document::new(Model { name: name.into(), ..Model::default() })
}

fn names(memory: &Memory) -> Vec<String> {
    RecentDocuments::new(memory).readable().map(|(_, entry)| entry.name).collect()
}

#[test]
fn version_1_storage_opens() {
    let values = serde_json::from_str(include_str!("../../../tests/fixtures/v1/storage.json"));
    let memory = Memory { values: values.unwrap(), ..Memory::default() };
    let recent = RecentDocuments::new(&memory);
    assert_eq!(recent.load(&recent.list()[0].0), Ok(version_1()));
}

#[test]
fn version_2_storage_opens() {
    let values = serde_json::from_str(include_str!("../../../tests/fixtures/v2/storage.json"));
    let memory = Memory { values: values.unwrap(), ..Memory::default() };
    let recent = RecentDocuments::new(&memory);
    assert_eq!(recent.load(&recent.list()[0].0), Ok(version_2()));
}

#[test]
fn an_entry_has_version_2_only_while_it_needs_it() {
    let memory = Memory::default();
    let mut recent = RecentDocuments::new(&memory);
    for (document, version) in [(version_1(), 1), (version_2(), 2), (version_1(), 1)] {
        recent.save(0, &document, true).unwrap();
        assert_eq!(
            recent.readable().map(|(_, entry)| entry.version).collect::<Vec<_>>(),
            [version]
        );
    }
}

#[test]
fn each_opening_is_kept_apart_and_the_same_work_once() {
    let memory = Memory::default();
    let mut recent = RecentDocuments::new(&memory);
    for (opening, name) in [(0, "draft"), (0, "mine"), (1, "example"), (2, "mine")] {
        recent.save(opening, &named(name), true).unwrap();
    }
    assert_eq!(names(&memory), ["mine", "example"]);
}

#[test]
fn two_tabs_on_one_plant_keep_both_versions() {
    for hears_of_it in [true, false] {
        let memory = Memory::default();
        let (mut first, mut second) =
            (RecentDocuments::new(&memory), RecentDocuments::new(&memory));
        first.save(0, &named("first"), true).unwrap();
        second.resume(0, first.key(0).unwrap());
        second.save(0, &named("second"), true).unwrap();
        if hears_of_it { first.defend(0).unwrap() } else { first.save(0, &named("first"), true) }
            .unwrap();
        assert_eq!(first.load(first.key(0).unwrap()), Ok(named("first")));
        assert_eq!(second.load(second.key(0).unwrap()), Ok(named("second")));
    }
}

#[test]
fn only_unedited_plants_make_room() {
    let memory = Memory { most_values: Some(2), ..Memory::default() };
    let mut recent = RecentDocuments::new(&memory);
    recent.save(0, &named("mine"), true).unwrap();
    recent.save(1, &named("example"), false).unwrap();
    recent.save(2, &named("also mine"), true).unwrap();
    assert_eq!(recent.save(3, &named("too much"), true), Err(Full));
    assert_eq!(names(&memory), ["also mine", "mine"]);
}

#[test]
fn browsing_examples_does_not_crowd_out_work() {
    let memory = Memory::default();
    let mut recent = RecentDocuments::new(&memory);
    for opening in 0..9 {
        recent.save(opening, &named(&opening.to_string()), opening == 0).unwrap();
    }
    assert_eq!(names(&memory), ["8", "7", "6", "5", "4", "0"]);
}

#[test]
fn what_cannot_be_read_is_never_written_over() {
    let memory = Memory::default();
    let mut recent = RecentDocuments::new(&memory);
    recent.save(0, &named("mine"), true).unwrap();
    let key = recent.key(0).unwrap().to_owned();
    (&memory).set(&key, "{\"version\":3}").unwrap();
    recent.save(0, &named("mine"), true).unwrap();
    assert!(recent.load(&key).unwrap_err().contains("newer"));
    assert_eq!(names(&memory), ["mine"]);
}
