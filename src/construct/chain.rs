//! Union, concatenation and intersection of more than two operands.
//!
//! The operands are taken two at a time from the left, so `union A, B, C` is (A ∪ B) ∪ C. Each such
//! *link* is the ordinary construction, over the alphabet of all the operands. The statements of
//! the links are then joined into one, in which the result of a link is the very operand that the
//! next link begins with. That statement is checked as a whole.

use super::certify::{Operands, claim_shape};
use super::{Constructed, Construction};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::Language;
use crate::proof::{Draft, Proof};
use workbench_check::{Claim, Term};

impl Construction {
    /// Whether it takes any number of operands from two up.
    pub(crate) fn chains(&self) -> bool {
        matches!(self, Self::Union(_) | Self::Concat(_) | Self::Intersect)
    }
}

pub(super) fn apply(
    construction: &Construction,
    operands: &[&Language],
    name: &str,
    budget: &Budget,
) -> Result<Constructed> {
    let mut whole = Draft::about(operands, budget)?;
    let mut links = Vec::new();
    let mut states = 0;
    // The position, in the whole statement, of the language that has been built so far.
    let mut so_far = 0;
    for next in 1..operands.len() {
        let mut pair = Operands::of_draft(
            Draft {
                alphabet: whole.alphabet.clone(),
                operands: vec![whole.operands[so_far].clone(), whole.operands[next].clone()],
                claims: Vec::new(),
                witnesses: Vec::new(),
            },
            budget,
        );
        let link_name = if next + 1 == operands.len() {
            name.to_owned()
        } else {
            format!("{name}.{next}")
        };
        let outcome = construction.run(&mut pair, budget)?;
        let link = pair.certify(construction, outcome, &link_name)?;
        // Every link stays in memory, so the limit on states is for all of them together.
        states += link.result().as_automaton().map_or(0, |nfa| nfa.size());
        budget.allow(states, 0)?;
        so_far = append(&mut whole, link.proof(), [so_far, next]);
        links.push(link);
    }
    let result = whole.operands[so_far].clone();
    claim_shape(&mut whole, construction, operands.len(), so_far);
    let proof = whole.check(budget)?;
    Ok(Constructed::of_links(construction, result, proof, links))
}

/// Adds the statement of a link, whose two operands are at these positions of the whole already.
/// Returns the position of the link's result.
fn append(whole: &mut Draft, link: &Proof, operands: [usize; 2]) -> usize {
    let mut positions = operands.to_vec();
    for added in &link.operands[operands.len()..] {
        positions.push(whole.add(added.clone()));
    }
    let moved = |term: &Term| match *term {
        Term::Of(a) => Term::Of(positions[a]),
        Term::Union(a, b) => Term::Union(positions[a], positions[b]),
        Term::Concat(a, b) => Term::Concat(positions[a], positions[b]),
        _ => unreachable!("a link states no other term"),
    };
    for (claim, witness) in link.parts() {
        let claim = match claim {
            Claim::Equal(a, b) => Claim::Equal(moved(a), moved(b)),
            Claim::Intersection(a, b, c) => Claim::Intersection(moved(a), moved(b), moved(c)),
            _ => unreachable!("a link makes no other claim"),
        };
        whole.claim(claim, witness.clone());
    }
    whole.operands.len() - 1
}
