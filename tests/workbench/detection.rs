//! A format is taken only on good evidence, and a refusal says what the file is.

use crate::reading::file;

#[test]
fn a_file_of_another_kind_is_refused_as_what_it_is_under_any_name() {
    let cases: [(&[u8], &str); 11] = [
        (
            b"%PDF-1.7\n1 0 obj\n<< /Type /Catalog >>\n",
            "a PDF document",
        ),
        (b"%PDF-1.5\n%\xd0\xd4\xc5\xd8\n\0", "a PDF document"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "an image"),
        (b"\xff\xd8\xff\xe0\0\x10JFIF\0", "an image"),
        (b"PK\x03\x04\0\0word/document.xml", "word processor"),
        (b"{\\rtf1\\ansi (a+b)*}", "word processor"),
        (
            b"<!DOCTYPE html>\n<html><p>q0 -> q1</p></html>",
            "a web page",
        ),
        (b"<html>\n<body>a, b</body></html>", "a web page"),
        (b"<svg xmlns=\"x\"><circle/></svg>", "an SVG picture"),
        (
            b"<?xml version=\"1.0\"?>\n<!-- a -->\n<svg/>",
            "an SVG picture",
        ),
        (
            b"<?xml version=\"1.0\"?>\n<scxml><state/></scxml>",
            "not a JFLAP file",
        ),
    ];
    for (bytes, cause) in cases {
        for name in ["answer", "answer.txt", "answer.jff", "answer.csv"] {
            file(name, bytes).is_refused(cause);
        }
    }
}

#[test]
fn a_program_is_refused_as_source_code() {
    for program in [
        "from automata.fa.dfa import DFA\nM = DFA(\n  transitions={'p': {'a': 'p'}},\n)\n",
        "def run(word):\n    return word[-1] == 'a'\n",
        "#include <stdio.h>\nint main() { return 0; }\n",
        "public class Dfa {\n  int[][] delta = {{0, 1}, {0, 1}};\n}\n",
        "const dfa = {\n  start: 0,\n  transitions: [],\n};\n",
    ] {
        file("answer.txt", program).is_refused("source code");
    }
    file("answer.py", "print(1+1)\n").is_refused("source code");
}

#[test]
fn sentences_are_refused_as_prose() {
    for text in [
        "Please see my drawing (attached).\n",
        "Dear professor,\nI could not finish, since my laptop broke.\nRegards, a student\n",
        "Note: the start state is q0.\nOn a we move q0 -> q1, and there we accept.\n",
    ] {
        file("answer.txt", text).is_refused("prose");
    }
}

#[test]
fn a_layout_of_somebodys_own_is_not_taken_for_a_format() {
    for text in [
        "2\n0 1\n0\n1\n0 0 0\n0 1 1\n1 0 0\n1 1 1\n",
        "2\t2\n0\n1\n0\t0\t0\n0\t1\t1\n",
        "2\n0 a 1\n1 b 0\n",
        "2 2 0 1\n0 0 1\n1 1 0\n1\n",
        "{0,1}\n{p,q}\np\n{q}\n(p,0)->q\n(p,1)->p\n(q,0)->q\n(q,1)->p\n",
        "start p\nfinal q\np a -> q\nq b -> p\n",
        "state,a,b\n",
        "https://example.com/answer\n",
    ] {
        file("answer.txt", text).is_refused("the format cannot be told");
    }
}

#[test]
fn a_spec_is_refused_as_a_spec() {
    for text in [
        "define:\n  A: {regex: a}\nclaims:\n  - empty: A\n",
        "alphabet: [a]\nclaims:\n  - empty: {regex: a}\n",
    ] {
        file("spec.yaml", text).is_refused("this is a spec");
        file("spec.txt", text).is_refused("this is a spec");
    }
}

#[test]
fn good_evidence_is_enough() {
    for text in [
        "a b*\n",
        "{start: p, accept: q, delta: {p: {a: q}, q: {b: q}}}\n",
        "0 1 a\n1 1 b\n1\n",
        "1\n0 a 1\n1 b 1\n",
        "<html> ::= a<body>\n<body> ::= b<body> | ε\n",
        "This is the table that I made for the exercise.\n\n,a,b\n->p,q,-\n*q,-,q\n",
    ] {
        file("answer.txt", text).reads("ab*");
    }
}
