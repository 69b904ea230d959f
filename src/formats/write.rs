//! Writing an operand. What a format cannot hold is refused, or changed with a warning.

use super::source::NO_BREAK_SPACE;
use super::{
    Format, Purpose, att, ba, dot, figure, grammar, jflap, lab, labels, mata, spelling, table, yaml,
};
use crate::draw::Diagram;
use crate::error::{Error, Result, Warning};
use crate::limits::{Budget, Limits};
use crate::model::names::{NameKind, Names, made_distinct};
use crate::model::{
    Alphabet, Automaton, CharSet, Edge, Form, Graph, Language, Letter, Nfa, Notation, Regex, State,
    Syntax, Token, state,
};
use std::fmt::{Display, Write};

/// The most bytes for one formula over bits. Some sets, such as those of parity, have no short one.
const LONGEST_FORMULA: usize = 64 << 20;

/// The text of a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Written {
    /// The text.
    pub text: String,
    /// What the format could not hold. The language is the same in any case, except that values of
    /// bits may have become plain symbols.
    pub warnings: Vec<Warning>,
    /// Each way in which the text differs from what was to be written, with a warning or without.
    pub(crate) changes: Vec<String>,
}

/// What a writer works with.
pub(crate) struct Writing {
    format: Format,
    /// The signs that the user asked for, if any.
    pub notation: Option<Notation>,
    pub purpose: Purpose,
    pub budget: Budget,
    pub text: String,
    warnings: Vec<Warning>,
    /// What is left out with no warning, because nobody expects the format to hold it.
    omissions: Vec<Error>,
}

impl Writing {
    pub fn line(&mut self, line: impl Display) {
        writeln!(self.text, "{line}").expect("a string takes any text");
    }

    /// Makes room for lines of about this length, so that a long text is not copied as it grows.
    pub fn expect_lines(&mut self, count: usize, length: usize) {
        // One long symbol makes the length a poor guess, and the text can still grow.
        const LONGEST_GUESS: usize = 32;
        let _ = self
            .text
            .try_reserve(count.saturating_mul(length.min(LONGEST_GUESS)));
    }

    /// Like [`line`](Self::line), but several times as fast, for the lines of which there are millions.
    #[inline]
    pub fn line_of<const N: usize>(&mut self, pieces: [&str; N]) {
        for piece in pieces {
            self.text.push_str(piece);
        }
        self.text.push('\n');
    }

    pub fn regex(&self, regex: &Regex) -> String {
        match self.notation {
            Some(notation) => regex.print(notation),
            None => regex.to_string(),
        }
    }

    /// The label of an ε-move: the sign of the notation, unless that is a symbol of the alphabet.
    pub fn epsilon(&self, nfa: &Nfa) -> String {
        let wanted = self.notation.unwrap_or_default().epsilon().to_string();
        if nfa.alphabet.contains(&wanted) {
            nfa.alphabet.symbol(Letter::EPSILON).into()
        } else {
            wanted
        }
    }

    pub fn cannot_hold(&self, what: impl Display) -> Error {
        Error::input(format!(
            "the {} format cannot hold {what}",
            self.format.name()
        ))
        .help("yaml and json hold everything")
    }

    /// Warns that something is changed or left out.
    pub fn lose(&mut self, what: impl Display) {
        self.warnings.push(Warning(self.cannot_hold(what)));
    }

    /// Records that something is left out, for a verdict to mention.
    fn omit(&mut self, what: impl Display) {
        self.omissions.push(self.cannot_hold(what));
    }

    /// Warns that the names of classes over bits are written as if they were symbols.
    pub fn lose_bits(&mut self) {
        let warning = self
            .cannot_hold("formulas over bits, so these would be read back as plain symbols")
            .help("write mata, yaml, json or dot to keep them");
        self.warnings.push(Warning(warning));
    }

    /// Warns that a grammar is written as its automaton.
    pub fn lose_grammar(&mut self) {
        let warning = self
            .cannot_hold("a grammar with classes, so its automaton is written")
            .help("declare an alphabet that lists its symbols");
        self.warnings.push(Warning(warning));
    }

