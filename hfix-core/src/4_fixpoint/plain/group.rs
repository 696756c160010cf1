//! How a set of members becomes a higher-order functor.

use core::cmp::Ordering;
use core::fmt::{self, Debug};
use core::hash::Hasher;

use super::columns::{ClonesPayloads, Inspects};
use crate::functor::graph::SortGraph;
use crate::functor::hfoldable::HFoldable;
use crate::functor::hfunctor::HFunctor;
use crate::functor::higher_order::{HAlike, HClone, HDebug, HEq, HHash, HOrd, HPartialEq, Shell};
use crate::index::class::{
    Class, DebugClass, Dictionary, EqClass, HashClass, OrdClass, PartialEqClass,
};
use crate::index::family::{Family, K, Muts, Refs};
use crate::index::nat::{Nat, TryNat};
use crate::index::sort::{Sort, Sorts};
use crate::index::table::Table;
use crate::layer::layout::Layout;
use crate::layer::likeness::{Comparing, Likeness};
use crate::member::editor::{OnChildren, OneByOne};
use crate::member::summary::Summary;
use crate::member::{Member, MemberMaps, MemberNode, MemberView};

/// A set of sorts whose members are its nodes.
pub trait ByMembers: Sorts {
    /// In one constant, so that a member without a derive is one error.
    const MEMBERS: (SortGraph, &'static [Summary]);

    /// The hashes of the names in `ignore(..)`.
    const IGNORED: &'static [u64] = &[];

    /// The check of its payloads, if that has to wait until its arguments are chosen.
    const CHECKED: () = ();
}

#[diagnostic::do_not_recommend]
impl<U: ByMembers> HFunctor for U {
    type Sorts = U;
    type Node<R: Family<U>, A: Sort<U>> = MemberNode<U, A, R>;

    #[inline]
    fn try_hfmap<F, G, A, N>(
        node: Self::Node<F, A>,
        f: &mut N,
    ) -> Result<Self::Node<G, A>, N::Error>
    where
        F: Family<U>,
        G: Family<U>,
        A: Sort<U>,
        N: TryNat<U, F, G>,
    {
        A::Member::map::<F, G, N>(node, f)
    }
}

#[diagnostic::do_not_recommend]
impl<U: ByMembers> HFoldable for U {
    type View<'t, R: Family<U>, A: Sort<U>>
        = MemberView<'t, U, A, R>
    where
        U: 't;

    const __GRAPH: SortGraph = U::MEMBERS.0;
    const __SUMMARIES: &'static [Summary] = U::MEMBERS.1;

    #[inline(always)]
    fn try_view<'t, F, G, A, N>(
        node: &'t Self::Node<F, A>,
        f: &mut N,
    ) -> Result<Self::View<'t, G, A>, N::Error>
    where
        U: 't,
        F: Family<U> + 't,
        G: Family<U>,
        A: Sort<U>,
        N: TryNat<U, Refs<'t, F>, G>,
    {
        A::Member::view::<F, G, N>(node, f)
    }

    #[inline]
    fn split_view<'t, F, G1, G2, A, N>(
        view: Self::View<'t, F, A>,
        f: &mut N,
    ) -> (Self::View<'t, G1, A>, Self::View<'t, G2, A>)
    where
        U: 't,
        F: Family<U>,
        G1: Family<U>,
        G2: Family<U>,
        A: Sort<U>,
        N: Nat<U, F, (G1, G2)>,
    {
        A::Member::split::<F, G1, G2, _>(view, f)
    }

    #[inline]
    fn for_each_mut<'t, F, A, N>(node: &'t mut Self::Node<F, A>, f: &mut N)
    where
        U: 't,
        F: Family<U> + 't,
        A: Sort<U>,
        N: Nat<U, Muts<'t, F>, K<()>>,
    {
        Self::__on_children::<F, A, _>(node, &mut OneByOne(f));
    }

    #[inline]
    fn __on_children<'t, F, A, N>(node: &'t mut Self::Node<F, A>, f: &mut N)
    where
        U: 't,
        F: Family<U> + 't,
        A: Sort<U>,
        N: OnChildren<'t, U, F>,
    {
        A::Member::each_mut::<F, _>(node, f);
    }

    #[inline]
    fn __constructor<'t, A: Sort<U>>(shell: &Shell<'t, Self, A>) -> &'static str
    where
        Self: 't,
    {
        A::Member::constructor(shell)
    }

    #[inline]
    fn __lay_out<'t, R, A: Sort<U>, L: Layout>(view: &mut Self::View<'t, K<R>, A>, layout: &mut L)
    where
        Self: 't,
    {
        A::Member::lay_out::<R, L>(view, layout);
    }
}

#[diagnostic::do_not_recommend]
impl<U: ByMembers + Table<U, ClonesPayloads>> HClone for U {
    #[inline]
    fn hclone<'t, R: Family<U>, A: Sort<U>>(view: Self::View<'t, R, A>) -> Self::Node<R, A>
    where
        U: 't,
    {
        U::look_up::<R, A>()(view)
    }
}

/// The views of every member have the trait `C`.
pub trait Inspect<C: Class>: ByMembers + Table<Self, Inspects<C>> {}

impl<U: ByMembers + Table<U, Inspects<C>>, C: Class> Inspect<C> for U {}

#[inline]
fn dictionary<'t, U: Inspect<C> + 't, C: Class, A: Sort<U>>()
-> Dictionary<C, MemberView<'t, U, A, K<C::Child<'t>>>> {
    U::look_up::<K<()>, A>()
}

#[diagnostic::do_not_recommend]
impl<U: Inspect<PartialEqClass>> HPartialEq for U {
    fn heq<'t, A: Sort<U>>(shell: &Shell<'t, U, A>, other: &Shell<'t, U, A>) -> bool
    where
        U: 't,
    {
        dictionary::<U, PartialEqClass, A>().run(shell, other, ())
    }
}

#[diagnostic::do_not_recommend]
impl<U: Inspect<PartialEqClass> + Inspect<EqClass>> HEq for U {}

#[diagnostic::do_not_recommend]
impl<U: Inspect<PartialEqClass> + Inspect<EqClass> + Inspect<OrdClass>> HOrd for U {
    fn hcmp<'t, A: Sort<U>>(shell: &Shell<'t, U, A>, other: &Shell<'t, U, A>) -> Ordering
    where
        U: 't,
    {
        dictionary::<U, OrdClass, A>().run(shell, other, ())
    }
}

#[diagnostic::do_not_recommend]
impl<U: Inspect<HashClass>> HHash for U {
    fn hhash<'t, A: Sort<U>>(shell: &Shell<'t, U, A>, state: &mut impl Hasher)
    where
        U: 't,
    {
        dictionary::<U, HashClass, A>().run(shell, shell, state);
    }
}

#[diagnostic::do_not_recommend]
impl<U: Inspect<DebugClass>> HDebug for U {
    fn hdebug<'t, A: Sort<U>>(
        view: &Self::View<'t, K<&'t dyn Debug>, A>,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result
    where
        U: 't,
    {
        dictionary::<U, DebugClass, A>().run(view, view, f)
    }
}

#[diagnostic::do_not_recommend]
impl<U: Inspect<Likeness<C, N>>, C, const N: bool> HAlike<C, N> for U {
    fn halike<'t, A: Sort<U>>(
        shell: &Shell<'t, Self, A>,
        other: &Shell<'t, Self, A>,
        comparing: &mut Comparing<'_>,
    ) -> bool
    where
        Self: 't,
    {
        comparing.ignored = U::IGNORED;
        dictionary::<U, Likeness<C, N>, A>().run(shell, other, comparing)
    }
}
