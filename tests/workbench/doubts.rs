//! Labels as people write them, and the warnings that follow every reader.

use crate::common::*;
use crate::reading::{File, file};
use serde_json::json;
use workbench::{ReadOptions, Spec};

/// An automaton that reads `a`, and then the label, which is on line 5.
fn with_label(label: &str) -> File {
    file("M.yaml", text_with_label(label))
}

fn text_with_label(label: &str) -> String {
    let label = json!(label);
    format!("start: p\naccept: [r]\ntransitions:\n- [p, a, q]\n- [q, {label}, r]\n")
}

fn with_alphabet(symbols: &[&str], label: &str) -> File {
    let text = format!("alphabet: {}\n{}", json!(symbols), text_with_label(label));
    file("M.yaml", text)
}

#[test]
fn a_comma_inside_brackets_parts_nothing() {
    with_label("(0,1)").reads("a'(0,1)'");
    with_label("(0, 1), <1,0>, b").reads("a('(0, 1)'+'<1,0>'+b)");
    with_label("f(x,(y,z)),[0,1)").reads("a('f(x,(y,z))'+'[0,1)')");
    let with_classes = format!("labels: classes\n{}", text_with_label("(0,1), [b-c]"));
    file("M.yaml", with_classes).reads("a('(0,1)'+b+c)");
}

#[test]
fn brackets_that_are_symbols_enclose_nothing() {
    with_label("(,)").reads("a('('+')')");
    with_label("(, b, )").reads("a('('+b+')')");
    with_label("(b, c").reads("a('(b'+c)");
    with_alphabet(&["a", "(b", "c)"], "(b, c)").reads("a('(b'+'c)')");
    with_alphabet(&["a", "(", ")"], "(a,a)").reads("a('('a+a')')");
}

#[test]
fn a_clear_spelling_of_the_empty_word_is_read_so_unless_it_is_declared() {
    for spelling in [
        "\\epsilon",
        "$\\varepsilon$",
        "\\lambda",
        "Epsilon",
        "EPS",
        "Lambda",
        "𝜀",
        "𝜖",
        "<eps>",
        "&epsilon;",
    ] {
        with_label(spelling).reads("a");
        with_alphabet(&["a"], spelling).reads("a");
    }
    with_alphabet(&["a", "Epsilon"], "Epsilon").reads("a'Epsilon'");
    with_alphabet(&["a", "E", "P", "S"], "EPS").reads("aEPS");
}

#[test]
fn a_doubtful_symbol_gets_a_warning_on_its_line_unless_it_is_declared() {
    let kinds: [(&str, &[&str]); 9] = [
        (
            "empty word",
            &["lamda", "epsilion", "lamb", "e", "E", "€", "ɛ"],
        ),
        ("range", &["a-c", "0..9", "a-zA-Z", "[a-z]", "10-20"]),
        ("formula", &["!a", "a & b", "x>0", "Σ-a", "b*", "not a"]),
        ("list", &["a b", "a|b", "a or b", "a+b", "{a,b}", "0;1"]),
        ("any symbol", &["Σ", "else"]),
        ("output", &["a/1", "a:b", "Z→A"]),
        ("curly quotes", &["“b”"]),
        ("other symbol `a`", &["а"]),
        ("LaTeX", &["$b$", "\\alpha"]),
    ];
    for (kind, symbols) in kinds {
        for symbol in symbols {
            let warnings = with_label(symbol).load().unwrap().warnings;
            assert_eq!(warnings.len(), 1, "{symbol}: {warnings:?}");
            let warning = warnings[0].to_string();
            assert!(warning.contains(kind), "{warning}");
            if symbol.is_ascii() && !symbol.contains('\\') {
                assert!(warning.starts_with("M.yaml:5:"), "{warning}");
            }
            let declared = with_alphabet(&["a", symbol], symbol).load().unwrap();
            assert!(declared.warnings.is_empty(), "{:?}", declared.warnings);
        }
    }
}

