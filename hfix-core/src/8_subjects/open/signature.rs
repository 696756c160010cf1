//! Makes a [`Term`] a tree that the schemes know, with the same nodes at both [`Levels`].

use core::fmt::{self, Debug};
use core::marker::PhantomData;
use core::ops::Deref;

use super::check::AnyTerm;
use super::erased::Erased;
use super::levels::{AtLevel, Below, ByLevel, Levels, Top};
use super::term::{Term, Untyped};
use super::value::Value;
use crate::functor::hfoldable::HFoldable;
use crate::functor::hfunctor::HFunctor;
use crate::functor::higher_order::HDebug;
use crate::functor::signature::{RootOf, Signature, SortOf, Subtrees, Tree, TreeOf, as_tree};
use crate::index::family::{Family, K, Muts, Refs};
use crate::index::nat::{Nat, TryNat};
use crate::index::sort::{Is, Sort, Sorts, cast, same_sort};

/// The signature of `T`, a [`Term`] or an `AnyTerm` whose nodes are `N`.
#[derive(Debug)]
pub struct Typed<N, T>(PhantomData<(N, T)>);

type Trees<N, T> = ByLevel<T, N>;

/// `R`, as a family over the one sort of the untyped nodes.
type Flat<R> = K<<R as Family<Levels>>::At<Below>>;

/// `N`, which maps `F` to `G`, at the sort of every child.
struct AtBelow<'n, N, F, G>(&'n mut N, PhantomData<(F, G)>);

fn at_below<F, G, N>(f: &mut N) -> AtBelow<'_, N, F, G> {
    AtBelow(f, PhantomData)
}

impl<
    't,
    U: Sorts + 't,
    F: Family<Levels> + 't,
    G: Family<Levels>,
    N: TryNat<Levels, Refs<'t, F>, G>,
> TryNat<U, Refs<'t, Flat<F>>, Flat<G>> for AtBelow<'_, N, F, G>
{
    type Error = N::Error;

    fn try_apply<A: Sort<U>>(&mut self, child: &'t F::At<Below>) -> Result<G::At<Below>, N::Error> {
        self.0.try_apply::<Below>(child)
    }
}

impl<'t, U: Sorts + 't, F: Family<Levels> + 't, N: Nat<Levels, Muts<'t, F>, K<()>>>
    Nat<U, Muts<'t, Flat<F>>, K<()>> for AtBelow<'_, N, F, ()>
{
    fn apply<A: Sort<U>>(&mut self, child: &'t mut F::At<Below>) {
        self.0.apply::<Below>(child);
    }
}

/// The same for the subtrees of a term. With its `Level`, each copy of the code has one caller, and is inlined there.
struct AtSubtrees<'n, F, N, T, G, Level>(&'n mut F, PhantomData<(N, T, G, Level)>);

impl<'t, N: Untyped, T: Handle<Node = N>, G: Family<Levels>, F, Level>
    TryNat<N::Sorts, Subtrees<'t, N>, Flat<G>> for AtSubtrees<'_, F, N, T, G, Level>
where
    F: TryNat<Levels, Refs<'t, Trees<N, T>>, G>,
{
    type Error = F::Error;

    #[inline]
    fn try_apply<S: Sort<N::Sorts>>(
        &mut self,
        child: &'t Tree<N, S>,
    ) -> Result<G::At<Below>, F::Error> {
        let is = same_sort::<N::Sorts, S, SortOf<N, N>>().expect("untyped nodes have one sort");
        let child = cast::<N::Sorts, Subtrees<'t, N>, _, _>(is).to_right(child);
        self.0.try_apply::<Below>(N::IS.in_ref().to_left(child))
    }

    #[inline]
    fn before_list(&mut self) -> Result<(), F::Error> {
        self.0.before_list()
    }
}

impl<N: Untyped, T: Handle<Node = N>> HFunctor for Typed<N, T> {
    type Sorts = Levels;
    type Node<R: Family<Levels>, S: Sort<Levels>> = N::Node<Flat<R>, SortOf<N, N>>;

    fn try_hfmap<F: Family<Levels>, G: Family<Levels>, S: Sort<Levels>, M: TryNat<Levels, F, G>>(
        node: Self::Node<F, S>,
        f: &mut M,
    ) -> Result<Self::Node<G, S>, M::Error> {
        N::try_hfmap::<Flat<F>, Flat<G>, _, _>(node, &mut |child| f.try_apply::<Below>(child))
    }
}

impl<N: Untyped, T: Handle<Node = N>> HFoldable for Typed<N, T> {
    type View<'t, R: Family<Levels>, S: Sort<Levels>> = N::View<'t, Flat<R>, SortOf<N, N>>;

    // Each arm converts its values.
    const __STEPS_ARE_LARGE: bool = true;

