//! The requests of the page in `web/`, and their answers, both as JSON.
//!
//! `web/src/engine/protocol.ts` describes each. Nothing is kept between requests.

mod analyse;
mod catalogue;
mod drawing;
mod edit;
mod exercise;
mod grade;
mod open;
mod positions;
mod practise;
mod prove;
mod run;
mod save;
mod shared;

use crate::error::{Error, Result};
use crate::formats::ReadOptions;
use crate::limits::{Clock, Limits};
use crate::teach::generate::{generate_exercise, topics};
use edit::Edit;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use shared::Problem;
use std::collections::BTreeMap;
use std::time::Duration;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Request {
    Analyse {
        text: String,
    },
    Draw {
        text: String,
        name: String,
        drawing: drawing::Drawing,
    },
    SetCell(edit::Cell),
    SetRegex {
        text: String,
        name: String,
        regex: String,
    },
    Tidy {
        text: String,
        name: String,
    },
    Define {
        text: String,
        kind: edit::NewKind,
        from: Option<String>,
    },
    Construct {
        text: String,
        construction: String,
        operands: Vec<String>,
        options: BTreeMap<String, String>,
    },
    Claim {
        text: String,
        claim: String,
    },
    Remove {
        text: String,
        name: String,
    },

    Open(open::Request),
    Save {
        text: String,
        name: String,
        format: String,
    },
    Certificates {
        text: String,
        name: Option<String>,
    },
    Run(run::Request),
    Constructions {},
    Explain {
        text: String,
        name: String,
    },
    Exercise {
        exercise: String,
    },
    Grade {
        exercise: String,
        answer: String,
    },
    Topics {},
    Generate {
        construction: String,
        seed: u64,
    },

    Practise(practise::Arguments),
    Prove(prove::Arguments),
}

/// Limits under which a blow-up ends within seconds, and within a phone's memory.
fn options(clock: Clock) -> ReadOptions {
    let limits = Limits {
        max_states: 100_000,
        max_memory: 128 << 20,
        max_file_size: 8 << 20,
        max_regex_size: 100_000,
        timeout: Duration::from_secs(5),
        clock,
        ..Limits::portable()
    };
    ReadOptions {
        limits,
        ..ReadOptions::default()
    }
}

fn reply(request: Request, options: &ReadOptions) -> Result<Value> {
    match request {
        Request::Analyse { text } => Ok(as_json(analyse::analyse(&text, options))),
        Request::Draw {
            text,
            name,
            drawing,
        } => Edit::of(&text, options)?.draw(&name, &drawing).map(as_json),
        Request::SetCell(cell) => Edit::set_cell(&cell, options).map(as_json),
        Request::SetRegex { text, name, regex } => Edit::of(&text, options)?
            .set_regex(&name, &regex)
            .map(as_json),
        Request::Tidy { text, name } => Edit::of(&text, options)?.tidy(&name).map(as_json),
        Request::Define { text, kind, from } => Edit::of(&text, options)?
            .define(&kind, from.as_deref())
            .map(as_json),
        Request::Construct {
            text,
            construction,
            operands,
            options: settings,
        } => Edit::of(&text, options)?
            .construct(&construction, &operands, &settings)
            .map(as_json),
        Request::Claim { text, claim } => Edit::of(&text, options)?.claim(&claim).map(as_json),
        Request::Remove { text, name } => Edit::of(&text, options)?.remove(&name).map(as_json),

        Request::Open(request) => open::open(request, options).map(as_json),
        Request::Save { text, name, format } => {
            save::save(&text, &name, &format, options).map(as_json)
        }
        Request::Certificates { text, name } => {
            save::certificates(&text, name.as_deref(), options).map(as_json)
        }
        Request::Run(request) => run::run(request, options).map(as_json),
        Request::Constructions {} => Ok(as_json(catalogue::constructions())),
        Request::Explain { text, name } => catalogue::explain(&text, &name, options).map(as_json),
        Request::Exercise { exercise } => exercise::exercise(&exercise, options).map(as_json),
        Request::Grade { exercise, answer } => {
            grade::grade(&exercise, &answer, options).map(as_json)
        }
        Request::Topics {} => Ok(as_json(topics())),
        Request::Generate { construction, seed } => {
            let exercise = generate_exercise(&construction, seed, None, &options.limits)?;
            Ok(json!({ "exercise": exercise }))
        }

        Request::Practise(arguments) => practise::practise(&arguments, options),
        Request::Prove(arguments) => prove::prove(&arguments, options).map(as_json),
    }
}

fn as_json(reply: impl Serialize) -> Value {
    serde_json::to_value(reply).expect("every reply has strings for its keys")
}

/// Answers one request.
pub fn answer(request: &str, clock: Clock) -> String {
    let request = serde_json::from_str(request)
        .map_err(|error| Error::input(format!("the page's request is malformed: {error}")));
    match request.and_then(|request| reply(request, &options(clock))) {
        Ok(reply) => json!({ "ok": reply }),
        Err(error) => json!({ "problem": Problem::of(&error) }),
    }
    .to_string()
}
