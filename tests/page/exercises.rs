//! Exercises: what the student is shown, and that the page marks as the library does.

use super::ask;
use serde_json::{Value, json};
use std::fs;
use std::path::{Path, PathBuf};
use workbench::{Exercise, GradeOptions, ReadOptions, Spec};

fn paths_in(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().unwrap();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// The folder and the text of each exercise of the problem set.
fn problem_set() -> Vec<(PathBuf, String)> {
    let set = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/problem-set");
    let with_text = |folder: PathBuf| {
        let text = fs::read_to_string(folder.join("exercise.yaml")).ok()?;
        Some((folder, text))
    };
    paths_in(&set).into_iter().filter_map(with_text).collect()
}

/// The names that the starter of an exercise defines. Each has a language.
fn shown(exercise: &str) -> String {
    let options = ReadOptions::default();
    let reply = ask("exercise", json!({"exercise": exercise}));
    let starter = reply["starter"].as_str().unwrap();
    let report = Spec::parse(starter, "starter.yaml", &options)
        .unwrap()
        .verify(&options.limits);
    assert!(report.holds(), "{starter}");
    let names: Vec<&str> = report.items().map(|item| item.name()).collect();
    names.join(" ")
}

/// Whether each claim passes, and its score, under the defaults of `grade`.
fn marks_of_file(exercise: &str, content: &str, name: &str) -> Vec<(bool, f64, Vec<String>)> {
    let spec = Spec::parse(exercise, "exercise.yaml", &ReadOptions::default()).unwrap();
    let grade = Exercise::new(&spec, &GradeOptions::default())
        .unwrap()
        .grade_bytes(content, name);
    let mut marks = Vec::new();
    for mark in grade.marks() {
        let feedback = mark.feedback().iter().map(ToString::to_string);
        marks.push((mark.passes(), mark.score(), feedback.collect()));
    }
    marks
}

/// Grades on the page, and checks that the saved file gets the same marks and feedback.
fn graded(exercise: &str, answer: &str) -> Value {
    let grade = ask("grade", json!({"exercise": exercise, "answer": answer}));
    let mut marks = Vec::new();
    for mark in grade["marks"].as_array().unwrap() {
        let feedback = mark["feedback"].as_array().unwrap().iter();
        let messages = feedback.map(|own| own["message"].as_str().unwrap().to_owned());
        marks.push((
            mark["passes"] == true,
            mark["score"].as_f64().unwrap(),
            messages.collect(),
        ));
    }
    let [content, name] = ["content", "name"].map(|key| grade["answer"][key].as_str().unwrap());
    assert_eq!(marks, marks_of_file(exercise, content, name));
    grade
}

#[test]
fn a_starter_holds_no_answer() {
    let found: Vec<String> = problem_set().iter().map(|(_, text)| shown(text)).collect();
    assert_eq!(found[..8], ["submission"; 8]);
    assert_eq!(found[8..], ["A B", "Two Four", "M", "Sketch", "Sketch"]);
    let model = "question: Give a regex for Given, a word of one letter.
define: {Given: {regex: a}}
claims: [equal: [submission, Given]]";
    assert_eq!(shown(model), "submission");
}

#[test]
fn each_answer_of_the_problem_set_scores_as_its_file_does() {
    for (folder, exercise) in problem_set() {
        let asked = ask("exercise", json!({"exercise": exercise}));
        for path in paths_in(&folder.join("answers")) {
            let name = path.file_name().unwrap().to_str().unwrap();
            let content = fs::read_to_string(&path).unwrap();
            let marks = marks_of_file(&exercise, &content, name);
            let mut answer = content.clone();
            if asked["expects"] == "language" {
                let file =
                    json!({"text": asked["starter"], "file": name, "bytes": content.as_bytes()});
                answer = ask("open", file)["text"].as_str().unwrap().into();
            }
            let score: f64 = marks.iter().map(|(_, score, _)| score).sum();
            assert_eq!(graded(&exercise, &answer)["score"], score, "{path:?}");
        }
    }
}

#[test]
fn a_starter_is_of_the_kind_asked_for_and_earns_nothing() {
    for (folder, exercise) in &problem_set()[..8] {
        let asked = ask("exercise", json!({"exercise": exercise}));
        let starter = asked["starter"].as_str().unwrap();
        assert_eq!(starter.contains("regex:"), folder.ends_with("04-regex"));
        assert_eq!(starter.contains("grammar:"), folder.ends_with("07-grammar"));
        let grade = graded(exercise, starter);
        assert_eq!(grade["score"], 0.0, "{folder:?}");
        assert_ne!(grade["marks"], json!([]), "{grade}");
    }
}

#[test]
fn a_starter_can_be_drawn_on() {
    let (_, exercise) = &problem_set()[2];
    let starter = ask("exercise", json!({"exercise": exercise}))["starter"].take();
    let state = |name: &str, x: u32| json!({"name": name, "x": x, "y": 50, "start": name == "p", "accept": name == "r"});
    let edge = |from: &str, label: &str, to: &str| json!({"from": from, "to": to, "label": label});
    let drawing = json!({
        "states": [state("p", 50), state("q", 150), state("r", 250)],
        "edges": [edge("p", "a,b", "p"), edge("p", "b", "q"), edge("q", "a,b", "r")],
    });
    let drawn = ask(
        "draw",
        json!({"text": starter, "name": "submission", "drawing": drawing}),
    );
    assert_eq!(
        graded(exercise, drawn["text"].as_str().unwrap())["score"],
        10.0
    );
}

#[test]
fn a_proof_starts_empty() {
    let set = problem_set();
    let attempt =
        |number: usize| ask("exercise", json!({"exercise": set[number - 1].1}))["attempt"].take();
    assert_eq!(
        attempt(10),
        json!({"method": "relation", "claim": "equal", "left": "Two", "right": "Four", "pairs": []})
    );
    assert_eq!(
        attempt(11),
        json!({"method": "invariants", "automaton": "M", "language": "a*b*", "invariants": {}})
    );
}

#[test]
fn a_generated_exercise_is_solved_by_its_construction() {
    let topics = ask("topics", json!({}));
    assert_eq!(topics.as_array().unwrap().len(), 5);
    for topic in topics.as_array().unwrap() {
        for seed in 0..4 {
            let generated = ask("generate", json!({"construction": topic, "seed": seed}));
            let exercise = generated["exercise"].as_str().unwrap();
            assert_eq!(shown(exercise), "submission Given", "{exercise}");
            let asked = ask("exercise", json!({"exercise": exercise}));
            let starter = asked["starter"]
                .as_str()
                .unwrap()
                .replace("submission:", "Blank:");
            let answer = format!("{starter}  submission: {{{topic}: Given}}\n");
            assert_eq!(graded(exercise, &answer)["score"], 10.0, "{answer}");
        }
    }
}

#[test]
fn a_wrong_word_can_be_played_on_the_submission() {
    let exercise = "claims: [equal: [submission, {regex: a*}]]";
    let grade = graded(exercise, "define: {submission: {regex: aa*}}");
    assert_eq!(
        grade["marks"][0]["feedback"][0]["counterexample"],
        json!({"word": [], "spelt": "ε", "on": ["submission"]})
    );
}
