//! The witnesses that are proofs by induction on the word: relations, labellings and products.
//!
//! Each is read as a list of *rows*. A row has a set of states of each term of the claim, and says
//! of the languages of those sets what the claim says of the terms.

use super::encoder::{Encoder, any_state};
use crate::error::Result;
use crate::model::{Automaton, Edge, Graph, Letter, Nfa, State, state, terms};
use crate::solver::all;
use workbench_check::{Labelling, Relation};

/// A set of states for each term.
pub(super) type Row = Vec<Vec<State>>;

/// How a claim relates the languages of its terms.
#[derive(Clone, Copy)]
pub(super) enum Connective {
    Equal,
    Subset,
    /// The first is the intersection of the second and the third.
    Intersection,
    /// The first is the second without the third.
    Difference,
}

impl Connective {
    /// That a row is true of the word whose Booleans begin with `word`.
    pub fn row_holds(self, word: &str, row: &Row) -> String {
        let accepts = |term: usize| any_state(&format!("{word}{term}_"), &row[term]);
        let first = accepts(0);
        let second = accepts(1);
        match self {
            Self::Equal => format!("(= {first} {second})"),
            Self::Subset => format!("(=> {first} {second})"),
            Self::Intersection => format!("(= {first} (and {second} {}))", accepts(2)),
            Self::Difference => format!("(= {first} (and {second} (not {})))", accepts(2)),
        }
    }

    /// Whether any automata could make the row false. An empty set accepts nothing in any of them.
    pub fn could_fail(self, row: &Row) -> bool {
        let has_states = |term: usize| !row[term].is_empty();
        match self {
            Self::Subset => has_states(0),
            Self::Equal | Self::Difference => has_states(0) || has_states(1),
            Self::Intersection => has_states(0) || (has_states(1) && has_states(2)),
        }
    }
}

/// Either side of a pair may hold states of both terms. So each term is read as the two side by
/// side, with its own start states.
pub(super) fn sides_and_rows(left: &Nfa, right: &Nfa, relation: &Relation) -> ([Nfa; 2], Vec<Row>) {
    let oriented = |term: &Nfa| {
        if relation.reversed {
            terms::reverse(term)
        } else {
            term.clone()
        }
    };
    let left = oriented(left);
    let both = terms::union(&left, &oriented(right));
    let starting_at = |start: &[State]| {
        let graph = Automaton {
            start: start.to_vec(),
            ..(*both.graph).clone()
        };
        Nfa {
            graph: graph.into(),
            ..both.clone()
        }
    };
    let (left_start, right_start) = both.graph.start.split_at(left.graph.start.len());
    let sides = [starting_at(left_start), starting_at(right_start)];
    let pairs = relation.left.iter().zip(relation.right.iter());
    let rows: Vec<Row> = pairs.map(|(x, y)| vec![x.to_vec(), y.to_vec()]).collect();
    (sides, rows)
}

impl Encoder<'_> {
    pub fn relation(
        &mut self,
        left: &Nfa,
        right: &Nfa,
        relation: &Relation,
        connective: Connective,
    ) -> Result<()> {
        let (sides, rows) = sides_and_rows(left, right, relation);
        self.induction(&sides, &rows, connective)?;
        self.identify_copies(&sides[0]);
        Ok(())
    }

    /// Says that the two sides of a relation are one automaton, `both`.
    pub fn identify_copies(&mut self, both: &Nfa) {
        self.script
            .comment("The two terms stand side by side, and both copies of a state are one.");
        let copies_agree = |State(q)| format!("(= w0_{q} w1_{q})");
        self.script
            .assert(all(both.graph.states().map(copies_agree)));
    }

    /// A labelling without a table of its own labels the states of the first term.
    pub fn labelling(
        &mut self,
        terms: &[Nfa],
        labelling: &Labelling,
        connective: Connective,
    ) -> Result<()> {
        let mut rows = Vec::new();
        for number in 0..labelling.labels[0].len() {
            let mut row = Row::new();
            if labelling.table.is_none() {
                row.push(vec![state(number)]);
            }
            for labels in &labelling.labels {
                row.push(labels.row(number).to_vec());
            }
            rows.push(row);
        }
        self.induction(terms, &rows, connective)
    }

    pub fn product(&mut self, terms: &[Nfa; 3], pairs: &[(State, State)]) -> Result<()> {
        let states = terms[0].graph.states().zip(pairs);
        let rows: Vec<Row> = states
            .map(|(own, &(p, q))| vec![vec![own], vec![p], vec![q]])
            .collect();
        self.induction(terms, &rows, Connective::Intersection)
    }

    fn induction(&mut self, terms: &[Nfa], rows: &[Row], connective: Connective) -> Result<()> {
        let rows_hold = |word: &str| all(rows.iter().map(|row| connective.row_holds(word, row)));
        let mut hypothesis = self.define_terms(terms)?;
        hypothesis.push(rows_hold("w"));
        self.script
            .comment("The induction hypothesis: every row is true of w.");
        self.script.define("hypothesis", all(hypothesis));

        if rows.iter().any(|row| connective.could_fail(row)) {
            self.require(
                "accept: every row is true of the empty word",
                rows_hold("e"),
            );
            for letter in self.alphabet.letters() {
                let symbol = self.alphabet.symbol(letter);
                let conclusion = rows_hold(&format!("a{}_", letter.0));
                self.require(
                    format!("step: every row is true of {symbol} followed by w"),
                    format!("(=> hypothesis {conclusion})"),
                );
            }
        }
        let starts: Row = terms.iter().map(|term| term.graph.start.clone()).collect();
        if connective.could_fail(&starts) {
            self.require(
                "start: the rows give the claim",
                format!("(=> hypothesis {})", connective.row_holds("w", &starts)),
            );
        }
        Ok(())
    }

    /// Defines each term, and returns what its ε-moves say of w.
    pub fn define_terms(&mut self, terms: &[Nfa]) -> Result<Vec<String>> {
        let mut facts = Vec::new();
        for (number, term) in terms.iter().enumerate() {
            self.define_term(number, term)?;
            // A state accepts w if an ε-move leads from it to one that does.
            for (State(from), Edge(letter, State(to))) in term.graph.moves() {
                if letter == Letter::EPSILON {
                    facts.push(format!("(=> w{number}_{to} w{number}_{from})"));
                }
            }
        }
        Ok(facts)
    }

    /// Says, for each state of a term, whether it accepts w, the empty word, and each a·w.
    fn define_term(&mut self, number: usize, term: &Nfa) -> Result<()> {
        self.script.comment(format!(
            "w{number}_q: state q of term {number} accepts w; \
             e{number}_q: it accepts the empty word; \
             aK_{number}_q: it accepts letter K, then w"
        ));
        let accepts_w = format!("w{number}_");
        for State(q) in term.graph.states() {
            self.script
                .line(format!("(declare-const {accepts_w}{q} Bool)"));
        }
        self.define_for_each_state(&term.graph, &format!("e{number}_"), |closure| {
            term.any_accepting(&closure.members).to_string()
        })?;
        for letter in self.alphabet.letters() {
            let prefix = format!("a{}_{number}_", letter.0);
            self.define_for_each_state(&term.graph, &prefix, |closure| {
                any_state(&accepts_w, &closure.targets(letter))
            })?;
        }
        Ok(())
    }
}
