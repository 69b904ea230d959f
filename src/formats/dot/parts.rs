//! The automata in one picture. Clusters that no move joins may each hold one, or a legend.

use super::drawing::{ROOT, Subgraph};
use super::picture::{Picture, Remark};
use super::roles::Role;
use super::strings::shown;
use crate::error::Error;
use std::collections::{BTreeMap, BTreeSet};

pub(super) struct Parts {
    /// For each node, the position of the subgraph that it counts with.
    pub home: Vec<usize>,
    /// The subgraphs that each hold an automaton.
    pub automata: Vec<usize>,
    pub legends: Vec<usize>,
}

impl Subgraph<'_> {
    /// Its label, or else its name.
    pub fn title(&self) -> Option<String> {
        let label = self
            .attributes
            .get("label")
            .map(|label| shown(label, &[('G', &self.name)]));
        let titles = [label.as_deref().unwrap_or_default().trim(), &self.name];
        titles
            .into_iter()
            .find(|title| !title.is_empty())
            .map(|title| title.replace('\n', " "))
    }

    fn is_legend(&self) -> bool {
        let title = self.title().unwrap_or_default().to_lowercase();
        self.name.to_lowercase().contains("legend") || title.contains("legend") || title == "key"
    }
}

impl Parts {
    pub fn of(picture: &Picture, roles: &[Role]) -> Self {
        let subgraphs = &picture.drawing.subgraphs;
        let mut home = homes(picture, roles);
        let mut joined = BTreeSet::new();
        let mut started = BTreeSet::new();
        for arrow in &picture.arrows {
            if home[arrow.from] != home[arrow.to] {
                joined.extend([home[arrow.from], home[arrow.to]]);
            }
            if matches!(roles[arrow.from], Role::Entry | Role::Pointer) {
                started.insert(home[arrow.to]);
            }
        }
        for (node, &subgraph) in picture.drawing.nodes.iter().zip(&home) {
            if node.is_marked_start() || node.is_emphasised() {
                started.insert(subgraph);
            }
        }

        let used: BTreeSet<usize> = home.iter().copied().collect();
        let apart = used
            .into_iter()
            .filter(|&subgraph| subgraph != ROOT && !joined.contains(&subgraph));
        let (legends, mut automata): (Vec<usize>, Vec<usize>) =
            apart.partition(|&subgraph| subgraphs[subgraph].is_legend());
        started.retain(|subgraph| legends.binary_search(subgraph).is_err());
        // Beside an automaton with a start, a cluster with none holds states that are not reached.
        automata.retain(|subgraph| started.is_empty() || started.contains(subgraph));
        if started
            .iter()
            .any(|subgraph| automata.binary_search(subgraph).is_err())
        {
            automata.insert(0, ROOT);
        }
        if automata.len() < 2 {
            automata = vec![ROOT];
        }
        for subgraph in &mut home {
            if automata.binary_search(subgraph).is_err() && legends.binary_search(subgraph).is_err()
            {
                *subgraph = ROOT;
            }
        }
        Self {
            home,
            automata,
            legends,
        }
    }

    pub fn skipped_legend(&self, picture: &Picture) -> Option<Remark> {
        let legend = &picture.drawing.subgraphs[*self.legends.first()?];
        let error = Error::input("this cluster is skipped as a legend")
            .help("give it another title if it holds states");
        Some(Remark {
            error,
            offset: legend.offset,
        })
    }
}

/// The outermost cluster of each node, or the root. A marker counts with the state that it marks.
fn homes(picture: &Picture, roles: &[Role]) -> Vec<usize> {
    let mut home = vec![ROOT; roles.len()];
    for (position, subgraph) in picture.drawing.subgraphs.iter().enumerate() {
        let is_cluster = subgraph.name.to_lowercase().starts_with("cluster");
        let is_frame = subgraph.members.len() == roles.len();
        if is_cluster && !is_frame {
            for &node in &subgraph.members {
                if home[node] == ROOT {
                    home[node] = position;
                }
            }
        }
    }
    for arrow in &picture.arrows {
        if roles[arrow.from] != Role::State {
            home[arrow.from] = home[arrow.to];
        } else if roles[arrow.to] != Role::State {
            home[arrow.to] = home[arrow.from];
        }
    }
    home
}

/// Whether no chain of arrows, followed either way, joins all of these nodes.
pub(super) fn lie_apart(nodes: &[usize], picture: &Picture) -> bool {
    let [first, _, ..] = *nodes else {
        return false;
    };
    let mut neighbours: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for arrow in &picture.arrows {
        neighbours.entry(arrow.from).or_default().push(arrow.to);
        neighbours.entry(arrow.to).or_default().push(arrow.from);
    }
    let mut reached = BTreeSet::new();
    let mut worklist = vec![first];
    while let Some(node) = worklist.pop() {
        reached.insert(node);
        worklist.extend(neighbours.remove(&node).unwrap_or_default());
    }
    nodes.iter().any(|node| !reached.contains(node))
}
