//! Which sorts a walk must enter to find its targets, worked out at compile time.

use core::marker::PhantomData;

use super::graph::{MOST_EDGES, MOST_SORTS, SortGraph};
use super::signature::{Signature, Tree};
use crate::index::family::Family;
use crate::index::sort::{Sort, Sorts};
use crate::member::visit::{Skips, Visits};

/// The hooks want nodes of this sort.
const TARGET: u8 = 1;
/// There may be a target below.
const LEADS: u8 = 2;
/// It is one of several targets, whose hooks could add up to any stack between two hubs.
const CHECKS: u8 = 4;

/// What each sort is to one walk, as a set of the flags above.
#[derive(Debug)]
pub struct Route {
    roles: [u8; MOST_SORTS],
}

/// The route to the sort `A`, or with `()` to every sort.
pub(crate) struct To<H, A = ()>(PhantomData<(H, A)>);

impl<H: Signature> To<H> {
    pub(crate) const ALL: &'static Route = &Route::ALL;
    const HUBS: &'static [bool; MOST_SORTS] = &hubs(H::__GRAPH, None);
}

impl<H: Signature, A: Sort<H::Sorts>> To<H, A> {
    pub(crate) const ROUTE: &'static Route = &Route::to(H::__GRAPH, A::INDEX);
}

/// Every cycle of sorts has a *hub*, and a recursion has a function of its own only there. That is
/// not called for a leaf, and the other sorts are inlined. It makes a small pass up to 2.5 times
/// as quick.
pub(crate) const fn is_hub<H: Signature, A: Sort<H::Sorts>>() -> bool {
    !is_known(H::__GRAPH) || To::<H>::HUBS[A::INDEX]
}

/// Whether `tree` may have a child that matters to `walk`. Once inlined, this asks only which
/// constructor it has. With the route as an argument it would look each up in a table, and take
/// three times as long.
#[inline]
pub(crate) fn leads_on<H: Signature, A: Sort<H::Sorts>>(
    tree: &Tree<H, A>,
    walk: &impl Skips,
) -> bool {
    !H::__visit::<A, _>(tree, &mut StopOn(walk))
}

struct StopOn<'w, W>(&'w W);

impl<W: Skips> Skips for StopOn<'_, W> {
    const STOPS_AT_LISTS: bool = true;

    #[inline]
    fn skips(&self, sort: usize) -> bool {
        self.0.skips(sort)
    }
}

impl<'t, U: Sorts, F: Family<U> + 't, W: Skips> Visits<'t, U, F> for StopOn<'_, W> {
    #[inline]
    fn visit<A: Sort<U>>(&mut self, _: &'t F::At<A>) -> bool {
        self.0.skips(A::INDEX)
    }
}

impl Route {
    const ALL: Route = Route { roles: [TARGET | LEADS | CHECKS; MOST_SORTS] };

    #[inline]
    pub(crate) const fn is_target(&self, sort: usize) -> bool {
        self.roles[sort % MOST_SORTS] & TARGET != 0
    }

    #[inline]
    pub(crate) const fn goes_below(&self, sort: usize) -> bool {
        self.roles[sort % MOST_SORTS] & LEADS != 0
    }

    /// Whether the stack must be looked at before the hooks, where the sort is no hub.
    #[inline]
    pub(crate) const fn checks_stack(&self, sort: usize) -> bool {
        self.roles[sort % MOST_SORTS] & CHECKS != 0
    }

    #[inline]
    pub(crate) const fn skips(&self, sort: usize) -> bool {
        self.roles[sort % MOST_SORTS] == 0
    }

    /// The route to the targets of both.
    pub(crate) const fn and(&self, other: &Route) -> Route {
        let (mut both, mut sort) = (self.roles, 0);
        while sort < MOST_SORTS {
            both[sort] |= other.roles[sort];
            both[sort] |= if both[sort] & TARGET != 0 { CHECKS } else { 0 };
            sort += 1;
        }
        Route { roles: both }
    }

    /// With enough further targets that each cycle on the way to `target` has one.
    pub(crate) const fn on_every_cycle(&self, graph: SortGraph, target: usize) -> Route {
        let (mut roles, hubs, mut sort) = (self.roles, hubs(graph, Some(target)), 0);
        while sort < graph.len() && sort < MOST_SORTS {
            roles[sort] |= if hubs[sort] && roles[sort] & LEADS != 0 { TARGET } else { 0 };
            sort += 1;
        }
        Route { roles }
    }

