//! `alibi grade`: a class's answer files, graded afresh against their lesson.

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::output::{self, printable};
use super::{Answer, Failure, input};
use crate::format;
use crate::lesson::{Grade, Grader, Report, Row, read_lesson};
use crate::model::names::counted;

const EXAMPLES: &str = "\
A file that is damaged, or is for another lesson, is named, and the others are still graded.

Examples:
  alibi grade week6.json answers/*.json
  alibi grade week6.json answers/*.json --csv > week6.csv

Exit codes:
  0  every answer was graded, whether right or wrong
  2  the lesson is bad, or some file could not be graded
  3  some answer stopped at a limit, and is neither right nor wrong";

/// The table shows this many characters of a student's name.
const SHOWN_CHARACTERS: usize = 40;

/// Grade students' answer files against a lesson
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct GradeCommand {
    /// The lesson file
    lesson: PathBuf,
    /// The students' answer files
    #[arg(required = true)]
    answers: Vec<PathBuf>,
    /// Print JSON, with the reason for each wrong answer
    #[arg(long)]
    json: bool,
    /// Print CSV, for a spreadsheet
    #[arg(long, conflicts_with = "json")]
    csv: bool,
}

impl GradeCommand {
    pub fn run(self) -> Result<Answer, Failure> {
        let file = input::read(&self.lesson)?;
        let (text, _) = format::decode(&file.bytes).map_err(|error| file.error(error))?;
        let (lesson, warnings) = read_lesson(&text).map_err(|cause| file.error(cause))?;
        warnings.iter().for_each(|warning| file.warn(warning));
        let grader = Grader::new(&lesson);
        let rows =
            self.answers.iter().map(|path| grader.row(path.display().to_string(), load(path)));
        let report = grader.report(rows.collect());
        if self.json {
            let results: Vec<_> = report.rows.iter().map(result).collect();
            output::print_json(&json!({"lesson": report.title, "results": results}))?;
        } else if self.csv {
            output::print_file(&report.csv())?;
        } else {
            output::print(&table(&report))?;
        }
        for row in &report.rows {
            row.notes().iter().for_each(|note| output::warn(&format!("{}: {note}", row.file)));
        }
        if let Some((step, cause)) = grader.misfits().next() {
            return Err(file.error(format!("step {} cannot be graded: {cause}", step + 1)));
        }
        let refused = report.rows.iter().filter(|row| row.error.is_some()).count();
        match (refused, report.rows.iter().flat_map(Row::ungraded).count()) {
            (0, 0) => Ok(Answer::Yes),
            (0, stopped) => Err(Failure::Ungraded(stopped)),
            _ => Err(Failure::Input(format!("{} could not be graded", counted(refused, "file")))),
        }
    }
}

/// A file's bytes, or why there are none, without its name.
fn load(path: &Path) -> Result<Vec<u8>, String> {
    input::read(path).map(|file| file.bytes).map_err(|failure| {
        let message = failure.to_string();
        message.strip_prefix(&format!("{}: ", path.display())).unwrap_or(&message).into()
    })
}

fn result(row: &Row) -> Value {
    let grades = row.grades.iter().map(|grade| match grade {
        None => (None, None),
        Some(Grade::Right) => (Some(true), None),
        Some(Grade::Wrong(mistake)) => (Some(false), Some(&*mistake.reason)),
        Some(Grade::Ungraded(cause)) => (None, Some(cause.as_str())),
    });
    let (right, reasons): (Vec<_>, Vec<_>) = grades.unzip();
    let mut result =
        json!({"file": row.file, "student": row.student, "right": right, "reasons": reasons});
    let ungraded: Vec<_> = row.ungraded().map(|(step, _)| step).collect();
    if !ungraded.is_empty() {
        result["ungraded"] = ungraded.into();
    }
    if let Some(error) = &row.error {
        result["error"] = error.as_str().into();
    }
    result
}

fn table(report: &Report) -> String {
    let name = |row: &Row| {
        let mut name: String = row.student.chars().take(SHOWN_CHARACTERS).collect();
        name.extend((name.len() < row.student.len()).then_some('…'));
        printable(&name)
    };
    let names: Vec<_> = report.rows.iter().map(name).collect();
    let widest = names.iter().map(|name| name.width()).max().unwrap_or(0).max("student".len());
    let line = |name: &str, cells: Vec<String>, score: &str, file: &str| {
        let cells: String = cells.iter().map(|cell| format!(" {cell:>3}")).collect();
        format!("{name}{} {cells}  {score:>10}  {file}", " ".repeat(widest - name.width()))
    };
    let steps = report.tasks.iter().map(|(step, _)| (step + 1).to_string()).collect();
    let mut lines = vec![printable(&report.title), line("student", steps, "right", "file")];
    for (row, name) in report.rows.iter().zip(&names) {
        let cells = report.tasks.iter().map(|&(step, _)| match row.grades[step] {
            Some(Grade::Right) => "✓",
            Some(Grade::Wrong(_)) => "✗",
            Some(Grade::Ungraded(_)) => "?",
            None => "·",
        });
        let score = match row.error {
            Some(_) => "not graded".into(),
            None => format!("{} of {}", row.score(), report.tasks.len()),
        };
        lines.push(line(name, cells.map(String::from).collect(), &score, &printable(&row.file)));
    }
    lines.push("By step: ✓ right, ✗ wrong, · no answer, ? not graded.".into());
    lines.join("\n")
}
