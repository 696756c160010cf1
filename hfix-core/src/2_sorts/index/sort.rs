use core::marker::PhantomData;

use super::family::{Family, K, Muts, Refs};
use super::nat::Nat;
use super::position::Position;

/// A proof that two types are one type. It takes no space, and moving a value along it is free.
///
/// `Is::NEW` proves `Is<T, T>`. Given `is: Is<A, i64>`, `is.to_left(1)` is an `A`, and
/// `is.to_right(a)` is an `i64`. [`cast`] does the same under any [`Family`].
pub type Is<A, B> = typewit::TypeEq<A, B>;

/// A closed set of sorts: the kinds of node that a tree is made of.
///
/// `sorts!`, `group!` and `#[derive(Recursive)]` implement this. Do not implement it by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a set of sorts",
    note = "declare one with `hfix::sorts!` or `hfix::group!`"
)]
pub trait Sorts: Sized {
    /// An `F::At<A>` for some sort `A`: an enum with a variant for each sort, named `Any` and
    /// then the name of the set. For a single derived type it is the value itself.
    type Any<F: Family<Self>>;

    /// Applies `f` at whichever sort `any` holds.
    fn open<F: Family<Self>, T>(any: Self::Any<F>, f: &mut impl Nat<Self, F, K<T>>) -> T;

    /// An `F::At<A>` for every sort `A`.
    #[doc(hidden)]
    type Each<F: Family<Self>>;

    #[doc(hidden)]
    const NAMES: &'static [&'static str];

    /// The name at each position in stored data. Some may be of types that are no sorts.
    #[doc(hidden)]
    const STORED: &'static [&'static str] = Self::NAMES;

    #[doc(hidden)]
    fn borrow<'t, F: Family<Self> + 't>(any: &'t Self::Any<F>) -> Self::Any<Refs<'t, F>>
    where
        Self: 't;

    #[doc(hidden)]
    fn borrow_mut<'t, F: Family<Self> + 't>(any: &'t mut Self::Any<F>) -> Self::Any<Muts<'t, F>>
    where
        Self: 't;

    #[doc(hidden)]
    fn copy<'t, F: Family<Self> + 't>(any: &Self::Any<Refs<'t, F>>) -> Self::Any<Refs<'t, F>>
    where
        Self: 't;

    #[doc(hidden)]
    fn tabulate<F: Family<Self>>(f: &mut impl Nat<Self, K<()>, F>) -> Self::Each<F>;
}

/// One sort of the set `U`.
///
/// `sorts!`, `group!` and `#[derive(Recursive)]` implement this. Do not implement it by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a sort of `{U}`",
    label = "not listed in the declaration of `{U}`",
    note = "if it is a member of a group with parameters, write `hfix::SortOf<Group, Member>`"
)]
pub trait Sort<U: Sorts>: Sized + 'static {
    /// Forgets the sort of `value`.
    fn pack<F: Family<U>>(value: F::At<Self>) -> U::Any<F>;

    /// The value in `any` if it has this sort, and otherwise `any` again.
    fn unpack<F: Family<U>>(any: U::Any<F>) -> Result<F::At<Self>, U::Any<F>>;

    /// This sort as a value to `match` on. Each arm holds a proof of what `Self` is.
    ///
    #[doc = typed_example!()]
    /// fn zero<A: Sort<Ty>>() -> A {
    ///     match A::witness() {
    ///         AnyTy::Int(is) => is.to_left(0),
    ///         AnyTy::Bool(is) => is.to_left(false),
    ///     }
    /// }
    /// assert_eq!(zero::<i64>(), 0);
    /// ```
    #[inline]
    fn witness() -> U::Any<Proofs<Self>> {
        Self::pack::<Proofs<Self>>(Is::NEW)
    }

    #[doc(hidden)]
    type Position: Position;

    /// The user's own type of this sort, where there is one.
    #[doc(hidden)]
    type Tree;

    /// The one-layer code of this sort. Reaching it through the sort needs no dispatch table.
    #[doc(hidden)]
    type Member: crate::member::Member<U, Tree = Self::Tree>;

    #[doc(hidden)]
    const INDEX: usize;

    /// Its position in [`Sorts::STORED`].
    #[doc(hidden)]
    const STORED_AT: usize = Self::INDEX;

    #[doc(hidden)]
    fn select<F: Family<U>>(each: &U::Each<F>) -> &F::At<Self>;

    #[doc(hidden)]
    fn select_mut<F: Family<U>>(each: &mut U::Each<F>) -> &mut F::At<Self>;
}

