//! A replacement that waits while the shared pointers above its place are unshared.

use alloc::boxed::Box;

use crate::check::unknown::Message;
use crate::functor::signature::{AnyTree, AnyTreeMut, Signature, Subtrees, SubtreesMut, Tree};
use crate::index::family::Family;
use crate::index::sort::{Sort, Sorts};
use crate::member::Member;
use crate::recursion::held::Held;

/// A tree of the one sort that a rule works at. In an enum of every sort, a rule that proposes
/// nothing would still compile the code that drops each.
pub trait Proposal<H: Signature> {
    fn tree<'t>(&'t self) -> AnyTree<'t, H>
    where
        H: 't;

    fn put_in<'t>(self: Box<Self>, place: AnyTreeMut<'t, H>)
    where
        H: 't;
}

pub(super) fn proposal<'p, H: Signature + 'p, A: Sort<H::Sorts>>(
    new: Tree<H, A>,
) -> Box<dyn Proposal<H> + 'p> {
    Box::new(Held::<H::Sorts, H::Trees, A>::new(new))
}

impl<H: Signature, A: Sort<H::Sorts>> Proposal<H> for Held<H::Sorts, H::Trees, A> {
    fn tree<'t>(&'t self) -> AnyTree<'t, H>
    where
        H: 't,
    {
        A::pack::<Subtrees<'t, H>>(self.get())
    }

    fn put_in<'t>(self: Box<Self>, place: AnyTreeMut<'t, H>)
    where
        H: 't,
    {
        let place = A::unpack::<SubtreesMut<'t, H>>(place).ok();
        let place = place.expect("a container and its clone list their items in one order");
        replace::<H, A>(place, self.release());
    }
}

/// The old subtree may be deep, so it is not simply dropped.
pub(super) fn replace<H: Signature, A: Sort<H::Sorts>>(tree: &mut Tree<H, A>, new: Tree<H, A>) {
    H::Trees::discard::<A>(core::mem::replace(tree, new));
}

/// What is left in the place of a tree that the user's code takes, in case that code panics.
#[inline]
pub(super) fn stand_in<H: Signature, A: Sort<H::Sorts>>(like: &Tree<H, A>) -> Tree<H, A> {
    H::Trees::stand_in::<A>(like).expect("the caller has checked that there is a stand-in")
}

/// The compiler shows who calls the function that has this in a constant, so put it close to the user's code.
pub(super) const fn expect_a_stand_in<H: Signature, A: Sort<H::Sorts>>() {
    if H::Trees::DEEP && A::Member::STAND_IN.is_none() {
        let mut message = Message::EMPTY;
        message.push(&["this rule takes a node of `", H::Sorts::NAMES[A::INDEX], "` out of the tree, and has nothing to leave in its place; give that type \
            `Default`, or use `rules!` without `..`, with each variable alone in a constructor or as the result"]);
        panic!("{}", message.as_str());
    }
}
