//! Grading: an exercise is a spec that uses the name `submission`, verified once for each
//! submission.

mod alphabet;
mod faults;
mod feedback;
mod marks;
mod needs;
mod rows;
mod slips;
mod wording;

pub use marks::{Feedback, Grade, Mark};

use crate::error::{Error, ErrorKind, Result, Warning};
use crate::formats::ReadOptions;
use crate::formats::source::Source;
use crate::limits::Limits;
use crate::model::{Language, Question};
use crate::spec::{Expected, Item, Outcome, SUBMISSION, Scope, Spec, Submission};
use alphabet::ExerciseAlphabet;
use std::collections::BTreeSet;
use std::time::Duration;

/// How an [`Exercise`] grades.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GradeOptions {
    /// The limits for the exercise's own constructions, which run once.
    pub limits: Limits,
    /// How a submission is read, and the limits for all work on it. The default limits are tight,
    /// so that one bad file cannot hold up a class: 100,000 states, 10 seconds and a file of 4 MiB.
    pub submission: ReadOptions,
    /// Whether a wrong DFA earns part of the points, by its distance from a right one. This needs
    /// the cargo feature `z3`.
    pub repair: bool,
}

impl Default for GradeOptions {
    fn default() -> Self {
        let limits = Limits::default();
        let tight = Limits {
            max_states: limits.max_states.min(100_000),
            max_memory: limits.max_memory.min(256 << 20),
            max_file_size: limits.max_file_size.min(4 << 20),
            max_regex_size: 100_000,
            timeout: Duration::from_secs(10),
            ..limits
        };
        Self {
            limits,
            submission: ReadOptions {
                limits: tight,
                ..ReadOptions::default()
            },
            repair: false,
        }
    }
}

/// A spec that uses the name `submission` without defining it, ready to grade any number of
/// submissions.
///
/// ```
/// use workbench::{Exercise, GradeOptions, ReadOptions, Spec};
///
/// let text = "
/// define: {Model: {regex: (a+b)*ab}}
/// claims: [{equal: [submission, Model], points: 5}]";
/// let spec = Spec::parse(text, "exercise.yaml", &ReadOptions::default())?;
/// let exercise = Exercise::new(&spec, &GradeOptions::default())?;
///
/// let grade = exercise.grade_bytes("(a+b)*b", "answer.regex");
/// assert_eq!((grade.score(), grade.max()), (0.0, 5.0));
/// assert_eq!(grade.marks()[0].feedback()[0].to_string(), "b is wrongly accepted.");
/// # Ok::<(), workbench::Error>(())
/// ```
#[derive(Debug)]
pub struct Exercise<'a> {
    spec: &'a Spec,
    /// The definitions that are the same for every submission.
    scope: Scope,
    /// The names whose language depends on the submission.
    submitted: BTreeSet<&'a str>,
    /// What the student is to hand in.
    expected: Expected,
    alphabet: ExerciseAlphabet,
    options: GradeOptions,
}

impl<'a> Exercise<'a> {
    /// Runs the constructions that do not depend on the submission.
    ///
    /// # Errors
    /// If the spec is not an exercise, one of those constructions fails, or repair is asked for
    /// without z3.
    pub fn new(spec: &'a Spec, options: &GradeOptions) -> Result<Self> {
        if options.repair {
            crate::solver::require()?;
        }
        let (Some(submitted), Some(expected)) = (spec.submitted_names(), spec.expects()) else {
            return Err(Error::input("this spec is no exercise")
                .help("use the name `submission` in a claim, and do not define it")
                .in_file(spec.file(), ""));
        };
        let mut scope = Scope::new();
        // With a `Σ` and no alphabet, nothing is fixed until a submission has added its letters.
        let is_open = spec.is_open();
        let is_fixed = |name: &str| !is_open && !submitted.contains(name);
        let fixed = spec.define(
            &mut scope,
            is_fixed,
            &Ok(Question::default()),
            &options.limits,
        );
        if let Some(error) = fixed.iter().find_map(|item| item.outcome.error()) {
            return Err(error.clone());
        }
        let declared = options.submission.declared();
        let alphabet = ExerciseAlphabet {
            is_declared: declared.is_some() || spec.alphabet.is_some(),
            letters: declared.unwrap_or_else(|| spec.exercise_alphabet(&options.limits)),
        };
        Ok(Self {
            spec,
            scope,
            submitted,
            expected,
            alphabet,
            options: options.clone(),
        })
    }

