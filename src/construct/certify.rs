//! The one place where a construction meets the checker.
//!
//! The statement lists the operands as they were given, then Thompson's automaton for each regex
//! that had to become an automaton, and last the result. Its claims about languages come first, and
//! then those about the shape and size of the result.

use super::map::Map;
use super::outcome::{Assertion, Evidence, FIRST_OPERAND, Input, Outcome, Trace};
use super::promises::{Promise, promises, reported};
use super::to_automaton::thompson;
use super::{Construction, bisimulation};
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::model::{Form, Language, Nfa, Origin, Regex};
use crate::proof::{Draft, Proof};
use workbench_check::{Claim, DfaKind, Shape, Term};

/// The result of a construction, which the checker has certified.
#[derive(Clone, Debug)]
pub struct Constructed {
    result: Language,
    proof: Proof,
    pub(crate) construction: Construction,
    /// The automata that the construction worked on, over the joint alphabet.
    pub(crate) inputs: Vec<Nfa>,
    pub(crate) trace: Trace,
    pub(crate) note: Option<String>,
    /// If there were more than two operands, the constructions on two that gave the result.
    pub(crate) links: Vec<Constructed>,
}

impl Constructed {
    /// The result of a chain, whose working is all in its links.
    pub(super) fn of_links(
        construction: &Construction,
        result: Language,
        proof: Proof,
        links: Vec<Self>,
    ) -> Self {
        Self {
            result,
            proof,
            construction: construction.clone(),
            inputs: Vec::new(),
            trace: Trace::None,
            note: None,
            links,
        }
    }

    /// The automaton or regex.
    pub fn result(&self) -> &Language {
        &self.result
    }

    /// The certificate that was checked.
    pub fn proof(&self) -> &Proof {
        &self.proof
    }

    /// What else is known of the result, and on whose word: that it is smallest, say.
    pub fn note(&self) -> Option<&str> {
        self.note.as_deref()
    }

    /// The operands as they were given, over their joint alphabet.
    pub(crate) fn given(&self) -> &[Language] {
        let count = match self.links.len() {
            0 => self.construction.entry().operands,
            links => links + 1,
        };
        &self.proof.operands[..count]
    }

    /// The construction with its operands: `determinize M (partial: true)`.
    pub(crate) fn heading(&self) -> String {
        self.heading_with('ε')
    }

    /// The heading, with this sign for the empty word.
    pub(crate) fn heading_with(&self, epsilon: char) -> String {
        let entry = self.construction.entry();
        let names: Vec<&str> = self.given().iter().map(Language::name).collect();
        let mut heading = format!("{} {}", entry.name, names.join(", "));
        let options = self.construction.options_with(epsilon);
        if !options.is_empty() {
            heading += &format!(" ({options})");
        }
        heading
    }
}

/// The operands of one construction, with which its statement begins.
pub(super) struct Operands<'a> {
    draft: Draft,
    /// The automata that have been handed to the construction.
    inputs: Vec<Nfa>,
    budget: &'a Budget,
}

impl<'a> Operands<'a> {
    pub fn new(operands: &[&Language], budget: &'a Budget) -> Result<Self> {
        Ok(Self::of_draft(Draft::about(operands, budget)?, budget))
    }

    /// The operands of a draft that claims nothing yet.
    pub fn of_draft(draft: Draft, budget: &'a Budget) -> Self {
        Self {
            draft,
            inputs: Vec::new(),
            budget,
        }
    }

    /// The only operand, which must be a regex.
    pub fn regex(&self) -> Result<&Regex> {
        let operand = &self.draft.operands[FIRST_OPERAND];
        operand.as_regex().ok_or_else(|| {
            let name = operand.name();
            let cause = format!("{name} is an automaton, and this construction takes a regex");
            Error::input(cause).help("apply to-regex first, also to a pattern with \\b or an inner anchor, which is read as an automaton")
        })
    }

    /// Whether the only operand is an automaton that was typed as a regex or a grammar.
    pub fn is_read_as_automaton(&self) -> bool {
        let automaton = self.draft.operands[FIRST_OPERAND].as_automaton();
        automaton.is_some_and(|nfa| !matches!(nfa.origin, Origin::Automaton))
    }

    /// The only operand, as an automaton.
    pub fn automaton(&mut self) -> Result<Input> {
        self.input(FIRST_OPERAND)
    }

    /// The only operand, as it was given.
    pub fn given(&self) -> &Language {
        &self.draft.operands[FIRST_OPERAND]
    }

    /// The only operand, as an automaton over an alphabet that has the map's symbols as letters.
    pub fn automaton_with(&mut self, map: &Map) -> Result<Input> {
        self.draft.add_symbols(&map.labels(), self.budget)?;
        self.automaton()
    }

    /// Both operands, as automata.
    pub fn two_automata(&mut self) -> Result<[Input; 2]> {
        let first = self.input(FIRST_OPERAND)?;
        let second = self.input(FIRST_OPERAND + 1)?;
        Ok([first, second])
    }

