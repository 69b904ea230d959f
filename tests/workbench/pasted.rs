//! Regexes, grammars and words that were pasted from LaTeX, Word or a PDF.

use crate::common::*;
use crate::reading::file;
use crate::strategies::for_all;
use proptest::collection::vec;
use proptest::sample::select;
use serde_json::json;
use workbench::{Format, Limits, Notation, Regex, Syntax};

#[test]
fn a_pasted_regex_means_what_it_shows() {
    let cases = [
        (r"(a \cup b)^*ab", "(a+b)*ab"),
        (r"$(a+b)^{*}a^{+}$", "(a+b)*aa*"),
        (r"\((a+b)^*\)", "(a+b)*"),
        (
            r"$$\left(a \mid \varepsilon\right)\cdot b^\ast$$",
            "(a+ε)b*",
        ),
        (r"\{a,b\}^*\{a\}", "(a+b)*a"),
        (r"\mathtt{0}^2\mathtt{1}\,\texttt{01}{}^{\star}", "00101*"),
        (r"a\epsilon{} \cup \emptyset", "a"),
        ("(𝑎+𝑏)∗𝑎𝑏", "(a+b)*ab"),
        ("（𝟎∣𝜖）⋆⋅1²", "0*11"),
        ("\u{202a}a\u{200b}*\u{2062}(b⋃ɛ)", "a*(b+ε)"),
        ("e\u{301}*", "é*"),
        ("‘if’ a", "'if' a"),
        ("“a*b”", "a*b"),
    ];
    for (pasted, meant) in cases {
        file("R.regex", pasted).reads(meant);
        file("R.json", json!({"regex": pasted}).to_string()).reads(meant);
    }
}

#[test]
fn an_error_is_placed_in_the_text_as_it_was_pasted() {
    file("R.regex", r"$a \cup 𝑏)$").is_refused("at character 10:");
    file("R.regex", r"$a \cap b$").is_refused(r"at character 7: the LaTeX command `\cap`");
    file("R.regex", r"$a_1^*$").is_refused("subscript");
    file("R.regex", r"\overline{a}").warns("overlinea", "not as LaTeX");
}

#[test]
fn declared_quoted_and_escaped_symbols_stay_literal() {
    let symbols = |text: &str, syntax, declared: Option<&[&str]>| {
        let read = Regex::parse(text, syntax, declared, &Limits::default()).unwrap();
        words(&read.into()).into_iter().collect::<Vec<_>>()
    };
    assert_eq!(symbols("𝑎⋆", Syntax::Textbook, Some(&["𝑎", "⋆"])), ["𝑎⋆"]);
    assert_eq!(symbols("$a$", Syntax::Textbook, Some(&["$", "a"])), ["$a$"]);
    assert_eq!(symbols(r"'𝑎'\⋆", Syntax::Textbook, None), ["𝑎⋆"]);
    assert_eq!(symbols(r"\(a\)", Syntax::Textbook, None), ["(a)"]);
    assert_eq!(symbols("𝑎⋆", Syntax::Posix, None), ["𝑎⋆"]);
    assert_eq!(symbols("𝑎⋆", Syntax::Perl, None), ["𝑎⋆"]);
}

#[test]
fn symbols_that_look_pasted_are_printed_so_that_they_read_back() {
    let symbols: Vec<char> = "$\\to{}(),^𝑎⋆ɛ‘’“”e\u{301}\u{200b}".chars().collect();
    for_all(300, vec(select(symbols), 1..4), |word| {
        let escaped = |symbol: &char| format!("\\{symbol} ");
        let original: Regex = word
            .iter()
            .map(escaped)
            .collect::<String>()
            .parse()
            .unwrap();
        let printed = original.print(Notation::default());
        assert_eq!(printed.parse::<Regex>().unwrap(), original, "{printed}");

        let quoted = |symbol: &char| json!(symbol).to_string();
        let right: String = word.iter().map(quoted).collect();
        let grammar = parse(&format!("S -> {right}"), "G.grammar");
        let written = grammar.write(Format::Grammar, None).unwrap().text;
        let expected = [word.iter().collect::<String>()].into();
        assert_eq!(words(&parse(&written, "G.grammar")), expected, "{written}");
    });
}

#[test]
fn a_letter_that_stands_for_a_sign_gets_a_hint() {
    file("R.regex", "(a+e)b").warns("ab+eb", "for the empty word write ε");
    file("R.regex", "(0 U 1)*").warns("(0U1)*", "for union write +");
    file("R.regex", "(aub)*").warns("(aub)*", "for union write +");
    for meant in ["(c+d+e)*", "yes+no", "run", "u*a", r"a+\e"] {
        file("R.regex", meant).reads(meant);
    }
    let declared = |text: &str| file("R.yaml", format!("alphabet: [a, b]\nregex: {text}"));
    declared("a+E").is_refused("for the empty word write ε");
    declared("aUb").is_refused("for union write +");
}

#[test]
fn a_pasted_grammar_means_what_it_shows() {
    let aligned = "\\begin{align*}\nS_0 &\\to aS_0 \\mid T \\\\\nT &\\to b\n\\end{align*}";
    file("G.grammar", aligned).reads("a*b");
    file("G.txt", r"$S \rightarrow aS \mid \varepsilon$").reads("a*");
    file("G.grammar", "𝑆 → 𝑎𝑆 │ 𝜀").reads("a*");
    file("G.grammar", r"S -> “if” S | \varepsilon").reads("'if'*");
}

#[test]
fn a_word_follows_the_same_rule() {
    let desk = Desk::new();
    desk.run("run regex:𝑎é 𝐚e\u{301}\u{200b}")
        .expect(0, &["accepts aé"]);
    desk.run(r"run regex:a* $\varepsilon$")
        .expect(0, &["accepts ε"]);
    desk.run("run regex:'𝑎' 𝑎").expect(0, &["accepts 𝑎"]);
}
