//! The files of Mata, foma, OpenFst, HFST and JFLAP, and what those programs make of ours.

use crate::common::*;
use crate::reading::file;
use std::process::Command;
use workbench::{Claim, Format, Written};

fn mata(body: &str) -> crate::reading::File {
    file("M.mata", format!("@NFA-explicit # header\n{body}"))
}

fn written(source: &str, format: Format) -> Written {
    parse(source, "M.yaml").write(format, None).unwrap()
}

#[track_caller]
fn assert_warns(written: &Written, text: &str) {
    let has_text = |warning: &workbench::Warning| warning.to_string().contains(text);
    assert!(written.warnings.iter().any(has_text), "{written:?}");
}

#[test]
fn mata_has_comments_continued_lines_and_quotes() {
    mata("%Initial p # not q\n%Final r\np a r#one\nq b r").reads("a");
    mata("%Initial p\n%Final q \\\n\n r\np a \\\n q\np b & r").reads("a+b");
    mata("%Initial p\n%Final \"(r, s)\"\np \"#\" \"(r, s)\"").reads("#");
    mata("%Initial p\n%Final !p & !\"a|b\"\np a \"a|b\"\np \"\\\"\" q").reads("\"");
    mata("%States-marked\n%Alphabet-marked\n%Initial q0\n%Final q1\nq0 a7 q1").reads("7");
    mata("%Initial p\n%Final \\\n q\np a").is_refused("M.mata:5: this line is not a move");
    mata("%Initial p\np a (q,r)").is_refused("double quotes");
    mata("%Initial \"p\n").is_refused("never closed");
}

#[test]
fn mata_says_what_is_in_doubt() {
    mata("%Initial p & q\n%Final r\np a r\nq b r").warns("a+b", "%Initial joins");
    mata("%Origin a lab\n%Initial p\n%Final p").warns("ε", "skipped");
    mata("%Final q\np a q").warns("∅", "no state is marked as the start");
    mata("%Final q\np a q").start("p").reads("a");
}

#[test]
fn one_of_several_sections_or_networks_is_picked() {
    let sections = "%Initial p\n%Final p\n@NFA\n%Name loop\n%Initial p\n%Final p\np a p";
    mata(sections).is_refused("1 (line 1), 2 (loop, line 4)");
    mata(sections).pick("1").reads("ε");
    mata(sections).pick("loop").reads("a*");
    let networks = "0\t1\ta\ta\n1\n--\n0\t1\tb\tb\n1\n";
    file("M.att", networks).is_refused("2 automata");
    file("M.att", networks).pick("1").reads("a");
    file("M.att", networks).pick("2").reads("b");
}

#[test]
fn mata_is_written_with_quotes_or_a_warning() {
    let hash = "{start: (p), accept: [q], transitions: {(p): {'#': q}}}";
    assert!(
        written(hash, Format::Mata)
            .text
            .ends_with("\"(p)\" \"#\" q\n")
    );
    let epsilon = "{start: p, accept: [q], transitions: {p: {ε: q}}}";
    assert_warns(&written(epsilon, Format::Mata), "ignores %Epsilon");
}

#[test]
fn att_is_read_as_its_programs_read_it() {
    let att = |text: &str| file("M.att", text);
    att("0\t1\ta\ta\n1\t2\t \t \n2\n").reads("a' '");
    att("0\t1\t \tb\n1\n").is_refused("transducer");
    att("0\t1\t@U.x.y@\t@U.x.y@\n1\n").is_refused("flag diacritic");
    att("0 1 1 1 Infinity\n0 1 3 inf\n0 1 2 2\n1\n").reads("2");
    att("0 1 a\n0\n1\n0 Infinity\n").reads("a");
    att("0 1 1 1\n1 2 0 0\n2\n").warns("10", "OpenFst");
    att("1 0 a a\n0\n").warns("a", "start in 0");
}

