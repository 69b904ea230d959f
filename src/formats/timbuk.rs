//! Timbuk, a format for tree automata. It is read where the trees are words.
//!
//! A rule for a symbol with no argument, `x -> q`, makes `q` a start state. A rule for a symbol
//! with one argument, `a(q) -> r`, is a move from `q` to `r` on `a`. Lists may span lines, so the
//! file is read token by token.

use super::Reading;
use crate::error::{Error, Place, Result};
use crate::model::{Alphabet, Builder, Nfa};

const SHAPE: &str = "write Ops, Automaton, States, Final States and Transitions, with moves such as x -> q and a(q) -> r";

struct Tokens<'a> {
    text: &'a str,
    /// The offset at which the last token began.
    start: usize,
    /// The offset at which it ended.
    end: usize,
}

/// An entry of a list, such as `a:1`. The arity is empty if there is no colon.
struct Declared<'a> {
    name: &'a str,
    arity: &'a str,
}

fn skip_comments(text: &str) -> &str {
    let mut rest = text.trim_start();
    // In `#:1` and `#(q) -> r`, the sign is a symbol.
    while rest.starts_with('#') && !rest[1..].starts_with([':', '(']) {
        let (_comment, after) = rest.split_once('\n').unwrap_or_default();
        rest = after.trim_start();
    }
    rest
}

/// The token that a text begins with: an arrow, a bracket, a comma or a name.
fn first_token(text: &str) -> &str {
    const SIGNS: [char; 3] = ['(', ')', ','];
    if text.starts_with("->") {
        return "->";
    }
    if text.starts_with(SIGNS) {
        return &text[..1];
    }
    for (offset, c) in text.char_indices() {
        if c.is_whitespace() || SIGNS.contains(&c) || text[offset..].starts_with("->") {
            return &text[..offset];
        }
    }
    text
}

impl<'a> Tokens<'a> {
    /// The next token, which is empty at the end of the text.
    fn peek(&self) -> &'a str {
        first_token(skip_comments(&self.text[self.end..]))
    }

    fn take(&mut self) -> &'a str {
        let rest = skip_comments(&self.text[self.end..]);
        let token = first_token(rest);
        self.start = self.text.len() - rest.len();
        self.end = self.start + token.len();
        token
    }

    /// Takes the next token if it is this one.
    fn eat(&mut self, token: &str) -> bool {
        let is_next = self.peek() == token;
        if is_next {
            self.take();
        }
        is_next
    }

    fn fail(&self, cause: impl Into<String>) -> Error {
        Error::input(cause)
            .help(SHAPE)
            .at(Place::of(self.text, self.start))
    }

    fn expect(&mut self, token: &str) -> Result<()> {
        if self.take() != token {
            return Err(self.fail(format!("`{token}` is due here")));
        }
        Ok(())
    }

    fn name(&mut self) -> Result<&'a str> {
        match self.take() {
            "" | "(" | ")" | "," | "->" => Err(self.fail("a name is due here")),
            name => Ok(name),
        }
    }

    /// Takes a list, and the keyword that ends it.
    fn list_until(&mut self, keyword: &str) -> Result<Vec<Declared<'a>>> {
        let mut list = Vec::new();
        while !self.eat(keyword) {
            let Ok(entry) = self.name() else {
                return Err(self.fail(format!("`{keyword}` is due here")));
            };
            let (name, arity) = entry.rsplit_once(':').unwrap_or((entry, ""));
            list.push(Declared { name, arity });
        }
        Ok(list)
    }

    /// Takes what follows the symbol of a rule: `(q)`, `()` or nothing.
    fn argument(&mut self, symbol: &str) -> Result<Option<&'a str>> {
        if !self.eat("(") || self.eat(")") {
            return Ok(None);
        }
        let state = self.name()?;
        if self.eat(",") {
            let cause = format!("{symbol} has several arguments, so this is a tree automaton");
            return Err(self.fail(cause));
        }
        self.expect(")")?;
        Ok(Some(state))
    }
}

pub(super) fn read(reading: &mut Reading) -> Result<Nfa> {
    let mut tokens = Tokens {
        text: reading.text,
        start: 0,
        end: 0,
    };
    tokens.eat("Ops");
    let mut symbols = tokens.list_until("Automaton")?;
    symbols.retain(|symbol| symbol.arity == "1");
    let alphabet = Alphabet::sorted(symbols.iter().map(|symbol| symbol.name));
    let mut builder = Builder::new((!symbols.is_empty()).then_some(&alphabet));

    if let [_name, surplus, ..] = &tokens.list_until("States")?[..] {
        let cause = format!("the text from `{}` up to `States` is skipped", surplus.name);
        let warning = Error::input(cause).help("put only a name after `Automaton`");
        reading.warn(warning.at(Place::of(tokens.text, tokens.start)));
    }
    for state in tokens.list_until("Final")? {
        builder.state(state.name);
    }
    tokens.expect("States")?;
    for state in tokens.list_until("Transitions")? {
        builder.add_accept(state.name);
    }
    while !tokens.peek().is_empty() {
        add_rule(&mut tokens, &mut builder)?;
    }
    reading.expect_start(&mut builder, "add a rule such as x -> q")?;
    builder.finish(&reading.budget)
}

fn add_rule(tokens: &mut Tokens, builder: &mut Builder) -> Result<()> {
    let symbol = tokens.name()?;
    let symbol_offset = tokens.start;
    let argument = tokens.argument(symbol)?;
    tokens.expect("->")?;
    let target = tokens.name()?;
    let Some(source) = argument else {
        builder.add_start(target);
        return Ok(());
    };
    let from = builder.state(source);
    let to = builder.state(target);
    let letter = builder
        .letter(symbol)
        .map_err(|error| error.at(Place::of(tokens.text, symbol_offset)))?;
    builder.edge(from, letter, to);
    Ok(())
}