    pub fn formula_too_long(&self) -> Error {
        self.cannot_hold(format!(
            "a formula of more than {} MB",
            LONGEST_FORMULA >> 20
        ))
        .help("write a table or a picture, which cut long formulas short")
    }

    pub fn require_symbols(&self, nfa: &Nfa, fits: impl Fn(&str) -> bool) -> Result<()> {
        match nfa
            .alphabet()
            .find(|symbol| !fits(symbol) || symbol.contains(NO_BREAK_SPACE))
        {
            Some(symbol) => Err(self.cannot_hold(format!("the symbol {symbol:?}"))),
            None => Ok(()),
        }
    }

    /// The names of the states if all fit, and else `q0`, `q1` and so on.
    pub fn names(&mut self, nfa: &Nfa, fits: impl Fn(&str) -> bool) -> Vec<String> {
        let is_unfit =
            |name: &&str| name.is_empty() || !fits(name) || name.contains(NO_BREAK_SPACE);
        let Some(name) = nfa.states().find(is_unfit) else {
            return nfa.names.all().to_vec();
        };
        self.lose(format!("the name {name:?}, so the states are renamed"));
        (0..nfa.size()).map(|number| format!("q{number}")).collect()
    }

    /// A number for each state, with 0 for the only start state. Names that are already such
    /// numbers are kept.
    pub fn numbers(&mut self, nfa: &Nfa) -> Vec<String> {
        let start = nfa.graph.start[0];
        let is_number = |name: &str| name.parse::<u32>().is_ok_and(|n| n.to_string() == name);
        match nfa.names.kind() {
            NameKind::Positions if start.index() == 0 => {}
            NameKind::Unknown if nfa.name(start) == "0" && nfa.states().all(is_number) => {
                return nfa.names.all().to_vec();
            }
            NameKind::Positions | NameKind::Sets | NameKind::Unknown => {
                self.lose("these state names, so the states are numbered");
            }
        }
        let mut numbers: Vec<String> = (1..nfa.size()).map(|n| n.to_string()).collect();
        numbers.insert(start.index(), "0".into());
        numbers
    }

    /// The automaton itself if it has one start state, and else with a new one.
    pub fn with_one_start(&mut self, nfa: &Nfa) -> Nfa {
        let old_starts = &nfa.graph.start;
        if old_starts.len() == 1 {
            return nfa.clone();
        }
        let count = old_starts.len();
        self.lose(format!(
            "{count} start states, so a new one leads to them by ε-moves"
        ));

        let new_start = state(nfa.size());
        let mut moves: Vec<_> = nfa.graph.moves().collect();
        moves.extend(
            old_starts
                .iter()
                .map(|&to| (new_start, Edge(Letter::EPSILON, to))),
        );
        let accept = nfa.graph.accept.clone();
        let graph = Automaton::from_moves(nfa.size() + 1, vec![new_start], accept, &moves);
        let names = nfa.states().chain(["start"]).map(String::from).collect();
        Nfa::new(&nfa.alphabet, graph, Names::given(made_distinct(names)))
    }

    /// Warns of a symbol on no edge, for formats that do not list the alphabet.
    pub fn note_unused_symbol(&mut self, nfa: &Nfa) {
        if let Some(symbol) = symbol_on_no_edge(nfa) {
            self.lose(format!("the symbol {symbol:?}, which is on no edge"));
        }
    }

    /// Records a symbol that a regex with no classes lacks, for formats that do not list the alphabet.
    pub fn note_symbol_not_in(&mut self, regex: &Regex) {
        let letters = regex.tokens.iter().filter_map(|token| match token {
            Token::Letter(letter) => Some(*letter),
            _ => None,
        });
        if let Some(symbol) = unused_symbol(&regex.labels, letters) {
            self.omit(format!("the symbol {symbol:?}, which is not in the regex"));
        }
    }

