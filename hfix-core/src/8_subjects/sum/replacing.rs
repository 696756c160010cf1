//! Refuses a rule for a fragment that its translation does not list, since it would never run.
//!
//! A rule knows no source language, so marks cannot tell. Nor can an impl for each place in a
//! tuple, as those would overlap. But the type `dyn Slots<A, B>` has each of its supertraits
//! `Holds<A>` and `Holds<B>` with no impl at all, and the compiler asks the one impl only for other
//! fragments. No value of it is ever made.

use super::fragment::Fragment;
use super::marks::tuples;
use super::translation::{Translation, Try};

/// `F` is among the fragments that `Self` replaces.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has a rule for `{F}`, but its `Replaces` does not list that fragment",
    label = "this rule would never run",
    note = "list `{F}` in `type Replaces`, in the impl of `Translation` for `{Self}`"
)]
pub trait Replacing<F> {}

#[diagnostic::do_not_recommend]
impl<T: Translation<Replaces: Fills<dyn Slots<End>, Added: Holds<F>>>, F> Replacing<F> for T {}

pub trait Holds<F> {}

/// A fragment, or a tuple of them.
pub trait Fills<Set: ?Sized> {
    /// `Set` with these fragments too.
    type Added: ?Sized;
}

tuples!(Fills where Set: ?Sized);

/// A set whose slots were started anew when those of `Rest` were full.
pub trait Continues {
    type Rest: ?Sized;
}

impl<F, Set: Continues<Rest: Holds<F>> + ?Sized> Holds<F> for Set {}

#[derive(Debug)]
pub enum End {}

/// What a list may name.
pub trait Listed {}

impl<F: Fragment> Listed for F {}

impl<F> Listed for Try<F> {}

macro_rules! slots {
    ($($slot:ident)*) => {
        /// The fragments so far, the latest first. A free slot is `()`. There are many, since each
        /// link of the chain counts towards the compiler's limit on recursion.
        pub trait Slots<Rest: ?Sized, $($slot = (),)* Last = ()>: $(Holds<$slot> +)* Holds<Last> {}

        impl<Rest: ?Sized, $($slot,)* Last> Continues for dyn Slots<Rest, $($slot,)* Last> {
            type Rest = Rest;
        }

        impl<F: Listed, Rest: ?Sized, $($slot),*> Fills<dyn Slots<Rest, $($slot,)* ()>> for F {
            type Added = dyn Slots<Rest, F, $($slot),*>;
        }

        impl<F: Listed, Rest: ?Sized, $($slot,)* Last: Listed> Fills<dyn Slots<Rest, $($slot,)* Last>> for F {
            type Added = dyn Slots<dyn Slots<Rest, $($slot,)* Last>, F>;
        }
    };
}

slots!(
    S1 S2 S3 S4 S5 S6 S7 S8 S9 S10 S11 S12 S13 S14 S15 S16
    S17 S18 S19 S20 S21 S22 S23 S24 S25 S26 S27 S28 S29 S30 S31
);
