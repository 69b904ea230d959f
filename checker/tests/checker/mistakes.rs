//! The nine kinds of mistake that other proof checkers have made, each tried against each rule.
//! Every test asserts why the certificate is rejected.

use crate::case::{Case, verdict_of_text};
use crate::samples::{RULES, automaton, regex, sample};
use serde_json::{Value, json};

#[test]
fn every_sample_is_certified() {
    for rule in RULES {
        Case::of(rule).gives("certified");
    }
}

#[test]
fn kind_1_empty_evidence_proves_nothing() {
    let nothing = json!({"reversed": false, "left": [], "right": [], "start": [], "steps": []});
    Case::of("relation")
        .with("witness/relation", nothing.clone())
        .gives("the start obligation fails: the start is (n0, d0)");
    Case::of("relation")
        .with("witness/relation/steps/0", json!([]))
        .gives("from (n0, d0), a leads to ({n0,n1}, d1), which is not in the relation");
    Case::of("simulation")
        .with("witness/relation", nothing.clone())
        .gives("the start obligation");
    Case::of("labelling")
        .with("witness/labelling/labels", json!([]))
        .gives("not one list of labels for each term");
    Case::of("labelling")
        .with("witness/labelling/labels/0", json!([]))
        .gives("not one label for each row");
    Case::of("labelling")
        .with("witness/labelling/labels/0", json!([[], []]))
        .gives("the start d0 is labelled ∅, but should be n0");
    Case::of("twins")
        .with("witness/labelling/table/start", json!([]))
        .gives("a DFA has one start state, and this has 0");
    Case::of("twins")
        .with("witness/labelling/table/edges/1", json!([]))
        .gives("the table has no such move");
    Case::of("product")
        .with("witness/product", json!([]))
        .gives("not one pair for each state");
    Case::of("word")
        .with("witness/word/0", json!([]))
        .gives("the term that should accept ε rejects it");
    Case::of("run")
        .with("claim/accepts/1", json!([]))
        .gives("the term that should accept ε rejects it");
    Case::of("splits")
        .with("witness/splits/log", json!([]))
        .gives("the distinct obligation fails: no split parts t1 from t0");
    Case::of("splits")
        .with("witness/splits/reached", json!([]))
        .gives("a list does not hold each state once");
    Case::of("count")
        .with("automaton0/start", json!([]))
        .gives("a DFA has one start state");
    Case::of("ranking")
        .with("witness/ranking", json!([]))
        .gives("not one rank for each state");
    Case::of("ranking")
        .with("witness/ranking", json!([null, null, null]))
        .gives("the start state f0 has no rank");
    Case::of("pump")
        .with("witness/pump/2", json!([]))
        .gives("the cycle is empty");
    Case::of("derivation")
        .with("witness/derivation", json!([]))
        .gives("the conclusion obligation");
    Case::of("derivation")
        .with("witness/derivation/0/becomes", json!([]))
        .gives("a step's result is malformed");
    Case::of("leap")
        .with("witness/derivation/0/by/relation", nothing)
        .gives("the start obligation");
    Case::of("fooling-set")
        .with("witness/fooling-set", json!([]))
        .gives("0 words cannot show that 2 states are needed");
    for rule in RULES {
        Case::of(rule)
            .with("witnesses", json!([]))
            .gives("there are 1 claims and 0 witnesses");
        Case::of(rule)
            .with("witnesses", json!([sample(rule)["witnesses"][0], "run"]))
            .gives("1 claims and 2 witnesses");
        Case::of(rule)
            .with("witnesses", json!([]))
            .with("statement/claims", json!([]))
            .gives("the statement claims nothing");
        Case::of(rule)
            .with("statement/alphabet", json!([]))
            .gives("a symbol that the statement lacks");
        Case::of(rule)
            .with("statement/operands", json!([]))
            .gives("no operand 0");
    }
}

