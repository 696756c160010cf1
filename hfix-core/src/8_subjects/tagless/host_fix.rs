//! Fixed points of ordinary Rust functions in open-recursive form.
//!
//! Each call lends the next level its callees from its own frame, so no function ever owns itself.

use alloc::boxed::Box;
use alloc::rc::Rc;

use super::Fun;
use crate::stack::{USER_ROOM, with_room};

/// Closes a function whose first argument is the function to call in place of itself.
///
/// The result is safe at any depth, and allocates nothing but stack.
///
/// ```
/// let sum_to = hfix::tagless::fix(|sum_to, n: u64| if n == 0 { 0 } else { n + sum_to(n - 1) });
/// assert_eq!(sum_to(100), 5050);
/// ```
pub fn fix<A, B>(open: impl Fn(&dyn Fn(A) -> B, A) -> B) -> impl Fn(A) -> B {
    fn call<A, B>(open: &impl Fn(&dyn Fn(A) -> B, A) -> B, argument: A) -> B {
        with_room(USER_ROOM, || open(&|next| call(open, next), argument))
    }
    move |argument| call(&open, argument)
}

/// Like [`fix`], for up to twelve functions of different types that call each other.
///
/// `S` lists their signatures. Each function receives all of them as a tuple, then its argument.
///
/// ```
/// use hfix::tagless::{Fun, fix_all};
///
/// let (is_even, last_bit) = fix_all::<(Fun<u64, bool>, Fun<u64, u8>)>((
///     Box::new(|(_, last_bit), n| last_bit(n) == 0),
///     Box::new(|(is_even, _), n| if n == 0 { 0 } else { is_even(n - 1).into() }),
/// ));
/// assert!(is_even(10));
/// assert_eq!(last_bit(7), 1);
/// ```
pub fn fix_all<'a, S: Signatures<'a>>(open: S::Open) -> S::Closed {
    S::close(open)
}

/// A tuple of one to twelve [`Fun`]s: the signatures that [`fix_all`] ties. Do not implement it.
///
/// The functions may borrow for `'a`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list of signatures",
    note = "write a tuple of one to twelve `Fun<Argument, Result>`"
)]
#[doc(hidden)]
pub trait Signatures<'a>: sealed::Tuple {
    /// For each `Fun<A, B>`, a `Box<dyn Fn(Callees, A) -> B>`, where `Callees` is a tuple that
    /// has a `&dyn Fn` for each signature.
    type Open;

    /// For each `Fun<A, B>`, a `Box<dyn Fn(A) -> B>`.
    type Closed;

    #[doc(hidden)]
    fn close(open: Self::Open) -> Self::Closed;
}

mod sealed {
    pub trait Tuple {}
}

macro_rules! signatures {
    // The callees travel whole, because each member's repetition mentions all of them.
    (@impl $callees:ty, $([$i:tt $A:ident $B:ident])+) => {
        impl<$($A, $B),+> sealed::Tuple for ($(Fun<$A, $B>,)+) {}

        impl<'a, $($A: 'a, $B: 'a),+> Signatures<'a> for ($(Fun<$A, $B>,)+) {
            type Open = ($(Box<dyn for<'c> Fn($callees, $A) -> $B + 'a>,)+);
            type Closed = ($(Box<dyn Fn($A) -> $B + 'a>,)+);

            fn close(open: Self::Open) -> Self::Closed {
                fn lend<'c, $($A, $B),+>(level: &'c ($(impl Fn($A) -> $B,)+)) -> $callees {
                    ($(&level.$i,)+)
                }

                fn level<$($A, $B),+>(
                    open: &($(Box<dyn for<'c> Fn($callees, $A) -> $B + '_>,)+),
                ) -> ($(impl Fn($A) -> $B,)+) {
                    ($(move |argument| {
                        with_room(USER_ROOM, || open.$i(lend(&level(open)), argument))
                    },)+)
                }

                let open = Rc::new(open);
                ($({
                    let open = Rc::clone(&open);
                    Box::new(move |argument| level(&open).$i(argument))
                },)+)
            }
        }
    };
    ($([$i:tt $A:ident $B:ident])* ; $next:tt $($rest:tt)*) => {
        signatures!(@one $([$i $A $B])* $next);
        signatures!($([$i $A $B])* $next ; $($rest)*);
    };
    (@one $([$i:tt $A:ident $B:ident])+) => {
        signatures!(@impl ($(&'c dyn Fn($A) -> $B,)+), $([$i $A $B])+);
    };
    ($([$i:tt $A:ident $B:ident])* ;) => {};
}

signatures!(;
    [0 A0 B0] [1 A1 B1] [2 A2 B2] [3 A3 B3] [4 A4 B4] [5 A5 B5]
    [6 A6 B6] [7 A7 B7] [8 A8 B8] [9 A9 B9] [10 A10 B10] [11 A11 B11]
);
