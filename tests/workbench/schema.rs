//! The JSON Schema of specs says what the reader does.

#[allow(
    dead_code,
    reason = "the schema does not describe the keys inside states and transitions"
)]
#[path = "../../src/formats/yaml/keys.rs"]
mod keys;

use crate::common::ROOT;
use regex::Regex;
use serde_json::{Map, Value, json};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use workbench::{ReadOptions, Spec};

static SCHEMA: LazyLock<Value> =
    LazyLock::new(|| serde_json::from_str(include_str!("../../schema/spec.schema.json")).unwrap());

/// The patterns for the keys of a definition, each with its schema.
static PATTERNS: LazyLock<Vec<(Regex, &Value)>> = LazyLock::new(|| {
    let patterns = SCHEMA["definitions"]["definition"]["patternProperties"]
        .as_object()
        .unwrap();
    patterns
        .iter()
        .map(|(pattern, schema)| (Regex::new(pattern).unwrap(), schema))
        .collect()
});

/// Validates by the keywords that our schema uses, and panics at any other.
fn is_valid(value: &Value, schema: &Value) -> bool {
    if let Value::Bool(verdict) = schema {
        return *verdict;
    }
    let empty = Map::new();
    let entries = value.as_object().unwrap_or(&empty);
    let length = value.as_array().map(|items| items.len() as u64);
    schema.as_object().unwrap().iter().all(|(keyword, rule)| {
        let mut list = rule
            .as_array()
            .map_or(std::slice::from_ref(rule), Vec::as_slice)
            .iter();
        match keyword.as_str() {
            "$schema" | "title" | "description" | "definitions" => true,
            "$ref" => is_valid(value, SCHEMA.pointer(&rule.as_str().unwrap()[1..]).unwrap()),
            "type" => list.any(|kind| has_type(value, kind.as_str().unwrap())),
            "enum" | "const" => list.any(|allowed| allowed == value),
            "anyOf" => list.any(|part| is_valid(value, part)),
            "allOf" => list.all(|part| is_valid(value, part)),
            "not" => !is_valid(value, rule),
            "minimum" => value
                .as_f64()
                .is_none_or(|number| Some(number) >= rule.as_f64()),
            "minItems" => length.is_none() || length >= rule.as_u64(),
            "maxItems" => length <= rule.as_u64(),
            "items" => value
                .as_array()
                .into_iter()
                .flatten()
                .all(|item| is_valid(item, rule)),
            "minProperties" => !value.is_object() || Some(entries.len() as u64) >= rule.as_u64(),
            "required" => {
                !value.is_object() || list.all(|key| entries.contains_key(key.as_str().unwrap()))
            }
            "propertyNames" => entries.keys().all(|key| is_valid(&json!(key), rule)),
            "properties" => entries
                .iter()
                .all(|(key, inner)| rule.get(key).is_none_or(|own| is_valid(inner, own))),
            "patternProperties" => entries
                .iter()
                .all(|(key, inner)| by_pattern(schema, key).is_none_or(|own| is_valid(inner, own))),
            "additionalProperties" => entries.iter().all(|(key, inner)| {
                schema["properties"]
                    .get(key)
                    .or(by_pattern(schema, key))
                    .is_some()
                    || is_valid(inner, rule)
            }),
            "dependencies" => entries
                .keys()
                .filter_map(|key| rule.get(key))
                .all(|needed| match needed {
                    Value::Array(_) => is_valid(value, &json!({"required": needed})),
                    _ => is_valid(value, needed),
                }),
            other => panic!("the keyword {other} is not checked"),
        }
    })
}

fn by_pattern(schema: &Value, key: &str) -> Option<&'static Value> {
    let patterns = schema.get("patternProperties")?;
    let (pattern, own) = PATTERNS.iter().find(|(pattern, _)| pattern.is_match(key))?;
    patterns.get(pattern.as_str()).map(|_| *own)
}

fn has_type(value: &Value, kind: &str) -> bool {
    match value {
        Value::Null => kind == "null",
        Value::Bool(_) => kind == "boolean",
        Value::Number(number) => kind == "number" || (kind == "integer" && !number.is_f64()),
        Value::String(_) => kind == "string",
        Value::Array(_) => kind == "array",
        Value::Object(_) => kind == "object",
    }
}

/// Why the reader refuses a spec, if it does. Every file that the spec names holds a regex.
fn refusal(spec: &Value) -> Option<String> {
    let read = Spec::parse_with(
        spec.to_string(),
        "spec.json",
        &ReadOptions::default(),
        |_| Ok(b"a*".to_vec()),
    );
    read.err().map(|error| error.to_string())
}

fn defining(definition: &Value) -> Value {
    json!({"define": {"A": {"regex": "a"}, "B": definition}})
}

/// What the reader offers in place of the `zzzzzz` in a spec.
fn offered(spec: &Value) -> BTreeSet<String> {
    let message = refusal(spec).unwrap();
    let list = message
        .split_once("choose from ")
        .map_or("", |(_, list)| list);
    list.split(", ")
        .filter(|name| !name.is_empty())
        .map(String::from)
        .collect()
}

fn listed(pointer: &str) -> BTreeSet<String> {
    match SCHEMA.pointer(pointer).unwrap() {
        Value::Array(names) => names
            .iter()
            .map(|name| name.as_str().unwrap().into())
            .collect(),
        map => map.as_object().unwrap().keys().cloned().collect(),
    }
}

#[test]
fn the_keys_of_a_spec_and_the_claims_are_the_same_in_both() {
    assert_eq!(
        listed("/anyOf/0/properties"),
        offered(&json!({"zzzzzz": 1}))
    );
    assert_eq!(
        listed("/definitions/claim/properties"),
        offered(&json!({"claims": [{"zzzzzz": 1}]}))
    );
}

