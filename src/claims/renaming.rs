//! Whether two automata are one up to the names of their states.
//!
//! States are *coloured* by what can be told from their edges in both directions, so that partners
//! must have one colour. While a colour has several states of each automaton, one of them is tried
//! with each possible partner in turn. A DFA whose states are all reachable needs no such search.

use crate::error::Result;
use crate::limits::Budget;
use crate::model::{Automaton, Edge, Graph, Letter, Nfa, State, state};

/// For each state of `x`, its partner in `y`, if renaming turns one into the other.
pub(crate) fn renaming(x: &Nfa, y: &Nfa, budget: &Budget) -> Result<Option<Vec<State>>> {
    budget.in_time()?;
    if x.size() != y.size() || x.graph.edges.items().len() != y.graph.edges.items().len() {
        return Ok(None);
    }
    let x_order = x.graph.reachable();
    if x.is_deterministic() && x_order.len() == x.size() {
        return Ok(by_order(&x.graph, &x_order, &y.graph));
    }
    by_colours(&x.graph, &y.graph, budget)
}

fn is_renaming(x: &Automaton, y: &Automaton, partners: &[State]) -> bool {
    let image: Vec<_> = partners.iter().copied().map(Some).collect();
    x.mapped(x.size(), &image) == *y
}

/// In a DFA the order in which states are reached does not depend on their names.
fn by_order(x: &Automaton, x_order: &[State], y: &Automaton) -> Option<Vec<State>> {
    let y_order = y.reachable();
    if y_order.len() != y.size() {
        return None;
    }
    let mut partners = vec![State(0); x.size()];
    for (own, partner) in x_order.iter().zip(y_order) {
        partners[own.index()] = partner;
    }
    is_renaming(x, y, &partners).then_some(partners)
}

/// The states of one colour, numbered as in the two automata side by side.
#[derive(Clone, Default)]
struct ColourClass {
    in_x: Vec<State>,
    in_y: Vec<State>,
}

fn by_colours(x: &Automaton, y: &Automaton, budget: &Budget) -> Result<Option<Vec<State>>> {
    let both = x.beside(y);
    let backwards = both.reversed();
    let mut untried = vec![first_colours(&both)];
    while let Some(mut colours) = untried.pop() {
        let Some(count) = refine(&mut colours, &both, &backwards, budget)? else {
            continue;
        };
        let mut classes = vec![ColourClass::default(); count];
        for member in both.states() {
            let class = &mut classes[colours[member.index()]];
            if member.index() < x.size() {
                class.in_x.push(member);
            } else {
                class.in_y.push(member);
            }
        }

        // Pairing the states of each colour in order often succeeds at once.
        let mut partners = vec![State(0); x.size()];
        for class in &classes {
            for (own, partner) in class.in_x.iter().zip(&class.in_y) {
                partners[own.index()] = state(partner.index() - x.size());
            }
        }
        if is_renaming(x, y, &partners) {
            return Ok(Some(partners));
        }

        let Some(class) = classes.iter().find(|class| class.in_x.len() > 1) else {
            continue;
        };
        let colourings = untried.len() + class.in_y.len();
        budget.allow(0, colourings.saturating_mul(8 * colours.len()))?;
        let new_colour = count;
        for partner in &class.in_y {
            let mut guess = colours.clone();
            guess[class.in_x[0].index()] = new_colour;
            guess[partner.index()] = new_colour;
            untried.push(guess);
        }
    }
    Ok(None)
}

/// Colours each state by whether it starts and whether it accepts.
fn first_colours(graph: &Automaton) -> Vec<usize> {
    let starts = graph.flags(&graph.start);
    let accepts = graph.flags(&graph.accept);
    let flags = starts.into_iter().zip(accepts);
    flags
        .map(|(starts, accepts)| usize::from(starts) + 2 * usize::from(accepts))
        .collect()
}

/// Parts states of one colour whose neighbours' colours differ, until there are none. Returns the
/// number of colours, or `None` as soon as one automaton has more states of a colour than the other.
fn refine(
    colours: &mut Vec<usize>,
    forwards: &Automaton,
    backwards: &Automaton,
    budget: &Budget,
) -> Result<Option<usize>> {
    let mut count = 0;
    loop {
        budget.in_time()?;
        let mut colour_of_signature = foldhash::HashMap::default();
        let mut refined = Vec::with_capacity(colours.len());
        for state in forwards.states() {
            budget.tick(state.index())?;
            let successors = coloured(forwards.row(state), colours);
            let predecessors = coloured(backwards.row(state), colours);
            let signature = (colours[state.index()], successors, predecessors);
            let new_colour = colour_of_signature.len();
            refined.push(*colour_of_signature.entry(signature).or_insert(new_colour));
        }
        *colours = refined;
        if !is_balanced(colours, colour_of_signature.len()) {
            return Ok(None);
        }
        if colour_of_signature.len() == count {
            return Ok(Some(count));
        }
        count = colour_of_signature.len();
    }
}

/// Whether both automata, which are equally large, have as many states of each of `count` colours.
fn is_balanced(colours: &[usize], count: usize) -> bool {
    let tally = |colours: &[usize]| {
        let mut tally = vec![0_usize; count];
        for &colour in colours {
            tally[colour] += 1;
        }
        tally
    };
    let (of_x, of_y) = colours.split_at(colours.len() / 2);
    tally(of_x) == tally(of_y)
}

/// The letter of each edge and the colour of its target, in order.
fn coloured(edges: &[Edge], colours: &[usize]) -> Vec<(Letter, usize)> {
    let mut coloured: Vec<_> = edges
        .iter()
        .map(|&Edge(letter, to)| (letter, colours[to.index()]))
        .collect();
    coloured.sort_unstable();
    coloured
}
