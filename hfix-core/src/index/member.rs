//! The one layer that a derive emits for one type.
//!
//! A member's impls are generic over the set of sorts, and ask only that it list their children.
//! So a derive need not know its group's parameters, and a second group can list the same type.

use core::convert::Infallible;

use super::family::{Family, K, Muts, Refs};
use super::nat::{Nat, TryNat};
use super::plain::Plain;
use super::sort::Sorts;

#[diagnostic::on_unimplemented(
    message = "`{Self}` is listed in the group `{U}`, but does not derive `Recursive`",
    note = "add `#[derive(Recursive)]` and `#[hfix(group = {U})]` to it"
)]
pub trait Member<U: Sorts> {
    type Tree;
    type Node<R: Family<U>>;
    type View<'t, R: Family<U>>
    where
        Self: 't,
        U: 't;

    fn map<F: Family<U>, G: Family<U>, N: TryNat<U, F, G>>(
        node: Self::Node<F>,
        f: &mut N,
    ) -> Result<Self::Node<G>, N::Error>;

    fn view<'t, F: Family<U> + 't, G: Family<U>, N: TryNat<U, Refs<'t, F>, G>>(
        node: &'t Self::Node<F>,
        f: &mut N,
    ) -> Result<Self::View<'t, G>, N::Error>
    where
        Self: 't,
        U: 't;

    fn split<'t, F: Family<U>, G1: Family<U>, G2: Family<U>, N: Nat<U, F, (G1, G2)>>(
        view: Self::View<'t, F>,
        f: &mut N,
    ) -> (Self::View<'t, G1>, Self::View<'t, G2>)
    where
        Self: 't,
        U: 't;

    fn each_mut<'t, F: Family<U> + 't, N: Nat<U, Muts<'t, F>, K<()>>>(
        node: &'t mut Self::Node<F>,
        f: &mut N,
    ) where
        Self: 't,
        U: 't;

    fn unroll<'t, G: Family<U>, N: TryNat<U, Refs<'t, Plain<U>>, G>>(
        tree: &'t Self::Tree,
        f: &mut N,
    ) -> Result<Self::View<'t, G>, N::Error>
    where
        Self: 't,
        U: 't;

    /// Drops one node, and hands its children to `f`.
    fn drain<N: Nat<U, Plain<U>, K<()>>>(tree: Self::Tree, f: &mut N);
}

/// The member of a sort that is only an index, as `i64` is for `Expr<i64>`.
#[derive(Debug)]
pub enum NoMember {}

impl<U: Sorts> Member<U> for NoMember {
    type Tree = Infallible;
    type Node<R: Family<U>> = Infallible;
    type View<'t, R: Family<U>>
        = Infallible
    where
        U: 't;

    fn map<F: Family<U>, G: Family<U>, N: TryNat<U, F, G>>(
        node: Infallible,
        _: &mut N,
    ) -> Result<Infallible, N::Error> {
        match node {}
    }

    fn view<'t, F: Family<U> + 't, G: Family<U>, N: TryNat<U, Refs<'t, F>, G>>(
        node: &'t Infallible,
        _: &mut N,
    ) -> Result<Infallible, N::Error>
    where
        U: 't,
    {
        match *node {}
    }

    fn split<'t, F: Family<U>, G1: Family<U>, G2: Family<U>, N: Nat<U, F, (G1, G2)>>(
        view: Self::View<'t, F>,
        _: &mut N,
    ) -> (Infallible, Infallible)
    where
        U: 't,
    {
        match view {}
    }

    fn each_mut<'t, F: Family<U> + 't, N: Nat<U, Muts<'t, F>, K<()>>>(
        node: &'t mut Infallible,
        _: &mut N,
    ) where
        U: 't,
    {
        match *node {}
    }

    fn unroll<'t, G: Family<U>, N: TryNat<U, Refs<'t, Plain<U>>, G>>(
        tree: &'t Infallible,
        _: &mut N,
    ) -> Result<Infallible, N::Error>
    where
        U: 't,
    {
        match *tree {}
    }

    fn drain<N: Nat<U, Plain<U>, K<()>>>(tree: Infallible, _: &mut N) {
        match tree {}
    }
}