#[test]
fn kind_2_no_number_wraps_round() {
    let places = [
        (
            "relation",
            "witness/relation/left/0/0",
            "a state is out of range",
        ),
        (
            "relation",
            "witness/relation/right/0/0",
            "a state is out of range",
        ),
        (
            "relation",
            "witness/relation/start/0",
            "a hint is out of range",
        ),
        (
            "simulation",
            "witness/relation/steps/0/0/1",
            "a hint is out of range",
        ),
        (
            "labelling",
            "witness/labelling/labels/0/0/0",
            "a state is out of range",
        ),
        (
            "twins",
            "witness/labelling/twins/1",
            "a twin comes after its letter",
        ),
        (
            "twins",
            "witness/labelling/table/edges/0/0/1",
            "the table has an edge whose letter or target is out of range",
        ),
        ("product", "witness/product/0/0", "a state is out of range"),
        ("product", "witness/product/0/1", "a state is out of range"),
        ("word", "witness/word/0/0", "a letter is out of range"),
        ("run", "claim/accepts/1/0", "a letter is out of range"),
        (
            "splits",
            "witness/splits/line/0",
            "a list does not hold each state once",
        ),
        (
            "splits",
            "witness/splits/log/0/0",
            "a letter is out of range",
        ),
        (
            "splits",
            "witness/splits/log/0/2",
            "which does not end in cuts",
        ),
        (
            "count",
            "automaton0/accept/0",
            "a start or accepting state out of range",
        ),
        (
            "ranking",
            "witness/ranking/1",
            "whose rank is missing or too high",
        ),
        ("pump", "witness/pump/1", "a state is out of range"),
        (
            "derivation",
            "witness/derivation/0/becomes/0/letter",
            "a step's result is malformed",
        ),
        (
            "leap",
            "operand0/body/regex/0/letter",
            "R has a malformed regex",
        ),
        (
            "fooling-set",
            "witness/fooling-set/0/1/0",
            "a letter is out of range",
        ),
    ];
    for (rule, place, reason) in places {
        Case::of(rule)
            .with(place, json!(u32::MAX - 1))
            .gives(reason);
        Case::of(rule)
            .with(place, json!(1_u64 << 32))
            .gives("unread: invalid value");
        Case::of(rule)
            .with(place, json!(-1))
            .gives("unread: invalid value");
    }
    Case::of("run")
        .with("automaton0/edges/0/2/0", json!(u32::MAX))
        .gives("a letter's number is too large");
    Case::of("run")
        .with("claim/accepts/1/0", Value::Null)
        .gives("a letter is out of range");
    Case::of("derivation")
        .with("witness/derivation/0/at", json!(u64::MAX))
        .gives("a step is out of range");

    // The first number that is out of range, for each kind of number.
    Case::of("relation")
        .with("witness/relation/left/0/0", json!(4))
        .gives("a state is out of range");
    Case::of("relation")
        .with("witness/relation/start", json!([0, 2]))
        .gives("a hint is out of range");
    Case::of("run")
        .with("automaton0/edges/1", json!([[2, 0]]))
        .gives("an edge whose letter or target is out of range");
    Case::of("run")
        .with("automaton0/edges/1", json!([[0, 2]]))
        .gives("an edge whose letter or target is out of range");
    Case::of("run")
        .with("claim", json!({"rejects": [{"of": 0}, [2]]}))
        .gives("a letter is out of range");
    Case::of("splits")
        .with("witness/splits/log/0/0", json!(2))
        .gives("a letter is out of range");
}

#[test]
fn kind_3_the_parser_reads_what_was_written() {
    for rule in RULES {
        let text = sample(rule).to_string();
        let altered = [
            (format!("{text} {text}"), "trailing characters"),
            (
                text.replacen("\"claims\":", "\"claims\":[],\"claims\":", 1),
                "duplicate field `claims`",
            ),
            (
                text.replacen("\"name\":", "\"note\":0,\"name\":", 1),
                "unknown field `note`",
            ),
            (
                text.replace("certificate/1", "certificate/3"),
                "unknown variant",
            ),
            (text[..text.len() - 1].into(), "EOF"),
        ];
        for (text, reason) in altered {
            assert!(
                verdict_of_text(&text, 1).contains(reason),
                "{rule}: {reason}"
            );
        }
    }
    Case::of("relation")
        .with("witness/relation/left", json!(7))
        .gives("expected an array of arrays");
}

