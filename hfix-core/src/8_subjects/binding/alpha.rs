//! Equality and hashing up to the names of binders.

use core::hash::{Hash, Hasher};

use super::HasNames;
use super::scopes::{Namespace, Variables};
use super::walk::{Findings, Meaning, Purpose, Walk};
use crate::functor::higher_order::HAlike;
use crate::functor::signature::Tree;
use crate::index::class::{HashClass, PartialEqClass};
use crate::index::sort::Sort;
use crate::query::compare::{Alike, HashAlike, compare, each_shell};

/// What each name means, and the name itself only where it can be seen from outside.
fn meanings<'t, H: HasNames<N> + 't, N: Eq + Hash + 't, A: Sort<H::Sorts>>(
    tree: &'t Tree<H, A>,
) -> impl Iterator<Item = (Meaning, Namespace, Option<&'t N>)> {
    let Findings { occurrences, variables, .. } =
        Walk::<H, N>::over::<A>(tree, Variables::new(), Purpose::Read);
    occurrences.into_iter().map(move |found| {
        let is_visible = matches!(found.meaning, Meaning::Free | Meaning::Exports | Meaning::Label);
        (found.meaning, variables.spaces[found.variable.space], is_visible.then_some(found.name))
    })
}

pub(super) fn equal<
    H: HasNames<N> + HAlike<PartialEqClass, true>,
    N: Eq + Hash,
    A: Sort<H::Sorts>,
>(
    left: &Tree<H, A>,
    right: &Tree<H, A>,
) -> bool {
    compare::<H, A, _>(left, right, &mut Alike::<true>).is_eq()
        && meanings::<H, N, A>(left).eq(meanings::<H, N, A>(right))
}

pub(super) fn hash<H: HasNames<N> + HAlike<HashClass, true>, N: Eq + Hash, A: Sort<H::Sorts>>(
    tree: &Tree<H, A>,
    mut state: &mut dyn Hasher,
) {
    each_shell::<H, A>(tree, HashAlike::<true>(state));
    // The shape says the namespace, whose id may differ from build to build.
    meanings::<H, N, A>(tree).for_each(|(meaning, _, name)| (meaning, name).hash(&mut state));
}
