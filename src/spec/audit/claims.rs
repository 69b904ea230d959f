//! What a certificate must prove for a claim of a spec to be true, or to be false.

use super::exhibit::Exhibit;
use super::invariants;
use super::offer::Offer;
use crate::claims::{Claim, Kind, shape};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Graph, Label, Language, Letter, State, Word, id, spell};
use std::collections::BTreeSet;
use workbench_check::{Claim as Stated, DfaKind, Term, Witness};

/// What is known of a claim. Each text gives the reason.
pub(super) enum Truth {
    True,
    False(String),
    /// A certificate is due, and none is on offer.
    Unproved(String),
    NeedsZ3(&'static str),
    /// It is a claim about tables that cannot be read off them.
    NeedsSearch,
}

pub(super) struct Judge<'a> {
    pub offer: Offer<'a>,
    /// The names of the grammars of which only the automaton is established.
    pub grammars: &'a BTreeSet<&'a str>,
    pub budget: &'a Budget,
}

const A: Term = Term::Of(0);
const B: Term = Term::Of(1);

/// A set of states of the left automaton, and one of the right.
type Pair = (BTreeSet<State>, BTreeSet<State>);

impl Judge<'_> {
    /// The recursion is as deep as the spec, which has been held to the limit on nesting.
    pub fn truth(&mut self, claim: &Claim) -> Result<Truth> {
        self.budget.in_time()?;
        Ok(match claim {
            Claim::Equal(a, b) => {
                self.either(&[a, b], &[Stated::Equal(A, B)], &[Stated::NotEqual(A, B)])
            }
            Claim::Subset(a, b) => self.inclusion(&[a, b], A, B),
            Claim::Empty(a) => self.inclusion(&[a], A, Term::Nothing),
            Claim::Universal(a) => self.inclusion(&[a], Term::AllWords(0), A),
            Claim::Finite(a) => self.either(&[a], &[Stated::Finite(A)], &[Stated::Infinite(A)]),
            Claim::Accepts(a, words) => self.runs(a, words, true),
            Claim::Rejects(a, words) => self.runs(a, words, false),
            Claim::Minimal(a) => self.minimal(a)?,
            Claim::ByRelation(claim, pairs) => self.by_relation(claim, pairs)?,
            Claim::Invariants {
                automaton,
                states,
                language,
            } => invariants::truth(automaton, states, language, &mut self.offer, self.budget)?,
            Claim::Not(claim) => match self.truth(claim)? {
                Truth::True => Truth::False("the claim under `not` holds".into()),
                Truth::False(_) => Truth::True,
                open @ (Truth::Unproved(_) | Truth::NeedsZ3(_) | Truth::NeedsSearch) => open,
            },
            Claim::All(claims) => self.all(claims)?,
            Claim::Lazy(claim) => self.lazy(claim)?,
            Claim::Kind(a, kind) if self.grammars.contains(a.name()) => match kind {
                Kind::Grammar => Truth::True,
                Kind::Dfa | Kind::Nfa | Kind::Regex => {
                    Truth::False(format!("{} is a grammar", a.name()))
                }
            },
            Claim::Isomorphic(a, _) if needs_search_to_rename(a) => Truth::NeedsSearch,
            Claim::Reaches(..)
            | Claim::Closure(..)
            | Claim::Deterministic(_)
            | Claim::Complete(_)
            | Claim::EpsilonFree(_)
            | Claim::States(..)
            | Claim::AtMostStates(..)
            | Claim::SameTable(..)
            | Claim::Isomorphic(..)
            | Claim::Kind(..)
            | Claim::Contains(..)
            | Claim::Lacks(..) => self.read_off(claim)?,
            Claim::NotRegular(..) => Truth::NeedsZ3("a proof of non-regularity rests on z3"),
        })
    }

    /// One false part decides, and then only its certificate has been saved.
    fn all(&mut self, claims: &[Claim]) -> Result<Truth> {
        let mut whole = Truth::True;
        for claim in claims {
            whole = match (whole, self.truth(claim)?) {
                (_, part @ Truth::False(_)) => return Ok(part),
                (Truth::True, part)
                | (Truth::NeedsSearch, part @ (Truth::Unproved(_) | Truth::NeedsZ3(_)))
                | (Truth::NeedsZ3(_), part @ Truth::Unproved(_)) => part,
                (so_far, _) => so_far,
            };
        }
        Ok(whole)
    }

    /// Looks for a certificate about the values that makes all the claims of one list.
    fn either(&mut self, values: &[&Language], proof: &[Stated], refutation: &[Stated]) -> Truth {
        for exhibit in self.offer.about(values) {
            if proof.iter().all(|claim| exhibit.proves(claim)) {
                self.offer.take(exhibit);
                return Truth::True;
            }
            if refutation.iter().all(|claim| exhibit.proves(claim)) {
                self.offer.take(exhibit);
                return Truth::False(format!("{} refutes it", exhibit.file));
            }
        }
        Truth::Unproved(self.offer.lack(values))
    }

    fn inclusion(&mut self, values: &[&Language], left: Term, right: Term) -> Truth {
        let refutation = [Stated::NotSubset(left, right)];
        self.either(values, &[Stated::Subset(left, right)], &refutation)
    }

    fn minimal(&mut self, language: &Language) -> Result<Truth> {
        let name = language.name();
        let nfa = shape::automaton(language, self.budget)?;
        let kind = match nfa.deterministic() {
            Ok(dfa) if dfa.is_complete() => DfaKind::Complete,
            Ok(_) => DfaKind::Partial,
            Err(why) => return Ok(Truth::False(format!("{name} is not a DFA: {why}"))),
        };
        let refutation = [Stated::Equal(B, A), Stated::Smaller(1, 0, kind)];
        let automaton = Language::from(nfa).named(name);
        Ok(self.either(&[&automaton], &[Stated::Minimal(0, kind)], &refutation))
    }

    fn runs(&mut self, language: &Language, words: &[Word], should_accept: bool) -> Truth {
        for exhibit in self.offer.about(&[language]) {
            let Some(answers) = answers(exhibit, language, words) else {
                continue;
            };
            self.offer.take(exhibit);
            let Some(wrong) = answers.iter().position(|&answer| answer != should_accept) else {
                return Truth::True;
            };
            let word = spell(&words[wrong]);
            return Truth::False(format!("{} refutes it for {word}", exhibit.file));
        }
        Truth::Unproved(self.offer.lack(&[language]))
    }

    /// The witness must be the very relation that the spec gives.
    fn by_relation(
        &mut self,
        claim: &Claim,
        named_pairs: &[(Vec<String>, Vec<String>)],
    ) -> Result<Truth> {
        let (a, b, stated) = if let Claim::Equal(a, b) = claim {
            (a, b, Stated::Equal(A, B))
        } else if let Claim::Subset(a, b) = claim {
            (a, b, Stated::Subset(A, B))
        } else {
            return Ok(Truth::Unproved("no relation proves this".into()));
        };
        // A witness numbers the states of the right automaton after those of the left.
        let (left, right) = (a.meaning(), b.meaning());
        let after_left = |state: State| State(state.0 + id(left.size()));
        let mut pairs: BTreeSet<Pair> = BTreeSet::new();
        for (left_names, right_names) in named_pairs {
            let x = left_names.iter().map(|name| left.state(name));
            let y = right_names.iter().map(|name| right.state(name));
            let y = y.map(|state| state.map(after_left));
            pairs.insert((x.collect::<Result<_>>()?, y.collect::<Result<_>>()?));
        }
        for exhibit in self.offer.about(&[a, b]) {
            if relation_for(&stated, exhibit).as_ref() == Some(&pairs) {
                self.offer.take(exhibit);
                return Ok(Truth::True);
            }
        }
        Ok(Truth::Unproved(self.offer.lack(&[a, b])))
    }

    /// Decides a claim that has no certificate: one about shape, or about the words of a description.
    fn read_off(&self, claim: &Claim) -> Result<Truth> {
        let verdict = claim.decide(&self.budget.limits)?;
        if verdict.holds() {
            return Ok(Truth::True);
        }
        Ok(Truth::False(verdict.reason().unwrap_or_default().into()))
    }
}