#[test]
fn an_ordinary_symbol_gets_no_warning() {
    for label in [
        "b,c,d,e",
        "coin",
        "log-in",
        "-1",
        "+",
        "<=",
        "insert coin",
        "lamp",
        "<n>",
        "+Noun",
        "A",
    ] {
        let warnings = with_label(label).load().unwrap().warnings;
        assert!(warnings.is_empty(), "{warnings:?}");
    }
}

#[test]
fn the_warnings_follow_other_readers_too() {
    file("M.csv", "state,a,lamda\n->p,q,\n*q,,\n").warns("a", "M.csv:1: `lamda`");
    file("M.grammar", "S -> aS\nS -> e\n").warns("a*e", "M.grammar:2: `e`");
    file("M.att", "0 1 a-c a-c\n1\n").warns("'a-c'", "range");
    file("M.table", "state \"a-c\"\n->p q\n*q -\n").reads("'a-c'");
}

#[test]
fn an_automaton_that_accepts_nothing_gets_a_warning_unless_it_says_so() {
    file("M.csv", "state,a\n->p,p\n").warns("∅", "no state accepts");
    file("M.att", "0 0 a a\n").warns("∅", "no state accepts");
    file("M.yaml", "start: p\naccept: []\ndelta: {p: {a: p}}").reads("∅");
}

#[test]
fn a_list_that_became_one_state_gets_a_warning() {
    let with_target = |target: &str, more: &str| {
        let rows = format!("  p: {{a: \"{target}\", b: q}}\n  q: {{a: q}}\n{more}");
        let text = format!("start: p\naccept: [q]\ntransitions:\n{rows}");
        file("M.yaml", text)
    };
    with_target("p or q", "").warns("ba*", "M.yaml:4: `p or q` is read as the name of one");
    with_target("{p,q}", "  \"{p,q}\": {a: q}\n").reads("(b+aa)a*");
}

#[test]
fn a_start_that_the_file_overrules_gets_a_warning() {
    with_label("b").start("q").warns("ab", "own start `p`");
    with_label("b").start("p").reads("ab");
}

#[test]
fn an_automaton_in_a_spec_gets_the_warnings_at_its_own_place() {
    let spec = "define:
  A: {alphabet: [a-c], start: p, accept: [], transitions: {p: {a-c: p}}}
  B:
    start: p
    accept: [p]
    transitions:
      p: {a-c: p}
claims:
  - empty: A
";
    let ran = Desk::new().verify(spec);
    assert_eq!(ran.err.matches("warning:").count(), 1, "{}", ran.err);
    ran.expect(0, &["spec.yaml:7:", "looks like a range"]);
}

#[test]
fn the_specs_of_the_project_get_no_warning() {
    for path in files("specs", "yaml") {
        let spec = Spec::read(&path, &ReadOptions::default()).unwrap();
        assert!(spec.warnings().is_empty(), "{:?}", spec.warnings());
    }
}

#[test]
fn a_grade_shows_the_warnings() {
    let desk = Desk::new();
    let exercise = "alphabet: [a, b]\ndefine: {R: {regex: ab}}\nclaims: [{equal: [submission, R]}]";
    desk.write("exercise.yaml", exercise)
        .write("range.yaml", text_with_label("a-b"))
        .write("none.csv", "state,a,b\n->p,p,p\n");
    desk.run("grade exercise.yaml range.yaml none.csv --feedback pages");
    assert!(desk.read("pages/range.yaml.html").contains("like a range"));
    assert!(
        desk.read("pages/none.csv.html")
            .contains("no state accepts")
    );
}

#[test]
fn a_phrase_or_a_row_of_signs_among_characters_is_doubted() {
    let beside_letters = |label: &str| {
        let text =
            format!("start: p\naccept: [q]\ntransitions: {{p: {{a: q, b: q, '{label}': q}}}}");
        file("m.yaml", text)
    };
    beside_letters("a digit").warns("a+b+'a digit'", "a description of several");
    beside_letters("+ - *").warns("a+b+'+ - *'", "a list");
}
