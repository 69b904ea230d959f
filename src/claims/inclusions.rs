//! The obligations of invariants that are languages. Each is an inclusion, which the checker
//! certifies. The certificate also states the theorem that they add up to.

use super::invariants::Obligation;
use super::languages::{settle, settle_run};
use crate::construct::Construction;
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::model::{Dfa, Language, Regex, Token, Word, spell};
use crate::proof::{Draft, Proof};
use crate::search::{Sense, WordChoice};
use workbench_check::{Claim, Term};

/// For each obligation, a shortest word that breaks it; and the certificates that say so.
/// `languages` has the invariant of each state, and then the language that the DFA is to accept.
pub(super) fn break_invariants(
    automaton: &Language,
    dfa: Dfa,
    languages: &[&Language],
    obligations: &[Obligation],
    budget: &Budget,
) -> Result<(Vec<Option<Word>>, Vec<Proof>)> {
    // The operands begin with the invariants, so that each has the number of its state.
    let names = dfa
        .states()
        .map(|name| format!("I({name})"))
        .chain(["language".into()]);
    let named: Vec<Language> = languages
        .iter()
        .zip(names)
        .map(|(&language, name)| language.clone().named(&name))
        .collect();
    let operands: Vec<&Language> = named.iter().chain([automaton]).collect();
    let mut draft = Draft::about(&operands, budget)?;
    let language_operand = dfa.size();
    let automaton_operand = dfa.size() + 1;

    let mut letter_operands = Vec::new();
    for letter in dfa.alphabet.letters() {
        let alone = Language::from(Regex::new(&dfa.alphabet, [Token::Letter(letter)]));
        letter_operands.push(draft.add(alone.named(dfa.alphabet.symbol(letter))));
    }
    let language = draft.operands[language_operand].over(&draft.alphabet);
    let name = format!("complement({})", language.name());
    let complement = Construction::Complement.apply(&[&language], &name, &budget.limits)?;
    let complement_operand = draft.add(complement.result().clone());

    let mut breaking_words = Vec::new();
    for &obligation in obligations {
        let word = match obligation {
            Obligation::Base { start } => {
                let invariant = Term::Of(start.index());
                let holds = draft.meaning(invariant).accepts(&Word::new());
                settle_run(&mut draft, invariant, Vec::new(), holds);
                (!holds).then(Word::new)
            }
            Obligation::Step { from, letter, to } => {
                let extended = Term::Concat(from.index(), letter_operands[letter.index()]);
                let terms = [extended, Term::Of(to.index())];
                let mut word = refute(&mut draft, terms, Sense::Subset, budget)?;
                // The inclusion is refuted by w·a, and the obligation speaks of w.
                if let Some(word) = &mut word {
                    word.pop();
                }
                word
            }
            Obligation::Acceptance { state, accepts } => {
                let bound = if accepts {
                    language_operand
                } else {
                    complement_operand
                };
                let terms = [Term::Of(state.index()), Term::Of(bound)];
                refute(&mut draft, terms, Sense::Subset, budget)?
            }
        };
        breaking_words.push(word);
    }

    // If every obligation holds, the theorem can fail only on a letter that the DFA does not know.
    let theorem = [Term::Of(automaton_operand), Term::Of(language_operand)];
    if let Some(word) = refute(&mut draft, theorem, Sense::Equal, budget)?
        && breaking_words.iter().all(Option::is_none)
    {
        let word = spell(&word);
        let cause = format!("the language holds {word}, which is outside the DFA's alphabet");
        return Err(Error::input(cause).help("declare one alphabet for both"));
    }
    put_shortest_last(&mut draft);
    let proofs = vec![draft.check(budget)?, complement.proof().clone()];
    Ok((breaking_words, proofs))
}

/// Moves the claims that words are shortest to the end, so that each obligation's claim has the
/// obligation's own position.
fn put_shortest_last(draft: &mut Draft) {
    let claims = draft.claims.drain(..);
    let mut parts: Vec<_> = claims.zip(draft.witnesses.drain(..)).collect();
    parts.sort_by_key(|(claim, _)| matches!(claim, Claim::Shortest(..)));
    (draft.claims, draft.witnesses) = parts.into_iter().unzip();
}

/// Settles a comparison in the draft, and returns the shortest word that refutes it.
fn refute(
    draft: &mut Draft,
    terms: [Term; 2],
    sense: Sense,
    budget: &Budget,
) -> Result<Option<Word>> {
    let counterexample = settle(draft, terms, sense, WordChoice::Shortest, budget)?;
    Ok(counterexample.map(|found| found.word))
}
