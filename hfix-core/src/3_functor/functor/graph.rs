//! Which sorts hold which.

use core::marker::PhantomData;
use core::ops::Range;

use super::hfoldable::HFoldable;
use crate::index::sort::Sorts;

/// For each sort, the sorts of its children. It is empty if they are not known.
pub type SortGraph = &'static [&'static [usize]];

/// A constant's array cannot have a generic length. A larger group is walked whole.
pub(crate) const MOST_SORTS: usize = 1024;
pub(super) const MOST_EDGES: usize = 16 * MOST_SORTS;

/// A child in a constructor of an indexed enum, whose derive cannot count the sorts.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// The index of the sort that the constructor makes, or `None` if it makes any.
    pub parent: Option<usize>,
    pub child: ChildSort,
    pub is_in_a_list: bool,
}

impl Edge {
    /// The sorts that its child can have in a node of the sort `parent`, out of all the `sorts`.
    pub(crate) const fn children(&self, parent: usize, sorts: usize) -> Range<usize> {
        match *self {
            Edge { parent: Some(own), .. } if own != parent => 0..0,
            Edge { child: ChildSort::Index(child), .. } => child..child + 1,
            Edge { child: ChildSort::Same, .. } => parent..parent + 1,
            Edge { child: ChildSort::Any, .. } => 0..sorts,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum ChildSort {
    Index(usize),
    Same,
    Any,
}

/// The graph that `H::__EDGES` spells. Each step is a constant, since the next one borrows it.
pub(super) struct OfEdges<H>(PhantomData<H>);

impl<H: HFoldable> OfEdges<H> {
    const SORTS: usize = H::Sorts::NAMES.len();
    const LISTS: &'static Option<Adjacency> = &Adjacency::of(H::__EDGES, Self::SORTS);
    const ROWS: &'static [&'static [usize]; MOST_SORTS] = &rows(Self::LISTS, Self::SORTS);
    pub(super) const GRAPH: SortGraph =
        if Self::LISTS.is_some() { Self::ROWS.split_at(Self::SORTS).0 } else { &[] };
}

/// The children of all sorts in a row, and where those of each sort start.
struct Adjacency {
    children: [usize; MOST_EDGES],
    starts: [usize; MOST_SORTS + 1],
}

impl Adjacency {
    const fn of(edges: Option<&[Edge]>, sorts: usize) -> Option<Adjacency> {
        let Some(edges) = edges else { return None };
        // The second limit also keeps this quick to evaluate.
        if sorts > MOST_SORTS || sorts * edges.len() > MOST_EDGES {
            return None;
        }
        let mut lists = Adjacency { children: [0; MOST_EDGES], starts: [0; MOST_SORTS + 1] };
        let (mut sort, mut len) = (0, 0);
        while sort < sorts {
            let mut rest = edges;
            while let [edge, later @ ..] = rest {
                let Range { start: mut child, end } = edge.children(sort, sorts);
                if len + end - child > MOST_EDGES {
                    return None;
                }
                while child < end {
                    (lists.children[len], len, child) = (child, len + 1, child + 1);
                }
                rest = later;
            }
            sort += 1;
            lists.starts[sort] = len;
        }
        Some(lists)
    }
}

const fn rows(lists: &'static Option<Adjacency>, sorts: usize) -> [&'static [usize]; MOST_SORTS] {
    let (mut rows, mut sort) = ([&[] as &[usize]; MOST_SORTS], 0);
    while let Some(Adjacency { children, starts }) = lists
        && sort < sorts
    {
        rows[sort] = children.split_at(starts[sort + 1]).0.split_at(starts[sort]).1;
        sort += 1;
    }
    rows
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edges_past_a_limit_give_no_graph() {
        let to_any = [Edge { parent: None, child: ChildSort::Any, is_in_a_list: false }];
        let edges = |sorts| Adjacency::of(Some(&to_any), sorts).map(|lists| lists.starts[sorts]);
        assert_eq!(edges(128), Some(MOST_EDGES));
        assert_eq!(edges(129), None);
        assert!(Adjacency::of(Some(&[]), MOST_SORTS + 1).is_none());
    }
}
