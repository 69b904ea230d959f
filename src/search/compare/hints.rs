//! Turns a list of pairs, from a construction or from a person, into a witness by adding hints.

use super::congruence::{Congruence, Successors};
use super::{Problem, Sense, WordChoice, partners};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Letter, Nfa, Rows, State, id};
use workbench_check::Relation;

/// The first obligation of a relation for which there are no hints. Its sets are numbered as in
/// the relation, where the states of the right automaton come after those of the left.
pub(crate) struct Gap {
    /// The pair and the letter of a step; or none, for the start.
    pub step: Option<(usize, Letter)>,
    pub left: Vec<State>,
    pub right: Vec<State>,
}

impl Gap {
    fn new(step: Option<(usize, Letter)>, (left, right): (&[State], &[State])) -> Self {
        Self {
            step,
            left: left.to_vec(),
            right: right.to_vec(),
        }
    }
}

/// Makes a witness of pairs, each a set of states of `a` and a set of states of `b`.
pub(crate) fn with_hints(
    a: &Nfa,
    b: &Nfa,
    sense: Sense,
    pairs: impl IntoIterator<Item = (Vec<State>, Vec<State>)>,
    budget: &Budget,
) -> Result<(Relation, Option<Gap>)> {
    let mut lefts = Rows::default();
    let mut rights = Rows::default();
    for (left, right) in pairs {
        lefts.push(left);
        rights.push(right.iter().map(|state| State(state.0 + id(a.size()))));
        budget.allow(0, 4 * rights.items().len())?;
    }
    if let Some(relation) = partners::relation(a, b, &lefts, &rights, budget)? {
        return Ok((relation, None));
    }
    let problem = Problem::new(a, b, sense, WordChoice::Any);
    by_congruence(&problem, &lefts, &rights, budget)
}

/// Finds the hints for any pairs, by a search for what follows from them.
fn by_congruence(
    problem: &Problem,
    lefts: &Rows<State>,
    rights: &Rows<State>,
    budget: &Budget,
) -> Result<(Relation, Option<Gap>)> {
    let mut congruence = Congruence::new(problem);
    for (left, right) in lefts.iter().zip(rights.iter()) {
        congruence.add(left, right);
    }

    let (left_start, right_start) = problem.starts();
    let start = congruence.follows(left_start, right_start);
    let mut gap = start.is_none().then(|| Gap::new(None, problem.starts()));

    let mut steps = Rows::default();
    let mut successors = Successors::new(problem);
    for pair in 0..congruence.left.len() {
        budget.tick(pair)?;
        budget.allow(0, 8 * steps.items().len())?;
        let found = congruence.steps(pair, &mut successors);
        if gap.is_none()
            && let Some(letter) = found.first_gap
        {
            gap = Some(Gap::new(Some((pair, letter)), successors.on(letter)));
        }
        steps.push(found.hints);
    }
    let relation = Relation {
        reversed: false,
        left: congruence.left,
        right: congruence.right,
        start: start.unwrap_or_default(),
        steps,
    };
    Ok((relation, gap))
}