    /// Warns of a state that is never mentioned, for formats that do not list the states.
    pub fn note_unused_state(&mut self, nfa: &Nfa) {
        let mut is_mentioned = vec![false; nfa.size()];
        for marked in nfa.graph.start.iter().chain(&nfa.graph.accept) {
            is_mentioned[marked.index()] = true;
        }
        for Edge(_, to) in nfa.graph.edges.items() {
            is_mentioned[to.index()] = true;
        }
        let is_unused = |&own: &State| !is_mentioned[own.index()] && nfa.graph.row(own).is_empty();
        if let Some(unused) = nfa.graph.states().find(is_unused) {
            let name = nfa.name(unused);
            self.lose(format!("the state {name}, which is on no edge"));
        }
    }
}

/// The first symbol of the alphabet that is none of these letters.
fn unused_symbol(alphabet: &Alphabet, letters: impl Iterator<Item = Letter>) -> Option<&str> {
    let mut is_used = vec![false; alphabet.len()];
    for letter in letters.filter(|&letter| letter != Letter::EPSILON) {
        is_used[letter.index()] = true;
    }
    let unused = alphabet.letters().find(|letter| !is_used[letter.index()])?;
    Some(alphabet.symbol(unused))
}

fn symbol_on_no_edge(nfa: &Nfa) -> Option<&str> {
    let letters = nfa.graph.edges.items().iter().map(|edge| edge.0);
    unused_symbol(&nfa.alphabet, letters)
}

/// The symbol of a letter, or the format's own sign for an ε-move.
pub(super) fn symbol_or<'a>(epsilon: &'a str, letter: Letter, nfa: &'a Nfa) -> &'a str {
    if letter == Letter::EPSILON {
        epsilon
    } else {
        nfa.alphabet.symbol(letter)
    }
}

impl Language {
    /// Writes the automaton or regex. With no `notation`, a regex keeps the form it was typed in.
    ///
    /// # Errors
    /// If the format cannot hold the language.
    pub fn write(&self, format: Format, notation: Option<Notation>) -> Result<Written> {
        self.write_for(Purpose::File, format, notation)
    }

    pub(crate) fn write_for(
        &self,
        purpose: Purpose,
        format: Format,
        notation: Option<Notation>,
    ) -> Result<Written> {
        let limits = Limits {
            max_memory: LONGEST_FORMULA,
            ..Limits::portable()
        };
        let mut writing = Writing {
            format,
            notation,
            purpose,
            budget: limits.start(),
            text: String::new(),
            warnings: Vec::new(),
            omissions: Vec::new(),
        };
        let language = fitted(self, &mut writing)?;
        write(&language, &mut writing)?;
        let warned = writing.warnings.iter().map(|Warning(loss)| loss);
        let losses = warned.chain(&writing.omissions);
        Ok(Written {
            changes: losses.map(|loss| loss.message().to_owned()).collect(),
            text: writing.text,
            warnings: writing.warnings,
        })
    }
}

/// The language with those of its classes spelled out that the format should not get.
fn fitted(language: &Language, out: &mut Writing) -> Result<Language> {
    let is_refused = language.as_regex().is_some() && !out.format.holds_regexes();
    if !language.labels().has_classes() || is_refused || out.purpose == Purpose::Snapshot {
        return Ok(language.clone());
    }
    match out.format {
        // Programs that read these need not know of classes, as long as the characters are few.
        Format::Yaml | Format::Json => {
            Ok(spelling::if_few(language).unwrap_or_else(|| language.clone()))
        }
        Format::Mata | Format::Grammar => spelling::characters(language, out),
        Format::Jflap if labels::variables(language.alphabet()).is_some() => {
            Err(out.cannot_hold("formulas over bits"))
        }
        Format::Jflap | Format::Ba | Format::Att | Format::Lab => {
            let spelled = spelling::characters(language, out)?;
            match spelled.as_automaton() {
                Some(nfa) => Ok(spelling::bits(nfa, out)?.into()),
                None => Ok(spelled),
            }
        }
        Format::Table
        | Format::Markdown
        | Format::Csv
        | Format::Tsv
        | Format::Dot
        | Format::Regex
        | Format::Svg
        | Format::Tikz
        | Format::Mermaid
        | Format::Timbuk => Ok(language.clone()),
    }
}

