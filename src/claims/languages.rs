//! Claims about languages. Each ends in a certificate for the claim or for its negation.

use super::{Counterexample, Side, Verdict, shape};
use crate::construct::minimize;
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::model::{Graph, Label, Language, Letter, Question, Word, spell};
use crate::proof::Draft;
use crate::search::{Finding, Sense, WordChoice, compare};
use crate::text::counted;
use std::collections::BTreeMap;
use workbench_check::{Claim, Term, Witness};

/// The checker's claim that two terms are equal, or that the first is included in the second.
pub(super) fn comparison_claim(sense: Sense, left: Term, right: Term) -> Claim {
    match sense {
        Sense::Equal => Claim::Equal(left, right),
        Sense::Subset => Claim::Subset(left, right),
    }
}

/// Adds to the draft that the terms are so related, or a word that shows that they are not. If the
/// shortest word is chosen, a further claim says that it is one.
pub(super) fn settle(
    draft: &mut Draft,
    [left, right]: [Term; 2],
    sense: Sense,
    choice: WordChoice,
    budget: &Budget,
) -> Result<Option<Counterexample>> {
    let left_nfa = draft.meaning(left);
    let right_nfa = draft.meaning(right);
    let refutation = match compare(&left_nfa, &right_nfa, sense, choice, budget)? {
        Finding::Holds(relation) => {
            draft.claim(
                comparison_claim(sense, left, right),
                Witness::Relation(relation),
            );
            return Ok(None);
        }
        Finding::Fails(refutation) => refutation,
    };
    let letters = refutation.word;
    let word = draft.alphabet.word(&letters);
    let (negation, accepted_by) = match sense {
        Sense::Subset => (Claim::NotSubset(left, right), Side::Left),
        Sense::Equal if left_nfa.accepts_in_time(&letters, budget)? => {
            (Claim::NotEqual(left, right), Side::Left)
        }
        Sense::Equal => (Claim::NotEqual(left, right), Side::Right),
    };
    let side = match accepted_by {
        Side::Left => workbench_check::Side::Left,
        Side::Right => workbench_check::Side::Right,
    };
    draft.claim(negation, Witness::Word(letters.clone(), side));
    if let Some(witness) = refutation.shortness {
        draft.claim(Claim::Shortest(sense.into(), left, right, letters), witness);
    }
    Ok(Some(Counterexample { word, accepted_by }))
}

/// Adds to the draft that a term accepts a word, or that it rejects it.
pub(super) fn settle_run(draft: &mut Draft, term: Term, word: Vec<Letter>, is_accepted: bool) {
    let claim = if is_accepted {
        Claim::Accepts(term, word)
    } else {
        Claim::Rejects(term, word)
    };
    draft.claim(claim, Witness::Run);
}

/// Has the checker judge a settled comparison. `reason` puts a counterexample into words.
fn conclude(
    draft: Draft,
    counterexample: Option<Counterexample>,
    reason: impl Fn(&Counterexample) -> String,
    budget: &Budget,
) -> Result<Verdict> {
    let fault = counterexample.as_ref().map(reason);
    let mut verdict = Verdict::certified(draft.check(budget)?, fault);
    verdict.counterexample = counterexample;
    Ok(verdict)
}

/// Whether `a` equals `b`, or is included in it.
pub(super) fn related(
    a: &Language,
    b: &Language,
    sense: Sense,
    choice: WordChoice,
    budget: &Budget,
) -> Result<Verdict> {
    let mut draft = Draft::about(&[a, b], budget)?;
    let counterexample = settle(
        &mut draft,
        [Term::Of(0), Term::Of(1)],
        sense,
        choice,
        budget,
    )?;
    let reason = |found: &Counterexample| difference_in_words(a.name(), b.name(), found);
    conclude(draft, counterexample, reason, budget)
}

/// Why the languages of these names are not equal, or the left is no subset of the right.
pub(super) fn difference_in_words(left: &str, right: &str, found: &Counterexample) -> String {
    let word = spell(&found.word);
    match found.accepted_by {
        Side::Left => format!("{word} is accepted by {left} (left) and not by {right}"),
        Side::Right => format!("{word} is accepted by {right} (right) and not by {left}"),
    }
}

/// Why the language of this name is not empty.
pub(super) fn accepted_word(name: &str, found: &Counterexample) -> String {
    format!("{name} accepts {}", spell(&found.word))
}

/// Why the language of this name is not universal.
pub(super) fn rejected_word(name: &str, found: &Counterexample) -> String {
    format!("{name} rejects {}", spell(&found.word))
}

pub(super) fn empty(a: &Language, choice: WordChoice, budget: &Budget) -> Result<Verdict> {
    let mut draft = Draft::about(&[a], budget)?;
    let terms = [Term::Of(0), Term::Nothing];
    let counterexample = settle(&mut draft, terms, Sense::Subset, choice, budget)?;
    let reason = |found: &Counterexample| accepted_word(a.name(), found);
    conclude(draft, counterexample, reason, budget)
}

