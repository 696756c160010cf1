//! Equality and hashing up to the names of binders.

use core::hash::{Hash, Hasher};

use super::scopes::{Namespace, Variables};
use super::walk::{Findings, Meaning, Purpose, Walk};
use super::{AlphaEq, AlphaHash, HasNames};
use crate::functor::any_tree::{OnTree, at_its_sort};
use crate::functor::signature::{AnyTree, Subtrees, Tree};
use crate::index::sort::Sort;
use crate::query::order::Preorder;
use crate::query::roots::Root;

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

pub(super) fn equal<H: HasNames<N> + AlphaEq, N: Eq + Hash, A: Sort<H::Sorts>>(
    left: &Tree<H, A>,
    right: &Tree<H, A>,
) -> bool {
    struct SameAs<'t, H: AlphaEq + 't>(Option<AnyTree<'t, H>>);
    impl<'t, H: AlphaEq> OnTree<'t, H> for SameAs<'t, H> {
        type Out = bool;

        fn on<A: Sort<H::Sorts>>(&mut self, left: &'t Tree<H, A>) -> bool {
            let right = self.0.take().and_then(|right| A::unpack::<Subtrees<'t, H>>(right).ok());
            right.is_some_and(|right| H::__same::<A>(left, right))
        }
    }
    let mut rights = Preorder::<H>::new(Root::<H, A>(right));
    Preorder::<H>::new(Root::<H, A>(left))
        .all(|left| at_its_sort::<H, _>(&left, SameAs::<H>(rights.next())))
        && meanings::<H, N, A>(left).eq(meanings::<H, N, A>(right))
}

pub(super) fn hash<H: HasNames<N> + AlphaHash, N: Eq + Hash, A: Sort<H::Sorts>>(
    tree: &Tree<H, A>,
    mut state: &mut dyn Hasher,
) {
    struct Hashes<'s>(&'s mut dyn Hasher);
    impl<'t, H: AlphaHash + 't> OnTree<'t, H> for Hashes<'_> {
        type Out = ();

        fn on<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) {
            H::__hash::<A>(tree, self.0);
        }
    }
    Preorder::<H>::new(Root::<H, A>(tree))
        .for_each(|node| at_its_sort::<H, _>(&node, Hashes(state)));
    // The shape says the namespace, whose id may differ from build to build.
    meanings::<H, N, A>(tree).for_each(|(meaning, _, name)| (meaning, name).hash(&mut state));
}
