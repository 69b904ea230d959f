//! The certificates that settle one case. This code is trusted.
//!
//! No word fits a case exactly if the intersection of its `inside` is included in the union of its
//! `outside`. Neither of those constructions determinises anything, and the search for an inclusion
//! visits only the subsets that it needs.
//!
//! A short word may fit a case whose intersection is very large. So the intersection can begin with
//! the words up to some length, and then holds only what those reach.

use super::Case;
use crate::claims::Claim;
use crate::construct::{Construction, KleeneMethod};
use crate::model::{Alphabet, Automaton, Edge, Graph, Language, Nfa, State, state, terms};
use crate::text::shortened;

const LONGEST_NAME: usize = 80;

/// The words among which a refutation is sought.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    /// Those with at most this many letters. They can refute a claim, and cannot prove it.
    UpTo(usize),
    AllWords,
}

impl Reach {
    /// The reaches that are tried before all words, in order.
    pub const SHORT: [Self; 6] = [
        Self::UpTo(2),
        Self::UpTo(4),
        Self::UpTo(8),
        Self::UpTo(16),
        Self::UpTo(32),
        Self::UpTo(64),
    ];

    pub fn words(self, alphabet: &Alphabet) -> Language {
        match self {
            Self::AllWords => Language::from(terms::all_words(alphabet)).named("Σ*"),
            Self::UpTo(length) => {
                Language::from(words_up_to(length, alphabet)).named(&format!("Σ≤{length}"))
            }
        }
    }
}

/// A chain of accepting states, in which each letter leads to the next.
fn words_up_to(length: usize, alphabet: &Alphabet) -> Nfa {
    let mut moves = Vec::new();
    for read in 0..length {
        for letter in alphabet.letters() {
            moves.push((state(read), Edge(letter, state(read + 1))));
        }
    }
    let accept = (0..=length).map(state).collect();
    let graph = Automaton::from_moves(length + 1, vec![State(0)], accept, &moves);
    Nfa::numbered(alphabet, graph)
}

impl Case {
    /// The claim that none of `words` fits this case.
    ///
    /// `result` gives the certified result of a construction on some operands, under a name.
    pub fn as_claim<E>(
        &self,
        words: &Language,
        mut result: impl FnMut(&Construction, &[&Language], &str) -> Result<Language, E>,
    ) -> Result<Claim, E> {
        // The smallest come first, since each factor cuts down what the later ones must follow.
        let mut inside: Vec<&Language> = self.inside.iter().collect();
        inside.sort_by_cached_key(|language| language.meaning().size());
        inside.insert(0, words);
        let intersection = result(&Construction::Intersect, &inside, &named(&inside, " ∩ "))?;

        let outside: Vec<&Language> = self.outside.iter().collect();
        Ok(match outside[..] {
            [] => Claim::Empty(intersection),
            [only] => Claim::Subset(intersection, only.clone()),
            _ => {
                let union = Construction::Union(KleeneMethod::Epsilon);
                let union = result(&union, &outside, &named(&outside, " ∪ "))?;
                Claim::Subset(intersection, union)
            }
        })
    }
}

fn named(languages: &[&Language], sign: &str) -> String {
    let names: Vec<&str> = languages.iter().map(|language| language.name()).collect();
    shortened(&names.join(sign), LONGEST_NAME)
}