pub(super) fn universal(a: &Language, choice: WordChoice, budget: &Budget) -> Result<Verdict> {
    let mut draft = Draft::about(&[a], budget)?;
    let terms = [Term::AllWords(0), Term::Of(0)];
    let counterexample = settle(&mut draft, terms, Sense::Subset, choice, budget)?;
    let reason = |found: &Counterexample| rejected_word(a.name(), found);
    conclude(draft, counterexample, reason, budget)
}

/// Whether every word is accepted, or every word rejected, as `should_accept` says. The
/// certificate states what really becomes of each word.
pub(super) fn runs(
    a: &Language,
    words: &[Word],
    should_accept: bool,
    budget: &Budget,
) -> Result<Verdict> {
    if words.is_empty() {
        return Err(Error::input("the list of words is empty")
            .help("give at least one word; ε is the empty word"));
    }
    let mut question = Question::about([a], budget)?;
    if a.is_open() {
        question.add_words(words, budget)?;
    }
    let a = &question.close(a, &budget.limits)?;
    let mut draft = Draft::about(&[a], budget)?;
    let letter_of = add_symbols(&mut draft, words, budget)?;
    let nfa = draft.meaning(Term::Of(0));
    let mut fault = None;
    for word in words {
        budget.in_time()?;
        let letters: Vec<Letter> = word
            .iter()
            .map(|symbol| letter_of[symbol.as_str()])
            .collect();
        let is_accepted = nfa.accepts_in_time(&letters, budget)?;
        settle_run(&mut draft, Term::Of(0), letters, is_accepted);
        if is_accepted != should_accept && fault.is_none() {
            let verb = if is_accepted { "accepts" } else { "rejects" };
            fault = Some(format!("{} {verb} {}", a.name(), spell(word)));
        }
    }
    Ok(Verdict::certified(draft.check(budget)?, fault))
}

/// Makes each symbol of the words a letter of its own, so that the statement holds the very words
/// that were asked about. Returns the letter of each symbol.
fn add_symbols<'a>(
    draft: &mut Draft,
    words: &'a [Word],
    budget: &Budget,
) -> Result<BTreeMap<&'a str, Letter>> {
    let mut label_of = BTreeMap::new();
    let mut labels: Vec<Label> = Vec::new();
    for symbol in words.iter().flatten() {
        if !label_of.contains_key(symbol.as_str()) {
            let label = draft.alphabet.label_of_symbol(symbol);
            label_of.insert(symbol.as_str(), label.clone());
            labels.push(label);
        }
    }
    draft.add_symbols(&labels, budget)?;
    // A symbol has several letters only if another gives values to variables that the operand
    // ignores, and then any of them will do.
    let letter_of = |(symbol, label)| (symbol, draft.alphabet.letters_in(&label)[0]);
    Ok(label_of.into_iter().map(letter_of).collect())
}

/// A minimal DFA is shown to be so by its splits, and any other by a smaller one that equals it.
pub(super) fn minimal(a: &Language, budget: &Budget) -> Result<Verdict> {
    let nfa = shape::automaton(a, budget)?;
    let dfa = match nfa.deterministic() {
        Ok(dfa) => dfa,
        Err(why) => return Ok(shape::not_a_dfa(a, why)),
    };
    let mut draft = Draft::about(&[&Language::from(nfa.clone()).named(a.name())], budget)?;
    let is_partial = !dfa.is_complete();
    let kind = minimize::kind(is_partial);
    let minimal = minimize::minimal(&nfa, is_partial, budget)?;
    if minimal.dfa.size() == nfa.size() {
        // Nothing merged, so the minimal DFA is this one numbered breadth first.
        let mut splits = minimal.splits;
        splits.reached = nfa.graph.reachable();
        for state in &mut splits.line {
            *state = splits.reached[state.index()];
        }
        draft.claim(Claim::Minimal(0, kind), Witness::Splits(splits));
        return Ok(Verdict::certified(draft.check(budget)?, None));
    }

    let states = counted(nfa.size(), "state");
    let fault = format!(
        "{} has {states}, and {} will do",
        a.name(),
        minimal.dfa.size()
    );
    let name = format!("minimize({})", a.name());
    let smaller = draft.add(Language::from(minimal.dfa).named(&name));
    let terms = [Term::Of(smaller), Term::Of(0)];
    if settle(&mut draft, terms, Sense::Equal, WordChoice::Any, budget)?.is_some() {
        return Err(Error::rejected("the minimal DFA has another language"));
    }
    draft.claim(Claim::Smaller(smaller, 0, kind), Witness::Count);
    Ok(Verdict::certified(draft.check(budget)?, Some(fault)))
}
