//! Sets of valuations, which are the labels and the letters of automata over bits.
//!
//! A *valuation* gives the value true or false to each of some named variables. As a symbol of a
//! word it is spelt `⟨a&!b⟩`. There are 2ⁿ valuations of n variables, so a set of them is kept as a
//! decision diagram and never as a list.

mod diagram;
mod members;
mod partition;
mod text;

use crate::error::Result;
use crate::limits::Budget;
use diagram::{Diagram, Node, NodeId, Store};
use foldhash::{HashMap, HashSet};
use std::cmp::Reverse;
use std::sync::Arc;

/// A set of valuations of some variables. Two sets are equal if they have the same variables and
/// the same members.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Valuations {
    /// The variables, sorted by [`rank`]. The diagram names them by their positions here.
    variables: Arc<[String]>,
    diagram: Diagram,
}

/// One item of a Boolean formula in postfix order, in which `a & !b` is `a`, `b`, `Not`, `And`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Postfix<'a> {
    Variable(&'a str),
    Constant(bool),
    Not,
    And,
    Or,
}

impl<'a> Postfix<'a> {
    pub fn variable(self) -> Option<&'a str> {
        match self {
            Self::Variable(name) => Some(name),
            Self::Constant(_) | Self::Not | Self::And | Self::Or => None,
        }
    }
}

/// Diagrams test variables in this order: by the number that ends the name, highest first, and
/// then by name.
///
/// So the bits of `x2 x1` and `y2 y1` interleave, which keeps a comparison of `x` with `y` small,
/// and the most significant bit of a character comes first, which keeps a range small.
fn rank(name: &str) -> impl Ord + use<'_> {
    let stem = name.trim_end_matches(|character: char| character.is_ascii_digit());
    let number = name[stem.len()..].trim_start_matches('0');
    (Reverse((number.len(), number)), name)
}

/// The distinct names, in the order that diagrams test them.
fn ordered<'a>(names: impl Iterator<Item = &'a str>) -> Arc<[String]> {
    let distinct: HashSet<&str> = names.collect();
    let mut names: Vec<&str> = distinct.into_iter().collect();
    names.sort_by_cached_key(|&name| rank(name));
    names.into_iter().map(str::to_owned).collect()
}

/// The variables of all the sets together.
fn variables_of(sets: &[Valuations]) -> Arc<[String]> {
    let mut lists: Vec<&Arc<[String]>> = sets.iter().map(|set| &set.variables).collect();
    lists.dedup();
    if let [only] = lists[..] {
        return Arc::clone(only);
    }
    ordered(
        lists
            .iter()
            .flat_map(|list| list.iter())
            .map(String::as_str),
    )
}

/// Making sets.
impl Valuations {
    /// The one valuation of no variables. Among other sets, it stands for every valuation.
    pub fn all() -> Self {
        Self {
            variables: Arc::default(),
            diagram: Diagram::constant(true),
        }
    }

    /// The valuations of a formula's variables that make it true. It must be well formed.
    pub fn of_formula(formula: &[Postfix], budget: &Budget) -> Result<Self> {
        let variables = ordered(formula.iter().filter_map(|item| item.variable()));
        let positions: HashMap<&str, u32> = variables.iter().map(String::as_str).zip(0..).collect();

        let mut store = Store::default();
        let mut operands = Vec::new();
        let pop = |operands: &mut Vec<NodeId>| operands.pop().expect("the formula is well formed");
        for &item in formula {
            let value = match item {
                Postfix::Variable(name) => store.variable(positions[name]),
                Postfix::Constant(value) => NodeId::constant(value),
                Postfix::Not => store.not(pop(&mut operands), budget)?,
                Postfix::And => store.and(pop(&mut operands), pop(&mut operands), budget)?,
                Postfix::Or => store.or(pop(&mut operands), pop(&mut operands), budget)?,
            };
            operands.push(value);
        }
        let diagram = store.diagram(pop(&mut operands));
        Ok(Self { variables, diagram })
    }

