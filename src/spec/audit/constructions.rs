//! What a certificate must prove of the result of each construction: its language and its alphabet.
//!
//! The statement begins with the operands and ends with the result. Between them may stand
//! Thompson's automaton for a regex, and the results of the earlier steps of an n-ary construction.

use super::exhibit::Exhibit;
use super::offer::Offer;
use super::shapes;
use crate::construct::Construction;
use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Label, Language, Letter, Word};
use std::collections::BTreeSet;
use workbench_check::{Claim, Term};

/// Positions of operands in a statement.
type Positions = BTreeSet<usize>;

/// The result, called `name`, that a certificate on offer proves; or why there is none.
pub(super) fn result(
    construction: &Construction,
    operands: &[&Language],
    name: &str,
    offer: &mut Offer,
    budget: &Budget,
) -> Result<Result<Language, String>> {
    let mut first_fault = None;
    for exhibit in offer.about(operands) {
        let Some(result) = exhibit.result(name) else {
            continue;
        };
        let fault = if !has_language(construction, operands.len(), exhibit) {
            Some("is not proved to have the language of the construction".into())
        } else if !has_alphabet(construction, operands, exhibit) {
            Some("has another alphabet".into())
        } else {
            shapes::fault(construction, operands, result, exhibit, budget)?
        };
        let Some(fault) = fault else {
            offer.take(exhibit);
            return Ok(Ok(result.clone()));
        };
        first_fault.get_or_insert(format!("the result in {} {fault}", exhibit.file));
    }
    Ok(Err(first_fault.unwrap_or_else(|| offer.lack(operands))))
}

fn has_language(construction: &Construction, operands: usize, exhibit: &Exhibit) -> bool {
    let operand = |position| with_equals(Positions::from([position]), exhibit);
    let mut so_far = operand(0);
    if operands == 1 {
        so_far = results(construction, &so_far, &so_far, exhibit);
    }
    for next in 1..operands {
        so_far = results(construction, &so_far, &operand(next), exhibit);
    }
    so_far.contains(&exhibit.last())
}

/// These operands, and all that are proved to have the language of one of them.
fn with_equals(mut positions: Positions, exhibit: &Exhibit) -> Positions {
    loop {
        let known = positions.len();
        for claim in exhibit.claims() {
            if let Claim::Equal(Term::Of(a), Term::Of(b)) = claim
                && (positions.contains(a) || positions.contains(b))
            {
                positions.extend([*a, *b]);
            }
        }
        if positions.len() == known {
            return positions;
        }
    }
}

/// The operands that are proved to have the language that one step of the construction makes of
/// a language in `left` and, if it takes two, one in `right`.
fn results(
    construction: &Construction,
    left: &Positions,
    right: &Positions,
    exhibit: &Exhibit,
) -> Positions {
    let mut found = Positions::new();
    for &a in left {
        for &b in right {
            let meaning = meaning(construction, a, b, exhibit);
            let results = exhibit.claims().iter().map(|claim| meaning.result(claim));
            found.extend(results.flatten());
        }
    }
    with_equals(found, exhibit)
}

/// Some letters, in order, each with its image.
type Map = Vec<(Letter, Vec<Letter>)>;

/// A language, as the claims of a certificate can speak of it.
enum Meaning {
    Term(Term),
    Intersection(Term, Term),
    Difference(Term, Term),
    /// There is no map if the statement lacks one of its symbols.
    Image(Term, Option<Map>),
    Preimage(Term, Option<Map>),
}