fn write(language: &Language, out: &mut Writing) -> Result<()> {
    // What the formats that hold only automata say to a regex.
    let no_regex = out.cannot_hold("a regex").help("apply to-automaton first");
    let automaton = || language.as_automaton().ok_or(no_regex);
    match (out.format, &language.form) {
        (Format::Yaml, _) => yaml::write_yaml(language, out)?,
        (Format::Json, _) => yaml::write_json(language, out)?,
        (Format::Jflap, Form::Regex(regex)) => jflap::write_regex(regex, out)?,
        (Format::Jflap, Form::Automaton(nfa)) => match grammar::of(language) {
            Some(grammar) => jflap::write_grammar(grammar, nfa, out)?,
            None => jflap::write(nfa, out)?,
        },
        (Format::Grammar, _) => grammar::write(language, out)?,
        (Format::Regex | Format::Table, Form::Regex(regex)) => write_regex(regex, out),
        (Format::Regex, Form::Automaton(_)) => {
            return Err(out.cannot_hold("an automaton").help("apply to-regex first"));
        }
        (Format::Table, Form::Automaton(nfa)) => table::write_plain(nfa, out)?,
        (Format::Markdown, _) => table::write_markdown(automaton()?, out)?,
        (Format::Csv, _) => table::write_separated(automaton()?, b',', out)?,
        (Format::Tsv, _) => table::write_separated(automaton()?, b'\t', out)?,
        (Format::Mata, _) => mata::write(automaton()?, out)?,
        (Format::Ba, _) => ba::write(automaton()?, out)?,
        (Format::Att, _) => att::write(automaton()?, out)?,
        (Format::Lab, _) => lab::write(automaton()?, out)?,
        (Format::Dot, _) => dot::write(automaton()?, out)?,
        (Format::Svg, _) => out.text = diagram(automaton()?, out)?.svg(language.name()),
        (Format::Tikz, _) => {
            let nfa = automaton()?;
            figure::write(diagram(nfa, out)?.tikz(), nfa, Format::Tikz, out)?;
        }
        (Format::Mermaid, _) => {
            let nfa = automaton()?;
            figure::write(diagram(nfa, out)?.mermaid(), nfa, Format::Mermaid, out)?;
        }
        (Format::Timbuk, _) => {
            return Err(Error::input("the timbuk format is only read").help("write mata instead"));
        }
    }
    Ok(())
}

/// Writes a regex alone, with no alphabet beside it.
fn write_regex(regex: &Regex, out: &mut Writing) {
    if !regex.alphabet.has_classes() {
        out.note_symbol_not_in(regex);
        return out.line(out.regex(regex));
    }
    // The typed text may have a `Σ`, which would not say that it stands for the classes.
    let text = regex.print(out.notation.unwrap_or_default());
    if labels::variables(&regex.alphabet).is_some() {
        out.lose_bits();
    } else if out.format == Format::Regex && !implies_alphabet(&text, regex) {
        out.lose("an alphabet other than the one that the regex implies");
    }
    out.line(text);
}

/// Whether the text, read with no declared alphabet, has the symbols of the regex's alphabet.
fn implies_alphabet(text: &str, regex: &Regex) -> bool {
    let Ok(back) = Regex::read(text, Syntax::Textbook, None, &Limits::portable()) else {
        return false;
    };
    let characters = |alphabet: &Alphabet| {
        let sets: Vec<CharSet> = alphabet
            .labels()
            .filter_map(|label| label.characters())
            .collect();
        CharSet::of_ranges(sets.iter().flat_map(CharSet::ranges))
    };
    let mut symbols = regex.alphabet.plain_symbols();
    characters(&back.alphabet) == characters(&regex.alphabet)
        && symbols.all(|symbol| back.alphabet.contains(symbol))
}

fn diagram(nfa: &Nfa, out: &mut Writing) -> Result<Diagram> {
    let diagram = Diagram::of(nfa, &out.epsilon(nfa))?;
    if diagram.is_shortened() {
        out.omit("long names and labels, so they are shortened");
    }
    if let Some(symbol) = symbol_on_no_edge(nfa) {
        out.omit(format!("the symbol {symbol:?}, which is on no edge"));
    }
    Ok(diagram)
}
