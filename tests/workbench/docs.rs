//! The examples in the README and the docs are run, and must print what they show.
//!
//! In a `console` block, a line that begins with `$ ` is a command and the lines after it are its
//! output, in which `...` stands for any lines. A `console z3` block is run only with that feature.
//! A `yaml` block that begins with `# NAME.yaml` is a file that the later commands of its page can use.

use crate::common::*;
use std::path::{Path, PathBuf};

fn pages() -> Vec<PathBuf> {
    let mut pages = files("docs", "md");
    pages.extend(files("docs/formats", "md"));
    pages.push(Path::new(ROOT).join("README.md"));
    pages.push(Path::new(ROOT).join("CONTRIBUTING.md"));
    pages
}

/// A page's text outside its code blocks.
fn prose(page: &Path) -> String {
    let text = std::fs::read_to_string(page).unwrap();
    text.split("```").step_by(2).collect()
}

/// Whether `output` is the text `shown`, in which `...` at the end of a line stands for any lines.
fn shows(output: &str, shown: &str) -> bool {
    let Some((first, later)) = shown.split_once("...\n") else {
        return output == shown;
    };
    let Some(mut rest) = output.strip_prefix(first) else {
        return false;
    };
    let mut pieces: Vec<&str> = later.split("...\n").collect();
    let last = pieces.pop().unwrap();
    for piece in pieces {
        match rest.split_once(piece) {
            Some((_, after)) => rest = after,
            None => return false,
        }
    }
    rest.ends_with(last)
}

#[test]
fn an_example_must_show_all_of_its_output_or_mark_the_gaps() {
    let output = "one\ntwo\nthree\n";
    for shown in [
        output,
        "...\n",
        "one\n...\n",
        "...\ntwo\n...\n",
        "one\n...\nthree\n",
    ] {
        assert!(shows(output, shown), "{shown}");
    }
    for shown in [
        "",
        "one\n",
        "two\n...\n",
        "...\ntwo\n",
        "...\nthree\n...\ntwo\n...\n",
    ] {
        assert!(!shows(output, shown), "{shown}");
    }
}

/// Runs the commands of a `console` block, and returns how many there were.
#[cfg(unix)]
fn run_examples(desk: &Desk, page: &Path, block: &str) -> usize {
    let program_folder = Path::new(PROGRAM).parent().unwrap().display();
    let search_path = format!("{program_folder}:{}", std::env::var("PATH").unwrap());
    let block = format!("\n{block}");
    let examples: Vec<&str> = block.split("\n$ ").skip(1).collect();
    for example in &examples {
        let mut lines = example.lines();
        let command = lines.next().unwrap();
        let shown: String = lines.map(|line| format!("{line}\n")).collect();
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &format!("exec 2>&1; {command}")]);
        shell.env("PATH", &search_path);
        let output = desk.start(&mut shell).out;
        assert!(
            shows(&output, &shown),
            "{page:?}: `{command}` printed\n{output}"
        );
    }
    examples.len()
}

/// The name in a first line of the form `# NAME.yaml`.
#[cfg(unix)]
fn file_name(block: &str) -> Option<&str> {
    let name = block.lines().next()?.strip_prefix("# ")?;
    name.ends_with(".yaml").then_some(name)
}

#[cfg(unix)]
#[test]
fn every_example_prints_what_it_shows() {
    let mut commands = 0;
    for page in pages() {
        let desk = Desk::new();
        for folder in ["specs", "examples"] {
            std::os::unix::fs::symlink(Path::new(ROOT).join(folder), desk.path(folder)).unwrap();
        }
        let text = std::fs::read_to_string(&page).unwrap();
        for fenced in text.split("```").skip(1).step_by(2) {
            let (kind, block) = fenced.split_once('\n').unwrap();
            match kind {
                "yaml" => {
                    if let Some(name) = file_name(block) {
                        desk.write(name, block);
                    }
                }
                "console" => commands += run_examples(&desk, &page, block),
                "console z3" if cfg!(feature = "z3") => {
                    commands += run_examples(&desk, &page, block);
                }
                _ => {}
            }
        }
    }
    assert!(commands > 40, "only {commands} commands were found");
}

/// The names by which links refer to the headings of a page, as GitHub makes them.
fn anchors(page: &Path) -> Vec<String> {
    let mut anchors = Vec::new();
    for line in prose(page).lines().filter(|line| line.starts_with('#')) {
        let mut anchor = line.trim_start_matches('#').trim().to_lowercase();
        anchor.retain(|character| character.is_alphanumeric() || " -_".contains(character));
        anchors.push(anchor.replace(' ', "-"));
    }
    anchors
}

#[test]
fn every_link_leads_to_a_file_and_a_heading_that_exist() {
    for page in pages() {
        for after_label in prose(&page).split("](").skip(1) {
            let (link, _) = after_label.split_once(')').unwrap();
            if link.starts_with("http") {
                continue;
            }
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name(file)
            };
            assert!(target.exists(), "{page:?} links to {link}");
            if !anchor.is_empty() {
                let anchor = anchor.to_owned();
                assert!(
                    anchors(&target).contains(&anchor),
                    "{page:?} links to {link}"
                );
            }
        }
    }
}

#[test]
fn the_picture_in_the_readme_is_what_the_program_draws() {
    let drawn = Desk::new()
        .run("convert @specs/martin-e3.21.yaml:D --to svg")
        .expect(0, &[]);
    let committed = std::fs::read_to_string(format!("{ROOT}/docs/martin-e3.21.svg")).unwrap();
    assert_eq!(drawn.out, committed);
}
