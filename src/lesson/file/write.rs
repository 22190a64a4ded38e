//! Writing a lesson file, and the id by which an answer file names its lesson.

use serde_json::{Value, json};

use super::{VERSION, json_text};
use crate::format::json::write_compact;
use crate::lesson::{Lesson, Step, Task};

/// Models are written in full, so that the file means the same when an example changes.
pub fn write_lesson(lesson: &Lesson) -> String {
    let mut in_force = None;
    let steps = lesson.steps.iter().map(|step| {
        let model = step.model.as_ref().filter(|&model| in_force.replace(model) != Some(model));
        format!("  {{{}}}", step_entries(step, model.map(write_compact)))
    });
    let steps = format!("[\n{}\n ]", steps.collect::<Vec<_>>().join(",\n"));
    let entries = [
        ("alibi_lesson", Some(VERSION.to_string())),
        ("title", Some(json_text(&lesson.title))),
        ("summary", unless_empty(&lesson.summary)),
        ("feedback", (!lesson.feedback).then(|| "false".into())),
        ("steps", Some(steps)),
    ];
    format!("{{\n {}\n}}\n", joined(&entries, ",\n "))
}

fn step_entries(step: &Step, model: Option<String>) -> String {
    let entries = [
        ("text", Some(json_text(&step.text))),
        ("view", step.view.map(|view| json_text(view.name()))),
        ("task", step.task.as_ref().map(|task| task_json(task).to_string())),
        ("hint", unless_empty(&step.hint)),
        ("praise", unless_empty(&step.praise)),
        ("model", model),
    ];
    joined(&entries, ",\n   ")
}

fn unless_empty(text: &str) -> Option<String> {
    (!text.is_empty()).then(|| json_text(text))
}

fn joined(entries: &[(&str, Option<String>)], separator: &str) -> String {
    let given = entries.iter().filter_map(|(key, it)| Some(format!("\"{key}\": {}", it.as_ref()?)));
    given.collect::<Vec<_>>().join(separator)
}

fn task_json(task: &Task) -> Value {
    let options = match task {
        Task::Estimate { observation, instant } => {
            json!({"instant": instant, "observation": observation})
        }
        Task::Decision { with, maximal } => json!({"maximal": maximal, "with": with}),
        Task::CostAfter(decision) => json!(decision),
        Task::Repair { add, hide } => json!({"add": add, "hide": hide}),
        _ => return task.name().into(),
    };
    json!({task.name(): options})
}

/// A hash of the tasks, their places and their plants. Mending a text or moving a state keeps it,
/// so answers that were handed in still fit. It is stored, so it must never change for a lesson.
pub fn lesson_id(lesson: &Lesson) -> String {
    // FNV-1a. It tells lessons apart, and is no defence against forgery.
    let mut hash = 0xcbf2_9ce4_8422_2325_u64;
    for (index, model, task) in lesson.tasks() {
        let mut plant: Value = serde_json::from_str(&write_compact(model)).unwrap_or_default();
        strip_drawing(&mut plant);
        if let Some(keys) = plant.as_object_mut() {
            keys.retain(|key, _| key != "alibi" && key != "name");
            keys.insert("goal".into(), model.goal.clone().unwrap_or_default().to_string().into());
        }
        for byte in format!("{index} {} {plant}\n", task_json(task)).bytes() {
            hash = (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        }
    }
    format!("{hash:016x}")
}

fn strip_drawing(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(strip_drawing),
        Value::Object(keys) => {
            keys.retain(|key, _| !["x", "y", "bend"].contains(&key.as_str()));
            keys.values_mut().for_each(strip_drawing);
        }
        _ => {}
    }
}
