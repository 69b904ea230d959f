//! Files as people and other tools write them. Most are for the words that end in a.

use crate::common::*;
use crate::strategies::for_all;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use workbench::{Claim, ErrorKind, Language, ReadOptions};

const JFLAP_4: &str = "<structure><type>fa</type><state id=\"0\"><initial/></state><state id=\"7\"><final/></state>
<transition><from>0</from><to>0</to><read>[a-b]</read></transition><transition><from>0</from><to>7</to><read>a</read></transition></structure>";

const ENDS_IN_A: &[(&str, &str)] = &[
    ("csv", "state,a,b\n->p,\"p,q\",p\n*q,,\n"),
    ("csv", ",a,b,ε\n→p,{p,q},{p},∅\n*q,-,-,-\n"),
    (
        "csv",
        "My automaton, second try;;\n;;\n δ ; a ; b\n -> p ; p, q ; p \n;;\n * q ;;\n",
    ),
    ("csv", "sep=;\n;;a;b\n->;p;p q;p\n*;q;;\n"),
    ("csv", "Exercise 3\n\nQ,b,a\nq*,p,q\n->p,p,q\n"),
    ("tsv", "\ta\tb\n→p\t{p, q}\tp\n*q\t\t\n"),
    (
        "md",
        "# Homework\n\nSome words.\n\n| State | `a` | `b` |\n|:--|:-:|--:|\n| -> **p** | {p,q} | {p} |\n| \\*q | $\\emptyset$ | |\n\nThe end.\n",
    ),
    ("txt", "     a      b\n-> p {p, q} p\n * q -      -\n"),
    (
        "yaml",
        "input_symbols: [a, b]\ninitial_state: p\nfinal_states: q\ndelta:\n  - [p, a, [p, q]]\n  - {from: p, symbol: b, to: p}\n",
    ),
    (
        "yaml",
        "# é\nstart_state: p\naccepting_states: [q]\ntransitions:\n  p: &row {a: q, b: p}\n  q: *row\n",
    ),
    (
        "json",
        "{\"initial\": 0, \"accept_states\": [1], \"transitions\": [[0, \"a, b\", 0], [0, \"a\", 1]]}",
    ),
    ("jff", JFLAP_4),
    (
        "jff",
        "<?xml version=\"1.0\"?><structure><type>re</type><expression>(a+b+!)*a</expression></structure>",
    ),
    (
        "mata",
        "# a comment\n@NFA\n%Alphabet a b\n%Initial p\n%Final !p\np a p\np b p\np a q\n",
    ),
    (
        "tmb",
        "Ops a:1 b:1 x:0\nAutomaton A\nStates p\n q\nFinal States q\nTransitions\nx() -> p\na(p) -> p b(p)->p\na( p ) -> q\n",
    ),
    ("ba", "[p]\na,[p]->[p]\nb,[p]->[p]\na,[p]->[q]\n[q]\n"),
    (
        "att",
        "3\t3\ta\ta\n3\t3\tb\tb\n3\t1\t@0@\t@0@\n1\t0\ta\ta\t0.0\n0\n",
    ),
    ("definition", "2\n0 a 0\n0 b 0\n0 _ 1\n1 a 2\n"),
    (
        "dot",
        "digraph g { rankdir=LR; node [shape = doublecircle]; q; node [shape=circle];\n\"\" [shape=none] \"\" -> p // the start\np -> p [label=\"a,b\"]; p -> q [label=a] }",
    ),
    (
        "dot",
        "strict digraph { __start0 [label=\"\" shape=\"none\"]; 0 [label=<p<sub>0</sub>>]; 1 [peripheries=2]; __start0 -> 0; 0 -> 0 [label=\"a\\nb\"]; 0 -> {1} [label=\"a\"] }",
    ),
    ("regex", "(a+b)*a\n"),
];

