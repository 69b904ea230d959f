//! Tables that a student fills in: each entry is judged, and each blank has hints.
//!
//! A table is made afresh from its operands and the entries so far. A row is shown only once the
//! student's right entries lead to it, so that the table gives no answer away.

mod closure;
mod entry;
mod rounds;
mod sets;
mod subsets;

use crate::claims::shape::over_one_alphabet;
use crate::construct::{Construction, KleeneMethod, Subsets};
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::model::{Language, Nfa, State};
use crate::text::counted;
use serde::Deserialize;
use sets::Rule;
use std::collections::BTreeMap;

const MOST_ROWS: usize = 64;
const MOST_LETTERS: usize = 32;

/// What the student has typed, by the question of its blank.
pub(crate) type Entries = BTreeMap<String, String>;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum PracticeKind {
    Closure,
    Subsets,
    ZUnion,
    ZConcat,
    ZStar,
    Rounds,
}

pub(crate) enum Judgement {
    Empty,
    Right,
    /// What is wrong, without the answer.
    Wrong(String),
}

pub(crate) struct Blank {
    /// No two blanks of a table ask the same.
    pub question: String,
    pub judgement: Judgement,
    /// From a nudge to the worked answer.
    pub hints: Vec<String>,
    /// The states that it asks about. Those of a second operand are numbered after the first's.
    pub lit: Vec<State>,
}

impl Blank {
    fn is_right(&self) -> bool {
        matches!(self.judgement, Judgement::Right)
    }
}

pub(crate) enum Cell {
    Given(String),
    Blank(Blank),
}

pub(crate) struct Practice {
    pub title: String,
    pub instructions: String,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
    /// What the whole table shows. It is for when the student is done.
    pub conclusion: String,
    /// The construction that builds what the table describes.
    pub construction: Option<Construction>,
}

impl Practice {
    /// A hidden row always waits for a blank that is shown, so those are all that matter.
    pub fn is_done(&self) -> bool {
        self.rows.iter().flatten().all(|cell| match cell {
            Cell::Given(_) => true,
            Cell::Blank(blank) => blank.is_right(),
        })
    }
}

/// An automaton that is fit for practice, with its name.
struct Operand<'a> {
    name: &'a str,
    nfa: Nfa,
}

impl<'a> Operand<'a> {
    fn of(language: &'a Language) -> Result<Self> {
        let name = language.name();
        let Some(nfa) = language.as_automaton() else {
            return Err(Error::input(format!(
                "{name} is a regex, and this table needs an automaton"
            ))
            .help("build its automaton with to-automaton, and choose that"));
        };
        if nfa.graph.start.is_empty() {
            return Err(Error::input(format!("{name} has no start state")).help("mark one"));
        }
        if nfa.interior > 0 {
            return Err(
                Error::input(format!("{name} has a move that reads several letters"))
                    .help("add states, so that each move reads one letter"),
            );
        }
        if nfa.size() > MOST_ROWS {
            return Err(too_large(format!(
                "{name} has more than {MOST_ROWS} states"
            )));
        }
        if nfa.alphabet.len() > MOST_LETTERS {
            return Err(too_large(format!(
                "{name} has more than {MOST_LETTERS} letters"
            )));
        }
        let nfa = nfa.clone();
        Ok(Self { name, nfa })
    }

    fn one(operands: &'a [Language]) -> Result<Self> {
        let [only] = operands else {
            return Err(wrong_count(1, operands));
        };
        Self::of(only)
    }

    /// Two operands, over one alphabet.
    fn two(operands: &'a [Language], budget: &Budget) -> Result<[Self; 2]> {
        let [a, b] = operands else {
            return Err(wrong_count(2, operands));
        };
        let mut first = Self::of(a)?;
        let mut second = Self::of(b)?;
        [first.nfa, second.nfa] = over_one_alphabet(a, b, budget)?;
        Ok([first, second])
    }
}

fn wrong_count(expected: usize, operands: &[Language]) -> Error {
    let needed = counted(expected, "operand");
    Error::input(format!("this table needs {needed}, not {}", operands.len()))
        .help("choose an automaton for each")
}

fn too_large(cause: String) -> Error {
    Error::input(format!(
        "{cause}, which is too many to work through by hand"
    ))
    .help("choose a smaller automaton")
}

/// Judges the entry for a question, if there is one. `fault` says what is wrong with a text.
fn judge(entries: &Entries, question: &str, fault: impl Fn(&str) -> Option<String>) -> Judgement {
    match entries.get(question).map(|text| text.trim()) {
        None | Some("") => Judgement::Empty,
        Some(text) => fault(text).map_or(Judgement::Right, Judgement::Wrong),
    }
}

/// The table as far as the entries have taken it.
pub(crate) fn practise(
    kind: PracticeKind,
    operands: &[Language],
    entries: &Entries,
    budget: &Budget,
) -> Result<Practice> {
    let (rule, construction) = match kind {
        PracticeKind::Closure => return Ok(closure::table(&Operand::one(operands)?, entries)),
        PracticeKind::Rounds => return rounds::table(&Operand::one(operands)?, entries),
        PracticeKind::Subsets => (
            Rule::subsets(&Operand::one(operands)?),
            Construction::Determinize {
                subsets: Subsets::Reachable,
                partial: false,
            },
        ),
        PracticeKind::ZUnion => (
            Rule::union(&Operand::two(operands, budget)?),
            Construction::Union(KleeneMethod::Direct),
        ),
        PracticeKind::ZConcat => (
            Rule::concat(&Operand::two(operands, budget)?),
            Construction::Concat(KleeneMethod::Direct),
        ),
        PracticeKind::ZStar => (
            Rule::star(&Operand::one(operands)?),
            Construction::Star(KleeneMethod::Direct),
        ),
    };
    subsets::table(&rule, construction, entries)
}
