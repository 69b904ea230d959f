//! A test case: a valid sample, some changes to it, and what the checker must then say.

use crate::oracle::{alterations, altered, judge};
use crate::samples::sample;
use serde_json::Value;
use workbench_check::{Certificate, check};

/// "certified", the rejection, or "unread" and the reason that the text is no certificate.
pub fn verdict_of_text(text: &str, threads: usize) -> String {
    let certificate = match Certificate::read(text.as_bytes()) {
        Ok(certificate) => certificate,
        Err(error) => return format!("unread: {error}"),
    };
    match check(certificate, threads) {
        Ok(_) => "certified".into(),
        Err(rejection) => rejection.to_string(),
    }
}

/// Requires that the verdict on a certificate contains the expected text.
#[track_caller]
pub fn assert_verdict(certificate: &Value, expected: &str) {
    let verdict = verdict_of_text(&certificate.to_string(), 1);
    assert!(
        verdict.contains(expected),
        "expected `{expected}`, found `{verdict}` for\n{certificate}"
    );
}

/// How many single alterations of a certificate are rejected. The test fails if the checker accepts
/// one whose statement is false.
pub fn rejected_alterations(certificate: &Value) -> usize {
    alterations(certificate, "")
        .into_iter()
        .filter(|(place, new)| !judge(&altered(certificate, place, new.clone())))
        .count()
}

/// A sample that is being changed.
#[must_use]
pub struct Case(Value);

impl Case {
    pub fn of(rule: &str) -> Self {
        Self(sample(rule))
    }

    /// Puts a new value at a path into the certificate. For short, the path may begin with `claim`
    /// or `witness` for the only one, `operand1` for operand 1, or `automaton1` for its automaton.
    pub fn with(self, path: &str, new: Value) -> Self {
        let (head, rest) = path.split_at(path.find('/').unwrap_or(path.len()));
        let head = if head == "claim" {
            "statement/claims/0".into()
        } else if head == "witness" {
            "witnesses/0".into()
        } else if let Some(number) = head.strip_prefix("operand") {
            format!("statement/operands/{number}")
        } else if let Some(number) = head.strip_prefix("automaton") {
            format!("statement/operands/{number}/body/automaton")
        } else {
            head.into()
        };
        Self(altered(&self.0, &format!("/{head}{rest}"), new))
    }

    /// The certificate in JSON.
    pub fn text(self) -> String {
        self.0.to_string()
    }

    /// Requires that the verdict contains the expected text.
    #[track_caller]
    pub fn gives(self, expected: &str) {
        assert_verdict(&self.0, expected);
    }
}