/// The language that a construction makes of the operands at `a` and `b`.
fn meaning(construction: &Construction, a: usize, b: usize, exhibit: &Exhibit) -> Meaning {
    match construction {
        Construction::RemoveEpsilon(_)
        | Construction::CollapseEpsilonCycles
        | Construction::MergeRows
        | Construction::Determinize { .. }
        | Construction::Minimize { .. }
        | Construction::Trim
        | Construction::Complete
        | Construction::ToAutomaton(_)
        | Construction::ToRegex { .. }
        | Construction::ToGrammar
        | Construction::Simplify
        | Construction::SmallestNfa => Meaning::Term(Term::Of(a)),
        Construction::Repair => Meaning::Term(Term::Of(b)),
        Construction::Union(_) => Meaning::Term(Term::Union(a, b)),
        Construction::Concat(_) => Meaning::Term(Term::Concat(a, b)),
        Construction::Star(_) => Meaning::Term(Term::Star(a)),
        Construction::Reverse => Meaning::Term(Term::Reverse(a)),
        Construction::Prefixes => Meaning::Term(Term::Prefixes(a)),
        Construction::Suffixes => Meaning::Term(Term::Suffixes(a)),
        Construction::Factors => Meaning::Term(Term::Factors(a)),
        Construction::LeftQuotient => Meaning::Term(Term::LeftQuotient(a, b)),
        Construction::RightQuotient => Meaning::Term(Term::RightQuotient(a, b)),
        Construction::Shuffle => Meaning::Term(Term::Shuffle(a, b)),
        Construction::Intersect => Meaning::Intersection(Term::Of(a), Term::Of(b)),
        Construction::Difference => Meaning::Difference(Term::Of(a), Term::Of(b)),
        // An operand of the same language may have another alphabet, so only the first will do.
        Construction::Complement => Meaning::Difference(Term::AllWords(0), Term::Of(a)),
        Construction::Homomorphism { map } => Meaning::Image(Term::Of(a), on_letters(map, exhibit)),
        Construction::InverseHomomorphism { map } => {
            Meaning::Preimage(Term::Of(a), on_letters(map, exhibit))
        }
    }
}

impl Meaning {
    /// The operand of which the claim says that it has this language.
    fn result(&self, claim: &Claim) -> Option<usize> {
        let result = match (self, claim) {
            (Self::Term(term), Claim::Equal(left, right)) if left == term => right,
            (Self::Term(term), Claim::Equal(left, right)) if right == term => left,
            (Self::Intersection(a, b), Claim::Intersection(result, x, y))
            | (Self::Difference(a, b), Claim::Difference(result, x, y))
                if (a, b) == (x, y) =>
            {
                result
            }
            (Self::Image(a, Some(map)), Claim::Image(x, stated, result))
            | (Self::Preimage(a, Some(map)), Claim::Preimage(x, stated, result))
                if (a, map) == (x, stated) =>
            {
                result
            }
            _ => return None,
        };
        match result {
            Term::Of(position) => Some(*position),
            _ => None,
        }
    }
}

fn on_letters(map: &[(String, Word)], exhibit: &Exhibit) -> Option<Map> {
    let mut images = Map::new();
    for (symbol, image) in map {
        let image = image.iter().map(|part| exhibit.letter_of(part));
        images.push((exhibit.letter_of(symbol)?, image.collect::<Option<_>>()?));
    }
    images.sort();
    Some(images)
}

/// Whether the result has the symbols of all the operands, or those that a map gives it.
fn has_alphabet(construction: &Construction, operands: &[&Language], exhibit: &Exhibit) -> bool {
    let letters_of = |position: usize| {
        let entries = exhibit.entries[position].iter();
        entries.flat_map(|entry| entry.letters.iter().copied())
    };
    let letter_of = |symbol: &String| exhibit.letter_of(symbol);
    let expected: Option<BTreeSet<Letter>> =
        if let Construction::Homomorphism { map } = construction {
            let symbols = map.iter().flat_map(|(_, image)| image);
            symbols.map(letter_of).collect()
        } else if let Construction::InverseHomomorphism { map } = construction {
            map.iter().map(|(symbol, _)| letter_of(symbol)).collect()
        } else {
            Some((0..operands.len()).flat_map(letters_of).collect())
        };
    // A symbol over bits gives a value to each variable, so a further variable changes them all.
    let labels = operands.iter().flat_map(|own| own.alphabet().labels());
    let has_own_variables = variables(labels) == variables(exhibit.letters.iter().cloned());
    has_own_variables && expected == Some(letters_of(exhibit.last()).collect())
}

fn variables(labels: impl Iterator<Item = Label>) -> BTreeSet<String> {
    let mut variables = BTreeSet::new();
    for label in labels {
        if let Label::Bits(valuations) = label {
            variables.extend(valuations.variables().iter().cloned());
        }
    }
    variables
}
