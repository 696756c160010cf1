//! Sets of fragments, as types. A set is a trie with a mark at each fragment's position in one
//! language, so a look-up is logarithmic and says "no" as well as "yes".

use super::fragment::Fragment;
use super::language::Matches;
use super::translation::Try;
use crate::index::family::K;
use crate::index::position::{Position, Put, Trie};

#[derive(Debug)]
pub enum Marked {}

#[derive(Debug)]
pub enum Unmarked {}

/// The mark of a fragment whose rule can fail.
#[derive(Debug)]
pub enum Tried {}

pub type NoMarks = K<Unmarked>;

type Below<H, F, Set> = <<H as Matches<F>>::Position as Position>::Walk<Set>;

/// [`Marked`] if `F` is in `Set`, and otherwise [`Unmarked`].
pub type MarkOf<H, F, Set> = <Below<H, F, Set> as Trie>::Here;

/// A fragment of `H`, or a tuple of them. Do not implement this by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a fragment or a tuple of fragments",
    note = "a tuple may have twelve parts, and may hold other tuples"
)]
#[doc(hidden)]
pub trait Marks<H, Set: Trie> {
    /// `Set` with these fragments too.
    type Added: Trie;
}

impl<F: Fragment, H: Matches<F>, Set: Trie> Marks<H, Set> for F {
    type Added = <H::Position as Position>::Replace<Set, Put<Marked, Below<H, F, Set>>>;
}

impl<F: Fragment, H: Matches<F>, Set: Trie> Marks<H, Set> for Try<F> {
    type Added = <H::Position as Position>::Replace<Set, Put<Tried, Below<H, F, Set>>>;
}

/// Implements `$adds` for tuples, by adding each part to the set in turn.
macro_rules! tuples {
    ($adds:ident$(<$h:ident>)? where Set: $($bound:tt)*) => {
        tuples!($adds [$($h)?] [$($bound)*] F0 F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11);
    };
    ($adds:ident [$($h:ident)?] [$($bound:tt)*]) => {
        impl<$($h,)? Set: $($bound)*> $adds<$($h,)? Set> for () {
            type Added = Set;
        }
    };
    ($adds:ident [$($h:ident)?] [$($bound:tt)*] $first:ident $($rest:ident)*) => {
        impl<$($h,)? Set: $($bound)*, $first, $($rest),*> $adds<$($h,)? Set> for ($first, $($rest,)*)
        where
            $first: $adds<$($h,)? Set>,
            ($($rest,)*): $adds<$($h,)? $first::Added>,
        {
            type Added = <($($rest,)*) as $adds<$($h,)? $first::Added>>::Added;
        }

        tuples!($adds [$($h)?] [$($bound)*] $($rest)*);
    };
}
pub(super) use tuples;

tuples!(Marks<H> where Set: Trie);

/// The bound of [`Cases::finish`](super::Cases::finish): `Set` has every fragment of the sort `A`.
/// `language!` implements this. Do not implement it by hand.
#[doc(hidden)]
pub trait Exhausts<A, Set> {}

#[diagnostic::on_unimplemented(
    message = "this case analysis misses the fragment `{F}` of the language `{L}`",
    label = "misses `{F}`",
    note = "add `.on::<{F}>(..)`, or end with `.otherwise(..)`"
)]
pub trait IsMarked<F, L> {}

#[diagnostic::do_not_recommend]
impl<F, L> IsMarked<F, L> for Marked {}