    /// Follows the edges backwards from `target`.
    const fn to(graph: SortGraph, target: usize) -> Route {
        if !is_known(graph) {
            return Route::ALL;
        }
        // The edges into each sort are a linked list. Edge 0 ends it.
        let (mut first, mut edges, mut count) = ([0; MOST_SORTS], [(0_u16, 0_u16); MOST_EDGES], 1);
        let (mut roles, mut sort) = ([0; MOST_SORTS], 0);
        while sort < graph.len() {
            let mut children = graph[sort];
            while let [child, rest @ ..] = children {
                if count == MOST_EDGES {
                    return Route::ALL;
                }
                edges[count] = (sort as u16, first[*child]);
                (first[*child], count, children) = (count as u16, count + 1, rest);
            }
            sort += 1;
        }

        roles[target] |= TARGET;
        let (mut pending, mut len) = ([target; MOST_SORTS + 1], 1);
        while len > 0 {
            len -= 1;
            let mut edge = first[pending[len]];
            while edge != 0 {
                let (parent, next) = edges[edge as usize];
                if roles[parent as usize] & LEADS == 0 {
                    roles[parent as usize] |= LEADS;
                    (pending[len], len) = (parent as usize, len + 1);
                }
                edge = next;
            }
        }
        Route { roles }
    }
}

const fn is_known(graph: SortGraph) -> bool {
    !graph.is_empty() && graph.len() <= MOST_SORTS
}

/// Picks a sort on each cycle that does not pass through `except`. A search in depth meets each
/// cycle at an edge back to a sort that is still open.
const fn hubs(graph: SortGraph, except: Option<usize>) -> [bool; MOST_SORTS] {
    let mut hubs = [false; MOST_SORTS];
    if !is_known(graph) {
        return hubs;
    }
    // For each sort, how many of its children were looked at, plus one if it was entered.
    let (mut seen, mut open, mut root) = ([0; MOST_SORTS], [0; MOST_SORTS + 1], 0);
    if let Some(sort) = except {
        seen[sort] = usize::MAX;
    }
    while root < graph.len() {
        let mut depth = (seen[root] == 0) as usize;
        open[0] = root;
        while depth > 0 {
            let sort = open[depth - 1];
            seen[sort] += 1;
            if seen[sort] > graph[sort].len() {
                depth -= 1;
                continue;
            }
            let child = graph[sort][seen[sort] - 1];
            if seen[child] == 0 {
                (open[depth], depth) = (child, depth + 1);
            } else if seen[child] <= graph[child].len() {
                hubs[past_wrappers(graph, child)] = true;
            }
        }
        root += 1;
    }
    hubs
}

/// A cycle through a sort with one type of child goes through that child too. It makes the better
/// hub, since an enum can say that a node has nothing below it, and a wrapper never can.
const fn past_wrappers(graph: SortGraph, start: usize) -> usize {
    let mut sort = start;
    while let &[only] = graph[sort]
        && only != start
    {
        sort = only;
    }
    sort
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    /// Whether a path of one edge or more leads from `from` to `to`, through sorts that `may_pass`.
    fn leads(graph: SortGraph, from: usize, to: usize, may_pass: impl Fn(usize) -> bool) -> bool {
        let (mut seen, mut pending) = (Vec::new(), graph[from].to_vec());
        while let Some(next) = pending.pop() {
            if may_pass(next) && !seen.contains(&next) {
                seen.push(next);
                pending.extend(graph[next]);
            }
        }
        seen.contains(&to)
    }

    #[test]
    fn past_a_limit_every_sort_is_entered() {
        let all = &*Vec::from_iter(0..200).leak();
        let too_many_sorts: SortGraph = alloc::vec![&[][..]; MOST_SORTS + 1].leak();
        let too_many_edges: SortGraph = [[all; 100], [&[][..]; 100]].concat().leak();
        for graph in [too_many_sorts, too_many_edges] {
            // The last sort has no children, so within the limits it would be skipped.
            assert!(!Route::to(graph, 0).skips(graph.len() - 1));
            let within = &graph[graph.len() - 100..];
            assert!(Route::to(within, 0).skips(99));
        }
    }

    #[test]
    fn on_graphs_of_four_sorts() {
        let subsets =
            (0..16).map(|set| &*Vec::from_iter((0..4).filter(|bit| set >> bit & 1 == 1)).leak());
        let subsets: Vec<_> = subsets.collect();
        // One in seven, which still varies every sort's children.
        for edges in (0..1 << 16).step_by(7) {
            let graph: SortGraph =
                Vec::from_iter((0..4).map(|sort| subsets[edges >> (4 * sort) & 15])).leak();
            let hubs = hubs(graph, None);
            for target in 0..4 {
                assert!(!leads(graph, target, target, |sort| !hubs[sort]), "{graph:?}");
                let route = Route::to(graph, target);
                let batched = route.on_every_cycle(graph, target);
                let is_passed = |sort| batched.goes_below(sort) && !batched.is_target(sort);
                for sort in 0..4 {
                    assert!(!leads(graph, sort, sort, is_passed), "{graph:?}");
                    let expected = (sort == target, leads(graph, sort, target, |_| true));
                    assert_eq!((route.is_target(sort), route.goes_below(sort)), expected);
                }
            }
        }
    }
}
