//! The table of a class's grades.

use yew::prelude::*;

use super::{Lecturer, file_button};
use crate::lesson::{Class, Grade, LessonDone, Report, Row, Task};
use crate::model::names::counted;
use crate::ui::figure::download;
use crate::ui::text::{file_stem, sentence};
use crate::ui::widgets::{Dialog, TextField};

/// A cell shows this many characters of a name. The CSV has them all.
const SHOWN_CHARACTERS: usize = 80;

pub fn dialog(lecturer: &Lecturer) -> Html {
    let grading = lecturer.0.grading.borrow();
    let on_link = lecturer.on(|it, link: String| it.regrade(&|class| class.link.clone_from(&link)));
    let count = counted(grading.class.files.len(), "file");
    let outcome = match &grading.outcome {
        _ if grading.loading > 0 => html! { <p role="status">{ "Reading the files…" }</p> },
        _ if grading.class.files.is_empty() => Html::default(),
        Some(Ok(LessonDone::Report { report, csv, source })) => {
            results(lecturer, report, csv, source, grading.opened)
        }
        Some(Err(cause)) => {
            html! { <p role="status" class="writer-warning">{ format!("{count} so far. {}", sentence(cause)) }</p> }
        }
        _ => html! { <p role="status">{ format!("Grading {count}…") }</p> },
    };
    html! {
        <Dialog key="grades" title="Grade a class" wide=true on_close={lecturer.closer()}>
            <div class="class-files">
                <p>{ "Drop the students’ answer files here. If the lesson was not sent from this browser, add its file or its link. Nothing is uploaded." }</p>
                <div class="row">
                    { file_button("Choose files…", true, lecturer.on(Lecturer::grade)) }
                    <TextField label="Link of the lesson" placeholder="The lesson’s link, if needed" value={grading.class.link.clone()} on_commit={on_link} />
                    if !grading.class.files.is_empty() {
                        { lecturer.button("", "Clear", |it| it.regrade(&|class| *class = Class::default())) }
                    }
                </div>
            </div>
            { outcome }
        </Dialog>
    }
}

fn results(
    lecturer: &Lecturer,
    report: &Report,
    csv: &str,
    source: &str,
    opened: Option<usize>,
) -> Html {
    // Without the byte order mark, Excel misreads names that are not ASCII.
    let (name, csv) =
        (file_stem(&report.title, "lesson") + "-grades.csv", format!("\u{FEFF}{csv}"));
    let refused = report.rows.iter().filter(|row| row.error.is_some()).count();
    let graded = report.rows.len() - refused;
    let mut summary =
        format!("{} graded against “{}”, {source}.", counted(graded, "file"), report.title);
    summary.extend((refused > 0).then(|| format!(" {refused} could not be graded.")));
    let heading = |(step, name): &(usize, String)| {
        html! { <th scope="col" title={Task::named(name).map(|it| it.title())}>{ step + 1 }<small>{ name }</small></th> }
    };
    let total = |&(step, _): &(usize, String)| {
        let right = report.rows.iter().filter(|row| row.grades[step] == Some(Grade::Right));
        html! { <td>{ right.count() }</td> }
    };
    let rows = report.rows.iter().enumerate();
    html! {
        <>
            <div class="row class-summary">
                <span role="status">{ summary }</span>
                { lecturer.button("primary", "Save as CSV", move |_| download(&name, "text/csv", &csv)) }
            </div>
            <div class="class-table" tabindex="0">
                <table class="table" aria-label="Grades">
                    <thead><tr><th scope="col">{ "Student" }</th><th scope="col">{ "Right" }</th>{ for report.tasks.iter().map(heading) }</tr></thead>
                    { for rows.map(|(index, it)| row(lecturer, report, it, index, opened == Some(index))) }
                    <tfoot><tr><th scope="row">{ "Right answers" }</th><td />{ for report.tasks.iter().map(total) }</tr></tfoot>
                </table>
            </div>
            <p class="muted">{ "✓ right, ✕ wrong, – no answer, ? not graded. Press a ✕ for the reasons." }</p>
        </>
    }
}

fn shortened(text: &str) -> String {
    let mut shown: String = text.chars().take(SHOWN_CHARACTERS).collect();
    shown.extend((shown.len() < text.len()).then_some('…'));
    shown
}

fn row(lecturer: &Lecturer, report: &Report, row: &Row, index: usize, is_open: bool) -> Html {
    let toggle = lecturer.on(move |lecturer, _: MouseEvent| {
        lecturer.0.grading.borrow_mut().opened = Some(index).filter(|_| !is_open);
        lecturer.render();
    });
    let cell = |&(step, _): &(usize, String)| {
        let (class, sign, label) = match &row.grades[step] {
            Some(Grade::Wrong(_)) => {
                return html! { <td><button class="quiet small bad" aria-label="wrong" aria-expanded={is_open.to_string()} onclick={&toggle}>{ "✕" }</button></td> };
            }
            Some(Grade::Right) => ("good", "✓", "right"),
            Some(Grade::Ungraded(_)) => ("", "?", "not graded"),
            None if row.error.is_some() => ("", "", "not graded"),
            None => ("muted", "–", "no answer"),
        };
        html! { <td {class} aria-label={label}>{ sign }</td> }
    };
    let reasons = row.grades.iter().enumerate().filter(|_| is_open).filter_map(|(step, grade)| {
        let Some(Grade::Wrong(mistake)) = grade else { return None };
        Some(html! { <p>{ format!("Step {}: ", step + 1) }{ mistake.reason.clone() }</p> })
    });
    let notes = row
        .notes()
        .into_iter()
        .map(|note| html! { <p class="writer-warning">{ sentence(&note) }</p> });
    let remarks: Vec<_> = notes.chain(reasons).collect();
    let score = if row.error.is_some() {
        String::new()
    } else {
        format!("{} of {}", row.score(), report.tasks.len())
    };
    html! {
        <tbody>
            <tr>
                <th scope="row" translate="no"><bdi>{ shortened(&row.student) }</bdi><small class="muted">{ shortened(&row.file) }</small></th>
                <td>{ score }</td>
                { for report.tasks.iter().map(cell) }
            </tr>
            if !remarks.is_empty() {
                <tr class="class-remarks"><td colspan={(report.tasks.len() + 2).to_string()}>{ remarks }</td></tr>
            }
        </tbody>
    }
}
