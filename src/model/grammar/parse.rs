//! Reads the text of a grammar, such as `S -> aS | bT`.
//!
//! Whether `A1` is one variable or a variable and a terminal depends on which variables have rules.
//! So the text is first cut into tokens and rules, and only then are the right sides cut into symbols.

use super::pasted::retyped;
use super::productions::MOST_WARNINGS;
use super::{Parsed, Production, Symbol, linear};
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::model::{Alphabet, is_epsilon_name};
use crate::text::shortened;
use std::collections::BTreeSet;

const ARROWS: [&str; 6] = ["-->", "->", "→", "⟶", "::=", "=>"];
/// Signs that mean something in a regex or in EBNF, and are terminals here.
const FALSE_OPERATORS: &str = "*+?()[]{}#/∪";
const PRIMES: [char; 3] = ['\'', '′', '’'];

#[derive(Debug, PartialEq)]
pub(super) enum Token<'a> {
    Arrow,
    Bar,
    /// A semicolon or a comma, which ends a rule.
    End,
    /// A terminal in quotes, without them.
    Quoted(String),
    /// A variable in angle brackets, with them.
    Bracketed(&'a str),
    /// Any other characters, up to a space or another token.
    Run(&'a str),
}

/// A left side with its alternatives, which are not yet cut into symbols.
struct Statement<'a> {
    left: &'a str,
    right: Vec<Token<'a>>,
    line: usize,
}

/// The `alphabet` tells which capital letters and which longer names are terminals.
pub(crate) fn parse(text: &str, alphabet: Option<&Alphabet>, budget: &Budget) -> Result<Parsed> {
    let text = retyped(text, alphabet);
    let mut statements = Vec::new();
    for (line, content) in (1..).zip(text.lines().map(str::trim)) {
        budget.tick(line)?;
        if !content.starts_with('#') && !content.starts_with("//") {
            add_statements(content, line, &mut statements).map_err(|error| error.on_line(line))?;
        }
    }

    let mut cutter = Cutter::new(&statements, alphabet);
    let mut productions = Vec::new();
    let mut symbols = 0;
    for statement in &statements {
        for alternative in statement.right.split(|token| *token == Token::Bar) {
            if alternative == [Token::Run("∅")] && !cutter.is_declared("∅") {
                continue;
            }
            let right = cutter.symbols(alternative, statement.line, budget)?;
            symbols += right.len() + 1;
            budget.allow(0, 128 * symbols)?;
            productions.push(Production {
                left: statement.left.into(),
                right,
                line: statement.line,
            });
        }
    }
    let defined: Vec<String> = statements.iter().map(|own| own.left.into()).collect();
    let mut parsed = linear(&defined, &productions)?;
    parsed.warnings.append(&mut cutter.warnings);
    Ok(parsed)
}

/// The left side, if the line begins with a variable and an arrow.
pub(crate) fn begins_with_rule(line: &str) -> Option<&str> {
    if let Some(left) = typed_left_side(line) {
        return Some(left);
    }
    typed_left_side(&retyped(line, None))?;
    line.trim_start_matches('$').split([' ', '\\']).next()
}

fn typed_left_side(line: &str) -> Option<&str> {
    let (first, rest) = next_token(line).ok()?;
    let (Token::Bracketed(left) | Token::Run(left)) = first else {
        return None;
    };
    (is_variable_name(left) && after_arrow(rest.trim_start()).is_some()).then_some(left)
}

/// Whether this may stand on the left of a rule: a name in angle brackets, or a letter followed by
/// letters, digits, underscores and primes.
pub(super) fn is_variable_name(name: &str) -> bool {
    let is_inner = |c: char| c.is_alphanumeric() || c == '_' || PRIMES.contains(&c);
    let is_word = name.starts_with(char::is_alphabetic) && name.chars().all(is_inner);
    bracketed(name) == Some(name) || (is_word && !is_epsilon_name(name))
}

/// The variable that `text` begins with by its looks: a capital letter, then digits and primes.
pub(super) fn capital_variable(text: &str) -> Option<&str> {
    let rest = text.strip_prefix(|c: char| c.is_uppercase() && c != 'Λ')?;
    let rest = rest.trim_start_matches(|c: char| c.is_numeric() || c == '_');
    let rest = rest.trim_start_matches(PRIMES);
    Some(&text[..text.len() - rest.len()])
}

