//! Statements, sets and words in readable form. Nothing here bears on a verdict.
//!
//! Names and symbols come from the certificate, so they are quoted wherever they could mislead.

mod alphabet;
mod contents;
mod names;

pub(crate) use names::{escaped, quoted};

use crate::graph::Graph;
use crate::{
    Automaton, Body, Claim, DfaKind, Edge, Homomorphism, Letter, Operand, Sense, Shape, State,
    Statement, Term, Token,
};
use alphabet::Alphabet;
use names::{LONGEST_NAME, in_quotes, name_in};
use std::collections::{BTreeSet, LinkedList};
use std::fmt;

impl Graph<'_> {
    /// A word over the graph's alphabet.
    pub fn spell(&self, word: &[Letter]) -> String {
        Alphabet::of_names(self.alphabet).spell(word)
    }

    /// A set of states by name. A single state has no braces.
    pub fn show(&self, states: &[State]) -> String {
        let sorted: BTreeSet<State> = states.iter().copied().collect();
        let names: Vec<_> = sorted.iter().map(|&state| self.name(state)).collect();
        match names.as_slice() {
            [] => "∅".into(),
            [one] => one.clone(),
            many => format!("{{{}}}", many.join(",")),
        }
    }

    /// A state's name in its operand, or its number if it has none.
    fn name(&self, state: State) -> String {
        for operand in &self.names {
            if let Some(index) = state.index().checked_sub(operand.first)
                && let Some(name) = operand.names.get(index)
            {
                return quoted(name);
            }
        }
        format!("#{}", state.index())
    }
}

impl Statement {
    /// One claim in mathematical notation, with the operands by name.
    ///
    /// A class of symbols is written from what it holds, or as its position if that would be long.
    /// The claim `classes` lists the first few classes; printing the statement gives all in full.
    pub fn describe(&self, claim: &Claim) -> String {
        let name = |operand: &usize| self.operand_name(*operand);
        let word = |word: &[Letter]| self.printed_letters().spell(word);
        let language = |term: &Term| self.describe_term(*term);
        // A union needs brackets when it is an operand of ∩ or ∖.
        let factor = |term: &Term| {
            if matches!(term, Term::Union(..)) {
                format!("({})", language(term))
            } else {
                language(term)
            }
        };
        let adjective = |kind: &DfaKind| match kind {
            DfaKind::Complete => "complete",
            DfaKind::Partial => "partial",
        };
        match claim {
            Claim::Equal(a, b) => format!("{} = {}", language(a), language(b)),
            Claim::NotEqual(a, b) => format!("{} ≠ {}", language(a), language(b)),
            Claim::Subset(a, b) => format!("{} ⊆ {}", language(a), language(b)),
            Claim::NotSubset(a, b) => format!("{} ⊈ {}", language(a), language(b)),
            Claim::Shortest(sense, a, b, letters) => {
                let word = word(letters);
                let (a, b) = (factor(a), factor(b));
                match sense {
                    Sense::Equal => format!("{word} is a shortest word in just one of {a} and {b}"),
                    Sense::Subset => format!("{word} is a shortest word in {a} ∖ {b}"),
                }
            }
            Claim::Intersection(result, a, b) => {
                format!("{} = {} ∩ {}", language(result), factor(a), factor(b))
            }
            Claim::Difference(result, a, b) => {
                format!("{} = {} ∖ {}", language(result), factor(a), factor(b))
            }
            Claim::Accepts(a, letters) => format!("{} ∈ {}", word(letters), language(a)),
            Claim::Rejects(a, letters) => format!("{} ∉ {}", word(letters), language(a)),
            Claim::Finite(a) => format!("{} is finite", language(a)),
            Claim::Infinite(a) => format!("{} is infinite", language(a)),
            Claim::Minimal(a, kind) => format!("{} is a minimal {} DFA", name(a), adjective(kind)),
            Claim::Smaller(a, b, kind) => {
                let kind = adjective(kind);
                format!("{} is a smaller {kind} DFA than {}", name(a), name(b))
            }
            Claim::Shape(a, Shape::Deterministic) => format!("{} is deterministic", name(a)),
            Claim::Shape(a, Shape::Complete) => format!("{} is complete", name(a)),
            Claim::Shape(a, Shape::EpsilonFree) => format!("{} has no ε-move", name(a)),
            Claim::Shape(a, Shape::Trim) => format!("{} is trim", name(a)),
            Claim::States(a, 1) => format!("{} has 1 state", name(a)),
            Claim::States(a, count) => format!("{} has {count} states", name(a)),
            Claim::NoLarger(a, b) => format!("{} is no larger than {}", name(a), name(b)),
            Claim::NeedsStates(a, count) => {
                format!("every NFA for {} has {count} or more states", language(a))
            }
            Claim::Image(a, map, b) => {
                let map = self.describe_map(map);
                format!("h({}) = {}, where {map}", language(a), language(b))
            }
            Claim::Preimage(a, map, b) => {
                let map = self.describe_map(map);
                format!("h⁻¹({}) = {}, where {map}", language(a), language(b))
            }
            Claim::Classes(classes) => {
                let letters = Alphabet::of_letters(&self.alphabet, classes).summary();
                format!("each label is a union of the disjoint letters {{{letters}}}")
            }
        }
    }

