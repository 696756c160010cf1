//! Families that differ in name and agree at every sort.

use core::marker::PhantomData;

use super::family::Family;
use super::nat::Nat;
use super::sort::{Is, Sort, Sorts};
use super::table::{Table, table_column};

/// A family that has the same type as `G` at every sort. It is implemented wherever that holds.
#[diagnostic::on_unimplemented(message = "`{Self}` and `{G}` differ at some sort of `{U}`")]
#[doc(hidden)]
pub trait SameFamily<U: Sorts, G: Family<U>>: Family<U> {
    /// The proof at the sort `A`.
    fn same_at<A: Sort<U>>() -> Is<Self::At<A>, G::At<A>>;
}

#[diagnostic::do_not_recommend]
impl<U: Sorts + Table<U, Sameness<F, G>>, F: Family<U>, G: Family<U>> SameFamily<U, G> for F {
    fn same_at<A: Sort<U>>() -> Is<F::At<A>, G::At<A>> {
        U::look_up::<F, A>()
    }
}

#[derive(Debug)]
pub struct Sameness<F, G>(PhantomData<(F, G)>);

table_column! {
    impl[F: Family<U>, G: Family<U>] Sameness<F, G>, for<'t> Is<F::At<A>, G::At<A>>,
    if [G: Family<U, At<A> = F::At<A>>] { Is::NEW }
}

/// The `Nat` between two such families.
pub(crate) struct Recast;

impl<U: Sorts, F: SameFamily<U, G>, G: Family<U>> Nat<U, F, G> for Recast {
    fn apply<A: Sort<U>>(&mut self, value: F::At<A>) -> G::At<A> {
        F::same_at::<A>().to_right(value)
    }
}

/// Says that `X` is `Self`, but only once an impl has been chosen.
///
/// When no impl of a trait fits, rustc does not say why each one failed. A bound on `X` cannot
/// fail while `X` is unknown, so the impl is chosen first, and the error then names that bound.
pub trait Afterwards<X> {}

impl<H> Afterwards<H> for H {}