/// The name in angle brackets that `text` begins with.
fn bracketed(text: &str) -> Option<&str> {
    let inner = text.strip_prefix('<')?;
    let is_foreign = |c: char| c.is_control() || (c.is_whitespace() && c != ' ');
    let end = inner.find(|c: char| matches!(c, '<' | '>' | '|') || is_foreign(c))?;
    (end > 0 && inner[end..].starts_with('>')).then(|| &text[..end + 2])
}

fn after_arrow(text: &str) -> Option<&str> {
    ARROWS.iter().find_map(|arrow| text.strip_prefix(arrow))
}

/// The token that `text` begins with, and the text after it.
pub(super) fn next_token(text: &str) -> Result<(Token<'_>, &str)> {
    if let Some(rest) = after_arrow(text) {
        return Ok((Token::Arrow, rest));
    }
    if let Some(rest) = text.strip_prefix(['|', '∣']) {
        return Ok((Token::Bar, rest));
    }
    if let Some(rest) = text.strip_prefix([';', ',']) {
        return Ok((Token::End, rest));
    }
    if let Some(name) = bracketed(text) {
        return Ok((Token::Bracketed(name), &text[name.len()..]));
    }
    let unclosed = || {
        Error::input("a terminal in quotes is not closed, or has a stray backslash")
            .help(r#"write it as in "if", with \" for a quote and \\ for a backslash"#)
    };
    if text.starts_with('"') {
        let mut strings = serde_json::Deserializer::from_str(text).into_iter::<String>();
        let terminal = strings.next().and_then(Result::ok).ok_or_else(unclosed)?;
        return Ok((Token::Quoted(terminal), &text[strings.byte_offset()..]));
    }
    if let Some(inner) = text.strip_prefix('\'') {
        let (terminal, rest) = inner.split_once('\'').ok_or_else(unclosed)?;
        return Ok((Token::Quoted(terminal.into()), rest));
    }
    let ends_run = |&offset: &usize| {
        let rest = &text[offset..];
        rest.starts_with(|c: char| c.is_whitespace() || "|∣;,\"".contains(c))
            || after_arrow(rest).is_some()
            || bracketed(rest).is_some()
    };
    let mut offsets = text.char_indices().map(|(offset, _)| offset).skip(1);
    let (run, rest) = text.split_at(offsets.find(ends_run).unwrap_or(text.len()));
    Ok((Token::Run(run), rest))
}

/// Adds the rules of one line.
fn add_statements<'a>(
    mut text: &'a str,
    line: usize,
    statements: &mut Vec<Statement<'a>>,
) -> Result<()> {
    let mut tokens = Vec::new();
    while !text.is_empty() {
        let (token, rest) = next_token(text)?;
        text = rest.trim_start();
        if token != Token::End {
            tokens.push(token);
        } else if !tokens.is_empty() {
            add_statement(std::mem::take(&mut tokens), line, statements)?;
        }
    }
    if tokens.is_empty() {
        return Ok(());
    }
    add_statement(tokens, line, statements)
}

/// Adds one rule. If it begins with a bar, it has the left side of the rule before it.
fn add_statement<'a>(
    mut tokens: Vec<Token<'a>>,
    line: usize,
    statements: &mut Vec<Statement<'a>>,
) -> Result<()> {
    let (left, right) = match (&tokens[..], statements.last()) {
        ([Token::Bar, ..], Some(previous)) => (previous.left, tokens.split_off(1)),
        (&[Token::Run(left) | Token::Bracketed(left), Token::Arrow, ..], _)
            if is_variable_name(left) =>
        {
            (left, tokens.split_off(2))
        }
        _ if tokens.contains(&Token::Arrow) => {
            return Err(Error::input("the left side of a rule is not one variable")
                .help("put one variable before the arrow, such as S, A1 or <name>"));
        }
        _ => {
            return Err(Error::input("a rule has no arrow").help(
                "write it as in S -> aS | b, with | between alternatives; a comma or a semicolon ends a rule unless it is in double quotes",
            ));
        }
    };
    if right.contains(&Token::Arrow) {
        return Err(Error::input("a rule has two arrows")
            .help("put each rule on a line of its own, or a semicolon between rules; in YAML, begin with `grammar: |`"));
    }
    statements.push(Statement { left, right, line });
    Ok(())
}