/// An `F::At<A>` for some sort `A` of `U`. In an indexed enum, a field `Exists<U, (R, R)>` is two
/// children of one sort, whichever it is.
pub type Exists<U, F> = <U as Sorts>::Any<F>;

/// The sort of a derived type that is in no group.
#[derive(Debug)]
pub enum Only {}

/// A set whose one sort is [`Only`]. A closure can build nodes of such a set, as it need not ask
/// which sort is wanted.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has several sorts, and a closure can build nodes of only one",
    note = "write a step with a method for each sort, and pass it to `hana`, `hapo`, `hfutu` or `hhylo`"
)]
#[doc(hidden)]
pub trait OneSort: Sorts {
    #[doc(hidden)]
    fn only<F: Family<Self>, A: Sort<Self>>(any: Self::Any<F>) -> F::At<A>;
}

/// The sort of the `N`th member of a group, for members that are not `'static`.
#[derive(Debug)]
pub enum Nth<const N: usize> {}

/// The family of proofs that a sort is `A`. See [`Sort::witness`].
#[derive(Debug)]
#[doc(hidden)]
pub struct Proofs<A>(PhantomData<A>);

impl<U: Sorts, A> Family<U> for Proofs<A> {
    type At<B: Sort<U>> = Is<A, B>;
}

/// A proof that the sorts `A` and `B` are the same, if they are. It costs nothing at run time.
///
#[doc = typed_example!()]
/// fn as_int<A: Sort<Ty>>(value: A) -> Option<i64> {
///     hfix::same_sort::<Ty, A, i64>().map(|is| is.to_right(value))
/// }
/// assert_eq!(as_int(7), Some(7));
/// assert_eq!(as_int(true), None);
/// ```
#[inline]
pub fn same_sort<U: Sorts, A: Sort<U>, B: Sort<U>>() -> Option<Is<A, B>> {
    // `B` is the fixed one in a traversal, so a large group makes one enum of proofs, not many.
    if const { A::INDEX == B::INDEX } {
        A::unpack::<Proofs<B>>(B::witness()).ok().map(Is::flip)
    } else {
        None
    }
}

/// Whether no such proof exists. The compiler cannot tell that from its type.
#[inline]
pub fn is_impossible<U: Sorts, A: Sort<U>, B: Sort<U>>(_: &Is<A, B>) -> bool {
    A::INDEX != B::INDEX
}

struct Apply<U, F>(PhantomData<(U, F)>);

impl<U: Sorts, F: Family<U>, A: Sort<U>> typewit::TypeFn<A> for Apply<U, F> {
    type Output = F::At<A>;
}

/// Lifts a proof about sorts to a proof about the family `F` at those sorts.
///
#[doc = typed_example!()]
/// fn zeros<A: Sort<Ty>>(is: Is<A, i64>) -> Vec<A> {
///     hfix::cast::<Ty, Vec<I>, _, _>(is).to_left(vec![0, 0])
/// }
/// assert_eq!(zeros(Is::NEW), [0, 0]);
/// ```
#[inline]
pub fn cast<U: Sorts, F: Family<U>, A: Sort<U>, B: Sort<U>>(
    is: Is<A, B>,
) -> Is<F::At<A>, F::At<B>> {
    is.project::<Apply<U, F>>()
}
