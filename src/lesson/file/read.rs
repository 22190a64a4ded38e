//! Reading a lesson file.

use serde_json::value::RawValue;

use super::object::{Object, names};
use super::{LONGEST_TEXT, MAX_LESSON_BYTES, MOST_ITEMS, MOST_STEPS, check_size};
use crate::format::json;
use crate::gallery;
use crate::lesson::{Lesson, Step, Task};
use crate::model::Model;
use crate::model::names::quoted;
use crate::solve::GoalError;

/// The lesson in a file, and warnings about what was ignored.
pub fn read_lesson(text: &str) -> Result<(Lesson, Vec<String>), String> {
    check_size(text.as_bytes(), MAX_LESSON_BYTES)?;
    let mut file = Object::of_file(text)?;
    if file.has("alibi_answers") {
        return Err("this is an answer file, not a lesson".into());
    }
    if !file.has("alibi_lesson") && !file.has("steps") {
        return Err("this JSON is not a lesson: it lacks \"alibi_lesson\": 1".into());
    }
    file.version("alibi_lesson", "lesson")?;
    let mut lesson = Lesson {
        title: prose(&mut file, "title")?,
        summary: prose(&mut file, "summary")?,
        feedback: file.parsed("feedback", "true or false")?.unwrap_or(true),
        steps: Vec::new(),
    };
    let first = file.text("example")?.map(|name| example(&name)).transpose()?;
    let steps: Vec<&RawValue> = file.parsed("steps", "a list in [ ]")?.unwrap_or_default();
    match steps.len() {
        0 => return Err("the lesson has no steps".into()),
        1..=MOST_STEPS => {}
        count => return Err(format!("the lesson has {count} steps; the limit is {MOST_STEPS}")),
    }
    let mut warnings = Vec::from_iter(file.unknown());
    let mut reader = StepReader { file: text, first, items: 0, warnings: Vec::new() };
    for (number, value) in (1..).zip(steps) {
        let placed = |words| format!("step {number}: {words}");
        let step = reader.step(value, lesson.model_at(MOST_STEPS)).map_err(placed)?;
        warnings.extend(reader.warnings.drain(..).map(placed));
        lesson.steps.push(step);
    }
    Ok((lesson, warnings))
}

fn prose(object: &mut Object, key: &str) -> Result<String, String> {
    let text = object.text(key)?.unwrap_or_default();
    if text.chars().count() > LONGEST_TEXT {
        return Err(format!("\"{key}\" is longer than the limit of {LONGEST_TEXT} characters"));
    }
    Ok(text)
}

fn example(name: &str) -> Result<Model, String> {
    let example = gallery::example(name)
        .ok_or_else(|| format!("there is no example named {}", quoted(name)))?;
    json::read(example.file).map(|read| read.0).map_err(|error| error.to_string())
}

struct StepReader<'a> {
    file: &'a str,
    /// The example of the whole lesson, until the first step has taken it.
    first: Option<Model>,
    /// The states and transitions so far.
    items: usize,
    warnings: Vec<String>,
}

impl StepReader<'_> {
    fn step(&mut self, value: &RawValue, in_force: Option<&Model>) -> Result<Step, String> {
        let mut object = Object::new(value, "a step")?;
        let model = self.model(&mut object, in_force)?;
        let view = object.take("view").map(|view| serde_json::from_str(view.get())).transpose();
        let step = Step {
            text: prose(&mut object, "text")?,
            view: view.map_err(|error| {
                error.to_string().split(" at line ").next().unwrap_or_default().to_owned()
            })?,
            task: object.take("task").map(|task| self.task(task)).transpose()?,
            hint: prose(&mut object, "hint")?,
            praise: prose(&mut object, "praise")?,
            model,
        };
        if step.task.is_some() && step.model.is_none() && in_force.is_none() {
            return Err(lacks_model("a task"));
        }
        self.warnings.extend(object.unknown());
        Ok(step)
    }

    fn model(
        &mut self,
        step: &mut Object,
        in_force: Option<&Model>,
    ) -> Result<Option<Model>, String> {
        let first = self.first.take();
        let mut model = match (step.take("model"), step.text("example")?) {
            (Some(_), Some(_)) => return Err("give \"model\" or \"example\", not both".into()),
            (Some(model), None) => Some(self.inline_model(model)?),
            (None, Some(name)) => Some(example(&name)?),
            (None, None) => first,
        };
        if let Some(goal) = step.text("goal")? {
            let goal = goal.parse().map_err(|error: GoalError| error.to_string())?;
            let plain = model.or_else(|| in_force.cloned()).ok_or_else(|| lacks_model("a goal"))?;
            model = Some(Model { goal: Some(goal), ..plain });
        }
        self.items += model.as_ref().map_or(0, |it| it.states.len() + it.transitions.len());
        if self.items > MOST_ITEMS {
            return Err(format!(
                "the models have more than the limit of {MOST_ITEMS} states and transitions in all"
            ));
        }
        Ok(model)
    }

    fn inline_model(&mut self, value: &RawValue) -> Result<Model, String> {
        // Empty lines in front make the lines in messages those of the lesson's file.
        let offset = value.get().as_ptr().addr() - self.file.as_ptr().addr();
        let text = "\n".repeat(self.file[..offset].matches('\n').count()) + value.get();
        let (model, warnings) = json::read(&text).map_err(|error| error.to_string())?;
        self.warnings.extend(warnings);
        Ok(model)
    }

    /// A task is its name, or an object with its name as the one key.
    fn task(&mut self, value: &RawValue) -> Result<Task, String> {
        if let Ok(name) = serde_json::from_str::<String>(value.get()) {
            return named(&name);
        }
        let object = Object::new(value, "").ok();
        let Some((name, value)) = object.as_ref().and_then(Object::only) else {
            return Err(
                "\"task\" must be a task's name, or an object with that as its one key".into()
            );
        };
        let mut task = named(name)?;
        if let Task::CostAfter(decision) = &mut task {
            *decision = names(value, name)?;
            return Ok(task);
        }
        let mut options = Object::new(value, &quoted(name))?;
        match &mut task {
            Task::Estimate { observation, instant } => {
                *observation = options.names("observation")?;
                *instant =
                    options.parsed("instant", "a whole number")?.unwrap_or(observation.len());
            }
            Task::Decision { with, maximal } => {
                *with = options.names("with")?;
                *maximal = options.parsed("maximal", "true or false")?.unwrap_or(false);
            }
            Task::Repair { add, hide } => {
                for (key, count) in [("add", add), ("hide", hide)] {
                    *count = options.parsed(key, "a whole number")?.unwrap_or(*count);
                    if *count > Task::MOST_CHANGES {
                        return Err(format!("\"{key}\" must be at most {}", Task::MOST_CHANGES));
                    }
                }
            }
            _ => {}
        }
        self.warnings.extend(options.unknown());
        Ok(task)
    }
}

fn named(name: &str) -> Result<Task, String> {
    Task::named(name).ok_or_else(|| {
        let names = Task::ALL.map(|task| task.name()).join(", ");
        format!("{} is not a task; they are {names}", quoted(name))
    })
}

fn lacks_model(what: &str) -> String {
    format!("{what} needs a plant; give this step or an earlier one a \"model\" or an \"example\"")
}
