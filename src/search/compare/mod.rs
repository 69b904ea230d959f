//! Equality and inclusion of two automata: a relation if it holds, and a word if it fails.
//!
//! Small automata and DFAs get the plain bisimulation of the textbook. For the rest no one method
//! wins, so four race: antichains and bisimulation up to congruence, each forwards and backwards.
//!
//! Every method lists *pairs* (X, Y) of sets of states, each of which asserts that the languages
//! of X and Y are equal, or that the first is included in the second. The *hints* of a pair name,
//! for each letter, the pairs from which the pair of its successors follows.
//!
//! Every method is breadth first. So when it meets a refuting word, the pairs that it has listed are
//! the evidence that no shorter word refutes the claim: see [`trail::Trail::shortness`].

mod antichain;
mod bisimilar;
mod congruence;
#[cfg(feature = "page")]
mod consequences;
mod hints;
mod pairs;
mod partners;
mod problem;
mod race;
mod trail;
mod up_to;

#[cfg(feature = "page")]
pub(crate) use consequences::{SetPair, consequences};
pub(crate) use hints::{Gap, with_hints};

use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Graph, Letter, Nfa, Rows};
use antichain::Antichains;
use problem::Problem;
use race::Entrant;
use std::sync::OnceLock;
use up_to::UpToCongruence;
use workbench_check::{Relation, Witness};

/// What is asked of two languages, and so what each pair of a relation asserts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sense {
    Equal,
    Subset,
}

impl Sense {
    /// Whether a word refutes the claim, given which sides accept it.
    pub fn is_refuted_by(self, left_accepts: bool, right_accepts: bool) -> bool {
        match self {
            Self::Equal => left_accepts != right_accepts,
            Self::Subset => left_accepts && !right_accepts,
        }
    }
}

impl From<Sense> for workbench_check::Sense {
    fn from(sense: Sense) -> Self {
        match sense {
            Sense::Equal => Self::Equal,
            Sense::Subset => Self::Subset,
        }
    }
}

/// Which word refutes a claim.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum WordChoice {
    /// The shortest, and of those the first in alphabet order. The certificate proves that no word
    /// is shorter, but not that this one is the first.
    #[default]
    Shortest,
    /// Whichever is found first. It is still the same on every run.
    Any,
}

/// The answer to a comparison, with its evidence.
pub(crate) enum Finding {
    Holds(Relation),
    Fails(Refutation),
}

/// A word that refutes a comparison.
pub(crate) struct Refutation {
    pub word: Vec<Letter>,
    /// The witness that no shorter word does, if the shortest word was asked for.
    pub shortness: Option<Witness>,
}

/// The most states that count as small, and the most pairs that the textbook search gets for them.
const SMALL: usize = 300;

/// Compares two automata over one alphabet.
pub(crate) fn compare(
    a: &Nfa,
    b: &Nfa,
    sense: Sense,
    choice: WordChoice,
    budget: &Budget,
) -> Result<Finding> {
    if sense == Sense::Subset && a.size() > SMALL && a.graph.accept.is_empty() {
        return Ok(Finding::Holds(nothing_to_include()));
    }
    let problem = Problem::new(a, b, sense, choice);
    // The searches look only at words of one letter or more.
    if problem.is_refuted_at_start() {
        // No word is shorter than the empty word, so that takes no pair to prove.
        let no_pairs = || Witness::BoundedRelation(Relation::default(), Vec::new());
        return Ok(Finding::Fails(Refutation {
            word: Vec::new(),
            shortness: problem.wants_shortest().then(no_pairs),
        }));
    }
    if let Some(most_pairs) = textbook_allowance(&problem)
        && let Ok(finding) = pairs::search(&problem, &budget.capped(most_pairs))
    {
        return Ok(finding);
    }
    race_four_searches(&problem, budget)
}

/// The relation for a left side with no accepting state, such as an empty product. Read backwards
/// that side has no start state, so no pair is needed, and no search need be set up.
fn nothing_to_include() -> Relation {
    Relation {
        reversed: true,
        left: Rows::default(),
        right: Rows::default(),
        start: Vec::new(),
        steps: Rows::default(),
    }
}

/// How many pairs the textbook search may list before it gives way, if it is worth trying.
fn textbook_allowance(problem: &Problem) -> Option<usize> {
    let size = problem.graph.size();
    if problem.is_deterministic() {
        Some(2 * size + SMALL)
    } else if size <= SMALL {
        Some(SMALL)
    } else {
        None
    }
}

fn race_four_searches(forward: &Problem, budget: &Budget) -> Result<Finding> {
    // The reversal is built only if a backward search gets a turn, and each is charged for it.
    let reversed = OnceLock::new();
    let backward = || reversed.get_or_init(|| forward.reversed());
    let reversal_work = forward.graph.edges.items().len();
    // Congruence seldom wins an inclusion, so there its work counts for more.
    let congruence_weight = match forward.sense {
        Sense::Equal => 1,
        Sense::Subset => 8,
    };
    let entrants = vec![
        Entrant::new(|| Antichains::new(forward)),
        Entrant::new(|| Antichains::new(backward())).charged(reversal_work),
        Entrant::new(|| UpToCongruence::new(forward))
            .weighted(congruence_weight)
            .charged(bisimilar::setup_work(forward)),
        Entrant::new(|| UpToCongruence::new(backward()))
            .weighted(congruence_weight)
            .charged(reversal_work + bisimilar::setup_work(forward)),
    ];
    race::run(entrants, budget)
}

#[cfg(test)]
mod tests;