#[test]
fn a_skipped_line_gets_a_warning() {
    file("M.att", "0 1 a a\n# done\n1\n").warns("a", "M.att:2");
    file("M.ba", "# mine\n[p]\na,[p]->[q]\n[q]\n").warns("a", "`# mine` is skipped");
    file("M.ba", "[p]\na,[p]->[q] # why\n[q]\n").is_refused("neither");
    file("M.definition", "// mine\n1\n0 a 1\n").warns("a", "`// mine` is skipped");
    let timbuk = |name: &str, rules: &str| {
        let lists = "States p q\nFinal States q\nTransitions";
        file(
            "M.tmb",
            format!("Ops #:1 x:0\nAutomaton {name}\n{lists}\n{rules}"),
        )
    };
    timbuk("A\nmine", "x -> p\n#(p) -> q").warns("#", "skipped");
    timbuk("A", "#(p) -> q").start("p").reads("#");
}

#[test]
fn jflap_is_read_as_jflap_reads_it() {
    let jflap = |marks: [&str; 2], label: &str| {
        let [first, second] = marks;
        let text = format!(
            "<structure><type>fa</type><state id='10'>{first}</state><state id='9'>{second}\
             <final/></state><transition><from>10</from><to>9</to><read>{label}</read>\
             </transition></structure>"
        );
        file("M.jff", text)
    };
    let initial = "<initial/>";
    jflap([initial, ""], "[abc]").reads("a+b+c");
    jflap([initial, ""], "[a,d]").warns("a+b+c+d", "from a to d");
    jflap([initial, initial], "a").warns("a", "keeps only q10");
    jflap(["", ""], "a").is_refused("tick Initial");
    jflap(["", ""], "a").start("q10").reads("a");
}

#[test]
fn a_regex_is_written_as_jflap_wants_it() {
    assert!(
        written("regex: aεb+ε", Format::Jflap)
            .text
            .contains(">a(!)b+!<")
    );
    assert_warns(&written("regex: a+∅", Format::Jflap), "∅");
}

/// Automata over the symbols 1 and 2, which OpenFst reads with no symbol table.
const AUTOMATA: [&str; 4] = [
    "{start: p, accept: [q], transitions: {q: {1: q}, p: {1: [p, q], 2: p}}}",
    "{start: [p, q], accept: [r], transitions: {p: {1: r}, q: {2: r, ε: p}}}",
    "{alphabet: [1], start: p, accept: [], transitions: {p: {}}}",
    "{start: 0, accept: [7], transitions: {0: {2: 7}}}",
];

/// Has a shell script copy `in.att` to `out.att` through a program, and compares the two.
fn assert_survive(script: &str) {
    for source in AUTOMATA {
        let desk = Desk::new();
        desk.write("in.att", written(source, Format::Att).text);
        desk.write("symbols", "@0@ 0\n1 1\n2 2\n");
        desk.start(Command::new("sh").args(["-c", script]))
            .expect(0, &[]);
        if desk.read("out.att").is_empty() {
            // This is how foma writes the empty language.
            assert!(holds(Claim::Empty(parse(source, "M.yaml"))), "{source}");
            continue;
        }
        let back = parse(&desk.read("out.att"), "out.att");
        assert!(
            holds(Claim::Equal(back, parse(source, "M.yaml"))),
            "{source}"
        );
    }
}

#[test]
fn foma_reads_ours_and_we_read_its() {
    if !has_tool("foma") {
        return;
    }
    assert_survive("foma -q -e 'read att in.att' -e 'write att out.att' -s");
    let desk = Desk::new();
    let script = [
        "-q",
        "-e",
        "regex [a | %0]* \" \";",
        "-e",
        "write att out.att",
        "-s",
    ];
    desk.start(Command::new("foma").args(script)).expect(0, &[]);
    file("out.att", desk.read("out.att")).reads("(a+0)*' '");
}

#[test]
fn openfst_reads_ours_and_we_read_its() {
    if !has_tool("fstcompile") {
        return;
    }
    let tables = "--isymbols=symbols --osymbols=symbols";
    assert_survive(&format!(
        "fstcompile {tables} in.att | fstprint {tables} > out.att"
    ));
    let zero = "{start: 0, accept: [1], transitions: {0: {0: 1}}}";
    assert_warns(&written(zero, Format::Att), "symbol table");
}

#[test]
fn hfst_reads_ours_and_we_read_its() {
    if has_tool("hfst-txt2fst") {
        assert_survive("hfst-txt2fst in.att | hfst-fst2txt > out.att");
    }
}
