//! Pictures: how cluttered they are beside Graphviz's, their TikZ, and given positions.

use crate::common::{Desk, files, has_tool};
use serde_json::Value;
use std::process::Command;
use workbench::{Limits, ReadOptions, Spec};

#[derive(Clone, Copy, Debug, PartialEq)]
struct Point {
    x: f64,
    y: f64,
}

impl Point {
    fn towards(self, other: Self, share: f64) -> Self {
        Self {
            x: self.x + share * (other.x - self.x),
            y: self.y + share * (other.y - self.y),
        }
    }
}

/// The ellipse of a state, or the rectangle of a label.
#[derive(Clone, Copy)]
struct Area {
    centre: Point,
    half_width: f64,
    half_height: f64,
}

impl Area {
    /// The ink of a text in 14-point Helvetica, roughly.
    fn of_text(middle_of_baseline: Point, text: &str) -> Self {
        let width = |c: char| if ", ".contains(c) { 3.9 } else { 7.6 };
        Self {
            centre: Point {
                x: middle_of_baseline.x,
                y: middle_of_baseline.y - 4.8,
            },
            half_width: text.chars().map(width).sum::<f64>() / 2.0,
            half_height: 5.0,
        }
    }

    /// Whether the point is inside the ellipse, and not merely on its outline.
    fn ellipse_holds(&self, point: Point) -> bool {
        let x = (point.x - self.centre.x) / (self.half_width - 1.0);
        let y = (point.y - self.centre.y) / (self.half_height - 1.0);
        x.hypot(y) < 1.0
    }

    fn rectangle_holds(&self, point: Point) -> bool {
        self.nearest_to(point) == point
    }

    fn nearest_to(&self, point: Point) -> Point {
        let Point { x, y } = self.centre;
        Point {
            x: point.x.clamp(x - self.half_width, x + self.half_width),
            y: point.y.clamp(y - self.half_height, y + self.half_height),
        }
    }

    fn rectangle_meets(&self, other: &Self) -> bool {
        other.rectangle_holds(self.nearest_to(other.centre))
    }
}

struct Line {
    /// Points along it, a few units apart.
    points: Vec<Point>,
    is_loop: bool,
}

impl Line {
    /// `controls` has a first point, and then three for each cubic Bézier curve.
    fn new(controls: &[Point], is_loop: bool) -> Self {
        let mut points = vec![controls[0]];
        for piece in controls.windows(4).step_by(3) {
            let distance = |ends: &[Point]| (ends[0].x - ends[1].x).hypot(ends[0].y - ends[1].y);
            let steps = (piece.windows(2).map(distance).sum::<f64>() / 4.0).ceil();
            for step in 1..=steps as usize {
                let t = step as f64 / steps;
                let [a, b, c] = [0, 1, 2].map(|i| piece[i].towards(piece[i + 1], t));
                points.push(a.towards(b, t).towards(b.towards(c, t), t));
            }
        }
        Self { points, is_loop }
    }

    fn crossings_with(&self, other: &Self) -> usize {
        let separates = |line: &[Point], ends: &[Point]| {
            let (x, y) = (line[1].x - line[0].x, line[1].y - line[0].y);
            let is_left = |end: Point| x * (end.y - line[0].y) - y * (end.x - line[0].x) > 1e-9;
            is_left(ends[0]) != is_left(ends[1])
        };
        let mut count = 0;
        for own in self.points.windows(2) {
            for others in other.points.windows(2) {
                if separates(own, others) && separates(others, own) {
                    count += 1;
                }
            }
        }
        count
    }
}

