//! A certificate's obligations in SMT-LIB, for a second opinion.
//!
//! z3 gets no hints and follows none of the checker's rules. A Boolean for each state says whether
//! it accepts an arbitrary word w. The edges then say what each state does with a·w, and z3 must
//! find the induction step itself. Only the Λ-closures come from the engine.
//!
//! An obligation is stated only if z3 decides it from the automata and could find it false. So
//! there is none about an empty list of states or moves. Nor is there one for a claim that one DFA
//! is smaller than another, where z3 could only compare two numbers that the engine had counted.

mod bounded;
mod encoder;
mod induction;
mod regexes;
mod runs;
mod structure;
mod witness;

use crate::error::{Error, Result};
use crate::limits::{Budget, Limits};
use crate::proof::Proof;
use crate::solver::{Script, all, literal, solve};
use crate::text::shortened;
use encoder::Encoder;

/// A formula that must be valid, and what it says.
struct Obligation {
    name: String,
    formula: String,
}

/// Some obligations of one claim, with the definitions that they share.
struct Group {
    claim: String,
    definitions: Script,
    obligations: Vec<Obligation>,
}

/// The obligations as a commented script, in which every `check-sat` must answer `unsat`.
pub(crate) fn export(proof: &Proof, limits: &Limits) -> Result<String> {
    let mut script = Script::default();
    script.comment("The obligations of a workbench certificate. Each is negated, so each check must answer unsat.");
    script.line("(set-logic ALL)");
    for group in groups(proof, &limits.start())? {
        script.line("\n(push 1)");
        script.comment(format!("Claim: {}", group.claim));
        script.text += &group.definitions.text;
        for Obligation { name, formula } in group.obligations {
            script.comment(name);
            script.line("(push 1)");
            script.assert(literal(formula, false));
            script.line("(check-sat)");
            script.line("(pop 1)");
        }
        script.line("(pop 1)");
    }
    Ok(script.text)
}

/// Has z3 discharge every obligation, and returns their number.
pub(crate) fn second_opinion(proof: &Proof, limits: &Limits) -> Result<usize> {
    let budget = limits.start();
    let mut discharged = 0;
    for group in groups(proof, &budget)? {
        discharge(&group, &budget).map_err(|error| error.context(shortened(&group.claim, 80)))?;
        discharged += group.obligations.len();
    }
    Ok(discharged)
}

/// Each claim has a group for its witness, and one about two regexes has a group that needs none.
fn groups(proof: &Proof, budget: &Budget) -> Result<Vec<Group>> {
    let mut groups = Vec::new();
    for (claim, witness) in proof.parts() {
        let mut by_witness = Encoder::new(&proof.alphabet, budget);
        by_witness.witness(proof, claim, witness)?;
        let mut by_strings = Encoder::new(&proof.alphabet, budget);
        by_strings.regex_claim(proof, claim, witness);
        for encoder in [by_witness, by_strings] {
            if !encoder.obligations.is_empty() {
                groups.push(Group {
                    claim: proof.statement().describe(claim),
                    definitions: encoder.script,
                    obligations: encoder.obligations,
                });
            }
        }
    }
    Ok(groups)
}

/// Asks about the whole group at once, and about each obligation only to name one that fails.
fn discharge(group: &Group, budget: &Budget) -> Result<()> {
    let is_valid = |formula: String| -> Result<bool> {
        let negated = group.definitions.assuming(literal(formula, false));
        Ok(solve(negated, budget)?.is_none())
    };
    let formulas = group.obligations.iter().map(|each| each.formula.clone());
    if is_valid(all(formulas))? {
        return Ok(());
    }
    for Obligation { name, formula } in &group.obligations {
        if !is_valid(formula.clone())? {
            let cause = format!("z3 disagrees with the checker on \"{name}\"");
            return Err(Error::rejected(cause));
        }
    }
    Err(Error::rejected("z3 disagrees with the checker"))
}

#[cfg(all(test, feature = "z3"))]
mod tests;