#[test]
fn the_choices_of_a_definition_are_the_same_in_both() {
    for (key, definition) in [
        ("from", json!({"file": "a.regex", "from": "zzzzzz"})),
        ("syntax", json!({"regex": "a", "syntax": "zzzzzz"})),
        ("labels", json!({"regex": "a", "labels": "zzzzzz"})),
        ("subsets", json!({"determinize": "A", "subsets": "zzzzzz"})),
    ] {
        let mut choices = offered(&defining(&definition));
        choices.remove("svg");
        assert_eq!(
            listed(&format!("/definitions/definition/properties/{key}/enum")),
            choices
        );
    }
}

#[test]
fn the_definitions_and_their_options_are_the_same_in_both() {
    let mut known = BTreeSet::new();
    for name in offered(&defining(&json!({"zzzzzz": "A"}))) {
        let rules = format!("/definitions/definition/dependencies/{name}");
        let mut allowed = offered(&defining(&json!({"zzzzzz": "A", &name: "A"})));
        allowed.insert(name.clone());
        if !["regex", "grammar", "start"].contains(&name.as_str()) {
            if name == "file" {
                allowed.extend(["format".into(), "comma_lists".into()]);
            }
            assert_eq!(
                listed(&format!("{rules}/propertyNames/enum")),
                allowed,
                "{name}"
            );
        }
        if allowed.contains("method") {
            let methods = offered(&defining(&json!({"method": "zzzzzz", &name: "A"})));
            assert_eq!(listed(&format!("{rules}/properties/method/enum")), methods);
            assert!(methods.is_subset(&listed("/definitions/definition/properties/method/enum")));
        }
        known.extend(allowed);
    }
    let in_schema = listed("/definitions/definition/properties");
    known.retain(|key| {
        in_schema.contains(key) || !PATTERNS.iter().any(|(pattern, _)| pattern.is_match(key))
    });
    assert_eq!(in_schema, known);
}

#[test]
fn each_construction_takes_as_many_operands_in_both() {
    let mut names = offered(&defining(&json!({"zzzzzz": "A"})));
    names.retain(|name| {
        !["regex", "file", "start", "condition", "pattern", "grammar"].contains(&name.as_str())
    });
    for name in names {
        for count in 0..4 {
            let spec = defining(&json!({&name: vec!["A"; count]}));
            assert_eq!(is_valid(&spec, &SCHEMA), refusal(&spec).is_none(), "{spec}");
        }
    }
}

/// The pattern for these names in snake case, camel case, kebab case, or with spaces.
fn pattern(names: &[&str]) -> String {
    let word = |word: &str| {
        let (first, rest) = word.split_at(word.ceil_char_boundary(1));
        let (upper, lower) = (first.to_uppercase(), first.to_lowercase());
        if upper == lower {
            regex::escape(word)
        } else {
            format!("[{upper}{lower}]{rest}")
        }
    };
    let name = |name: &&str| name.split('_').map(word).collect::<Vec<_>>().join("[-_ ]?");
    format!(
        "^({})$",
        names.iter().map(name).collect::<Vec<_>>().join("|")
    )
}

#[test]
fn the_other_names_of_keys_are_the_same_in_both() {
    let properties = listed("/definitions/definition/properties");
    let fields = keys::AUTOMATON.into_iter().chain([keys::REMARKS]);
    let with_others = fields.filter(|names| names.len() > 1 || !properties.contains(names[0]));
    let expected: BTreeSet<String> = with_others.map(pattern).collect();
    assert_eq!(
        listed("/definitions/definition/patternProperties"),
        expected
    );
}

#[test]
fn a_key_in_the_wrong_company_is_refused_by_both() {
    for spec in [
        defining(&json!({"trim": "A", "partial": true})),
        defining(&json!({"star": "A", "method": "thompson"})),
        defining(&json!({"regex": "a", "pick": 1})),
        defining(&json!({"start": "p", "acept": []})),
        json!({"claims": [{"empty": {"regex": "a"}, "pump": "a^p"}]}),
        json!({"claims": [{"empty": {"regex": "a"}, "relation": []}]}),
    ] {
        assert!(!is_valid(&spec, &SCHEMA), "{spec}");
        assert!(refusal(&spec).is_some(), "{spec}");
    }
}

fn as_json(yaml: &serde_yaml::Value) -> Value {
    let key = |key| match as_json(key) {
        Value::String(text) => text,
        other => other.to_string(),
    };
    match yaml {
        serde_yaml::Value::Mapping(map) => map
            .iter()
            .map(|(name, value)| (key(name), as_json(value)))
            .collect(),
        serde_yaml::Value::Sequence(items) => items.iter().map(as_json).collect(),
        scalar => serde_json::to_value(scalar).unwrap(),
    }
}

/// The YAML files in and below a folder, but for those that stand for what students hand in.
fn specs_below(path: &Path) -> Vec<PathBuf> {
    if path.ends_with("answers") || path.ends_with("submissions") {
        return Vec::new();
    }
    match path.read_dir() {
        Ok(entries) => entries
            .flat_map(|entry| specs_below(&entry.unwrap().path()))
            .collect(),
        Err(_) if path.extension().is_some_and(|own| own == "yaml") => vec![path.into()],
        Err(_) => Vec::new(),
    }
}

#[test]
fn every_spec_of_the_repository_is_valid() {
    for folder in ["specs", "examples"] {
        let paths = specs_below(&Path::new(ROOT).join(folder));
        assert!(!paths.is_empty());
        for path in paths {
            let yaml = serde_yaml::from_str(&std::fs::read_to_string(&path).unwrap()).unwrap();
            assert!(is_valid(&as_json(&yaml), &SCHEMA), "{}", path.display());
        }
    }
}
