//! Refuses, at compile time, a rule on `&mut Vec<X>` that would miss a list or meet none.

use crate::check::unknown::Message;
use crate::container::holding::Offer;
use crate::forest::Start;
use crate::functor::graph::MOST_SORTS;
use crate::functor::signature::Signature;
use crate::functor::summary::summary;
use crate::index::family::Family;
use crate::index::sort::Sorts;

/// `root` and `item` are the indices of the sorts of the pass's trees and of `X`.
pub(super) const fn expect_lists<H: Signature>(root: usize, start: Start, item: usize) {
    let (graph, names) = (H::__GRAPH, H::Sorts::NAMES);
    let mut offer = if root == item { start.lists } else { Offer::NoLists };
    if matches!(offer, Offer::Impossible) {
        refuse(
            names[item],
            &["cannot be given the slice that the pass starts from; start from a `Vec`"],
        );
    }
    if graph.is_empty() || graph.len() > MOST_SORTS {
        return;
    }
    let (mut is_met, mut pending, mut len) = ([false; MOST_SORTS], [root; MOST_SORTS], 1);
    is_met[root] = true;
    while len > 0 {
        len -= 1;
        let (sort, mut number) = (pending[len], 0);
        while number < graph[sort].len() {
            let child = graph[sort][number];
            if child == item {
                offer = offer.and(offer_in::<H>(sort, number, item));
            }
            if matches!(offer, Offer::Impossible) {
                refuse(names[item], &["cannot be given a list in `", names[sort], IMPOSSIBLE]);
            }
            if !is_met[child] {
                (is_met[child], pending[len], len) = (true, child, len + 1);
            }
            number += 1;
        }
    }
    if matches!(offer, Offer::NoLists) {
        refuse(
            names[item],
            &[
                "would never be called, since this tree has no such list; if the items are in a wrapper, list that in the group and name it in the rule",
            ],
        );
    }
}

const IMPOSSIBLE: &str = "`; the items cannot be taken out of a slice, a foreign pointer, or a `list` \
    that is not in `only_items(..)`; add that option if it holds, or change the list in a rule on its parent";

/// For the type of child with this `number`, which has the sort `item`.
const fn offer_in<H: Signature>(sort: usize, number: usize, item: usize) -> Offer {
    if let Some(mut edges) = H::__EDGES {
        while let [edge, later @ ..] = edges {
            let children = edge.children(sort, H::Sorts::NAMES.len());
            if edge.is_in_a_list && children.start <= item && item < children.end {
                return Offer::Whole;
            }
            edges = later;
        }
        return Offer::NoLists;
    }
    match summary::<H>(sort).holdings {
        None => Offer::Whole,
        Some(holdings) if number >= holdings.len() => Offer::NoLists,
        Some(holdings) if H::Trees::DEEP => holdings[number].lists,
        Some(holdings) => holdings[number].lists_in_nodes,
    }
}

const fn refuse(item: &str, reason: &[&str]) {
    let mut message = Message::EMPTY;
    message.push(&["a rule on `&mut Vec<", item, ">` "]);
    message.push(reason);
    panic!("{}", message.as_str());
}
