//! Transition tables as students write them, in text, LaTeX and workbooks.

use crate::common::parse;
use crate::reading::file;
use serde_json::json;
use std::io::{Cursor, Write};
use workbench::{Format, Limit};
use zip::write::SimpleFileOptions;

const ENDS_IN_A: &str = "(a+b)*a";

#[test]
fn marks_are_read_in_words_signs_and_latex() {
    let pairs = [
        ("p (start)", "q (accept)"),
        ("(initial) p", "q [final state]"),
        ("start p", "q final"),
        ("-p", "+q"),
        ("p-", "q+"),
        (">p", "@q"),
        ("p →", "← q"),
        ("$\\to p$", "$q^*$"),
        ("\u{200b}→p", "★q"),
    ];
    for (start, accept) in pairs {
        file("m.csv", format!("state,a,b\n{start},q,p\n{accept},q,p")).reads(ENDS_IN_A);
        let text = format!("| |a|b|\n|--|--|--|\n|{accept}|q|p|\n|{start}|q|p|");
        file("m.md", text).reads(ENDS_IN_A);
    }
    for both in ["↔p", "±p", "p (start/final)", ">@p"] {
        file("m.csv", format!(",a\n{both},p")).reads("a*");
    }
    file("m.csv", ",a,b\n-1,0,\n->0,+1,-1\n*+1,,").reads("(ba)*a");
    file("m.csv", ",a,b\n?p,q,p\n*q,q,p").warns(ENDS_IN_A, "UTF-8");
}

#[test]
fn headings_columns_and_notes_are_read_in_their_usual_forms() {
    let tables = [
        "State,Input a,Next state for input b\n->p,q,p\n*q,q,p",
        "q,δ(q,a),δ(q,b)\n->p,q,p\n*q,q,p",
        "State,on a,'b'\n->p,q,p\n*q,q,p",
        "State,Input,\n,a,b\n->p,q,p\n*q,q,p",
        "State,Next state,,Final\n,a,b,\n->p,q,p,no\nq,q,p,yes",
        ",Input,\nState,a,b\n->p,q,p\n*q,q,p",
        "|δ|a|b|\n|--|--|--|\n|*q|q|p|\n|->p|q|p|",
        "|from|input|to|\n|--|--|--|\n|p|a,b|p|\n|->p|a|*q|",
        "a,b,State\nq,p,->p\nq,p,*q",
        "Start,Accepting,State,a,b\nx,,p,q,p\n,x,q,q,p",
        "Final,State,a,b\n✓,q,q,p\n,->p,q,p",
        "State,a,b,Start?,F\np,q,p,1,0\nq,q,p,0,1",
        "State,Type,a,b\np,start,q,p\nq,final,q,p",
        "State,Meaning,a,b\n->p,no a yet,q,p\n*q,ends in a,q,p",
        "Start: p\nFinal states: q\nstate,a,b\np,q,p\nq,q,p",
        "state,a,b\np,q,p\nq,q,p\nq0 = p; F = {q}",
        "Start,p\nAccept,q\nstate,a,b\np,q,p\nq,q,p",
        "state,a,b\np,q,p\nq,q,p\nStart,p\nAccept,q",
        "from,symbol,to\n->p,\"a,b\",p\np,a,*q",
        "Start: p\nAccept: q\nsource,target,label\np,p,a\np,p,b\np,q,a",
        "state,a,b\n->q₀,q1,q_0\n*q1,*q1,q0",
        "State   Input a   Input b\np (start)  q  p\nq (final)  q  p",
        "**Start state:** p\n\n|State|a|b|\n|--|--|--|\n|p|q|p|\n|q|q|p|\n\nq is the final state.",
    ];
    for table in tables {
        file("m.csv", table).reads(ENDS_IN_A);
    }
    file("m.csv", "state,a,b\np,q,p\n*q,q,p")
        .start("p")
        .reads(ENDS_IN_A);
}

#[test]
fn a_latex_table_is_read() {
    let text = r"\begin{tabular}{r||c|c} \hline
        \multirow{2}{*}{State} & \multicolumn{2}{c}{Input} \\ \cline{2-3}
        & $a$ & $b$ \\[2pt] % a comment & more
        $\rightarrow q_0$ & $\{q_0, q_{1}\}$ & $\{q_0\}$ \\
        $*q_1$ & $\emptyset$ & $\emptyset$ \\ \hline
        \end{tabular}";
    file("m.table", text).reads(ENDS_IN_A);
    file("m.table", text.replace("q_{1}", "r")).is_refused("m.table:4");
    file("m.table", text.replace("\\end", "")).is_refused("no \\end");
}