    fn describe_map(&self, map: &Homomorphism) -> String {
        if map.is_empty() {
            return "h has no letters".into();
        }
        let letters = self.printed_letters();
        let equation = |(letter, image): &(Letter, Vec<Letter>)| {
            format!(
                "h({}) = {}",
                letters.spell(&[*letter]),
                letters.spell(image)
            )
        };
        map.iter().map(equation).collect::<Vec<_>>().join(", ")
    }

    fn printed_letters(&self) -> Alphabet<'_> {
        match self.classes() {
            Some(classes) => Alphabet::of_letters(&self.alphabet, classes),
            None => Alphabet::of_names(&self.alphabet),
        }
    }

    /// The own alphabet of the operand at this position.
    fn printed_labels<'a>(&'a self, index: usize, operand: &'a Operand) -> Alphabet<'a> {
        if let Some(classes) = self.classes()
            && let Some(labels) = classes.operands.get(index)
        {
            return Alphabet::of_labels(&operand.alphabet, labels, classes);
        }
        Alphabet::of_names(&operand.alphabet)
    }

    fn describe_term(&self, term: Term) -> String {
        let name = |operand| self.operand_name(operand);
        match term {
            Term::Of(a) => format!("L({})", name(a)),
            Term::Union(a, b) => format!("L({}) ∪ L({})", name(a), name(b)),
            Term::Concat(a, b) => format!("L({})·L({})", name(a), name(b)),
            Term::Star(a) => format!("L({})*", name(a)),
            Term::Reverse(a) => format!("reverse(L({}))", name(a)),
            Term::AllWords(a) => format!("Σ({})*", name(a)),
            Term::Nothing => "∅".into(),
            Term::Prefixes(a) => format!("prefixes(L({}))", name(a)),
            Term::Suffixes(a) => format!("suffixes(L({}))", name(a)),
            Term::Factors(a) => format!("factors(L({}))", name(a)),
            Term::LeftQuotient(a, b) => format!("left-quotient(L({}), L({}))", name(a), name(b)),
            Term::RightQuotient(a, b) => format!("right-quotient(L({}), L({}))", name(a), name(b)),
            Term::Shuffle(a, b) => format!("shuffle(L({}), L({}))", name(a), name(b)),
        }
    }

    /// An operand's name, or its position if the name is very long or an earlier operand has it too.
    fn operand_name(&self, index: usize) -> String {
        let mut earlier = self.operands.iter().take(index);
        if let Some(Operand { name, .. }) = self.operands.get(index)
            && name.len() <= LONGEST_NAME
            && earlier.all(|operand| operand.name != *name)
        {
            return names::operand(name);
        }
        format!("#{index}")
    }
}