    /// Decides each claim with this automaton or regex as the submission.
    pub fn grade(&self, submission: &Language) -> Grade {
        let graded = self.grade_language(submission, Vec::new());
        graded.unwrap_or_else(|error| self.unread(error))
    }

    /// Grades the contents of a file: an automaton, a regex or a grammar in any format that
    /// [`Language::parse`] reads, or the proof or the word that the exercise asks for. `name` helps
    /// to tell the format, and appears in messages. No file is opened.
    ///
    /// A submission that cannot be read earns nothing, and [`Grade::error`] says why.
    pub fn grade_bytes(&self, bytes: impl AsRef<[u8]>, name: &str) -> Grade {
        let source = Source::from_reader(bytes.as_ref(), name, self.limits());
        let graded = source.and_then(|source| self.grade_source(&source));
        graded.unwrap_or_else(|error| self.unread(error))
    }

    fn grade_source(&self, source: &Source) -> Result<Grade> {
        let options = &self.options.submission;
        if self.expected == Expected::Language {
            let loaded = self.alphabet.read(source, options)?;
            return self.grade_language(&loaded.language, loaded.warnings);
        }
        let (submission, mut warnings) = self.spec.read_submission(source, options)?;
        if let Submission::Word(word) = &submission {
            warnings.extend(self.alphabet.strays_in_word(word));
        }
        Ok(self.run(&submission, warnings))
    }

    /// Grades a language, of which its reader gave these warnings.
    fn grade_language(&self, language: &Language, mut warnings: Vec<Warning>) -> Result<Grade> {
        if self.expected != Expected::Language {
            return Err(Error::input("this exercise asks for a proof or a word")
                .help("grade the text of the answer with `Exercise::grade_bytes`"));
        }
        let fitted = self.alphabet.fitted(language, self.limits())?;
        let language = fitted.language.named(SUBMISSION);
        warnings.extend(fitted.warnings);
        if let Some(nfa) = language.as_automaton() {
            warnings.extend(slips::split_states(nfa));
        }
        Ok(Grade {
            submission: Some(language.clone()),
            ..self.run(&Submission::Language(language), warnings)
        })
    }

    fn run(&self, submission: &Submission, mut warnings: Vec<Warning>) -> Grade {
        let (built, decided) = self.spec.run_with(&self.scope, submission, self.limits());

        // A bug in the engine must not hide behind a fault in the submission.
        let items = built.iter().chain(&decided);
        let error = items
            .filter_map(|item| item.outcome.error())
            .max_by_key(|error| error.kind() == ErrorKind::Rejected)
            .map(Error::unplaced);
        let mark = |item| self.mark(item, error.as_ref());
        let mut marks: Vec<Mark> = decided.iter().map(mark).collect();
        needs::withhold_points(&decided, &mut marks);
        for claim in decided.iter().filter_map(Item::claim) {
            warnings.extend(self.misspelt_states(claim));
        }
        Grade {
            question: self.spec.question_text().map(String::from),
            max: self.spec.total_points(),
            marks,
            submission: None,
            error,
            warnings,
        }
    }

    /// The grade of a submission that could not be read.
    pub(crate) fn unread(&self, error: Error) -> Grade {
        Grade {
            question: self.spec.question_text().map(String::from),
            max: self.spec.total_points(),
            marks: Vec::new(),
            submission: None,
            error: Some(error),
            warnings: Vec::new(),
        }
    }

    /// The limits for work on one submission.
    pub(crate) fn limits(&self) -> &Limits {
        &self.options.submission.limits
    }

    /// Marks one claim. A claim that was skipped is blamed on the submission's `error`.
    fn mark(&self, item: &Item, error: Option<&Error>) -> Mark {
        let requirement = match item.claim() {
            Some(claim) => self.requirement(claim),
            None => wording::capitalised(&item.name),
        };
        let mut mark = Mark {
            claim: item.label.clone().unwrap_or_else(|| requirement.clone()),
            requirement,
            holds: false,
            is_withheld: false,
            score: 0.0,
            max: item.points,
            grounds: "no verdict".into(),
            feedback: Vec::new(),
            error: None,
        };
        let Outcome::Decided(decided) = &item.outcome else {
            mark.error = item.outcome.error().or(error).map(Error::unplaced);
            return mark;
        };
        let (verdict, claim) = &**decided;
        mark.holds = verdict.holds();
        mark.grounds = verdict.grounds();
        if mark.holds {
            mark.score = mark.max;
        } else if let Err(error) = self.give_feedback(claim, verdict, &mut mark) {
            mark.say(format!("There is no more feedback: {}", error.message()));
        }
        mark
    }
}
