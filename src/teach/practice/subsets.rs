//! The subset table and the z-tables: a row for each set of states that some word leads to.

use super::entry::{Reader, yes_or_no};
use super::sets::Rule;
use super::{Blank, Cell, Entries, MOST_ROWS, Practice, judge, too_large};
use crate::construct::Construction;
use crate::error::Result;
use crate::model::{Closure, Graph, Letter, Nfa, State};
use crate::text::counted;
use std::collections::{BTreeMap, BTreeSet};

struct Row {
    name: String,
    set: Vec<State>,
    /// The row that each letter leads to.
    targets: Vec<usize>,
}

/// The whole table, in the order of the construction's states.
fn solve(rule: &Rule) -> Result<Vec<Row>> {
    let mut sets = vec![rule.closed(&rule.whole.graph.start)];
    let mut rows = Vec::new();
    while let Some(set) = sets.get(rows.len()).cloned() {
        if sets.len() > MOST_ROWS {
            return Err(too_large(format!(
                "the table has more than {MOST_ROWS} rows"
            )));
        }
        let mut targets = Vec::new();
        for letter in rule.whole.alphabet.letters() {
            let target = rule.closed(&rule.moved(&set, letter));
            if let Some(known) = sets.iter().position(|known| *known == target) {
                targets.push(known);
            } else {
                targets.push(sets.len());
                sets.push(target);
            }
        }
        let name = rule.set_name(&set);
        rows.push(Row { name, set, targets });
    }
    // The start of a star accepts, and its set may come round again without accepting.
    if rows[1..].iter().any(|row| row.name == rows[0].name) {
        rows[0].name.insert(0, '±');
    }
    Ok(rows)
}

pub(super) fn table(
    rule: &Rule,
    construction: Construction,
    entries: &Entries,
) -> Result<Practice> {
    let solution = solve(rule)?;
    let sheet = Sheet {
        rule,
        reader: Reader::new(&rule.shown),
        entries,
    };
    let mut columns = vec!["set".to_owned()];
    columns.extend(rule.whole.alphabet().map(String::from));
    columns.push("accepts?".into());

    let start = sheet.start();
    let rows = if start.is_right() {
        let mut rows = sheet.rows_reached(&solution);
        rows[0][0] = Cell::Blank(start);
        rows
    } else {
        let mut row = vec![Cell::Blank(start)];
        row.resize_with(columns.len(), || Cell::Given(String::new()));
        vec![row]
    };
    Ok(Practice {
        title: rule.title.clone(),
        instructions: instructions(rule, &solution[0]),
        columns,
        rows,
        conclusion: format!(
            "No new set appears, so the table is complete. It is a DFA with {} for {}.",
            counted(solution.len(), "state"),
            rule.language
        ),
        construction: Some(construction),
    })
}

fn instructions(rule: &Rule, first_row: &Row) -> String {
    let mut sentences = vec![
        rule.start.as_str(),
        "Under each letter, write the set that the letter leads to, as {p,q}, or as {} if it is empty.",
    ];
    if rule.shown.graph.has_epsilon() {
        sentences.push("Every set also takes in the states that ε-moves lead to.");
    }
    sentences.extend(rule.junction.as_deref());
    sentences.extend(rule.primes.as_deref());
    sentences.push("Each new set gets a row of its own.");
    if first_row.name.starts_with('±') {
        sentences.push("The start set comes round again, so ± marks its first row.");
    }
    sentences.join(" ")
}

/// A table, with what the student has written in it.
struct Sheet<'a> {
    rule: &'a Rule,
    reader: Reader<'a>,
    entries: &'a Entries,
}

