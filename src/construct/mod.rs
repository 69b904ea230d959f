//! The constructions.
//!
//! A construction is a function from its inputs and a budget to an [`Outcome`]: the result, the
//! evidence that it is right, and a trace of the working. Each file gives the definition, the
//! construction, and the reason why the witness proves it. No construction is trusted: `certify`
//! turns the outcome into a statement, and hands that to the checker.
//!
//! To add a construction, write its file and give [`Construction`] a variant. The compiler then
//! asks for an arm in `Construction::run` below, for an entry and its options in `table`, and for
//! what it promises of its result in `promises`.

mod bisimulation;
#[cfg(all(test, feature = "cli"))]
pub(crate) mod broken;
mod certify;
mod chain;
mod collapse;
mod complement;
mod complete;
mod determinize;
mod difference;
mod ends;
mod factors;
mod fooling;
mod homomorphism;
mod intersect;
mod inverse_homomorphism;
mod kleene;
mod left_quotient;
pub(crate) mod map;
mod merge_rows;
pub(crate) mod minimize;
mod outcome;
mod prefixes;
pub(crate) mod promises;
mod remove_epsilon;
mod repair;
mod reverse;
mod right_quotient;
mod shuffle;
mod simplify;
mod smallest;
mod suffixes;
pub(crate) mod table;
pub(crate) mod to_automaton;
pub(crate) mod to_grammar;
pub(crate) mod to_regex;
mod trim;
mod z_table;

pub use certify::Constructed;
pub(crate) use outcome::Trace;

use crate::error::{Error, Result};
use crate::limits::{Budget, Limits};
use crate::model::Language;
use crate::text::counted;
use certify::Operands;
use map::Map;
use outcome::Outcome;

/// A construction with its options. Specs and commands know each by its [`name`](Self::name).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Construction {
    /// An NFA on the same states with no ε-move.
    RemoveEpsilon(EpsilonMethod),
    /// One state for each ε-cycle, named after its first.
    CollapseEpsilonCycles,
    /// States with equal rows and acceptance merged into the first, until none is left.
    MergeRows,
    /// The subset construction.
    Determinize {
        /// Which subsets become states.
        subsets: Subsets,
        /// Whether the empty subset is left out.
        partial: bool,
    },
    /// The minimal complete DFA.
    Minimize {
        /// Whether its dead state is left out.
        partial: bool,
    },
    /// The words of either operand.
    Union(KleeneMethod),
    /// A word of the first operand, then a word of the second.
    Concat(KleeneMethod),
    /// Any number of words of the operand.
    Star(KleeneMethod),
    /// The words of both operands, by a product that determinises neither.
    Intersect,
    /// The words of the first operand that the second lacks.
    Difference,
    /// The words over the operand's own alphabet that it lacks.
    Complement,
    /// Every word reversed.
    Reverse,
    /// Only the states that lie on a path from a start to an accepting state.
    Trim,
    /// A dead state for every missing move.
    Complete,
    /// An automaton for a regex.
    ToAutomaton(RegexMethod),
    /// A regex for an automaton, by state elimination.
    ToRegex {
        /// The states to eliminate first, by name. A heuristic orders the rest.
        order: Vec<String>,
    },
    /// A right-linear grammar, with a variable for each state.
    ToGrammar,
    /// A regex no larger than the given one.
    Simplify,
    /// An NFA with the fewest states. It needs the cargo feature `z3`.
    SmallestNfa,
    /// The first operand, a DFA, with the fewest edits that give it the language of the second.
    /// It needs the cargo feature `z3`.
    Repair,
    /// The words that begin a word of the operand.
    Prefixes,
    /// The words that end a word of the operand.
    Suffixes,
    /// The words that occur inside a word of the operand.
    Factors,
    /// The words w such that xw is in the first operand for some x in the second.
    LeftQuotient,
    /// The words w such that wx is in the first operand for some x in the second.
    RightQuotient,
    /// The interleavings of a word of the first operand with a word of the second.
    Shuffle,
    /// The operand's words, with each letter replaced by its image.
    Homomorphism {
        /// Each letter of the operand, with the symbols of its image.
        map: Vec<(String, Vec<String>)>,
    },
    /// The words over the map's letters whose image is a word of the operand.
    InverseHomomorphism {
        /// Each letter of the result, with the symbols of its image.
        map: Vec<(String, Vec<String>)>,
    },
}

/// Where ε-removal takes the Λ-closure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum EpsilonMethod {
    /// δ(Λ(p), a); p accepts if Λ(p) holds an accepting state.
    #[default]
    Before,
    /// Λ(δ(Λ(p), a)); accepting as in `Before`.
    Around,
    /// Edges as in `Around`; only start states become accepting.
    Martin,
    /// Λ(δ(p, a)); the start states are Λ(start).
    After,
}

/// Which subsets the subset construction makes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subsets {
    /// Those that some word reaches.
    #[default]
    Reachable,
    /// All of them.
    All,
}

/// How union, concatenation and star are built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum KleeneMethod {
    /// With ε-moves, a new start state and a new accepting state.
    #[default]
    Epsilon,
    /// As a DFA, by Cohen's z-table.
    Direct,
}

/// How a regex becomes an automaton.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RegexMethod {
    /// An NFA with ε-moves, part by part.
    #[default]
    Thompson,
    /// An NFA with a state for each occurrence of a letter.
    Glushkov,
    /// A DFA whose states are Brzozowski's derivatives.
    Derivatives,
    /// A DFA composed of z-tables.
    Direct,
}

