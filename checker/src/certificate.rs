//! A certificate: a statement, and a witness for each of its claims.

use crate::{Automaton, Letter, Rows, State, Statement, Token};
use serde::{Deserialize, Serialize};
use std::{io, sync::Arc};

/// The format and its version.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Format {
    /// Version 1.
    #[serde(rename = "workbench-certificate/1")]
    V1,
    /// Version 2, which adds classes of symbols, quotients, shuffle and homomorphisms: see
    /// [`Claim::needs_format_2`](crate::Claim::needs_format_2).
    #[serde(rename = "workbench-certificate/2")]
    V2,
}

/// A self-contained proof. It is worth nothing until [`check`](crate::check) accepts it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    /// The format and its version.
    pub format: Format,
    /// What is asserted.
    pub statement: Statement,
    /// One witness for each claim, in order.
    pub witnesses: Arc<[Witness]>,
}

impl Certificate {
    /// Reads one JSON certificate, in memory proportional to its size.
    ///
    /// # Errors
    /// On unknown or repeated keys, unknown rules, numbers out of range and trailing data.
    pub fn read(reader: impl io::Read) -> io::Result<Self> {
        let buffered = io::BufReader::with_capacity(64 * 1024, reader);
        Ok(serde_json::from_reader(buffered)?)
    }
}

/// The evidence for one claim. Each variant belongs to the rule of the same name.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Witness {
    /// For `equal`, a bisimulation; for `subset`, a simulation.
    Relation(Relation),
    /// For `equal` and `difference`: a DFA whose states say which states each term is in.
    Labelling(Labelling),
    /// For `intersection`: the pair of states that each state of the first term stands for.
    Product(Vec<(State, State)>),
    /// For `not-equal` and `not-subset`: a word, and the only side that accepts it.
    Word(Vec<Letter>, Side),
    /// For `accepts` and `rejects`: the checker runs the claim's word.
    Run,
    /// For `minimal`: a way to reach each state, and splits that tell all states apart.
    Splits(Splits),
    /// For `smaller`, `states` and `no-larger`: the checker counts the states or tokens.
    Count,
    /// For `finite`: a rank for each state, which every letter lowers until it is 0. A state that
    /// cannot be reached may have `None`, and a state of rank 0 accepts no word.
    Ranking(Vec<Option<u32>>),
    /// For `infinite`: a word to a state, the state, a word back to it, and a word to acceptance.
    Pump(Vec<Letter>, State, Vec<Letter>, Vec<Letter>),
    /// For `equal` between two regexes.
    Derivation(Vec<Step>),
    /// For `needs-states`: accepted words, each cut in two, such that exchanging the second halves
    /// of any two of them gives a word that is not accepted.
    FoolingSet(Vec<(Vec<Letter>, Vec<Letter>)>),
    /// For `classes`: the checker compares the sets of symbols.
    Partition,
    /// For `shortest`: a relation, and a *bound* for each of its pairs. A pair is asserted only of
    /// the words that are shorter than its bound.
    BoundedRelation(Relation, Vec<u32>),
    /// For `shape`: the checker looks at every move.
    Inspection,
}

impl Witness {
    /// The name of the rule that checks this witness, as in JSON.
    pub fn rule(&self) -> &'static str {
        match self {
            Self::Relation(_) => "relation",
            Self::BoundedRelation(..) => "bounded-relation",
            Self::Labelling(_) => "labelling",
            Self::Product(_) => "product",
            Self::Word(..) => "word",
            Self::Run => "run",
            Self::Splits(_) => "splits",
            Self::Count => "count",
            Self::Ranking(_) => "ranking",
            Self::Pump(..) => "pump",
            Self::Derivation(_) => "derivation",
            Self::FoolingSet(_) => "fooling-set",
            Self::Partition => "partition",
            Self::Inspection => "inspection",
        }
    }
}

/// One of the two terms of a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Side {
    /// The first.
    Left,
    /// The second.
    Right,
}

/// A letter, and the position of a pair in a [`Relation`]. It tells the checker to use that pair when
/// it checks the step on that letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Hint(pub Letter, pub u32);

/// Pairs of sets of states. Each pair asserts that its first set accepts the same words as its second,
/// or for `subset` that it accepts no others.
///
/// The second term's states are numbered after the first term's.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Relation {
    /// Whether the relation is over both automata reversed.
    pub reversed: bool,
    /// The first set of each pair.
    pub left: Rows<State>,
    /// The second set of each pair.
    pub right: Rows<State>,
    /// The positions of the pairs from which the pair of start sets follows.
    pub start: Vec<u32>,
    /// For each pair, the hints for its steps, sorted by letter.
    pub steps: Rows<Hint>,
}

/// A DFA, the *table*, whose states each carry a *label* for each term. The label is the set of states
/// that the term is in after any word that leads the table to that state.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Labelling {
    /// For each letter, its *twin*: the first letter with the same moves in every term. The table
    /// then needs moves on the twins alone. If the list is empty, each letter is its own twin.
    pub twins: Vec<Letter>,
    /// The table, whose accepting states play no part. If there is none, the claim's first term
    /// serves as the table.
    pub table: Option<Arc<Automaton>>,
    /// For each term that is not the table, a label for each state of the table.
    pub labels: Vec<Arc<Rows<State>>>,
}

/// Evidence that all states of a DFA are reachable, and that no two accept the same words.
///
/// It records a partition refinement. The states begin in one block, which is first split into the
/// accepting states and the rest. The log then splits blocks until each holds a single state.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Splits {
    /// All states: the start, then each after a state that has a move to it.
    pub reached: Vec<State>,
    /// All states, in the order of the final partition. Every block that arises is a range of
    /// positions in this list, and a split puts the states that it selects before the rest.
    pub line: Vec<State>,
    /// The splits, in order.
    pub log: Vec<Split>,
}

/// `Split(letter, from, to)` divides every block into the states that move on the letter into the
/// *splitter* and those that do not. The splitter is the states at the positions `from..to` of
/// [`Splits::line`], and must be a union of blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Split(pub Letter, pub u32, pub u32);

/// Replaces one subexpression by another for the same language.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Step {
    /// The position of the subexpression's last token.
    pub at: usize,
    /// What takes its place.
    pub becomes: Vec<Token>,
    /// Why the two are equal.
    pub by: Reason,
}

/// The justification of a [`Step`].
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Reason {
    /// A law of [`LAWS`](crate::LAWS), by name, read in either direction.
    Law(String),
    /// A bisimulation between the old subexpression and the new.
    Relation(Box<Relation>),
}