#[test]
fn kind_4_a_proof_of_one_claim_proves_no_other() {
    let a = json!({"of": 0});
    let b = json!({"of": 1});
    let c = json!({"of": 2});
    let unfit = "this witness does not prove this kind of claim";
    Case::of("relation")
        .with("claim", json!({"not-equal": [a, b]}))
        .gives(unfit);
    Case::of("simulation")
        .with("claim", json!({"equal": [a, b]}))
        .gives("the start obligation");
    Case::of("labelling")
        .with("claim", json!({"equal": [a, {"star": 1}]}))
        .gives("the start obligation");
    Case::of("twins")
        .with("claim", json!({"intersection": [a, {"all-words": 1}, b]}))
        .gives(unfit);
    Case::of("twins")
        .with("automaton0/accept", json!([0]))
        .gives("in row #0, the terms say: accepts, accepts, accepts");
    Case::of("product")
        .with("claim", json!({"difference": [a, b, c]}))
        .gives(unfit);
    Case::of("word")
        .with("claim", json!({"not-subset": [b, a]}))
        .with("witness/word/1", json!("right"))
        .gives(unfit);
    Case::of("word")
        .with("claim", json!({"equal": [a, b]}))
        .gives(unfit);
    Case::of("run")
        .with("claim", json!({"rejects": [a, [0]]}))
        .gives("the term that should reject a accepts it");
    Case::of("splits")
        .with("claim/minimal/1", json!("partial"))
        .gives("no split parts t0 from a dead state");
    Case::of("count")
        .with("claim", json!({"minimal": [0, "complete"]}))
        .gives(unfit);
    Case::of("ranking")
        .with("claim", json!({"infinite": a}))
        .gives(unfit);
    Case::of("pump")
        .with("claim", json!({"finite": a}))
        .gives(unfit);
    Case::of("derivation")
        .with("operand1/body/regex/2/letter", json!(1))
        .gives("the derivation ends in another expression");
    Case::of("leap")
        .with("claim", json!({"subset": [a, b]}))
        .gives(unfit);
    Case::of("fooling-set")
        .with("claim/needs-states/1", json!(3))
        .gives("2 words cannot show that 3 states are needed");
}

#[test]
fn kind_5_nothing_is_compared_with_itself() {
    Case::of("relation")
        .with("witness/relation/right", json!([[0], [0, 1]]))
        .gives("the start obligation");
    Case::of("simulation")
        .with("witness/relation/right", json!([[0, 1], [0, 2]]))
        .gives("the start obligation");
    Case::of("labelling")
        .with("automaton1/accept", json!([0]))
        .gives("in row d0, the terms say: rejects, accepts");
    Case::of("twins")
        .with("automaton0/accept", json!([]))
        .with("witness/labelling/table/accept", json!([1]))
        .gives("the accept obligation");
    Case::of("product")
        .with("automaton2/accept", json!([0, 1]))
        .gives("p2 and its pair (n1, e1) disagree");
    Case::of("word")
        .with("claim/not-equal/1/of", json!(0))
        .gives("the term that should reject a accepts it");
    Case::of("run")
        .with("automaton0/accept", json!([]))
        .gives("the word obligation");
    Case::of("splits")
        .with("witness/splits/line", json!([2, 1, 1]))
        .gives("a list does not hold each state once");
    Case::of("count")
        .with("claim/smaller/1", json!(0))
        .gives("2 is not fewer than 2");
    Case::of("ranking")
        .with("automaton0/edges/1", json!([[0, 1]]))
        .gives("from f1, a leads to f1, whose rank is missing or too high");
    Case::of("pump")
        .with("witness/pump/2", json!([1]))
        .gives("b does not lead from t1 back to it");
    Case::of("derivation")
        .with("operand0/body/regex/4/letter", json!(1))
        .gives("step 1 is not an instance of union-idempotent");
    Case::of("leap")
        .with("operand0/body/regex/0/letter", json!(1))
        .gives("the step obligation");
    Case::of("fooling-set")
        .with("witness/fooling-set/1", json!([[], [0]]))
        .gives("the crossed words a and a are both accepted");
}

