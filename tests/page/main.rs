//! The requests of the page in `web/`, as its worker sends them.

mod exercises;
mod files;
mod practise;
mod prove;
mod spec;

use serde_json::{Value, json};
use workbench::Clock;

fn answer(name: &str, arguments: Value) -> Value {
    let request = json!({ name: arguments }).to_string();
    serde_json::from_str(&workbench::answer_page(&request, Clock::System)).unwrap()
}

/// The reply to a request that must succeed.
#[track_caller]
fn ask(name: &str, arguments: Value) -> Value {
    let mut answer = answer(name, arguments);
    assert!(answer.get("ok").is_some(), "{answer}");
    answer["ok"].take()
}

/// The message of a request that must fail.
#[track_caller]
fn refusal(name: &str, arguments: Value) -> String {
    let answer = answer(name, arguments);
    assert!(answer.get("problem").is_some(), "{answer}");
    answer["problem"]["message"].as_str().unwrap().into()
}

#[test]
fn an_unknown_request_is_refused() {
    assert!(refusal("guess", json!({})).contains("malformed"));
}
