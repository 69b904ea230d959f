//! A bounded relation, in which each row is asserted only of the words shorter than its bound.

use super::encoder::Encoder;
use super::induction::{Connective, Row, sides_and_rows};
use crate::error::Result;
use crate::model::Nfa;
use crate::solver::all;
use std::collections::BTreeMap;
use workbench_check::Relation;

/// The rows that have each bound.
type Levels<'a> = BTreeMap<usize, Vec<&'a Row>>;

/// The name of the hypothesis that the rows with at least this bound are true of w.
fn hypothesis(levels: &Levels, least: usize) -> String {
    match levels.range(least..).next() {
        Some((bound, _)) => format!("hypothesis{bound}"),
        None => "closed".into(),
    }
}

impl Encoder<'_> {
    /// States the obligations under which no word shorter than `length` refutes the comparison.
    pub fn bounded_relation(
        &mut self,
        [left, right]: [&Nfa; 2],
        relation: &Relation,
        bounds: &[u32],
        length: usize,
        connective: Connective,
    ) -> Result<()> {
        if length == 0 {
            return Ok(());
        }
        let (sides, rows) = sides_and_rows(left, right, relation);
        let mut levels = Levels::new();
        for (row, &bound) in rows.iter().zip(bounds) {
            if connective.could_fail(row) {
                levels.entry(bound as usize).or_default().push(row);
            }
        }
        let rows_hold =
            |word: &str, rows: &[&Row]| all(rows.iter().map(|row| connective.row_holds(word, row)));

        let epsilon_facts = self.define_terms(&sides)?;
        self.identify_copies(&sides[0]);
        self.script
            .comment("A state accepts w if an ε-move leads from it to one that does.");
        self.script.define("closed", all(epsilon_facts));
        self.script
            .comment("hypothesisB: every row with a bound of B or more is true of w.");
        for (&bound, rows) in levels.iter().rev() {
            let formula = all([hypothesis(&levels, bound + 1), rows_hold("w", rows)]);
            self.script.define(hypothesis(&levels, bound), formula);
        }

        let accept = levels.values().map(|rows| rows_hold("e", rows));
        self.require_all("accept: every row is true of the empty word", accept);
        for letter in self.alphabet.letters() {
            let symbol = self.alphabet.symbol(letter);
            let steps = levels.range(2..).map(|(&bound, rows)| {
                let conclusion = rows_hold(&format!("a{}_", letter.0), rows);
                format!("(=> {} {conclusion})", hypothesis(&levels, bound - 1))
            });
            let name =
                format!("step: within its bound, every row is true of {symbol} followed by w");
            self.require_all(&name, steps);
        }
        let starts: Row = sides.iter().map(|side| side.graph.start.clone()).collect();
        if connective.could_fail(&starts) {
            let claim = connective.row_holds("w", &starts);
            self.require(
                "start: the rows give the comparison for every shorter word",
                format!("(=> {} {claim})", hypothesis(&levels, length)),
            );
        }
        Ok(())
    }
}