/// What is drawn, whoever drew it. y grows downwards.
#[derive(Default)]
struct Picture {
    states: Vec<Area>,
    lines: Vec<Line>,
    labels: Vec<Area>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Faults {
    crossings: usize,
    overlaps: usize,
}

impl Picture {
    fn of_svg(svg: &str) -> Self {
        let document = roxmltree::Document::parse(svg).unwrap();
        let mut picture = Self::default();
        for group in document.descendants().filter(|own| own.has_tag_name("g")) {
            let part = |name: &str| group.children().find(|own| own.has_tag_name(name));
            let number = |node: roxmltree::Node, name: &str| -> f64 {
                node.attribute(name).unwrap().parse().unwrap()
            };
            let point = |node, x, y| Point {
                x: number(node, x),
                y: number(node, y),
            };
            let source = group.attribute("data-from");
            if let Some(path) = part("path") {
                let pairs = path.attribute("d").unwrap().replace(['M', 'C'], "");
                let controls = pairs.split(' ').map(|pair| {
                    let (x, y) = pair.split_once(',').unwrap();
                    let (x, y) = (x.parse().unwrap(), y.parse().unwrap());
                    Point { x, y }
                });
                let is_loop = source.is_some() && source == group.attribute("data-to");
                let line = Line::new(&controls.collect::<Vec<_>>(), is_loop);
                picture.lines.push(line);
            }
            if let Some(ellipse) = part("ellipse") {
                picture.states.push(Area {
                    centre: point(ellipse, "cx", "cy"),
                    half_width: number(ellipse, "rx"),
                    half_height: number(ellipse, "ry"),
                });
            } else if let Some(text) = part("text") {
                let label = Area::of_text(point(text, "x", "y"), text.text().unwrap());
                picture.labels.push(label);
            }
        }
        picture
    }

    /// Reads the drawing operations in the output of `dot -Tjson`.
    fn of_graphviz(graph: &Value) -> Self {
        let number = |value: &Value| value.as_f64().unwrap();
        let point = |pair: &Value| Point {
            x: number(&pair[0]),
            y: -number(&pair[1]),
        };
        let items = |list: &Value| list.as_array().cloned().unwrap_or_default();
        let operations = |list: &Value, kind: &'static str| {
            items(list).into_iter().filter(move |own| own["op"] == kind)
        };
        let mut picture = Self::default();
        for node in items(&graph["objects"]) {
            // The last ellipse of an accepting state is the outer one.
            if let Some(ellipse) = operations(&node["_draw_"], "e").next_back() {
                picture.states.push(Area {
                    centre: point(&ellipse["rect"]),
                    half_width: number(&ellipse["rect"][2]),
                    half_height: number(&ellipse["rect"][3]),
                });
            }
        }
        for edge in items(&graph["edges"]) {
            for curve in operations(&edge["_draw_"], "b") {
                let controls: Vec<Point> = items(&curve["points"]).iter().map(point).collect();
                let is_loop = edge["tail"] == edge["head"];
                picture.lines.push(Line::new(&controls, is_loop));
            }
            for text in operations(&edge["_ldraw_"], "T") {
                let label = Area::of_text(point(&text["pt"]), text["text"].as_str().unwrap());
                picture.labels.push(label);
            }
        }
        picture
    }

    fn faults(&self) -> Faults {
        let mut faults = Faults::default();
        for (number, line) in self.lines.iter().enumerate() {
            for other in &self.lines[..number] {
                let crossings = line.crossings_with(other);
                if line.is_loop || other.is_loop {
                    faults.overlaps += crossings.min(1);
                } else {
                    faults.crossings += crossings;
                }
            }
            let enters = |state: &&Area| line.points.iter().any(|&at| state.ellipse_holds(at));
            let strikes = |label: &&Area| line.points.iter().any(|&at| label.rectangle_holds(at));
            faults.overlaps += self.states.iter().filter(enters).count();
            faults.overlaps += self.labels.iter().filter(strikes).count();
        }
        for (number, label) in self.labels.iter().enumerate() {
            let is_under = |state: &&Area| state.ellipse_holds(label.nearest_to(state.centre));
            let meets = |other: &&Area| label.rectangle_meets(other);
            faults.overlaps += self.states.iter().filter(is_under).count();
            faults.overlaps += self.labels[..number].iter().filter(meets).count();
        }
        faults
    }
}

