//! The source keeps to the layers of `docs/architecture.md`, and only named files reach the system.

use std::path::{Path, PathBuf};

/// From the bottom up. A module may use only those before it.
const LAYERS: [&str; 16] = [
    "text",
    "error",
    "limits",
    "model",
    "proof",
    "search",
    "solver",
    "construct",
    "describe",
    "claims",
    "draw",
    "formats",
    "spec",
    "teach",
    "page",
    "cli",
];

/// What a part of the system looks like in code, and the only places below `cli` that may use it.
const SYSTEM: [(&str, &[&str]); 9] = [
    ("Instant::", &["limits/mod.rs"]),
    ("SystemTime", &[]),
    ("rayon::", &["limits/mod.rs"]),
    (
        "std::thread",
        &["search/threads.rs", "search/compare/tests.rs", "solver/"],
    ),
    ("std::fs", &["limits/memory.rs", "formats/disk.rs"]),
    ("std::process", &["solver/"]),
    ("std::env", &[]),
    ("z3::", &["solver/"]),
    ("serde_yaml", &["formats/yaml/"]),
];

struct SourceFile {
    /// The path below `src`.
    path: String,
    /// The text without its comments.
    code: String,
}

impl SourceFile {
    fn module(&self) -> &str {
        self.path.split(['/', '.']).next().unwrap()
    }
}

fn paths_below(folder: &Path) -> Vec<PathBuf> {
    let mut paths = Vec::new();
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            paths.extend(paths_below(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            paths.push(path);
        }
    }
    paths
}

/// Every file of every module.
fn source_files() -> Vec<SourceFile> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut files = Vec::new();
    for path in paths_below(&root) {
        let text = std::fs::read_to_string(&path).unwrap();
        let is_code = |line: &&str| !line.trim_start().starts_with("//");
        let code: Vec<&str> = text.lines().filter(is_code).collect();
        let path = path.strip_prefix(&root).unwrap().to_str().unwrap();
        if path != "lib.rs" && path != "main.rs" {
            files.push(SourceFile {
                path: path.replace('\\', "/"),
                code: code.join("\n"),
            });
        }
    }
    assert!(files.len() > LAYERS.len());
    files
}

/// Each use of the crate's root that does not name the file's own layer or a lower one.
///
/// `crate::Claim` and `crate::{…}` count too, because they hide the layer that is used.
fn upward_uses(file: &SourceFile) -> Vec<String> {
    let own = LAYERS.iter().position(|layer| *layer == file.module());
    let own = own.unwrap_or_else(|| panic!("{} is in no layer", file.path));
    let mut ways_to_the_root = vec!["crate::".to_owned()];
    let depth = file.path.matches('/').count() + usize::from(!file.path.ends_with("/mod.rs"));
    ways_to_the_root.push("super::".repeat(depth));

    let mut found = Vec::new();
    for way in ways_to_the_root {
        for after in file.code.split(&way).skip(1) {
            let is_in_name = |c: &char| c.is_alphanumeric() || *c == '_';
            let name: String = after.chars().take_while(is_in_name).collect();
            let is_allowed = LAYERS[..=own].contains(&name.as_str());
            // An inner test module also says `super::`, for the items of its own file.
            let leaves_the_module = way == "crate::" || LAYERS.contains(&name.as_str());
            if leaves_the_module && !is_allowed {
                found.push(format!("{} uses {way}{name}", file.path));
            }
        }
    }
    found
}

#[test]
fn each_layer_uses_only_those_below_it() {
    let found: Vec<String> = source_files().iter().flat_map(upward_uses).collect();
    assert_eq!(found, Vec::<String>::new());
}

#[test]
fn an_upward_use_is_found_however_it_is_written() {
    let uses = |path: &str, code: &str| {
        upward_uses(&SourceFile {
            path: path.into(),
            code: code.into(),
        })
        .len()
    };
    assert_eq!(uses("search/a.rs", "use crate::model::Nfa;"), 0);
    assert_eq!(uses("search/a.rs", "use crate::claims::Verdict;"), 1);
    assert_eq!(uses("search/a.rs", "let c = crate::Claim::Empty(a);"), 1);
    assert_eq!(uses("search/a.rs", "use crate::{claims, model};"), 1);
    assert_eq!(uses("search/a.rs", "use super::super::claims;"), 1);
    assert_eq!(uses("search/mod.rs", "use super::claims;"), 1);
}

#[test]
fn only_named_files_use_clocks_threads_files_and_outside_libraries() {
    let mut found = Vec::new();
    for file in source_files().iter().filter(|file| file.module() != "cli") {
        for (needle, places) in SYSTEM {
            let is_allowed = places.iter().any(|place| file.path.starts_with(place));
            if file.code.contains(needle) && !is_allowed {
                found.push(format!("{} uses {needle}", file.path));
            }
        }
    }
    assert_eq!(found, Vec::<String>::new());
}

#[test]
fn the_architecture_page_lists_the_layers_from_the_top_down() {
    let page = include_str!("../../docs/architecture.md");
    let rows = page.lines().filter_map(|line| line.strip_prefix("| `src/"));
    let mut listed: Vec<&str> = rows
        .filter_map(|row| row.split(['`', '.']).next())
        .collect();
    listed.reverse();
    assert_eq!(listed, LAYERS);
}
