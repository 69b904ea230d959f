//! The way from the engine to the checker. A [`Draft`] becomes a [`Proof`] only if it is accepted.

mod classes;
pub(crate) mod operations;

use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::model::{Alphabet, Form, Label, Language, Letter, Nfa, Question, Token, terms};
use std::io;
use std::sync::Arc;
use std::time::Duration;
use workbench_check::{
    Body, Certificate, Certified, Claim, Format, Operand, Reason, Rejection, Relation, Statement,
    Term, Witness,
};

/// Claims about operands, with witnesses that nobody has checked.
pub(crate) struct Draft {
    /// The alphabet of the statement, and so of every witness.
    pub alphabet: Alphabet,
    pub operands: Vec<Language>,
    pub claims: Vec<Claim>,
    pub witnesses: Vec<Witness>,
}

impl Draft {
    /// A draft about these operands, over the letters that they tell apart. If they are not yet
    /// part of a larger question, they are the whole question.
    pub fn about(operands: &[&Language], budget: &Budget) -> Result<Self> {
        let question = Question::about(operands.iter().copied(), budget)?;
        let alphabet = question.alphabet().clone();
        let mut closed = Vec::new();
        for operand in operands {
            let operand = question.close(operand, &budget.limits)?;
            budget.allow(0, refined_bytes(&operand, &alphabet))?;
            closed.push(operand);
        }
        Ok(Self {
            alphabet,
            operands: closed,
            claims: Vec::new(),
            witnesses: Vec::new(),
        })
    }

    /// Makes each of these symbols a letter. It must come before any claim, as letters are renumbered.
    pub fn add_symbols(&mut self, symbols: &[Label], budget: &Budget) -> Result<()> {
        self.alphabet = self.alphabet.extended(symbols, budget)?;
        for operand in &self.operands {
            budget.allow(0, refined_bytes(operand, &self.alphabet))?;
        }
        Ok(())
    }

    /// Adds an operand whose alphabet the statement's refines, and returns its position.
    pub fn add(&mut self, operand: Language) -> usize {
        self.operands.push(operand);
        self.operands.len() - 1
    }

    /// Adds a claim, and the witness that is to prove it.
    pub fn claim(&mut self, claim: Claim, witness: Witness) {
        self.claims.push(claim);
        self.witnesses.push(witness);
    }

    /// The automaton of a term, numbered as witnesses expect.
    pub fn meaning(&self, term: Term) -> Nfa {
        meaning(&self.alphabet, &self.operands, term)
    }

    /// Has the checker judge the engine's own work, in which a rejection is an error.
    pub fn check(self, budget: &Budget) -> Result<Proof> {
        let rejected = |rejection| {
            Error::rejected(format!(
                "the checker rejected the engine's certificate: {rejection}"
            ))
        };
        self.judge(budget)?.map_err(rejected)
    }

    /// The checker's verdict, unless time runs out first.
    pub fn judge(mut self, budget: &Budget) -> Result<Result<Proof, Rejection>> {
        let began = budget.spent();
        if let Some(classes) = classes::stated(&self.alphabet, &self.operands) {
            self.claims.insert(0, Claim::Classes(classes.into()));
            self.witnesses.insert(0, Witness::Partition);
        }
        let format = if self.claims.iter().any(Claim::needs_format_2) {
            Format::V2
        } else {
            Format::V1
        };
        // Names bear on no verdict, so they are made only for a rejection or for a file.
        let nameless = |operand| stated(operand, Arc::default());
        let statement = Statement {
            alphabet: self.alphabet.symbols().clone(),
            operands: self.operands.iter().map(nameless).collect(),
            claims: self.claims,
        };
        let certificate = Certificate {
            format,
            statement,
            witnesses: self.witnesses.into(),
        };
        match check(certificate.clone(), budget)? {
            Ok(certified) => Ok(Ok(Proof {
                certified,
                alphabet: self.alphabet,
                operands: self.operands,
                check_time: budget.spent().saturating_sub(began),
            })),
            Err(rejection) => {
                // A second check finds the same fault, and describes it with the states' names.
                let second = check(with_names(&certificate, &self.operands), budget)?;
                Ok(Err(second.err().unwrap_or(rejection)))
            }
        }
    }
}