    /// An operand as an automaton. A regex becomes Thompson's, and the certificate proves that too.
    fn input(&mut self, position: usize) -> Result<Input> {
        let operand = self.draft.operands[position].clone();
        let name = operand.name().to_owned();
        let mut index = position;
        if let Some(regex) = operand.as_regex() {
            let (nfa, pairs) = thompson(regex, self.budget)?;
            index = self
                .draft
                .add(Language::from(nfa).named(&format!("thompson({name})")));
            let source = self.draft.meaning(Term::Of(position));
            let automaton = self.draft.meaning(Term::Of(index));
            let witness = bisimulation::witness(&source, &automaton, pairs, self.budget)?;
            self.draft
                .claim(Claim::Equal(Term::Of(position), Term::Of(index)), witness);
        }
        let nfa = self.draft.meaning(Term::Of(index));
        self.inputs.push(nfa.clone());
        Ok(Input { name, index, nfa })
    }

    /// Completes the statement with the outcome, whose result is called `name`, and has it checked.
    pub fn certify(
        mut self,
        construction: &Construction,
        outcome: Outcome,
        name: &str,
    ) -> Result<Constructed> {
        let mut result = outcome.result.named(name);
        // A result that began as a copy of a grammar's automaton is no grammar.
        if *construction != Construction::ToGrammar
            && let Form::Automaton(nfa) = &mut result.form
        {
            nfa.origin = Origin::Automaton;
        }
        if keeps_states(construction)
            && let (Form::Automaton(nfa), Some(input)) = (&mut result.form, self.inputs.first())
        {
            nfa.positions = input.positions.clone();
        }
        if let Some(nfa) = result.as_automaton() {
            self.budget.allow(nfa.size(), 0)?;
        }
        let position = self.draft.add(result.clone());
        for Evidence { assertion, witness } in outcome.evidence {
            self.draft.claim(claim(assertion, position), witness);
        }
        let given = construction.entry().operands;
        claim_shape(&mut self.draft, construction, given, position);
        Ok(Constructed {
            result,
            proof: self.draft.check(self.budget)?,
            construction: construction.clone(),
            inputs: self.inputs,
            trace: outcome.trace,
            note: outcome.note,
            links: Vec::new(),
        })
    }
}

/// Claims all that the construction promises of its result, and all that the verdict says of it.
/// The draft begins with the `given` operands, and has the result at `position`.
pub(super) fn claim_shape(
    draft: &mut Draft,
    construction: &Construction,
    given: usize,
    position: usize,
) {
    let operands: Vec<&Language> = draft.operands[..given].iter().collect();
    let promised = promises(construction, &operands);
    let mut reported = reported(&draft.operands[position]);
    reported.retain(|&fact| !promised.iter().any(|&promise| implies(promise, fact)));

    // Programs rely on `minimal` being the last claim of its statement.
    let place = match draft.claims.last() {
        Some(Claim::Minimal(..)) => draft.claims.len() - 1,
        _ => draft.claims.len(),
    };
    let last_claims = draft.claims.split_off(place);
    let last_witnesses = draft.witnesses.split_off(place);
    for promise in promised.into_iter().chain(reported) {
        let claim = promise.claim(position, FIRST_OPERAND);
        if !last_claims.contains(&claim) {
            draft.claim(claim, promise.default_witness());
        }
    }
    draft.claims.extend(last_claims);
    draft.witnesses.extend(last_witnesses);
}

/// Whether the claim of a promise says all that a fact does.
fn implies(promise: Promise, fact: Promise) -> bool {
    match (promise, fact) {
        (Promise::Minimal(_), Promise::Shape(Shape::Deterministic))
        | (Promise::Minimal(DfaKind::Complete), Promise::Shape(Shape::Complete)) => true,
        _ => promise == fact,
    }
}

/// Whether a state of the result stands for the operand's state of the same name, and so takes its
/// position in pictures.
fn keeps_states(construction: &Construction) -> bool {
    match construction {
        Construction::RemoveEpsilon(_)
        | Construction::CollapseEpsilonCycles
        | Construction::MergeRows
        | Construction::Star(_)
        | Construction::Complement
        | Construction::Reverse
        | Construction::Trim
        | Construction::Complete
        | Construction::Prefixes
        | Construction::Suffixes
        | Construction::Factors
        | Construction::LeftQuotient
        | Construction::RightQuotient
        | Construction::InverseHomomorphism { .. }
        | Construction::Repair => true,
        Construction::Determinize { .. }
        | Construction::Minimize { .. }
        | Construction::Union(_)
        | Construction::Concat(_)
        | Construction::Shuffle
        | Construction::Homomorphism { .. }
        | Construction::Intersect
        | Construction::Difference
        | Construction::ToAutomaton(_)
        | Construction::ToRegex { .. }
        | Construction::ToGrammar
        | Construction::Simplify
        | Construction::SmallestNfa => false,
    }
}

/// An assertion as a claim of a statement that has the result at `position`.
fn claim(assertion: Assertion, position: usize) -> Claim {
    let result = Term::Of(position);
    match assertion {
        Assertion::EqualsResult(term) => Claim::Equal(term, result),
        Assertion::ResultEquals(term) => Claim::Equal(result, term),
        Assertion::ResultIsIntersection(a, b) => Claim::Intersection(result, a, b),
        Assertion::ResultIsDifference(a, b) => Claim::Difference(result, a, b),
        Assertion::ResultIsImage(term, map) => Claim::Image(term, map, result),
        Assertion::ResultIsPreimage(term, map) => Claim::Preimage(term, map, result),
        Assertion::ResultIsMinimal(kind) => Claim::Minimal(position, kind),
        Assertion::NeedsStates(term, count) => Claim::NeedsStates(term, count),
    }
}