impl Construction {
    /// The name in specs and on the command line, such as `remove-epsilon`.
    pub fn name(&self) -> &'static str {
        self.entry().name
    }

    /// Runs the construction, and has the checker certify the result, which is called `name`.
    ///
    /// Union, concatenation and intersection take two or more operands. They work from the left,
    /// and one certificate covers every step.
    ///
    /// # Errors
    /// If the operands do not suit the construction, a limit is reached, or the checker rejects.
    pub fn apply(
        &self,
        operands: &[&Language],
        name: &str,
        limits: &Limits,
    ) -> Result<Constructed> {
        self.apply_within(operands, name, &limits.start())
    }

    /// Like [`apply`](Self::apply), as a part of a task that has started.
    pub(crate) fn apply_within(
        &self,
        operands: &[&Language],
        name: &str,
        budget: &Budget,
    ) -> Result<Constructed> {
        self.require_operands(operands.len())?;
        if self.chains() && operands.len() > 2 {
            return chain::apply(self, operands, name, budget);
        }
        let mut operands = Operands::new(operands, budget)?;
        let outcome = self.run(&mut operands, budget)?;
        operands.certify(self, outcome, name)
    }

    /// Whether it can be applied to this many operands.
    pub(crate) fn takes(&self, count: usize) -> bool {
        let expected = self.entry().operands;
        count == expected || (self.chains() && count > expected)
    }

    /// How many operands it takes, in words.
    pub(crate) fn operands_text(&self) -> String {
        let operands = counted(self.entry().operands, "operand");
        if self.chains() {
            format!("{operands} or more")
        } else {
            operands
        }
    }

    fn require_operands(&self, given: usize) -> Result<()> {
        let expected = self.entry().operands;
        if self.takes(given) {
            return Ok(());
        }
        let takes = self.operands_text();
        let cause = format!("{} takes {takes}, not {given}", self.name());
        let cure = if expected == 1 {
            "give one name"
        } else {
            "give a list of two names"
        };
        Err(Error::input(cause).help(cure))
    }

    /// Calls the construction's function, with each operand in the form that it takes.
    fn run(&self, operands: &mut Operands, budget: &Budget) -> Result<Outcome> {
        #[cfg(all(test, feature = "cli"))]
        if let Some(mistaken) = broken::SUBSTITUTE.get() {
            return mistaken(&operands.automaton()?, budget);
        }
        match self {
            Self::RemoveEpsilon(method) => {
                remove_epsilon::remove_epsilon(&operands.automaton()?, *method, budget)
            }
            Self::CollapseEpsilonCycles => {
                collapse::collapse_epsilon_cycles(&operands.automaton()?, budget)
            }
            Self::MergeRows => merge_rows::merge_rows(&operands.automaton()?, budget),
            Self::Determinize { subsets, partial } => match subsets {
                Subsets::Reachable => {
                    determinize::reachable(&operands.automaton()?, *partial, budget)
                }
                Subsets::All => determinize::all(&operands.automaton()?, *partial, budget),
            },
            Self::Minimize { partial } => {
                minimize::minimize(&operands.automaton()?, *partial, budget)
            }
            Self::Union(method) => {
                let [a, b] = operands.two_automata()?;
                kleene::union(&a, &b, *method, budget)
            }
            Self::Concat(method) => {
                let [a, b] = operands.two_automata()?;
                kleene::concat(&a, &b, *method, budget)
            }
            Self::Star(method) => kleene::star(&operands.automaton()?, *method, budget),
            Self::Intersect => {
                let [a, b] = operands.two_automata()?;
                intersect::intersect(&a, &b, budget)
            }
            Self::Difference => {
                let [a, b] = operands.two_automata()?;
                difference::difference(&a, &b, budget)
            }
            Self::Complement => complement::complement(&operands.automaton()?, budget),
            Self::Reverse => reverse::reverse(&operands.automaton()?, budget),
            Self::Trim => trim::trim(&operands.automaton()?, budget),
            Self::Complete => complete::complete(&operands.automaton()?, budget),
            // A grammar or a pattern with a word boundary is read as an automaton, and only needs tidying.
            Self::ToAutomaton(_) if operands.is_read_as_automaton() => {
                trim::trim(&operands.automaton()?, budget)
            }
            Self::ToAutomaton(method) => {
                to_automaton::to_automaton(operands.regex()?, *method, budget)
            }
            Self::ToRegex { order } => to_regex::to_regex(&operands.automaton()?, order, budget),
            Self::ToGrammar => to_grammar::to_grammar(&operands.automaton()?, budget),
            Self::Simplify => simplify::simplify(operands.regex()?, budget),
            Self::SmallestNfa => smallest::smallest_nfa(&operands.automaton()?, budget),
            Self::Prefixes => prefixes::prefixes(&operands.automaton()?, budget),
            Self::Suffixes => suffixes::suffixes(&operands.automaton()?, budget),
            Self::Factors => factors::factors(&operands.automaton()?, budget),
            Self::LeftQuotient => {
                let [language, by] = operands.two_automata()?;
                left_quotient::left_quotient(&language, &by, budget)
            }
            Self::RightQuotient => {
                let [language, by] = operands.two_automata()?;
                right_quotient::right_quotient(&language, &by, budget)
            }
            Self::Shuffle => {
                let [a, b] = operands.two_automata()?;
                shuffle::shuffle(&a, &b, budget)
            }
            Self::Homomorphism { map } => {
                let map = Map::new(map)?;
                map.require_images(operands.given(), budget)?;
                homomorphism::homomorphism(&operands.automaton_with(&map)?, &map, budget)
            }
            Self::InverseHomomorphism { map } => {
                let map = Map::new(map)?;
                map.require_readable_images(operands.given())?;
                let source = operands.automaton_with(&map)?;
                inverse_homomorphism::inverse_homomorphism(&source, &map, budget)
            }
            Self::Repair => {
                let [wrong, right] = operands.two_automata()?;
                repair::repair(&wrong, &right, budget)
            }
        }
    }
}