fn encodings(text: &str) -> Vec<Vec<u8>> {
    let windows = text.replace('\n', "\r\n");
    let wide = |bytes: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{windows}")
            .encode_utf16()
            .flat_map(bytes)
            .collect()
    };
    let (legacy, _, is_lossy) = encoding_rs::WINDOWS_1252.encode(&windows);
    let mut all = vec![
        text.into(),
        format!("\u{feff}{windows}").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', "  \n\n").into(),
    ];
    all.extend([
        wide(u16::to_le_bytes, "\u{feff}"),
        wide(u16::to_be_bytes, "\u{feff}"),
        wide(u16::to_le_bytes, ""),
    ]);
    all.push(format!("```text\n{text}\n```\n").into());
    if !is_lossy {
        all.push(legacy.into_owned());
    }
    all
}

#[test]
fn ordinary_files_read_the_same_in_any_encoding_and_under_any_name() {
    let expected = words(&regex("(a+b)*a"));
    for (extension, text) in ENDS_IN_A {
        let assert_reads = |bytes: &[u8], name: &str| {
            let loaded = Language::parse(bytes, name, &ReadOptions::default())
                .unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert_eq!(words(&loaded.language), expected, "{text}");
        };
        for bytes in encodings(text) {
            assert_reads(&bytes, &format!("M.{extension}"));
        }
        assert_reads(text.as_bytes(), "M");
    }
}

/// Copies of a text with one to three edits. An edit deletes some characters, and may put in
/// their place one that means something in some format.
fn damaged_copies(text: &'static str) -> impl Strategy<Value = String> {
    let position = 0..=text.chars().count();
    let deleted = select(vec![0, 1, 3, 200]);
    let characters: Vec<char> = "\"'{}[]()<>,;|\\&*#!-:\n\t é→0".chars().collect();
    let inserted = proptest::option::of(select(characters));
    vec((position, deleted, inserted), 1..=3).prop_map(move |edits| {
        let mut damaged: Vec<char> = text.chars().collect();
        for (position, deleted, inserted) in edits {
            let start = position.min(damaged.len());
            let end = (start + deleted).min(damaged.len());
            damaged.splice(start..end, inserted);
        }
        String::from_iter(damaged)
    })
}

#[test]
fn a_damaged_file_never_panics_and_always_names_itself() {
    for (extension, text) in ENDS_IN_A {
        let name = format!("M.{extension}");
        for_all(300, damaged_copies(text), |damaged| {
            if let Err(error) = Language::parse(damaged, &name, &ReadOptions::default()) {
                let message = error.to_string();
                assert!(message.starts_with(&name), "{message}");
                assert!(message.contains("help: "), "{message}");
            }
        });
    }
}

