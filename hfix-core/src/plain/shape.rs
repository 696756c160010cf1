//! Where the children are in one field of a node, said as a type.
//!
//! `Vec<(String, Expr)>` is `Of<Many, (Payload<String>, Child<Expr>)>`. A derive then emits one
//! call for each field and no closures, which keeps a large group quick to compile.

use core::marker::PhantomData;

use crate::container::Form;
use crate::container::form::CloneForm;
use crate::index::family::{Family, K, Muts, Refs};
use crate::index::nat::{Nat, TryNat};
use crate::index::sort::{Sort, Sorts};

pub trait Shape<U: Sorts> {
    type Node<R: Family<U>>;
    type View<'t, R: Family<U>>
    where
        Self: 't;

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
        Self: 't;

    fn each_mut<'t, F: Family<U> + 't, N: Nat<U, Muts<'t, F>, K<()>>>(
        node: &'t mut Self::Node<F>,
        f: &mut N,
    ) where
        Self: 't,
        U: 't;
}

/// A shape whose payloads are `Clone`. It is no subtrait of [`Shape`], since a bound on it would
/// then hide what `Node` and `View` are.
pub trait CloneShape<U: Sorts> {
    fn to_node<'t, R: Family<U>>(view: Self::View<'t, R>) -> Self::Node<R>
    where
        Self: Shape<U> + 't;
}

/// Implements [`Shape`] and [`CloneShape`] from the bodies of their methods.
macro_rules! shape {
    (
        impl[$($generics:tt)*] $shape:ty, clone if [$($clone:tt)*]: $node:ty, for<$t:lifetime> $view:ty;
        |$x:pat_param, $f:pat_param| map $map:block view $by_ref:block split $split:block each_mut $each:block to_node $to_node:block
    ) => {
        impl<U: Sorts, $($generics)*> Shape<U> for $shape {
            type Node<R: Family<U>> = $node;
            type View<$t, R: Family<U>> = $view where Self: $t;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn map<F: Family<U>, G: Family<U>, N: TryNat<U, F, G>>($x: Self::Node<F>, $f: &mut N) -> Result<Self::Node<G>, N::Error> $map

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn view<$t, F: Family<U> + $t, G: Family<U>, N: TryNat<U, Refs<$t, F>, G>>($x: &$t Self::Node<F>, $f: &mut N) -> Result<Self::View<$t, G>, N::Error>
            where Self: $t, U: $t $by_ref

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn split<$t, F: Family<U>, G1: Family<U>, G2: Family<U>, N: Nat<U, F, (G1, G2)>>($x: Self::View<$t, F>, $f: &mut N) -> (Self::View<$t, G1>, Self::View<$t, G2>)
            where Self: $t $split

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn each_mut<$t, F: Family<U> + $t, N: Nat<U, Muts<$t, F>, K<()>>>($x: &$t mut Self::Node<F>, $f: &mut N)
            where Self: $t, U: $t $each
        }

        impl<U: Sorts, $($generics)*> CloneShape<U> for $shape where $($clone)* {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn to_node<$t, R: Family<U>>($x: <Self as Shape<U>>::View<$t, R>) -> <Self as Shape<U>>::Node<R>
            where Self: $t $to_node
        }
    };
}
pub(super) use shape;

/// A child of the sort `A`.
#[derive(Debug)]
pub struct Child<A>(PhantomData<A>);

shape! {
    impl[A: Sort<U>] Child<A>, clone if []: R::At<A>, for<'t> R::At<A>;
    |child, f|
    map { f.try_apply::<A>(child) }
    view { f.try_apply::<A>(child) }
    split { f.apply::<A>(child) }
    each_mut { f.apply::<A>(child) }
    to_node { child }
}

/// Something without children.
#[derive(Debug)]
pub struct Payload<T>(PhantomData<T>);

shape! {
    impl[T] Payload<T>, clone if [T: Clone]: T, for<'t> &'t T;
    |_payload, _|
    map { Ok(_payload) }
    view { Ok(_payload) }
    split { (_payload, _payload) }
    each_mut {}
    to_node { _payload.clone() }
}

/// Items of the shape `S`, in a container of the form `C` that is reached by `Container<Via>`.
#[derive(Debug)]
pub struct Of<C, S, Via = ()>(PhantomData<(C, S, Via)>);

shape! {
    impl[C: Form, S: Shape<U>, Via] Of<C, S, Via>, clone if [C: CloneForm, S: CloneShape<U>]:
        C::Node<S::Node<R>>, for<'t> C::View<'t, S::View<'t, R>>;
    |items, f|
    map { C::map(items, |item| S::map::<F, G, N>(item, f)) }
    view {
        if const { C::IS_LIST } {
            f.before_list()?;
        }
        C::view(items, |item| S::view::<F, G, N>(item, f))
    }
    split { C::split(items, |item| S::split::<F, G1, G2, N>(item, f)) }
    each_mut { C::each_mut(items, |item| S::each_mut::<F, N>(item, f)) }
    to_node { C::to_node(items, S::to_node::<R>) }
}

macro_rules! tuple_shape {
    ($($part:ident $field:ident $index:tt),*) => {
        shape! {
            impl[$($part: Shape<U>),*] ($($part,)*), clone if [$($part: CloneShape<U>),*]:
                ($($part::Node<R>,)*), for<'t> ($($part::View<'t, R>,)*);
            |parts, f|
            map { Ok(($($part::map::<F, G, N>(parts.$index, f)?,)*)) }
            view { Ok(($($part::view::<F, G, N>(&parts.$index, f)?,)*)) }
            split {
                let pairs = ($($part::split::<F, G1, G2, N>(parts.$index, f),)*);
                (($(pairs.$index.0,)*), ($(pairs.$index.1,)*))
            }
            each_mut { $($part::each_mut::<F, N>(&mut parts.$index, f);)* }
            to_node { ($($part::to_node::<R>(parts.$index),)*) }
        }
    };
}

macro_rules! for_each_tuple {
    ($each:ident) => {
        $each!(S0 X0 0);
        $each!(S0 X0 0, S1 X1 1);
        $each!(S0 X0 0, S1 X1 1, S2 X2 2);
        $each!(S0 X0 0, S1 X1 1, S2 X2 2, S3 X3 3);
        $each!(S0 X0 0, S1 X1 1, S2 X2 2, S3 X3 3, S4 X4 4);
        $each!(S0 X0 0, S1 X1 1, S2 X2 2, S3 X3 3, S4 X4 4, S5 X5 5);
        $each!(S0 X0 0, S1 X1 1, S2 X2 2, S3 X3 3, S4 X4 4, S5 X5 5, S6 X6 6);
        $each!(S0 X0 0, S1 X1 1, S2 X2 2, S3 X3 3, S4 X4 4, S5 X5 5, S6 X6 6, S7 X7 7);
    };
}
pub(crate) use for_each_tuple;

for_each_tuple!(tuple_shape);
