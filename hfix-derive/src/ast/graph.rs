//! Which types of a module lead to a recursive one.

use std::collections::{BTreeSet, HashMap};

/// The types of a module, as one way of reading its names sees them.
#[derive(Clone)]
pub struct Graph {
    pub types: Vec<Node>,
    /// The names of the members that the user listed.
    pub listed: BTreeSet<String>,
    pub leaves: BTreeSet<String>,
}

#[derive(Clone)]
pub struct Node {
    /// The name that fields hold it by, unless it cannot be a member.
    pub name: Option<String>,
    /// The names in its fields.
    pub holds: BTreeSet<String>,
    /// Whether a field has an attribute on names.
    pub is_marked: bool,
    /// The names in the type of its ids, the outermost first.
    pub id: Vec<String>,
}

/// For each type of a [`Graph`].
pub struct Standing {
    /// Whether it is recursive or listed, or can hold one that is.
    pub is_member: Vec<bool>,
    /// Whether it is recursive or listed, or one that is can hold it.
    pub is_in_the_tree: Vec<bool>,
}

impl Graph {
    pub fn standing(mut self) -> Standing {
        self.follow_ids();
        let Graph { types, listed, leaves } = &self;
        let mut by_name: HashMap<&str, Vec<usize>> = HashMap::new();
        for (index, node) in types.iter().enumerate() {
            node.name.iter().for_each(|name| by_name.entry(name).or_default().push(index));
        }
        let named = |name: &String| by_name.get(&**name).into_iter().flatten().copied();
        let edges: Vec<Vec<_>> =
            types.iter().map(|node| node.holds.iter().flat_map(named).collect()).collect();
        let below: Vec<_> = (0..types.len()).map(|index| reachable(&edges, index)).collect();

        let each = |test: &dyn Fn(usize) -> bool| (0..types.len()).map(test).collect::<Vec<_>>();
        let leading_to = |goals: &[bool]| {
            each(&|index| goals[index] || below[index].iter().zip(goals).any(|(a, b)| *a && *b))
        };
        let held_by = |holders: &[bool]| {
            each(&|index| holders.iter().zip(&below).any(|(holder, below)| *holder && below[index]))
        };
        let is_among = |index: usize, names: &BTreeSet<String>| {
            types[index].name.as_ref().is_some_and(|name| names.contains(name))
        };

        let is_core = each(&|index| {
            types[index].name.is_some()
                && (below[index][index] || is_among(index, listed) || types[index].is_marked)
        });
        let leads = leading_to(&each(&|i| is_core[i] || !types[i].holds.is_disjoint(listed)));
        let leads = each(&|index| leads[index] && types[index].name.is_some());
        let has_a_leaf = leading_to(&each(&|index| !types[index].holds.is_disjoint(leaves)));
        let (is_held, is_below_the_core) = (held_by(&leads), held_by(&is_core));
        let ids = types.iter().filter_map(|node| node.id.first().cloned()).collect();
        let is_member = each(&|index| {
            (leads[index] || is_held[index] && has_a_leaf[index])
                && !is_among(index, leaves)
                && !is_among(index, &ids)
        });
        Standing {
            // Types that share a name stand or fall together.
            is_member: each(&|i| {
                types[i].name.iter().flat_map(named).any(|other| is_member[other])
            }),
            is_in_the_tree: each(&|index| is_core[index] || is_below_the_core[index]),
        }
    }

    /// What holds an id holds its node.
    fn follow_ids(&mut self) {
        let with_ids = self.types.iter().filter(|node| !node.id.is_empty());
        let ids: Vec<_> =
            with_ids.filter_map(|node| Some((node.id.clone(), node.name.clone()?))).collect();
        for node in &mut self.types {
            for (id, name) in &ids {
                if id.iter().all(|part| node.holds.contains(part)) {
                    node.holds.insert(name.clone());
                }
            }
        }
    }
}

fn reachable(edges: &[Vec<usize>], from: usize) -> Vec<bool> {
    let (mut is_reached, mut pending) = (vec![false; edges.len()], edges[from].clone());
    while let Some(next) = pending.pop() {
        if !std::mem::replace(&mut is_reached[next], true) {
            pending.extend(&edges[next]);
        }
    }
    is_reached
}
