//! The stack guard inside the impls that `#[hfix(deep(..))]` writes.

use core::fmt::{self, Formatter};

use crate::functor::signature::{Recursive, Signature, Tree, as_tree};
use crate::index::sort::Sort;
use crate::query::measure::is_large;
use crate::stack::{self, OWN_ROOM, USER_ROOM};

/// Runs one level of a clone, a comparison or a hash of `tree`.
///
/// Between two levels lie the derived impls of other members, whose frames may be large.
#[inline]
pub fn level<H: Signature, X: Recursive<H>, T>(tree: &X, body: impl FnOnce() -> T) -> T {
    stack::with_room_for(USER_ROOM, || is_large::<H, X::Sort>(as_tree::<H, X>(tree)), body)
}

/// The fields are dropped after `Drop::drop` returns, where no guard reaches. So when the stack is
/// low the whole value is swapped for a `leaf` and dropped on a new segment.
#[inline]
pub fn drop_level<H: Signature, X: Recursive<H>>(tree: &mut X, leaf: impl FnOnce() -> X) {
    if stack::must_move(OWN_ROOM, || is_large::<H, X::Sort>(as_tree::<H, X>(tree))) {
        stack::grow(|| drop(core::mem::replace(tree, leaf())));
    }
}

#[diagnostic::on_unimplemented(
    message = "`deep(Drop)` needs a value without children to leave behind, and `{Self}` has no default",
    note = "name such a value: `#[hfix(deep(Drop = ..))]`"
)]
pub trait LeftBehind {
    fn default() -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Default> LeftBehind for T {
    fn default() -> T {
        Default::default()
    }
}

pub fn expect_eq<T: Eq + ?Sized>() {}

// A derive compares every payload that can be, asked or not. Through these two, a function pointer
// draws no lint in the user's crate.

#[inline]
pub fn equal<T: PartialEq + ?Sized>(left: &T, right: &T) -> bool {
    left == right
}

#[inline]
pub fn order<T: Ord + ?Sized>(left: &T, right: &T) -> core::cmp::Ordering {
    left.cmp(right)
}

pub fn debug_level<H: Signature, X: Recursive<H>>(
    tree: &X,
    f: &mut Formatter<'_>,
    body: impl Fn(&mut Formatter<'_>) -> fmt::Result,
) -> fmt::Result {
    debug_with_room::<H, X::Sort>(USER_ROOM, as_tree::<H, X>(tree), f, body)
}

pub(crate) fn debug_with_room<H: Signature, A: Sort<H::Sorts>>(
    room: usize,
    tree: &Tree<H, A>,
    f: &mut Formatter<'_>,
    body: impl Fn(&mut Formatter<'_>) -> fmt::Result,
) -> fmt::Result {
    stack::with_room_for(
        room,
        || is_large::<H, A>(tree),
        || if f.alternate() { indented(f, &body) } else { body(f) },
    )
}

type Body<'b> = &'b dyn Fn(&mut Formatter<'_>) -> fmt::Result;

/// `{:#?}` passes each write through one call for each level of indentation, and no guard can sit
/// among those. Below a limit the rest of a subtree goes on one line.
#[cfg(feature = "std")]
fn indented(f: &mut Formatter<'_>, body: Body<'_>) -> fmt::Result {
    const MOST_LEVELS: usize = 64;
    std::thread_local!(static LEVELS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) });

    struct Restore(usize);
    impl Drop for Restore {
        fn drop(&mut self) {
            LEVELS.set(self.0);
        }
    }

    struct OneLine<'b>(Body<'b>);
    impl fmt::Debug for OneLine<'_> {
        fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
            (self.0)(f)
        }
    }

    let outer = Restore(LEVELS.replace(LEVELS.get() + 1));
    if outer.0 < MOST_LEVELS { body(f) } else { write!(f, "{:?}", OneLine(body)) }
}

#[cfg(not(feature = "std"))]
fn indented(f: &mut Formatter<'_>, body: Body<'_>) -> fmt::Result {
    body(f)
}
