//! Equality and hashing up to the names of binders.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use super::HasNames;
use super::descent::{Findings, walk};
use super::long_forms::LongForms;
use super::scopes::{Namespace, Stack, Variables};
use super::walk::{Meaning, Purpose};
use crate::forest::Forest;
use crate::functor::any_tree::{OnTree, at_its_sort};
use crate::functor::higher_order::HAlike;
use crate::functor::signature::{AnyTree, Signature, Subtrees, Tree};
use crate::index::class::{HashClass, PartialEqClass};
use crate::index::sort::{Sort, Sorts};
use crate::layer::likeness::Comparing;
use crate::path::count_roots;
use crate::query::order::{Child, Preorder, PushChildren};

/// What each name means, and the name itself only where it can be seen from outside.
fn meanings<'t, H: HasNames<N> + 't, N: Eq + Hash + 't, F: Forest<H, Via> + ?Sized, Via>(
    roots: &'t F,
    long: &'t LongForms<H>,
) -> Vec<(Meaning, Namespace, Option<&'t N>)> {
    let expanded = |child: &Child<'t, H>| Child {
        position: child.position,
        tree: long.of(child.clone().tree),
    };
    let found = walk::<H, N, F, Via, _>(
        roots,
        Variables::new(),
        Purpose::Read,
        Some(&expanded),
        &mut Stack::new(),
        Findings::take,
    );
    let each = found.occurrences.iter().map(|it| {
        let is_visible = it.is_shorthand || found.is_outside(it.meaning);
        (it.meaning, found.variables.spaces[it.variable.space], is_visible.then_some(it.name))
    });
    each.collect()
}

/// The nodes that are still to come, the next one last.
fn pending<'t, H: Signature + 't, F: Forest<H, Via> + ?Sized, Via>(
    roots: &'t F,
) -> Vec<AnyTree<'t, H>> {
    Preorder::<H>::new(roots).into_roots().rev().collect()
}

pub(super) fn equal<
    H: HasNames<N> + HAlike<PartialEqClass, true>,
    N: Eq + Hash,
    F: Forest<H, Via> + ?Sized,
    Via,
>(
    left: &F,
    right: &F,
) -> bool {
    struct InStep<'s, 't, H: Signature + 't>(AnyTree<'t, H>, &'s mut [Vec<AnyTree<'t, H>>; 2]);

    impl<'t, H: Signature + HAlike<PartialEqClass, true>> OnTree<'t, H> for InStep<'_, 't, H> {
        type Out = bool;

        fn on<A: Sort<H::Sorts>>(&mut self, left: &'t Tree<H, A>) -> bool {
            let right = H::Sorts::copy::<H::Trees>(&self.0);
            let (Ok(right), [lefts, rights]) = (A::unpack::<Subtrees<'t, H>>(right), &mut *self.1)
            else {
                return false;
            };
            let (left, right) = (
                PushChildren::<H>::by_key::<A>(left, lefts),
                PushChildren::<H>::by_key::<A>(right, rights),
            );
            H::halike::<A>(&left, &right, &mut Comparing::new(None))
        }
    }

    let long = [left, right].map(LongForms::<H>::new::<N, F, Via>);
    let mut stacks = [left, right].map(pending::<H, F, Via>);
    while let [Some(x), Some(y)] = stacks.each_mut().map(Vec::pop) {
        if !at_its_sort::<H, _>(&long[0].of(x), InStep::<H>(long[1].of(y), &mut stacks)) {
            return false;
        }
    }
    count_roots::<H, _, _>(left) == count_roots::<H, _, _>(right)
        && meanings::<H, N, F, Via>(left, &long[0]) == meanings::<H, N, F, Via>(right, &long[1])
}

pub(super) fn hash<
    H: HasNames<N> + HAlike<HashClass, true>,
    N: Eq + Hash,
    F: Forest<H, Via> + ?Sized,
    Via,
>(
    roots: &F,
    mut state: &mut dyn Hasher,
) {
    struct Hashes<'s, 't, H: Signature + 't>(&'s mut dyn Hasher, &'s mut Vec<AnyTree<'t, H>>);

    impl<'t, H: Signature + HAlike<HashClass, true>> OnTree<'t, H> for Hashes<'_, 't, H> {
        type Out = ();

        fn on<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) {
            let shell = PushChildren::<H>::by_key::<A>(tree, self.1);
            H::halike::<A>(&shell, &shell, &mut Comparing::new(Some(self.0)));
        }
    }

    let long = LongForms::<H>::new::<N, F, Via>(roots);
    let mut stack = pending::<H, F, Via>(roots);
    stack.len().hash(&mut state);
    while let Some(tree) = stack.pop() {
        at_its_sort::<H, _>(&long.of(tree), Hashes::<H>(state, &mut stack));
    }
    // The shape says the namespace, whose id may differ from build to build.
    meanings::<H, N, F, Via>(roots, &long)
        .into_iter()
        .for_each(|(meaning, _, name)| (meaning, name).hash(&mut state));
}