impl Sheet<'_> {
    /// The rows that right entries lead to from the first, in the order of the solution.
    fn rows_reached(&self, solution: &[Row]) -> Vec<Vec<Cell>> {
        let mut reached = BTreeMap::new();
        let mut worklist = vec![0];
        while let Some(number) = worklist.pop() {
            if reached.contains_key(&number) {
                continue;
            }
            let row = &solution[number];
            let mut cells = vec![Cell::Given(row.name.clone())];
            for (letter, &target) in self.rule.whole.alphabet.letters().zip(&row.targets) {
                let blank = self.step(row, letter);
                if blank.is_right() {
                    worklist.push(target);
                }
                cells.push(Cell::Blank(blank));
            }
            cells.push(Cell::Blank(self.acceptance(row)));
            reached.insert(number, cells);
        }
        reached.into_values().collect()
    }

    fn start(&self) -> Blank {
        let Rule { start, first, .. } = self.rule;
        let working = format!("That gives {}.", self.rule.set_name(first));
        let nudge = format!("{start} An arrow from nowhere marks a start state.");
        self.set_blank(
            "the start set".into(),
            first,
            [nudge, working],
            first.clone(),
        )
    }

    fn step(&self, row: &Row, letter: Letter) -> Blank {
        let nfa = &self.rule.shown;
        let symbol = nfa.alphabet.symbol(letter);
        let members = self.rule.visible(&row.set);
        let mut moves = Vec::new();
        for &from in &members {
            let targets = nfa.targets(from, letter);
            moves.push(if targets.is_empty() {
                format!("{} has no move", nfa.name(from))
            } else {
                format!(
                    "{} goes to {}",
                    nfa.name(from),
                    nfa.named(&targets).join(" and ")
                )
            });
        }
        let working = if moves.is_empty() {
            "The empty set has no state to move from.".into()
        } else {
            format!("On {symbol}, {}.", moves.join("; "))
        };
        let nudge = format!(
            "Take each state of {} in turn, and collect where its arrows on {symbol} lead.",
            row.name
        );
        let question = format!("from {} on {symbol}", row.name);
        let moved = self.rule.moved(&row.set, letter);
        self.set_blank(question, &moved, [nudge, working], members)
    }

    /// The blank whose answer is `reached`, with all that ε-moves and the junction add to it.
    fn set_blank(
        &self,
        question: String,
        reached: &[State],
        first_hints: [String; 2],
        lit: Vec<State>,
    ) -> Blank {
        let rule = self.rule;
        let by_epsilon = Closure::new(&rule.shown.graph).sorted(reached);
        let expected = rule.visible(&rule.closed(reached));
        let own_names = |set: &[State]| -> BTreeSet<&String> {
            set.iter().map(|own| &rule.own_names[own.index()]).collect()
        };
        let slip = |given: &[State]| {
            if given == reached && by_epsilon != reached {
                Some("You forgot the ε-closure: add the states that ε-moves lead to.".into())
            } else if given == reached || given == by_epsilon {
                let junction = rule.junction.as_ref()?;
                Some(format!("Something is missing. {junction}"))
            } else if own_names(given) == own_names(&expected) {
                rule.primes.clone()
            } else {
                None
            }
        };

        let mut worked = Vec::new();
        if by_epsilon != reached {
            let (before, after) = (rule.set_name(reached), rule.set_name(&by_epsilon));
            worked.push(format!("The ε-closure of {before} is {after}."));
        }
        if by_epsilon != expected {
            worked.extend(rule.junction.clone());
        }
        worked.push(format!("So the answer is {}.", rule.set_name(&expected)));
        let mut hints = Vec::from(first_hints);
        hints.push(worked.join(" "));

        let fault = |text: &str| self.reader.set_fault(text, &expected, slip);
        Blank {
            judgement: judge(self.entries, &question, fault),
            question,
            hints,
            lit,
        }
    }

    fn acceptance(&self, row: &Row) -> Blank {
        let rule = self.rule;
        let accepts = rule.whole.any_accepting(&row.set);
        let members = rule.visible(&row.set);
        let accepting_in = |nfa: &Nfa| members.iter().copied().find(|&own| nfa.is_accepting(own));
        // In a star only the junction accepts, and the operand's accepting states lead to it.
        let cause = accepting_in(&rule.whole).or(accepting_in(&rule.shown));
        let worked = match (accepts, cause) {
            (false, _) => "The set holds no such state, so the answer is no.".into(),
            (true, None) => "This is the first row of a star, so the answer is yes.".into(),
            (true, Some(state)) => {
                let name = rule.shown.name(state);
                format!("The set holds the accepting state {name}, so the answer is yes.")
            }
        };
        let fault = |text: &str| match yes_or_no(text) {
            None => Some("Write yes or no.".into()),
            Some(given) if given == accepts => None,
            Some(_) => Some(format!("Look again. {}", rule.acceptance)),
        };
        let question = format!("does {} accept?", row.name);
        Blank {
            judgement: judge(self.entries, &question, fault),
            question,
            hints: vec![
                "An accepting state is drawn with a double circle.".into(),
                rule.acceptance.clone(),
                worked,
            ],
            lit: members,
        }
    }
}
