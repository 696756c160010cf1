//! Where a pass starts.

use core::marker::PhantomData;

use crate::forest::ForestMut;
use crate::functor::editor::Editor;
use crate::functor::signature::{AnyTreeMut, Mutable, SubtreesMut, Tree};
use crate::index::family::K;
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};

pub(super) trait Start<H: Mutable> {
    fn edit<E: Editor<H::Sorts, H::Trees>>(self, editor: &mut E);
}

/// The trees of a forest, or with `BELOW` its children.
pub(super) struct Trees<'t, F: ?Sized, Via, const BELOW: bool>(&'t mut F, PhantomData<Via>);

pub(super) type Each<'t, F, Via> = Trees<'t, F, Via, false>;
pub(super) type Children<'t, F, Via> = Trees<'t, F, Via, true>;

impl<'t, F: ?Sized, Via, const BELOW: bool> Trees<'t, F, Via, BELOW> {
    #[inline]
    pub(super) fn new(forest: &'t mut F) -> Self {
        Trees(forest, PhantomData)
    }
}

impl<H: Mutable, F: ForestMut<H, Via> + ?Sized, Via, const BELOW: bool> Start<H>
    for Trees<'_, F, Via, BELOW>
{
    #[inline]
    fn edit<E: Editor<H::Sorts, H::Trees>>(self, editor: &mut E) {
        if const { BELOW } { F::__edit_children(self.0, editor) } else { F::__edit(self.0, editor) }
    }
}

/// The children of a tree of any sort.
pub(super) struct AnyChildren<'t, H: Mutable + 't>(pub AnyTreeMut<'t, H>);

impl<'t, H: Mutable> Start<H> for AnyChildren<'t, H> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn edit<E: Editor<H::Sorts, H::Trees>>(self, editor: &mut E) {
        H::Sorts::open::<SubtreesMut<'t, H>, ()>(self.0, &mut EditChildren(editor));
    }
}

struct EditChildren<'e, E>(&'e mut E);

impl<'t, H: Mutable, E: Editor<H::Sorts, H::Trees>> Nat<H::Sorts, SubtreesMut<'t, H>, K<()>>
    for EditChildren<'_, E>
{
    #[inline]
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &'t mut Tree<H, A>) {
        H::edit::<A, E>(tree, self.0);
    }
}
