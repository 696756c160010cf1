//! Members that are named by an index into an arena.
//!
//! The tree of such a sort is its id, so a parent's layer is mapped as any other. Only opening one
//! differs, since that takes the arena.

use core::marker::PhantomData;

use crate::check::payloads::Payloads;
use crate::index::class::{Class, Dictionary};
use crate::index::family::{Family, K, Refs};
use crate::index::nat::{Nat, TryNat};
use crate::index::sort::{Sort, Sorts};
use crate::layer::layout::Layout;
use crate::member::editor::OnChildren;
use crate::member::pile::Pile;
use crate::member::summary::Summary;
use crate::member::trees::Plain;
use crate::member::{Member, MemberClone, MemberInspect, MemberMaps};

/// The member `M`, whose parents hold an `Id` of it.
#[derive(Debug)]
pub struct ById<M, Id>(PhantomData<(M, Id)>);

/// The node that a tree of the sort `A` stands for.
pub type Stored<U, A> = <<A as Sort<U>>::Member as Member<U>>::Stored;

impl<U: Sorts, M: MemberMaps<U>, Id> MemberMaps<U> for ById<M, Id> {
    type Node<R: Family<U>> = M::Node<R>;
    type View<'t, R: Family<U>>
        = M::View<'t, R>
    where
        Self: 't,
        U: 't;

    fn map<F: Family<U>, G: Family<U>, N: TryNat<U, F, G>>(
        node: Self::Node<F>,
        f: &mut N,
    ) -> Result<Self::Node<G>, N::Error> {
        M::map::<F, G, N>(node, f)
    }

    fn view<'t, F: Family<U> + 't, G: Family<U>, N: TryNat<U, Refs<'t, F>, G>>(
        node: &'t Self::Node<F>,
        f: &mut N,
    ) -> Result<Self::View<'t, G>, N::Error>
    where
        Self: 't,
        U: 't,
    {
        M::view::<F, G, N>(node, f)
    }

    fn split<'t, F: Family<U>, G1: Family<U>, G2: Family<U>, N: Nat<U, F, (G1, G2)>>(
        view: Self::View<'t, F>,
        f: &mut N,
    ) -> (Self::View<'t, G1>, Self::View<'t, G2>)
    where
        Self: 't,
        U: 't,
    {
        M::split::<F, G1, G2, N>(view, f)
    }

    fn each_mut<'t, F: Family<U> + 't, N: OnChildren<'t, U, F>>(
        node: &'t mut Self::Node<F>,
        f: &mut N,
    ) where
        Self: 't,
        U: 't,
    {
        M::each_mut::<F, N>(node, f);
    }

    fn lay_out<'t, R, L: Layout>(view: &mut Self::View<'t, K<R>>, layout: &mut L)
    where
        Self: 't,
        U: 't,
    {
        M::lay_out::<R, L>(view, layout);
    }
}

impl<U: Sorts, M: Member<U>, Id> Member<U> for ById<M, Id> {
    type Layer = M::Layer;
    type Tree = Id;
    type Stored = M::Stored;
    type Names = M::Names;

    const CHILDREN: &'static [usize] = M::CHILDREN;
    const PAYLOADS: &'static Payloads = M::PAYLOADS;
    const SUMMARY: Summary = M::SUMMARY;

    fn constructor<'t>(shell: &Self::View<'t, K<()>>) -> &'static str
    where
        Self: 't,
        U: 't,
    {
        M::constructor(shell)
    }

    fn unroll<'t, G: Family<U>, N: TryNat<U, Refs<'t, Plain<U>>, G>>(
        _: &'t Id,
        _: &mut N,
    ) -> Result<Self::View<'t, G>, N::Error>
    where
        Self: 't,
        U: 't,
    {
        const { panic!("a set with ids is no `Signature`, so nothing calls this") }
    }

    #[inline]
    fn unroll_stored<'t, G: Family<U>, N: TryNat<U, Refs<'t, Plain<U>>, G>>(
        node: &'t M::Stored,
        f: &mut N,
    ) -> Result<Self::View<'t, G>, N::Error>
    where
        Self: 't,
        U: 't,
    {
        M::unroll_stored::<G, N>(node, f)
    }

    fn drain(_: Id, _: &mut Pile<U>) {}
}

impl<U: Sorts, M: MemberClone<U>, Id> MemberClone<U> for ById<M, Id> {
    fn to_node<'t, R: Family<U>>(view: Self::View<'t, R>) -> Self::Node<R>
    where
        Self: 't,
        U: 't,
    {
        M::to_node::<R>(view)
    }
}

impl<U: Sorts, C: Class, M: MemberInspect<U, C>, Id> MemberInspect<U, C> for ById<M, Id> {
    fn inspect<'t>() -> Dictionary<C, Self::View<'t, K<C::Child<'t>>>>
    where
        Self: 't,
        U: 't,
    {
        M::inspect()
    }
}