/// The variables and letters if there are classes, then every operand in full, then every claim.
impl fmt::Display for Statement {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(classes) = self.classes() {
            write_variables(f, &classes.variables)?;
            writeln!(f, "letters {}", self.printed_letters())?;
        }
        for (index, operand) in self.operands.iter().enumerate() {
            let labels = self.printed_labels(index, operand);
            writeln!(f, "{} over {labels}:", self.operand_name(index))?;
            write_body(f, operand, &labels)?;
        }
        for (index, claim) in self.claims.iter().enumerate() {
            writeln!(f, "claim {}: {}", index + 1, self.describe(claim))?;
        }
        Ok(())
    }
}

fn write_variables(f: &mut fmt::Formatter, variables: &[String]) -> fmt::Result {
    if variables.is_empty() {
        return Ok(());
    }
    let name = |position| contents::variable(variables, position);
    let names: Vec<_> = (0..variables.len()).map(name).collect();
    writeln!(f, "variables {}", names.join(", "))
}

fn write_body(f: &mut fmt::Formatter, operand: &Operand, alphabet: &Alphabet) -> fmt::Result {
    match &operand.body {
        Body::Regex(tokens) => writeln!(f, "  regex {}", infix(alphabet, tokens)),
        Body::Automaton(automaton) => write_automaton(f, operand, alphabet, automaton),
    }
}

fn write_automaton(
    f: &mut fmt::Formatter,
    operand: &Operand,
    alphabet: &Alphabet,
    automaton: &Automaton,
) -> fmt::Result {
    let name = |state: &State| name_in(&operand.states, state.index());
    let list = |states: &[State]| states.iter().map(name).collect::<Vec<_>>().join(" ");
    writeln!(f, "  start [{}]", list(&automaton.start))?;
    writeln!(f, "  accept [{}]", list(&automaton.accept))?;
    for (from, row) in automaton.edges.iter().enumerate() {
        write!(f, "  {}:", name_in(&operand.states, from))?;
        for &Edge(letter, to) in row {
            write!(f, " {}→{}", alphabet.spell(&[letter]), name(&to))?;
        }
        writeln!(f)?;
    }
    Ok(())
}

/// A regex in the usual order, with brackets round every union and concatenation.
///
/// The text of a subexpression is a linked list of parts. Two lists join in constant time, so the
/// time is linear however deeply the expression nests. A statement can be printed before it is
/// checked, and so an operand that a malformed regex lacks is printed as nothing.
fn infix(alphabet: &Alphabet, tokens: &[Token]) -> String {
    let mut stack: Vec<LinkedList<String>> = Vec::new();
    for &token in tokens {
        let first_operand = stack.len().saturating_sub(token.arity());
        let mut operands = stack.split_off(first_operand).into_iter();
        let mut text = operands.next().unwrap_or_default();
        text.push_back(sign(alphabet, token));
        if let Some(mut second_operand) = operands.next() {
            text.append(&mut second_operand);
            text.push_front("(".into());
            text.push_back(")".into());
        }
        stack.push(text);
    }
    stack.into_iter().flatten().collect()
}

/// How a token is written. A symbol that could be taken for an operator is quoted.
fn sign(alphabet: &Alphabet, token: Token) -> String {
    match token {
        Token::Empty => "∅".into(),
        Token::Epsilon => "ε".into(),
        Token::Letter(letter) if alphabet.is_class(letter.index()) => {
            alphabet.entry(letter.index())
        }
        Token::Letter(letter) => {
            let symbol = alphabet.entry(letter.index());
            let is_quoted = symbol.starts_with('"');
            let is_position = symbol.starts_with('#');
            if is_quoted || is_position || symbol.chars().all(char::is_alphanumeric) {
                symbol
            } else {
                in_quotes(&symbol)
            }
        }
        Token::Union => "+".into(),
        Token::Concat => "·".into(),
        Token::Star => "*".into(),
        Token::Plus => "⁺".into(),
        Token::Optional => "?".into(),
    }
}
