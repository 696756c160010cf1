//! What a pass can start from: a tree, or containers of trees.

use core::marker::PhantomData;

use crate::container::edit::{Edit, EditChild, inside};
use crate::container::holding::Offer;
use crate::container::{Container, ContainerMut, Inside};
use crate::functor::signature::{Mutable, Signature, Subtrees, Tree, TreeOf, as_tree};
use crate::hfix::{Fixed, Fixpoint};
use crate::index::family::{Family, K};
use crate::index::nat::TryNat;
use crate::index::sort::{Sort, Sorts};
use crate::list::{List, each};
use crate::member::editor::{Editor, edit_of};
use crate::member::trees::Plain;

/// One of the trees of `H`, or any nesting of the standard containers around them, such as
/// `Box<Expr>`, `Option<Vec<Stmt>>` or `[Stmt]`. `Via` is inferred.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not one of the trees of `{H}`, or a container of them",
    note = "pass a reference to a field that holds children; take a tuple, a reference or a wrapper that is not listed apart first"
)]
pub trait Forest<H: Signature, Via> {
    /// The type of its trees.
    type Tree;

    /// The index of their sort.
    #[doc(hidden)]
    const __SORT: usize;

    #[doc(hidden)]
    const __IS_A_TREE: bool = false;

    #[doc(hidden)]
    fn __each<'t, N: OnSubtrees<'t, H>>(this: &'t Self, f: &mut N) -> Result<(), N::Error>
    where
        H: 't;
}

/// A [`Forest`] that can be changed in place.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not one of the trees of `{H}`, or a container of them that can be changed",
    note = "pass `&mut` of a field that holds children; take a tuple, a reference or a wrapper that is not listed apart first"
)]
pub trait ForestMut<H: Mutable, Via>: Forest<H, Via> {
    #[doc(hidden)]
    const __START: Start;

    #[doc(hidden)]
    fn __edit_trees<E: Editor<H::Sorts, H::Trees>>(this: &mut Self, editor: &mut E);

    #[doc(hidden)]
    fn __as_item<E: Editor<H::Sorts, H::Trees>>() -> impl Edit<E, Self>
    where
        Self: Sized;
}

/// The lists in the forest that a pass starts from.
#[derive(Clone, Copy, Debug)]
pub struct Start {
    /// Whether a list of it is a list of its trees.
    is_an_item: bool,
    pub(crate) lists: Offer,
}

impl Start {
    const fn inside(self, lists: Offer, is_a_pointer: bool) -> Start {
        Start {
            is_an_item: self.is_an_item && is_a_pointer,
            lists: if self.is_an_item { lists } else { self.lists },
        }
    }
}

pub trait OnSubtrees<'t, H: Signature + 't>: TryNat<H::Sorts, Subtrees<'t, H>, K<()>> {}

impl<'t, H: Signature + 't, N: TryNat<H::Sorts, Subtrees<'t, H>, K<()>>> OnSubtrees<'t, H> for N {}

/// The way to a tree that is in no container.
#[derive(Debug)]
pub enum Itself {}

#[diagnostic::do_not_recommend]
impl<H: Signature, X: TreeOf<H>> Forest<H, Itself> for X {
    type Tree = X;
    const __SORT: usize = X::Sort::INDEX;
    const __IS_A_TREE: bool = true;

    #[inline]
    fn __each<'t, N: OnSubtrees<'t, H>>(tree: &'t X, f: &mut N) -> Result<(), N::Error>
    where
        H: 't,
    {
        f.try_apply::<X::Sort>(as_tree::<H, X>(tree))
    }
}

#[diagnostic::do_not_recommend]
impl<H: Mutable, X: TreeOf<H>> ForestMut<H, Itself> for X {
    const __START: Start = Start { is_an_item: true, lists: Offer::NoLists };

    #[inline]
    fn __edit_trees<E: Editor<H::Sorts, H::Trees>>(tree: &mut X, editor: &mut E) {
        editor.edit_child::<X::Sort>(X::IS.in_mut().to_right(tree));
    }