#[test]
fn kind_6_a_fast_path_keeps_its_side_conditions() {
    // A letter that only the right side has, and a hint that is used the wrong way round.
    Case::of("relation")
        .with("automaton0/edges/0", json!([[0, 0], [0, 1]]))
        .gives("from (n0, d0), b leads to (∅, d0)");
    Case::of("simulation")
        .with("witness/relation/left/0", json!([3]))
        .with("witness/relation/right/0", json!([0, 1]))
        .gives("the start obligation");
    Case::of("relation")
        .with("witness/relation/steps/0", json!([[1, 1], [0, 0]]))
        .gives("hints are not sorted by letter");
    Case::of("product")
        .with("automaton1/start", json!([0, 0]))
        .gives("start states that are not strictly increasing");

    // Labels that are nearly the same set.
    Case::of("labelling")
        .with("witness/labelling/labels/0/1", json!([1]))
        .gives("from d0, a leads to {n0,n1}, but d1 is labelled n1");
    Case::of("labelling")
        .with("witness/labelling/labels/0/1", json!([1, 1]))
        .gives("from d0, a leads to {n0,n1}, but d1 is labelled n1");
    Case::of("labelling")
        .with("automaton1/edges/0", json!([[0, 1], [1, 0]]))
        .gives("from d0, a leads to n1, but d1 is labelled {n0,n1}");
    Case::of("labelling")
        .with("automaton0/edges/1", json!([[0, 1]]))
        .gives("from d1, b leads to n0, but the table has no such move");
    Case::of("labelling")
        .with("witness/labelling/labels/0/1", json!([1, 0, 1]))
        .gives("certified");
    Case::of("twins")
        .with("automaton1/edges/1", json!([[0, 0], [1, 1]]))
        .gives("e1 has other moves on b than on a");
    Case::of("twins")
        .with("automaton1/edges/1", json!([[0, 0]]))
        .gives("e1 lacks a move that a letter's twin has");
    Case::of("twins")
        .with("automaton1/edges/1", json!([[1, 1]]))
        .gives("e1 has other moves on b than on a");
    Case::of("twins")
        .with("automaton1/edges/1", json!([[0, 0], [1, 0], [1, 1]]))
        .gives("e1 has other moves on b than on a");
    Case::of("twins")
        .with("witness/labelling/twins", json!([1, 1]))
        .gives("a twin comes after its letter");
    Case::of("twins")
        .with("witness/labelling/twins", json!([0]))
        .gives("not one twin for each letter");
    Case::of("product")
        .with("automaton0/edges/2", json!([[0, 0]]))
        .gives("only one of p2 and its pair (n1, e1) moves on a to (n0, e0)");
    Case::of("product")
        .with("automaton0/edges/0", json!([[0, 1], [1, 1]]))
        .gives("only one of p0 and its pair (n0, e0) moves on a to (n1, e1)");
    Case::of("word")
        .with("automaton1/edges/1", json!([[null, 0]]))
        .gives("the term that should reject a accepts it");
    Case::of("run")
        .with("automaton0/edges/0", json!([[0, 1], [0, 0]]))
        .gives("edges that are not strictly increasing");
    Case::of("run")
        .with("automaton0/edges/0", json!([[0, 1], [0, 1]]))
        .gives("edges that are not strictly increasing");
    Case::of("splits")
        .with("witness/splits/log/0", json!([0, 1, 2]))
        .gives("split 0 uses the stretch 1..2, which does not end in cuts");
    Case::of("splits")
        .with("witness/splits/log/0", json!([0, 2, 3]))
        .gives("split 0 uses the stretch 2..3, which does not end in cuts");
    Case::of("splits")
        .with("witness/splits/line", json!([2, 0, 1]))
        .gives("in split 0, on b, t1 is not at the front of its piece");
    Case::of("splits")
        .with("witness/splits/line", json!([1, 2, 0]))
        .gives("t2 is not at the front of its piece");
    Case::of("splits")
        .with(
            "operand0",
            automaton("Z", json!([0]), json!([]), json!([[]])),
        )
        .with("claim/minimal/1", json!("partial"))
        .with(
            "witness/splits",
            json!({"reached": [0], "line": [0], "log": []}),
        )
        .gives("certified");
    Case::of("count")
        .with("automaton0/edges/1", json!([[0, 1]]))
        .gives("d1 lacks a move, so the DFA is not complete");
    Case::of("ranking")
        .with("automaton0/accept", json!([1, 2]))
        .gives("f2 accepts, but has the rank of a dead state");
    Case::of("ranking")
        .with("automaton0/edges/1", json!([[null, 0]]))
        .gives("from f1, ε leads to f0");
    Case::of("pump")
        .with("witness/pump/3", json!([0]))
        .gives("a is not accepted from t1");
    Case::of("derivation")
        .with("witness/derivation/0/at", json!(1))
        .gives("step 0 is not an instance of star-star");
    Case::of("leap")
        .with("operand0/body/regex/2", json!("plus"))
        .gives("only the right side accepts");
    Case::of("fooling-set")
        .with("witness/fooling-set/0/1", json!([1]))
        .gives("the term that should accept b rejects it");
}

