//! Families that differ in name and agree at every sort.

use core::marker::PhantomData;

use super::class::EveryClone;
use super::family::Family;
use super::nat::Nat;
use super::sort::{Is, Sort, Sorts};

/// A family that has the same type as `G` at every sort. It is implemented wherever that holds.
#[diagnostic::on_unimplemented(message = "`{Self}` and `{G}` differ at some sort of `{U}`")]
pub trait SameFamily<U: Sorts, G: Family<U>>: Family<U> {
    /// The proof at the sort `A`.
    fn same_at<A: Sort<U>>() -> Is<Self::At<A>, G::At<A>>;
}

#[diagnostic::do_not_recommend]
impl<U: EveryClone<Claims<F, G>>, F: Family<U>, G: Family<U>> SameFamily<U, G> for F {
    fn same_at<A: Sort<U>>() -> Is<F::At<A>, G::At<A>> {
        U::clone_at::<A>(&Claim(None)).0.expect("cloning a claim proves it")
    }
}

/// That `X` is `Y`. Only a true claim is `Clone`, and its clone holds the proof. So the table that
/// a set has for `Clone` serves here too, and a large group need not compile another.
#[derive(Debug)]
pub struct Claim<X, Y>(Option<Is<X, Y>>);

impl<X> Clone for Claim<X, X> {
    fn clone(&self) -> Self {
        Claim(Some(Is::NEW))
    }
}

#[derive(Debug)]
pub struct Claims<F, G>(PhantomData<(F, G)>);

impl<U: Sorts, F: Family<U>, G: Family<U>> Family<U> for Claims<F, G> {
    type At<A: Sort<U>> = Claim<F::At<A>, G::At<A>>;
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