    #[inline]
    fn __as_item<E: Editor<H::Sorts, H::Trees>>() -> impl Edit<E, X> {
        let edit = const { edit_of::<H::Sorts, H::Trees, X::Sort, E>(true) };
        X::IS.project::<EditChildBy<E>>().to_left(edit)
    }
}

struct EditChildBy<E>(PhantomData<E>);

impl<E, X> typewit::TypeFn<X> for EditChildBy<E> {
    type Output = EditChild<E, X>;
}

/// A container that no group may list. One that is listed would be a forest in two ways.
pub trait NeverListed {}

impl<T: ?Sized> NeverListed for alloc::boxed::Box<T> {}
impl<T: ?Sized> NeverListed for alloc::rc::Rc<T> {}
#[cfg(target_has_atomic = "ptr")]
impl<T: ?Sized> NeverListed for alloc::sync::Arc<T> {}
impl<T: ?Sized> NeverListed for &T {}
impl<T> NeverListed for Option<T> {}
impl<T, const N: usize> NeverListed for [T; N] {}
impl<T> NeverListed for alloc::vec::Vec<T> {}
impl<T> NeverListed for alloc::collections::VecDeque<T> {}
impl<K, T> NeverListed for alloc::collections::BTreeMap<K, T> {}
#[cfg(feature = "std")]
impl<K, T, S> NeverListed for std::collections::HashMap<K, T, S> {}
#[cfg(feature = "indexmap")]
impl<K, T, S> NeverListed for indexmap::IndexMap<K, T, S> {}
#[cfg(feature = "smallvec")]
impl<T: smallvec::Array> NeverListed for smallvec::SmallVec<T> {}

#[diagnostic::do_not_recommend]
impl<H: Signature, C: Container<Item: Forest<H, Via>> + NeverListed, Via> Forest<H, Inside<Via>>
    for C
{
    type Tree = <C::Item as Forest<H, Via>>::Tree;
    const __SORT: usize = C::Item::__SORT;

    #[inline]
    fn __each<'t, N: OnSubtrees<'t, H>>(items: &'t C, f: &mut N) -> Result<(), N::Error>
    where
        H: 't,
    {
        items.try_view(|item| Forest::__each(item, f)).map(drop)
    }
}

#[diagnostic::do_not_recommend]
impl<H: Mutable, C, Via> ForestMut<H, Inside<Via>> for C
where
    C: Container<Item: ForestMut<H, Via>> + ContainerMut<C::Item> + NeverListed,
{
    const __START: Start = C::Item::__START.inside(C::__HOLDING.lists, C::BARE.is_some());

    #[inline]
    fn __edit_trees<E: Editor<H::Sorts, H::Trees>>(items: &mut C, editor: &mut E) {
        items.__edit_items(editor, C::Item::__as_item::<E>());
    }

    #[inline]
    fn __as_item<E: Editor<H::Sorts, H::Trees>>() -> impl Edit<E, C> {
        inside(C::Item::__as_item::<E>())
    }
}

#[diagnostic::do_not_recommend]
impl<H: Signature, T: Forest<H, Via>, Via> Forest<H, Inside<Via>> for [T] {
    type Tree = T::Tree;
    const __SORT: usize = T::__SORT;

    #[inline]
    fn __each<'t, N: OnSubtrees<'t, H>>(items: &'t [T], f: &mut N) -> Result<(), N::Error>
    where
        H: 't,
    {
        List::try_map(items.iter(), |item| T::__each(item, f)).map(drop)
    }
}

#[diagnostic::do_not_recommend]
impl<H: Mutable, T: ForestMut<H, Via>, Via> ForestMut<H, Inside<Via>> for [T] {
    const __START: Start = T::__START.inside(Offer::Impossible, false);

    #[inline]
    fn __edit_trees<E: Editor<H::Sorts, H::Trees>>(items: &mut [T], editor: &mut E) {
        each(items.iter_mut(), |item| T::__edit_trees(item, editor));
    }
}

/// The enum of any sort, such as `AnyAst`. No impl can be written for `U::Any<F>` itself.
#[allow(missing_docs)]
pub trait AnyOf<U: Sorts, F: Family<U>> {
    fn into_any(this: Self) -> U::Any<F>;
}

/// Leads from a family of trees back to its signature.
pub trait TreesOf<H> {}

impl<U> TreesOf<U> for Plain<U> {}

impl<H: Fixpoint> TreesOf<H> for Fixed<H> {}

/// A tree that is known by its sort, and not by its type.
pub(crate) struct Alone<H: Signature, A: Sort<H::Sorts>>(pub Tree<H, A>);

impl<H: Signature, A: Sort<H::Sorts>> Forest<H, ()> for Alone<H, A> {
    type Tree = Tree<H, A>;
    const __SORT: usize = A::INDEX;
    const __IS_A_TREE: bool = true;

    fn __each<'t, N: OnSubtrees<'t, H>>(this: &'t Self, f: &mut N) -> Result<(), N::Error>
    where
        H: 't,
    {
        f.try_apply::<A>(&this.0)
    }
}