/// Only a DFA whose states are all reachable fixes the partner of each state.
fn needs_search_to_rename(language: &Language) -> bool {
    language
        .as_automaton()
        .is_some_and(|nfa| !nfa.is_deterministic() || nfa.graph.reachable().len() < nfa.size())
}

/// Whether the first operand accepts each word, if the certificate runs exactly these words.
fn answers(exhibit: &Exhibit, language: &Language, words: &[Word]) -> Option<Vec<bool>> {
    let stands_for = |(letter, symbol): (&Letter, &String)| {
        let letter = &exhibit.letters[letter.index()];
        match language.alphabet().label_of_symbol(symbol) {
            // The letter may also give values to variables that the language ignores.
            valuation @ Label::Bits(_) => valuation.holds_part(letter),
            symbol @ (Label::Symbol(_) | Label::Characters(_)) => letter.holds_part(&symbol),
        }
    };
    let mut runs = Vec::new();
    for claim in exhibit.claims() {
        if let Stated::Accepts(A, letters) | Stated::Rejects(A, letters) = claim {
            runs.push((letters, matches!(claim, Stated::Accepts(..))));
        }
    }
    if runs.len() != words.len() {
        return None;
    }
    let mut answers = Vec::new();
    for ((letters, is_accepted), word) in runs.into_iter().zip(words) {
        if letters.len() != word.len() || !letters.iter().zip(word).all(stands_for) {
            return None;
        }
        answers.push(is_accepted);
    }
    Some(answers)
}

/// The pairs of the relation by which the certificate proves a claim.
fn relation_for(claim: &Stated, exhibit: &Exhibit) -> Option<BTreeSet<Pair>> {
    let position = exhibit.claims().iter().position(|own| own == claim)?;
    let Witness::Relation(relation) = &exhibit.certificate().witnesses[position] else {
        return None;
    };
    let set = |states: &[State]| states.iter().copied().collect();
    let pairs = relation.left.iter().zip(relation.right.iter());
    (!relation.reversed).then(|| pairs.map(|(x, y)| (set(x), set(y))).collect())
}
