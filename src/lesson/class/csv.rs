//! The grades for a spreadsheet (RFC 4180), in which no student's text becomes a formula.

use super::{Report, Row};
use crate::lesson::Grade;

impl Report {
    /// A task's cell is 1 for right, 0 for wrong, `?` for not graded, and empty for no answer.
    pub fn csv(&self) -> String {
        let tasks = self.tasks.iter().map(|(step, name)| format!("step {} ({name}),", step + 1));
        let header = format!("student,file,{}right,of,notes\n", tasks.collect::<String>());
        header + &self.rows.iter().map(|row| self.line(row)).collect::<String>()
    }

    fn line(&self, row: &Row) -> String {
        let grades = self.tasks.iter().map(|&(step, _)| match row.grades[step] {
            Some(Grade::Right) => "1,",
            Some(Grade::Wrong(_)) => "0,",
            Some(Grade::Ungraded(_)) => "?,",
            None => ",",
        });
        // A file that was not graded has no score, which is not the same as 0.
        let score = if row.error.is_none() { row.score().to_string() } else { String::new() };
        let [student, file, notes] =
            [&row.student, &row.file, &row.notes().join(". ")].map(|it| cell(it));
        let (grades, of) = (grades.collect::<String>(), self.tasks.len());
        format!("{student},{file},{grades}{score},{of},{notes}\n")
    }
}

/// Text in quotes, with an apostrophe before any sign that could start a formula. Spreadsheets that
/// split at semicolons ignore our quotes, so a cell may also start after one, or on a new line.
fn cell(text: &str) -> String {
    let (mut cell, mut may_start) = (String::from('"'), true);
    for character in text.chars() {
        let character = match character {
            '\n' => '\n',
            '\t' | '\r' => ' ',
            '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => '\u{FFFD}',
            _ if character.is_control() => '\u{FFFD}',
            _ => character,
        };
        match character {
            '=' | '+' | '-' | '@' | '＝' | '＋' | '－' | '＠' if may_start => cell.push('\''),
            '"' => cell.push('"'),
            _ => {}
        }
        cell.push(character);
        let is_passed_over = character.is_whitespace() || character == '"';
        may_start = matches!(character, ';' | '\n') || (may_start && is_passed_over);
    }
    cell + "\""
}

#[cfg(test)]
mod tests {
    use super::cell;

    #[test]
    fn text_stays_text() {
        for (text, expected) in [
            ("Anne-Marie O'Neil", r#""Anne-Marie O'Neil""#),
            ("Li, \"Wei\"", r#""Li, ""Wei""""#),
            ("=1+1", r#""'=1+1""#),
            ("\t\r@SUM(A1)", r#""  '@SUM(A1)""#),
            ("a;-2\n+3", "\"a;'-2\n'+3\""),
            ("a;\"=1\"", r#""a;""'=1""""#),
            ("\u{1b}[2J\0", "\"\u{FFFD}[2J\u{FFFD}\""),
        ] {
            assert_eq!(cell(text), expected);
        }
    }
}
