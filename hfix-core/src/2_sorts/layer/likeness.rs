//! Comparing and hashing without ignored payloads, and perhaps without names.
//!
//! A derive spells a marker for each field that says what in it counts. With `ignore(Span)`, a
//! `Vec<(Span, i64)>` gets `Each<(Ignored, Whole)>`.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use core::ops::Deref;

use super::fields::for_each_tuple;
use crate::container::Container;
use crate::index::class::{Class, EqClass, HashClass, Instance, PartialEqClass, Whole};

/// The standard trait `C`, for what is not ignored. A hash compares a value with itself, and hashes
/// all that it compares.
#[derive(Debug)]
pub struct Likeness<C, const WITHOUT_NAMES: bool = false>(PhantomData<C>);

#[allow(missing_debug_implementations)]
pub struct Comparing<'a> {
    pub(crate) hasher: Option<&'a mut dyn Hasher>,
    /// The hashes of the names in the group's `ignore(..)`, for containers, which do not know their group.
    pub(crate) ignored: &'static [u64],
}

impl<'a> Comparing<'a> {
    pub(crate) fn new(hasher: Option<&'a mut dyn Hasher>) -> Self {
        Comparing { hasher, ignored: &[] }
    }

    /// Returns true, to stand in a chain of comparisons.
    #[inline]
    pub fn hash(&mut self, value: &(impl Hash + ?Sized)) -> bool {
        if let Some(hasher) = &mut self.hasher {
            value.hash(hasher);
        }
        true
    }

    #[inline]
    pub fn ignores(&self, name: u64) -> bool {
        self.ignored.contains(&name)
    }
}

impl<C, const N: bool> Class for Likeness<C, N> {
    type Child<'t> = ();
    type Context<'a, 'b: 'a> = &'a mut Comparing<'b>;
    type Out = bool;
}

impl<C, const N: bool, T, By: Compares<Self, T>> Instance<T, By> for Likeness<C, N> {
    fn run(left: &T, right: &T, comparing: &mut Comparing<'_>) -> bool {
        By::alike(left, right, comparing)
    }
}

/// The marker `Self` can compare a `T`, for the [`Likeness`] `L`.
#[diagnostic::on_unimplemented(
    message = "hfix cannot compare `{T}` without what `ignore` leaves out",
    note = "it reaches into tuples, pointers, lists, the values of a `BTreeMap` and the types of an `#[hfix::ast]` module that derive `PartialEq`; put `#[hfix(ignore)]` on any other field that holds an ignored type"
)]
pub trait Compares<L, T: ?Sized> {
    fn alike(left: &T, right: &T, comparing: &mut Comparing<'_>) -> bool;
}

/// A type that is compared field by field. `Arguments` has the markers of its type parameters.
pub trait AlikeByFields<L, Arguments> {
    fn alike(left: &Self, right: &Self, comparing: &mut Comparing<'_>) -> bool;
}

/// Implements [`Compares`] from the body of its method.
macro_rules! compares {
    ($(impl[$($generics:tt)*] $marker:ty, $likeness:ty, $ty:ty $(where [$($bounds:tt)*])?
        |$left:pat_param, $right:pat_param, $comparing:pat_param| $body:block)*) => {$(
        impl<$($generics)*> Compares<$likeness, $ty> for $marker $(where $($bounds)*)? {
            #[inline]
            fn alike($left: &$ty, $right: &$ty, $comparing: &mut Comparing<'_>) -> bool $body
        }
    )*};
}

macro_rules! markers {
    ($($(#[$doc:meta])* $name:ident $(<$param:ident>)?,)*) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name$(<$param>(PhantomData<$param>))?;
    )*};
}

markers! {
    Ignored,
    /// The name of a variable, which otherwise has the marker `M`.
    Named<M>,
    /// What a pointer leads to.
    Behind<M>,
    /// The items of a list, an array or an `Option`.
    Each<M>,
    /// The values of a `BTreeMap`, whose keys count whole.
    Values<M>,
    /// The items of a container that was implemented by hand.
    Contained<M>,
    ByFields<Arguments>,
    /// The arguments of a container: the marker of its items.
    OfItems<M>,
    /// It has something to ignore where that cannot be reached, as in a key. It compares nothing.
    CannotIgnoreInside<T>,
}

/// The marker `M`, as the `N`th bound of a derive. Rust cannot choose between two bounds on one type
/// that differ only in lifetimes.
#[derive(Debug)]
pub struct Numbered<const N: usize, M>(PhantomData<M>);

compares! {
    impl[T: PartialEq + ?Sized, const N: bool] Whole, Likeness<PartialEqClass, N>, T |x, y, _| { x == y }
    impl[T: Eq + ?Sized, const N: bool] Whole, Likeness<EqClass, N>, T |x, y, _| { x == y }
    impl[T: Hash + ?Sized, const N: bool] Whole, Likeness<HashClass, N>, T |x, _, c| { c.hash(x) }
    impl[L, T: ?Sized] Ignored, L, T |_, _, _| { true }
    impl[C, T, M] Named<M>, Likeness<C, true>, T |_, _, _| { true }
    impl[C, T, M: Compares<Likeness<C>, T>] Named<M>, Likeness<C>, T |x, y, c| { M::alike(x, y, c) }
    impl[L, T: ?Sized, const N: usize, M: Compares<L, T>] Numbered<N, M>, L, T |x, y, c| { M::alike(x, y, c) }
    impl[L, T: AlikeByFields<L, A>, A] ByFields<A>, L, T |x, y, c| { T::alike(x, y, c) }
    impl[L, P: Deref, M: Compares<L, P::Target>] Behind<M>, L, P |x, y, c| { M::alike(x, y, c) }
    impl[L, C: ?Sized, T, M: Compares<L, T>] Each<M>, L, C
        where [for<'a> &'a C: IntoIterator<Item = &'a T, IntoIter: ExactSizeIterator>]
        |x, y, c| { pairwise::<L, T, M>(x.into_iter(), y.into_iter(), c) }
    impl[L, K, T, M: Compares<L, T>] Values<M>, L, BTreeMap<K, T> where [Whole: Compares<L, K>] |x, y, c| {
        pairwise::<L, K, Whole>(x.keys(), y.keys(), c) && pairwise::<L, T, M>(x.values(), y.values(), c)
    }
    impl[L, C: Container, M: Compares<L, C::Item>] Contained<M>, L, C |x, y, c| {
        pairwise::<L, C::Item, M>(items(x).into_iter(), items(y).into_iter(), c)
    }
}

fn pairwise<'t, L, T: 't, M: Compares<L, T>>(
    left: impl ExactSizeIterator<Item = &'t T>,
    right: impl ExactSizeIterator<Item = &'t T>,
    comparing: &mut Comparing<'_>,
) -> bool {
    comparing.hash(&left.len());
    left.len() == right.len() && left.zip(right).all(|(x, y)| M::alike(x, y, comparing))
}

fn items<C: Container>(container: &C) -> Vec<&C::Item> {
    let mut items = Vec::new();
    container.__all(|item| {
        items.push(item);
        true
    });
    items
}

macro_rules! tuple {
    ($($marker:ident $part:ident $index:tt),*) => {
        compares! {
            impl[L, $($marker: Compares<L, $part>, $part),*] ($($marker,)*), L, ($($part,)*) |x, y, c| {
                $($marker::alike(&x.$index, &y.$index, c))&&*
            }
        }
    };
}

for_each_tuple!(tuple);
