//! What each construction promises of its result, apart from the language.
//!
//! An ε-NFA has the same language as itself, so equal languages alone do not show that
//! `determinize` did its job. The table here says what else must hold. It never looks at the result,
//! so a construction that goes wrong cannot weaken its own statement.

use super::{Construction, KleeneMethod, RegexMethod};
use crate::model::{Graph, Language, Nfa};
use workbench_check::{Claim, DfaKind, Shape, Witness};

/// Something that must be true of the way in which a result is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Promise {
    /// It is an automaton of this shape.
    Shape(Shape),
    /// It is an automaton with exactly this many states.
    States(usize),
    /// It has no more states than the first operand, or as a regex no more tokens.
    NoLarger,
    /// It is a minimal DFA of this kind.
    Minimal(DfaKind),
}

const DETERMINISTIC: Promise = Promise::Shape(Shape::Deterministic);
const COMPLETE: Promise = Promise::Shape(Shape::Complete);
const EPSILON_FREE: Promise = Promise::Shape(Shape::EpsilonFree);
const TRIM: Promise = Promise::Shape(Shape::Trim);

impl Promise {
    /// The claim of a statement that has the result and the first operand at these positions.
    pub(crate) fn claim(self, result: usize, first_operand: usize) -> Claim {
        match self {
            Self::Shape(shape) => Claim::Shape(result, shape),
            Self::States(count) => Claim::States(result, count),
            Self::NoLarger => Claim::NoLarger(result, first_operand),
            Self::Minimal(kind) => Claim::Minimal(result, kind),
        }
    }

    /// The witness to use if the construction gave none. No inspection proves minimality, so the
    /// checker rejects a construction that promises it and brings no splits.
    pub(super) fn default_witness(self) -> Witness {
        match self {
            Self::Shape(_) | Self::Minimal(_) => Witness::Inspection,
            Self::States(_) | Self::NoLarger => Witness::Count,
        }
    }
}

/// What the result of the construction on these operands must be.
///
/// A regex that stands where an automaton is due has no states or shape for the result to keep.
pub(crate) fn promises(construction: &Construction, operands: &[&Language]) -> Vec<Promise> {
    let first = operands.first().and_then(|operand| operand.as_automaton());
    let same_states = first.map(|nfa| Promise::States(nfa.size()));
    let no_larger = first.map(|_| Promise::NoLarger);
    let all_are = |has_shape: fn(&Nfa) -> bool| {
        let mut automata = operands.iter().map(|operand| operand.as_automaton());
        automata.all(|automaton| automaton.is_some_and(has_shape))
    };
    let stays_epsilon_free = || all_are(|nfa| !nfa.graph.has_epsilon()).then_some(EPSILON_FREE);
    let stays_deterministic = || all_are(Nfa::is_deterministic).then_some(DETERMINISTIC);
    // A DFA has no ε-move, so one promise is enough.
    let keeps_kind = || stays_deterministic().or_else(stays_epsilon_free);

    let promised = match construction {
        Construction::Determinize { partial: false, .. }
        | Construction::Complement
        | Construction::Union(KleeneMethod::Direct)
        | Construction::Concat(KleeneMethod::Direct)
        | Construction::Star(KleeneMethod::Direct) => vec![Some(DETERMINISTIC), Some(COMPLETE)],
        Construction::Determinize { partial: true, .. }
        | Construction::Difference
        | Construction::Repair => vec![Some(DETERMINISTIC)],
        Construction::Minimize { partial: false } => {
            vec![Some(Promise::Minimal(DfaKind::Complete))]
        }
        Construction::Minimize { partial: true } => vec![Some(Promise::Minimal(DfaKind::Partial))],
        Construction::RemoveEpsilon(_) => vec![Some(EPSILON_FREE), same_states],
        Construction::CollapseEpsilonCycles | Construction::MergeRows => {
            vec![keeps_kind(), no_larger]
        }
        Construction::Trim => vec![Some(TRIM), keeps_kind(), no_larger],
        Construction::Complete => vec![Some(COMPLETE), keeps_kind()],
        Construction::Intersect => vec![keeps_kind()],
        Construction::Shuffle => vec![stays_epsilon_free()],
        Construction::Prefixes => vec![keeps_kind(), same_states],
        // These keep the moves of the first operand, whatever the second is.
        Construction::RightQuotient => {
            return promises(&Construction::Prefixes, first_of(operands));
        }
        Construction::LeftQuotient => return promises(&Construction::Suffixes, first_of(operands)),
        Construction::Reverse | Construction::Suffixes | Construction::Factors => {
            vec![stays_epsilon_free(), same_states]
        }
        Construction::InverseHomomorphism { .. } => {
            vec![stays_deterministic().or(Some(EPSILON_FREE)), same_states]
        }
        // What was read as an automaton already, such as a grammar, is only trimmed.
        Construction::ToAutomaton(_) if first.is_some() => {
            return promises(&Construction::Trim, operands);
        }
        Construction::ToAutomaton(RegexMethod::Glushkov) => vec![Some(EPSILON_FREE)],
        Construction::ToAutomaton(RegexMethod::Derivatives | RegexMethod::Direct) => {
            vec![Some(DETERMINISTIC), Some(COMPLETE)]
        }
        Construction::Simplify => vec![Some(Promise::NoLarger)],
        // The result has a state even if the operand has none.
        Construction::SmallestNfa if all_are(|nfa| nfa.size() == 0) => vec![Some(EPSILON_FREE)],
        Construction::SmallestNfa => vec![Some(EPSILON_FREE), no_larger],
        Construction::Union(KleeneMethod::Epsilon)
        | Construction::Concat(KleeneMethod::Epsilon)
        | Construction::Star(KleeneMethod::Epsilon)
        | Construction::ToAutomaton(RegexMethod::Thompson)
        | Construction::Homomorphism { .. }
        | Construction::ToRegex { .. }
        | Construction::ToGrammar => Vec::new(),
    };
    promised.into_iter().flatten().collect()
}

fn first_of<'a>(operands: &'a [&'a Language]) -> &'a [&'a Language] {
    operands.get(..1).unwrap_or_default()
}

/// What the verdict says of a result, as in `DFA, 3 states`. It may be more than was promised.
pub(super) fn reported(result: &Language) -> Vec<Promise> {
    let Some(nfa) = result.as_automaton() else {
        return Vec::new();
    };
    let shapes = nfa.kind().shapes().iter().copied().map(Promise::Shape);
    shapes.chain([Promise::States(nfa.size())]).collect()
}
