//! The file in which a student hands in answers. It holds no grades.

use serde_json::value::RawValue;

use super::object::Object;
use super::{MAX_ANSWER_BYTES, VERSION, check_size, json_text};
use crate::format;

pub struct Answers {
    pub student: String,
    /// The title and the id of the lesson, where the file gives them.
    pub title: Option<String>,
    pub id: Option<String>,
    /// For each step, the answer in JSON.
    pub answers: Vec<Option<String>>,
    pub warnings: Vec<String>,
}

pub fn read_answers(bytes: &[u8]) -> Result<Answers, String> {
    check_size(bytes, MAX_ANSWER_BYTES)?;
    let (text, encoding_warning) = format::decode(bytes).map_err(|error| error.to_string())?;
    let mut file = Object::of_file(&text)?;
    if !file.has("alibi_answers") {
        return Err(match file.has("steps") {
            true => "this is a lesson, not an answer file",
            false => "this JSON is not an answer file: it lacks \"alibi_answers\": 1",
        }
        .into());
    }
    file.version("alibi_answers", "answer")?;
    let student = file.text("student")?.unwrap_or_default();
    let (title, id) = (file.text("lesson")?, file.text("lesson_id")?);
    let answers: Vec<Option<&RawValue>> =
        file.parsed("answers", "a list in [ ]")?.ok_or("the file lacks \"answers\"")?;
    let answers = answers.into_iter().map(|answer| Some(answer?.get().to_owned())).collect();
    let nameless = student.trim().is_empty().then(|| "the file names no student".into());
    let warnings = [encoding_warning, nameless, file.unknown()].into_iter().flatten().collect();
    Ok(Answers { student, title, id, answers, warnings })
}

/// Each answer is JSON already.
pub fn write_answers(title: &str, id: &str, student: &str, answers: &[Option<String>]) -> String {
    let answers: Vec<_> = answers.iter().map(|it| it.as_deref().unwrap_or("null")).collect();
    let [student, title, id] = [student, title, id].map(json_text);
    format!(
        "{{\n \"alibi_answers\": {VERSION},\n \"student\": {student},\n \"lesson\": {title},\n \
         \"lesson_id\": {id},\n \"answers\": [\n  {}\n ]\n}}\n",
        answers.join(",\n  ")
    )
}