#[test]
fn kind_7_every_rule_has_the_checks_of_the_others() {
    for rule in RULES {
        let one_name_is_wrong = match rule {
            "derivation" | "leap" => "state names, but is a regex",
            _ => "not one name for each state",
        };
        Case::of(rule)
            .with("statement/alphabet", json!(["a", "b", "a"]))
            .gives("the alphabet repeats a symbol");
        Case::of(rule)
            .with("operand0/alphabet", json!(["a", "a"]))
            .gives("a symbol twice in its alphabet");
        Case::of(rule)
            .with("operand0/states", json!(["p", "p"]))
            .gives("two states of one name");
        Case::of(rule)
            .with("operand0/states", json!(["p"]))
            .gives(one_name_is_wrong);
        Case::of(rule)
            .with("operand0", regex("R", json!(["epsilon", "epsilon"])))
            .gives("R has a malformed regex");
        Case::of(rule)
            .with("operand0", regex("R", json!(["epsilon", "union"])))
            .gives("R has a malformed regex");
        Case::of(rule)
            .with(
                "operand0",
                automaton("M", json!([1]), json!([]), json!([[]])),
            )
            .gives("M has a start or accepting state out of range");
    }
    Case::of("relation")
        .with("witness/relation/steps", json!([[]]))
        .gives("the relation's lists differ in length");
    Case::of("relation")
        .with("witness/relation/right", json!([[2]]))
        .gives("the relation's lists differ in length");
    Case::of("relation")
        .with("automaton1/accept", json!([]))
        .gives("in ({n0,n1}, d1), only the left side accepts");
    Case::of("simulation")
        .with("automaton1/accept", json!([]))
        .gives("only the left side accepts");
    Case::of("labelling")
        .with("automaton0/edges/0", json!([[0, 0], [0, 1]]))
        .gives("d0 has an ε-move or two moves on one letter");
    Case::of("labelling")
        .with("automaton0/edges/0", json!([[0, 1], [null, 1]]))
        .gives("d0 has an ε-move or two moves on one letter");
    Case::of("product")
        .with("automaton1/start", json!([0, 1]))
        .gives("the start states do not stand for exactly the pairs");
    Case::of("product")
        .with("automaton1/edges/1", json!([[null, 0]]))
        .gives("moves on ε to (n0, e1)");
    Case::of("splits")
        .with("claim/minimal/0", json!(1))
        .gives("n0 has an ε-move or two moves on one letter");
    Case::of("splits")
        .with("witness/splits/reached", json!([0, 2, 1]))
        .gives("the reach obligation fails: no earlier state has a move to t2");
    Case::of("splits")
        .with("operand0", regex("R", json!(["epsilon"])))
        .gives("R is a regex");
    Case::of("pump")
        .with("witness/pump/0", json!([]))
        .gives("ε does not lead from the start to t1");
    Case::of("derivation")
        .with("operand1", automaton("M", json!([]), json!([]), json!([])))
        .gives("M is not a regex");
}

