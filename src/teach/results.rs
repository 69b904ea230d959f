//! One line of text for each result of a spec.

use crate::claims::Verdict;
use crate::construct::Constructed;
use crate::error::Error;
use crate::model::{Nfa, State};
use crate::proof::Proof;
use crate::spec::{Item, Outcome};
use crate::text::{printable, shortened};

/// How a definition or a claim ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    /// The construction is certified, or the claim holds.
    Ok,
    /// The claim is refuted.
    Failed,
    /// There is no result, because of bad input or a limit.
    Error,
    /// It did not run, because something that it needs has no result.
    Skipped,
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Self::Ok => "ok",
            Self::Failed => "failed",
            Self::Error => "error",
            Self::Skipped => "skipped",
        }
    }

    pub fn from_name(name: &str) -> Option<Self> {
        let all = [Self::Ok, Self::Failed, Self::Error, Self::Skipped];
        all.into_iter().find(|status| status.name() == name)
    }
}

/// One result. Its texts hold no control characters from the input, so they are safe to print.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub status: Status,
    /// What was run or claimed.
    pub subject: String,
    /// What came of it.
    pub detail: String,
    /// Whether the detail is only the grounds in brackets, which need no colon before them.
    is_grounds_only: bool,
}

impl Line {
    pub fn new(status: Status, subject: &str, detail: &str) -> Self {
        Self {
            status,
            subject: printable(subject),
            detail: printable(detail),
            is_grounds_only: false,
        }
    }

    pub fn error(subject: &str, error: &Error) -> Self {
        Self::new(Status::Error, subject, &error.brief())
    }

    /// The line of an item, unless it is a language that was simply given.
    pub fn of(item: &Item) -> Option<Self> {
        Self::with_grounds(item, Verdict::grounds)
    }

    /// The same line as a snapshot records it.
    pub fn recorded(item: &Item) -> Option<Self> {
        Self::with_grounds(item, Verdict::deciding_grounds)
    }

    fn with_grounds(item: &Item, grounds: fn(&Verdict) -> String) -> Option<Self> {
        match &item.outcome {
            Outcome::Given(_) => None,
            Outcome::Described(described) => {
                let language = described.automaton.as_ref().ok()?;
                let subject = equation(item, &described.description.to_string());
                let kinds = Proof::kinds(&described.proofs);
                let detail = format!("{} [certified: {kinds}]", language.summary());
                Some(Self::new(Status::Ok, &subject, &detail))
            }
            Outcome::Built(built) => {
                let subject = equation(item, &built.heading());
                Some(Self::new(Status::Ok, &subject, &built_text(built)))
            }
            Outcome::Unbuilt(_) => {
                let detail = "it is large, so it is explored and not built";
                Some(Self::new(Status::Ok, &item.name, detail))
            }
            Outcome::Decided(decided) => {
                let (verdict, claim) = &**decided;
                let status = if verdict.holds() {
                    Status::Ok
                } else {
                    Status::Failed
                };
                let mut subject = shortened(&claim.to_string(), 100);
                if let Some(label) = &item.label {
                    subject = format!("{}: {subject}", shortened(label, 40));
                }
                let detail = reason_text(verdict, &grounds(verdict));
                let mut line = Self::new(status, &subject, &detail);
                line.is_grounds_only = verdict.reason().is_none();
                Some(line)
            }
            Outcome::Failed(error) => Some(Self::error(&item.name, error)),
            Outcome::Skipped(cause) => {
                let detail = format!("it needs {cause}, which has no result");
                Some(Self::new(Status::Skipped, &item.name, &detail))
            }
        }
    }

    pub fn text(&self) -> String {
        let separator = if self.is_grounds_only { " " } else { ": " };
        format!("{}{separator}{}", self.subject, self.detail)
    }
}

/// `name = definition`. A nested definition is called after its text, so its name says it all.
fn equation(item: &Item, definition: &str) -> String {
    let has_options = item
        .constructed()
        .is_some_and(|built| !built.construction.options().is_empty());
    if item.is_nested && !has_options {
        item.name.clone()
    } else {
        format!("{} = {}", item.name, definition)
    }
}

/// The size of a construction's result, and what else is known of it.
pub(crate) fn result_text(built: &Constructed) -> String {
    let summary = built.result().summary();
    match built.note() {
        Some(note) => format!("{summary}; {note}"),
        None => summary,
    }
}

/// A construction's result, and the kind of certificate that proves it.
pub(crate) fn built_text(built: &Constructed) -> String {
    let kinds = Proof::kinds([built.proof()]);
    format!("{} [certified: {kinds}]", result_text(built))
}

/// A verdict's reason, if it has one, and then its grounds in brackets.
pub(crate) fn verdict_text(verdict: &Verdict) -> String {
    reason_text(verdict, &verdict.grounds())
}

fn reason_text(verdict: &Verdict, grounds: &str) -> String {
    match verdict.reason() {
        Some(reason) => format!("{} [{grounds}]", shortened(reason, 2000)),
        None => format!("[{grounds}]"),
    }
}

/// The states that are reached after each letter, as the pieces of one line: `p`, ` -a-> q` and
/// ` -b-> r`. The whole line may be as long as the word times the automaton.
pub(crate) fn run_steps(nfa: &Nfa, word: &[String]) -> impl Iterator<Item = String> {
    let is_dfa = nfa.is_deterministic();
    let step = move |(letters_read, reached): (usize, Vec<State>)| {
        let mut text = String::new();
        if letters_read > 0 {
            text += &format!(" -{}-> ", word[letters_read - 1]);
        }
        match reached[..] {
            [only] if is_dfa => text += nfa.name(only),
            _ => text += &nfa.set_name(&reached),
        }
        text
    };
    nfa.run(word).enumerate().map(step)
}

/// The line of [`run_steps`], cut off after `most` characters.
pub(crate) fn run_text(nfa: &Nfa, word: &[String], most: usize) -> String {
    let mut text = String::new();
    for step in run_steps(nfa, word) {
        text += &step;
        if text.chars().nth(most).is_some() {
            break;
        }
    }
    shortened(&text, most)
}
