//! Under a cap on its memory, the program reaches its default limits before it reaches the cap.
#![cfg(target_os = "linux")]

use crate::common::*;
use std::process::Command;

/// Runs a command line with this many kilobytes of address space.
fn run_capped(desk: &Desk, kilobytes: usize, line: &str) -> Ran {
    let script = format!("ulimit -v {kilobytes} && exec \"$0\" {line}");
    desk.start(Command::new("sh").args(["-c", &script, PROGRAM]))
}

/// A document of 190 KB whose aliases stand for 3 GB.
fn aliases_of_a_long_scalar() -> String {
    let long = "x".repeat(100_000);
    let aliases = vec!["*n"; 30_000].join(",");
    format!("start: &n {long}\naccept: [{aliases}]\ntransitions: {{}}\n")
}

#[test]
fn a_blow_up_reaches_a_default_limit() {
    let desk = Desk::new();
    desk.write("n.yaml", nth_from_the_end(40));
    run_capped(&desk, 500_000, "determinize n.yaml").expect(3, &["raise --max-"]);
}

#[test]
fn a_file_too_large_for_the_memory_is_refused() {
    let desk = Desk::new();
    let file = std::fs::File::create(desk.path("huge.mata")).unwrap();
    file.set_len(900 << 20).unwrap();
    run_capped(&desk, 1_000_000, "convert huge.mata").expect(3, &["raise --max-file-size"]);
}

#[test]
fn a_small_file_with_a_large_tree_is_refused() {
    let desk = Desk::new();
    let zeros = "0,".repeat(100_000);
    desk.write("a.yaml", format!("accept: [{zeros}0]"));
    desk.write("a.json", format!("{{\"accept\": [{zeros}0]}}"));
    for file in ["a.yaml", "a.json"] {
        desk.run(&format!("convert {file} --max-memory 1M"))
            .expect(3, &["raise --max-memory"]);
    }
}

#[test]
fn memory_that_runs_out_under_raised_limits_exits_with_3() {
    let desk = Desk::new();
    desk.write("n.yaml", nth_from_the_end(40));
    let line = "determinize n.yaml --max-states 100000000 --max-memory 8G";
    run_capped(&desk, 250_000, line).expect(3, &["memory allocation"]);
}

#[test]
fn aliases_of_a_long_scalar_cost_only_their_own_row() {
    let desk = Desk::new();
    desk.write("class/bad.yaml", aliases_of_a_long_scalar());
    desk.write("class/good.regex", "a*");
    let exercise = "define: {M: {regex: a*}}\nclaims: [{equal: [submission, M]}]";
    desk.write("exercise.yaml", exercise);
    let cause = "aliases make this document far larger";
    run_capped(&desk, 1_000_000, "convert class/bad.yaml").expect(2, &[cause]);
    run_capped(&desk, 1_000_000, "grade exercise.yaml class --csv")
        .expect(0, &[cause, "good.regex,1,1"]);
}