#[test]
fn doubt_is_said_and_a_refusal_has_the_true_cause() {
    let table = "state,a,b\n->p,q,p\n*q,q,p";
    file("m.csv", format!("Final: p\n{table}")).warns(ENDS_IN_A, "say otherwise");
    file("m.csv", format!("Final: z\n{table}")).warns(ENDS_IN_A, "is skipped");
    file("m.md", "|δ|a|b|\n|--|--|--|\n|->p|q|p|\n|*q|q|p|\nr q p").warns(ENDS_IN_A, "is skipped");
    file("m.csv", "name,mark\nAda,9\nBo,7").is_refused("not a transition table");
    file("m.csv", "state,a\np,p").is_refused("no state is marked as the start");
    file("m.csv", "state,a,output\n->p,p,1").is_refused("Moore");
    file("m.csv", "state,a\n#NAME?,q\n*q,q").is_refused("formula");
}

#[test]
fn names_that_look_like_marks_or_headings_are_read_back() {
    let texts = [
        "q+",
        "p (start)",
        "final q",
        "F",
        "Final",
        "final state",
        "Input a",
        "δ(q,a)",
        "state",
        "notes",
        "F = 1",
        "s=0",
        "e\u{301}",
        "x↔",
        "'a'",
        "none",
        "input",
        "to",
        "&",
        "1",
        "?x",
    ];
    for format in [Format::Table, Format::Markdown, Format::Csv] {
        for (name, symbol) in texts
            .iter()
            .flat_map(|name| texts.map(|symbol| (name, symbol)))
        {
            let edges = json!([
                ["p", symbol, "p"],
                [name, symbol, name],
                [name, "next", "p"]
            ]);
            let source = json!({"alphabet": [symbol, "next"], "start": ["p"], "accept": [], "transitions": edges});
            let language = parse(&source.to_string(), "m.json");
            let text = language.write(format, None).unwrap().text;
            let back = parse(&text, "m.table");
            assert_eq!(back.write(format, None).unwrap().text, text);
        }
    }
}

/// A workbook of named sheets, whose cells are given by their addresses.
fn workbook(sheets: &[(&str, &[(&str, &str)])]) -> Vec<u8> {
    const RELATION: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |path: &str, xml: String| {
        zip.start_file(path, SimpleFileOptions::default()).unwrap();
        zip.write_all(xml.as_bytes()).unwrap();
    };
    let relation = |id: &str, kind: &str, target: &str| {
        format!(r#"<Relationship Id="{id}" Type="{RELATION}/{kind}" Target="{target}"/>"#)
    };
    let mut list = String::new();
    let mut relations = String::new();
    for (name, cells) in sheets {
        list += &format!(r#"<sheet name="{name}" r:id="{name}"/>"#);
        relations += &relation(name, "worksheet", &format!("worksheets/{name}.xml"));
        let mut xml = String::from("<worksheet><sheetData><row>");
        for (address, text) in *cells {
            xml += &format!(r#"<c r="{address}" t="inlineStr"><is><t>{text}</t></is></c>"#);
        }
        add(
            &format!("xl/worksheets/{name}.xml"),
            xml + "</row></sheetData></worksheet>",
        );
    }
    let root = relation("root", "officeDocument", "xl/workbook.xml");
    add(
        "_rels/.rels",
        format!("<Relationships>{root}</Relationships>"),
    );
    add(
        "xl/_rels/workbook.xml.rels",
        format!("<Relationships>{relations}</Relationships>"),
    );
    add(
        "xl/workbook.xml",
        format!(r#"<workbook xmlns:r="{RELATION}"><sheets>{list}</sheets></workbook>"#),
    );
    zip.finish().unwrap().into_inner()
}

const A_PLUS: &[(&str, &str)] = &[("C2", "a"), ("B3", "→p"), ("C3", "p,q"), ("B4", "*q")];
const B_STAR: &[(&str, &str)] = &[("B1", "b"), ("A2", "→*p"), ("B2", "p")];

#[test]
fn a_sheet_of_a_workbook_is_read_or_picked() {
    let remarks: &[(&str, &str)] = &[("A1", "Homework 2")];
    file("m.xlsx", workbook(&[("Cover", remarks), ("One", A_PLUS)])).reads("aa*");
    let two = workbook(&[("One", A_PLUS), ("Two", B_STAR)]);
    file("m.xlsx", &two).is_refused("holds 2 automata");
    file("m.xlsx", &two).pick("Two").reads("b*");
}

#[test]
fn a_workbook_keeps_to_the_limits() {
    let long = "a".repeat(200_000);
    let mut packed = file("m.xlsx", workbook(&[("One", &[("A1", &long)])]));
    packed.options.limits.max_file_size = 100_000;
    assert_eq!(packed.load().unwrap_err().limit(), Some(Limit::FileSize));
    let mut sparse = file(
        "m.xlsx",
        workbook(&[("One", &[("A1", "a"), ("XFD1048576", "b")])]),
    );
    sparse.options.limits.max_memory = 1 << 20;
    assert_eq!(sparse.load().unwrap_err().limit(), Some(Limit::Memory));
}