#[test]
fn the_count_finds_each_kind_of_fault() {
    let arrow = |to: usize, path: &str, x: u32, y: u32| {
        format!(
            r#"<g data-from="0" data-to="{to}"><path d="{path}"/><text x="{x}" y="{y}">a</text></g>"#
        )
    };
    let level = arrow(1, "M0,50 C30,50 60,50 100,50", 10, 30);
    let upright = "M50,0 C50,30 50,60 50,100";
    let state = |y: u32| format!(r#"<g><ellipse cx="10" cy="{y}" rx="9" ry="9"/></g>"#);
    for (other, crossings, overlaps) in [
        (state(90), 0, 0),
        (arrow(2, upright, 80, 90), 1, 0),
        (arrow(0, upright, 80, 90), 0, 1),
        (arrow(2, upright, 80, 55), 1, 1),
        (arrow(2, upright, 12, 32), 1, 1),
        (state(50), 0, 1),
        (state(25), 0, 1),
    ] {
        let faults = Picture::of_svg(&format!("<svg>{level}{other}</svg>")).faults();
        let expected = Faults {
            crossings,
            overlaps,
        };
        assert_eq!(faults, expected, "{other}");
    }
}

/// `cargo test pictures -- --nocapture` prints the figures for docs/formats/pictures.md.
#[test]
fn no_picture_of_a_spec_is_more_cluttered_than_that_of_graphviz() {
    if !has_tool("dot") {
        return;
    }
    let desk = Desk::new();
    let mut count = 0;
    let mut our_total = Faults::default();
    let mut their_total = Faults::default();
    let mut worse = Vec::new();
    for path in files("specs", "yaml") {
        let spec = Spec::read(&path, &ReadOptions::default()).unwrap();
        for item in spec.verify(&Limits::default()).items() {
            let Some(language) = item.language().filter(|own| own.as_automaton().is_some()) else {
                continue;
            };
            let written = |format| language.write(format, None).unwrap().text;
            let ours = Picture::of_svg(&written(workbench::Format::Svg)).faults();
            desk.write("graph.dot", written(workbench::Format::Dot));
            let arguments = ["-Tjson", "-Efontname=Helvetica", "graph.dot"];
            let drawn = desk.start(Command::new("dot").args(arguments));
            let theirs = Picture::of_graphviz(&drawn.expect(0, &[]).json()).faults();

            let name = format!("{}:{}", path.display(), item.name());
            if ours.overlaps > 0 || ours.crossings > theirs.crossings + theirs.overlaps {
                worse.push(format!("{name}: {ours:?} against {theirs:?}"));
            }
            count += 1;
            our_total.crossings += ours.crossings;
            our_total.overlaps += ours.overlaps;
            their_total.crossings += theirs.crossings;
            their_total.overlaps += theirs.overlaps;
        }
    }
    println!("{count} pictures: workbench {our_total:?}, dot {their_total:?}");
    assert!(count > 50);
    assert!(worse.is_empty(), "{worse:#?}");
    assert!(our_total.crossings <= their_total.crossings);
}

const PLACED: &str = "
alphabet: [a, b]
define:
  M:
    start: q0
    accept: [q2]
    transitions: {q0: {a: q0, ε: q1}, q1: {b: q2}, q2: {a: q1}}
    positions: {q0: [0, 0], q1: [2, 0], q2: [2, 2]}
  N: {remove-epsilon: M}
";

#[test]
fn tikz_reads_as_a_person_would_write_it() {
    let desk = Desk::new();
    desk.write("spec.yaml", PLACED);
    let lines = [
        r"\node[state, initial] (q0) at (0,0) {$q_0$};",
        r"\node[state] (q1) at (2,0) {$q_1$};",
        r"\node[state, accepting] (q2) at (2,2) {$q_2$};",
        r"\path[->] (q0) edge[loop above] node {$a$} (q0);",
        r"\path[->] (q0) edge node {$\varepsilon$} (q1);",
        r"\path[->] (q1) edge[bend ",
    ];
    let tikz = desk.run("convert spec.yaml:M --to tikz").expect(0, &lines);
    assert!(!tikz.out.contains("controls"));
}

#[test]
fn positions_have_any_unit_and_follow_a_construction_that_keeps_the_states() {
    let desk = Desk::new();
    desk.write(
        "spec.yaml",
        PLACED.replace("[2,", "[0.01,").replace(" 2]", " 0.01]"),
    );
    let places = ["(q0) at (0,0)", "(q1) at (2,0)", "(q2) at (2,2)"];
    desk.run("convert spec.yaml:N --to tikz").expect(0, &places);
}

#[test]
fn a_state_without_a_position_is_placed_clear_of_the_others() {
    let desk = Desk::new();
    desk.write("spec.yaml", PLACED.replace(" q1: [2, 0],", ""));
    let svg = desk.run("convert spec.yaml:M --to svg").expect(0, &[]).out;
    let picture = Picture::of_svg(&svg);
    assert_eq!(picture.faults(), Faults::default());
    assert!(!picture.states[1].rectangle_meets(&picture.states[0]));
    assert!(!picture.states[1].rectangle_meets(&picture.states[2]));
}

#[test]
fn positions_are_no_part_of_the_automaton() {
    let desk = Desk::new();
    let json = |spec: &str| {
        desk.write("spec.yaml", spec);
        desk.run("convert spec.yaml:M --to json").expect(0, &[]).out
    };
    assert_eq!(json(PLACED), json(&PLACED.replace("positions", "# ")));
}

#[test]
fn a_bad_position_is_refused_with_its_place_and_cure() {
    for (entry, cause, cure) in [
        ("q22: [2, 2]", "q22", "q2"),
        ("q2: [2]", "not a pair of numbers", "write x and y"),
        ("q2: [2, up]", "not a pair of numbers", "write x and y"),
        ("q2: [2, NaN]", "not a pair of numbers", "write x and y"),
        ("q2: [2, 1e300]", "not a pair of numbers", "a billion"),
        ("q2: [2.0, -0]", "have the same position", "move one"),
    ] {
        let spec = PLACED.replace("q2: [2, 2]", entry);
        Desk::new()
            .verify(&spec)
            .expect(2, &["spec.yaml:8", cause, cure]);
    }
}

#[test]
fn the_positions_of_a_jflap_file_are_kept() {
    let desk = Desk::new();
    desk.write(
        "m.jff",
        r#"<structure><type>fa</type><automaton>
        <state id="0" name="p"><x>317.0</x><y>45.0</y><initial/></state>
        <state id="1" name="q"><x>317.0</x><y>211.0</y><final/></state>
        <transition><from>0</from><to>1</to><read>a</read></transition>
        </automaton></structure>"#,
    );
    let coordinates = ["<x>317.0</x>", "<y>45.0</y>", "<y>211.0</y>"];
    desk.run("convert m.jff --to jflap").expect(0, &coordinates);
    desk.run("convert m.jff --to tikz")
        .expect(0, &["(p) at (0,0)", "(q) at (0,-2)"]);
}

#[test]
fn an_edge_that_carries_a_word_is_one_arrow() {
    let desk = Desk::new();
    let automaton = "{alphabet: [a, b], start: p, accept: [q], transitions: {p: {aba: q, b: q}}}";
    desk.write("m.yaml", automaton);
    let svg = desk.run("convert m.yaml --to svg").expect(0, &[">aba, b<"]);
    assert_eq!(svg.out.matches("data-state").count(), 2);
    assert_eq!(svg.out.matches("data-from").count(), 1);
    desk.run("convert m.yaml --to tikz")
        .expect(0, &["(p) edge node {$aba, b$} (q)"]);
    let jflap = desk.run("convert m.yaml --to jflap").expect(0, &[]);
    assert_eq!(jflap.out.matches("<state ").count(), 4);
}