/// The bytes that an operand's moves take once each class is cut into the letters of `alphabet`.
fn refined_bytes(operand: &Language, alphabet: &Alphabet) -> usize {
    if !operand.labels().has_classes() {
        return 0;
    }
    let parts = operand.labels().within(alphabet);
    let count = |label: Letter| parts.get(label.index()).map_or(1, Vec::len);
    let moves: usize = match &operand.form {
        Form::Automaton(nfa) => nfa
            .graph
            .edges
            .items()
            .iter()
            .map(|edge| count(edge.0))
            .sum(),
        Form::Regex(regex) => regex
            .tokens
            .iter()
            .map(|token| match token {
                Token::Letter(label) => count(*label),
                _ => 1,
            })
            .sum(),
    };
    moves.saturating_mul(20)
}

/// The checker's verdict on a certificate, unless time runs out first.
pub(crate) fn check(
    certificate: Certificate,
    budget: &Budget,
) -> Result<Result<Certified, Rejection>> {
    let threads = if is_small(&certificate) {
        1
    } else {
        budget.jobs()
    };
    let is_late = || budget.remaining().is_zero();
    workbench_check::check_until(certificate, threads, &is_late).ok_or_else(|| budget.out_of_time())
}

/// Whether the check is so short that a second thread would cost more than it saves.
fn is_small(certificate: &Certificate) -> bool {
    const MOST_ITEMS: usize = 100_000;
    let operands = certificate.statement.operands.iter().map(operand_size);
    let witnesses = certificate.witnesses.iter().map(witness_size);
    operands.chain(witnesses).fold(0, usize::saturating_add) <= MOST_ITEMS
}

/// The number of states and edges, or of tokens.
fn operand_size(operand: &Operand) -> usize {
    match &operand.body {
        Body::Automaton(automaton) => automaton.edges.len() + automaton.edges.items().len(),
        Body::Regex(tokens) => tokens.len(),
    }
}

/// Roughly how many items a witness lists. Only those that can outgrow their operands are counted.
fn witness_size(witness: &Witness) -> usize {
    let relation_size = |relation: &Relation| {
        relation.left.items().len() + relation.right.items().len() + relation.steps.items().len()
    };
    match witness {
        Witness::Relation(relation) | Witness::BoundedRelation(relation, _) => {
            relation_size(relation)
        }
        Witness::Labelling(labelling) => {
            let labels = labelling.labels.iter();
            labels.map(|sets| sets.len() + sets.items().len()).sum()
        }
        Witness::Derivation(steps) => {
            let mut size = 0;
            for step in steps {
                size += step.becomes.len();
                if let Reason::Relation(relation) = &step.by {
                    size += relation_size(relation);
                }
            }
            size
        }
        Witness::FoolingSet(words) => words.len().saturating_mul(words.len()),
        // The checker's list of witnesses is open, so no match here can name them all.
        _ => 0,
    }
}

/// An operand as the checker sees it, with these names for its states.
fn stated(operand: &Language, states: Arc<[String]>) -> Operand {
    let body = match &operand.form {
        Form::Automaton(nfa) => Body::Automaton(nfa.graph.clone()),
        Form::Regex(regex) => Body::Regex(regex.tokens.clone()),
    };
    Operand {
        name: operand.name().into(),
        alphabet: operand.labels().symbols().clone(),
        states,
        body,
    }
}

/// The certificate with the names of its operands' states filled in.
fn with_names(certificate: &Certificate, operands: &[Language]) -> Certificate {
    let names = |operand: &Language| {
        operand
            .as_automaton()
            .map(|nfa| nfa.names.all().clone())
            .unwrap_or_default()
    };
    let mut named = certificate.clone();
    named.statement.operands = operands
        .iter()
        .map(|operand| stated(operand, names(operand)))
        .collect();
    named
}

/// The automaton of a term, over the statement's alphabet and numbered as witnesses expect.
fn meaning(alphabet: &Alphabet, operands: &[Language], term: Term) -> Nfa {
    let of = |index: usize| operands[index].meaning().over(alphabet);
    match term {
        Term::Of(a) => of(a),
        Term::Union(a, b) => terms::union(&of(a), &of(b)),
        Term::Concat(a, b) => terms::concat(&of(a), &of(b)),
        Term::Star(a) => terms::star(&of(a)),
        Term::Reverse(a) => terms::reverse(&of(a)),
        Term::AllWords(a) => terms::all_words(operands[a].alphabet()).over(alphabet),
        Term::Nothing => terms::nothing(alphabet),
        Term::Prefixes(a) => operations::prefixes(&of(a)),
        Term::Suffixes(a) => operations::suffixes(&of(a)),
        Term::Factors(a) => operations::factors(&of(a)),
        Term::LeftQuotient(a, b) => operations::left_quotient(&of(a), &of(b)),
        Term::RightQuotient(a, b) => operations::right_quotient(&of(a), &of(b)),
        Term::Shuffle(a, b) => operations::shuffle(&of(a), &of(b)),
        _ => unreachable!("the engine states no other term"),
    }
}

