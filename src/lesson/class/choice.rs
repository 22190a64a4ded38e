//! Finding the lesson that a class's files answer, so that a lecturer need only drop them.

use serde::{Deserialize, Serialize};

use super::{Grader, Report};
use crate::format;
use crate::lesson::file::{self, is_lesson, lesson_id, read_answers, read_lesson};

/// What the page has for grading.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Class {
    /// Each file's name with its bytes, or why it has none. The lesson may be among them.
    pub files: Vec<(String, Result<Vec<u8>, String>)>,
    /// The lesson's address, or empty.
    pub link: String,
    /// The files of lessons that this browser knows: the draft, and those that were sent.
    pub known: Vec<String>,
}

/// The text of a lesson file, where it comes from, and its place among the files.
struct Candidate {
    text: String,
    source: String,
    file: Option<usize>,
}

impl Class {
    /// The grades, and where their lesson came from. A lesson that is given goes before those that
    /// are known or `built_in`. Among several, the one that most files name is taken.
    pub(in crate::lesson) fn grade(
        mut self,
        built_in: &[(&str, &str)],
    ) -> Result<(Report, String), String> {
        let answers = self.files.iter().filter_map(|it| read_answers(it.1.as_ref().ok()?).ok());
        let ids: Vec<_> = answers.map(|answers| answers.id).collect();
        let mut candidates = self.given()?;
        let is_given = !candidates.is_empty();
        if !is_given {
            let known = self.known.iter().map(|text| (text.as_str(), "written in this browser"));
            let all = known.chain(built_in.iter().map(|file| (file.1, "a built-in lesson")));
            candidates.extend(all.map(|(text, source)| Candidate {
                text: text.into(),
                source: source.into(),
                file: None,
            }));
        }
        let (mut best, mut failure) = (None, None);
        for candidate in candidates {
            match read_lesson(&candidate.text) {
                Ok((lesson, _)) => {
                    let id = Some(lesson_id(&lesson));
                    let count = ids.iter().filter(|&other| *other == id).count();
                    if best.as_ref().map_or(is_given || count > 0, |&(most, _, _)| count > most) {
                        best = Some((count, lesson, candidate));
                    }
                }
                Err(cause) if is_given => {
                    failure =
                        Some(format!("the lesson {} cannot be read: {cause}", candidate.source))
                }
                Err(_) => {}
            }
        }
        let (_, lesson, chosen) = best.ok_or_else(|| {
            failure.unwrap_or_else(|| {
                "add the lesson that these files answer: its file, or its link".into()
            })
        })?;
        if let Some(index) = chosen.file {
            drop(self.files.remove(index));
        }
        let grader = Grader::new(&lesson);
        let rows = self.files.into_iter().map(|(name, bytes)| grader.row(name, bytes));
        Ok((grader.report(rows.collect()), chosen.source))
    }

    fn given(&self) -> Result<Vec<Candidate>, String> {
        if !self.link.trim().is_empty() {
            let fragment = self.link.trim().rsplit('#').next().filter(|it| file::is_link(it));
            let text = file::unpack(fragment.ok_or("that is not the link of a lesson")?);
            let text = text.map_err(|cause| format!("the link cannot be opened: {cause}"))?;
            return Ok(vec![Candidate { text, source: "from the link".into(), file: None }]);
        }
        let lessons = self.files.iter().enumerate().filter_map(|(index, (name, bytes))| {
            let (text, _) = format::decode(bytes.as_ref().ok()?).ok()?;
            is_lesson(&text).then(|| Candidate {
                text: text.into(),
                source: format!("from {name}"),
                file: Some(index),
            })
        });
        Ok(lessons.collect())
    }
}
