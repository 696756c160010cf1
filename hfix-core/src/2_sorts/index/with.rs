//! Families that name a type for each sort.

use core::marker::PhantomData;

use super::family::{Family, K};
use super::position::{Here, Position, Put, Trie};
use super::sort::{Sort, Sorts};

/// The family that is `T` at the sort `A`, and `Rest` at the others. `Rest` is another `With`, or
/// a [`K`].
///
#[doc = group_example!()]
/// use hfix::With;
///
/// type Notes = With<Expr, i64, With<Stmt, bool, K<()>>>;
/// let note: <Notes as Family<Ast>>::At<Stmt> = true;
/// ```
#[derive(Debug)]
pub struct With<A, T, Rest = K<()>>(PhantomData<(A, T, Rest)>);

impl<U: Sorts, A: Sort<U>, T, Rest: Chosen<U>> Family<U> for With<A, T, Rest> {
    type At<B: Sort<U>> = <BySort<<Self as Chosen<U>>::Trie> as Family<U>>::At<B>;
}

/// A family whose types can be laid out by position.
pub trait Chosen<U> {
    type Trie: Trie;
}

impl<U, T> Chosen<U> for K<T> {
    type Trie = Self;
}

impl<T> Trie for K<T> {
    type Here = T;
    type Zero = Self;
    type One = Self;
}

impl<U: Sorts, A: Sort<U>, T, Rest: Chosen<U>> Chosen<U> for With<A, T, Rest> {
    type Trie = <A::Position as Position>::Replace<
        Rest::Trie,
        Put<T, <A::Position as Position>::Walk<Rest::Trie>>,
    >;
}

/// The family that looks each sort up in the trie `T`.
#[derive(Debug)]
pub struct BySort<T>(PhantomData<T>);

impl<U: Sorts, T: Trie> Family<U> for BySort<T> {
    type At<A: Sort<U>> = Here<A::Position, T>;
}