    /// The set that a checked certificate states by a diagram over `names`, in any order.
    #[cfg(feature = "cli")]
    pub fn of_stated(
        stated: &workbench_check::Diagram,
        names: &[String],
        budget: &Budget,
    ) -> Result<Self> {
        let variables = ordered(names.iter().map(String::as_str));
        let positions: HashMap<&String, u32> = variables.iter().zip(0..).collect();
        let mut store = Store::default();
        let mut references = vec![NodeId::FALSE, NodeId::TRUE];
        for &workbench_check::Decision(variable, if_false, if_true) in &stated.nodes {
            let is_true = store.variable(positions[&names[variable as usize]]);
            let is_false = store.not(is_true, budget)?;
            let when_true = store.and(is_true, references[if_true as usize], budget)?;
            let when_false = store.and(is_false, references[if_false as usize], budget)?;
            references.push(store.or(when_true, when_false, budget)?);
        }
        let diagram = store.diagram(references[stated.root as usize]);
        Ok(Self { variables, diagram })
    }

    /// The valuations that lie in any of the sets, over the variables of them all.
    pub fn union(sets: &[Self], budget: &Budget) -> Result<Self> {
        let variables = variables_of(sets);
        let mut store = Store::default();
        let mut union = NodeId::FALSE;
        for set in sets {
            let root = store.add(&set.diagram_over(&variables));
            union = store.or(union, root, budget)?;
        }
        let diagram = store.diagram(union);
        Ok(Self { variables, diagram })
    }

    /// The classes that the sets tell apart. Two valuations are in one class if every set holds
    /// both or neither. The classes are over the variables of all the sets, none is empty, and
    /// together they hold every valuation.
    pub fn partition(sets: &[Self], budget: &Budget) -> Result<Vec<Self>> {
        let variables = variables_of(sets);
        let diagrams: Vec<Diagram> = sets
            .iter()
            .map(|set| set.diagram_over(&variables))
            .collect();
        let classes = partition::classes(&diagrams, budget)?;
        let class = |diagram| Self {
            variables: Arc::clone(&variables),
            diagram,
        };
        Ok(classes.into_iter().map(class).collect())
    }
}

/// Looking at sets.
impl Valuations {
    /// The variables, in an order that depends on their names alone.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// Whether each variable of `other` is also a variable of this set.
    pub fn has_variables_of(&self, other: &Self) -> bool {
        other.positions_in(&self.variables).is_some()
    }

    /// Whether this set holds the example of `other`, which must have at least its variables.
    pub fn holds_example_of(&self, other: &Self) -> bool {
        // Both diagrams test their variables in the same order, so one pass along each suffices.
        let mut example = other.variables.iter().zip(other.example_values());
        let mut at = self.diagram.root();
        while let Some(node) = self.diagram.node(at) {
            let tested = &self.variables[node.variable as usize];
            let Some((_, value)) = example.find(|&(name, _)| name == tested) else {
                return false;
            };
            at = node.child(value);
        }
        at == NodeId::TRUE
    }

    /// The value of each variable in the first member, where false comes before true.
    fn example_values(&self) -> impl Iterator<Item = bool> {
        self.diagram.first_member().take(self.variables.len())
    }

    /// The set as a certificate states it, over `variables`, which must include its own.
    pub fn stated(&self, variables: &[String]) -> workbench_check::Diagram {
        let diagram = self.diagram_over(variables);
        let decision = |node: &Node| {
            workbench_check::Decision(node.variable, node.if_false.number(), node.if_true.number())
        };
        workbench_check::Diagram {
            nodes: diagram.nodes().iter().map(decision).collect(),
            root: diagram.root().number(),
        }
    }

    /// The diagram, with each variable named by its position in a list that includes them all.
    fn diagram_over(&self, variables: &[String]) -> Diagram {
        if *self.variables == *variables {
            return self.diagram.clone();
        }
        let positions = self.positions_in(variables);
        self.diagram
            .renamed(&positions.expect("the list includes the set's variables"))
    }

    /// Where each variable is in a list that is in the same order, if all are in it.
    fn positions_in(&self, variables: &[String]) -> Option<Vec<u32>> {
        let mut rest = variables.iter().zip(0..);
        let mut positions = Vec::new();
        for own in self.variables.iter() {
            let (_, position) = rest.find(|&(name, _)| name == own)?;
            positions.push(position);
        }
        Some(positions)
    }
}
