//! The goals of a relation: the start, and for each pair its acceptance and a step on each letter.

use super::{Goal, NamedPair, Progress, Status, all_closed, allow_goals};
use crate::claims::{Basis, Claim};
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::model::{Closure, Language, Letter, Nfa, State};
use crate::proof::{Draft, Proof};
use crate::search::{Sense, SetPair, consequences};
use workbench_check::Term;

pub(crate) fn progress(
    [a, b]: [&Language; 2],
    sense: Sense,
    named_pairs: &[NamedPair],
    budget: &Budget,
) -> Result<Progress> {
    let draft = Draft::about(&[a, b], budget)?;
    allow_goals(1 + named_pairs.len().saturating_mul(1 + draft.alphabet.len()))?;
    let sides = Sides {
        names: [a.name(), b.name()],
        left: draft.meaning(Term::Of(0)),
        right: draft.meaning(Term::Of(1)),
        sense,
    };

    let mut goals = vec![sides.start()];
    // The pair that a goal asks for, with the goal's position.
    let mut wanted = vec![(0, sides.closed(&sides.starts()))];
    let mut pairs = Vec::new();
    for (position, named) in named_pairs.iter().enumerate() {
        budget.in_time()?;
        let pair = match sides.read(named) {
            Ok(pair) => pair,
            Err(error) => {
                goals.push(unreadable(position, &error));
                continue;
            }
        };
        goals.push(sides.acceptance(position, &pair));
        for letter in draft.alphabet.letters() {
            wanted.push((goals.len(), sides.after(&pair, letter)));
            goals.push(sides.step(position, &pair, letter));
        }
        pairs.push(pair);
    }

    let asked = wanted.iter().map(|(_, pair)| pair);
    let reasons = consequences(&sides.left, &sides.right, sense, &pairs, asked, budget)?;
    for ((position, pair), reason) in wanted.iter().zip(reasons) {
        sides.settle(&mut goals[*position], pair, reason, &pairs);
    }
    let proofs = if all_closed(&goals) {
        certify([a, b], sense, named_pairs, budget)?
    } else {
        Vec::new()
    };
    Ok(Progress { goals, proofs })
}

/// Has the checker judge the relation just as it was written.
fn certify(
    [a, b]: [&Language; 2],
    sense: Sense,
    pairs: &[NamedPair],
    budget: &Budget,
) -> Result<Vec<Proof>> {
    let comparison = match sense {
        Sense::Equal => Claim::Equal(a.clone(), b.clone()),
        Sense::Subset => Claim::Subset(a.clone(), b.clone()),
    };
    let pairs = pairs.iter().cloned().map(|pair| (pair.left, pair.right));
    let verdict =
        Claim::ByRelation(Box::new(comparison), pairs.collect()).decide(&budget.limits)?;
    if verdict.holds() && verdict.basis() == Basis::Certified {
        return Ok(verdict.proofs().to_vec());
    }
    let reason = verdict.reason().unwrap_or_default();
    Err(Error::rejected(format!(
        "the checker rejected the relation: {reason}"
    )))
}

fn open_goal(kind: &'static str, text: String, about: &SetPair, pair: Option<usize>) -> Goal {
    Goal {
        kind,
        text,
        status: Status::Open,
        detail: None,
        lit: vec![about.0.clone(), about.1.clone()],
        needs: None,
        pair,
    }
}

/// The goal of a pair that names a state which its automaton lacks.
fn unreadable(position: usize, error: &Error) -> Goal {
    let text = format!(
        "Pair {} is made of states of the two automata.",
        position + 1
    );
    Goal {
        status: Status::Failed,
        detail: Some(format!("Remove this pair: {}.", error.message())),
        ..open_goal("pair", text, &SetPair::default(), Some(position))
    }
}

/// The two automata, over one alphabet, and what is claimed of them.
struct Sides<'a> {
    names: [&'a str; 2],
    left: Nfa,
    right: Nfa,
    sense: Sense,
}

