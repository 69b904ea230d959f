//! The closure table: Λ(q) for each state q.

use super::entry::{Reader, as_set};
use super::{Blank, Cell, Entries, Operand, Practice, judge};
use crate::model::{Closure, Graph, Letter, Nfa, State};

pub(super) fn table(operand: &Operand, entries: &Entries) -> Practice {
    let Operand { name, nfa } = operand;
    let reader = Reader::new(nfa);
    let row = |state| {
        let given = Cell::Given(nfa.name(state).into());
        vec![given, Cell::Blank(blank(nfa, state, &reader, entries))]
    };
    Practice {
        title: format!("The ε-closures of {name}"),
        instructions: "The ε-closure Λ(q) of a state q is the set of states that you can reach \
            from q without reading a letter. Write it for each state, in the form {p,q}."
            .into(),
        columns: vec!["state".into(), "ε-closure".into()],
        rows: nfa.graph.states().map(row).collect(),
        conclusion: format!("You have found the ε-closure of every state of {name}."),
        construction: None,
    }
}

fn blank(nfa: &Nfa, state: State, reader: &Reader, entries: &Entries) -> Blank {
    let name = nfa.name(state);
    let expected = Closure::new(&nfa.graph).sorted(&[state]);
    let neighbours = nfa.targets(state, Letter::EPSILON);
    let within_one_move = as_set([&neighbours[..], &[state]].concat());
    let slip = |given: &[State]| {
        if !given.contains(&state) {
            Some("A state is always in its own ε-closure, as it takes no move to get there.".into())
        } else if given == within_one_move {
            Some("You stopped after one ε-move. Follow ε-moves for as long as you can.".into())
        } else {
            None
        }
    };
    let first_step = if neighbours.is_empty() {
        format!("No ε-move leaves {name}.")
    } else {
        format!(
            "One ε-move leads from {name} to {}. Do any ε-moves go on from there?",
            nfa.set_name(&neighbours)
        )
    };
    let question = format!("the ε-closure of {name}");
    Blank {
        judgement: judge(entries, &question, |text| {
            reader.set_fault(text, &expected, slip)
        }),
        question,
        hints: vec![
            format!("Begin with {name} itself, and follow only the arrows that are marked ε."),
            first_step,
            format!(
                "With {name} itself and all that ε-moves lead to, the answer is {}.",
                nfa.set_name(&expected)
            ),
        ],
        lit: vec![state],
    }
}