/// A certificate that the checker accepted.
#[derive(Clone, Debug)]
pub struct Proof {
    certified: Certified,
    pub(crate) alphabet: Alphabet,
    pub(crate) operands: Vec<Language>,
    pub(crate) check_time: Duration,
}

impl Proof {
    /// Each claim that is proved, such as `L(D) = L(M)`.
    pub fn claims(&self) -> Vec<String> {
        self.statement()
            .claims
            .iter()
            .map(|claim| self.statement().describe(claim))
            .collect()
    }

    /// The name of the checker's rule for each claim, such as `relation`.
    pub fn rules(&self) -> Vec<&'static str> {
        self.certified
            .certificate()
            .witnesses
            .iter()
            .map(Witness::rule)
            .collect()
    }

    /// The certificate with the names of its states, exactly as [`write`](Self::write) saves it.
    ///
    /// ```
    /// use workbench::{Construction, Language, Limits, Regex, checker};
    ///
    /// let regex = Language::from("a*b".parse::<Regex>()?);
    /// let reversed = Construction::Reverse.apply(&[&regex], "R", &Limits::default())?;
    /// let certificate = reversed.proof().certificate();
    /// assert!(checker::check(certificate, 1).is_ok());
    /// # Ok::<(), workbench::Error>(())
    /// ```
    pub fn certificate(&self) -> Certificate {
        with_names(self.certified.certificate(), &self.operands)
    }

    /// Writes the certificate as JSON, for `workbench-check`.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn write(&self, mut writer: impl io::Write) -> io::Result<()> {
        serde_json::to_writer(&mut writer, &self.certificate())?;
        writeln!(writer)
    }

    pub(crate) fn statement(&self) -> &Statement {
        &self.certified.certificate().statement
    }

    /// Each claim that has evidence to show, with its witness. The claims about classes, shapes and
    /// sizes are left out, because the checker reads those off the statement.
    pub(crate) fn parts(&self) -> impl Iterator<Item = (&Claim, &Witness)> {
        self.statement()
            .claims
            .iter()
            .zip(self.certified.certificate().witnesses.iter())
            .filter(|(claim, _)| !matches!(claim, Claim::Classes(_)))
            .filter(|(claim, _)| {
                !matches!(
                    claim,
                    Claim::Shape(..) | Claim::States(..) | Claim::NoLarger(..)
                )
            })
    }

    pub(crate) fn meaning(&self, term: Term) -> Nfa {
        meaning(&self.alphabet, &self.operands, term)
    }

    /// The parts that decide a question, without those that say that a refuting word is shortest.
    pub(crate) fn deciding_parts(&self) -> impl Iterator<Item = (&Claim, &Witness)> {
        self.parts()
            .filter(|(claim, _)| !matches!(claim, Claim::Shortest(..)))
    }

    /// Whether a refuting word is proved to be a shortest one.
    pub(crate) fn proves_shortest(&self) -> bool {
        self.parts()
            .any(|(claim, _)| matches!(claim, Claim::Shortest(..)))
    }

    /// The kinds of evidence in the words of a course, without repeats: `labelling, splits`.
    pub(crate) fn kinds<'a>(proofs: impl IntoIterator<Item = &'a Self>) -> String {
        let mut kinds = Vec::new();
        for part in proofs.into_iter().flat_map(Self::deciding_parts) {
            let kind = match part {
                (
                    Claim::Equal(..) | Claim::Image(..) | Claim::Preimage(..),
                    Witness::Relation(_),
                ) => "bisimulation",
                (_, Witness::Relation(_)) => "simulation",
                (_, witness) => witness.rule(),
            };
            if !kinds.contains(&kind) {
                kinds.push(kind);
            }
        }
        kinds.join(", ")
    }
}
