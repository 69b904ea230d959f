//! `workbench grade`: a row for every file, whatever is in it.

mod archive;
mod choice;
mod destinations;
mod sheets;
mod submissions;

use super::arguments::{self, Shared, Visibility};
use super::outputs::Guard;
use super::{Console, Exit, files, operands};
use crate::error::{ErrorKind, Result};
use crate::teach::grade::{Exercise, Grade, GradeOptions};
use crate::text::escape;
use rayon::prelude::*;
use std::path::{Path, PathBuf};
use submissions::Submission;

struct Graded {
    file: String,
    grade: Grade,
}

pub(super) fn grade(
    command: &arguments::Grade,
    shared: &Shared,
    guard: &mut Guard,
    console: &mut Console,
) -> Result<Exit> {
    if command.repair {
        crate::solver::require()?;
    }
    let reading = shared.read_options();
    let spec = operands::spec_beside_operands(&command.exercise, &reading)?;
    console.warn(spec.warnings());
    let exercise = Exercise::new(&spec, &options(shared, command.repair))?;

    let mut found = submissions::find(command, exercise.limits(), console);
    destinations::keep_submissions(command, &found, guard);
    let mut choice_note = None;
    if command.one_answer {
        let choice = choice::choose(found, &command.files[0]);
        found = vec![choice.answer];
        choice_note = choice.note;
    }
    if let Some(note) = &choice_note {
        console.note(note);
    }
    let destinations = destinations::claim(command, &found, &reading, guard)?;
    let class = grade_all(&exercise, found, console);
    write_pages(&destinations.pages, &class, spec.title.as_deref())?;
    write_gradescope(
        &destinations.results,
        &class,
        command.visibility,
        choice_note.as_deref(),
    )?;
    console.deliver(&sheet(command, &class)?, command.output.as_deref())?;

    // A bad submission is no failure of the command, but a bug in the engine is.
    let mut worst = Exit::Holds;
    for error in class.iter().filter_map(|graded| graded.grade.error()) {
        if error.kind() == ErrorKind::Rejected {
            worst = worst.max(console.error(error));
        }
    }
    Ok(worst)
}

/// How the flags ask for an exercise to be graded.
pub(super) fn options(shared: &Shared, repair: bool) -> GradeOptions {
    let reading = shared.read_options();
    let mut options = GradeOptions {
        limits: reading.limits,
        submission: reading,
        repair,
    };
    options.submission.limits = shared.limits(GradeOptions::default().submission.limits);
    options
}

fn grade_all(exercise: &Exercise, submissions: Vec<Submission>, console: &Console) -> Vec<Graded> {
    let bar = console.bar(submissions.len());
    let grade_one = |Submission { file, content }| {
        let grade = match content.into_bytes(exercise.limits()) {
            Ok(bytes) => exercise.grade_bytes(bytes, &file),
            Err(error) => exercise.unread(error),
        };
        bar.inc(1);
        Graded { file, grade }
    };
    let one_at_a_time = submissions.into_par_iter().with_max_len(1);
    let class = one_at_a_time.map(grade_one).collect();
    bar.finish_and_clear();
    class
}

/// The grades in the form that a flag asks for, or else the name of the output file.
fn sheet(command: &arguments::Grade, class: &[Graded]) -> Result<String> {
    let extension = command.output.as_deref().and_then(Path::extension);
    let is_named = |wanted: &str| extension.is_some_and(|own| own == wanted);
    if command.json || (!command.csv && is_named("json")) {
        Ok(escape::json(&format!("{:#}\n", sheets::json(class))))
    } else if command.csv || is_named("csv") {
        sheets::csv(class)
    } else {
        Ok(sheets::table(class))
    }
}

fn write_pages(pages: &[PathBuf], class: &[Graded], title: Option<&str>) -> Result<()> {
    pages
        .par_iter()
        .zip(class)
        .try_for_each(|(file, graded)| files::write(file, &sheets::page(graded, title)))
}

fn write_gradescope(
    paths: &[PathBuf],
    class: &[Graded],
    visibility: Option<Visibility>,
    choice_note: Option<&str>,
) -> Result<()> {
    for (file, graded) in paths.iter().zip(class) {
        let mut results = sheets::gradescope(&graded.grade);
        if let Some(visibility) = visibility {
            results["visibility"] = visibility.name().into();
        }
        if let Some(note) = choice_note {
            let rest = results["output"].as_str().unwrap_or_default();
            results["output"] = format!("{note}\n{rest}").trim_end().into();
        }
        files::write(file, &escape::json(&format!("{results:#}\n")))?;
    }
    Ok(())
}
