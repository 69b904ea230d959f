//! The rounds of minimisation: the partition after each, until a round splits nothing.

use super::entry::{Groups, Reader, as_set};
use super::{Blank, Cell, Entries, Operand, Practice, judge};
use crate::construct::Construction;
use crate::error::{Error, Result};
use crate::model::{Dfa, Graph, State};
use crate::teach::partitions::{Partition, blocks, partitions};
use crate::text::counted;

pub(super) fn table(operand: &Operand, entries: &Entries) -> Result<Practice> {
    let Operand { name, nfa } = operand;
    let dfa = nfa.require_dfa(name)?;
    if let Some((state, letter)) = nfa.missing_move() {
        let (state, symbol) = (nfa.name(state), nfa.alphabet.symbol(letter));
        let cause = format!(
            "the rounds need a complete DFA, and in {name}, {state} has no move on {symbol}"
        );
        return Err(Error::input(cause).help("add a dead state, or complete it first"));
    }
    let states = as_set(nfa.graph.reachable());
    let mut rounds = partitions(nfa, &states);
    let last = rounds[rounds.len() - 1].clone();
    let size = blocks(&last).len();
    rounds.push(last);

    let mut rows = Vec::new();
    let reader = Reader::new(nfa);
    let mut previous = None;
    for (number, partition) in rounds.iter().enumerate() {
        let round = Round {
            dfa,
            number,
            previous,
            partition,
        };
        let blank = round.blank(&reader, entries);
        let is_right = blank.is_right();
        rows.push(vec![Cell::Given(number.to_string()), Cell::Blank(blank)]);
        if !is_right {
            break;
        }
        previous = Some(partition);
    }

    let mut instructions = String::from(
        "Write the blocks of each round in the form {p,q} {r}. Round 0 parts the accepting states \
        from the others. In each later round, two states stay together only if every letter takes \
        them into one block of the round before. Go on until a round repeats.",
    );
    let unreachable: Vec<State> = nfa
        .graph
        .states()
        .filter(|own| !states.contains(own))
        .collect();
    if !unreachable.is_empty() {
        let names = nfa.named(&unreachable).join(", ");
        instructions += &format!(" Leave out {names}, which no word reaches.");
    }
    Ok(Practice {
        title: format!("The rounds that minimise {name}"),
        instructions,
        columns: vec!["round".into(), "blocks".into()],
        rows,
        conclusion: format!(
            "The last round splits nothing. Each block becomes a state, so the minimal DFA has {}.",
            counted(size, "state")
        ),
        construction: Some(Construction::Minimize { partial: false }),
    })
}

struct Round<'a> {
    dfa: Dfa<'a>,
    number: usize,
    previous: Option<&'a Partition>,
    partition: &'a Partition,
}

impl Round<'_> {
    fn blank(&self, reader: &Reader, entries: &Entries) -> Blank {
        let question = format!("the blocks of round {}", self.number);
        let mut hints = Vec::from(self.first_hints());
        hints.push(format!("So the answer is {}.", self.answer()));
        let lit = match self.previous {
            None => self.dfa.graph.accept.clone(),
            // Only a block of several states can split.
            Some(previous) => {
                let large = blocks(previous).into_iter().filter(|block| block.len() > 1);
                large.flatten().collect()
            }
        };
        Blank {
            judgement: judge(entries, &question, |text| self.fault(reader, text)),
            question,
            hints,
            lit,
        }
    }

    fn answer(&self) -> String {
        let blocks = blocks(self.partition);
        let names: Vec<String> = blocks
            .iter()
            .map(|block| self.dfa.set_name(block))
            .collect();
        names.join(" ")
    }

    fn first_hints(&self) -> [String; 2] {
        let Some(previous) = self.previous else {
            return [
                "An accepting state is drawn with a double circle.".into(),
                "Put the accepting states in one block and the others in another. Leave out a \
                block that would be empty."
                    .into(),
            ];
        };
        let nudge = format!(
            "For each state, note the block of round {} that each letter takes it to. Then compare \
            the states that share a block.",
            self.number - 1
        );
        let unchanged = "In every block, the states agree on every letter, so nothing splits.";
        [
            nudge,
            self.first_split(previous).unwrap_or(unchanged.into()),
        ]
    }

    /// Why two states part in this round, if any do.
    fn first_split(&self, previous: &Partition) -> Option<String> {
        let dfa = self.dfa;
        for block in blocks(previous) {
            let first = block[0];
            for &other in &block[1..] {
                for letter in dfa.alphabet.letters() {
                    let targets = [dfa.next(first, letter)?, dfa.next(other, letter)?];
                    if previous[&targets[0]] != previous[&targets[1]] {
                        let [p, q] = [first, other].map(|state| dfa.name(state).to_owned());
                        return Some(format!(
                            "On {}, {p} goes to {} and {q} goes to {}. Those are in different \
                            blocks, so {p} and {q} must part.",
                            dfa.alphabet.symbol(letter),
                            dfa.name(targets[0]),
                            dfa.name(targets[1])
                        ));
                    }
                }
            }
        }
        None
    }

    fn fault(&self, reader: &Reader, text: &str) -> Option<String> {
        if text == self.answer() {
            return None;
        }
        match reader.readings(text) {
            Ok(readings) if readings.iter().any(|own| self.slip(own).is_none()) => None,
            Ok(readings) => self.slip(&readings[0]),
            Err(message) => Some(message),
        }
    }

    /// Why these blocks are not this round's, unless they are.
    fn slip(&self, groups: &Groups) -> Option<String> {
        let mut given = Partition::new();
        for (number, group) in groups.iter().enumerate() {
            for &state in group {
                let name = self.dfa.name(state);
                if !self.partition.contains_key(&state) {
                    return Some(format!("No word reaches {name}, so leave it out."));
                }
                if given.insert(state, number).is_some() {
                    return Some(format!("{name} appears twice. Each state is in one block."));
                }
            }
        }
        if let Some(&state) = self.partition.keys().find(|own| !given.contains_key(own)) {
            let name = self.dfa.name(state);
            return Some(format!("{name} is missing. Each state is in one block."));
        }
        let message = match (self.previous, refines(&given, self.partition)) {
            (_, true) if refines(self.partition, &given) => return None,
            (None, true) => "This splits too much. Round 0 asks only whether a state accepts.",
            (None, false) => "A block holds both an accepting state and one that does not accept.",
            (Some(_), true) => {
                "This splits too much. Compare where states go by the blocks of the round before."
            }
            (Some(previous), false) if !refines(&given, previous) => {
                "A block joins states that were apart in the round before. Blocks only ever split."
            }
            (Some(_), false) => {
                "A block must still split: a letter takes two of its states into different blocks."
            }
        };
        Some(message.into())
    }
}

/// Whether each block of `finer` lies within a block of `coarser`.
fn refines(finer: &Partition, coarser: &Partition) -> bool {
    let lies_within =
        |block: &Vec<State>| block.iter().all(|own| coarser[own] == coarser[&block[0]]);
    blocks(finer).iter().all(lies_within)
}
