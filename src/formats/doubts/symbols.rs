//! Symbols that look as if something other than one symbol was meant.

use super::Doubt;
use crate::error::{Error, Setting};
use crate::formats::MOST_WARNINGS;
use crate::model::{Alphabet, is_one_character, read_class, spells_epsilon};
use crate::text::pasted::plain;
use crate::text::{nearest, shortened};

/// In a larger alphabet, such as that of all letters, two that look alike are no surprise.
const MOST_SYMBOLS_WITH_TWINS: usize = 12;

/// Only this many symbols are looked at, since a larger alphabet was written by a program.
const MOST_SYMBOLS: usize = 1000;

/// What a symbol looks like.
enum Likeness<'a> {
    Epsilon,
    AnySymbol,
    CurlyQuotes,
    Latex,
    Range,
    List,
    Output,
    Formula,
    Description,
    Twin(&'a str),
}

/// The doubts about the symbols of an alphabet, apart from those that are known to be meant.
pub(super) fn doubts(alphabet: &Alphabet, is_meant: impl Fn(&str) -> bool) -> Vec<Doubt<'_>> {
    let symbols: Vec<&str> = alphabet.plain_symbols().take(MOST_SYMBOLS).collect();
    let doubtful = symbols
        .iter()
        .filter_map(|&symbol| Some((symbol, likeness(symbol, &symbols)?)));
    doubtful
        .filter(|(symbol, _)| !is_meant(symbol))
        .take(MOST_WARNINGS)
        .map(|(subject, likeness)| Doubt {
            subject,
            warning: likeness.warning(subject),
        })
        .collect()
}

fn likeness<'a>(symbol: &str, all: &[&'a str]) -> Option<Likeness<'a>> {
    // Programs number their symbols, and a number looks like nothing else.
    if symbol.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let has_word = symbol.contains(char::is_alphanumeric);
    if is_like_epsilon(symbol, all) {
        Some(Likeness::Epsilon)
    } else if is_like_any_symbol(symbol, all) {
        Some(Likeness::AnySymbol)
    } else if symbol.contains(['“', '”', '‘', '’', '„']) {
        Some(Likeness::CurlyQuotes)
    } else if is_range(symbol) {
        Some(Likeness::Range)
    } else if !has_word && has_infix(symbol, &[" "]) {
        Some(Likeness::List)
    } else if !has_word || is_one_character(symbol) {
        twin(symbol, all).map(Likeness::Twin)
    } else if is_latex(symbol) {
        Some(Likeness::Latex)
    } else if has_infix(symbol, &["/", ":", "→", "->", "↦"]) {
        Some(Likeness::Output)
    } else if is_formula(symbol) {
        Some(Likeness::Formula)
    } else if is_list(symbol) {
        Some(Likeness::List)
    } else if is_description(symbol, all) {
        Some(Likeness::Description)
    } else {
        twin(symbol, all).map(Likeness::Twin)
    }
}

/// Whether the other symbols are those of a textbook: some of 0, 1, 2, a, b and c.
fn is_odd_one_out(symbol: &str, all: &[&str]) -> bool {
    let is_usual = |own: &str| matches!(own, "0" | "1" | "2" | "a" | "b" | "c");
    all.len() > 1 && all.iter().all(|&own| own == symbol || is_usual(own))
}

fn is_like_epsilon(symbol: &str, all: &[&str]) -> bool {
    match symbol {
        "ε" | "ϵ" | "ɛ" | "Ɛ" | "∊" | "∈" | "ℇ" | "ƛ" => return true,
        "e" | "E" | "€" | "є" | "Є" | "ℰ" | "λ" | "Λ" | "^" | "∧" | "∅" | "empty" | "null"
        | "nil" | "None" => return is_odd_one_out(symbol, all),
        // These are the bytes of ε and λ in UTF-8, when they are read as Windows-1252.
        "Îµ" | "Î»" => return true,
        _ if is_one_character(symbol) => return false,
        _ => {}
    }
    let name = symbol.trim_matches(|c: char| !c.is_alphanumeric());
    let name = name.to_lowercase();
    let is_shortened = matches!(&*name, "eps" | "epsi" | "epsil" | "lam" | "lamb" | "lmb");
    let is_misspelt = (5..=9).contains(&name.len())
        && name.starts_with(['e', 'l'])
        && nearest(&name, ["epsilon", "lambda"]).is_some();
    is_shortened || is_misspelt || spells_epsilon(symbol)
}

fn is_like_any_symbol(symbol: &str, all: &[&str]) -> bool {
    match symbol {
        "Σ" | "∑" | "\\Sigma" | "$\\Sigma$" => true,
        "Sigma" | "sigma" | "any" | "all" | "else" | "other" | "otherwise" => all
            .iter()
            .all(|own| *own == symbol || is_one_character(own)),
        _ => false,
    }
}

fn is_latex(symbol: &str) -> bool {
    let command = symbol.strip_prefix('\\').unwrap_or_default();
    let is_command = command.len() > 2 && command.chars().take(3).all(char::is_alphabetic);
    is_command || (symbol.starts_with('$') && symbol.ends_with('$'))
}

