//! Where a query starts.

use core::marker::PhantomData;

use crate::forest::{AnyOf, Forest, OnSubtrees, TreesOf};
use crate::functor::signature::{AnyTree, Signature, Subtrees, Tree};
use crate::index::family::{Family, K, Refs};
use crate::index::nat::{Nat, TryNat};
use crate::index::sort::{Sort, Sorts};
use crate::seam::share_in_debug;

/// Borrowed trees, in order.
pub trait Roots<'t, H: Signature + 't, Via>: Sized {
    fn each<N: OnSubtrees<'t, H>>(this: Self, f: &mut N) -> Result<(), N::Error>;

    /// The children of a tree, or the trees in a container.
    #[inline]
    fn each_child<N: OnSubtrees<'t, H>>(this: Self, f: &mut N) -> Result<(), N::Error> {
        Self::each(this, f)
    }

    fn again(this: &Self) -> Self;
}

impl<'t, H: Signature + 't, F: Forest<H, Via> + ?Sized, Via> Roots<'t, H, Borrowed<Via>> for &'t F {
    #[inline]
    fn each<N: OnSubtrees<'t, H>>(forest: Self, f: &mut N) -> Result<(), N::Error> {
        F::__each(forest, f)
    }

    fn again(forest: &Self) -> Self {
        forest
    }
}

#[derive(Debug)]
pub struct Borrowed<Via>(PhantomData<Via>);

/// Calls `step` on each of `roots` until it returns true, and says whether it did.
#[inline]
pub(crate) fn each_root<'t, H: Signature + 't, R: Roots<'t, H, Via>, Via>(
    roots: R,
    mut step: impl FnMut(AnyTree<'t, H>) -> bool,
) -> bool {
    let step = share_in_debug!(&mut step, dyn FnMut(AnyTree<'t, H>) -> bool);
    R::each(roots, &mut Until(step, PhantomData::<H>)).is_err()
}

struct Until<F, H>(F, PhantomData<H>);

impl<'t, H: Signature + 't, F: FnMut(AnyTree<'t, H>) -> bool>
    TryNat<H::Sorts, Subtrees<'t, H>, K<()>> for Until<F, H>
{
    type Error = ();

    #[inline]
    fn try_apply<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Result<(), ()> {
        if (self.0)(A::pack::<Subtrees<'t, H>>(tree)) { Err(()) } else { Ok(()) }
    }
}

/// One tree of a known sort.
pub(crate) struct Root<'t, H: Signature + 't, A: Sort<H::Sorts>>(pub &'t Tree<H, A>);

impl<'t, H: Signature, A: Sort<H::Sorts>> Roots<'t, H, ()> for Root<'t, H, A> {
    #[inline]
    fn each<N: OnSubtrees<'t, H>>(Root(tree): Self, f: &mut N) -> Result<(), N::Error> {
        f.try_apply::<A>(tree)
    }

    #[inline]
    fn each_child<N: OnSubtrees<'t, H>>(Root(tree): Self, f: &mut N) -> Result<(), N::Error> {
        H::unroll::<K<()>, A, N>(tree, f).map(drop)
    }

    fn again(root: &Self) -> Self {
        Root(root.0)
    }
}

/// The children of other roots.
pub(crate) struct Below<R>(pub R);

impl<'t, H: Signature + 't, R: Roots<'t, H, Via>, Via> Roots<'t, H, Via> for Below<R> {
    #[inline]
    fn each<N: OnSubtrees<'t, H>>(Below(roots): Self, f: &mut N) -> Result<(), N::Error> {
        R::each_child(roots, f)
    }

    fn again(below: &Self) -> Self {
        Below(R::again(&below.0))
    }
}

/// One tree of any sort.
pub(crate) struct AnyRoot<'t, H: Signature + 't>(pub AnyTree<'t, H>);

impl<'t, H: Signature> Roots<'t, H, ()> for AnyRoot<'t, H> {
    #[inline]
    fn each<N: OnSubtrees<'t, H>>(AnyRoot(tree): Self, f: &mut N) -> Result<(), N::Error> {
        H::Sorts::open::<Subtrees<'t, H>, _>(tree, &mut Opened::<H, N, false>(f, PhantomData))
    }

    #[inline]
    fn each_child<N: OnSubtrees<'t, H>>(AnyRoot(tree): Self, f: &mut N) -> Result<(), N::Error> {
        H::Sorts::open::<Subtrees<'t, H>, _>(tree, &mut Opened::<H, N, true>(f, PhantomData))
    }

    fn again(root: &Self) -> Self {
        AnyRoot(H::Sorts::copy::<H::Trees>(&root.0))
    }
}

struct Opened<'n, H, N, const BELOW: bool>(&'n mut N, PhantomData<H>);

impl<'t, H: Signature + 't, N: OnSubtrees<'t, H>, const BELOW: bool>
    Nat<H::Sorts, Subtrees<'t, H>, K<Result<(), N::Error>>> for Opened<'_, H, N, BELOW>
{
    #[inline]
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Result<(), N::Error> {
        if const { BELOW } {
            H::unroll::<K<()>, A, N>(tree, self.0).map(drop)
        } else {
            self.0.try_apply::<A>(tree)
        }
    }
}

#[derive(Debug)]
pub struct OfAnySort<U, F>(PhantomData<(U, F)>);

// `U` and `F` are those of `H`, but the compiler must find them first.
impl<'t, H, U, F, T> Roots<'t, H, OfAnySort<U, F>> for T
where
    T: AnyOf<U, Refs<'t, F>> + Copy,
    U: Sorts + 't,
    F: Family<U> + TreesOf<H> + 't,
    H: Signature<Sorts = U, Trees = F> + 't,
{
    fn each<N: OnSubtrees<'t, H>>(tree: T, f: &mut N) -> Result<(), N::Error> {
        Roots::each(AnyRoot::<H>(T::into_any(tree)), f)
    }

    fn each_child<N: OnSubtrees<'t, H>>(tree: T, f: &mut N) -> Result<(), N::Error> {
        Roots::each_child(AnyRoot::<H>(T::into_any(tree)), f)
    }

    fn again(tree: &T) -> T {
        *tree
    }
}