    fn try_view<'t, F, G, S, M>(
        node: &'t Self::Node<F, S>,
        f: &mut M,
    ) -> Result<Self::View<'t, G, S>, M::Error>
    where
        Self: 't,
        F: Family<Levels> + 't,
        G: Family<Levels>,
        S: Sort<Levels>,
        M: TryNat<Levels, Refs<'t, F>, G>,
    {
        N::try_view::<Flat<F>, Flat<G>, _, _>(node, &mut at_below::<F, G, _>(f))
    }

    fn split_view<'t, F, G1, G2, S, M>(
        view: Self::View<'t, F, S>,
        f: &mut M,
    ) -> (Self::View<'t, G1, S>, Self::View<'t, G2, S>)
    where
        Self: 't,
        F: Family<Levels>,
        G1: Family<Levels>,
        G2: Family<Levels>,
        S: Sort<Levels>,
        M: Nat<Levels, F, (G1, G2)>,
    {
        struct Split<'n, M, F, G>(&'n mut M, PhantomData<(F, G)>);
        impl<
            U: Sorts,
            F: Family<Levels>,
            G1: Family<Levels>,
            G2: Family<Levels>,
            M: Nat<Levels, F, (G1, G2)>,
        > Nat<U, Flat<F>, (Flat<G1>, Flat<G2>)> for Split<'_, M, F, (G1, G2)>
        {
            fn apply<A: Sort<U>>(&mut self, child: F::At<Below>) -> (G1::At<Below>, G2::At<Below>) {
                self.0.apply::<Below>(child)
            }
        }
        N::split_view::<Flat<F>, Flat<G1>, Flat<G2>, _, _>(
            view,
            &mut Split::<_, F, (G1, G2)>(f, PhantomData),
        )
    }

    fn for_each_mut<'t, F, S, M>(node: &'t mut Self::Node<F, S>, f: &mut M)
    where
        Self: 't,
        F: Family<Levels> + 't,
        S: Sort<Levels>,
        M: Nat<Levels, Muts<'t, F>, K<()>>,
    {
        N::for_each_mut::<Flat<F>, _, _>(node, &mut at_below::<F, (), _>(f));
    }
}

impl<N: Untyped + HDebug, T: Handle<Node = N>> HDebug for Typed<N, T> {
    fn hdebug<'t, S: Sort<Levels>>(
        view: &Self::View<'t, K<&'t dyn Debug>, S>,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result
    where
        Self: 't,
    {
        N::hdebug::<SortOf<N, N>>(view, f)
    }
}

/// The untyped root of a tree at either level.
#[inline]
pub(super) fn root_of<'t, N: Untyped, T: Handle<Node = N>, S: Sort<Levels>>(
    tree: &'t Tree<Typed<N, T>, S>,
) -> &'t N {
    match S::pack::<Refs<'t, Trees<N, T>>>(tree) {
        AtLevel::Top(term) => term,
        AtLevel::Below(node) => node,
    }
}

/// So that a row of a trace shows its subterm.
impl<N: Untyped, T: Handle<Node = N>> Deref for AtLevel<Refs<'_, Trees<N, T>>> {
    type Target = N;

    fn deref(&self) -> &N {
        match self {
            AtLevel::Top(term) => term,
            AtLevel::Below(node) => node,
        }
    }
}

impl<N: Untyped, T: Handle<Node = N>> Signature for Typed<N, T> {
    type Trees = Trees<N, T>;

    #[inline(always)]
    fn unroll<'t, G, S, F>(
        tree: &'t Tree<Self, S>,
        f: &mut F,
    ) -> Result<Self::View<'t, G, S>, F::Error>
    where
        Self: 't,
        G: Family<Levels>,
        S: Sort<Levels>,
        F: TryNat<Levels, Subtrees<'t, Self>, G>,
    {
        let root = as_tree::<N, N>(root_of::<N, T, S>(tree));
        N::unroll::<Flat<G>, SortOf<N, N>, _>(
            root,
            &mut AtSubtrees::<_, N, T, G, S>(f, PhantomData),
        )
    }
}

/// A root, with what the compiler knows of its sort.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no term of a language whose sorts are open",
    note = "name the sort, as in `rules!(Expr<i64> {{ .. }})`, or several, as in `Expr<i64> | Expr<bool>`"
)]
pub trait Handle: Deref<Target = Self::Node> + 'static {
    type Node: Untyped;
    type Sort: Value;
}

macro_rules! handles {
    ($([$($generics:tt)*] $handle:ty: $sort:ty;)*) => {$(
        impl<N: Untyped, $($generics)*> Handle for $handle {
            type Node = N;
            type Sort = $sort;
        }

        #[diagnostic::do_not_recommend]
        impl<N: Untyped, $($generics)*> TreeOf<Typed<N, Self>> for $handle {
            type Sort = Top;

            const IS: Is<Self, Self> = Is::NEW;
        }

        impl<N: Untyped, $($generics)*> RootOf<Typed<N, Self>> for $handle {}
    )*};
}

handles! {
    [A: Value] Term<N, A>: A;
    [] AnyTerm<N>: Erased;
}