#[test]
fn kind_8_a_label_is_matched_with_its_object() {
    // Each sample, and the obligation that fails when its first two operands change places.
    let swapped_operands = [
        ("relation", "step"),
        ("simulation", "start"),
        ("labelling", "shape"),
        ("product", "witness"),
        ("word", "word"),
        ("run", "word"),
        ("splits", "shape"),
        ("count", "shape"),
        ("ranking", "witness"),
        ("pump", "step"),
        ("derivation", "law"),
        ("leap", "witness"),
        ("fooling-set", "word"),
    ];
    for (rule, obligation) in swapped_operands {
        let operands = &sample(rule)["statement"]["operands"];
        Case::of(rule)
            .with("operand0", operands[1].clone())
            .with("operand1", operands[0].clone())
            .gives(&format!("the {obligation} obligation fails"));
    }
    // This sample claims a complement, which is still true after a swap. So it gets one operand twice.
    Case::of("twins")
        .with(
            "operand1",
            sample("twins")["statement"]["operands"][0].clone(),
        )
        .gives("the accept obligation fails");

    // Each sample, and the obligation that fails when its first operand's letters change places.
    let swapped_letters = [
        ("relation", "step"),
        ("simulation", "step"),
        ("labelling", "step"),
        ("product", "step"),
        ("word", "word"),
        ("run", "word"),
        ("splits", "distinct"),
        ("count", "shape"),
        ("pump", "start"),
        ("derivation", "law"),
        ("leap", "step"),
        ("fooling-set", "word"),
    ];
    for (rule, obligation) in swapped_letters {
        Case::of(rule)
            .with("operand0/alphabet", json!(["b", "a"]))
            .gives(&format!("the {obligation} obligation fails"));
    }

    Case::of("relation")
        .with("witness/relation/reversed", json!(true))
        .gives("the start obligation fails: the start is (n1, d1)");
    Case::of("relation")
        .with("claim/equal/0", json!({"star": 0}))
        .with("witness/relation/start", json!([]))
        .gives("the start is (#2, d0)");
    Case::of("ranking")
        .with("claim/finite", json!({"concat": [0, 0]}))
        .with("witness/ranking", json!([null, 0, 0, 0, 0, 0, 0]))
        .gives("the start state f0 has");
    Case::of("word")
        .with("witness/word/1", json!("right"))
        .gives("the term that should accept a rejects it");
}

#[test]
fn kind_9_an_unknown_rule_is_no_rule() {
    for rule in RULES {
        Case::of(rule)
            .with("witness", json!("trust-me"))
            .gives("unknown variant `trust-me`");
        Case::of(rule).with("witness", Value::Null).gives("unread");
        Case::of(rule)
            .with("claim", json!("true"))
            .gives("unknown variant `true`");
        let good = sample(rule);
        let false_claim = json!({"finite": {"all-words": 0}});
        Case::of(rule)
            .with(
                "statement/claims",
                json!([good["statement"]["claims"][0], false_claim]),
            )
            .with("witnesses", json!([good["witnesses"][0], "run"]))
            .gives("claim 2, rule run: the witness obligation fails");
    }
    Case::of("derivation")
        .with("witness/derivation/0/by/law", json!("obvious"))
        .gives("step 0 cites obvious, which is not a law");
}