/// Cuts right sides into symbols.
struct Cutter<'a> {
    /// The variables that have rules.
    defined: foldhash::HashSet<&'a str>,
    alphabet: Option<&'a Alphabet>,
    /// The lengths in bytes that a defined variable or a declared symbol may have.
    lengths: BTreeSet<usize>,
    warnings: Vec<Error>,
}

impl<'a> Cutter<'a> {
    fn new(statements: &[Statement<'a>], alphabet: Option<&'a Alphabet>) -> Self {
        let defined: foldhash::HashSet<&str> = statements.iter().map(|own| own.left).collect();
        let mut lengths: BTreeSet<usize> = (1..=size_of::<char>()).collect();
        lengths.extend(defined.iter().map(|name| name.len()));
        lengths.extend(alphabet.into_iter().flat_map(Alphabet::names).map(str::len));
        Self {
            defined,
            alphabet,
            lengths,
            warnings: Vec::new(),
        }
    }

    fn is_declared(&self, symbol: &str) -> bool {
        self.alphabet.is_some_and(|own| own.contains(symbol))
    }

    fn warn(&mut self, warning: Error) {
        if self.warnings.len() < MOST_WARNINGS {
            self.warnings.push(warning);
        }
    }

    fn symbols(&mut self, tokens: &[Token], line: usize, budget: &Budget) -> Result<Vec<Symbol>> {
        if tokens.is_empty() {
            let warning = Error::input("an alternative is blank, and is read as the empty word");
            self.warn(warning.help("write ε, or remove a bar").on_line(line));
        }
        let mut symbols = Vec::new();
        for token in tokens {
            match token {
                Token::Quoted(terminal) if terminal.is_empty() => {}
                Token::Quoted(terminal) => symbols.push(Symbol::Terminal(terminal.clone())),
                Token::Bracketed(name) if self.defined.contains(name) => {
                    symbols.push(Symbol::Variable((*name).into()));
                }
                Token::Bracketed("<empty>" | "<eps>" | "<epsilon>" | "<lambda>") => {}
                Token::Bracketed(name) => symbols.push(Symbol::Variable((*name).into())),
                Token::Run(run) if self.is_empty_word(run) => {}
                Token::Run(run) => self.cut(run, line, &mut symbols, budget)?,
                // Rules and alternatives have been split at these.
                Token::Arrow | Token::Bar | Token::End => {}
            }
        }
        Ok(symbols)
    }

    /// A name for the empty word gives way to declared symbols that spell it.
    fn is_empty_word(&self, run: &str) -> bool {
        let is_spelled = run.chars().all(|c| self.is_declared(&c.to_string()));
        let name = run.strip_prefix('\\').unwrap_or(run);
        let is_name = !name.is_empty() && is_epsilon_name(name);
        is_name && !is_spelled && !self.is_declared(run)
    }

    fn cut(
        &mut self,
        mut run: &str,
        line: usize,
        symbols: &mut Vec<Symbol>,
        budget: &Budget,
    ) -> Result<()> {
        while let Some(first) = run.chars().next() {
            budget.tick(symbols.len())?;
            budget.allow(0, 128 * symbols.len())?;
            if let Some(symbol) = self.named_symbol(run) {
                run = &run[symbol.text().len()..];
                symbols.push(symbol);
                continue;
            }
            if FALSE_OPERATORS.contains(first) {
                let cause = format!("`{first}` is read as a terminal, in {}", shortened(run, 20));
                let cure = "a grammar has no operator but |; put a terminal in double quotes";
                self.warn(Error::input(cause).help(cure).on_line(line));
            }
            if !"εϵλΛ".contains(first) {
                symbols.push(Symbol::Terminal(first.into()));
            }
            run = &run[first.len_utf8()..];
        }
        Ok(())
    }

    /// The longest defined variable or declared symbol that `run` begins with, or else what looks
    /// like a variable. A prime belongs to the variable before it.
    fn named_symbol(&self, run: &str) -> Option<Symbol> {
        for &length in self.lengths.range(..=run.len()).rev() {
            let Some((name, rest)) = run.split_at_checked(length) else {
                continue;
            };
            if self.defined.contains(name) {
                let primes = rest.len() - rest.trim_start_matches(PRIMES).len();
                return Some(Symbol::Variable(run[..length + primes].into()));
            }
            if self.is_declared(name) {
                return Some(Symbol::Terminal(name.into()));
            }
        }
        capital_variable(run).map(|name| Symbol::Variable(name.into()))
    }
}
