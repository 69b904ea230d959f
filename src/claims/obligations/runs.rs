//! The witnesses that are words. z3 runs each word itself, from its last letter to its first.

use super::encoder::{Encoder, any_state};
use crate::error::Result;
use crate::model::{Automaton, Letter, Nfa, State};
use crate::solver::{all, any, literal};
use workbench_check::{Sense, Side};

impl Encoder<'_> {
    pub fn stated_fate(&mut self, nfa: &Nfa, word: &[Letter], accepted: bool) -> Result<()> {
        // With no start state there is no run to look for, and a rejection could not fail.
        if nfa.graph.start.is_empty() && !accepted {
            return Ok(());
        }
        let fate = literal(self.accepts(nfa, word)?, accepted);
        self.require("the word has the stated fate", fate);
        Ok(())
    }

    pub fn separating_word(
        &mut self,
        left: &Nfa,
        right: &Nfa,
        word: &[Letter],
        accepted_by: Side,
    ) -> Result<()> {
        let on_left = literal(self.accepts(left, word)?, accepted_by == Side::Left);
        let on_right = literal(self.accepts(right, word)?, accepted_by == Side::Right);
        let name = format!("only one side accepts {}", self.alphabet.spell(word));
        self.require(name, all([on_left, on_right]));
        Ok(())
    }

    pub fn refuting_word(
        &mut self,
        left: &Nfa,
        right: &Nfa,
        sense: Sense,
        word: &[Letter],
    ) -> Result<()> {
        let on_left = self.accepts(left, word)?;
        let on_right = self.accepts(right, word)?;
        let refutes = match sense {
            Sense::Equal => format!("(xor {on_left} {on_right})"),
            Sense::Subset => all([on_left, literal(on_right, false)]),
        };
        self.require("the word refutes the comparison", refutes);
        Ok(())
    }

    pub fn pump(
        &mut self,
        graph: &Automaton,
        before: &[Letter],
        state: State,
        cycle: &[Letter],
        after: &[Letter],
    ) -> Result<()> {
        let legs = [
            self.run(graph, &graph.start, before, &[state])?,
            self.run(graph, &[state], cycle, &[state])?,
            self.run(graph, &[state], after, &graph.accept)?,
        ];
        self.require("the three legs are runs", all(legs));
        Ok(())
    }

    /// Each word xy is accepted, and for each earlier word uv, one of xv and uy is rejected.
    pub fn fooling_set(&mut self, nfa: &Nfa, halves: &[(Vec<Letter>, Vec<Letter>)]) -> Result<()> {
        let joined = |prefix: &[Letter], suffix: &[Letter]| [prefix, suffix].concat();
        for (index, (x, y)) in halves.iter().enumerate() {
            let mut conditions = vec![self.accepts(nfa, &joined(x, y))?];
            for (u, v) in &halves[..index] {
                let rejects_xv = literal(self.accepts(nfa, &joined(x, v))?, false);
                let rejects_uy = literal(self.accepts(nfa, &joined(u, y))?, false);
                conditions.push(any([rejects_xv, rejects_uy]));
            }
            let name = format!("word {} is accepted, and fools each earlier one", index + 1);
            self.require(name, all(conditions));
        }
        Ok(())
    }

    fn accepts(&mut self, nfa: &Nfa, word: &[Letter]) -> Result<String> {
        self.run(&nfa.graph, &nfa.graph.start, word, &nfa.graph.accept)
    }

    /// The formula that `word` leads from one of `from` to one of `to`.
    fn run(
        &mut self,
        graph: &Automaton,
        from: &[State],
        word: &[Letter],
        to: &[State],
    ) -> Result<String> {
        self.runs += 1;
        let run = self.runs;
        // These Booleans say from which states the last `length` letters lead to one of `to`.
        let finishes = |length: usize| format!("run{run}_{length}_");
        self.define_for_each_state(graph, &finishes(0), |closure| {
            let has_arrived = to.iter().any(|&end| closure.marks.contains(end));
            has_arrived.to_string()
        })?;
        for (length, &letter) in word.iter().rev().enumerate() {
            self.define_for_each_state(graph, &finishes(length + 1), |closure| {
                any_state(&finishes(length), &closure.targets(letter))
            })?;
        }
        Ok(any_state(&finishes(word.len()), from))
    }
}
