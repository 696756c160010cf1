//! Where a changing walk is, and what it can do to the lists around it.

use core::fmt;

use derive_more::{Display, Error};

use super::placed::Trail;
use super::splice::{Change, Item};
use crate::functor::signature::{Signature, Tree, TreeOf};
use crate::index::sort::Sort;
use crate::path::{Ancestor, Path};

/// Where the subtree stands that [`walk_mut_with_place`](crate::Rewrites::walk_mut_with_place) is
/// at.
///
/// # Changing lists
///
/// [`insert_before`](Self::insert_before), [`insert_after`](Self::insert_after) and
/// [`remove`](Self::remove) work on the nearest node of the type `X`: this one, or else an ancestor.
/// So from inside an expression they reach the statement that holds it. To replace an item by
/// several, insert those and remove it.
///
/// A list is changed when the walk leaves it, for whatever reason, in time linear in its length.
/// Until then positions are those of the old list, and what was inserted is never visited.
pub struct PlaceMut<'p, H: Signature>(pub(super) &'p mut Trail<H>);

/// The nearest node of that type is not an item of a list, or there is none. This holds what was to
/// be inserted.
#[derive(Clone, Copy, Display, Error, PartialEq, Eq)]
#[display("the nearest node of that type is not an item of a list")]
pub struct NotInList<X = ()>(#[error(not(source))] pub X);

impl<X> fmt::Debug for NotInList<X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("NotInList").finish_non_exhaustive()
    }
}

impl<H: Signature> PlaceMut<'_, H> {
    /// The nodes above this one, its parent first and the root last.
    #[inline]
    pub fn ancestors(&self) -> impl Iterator<Item = Ancestor<H::Sorts>> {
        let Trail { parent, above, .. } = &*self.0;
        let further = above.iter().rev().map(|outer| outer.parent);
        core::iter::once(*parent).chain(further).take(above.len())
    }

    /// The first of the ancestors. A root has none.
    pub fn parent(&self) -> Option<Ancestor<H::Sorts>> {
        self.ancestors().next()
    }

    /// How many of the parent's children come before this one, whatever their sort.
    pub fn position(&self) -> usize {
        self.0.parent.position
    }

    /// The way here, to follow later.
    pub fn path(&self) -> Path<H::Sorts> {
        let top = self.0.above.first().map_or(self.0.parent, |outer| outer.parent);
        Path::new(self.ancestors(), top.position, top.outline.children)
    }

    /// Whether the nearest `X` is an item of a list, so that the three methods below will succeed.
    pub fn is_in_list<X: TreeOf<H>>(&self) -> bool {
        self.nearest::<X>().is_some()
    }

    /// Puts `new` just before the nearest `X`, and so after what was put there earlier.
    ///
    /// # Errors
    ///
    /// If that is not an item of a list.
    #[doc(alias = "hoist")]
    pub fn insert_before<X: TreeOf<H>>(&mut self, new: X) -> Result<(), NotInList<X>> {
        self.change::<X, X>(new, |new| Change::InsertBefore(X::IS.to_right(new)))
    }

    /// Puts `new` after the nearest `X`, and after what was put there earlier.
    ///
    /// # Errors
    ///
    /// If that is not an item of a list.
    pub fn insert_after<X: TreeOf<H>>(&mut self, new: X) -> Result<(), NotInList<X>> {
        self.change::<X, X>(new, |new| Change::InsertAfter(X::IS.to_right(new)))
    }

    /// Removes the nearest `X` from its list. The walk goes on inside it unless told to skip.
    ///
    /// # Errors
    ///
    /// If it is not an item of a list.
    pub fn remove<X: TreeOf<H>>(&mut self) -> Result<(), NotInList> {
        self.change::<X, ()>((), |()| Change::Remove)
    }

    fn change<X: TreeOf<H>, T>(
        &mut self,
        given: T,
        change: impl FnOnce(T) -> Change<Tree<H, X::Sort>>,
    ) -> Result<(), NotInList<T>> {
        let Some(item) = self.nearest::<X>() else { return Err(NotInList(given)) };
        self.0.splices.push::<X::Sort>(item, change(given));
        Ok(())
    }

    fn nearest<X: TreeOf<H>>(&self) -> Option<Item> {
        self.0.nearest[X::Sort::INDEX]
    }
}

impl<H: Signature> fmt::Debug for PlaceMut<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.path().fmt(f)
    }
}