#[test]
fn what_cannot_be_read_is_refused_with_its_cause() {
    let cases = [
        ("M.csv", "", "the file is empty"),
        ("M.xlsx", "PK\u{3}\u{4}\0\0\u{1}binary", "zip archive"),
        ("M.txt", "Dear professor,\n", "`ReadOptions::format`"),
        ("M.csv", "q,a\np,p\n", "no state is marked as the start"),
        (
            "M.csv",
            "δ,a\n->p,p\nq,pp\n",
            "M.csv:3: no row has this name",
        ),
        (
            "M.csv",
            "δ,a\n->p,p,q\nq,q\n",
            "M.csv:2: this row has more cells",
        ),
        (
            "M.csv",
            "δ,a\n->p,p\np,p\n",
            "M.csv:3: this row has no name, or the name `p`",
        ),
        (
            "M.csv",
            "δ,a\n->p,\"p\nq\"\n*q,q\n",
            "M.csv:2: a quote is still open",
        ),
        (
            "M.csv",
            "δ;a\n\"->p\nthe start\";q\n*q;q\n",
            "M.csv:2: a quote is still open",
        ),
        (
            "M.txt",
            "δ|a\n->p|p\n\"*q|p\nr\"|p\n",
            "M.txt:3: a quote is still open",
        ),
        (
            "M.table",
            "δ a\n->p p\n\"q\nr\" p\n",
            "M.table:3: a quote is still open",
        ),
        (
            "M.csv",
            "δ,a\n**->p**,q\n*q,q\n",
            "M.csv:2: the stars on both sides of `p`",
        ),
        (
            "M.md",
            "|δ|a|\n|-|--|\n|->p|q|\n|*q*|q|\n",
            "M.md:4: the stars on both sides of `q`",
        ),
        ("M.yaml", "start: p\ntransitions: {}\n", "has no `accept`"),
        ("M.yaml", "define: {A: {regex: a}}\n", "FILE:A"),
        ("M.yaml", "regex: a\n---\nregex: b\n", "several documents"),
        (
            "M.jff",
            "<structure><type>pda</type></structure>",
            "the type pda",
        ),
        (
            "M.jff",
            &JFLAP_4.replace("<initial/>", ""),
            "no initial state",
        ),
        (
            "M.jff",
            &JFLAP_4.replace("<to>7", "<to>8"),
            "no state has the id `8`",
        ),
        ("M.jff", &JFLAP_4[..60], "the XML is malformed"),
        ("M.mata", "@AFA-bits\n", "unknown header"),
        (
            "M.mata",
            "@NFA-bits\nq0 (a1 & q1\n",
            "M.mata:2: this formula is malformed",
        ),
        (
            "M.tmb",
            "Ops f:2\nAutomaton A\nStates q\nFinal States q\nTransitions\nf(q,q) -> q\n",
            "tree automaton",
        ),
        ("M.ba", "[]\na,[p]->[q]\n", "an empty name"),
        ("M.csv", "δ,a\n->\"\",\n", "an empty name"),
        ("M.csv", "x|\n|->|\n", "the header has no symbol"),
        ("M.att", "0 1 a b\n1\n", "transducer"),
        (
            "M.definition",
            "1\n0 a\n",
            "M.definition:2: a move has 3 fields",
        ),
        (
            "M.dot",
            "digraph { p -> q [label=a] }",
            "no state is marked as the start",
        ),
        (
            "M.dot",
            "digraph { start -> p; p -> q; q -> p [label=a] }",
            "this edge has no label",
        ),
    ];
    for (name, text, cause) in cases {
        let error = Language::parse(text, name, &ReadOptions::default()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Input, "{error}");
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn a_jflap_label_is_read_as_jflap_reads_it() {
    let cases = [
        ("0,1", "0,1", "one string with commas"),
        ("0-9", "0-9", "no range"),
        ("λ", "λ", "ordinary symbol"),
        ("[x", "[x", "starts no range"),
        ("x[0-0]y", "0", "first range"),
    ];
    let read = |label: &str, options: &ReadOptions| {
        Language::parse(
            JFLAP_4.replace("<read>a<", &format!("<read>{label}<")),
            "M.jff",
            options,
        )
        .unwrap()
    };
    for (label, word, warning) in cases {
        let loaded = read(label, &ReadOptions::default());
        assert!(words(&loaded.language).contains(word), "{label}");
        assert!(loaded.warnings[0].to_string().contains(warning), "{label}");
    }
    let mut options = ReadOptions::default();
    options.comma_lists = true;
    assert_eq!(
        words(&read("0, 1", &options).language),
        words(&regex("(a+b)*(0+1)"))
    );
}

#[test]
fn the_command_names_the_flag_that_changes_a_reading() {
    let desk = Desk::new();
    desk.write("letter.txt", "Dear professor,\n");
    desk.run("convert letter.txt").expect(2, &["--from"]);
    desk.write("list.jff", JFLAP_4.replace("<read>a<", "<read>0,1<"));
    desk.run("convert list.jff").expect(0, &["--comma-lists"]);
}

#[test]
fn bit_vector_operands_get_common_minterms() {
    let bits = |formula: &str| {
        parse(
            &format!("@NFA-bits\n%Initial p\n%Final q\np {formula} q\n"),
            "M.mata",
        )
    };
    assert!(holds(Claim::Equal(
        bits("a1"),
        bits("(a1 & a2) | !(!a1 | a2)")
    )));
    assert!(holds(Claim::Subset(bits("a1 & a3"), bits("a1 | a2"))));
    assert!(!holds(Claim::Subset(bits("a1"), bits("a2"))));
    assert!(holds(Claim::Equal(bits("\\true"), bits("a1 | !a1"))));
    assert!(holds(Claim::Empty(bits("a1 & \\false"))));
}