/// Whether a symbol is like `a-c`, `0..9`, `a-zA-Z` or `[a-z]`, or is the dots of `0,...,9`.
fn is_range(symbol: &str) -> bool {
    let is_class = symbol.contains(['-', '^']) && read_class(symbol).is_some();
    if is_class || matches!(symbol, "..." | "…") {
        return true;
    }
    let mut dashed = symbol.replace(' ', "");
    for sign in ["...", "..", "…", "–", "−"] {
        dashed = dashed.replace(sign, "-");
    }
    if let Some((low, high)) = dashed.split_once('-')
        && let (Ok(low), Ok(high)) = (low.parse::<u64>(), high.parse::<u64>())
    {
        return low < high;
    }
    let characters: Vec<char> = dashed.chars().collect();
    let is_span = |span: &[char]| match *span {
        [low, '-', high] => low.is_alphanumeric() && high.is_alphanumeric() && low < high,
        _ => false,
    };
    !characters.is_empty() && characters.chunks(3).all(is_span)
}

/// Whether one of the signs stands between two other things.
fn has_infix(symbol: &str, signs: &[&str]) -> bool {
    let mut sides = signs.iter().filter_map(|sign| symbol.split_once(sign));
    sides.any(|(left, right)| !left.trim().is_empty() && !right.trim().is_empty())
}

fn is_formula(symbol: &str) -> bool {
    const OPERATORS: [&str; 12] = [
        "&", "∧", "∨", "||", " and ", "=", "≠", "<", ">", "≤", "≥", "*",
    ];
    let inner = symbol.trim_start_matches(['(', '⟨']);
    let is_negated = inner.starts_with(['!', '¬', '~', '≠']) || inner.starts_with("not ");
    is_negated || symbol.contains('Σ') || symbol.ends_with('*') || has_infix(symbol, &OPERATORS)
}

fn is_list(symbol: &str) -> bool {
    let is_set = symbol.starts_with('{') && symbol.ends_with('}') && symbol.contains(',');
    // The members of a tuple such as `(0, 1)` make one symbol.
    let is_tuple = symbol.ends_with([')', ']', '⟩', '>']) && !symbol.contains(['|', '+']);
    // Longer words with spaces between them are a phrase, such as `insert coin`.
    let is_short = |word: &str| word.chars().count() <= 2;
    let is_spaced = has_infix(symbol, &[" "]) && symbol.split(' ').all(is_short);
    let has_sign = has_infix(symbol, &["|", ";", "+", "∪", " or ", ",", "，", "、"]);
    is_set || (!is_tuple && (is_spaced || has_sign))
}

/// Whether a phrase such as `any digit` stands among single characters. Among other words and
/// phrases it is more likely the name of an event.
fn is_description(symbol: &str, all: &[&str]) -> bool {
    let is_phrase = has_infix(symbol, &[" "]) && symbol.starts_with(char::is_alphabetic);
    is_phrase && all.iter().filter(|other| is_one_character(other)).count() > 1
}

/// A plainer symbol of the alphabet that looks the same.
fn twin<'a>(symbol: &str, all: &[&'a str]) -> Option<&'a str> {
    // The first are Cyrillic and Greek letters and dashes, and the second their Latin twins.
    const FOREIGN: &str = "аеорсхуАВЕКМНОРСТХοΑΒΕΟΧ−–";
    const LATIN: &str = "aeopcxyABEKMHOPCTXoABEOX--";
    if all.len() > MOST_SYMBOLS_WITH_TWINS {
        return None;
    }
    let latin = |character: char| {
        let mut pairs = FOREIGN.chars().zip(LATIN.chars());
        let pair = pairs.find(|&(foreign, _)| foreign == character);
        pair.map_or(character, |(_, latin)| latin)
    };
    let appearance: String = match symbol {
        "O" | "o" if is_odd_one_out(symbol, all) => "0".into(),
        "l" | "I" if is_odd_one_out(symbol, all) => "1".into(),
        _ => plain(symbol).trim().chars().map(latin).collect(),
    };
    let mut others = all.iter().copied().filter(|&other| other != symbol);
    others.find(|&other| other == appearance)
}

impl Likeness<'_> {
    fn warning(&self, symbol: &str) -> Error {
        let (remark, cure) = match self {
            Self::Epsilon => (
                "looks like the empty word".into(),
                "write an ε-move as the format does, which in most is ε",
            ),
            Self::AnySymbol => (
                "looks like a name for any symbol".into(),
                "list the symbols, as in a,b",
            ),
            Self::CurlyQuotes => ("has curly quotes".into(), "type straight quotes or none"),
            Self::Latex => ("looks like LaTeX".into(), "type the symbol itself"),
            Self::Range => (
                "looks like a range".into(),
                "list the symbols, as in a,b,c, or write a class such as [a-c], \
                 for which YAML and JSON need `labels: classes`",
            ),
            Self::List => (
                "looks like a list".into(),
                "give each symbol a move of its own",
            ),
            Self::Output => (
                "looks like an input with an output or a stack operation".into(),
                "a finite automaton has neither, so keep the input alone",
            ),
            Self::Formula => (
                "looks like a formula".into(),
                "list the symbols that it stands for",
            ),
            Self::Description => (
                "looks like a description of several".into(),
                "list the symbols that it stands for",
            ),
            Self::Twin(twin) => (
                format!("looks like the other symbol `{}`", shortened(twin, 40)),
                "type both in the same way",
            ),
        };
        let symbol = shortened(symbol, 40);
        Error::input(format!("`{symbol}` is read as one symbol, but {remark}"))
            .help(format!(
                "{cure}; if it is meant, declare it in the file or with "
            ))
            .and_setting(Setting::Alphabet)
    }
}