impl Sides<'_> {
    fn read(&self, pair: &NamedPair) -> Result<SetPair> {
        let states = |nfa: &Nfa, names: &[String]| -> Result<Vec<State>> {
            let mut states = names
                .iter()
                .map(|name| nfa.state(name))
                .collect::<Result<Vec<_>>>()?;
            states.sort_unstable();
            states.dedup();
            Ok(states)
        };
        Ok((
            states(&self.left, &pair.left)?,
            states(&self.right, &pair.right)?,
        ))
    }

    fn show(&self, (left, right): &SetPair) -> String {
        format!(
            "({}, {})",
            self.left.side_name(left),
            self.right.side_name(right)
        )
    }

    fn starts(&self) -> SetPair {
        (
            self.left.graph.start.clone(),
            self.right.graph.start.clone(),
        )
    }

    fn closed(&self, (left, right): &SetPair) -> SetPair {
        (
            Closure::new(&self.left.graph).sorted(left),
            Closure::new(&self.right.graph).sorted(right),
        )
    }

    fn after(&self, (left, right): &SetPair, letter: Letter) -> SetPair {
        let after = |nfa: &Nfa, states: &[State]| {
            let mut closure = Closure::new(&nfa.graph);
            closure.of(states);
            let targets = closure.targets(letter);
            closure.sorted(&targets)
        };
        (after(&self.left, left), after(&self.right, right))
    }

    fn start(&self) -> Goal {
        let [a, b] = self.names;
        let text = format!("The start of {a} is paired with the start of {b}.");
        open_goal("start", text, &self.starts(), None)
    }

    fn step(&self, position: usize, pair: &SetPair, letter: Letter) -> Goal {
        let symbol = self.left.alphabet.symbol(letter);
        let text = format!(
            "From {}, {symbol} leads to a pair of the relation.",
            self.show(pair)
        );
        open_goal("step", text, pair, Some(position))
    }

    fn acceptance(&self, position: usize, pair: &SetPair) -> Goal {
        let (left, right) = self.closed(pair);
        let left_accepts = self.left.any_accepting(&left);
        let right_accepts = self.right.any_accepting(&right);
        let demand = match self.sense {
            Sense::Equal => "both sides accept or neither does",
            Sense::Subset => "if the left side accepts, so does the right",
        };
        let detail = match (left_accepts, right_accepts) {
            (true, true) => "Both sides accept.",
            (true, false) => "The left side accepts, and the right side does not.",
            (false, true) => "The right side accepts, and the left side does not.",
            (false, false) => "Neither side accepts.",
        };
        let status = if self.sense.is_refuted_by(left_accepts, right_accepts) {
            Status::Failed
        } else {
            Status::Closed
        };
        let text = format!("In {}, {demand}.", self.show(pair));
        Goal {
            status,
            detail: Some(detail.into()),
            ..open_goal("accept", text, pair, Some(position))
        }
    }

    /// Closes a goal if the pair that it wants follows from some of `pairs`, which `reason` lists.
    fn settle(
        &self,
        goal: &mut Goal,
        wanted: &SetPair,
        reason: Option<Vec<u32>>,
        pairs: &[SetPair],
    ) {
        let shown = self.show(wanted);
        let Some(mut used) = reason else {
            let names = |nfa: &Nfa, states: &[State]| -> Vec<String> {
                nfa.named(states).into_iter().map(String::from).collect()
            };
            goal.detail = Some(format!("The pair {shown} is not in your relation."));
            goal.needs = Some(NamedPair {
                left: names(&self.left, &wanted.0),
                right: names(&self.right, &wanted.1),
            });
            return;
        };
        used.sort_unstable();
        used.dedup();
        let used: Vec<String> = used
            .iter()
            .map(|&own| self.show(&pairs[own as usize]))
            .collect();
        goal.status = Status::Closed;
        goal.detail = Some(if pairs.contains(wanted) {
            format!("The pair {shown} is in your relation.")
        } else if used.is_empty() {
            format!("The pair {shown} needs no proof, as the empty set accepts no word.")
        } else {
            format!("The pair {shown} follows from {}.", used.join(" and "))
        });
    }
}
