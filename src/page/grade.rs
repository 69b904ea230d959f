//! Grading. The answer is first written as a file, and that file is graded, so that the marks are
//! those that the teacher gets from it.

use super::save;
use super::shared::{self, Counterexample, Problem, SavedFile};
use crate::error::{Result, Warning};
use crate::formats::{Format, ReadOptions};
use crate::spec::{Expected, SUBMISSION};
use crate::teach::grade::{self, Exercise, GradeOptions};
use serde::Serialize;

#[derive(Serialize)]
pub(super) struct Grade {
    score: f64,
    max: f64,
    marks: Vec<Mark>,
    problems: Vec<Problem>,
    answer: SavedFile,
}

#[derive(Serialize)]
struct Mark {
    requirement: String,
    passes: bool,
    score: f64,
    max: f64,
    feedback: Vec<Feedback>,
}

#[derive(Serialize)]
struct Feedback {
    message: String,
    counterexample: Option<Counterexample>,
}

pub(super) fn grade(exercise: &str, answer: &str, options: &ReadOptions) -> Result<Grade> {
    let spec = shared::spec(exercise, options)?;
    let grading = GradeOptions {
        limits: options.limits,
        submission: options.clone(),
        repair: false,
    };
    let exercise = Exercise::new(&spec, &grading)?;
    let expected = spec.expects().unwrap_or(Expected::Language);
    let answer = answer_file(answer, expected, options)?;
    let grade = exercise.grade_bytes(&answer.content, &answer.name);

    // A place in the file is none in the student's spec.
    let mut problems = Vec::new();
    problems.extend(grade.error().map(|error| Problem::of(&error.unplaced())));
    for Warning(slip) in grade.warnings() {
        problems.push(Problem::of_warning(&Warning(slip.unplaced())));
    }
    let marks = grade.marks().iter();
    Ok(Grade {
        score: grade.score(),
        max: grade.max(),
        marks: marks.map(|mark| Mark::of(mark, expected)).collect(),
        problems,
        answer,
    })
}

fn answer_file(answer: &str, expected: Expected, options: &ReadOptions) -> Result<SavedFile> {
    let as_typed = |name: &str| SavedFile::new(name, format!("{}\n", answer.trim_end()));
    match expected {
        Expected::Language => {
            let language = shared::language(answer, SUBMISSION, options)?;
            save::file_of(&language, "answer", Format::Yaml)
        }
        Expected::Word => Ok(as_typed("answer.txt")),
        Expected::Relation | Expected::Invariants | Expected::NonRegularity => {
            Ok(as_typed("answer.yaml"))
        }
    }
}

impl Mark {
    fn of(mark: &grade::Mark, expected: Expected) -> Self {
        let mut playable = Vec::new();
        if expected == Expected::Language {
            playable.push(SUBMISSION.to_owned());
        }
        let feedback = mark.feedback().iter().map(|feedback| Feedback {
            message: feedback.to_string(),
            counterexample: feedback
                .word()
                .map(|word| Counterexample::new(word, playable.clone())),
        });
        Self {
            requirement: mark.requirement().into(),
            passes: mark.passes(),
            score: mark.score(),
            max: mark.max(),
            feedback: feedback.collect(),
        }
    }
}
