//! The bounds under which a signature has the operations on names.

use core::marker::PhantomData;

use super::node::{Describers, Renamers};
use super::walk::Walk;
use crate::functor::hfoldable::HFoldable;
use crate::functor::signature::{Mutable, Signature, Tree};
use crate::index::family::{Family, K};
use crate::index::sort::{Sort, Sorts};
use crate::index::table::Table;
use crate::member::Member;
use crate::member::trees::Plain;
use crate::plain::group::ByMembers;
use crate::term::annotated::Annotations;

/// A group or a lone type whose fields mark names of the type `N` with `var`, `binder` or `binds`,
/// or the annotated copies of one.
pub trait HasNames<N>: Signature + NamesInViews<N> {
    /// The long form of a shorthand. An annotated copy would need annotations for it.
    #[doc(hidden)]
    fn __expand<A: Sort<Self::Sorts>>(_: &Tree<Self, A>) -> Option<Tree<Self, A>> {
        None
    }
}

impl<U: Sorts + Signature<Sorts = U, Trees = Plain<U>> + NamesInViews<N>, N> HasNames<N> for U {
    fn __expand<A: Sort<U>>(tree: &A::Tree) -> Option<A::Tree> {
        A::Member::expand(tree)
    }
}

impl<H: NamesInViews<N>, F: Family<H::Sorts>, N> HasNames<N> for Annotations<H, F> {}

/// Apart from [`HasNames`], whose bound on `Signature` would hide the type of the views.
pub trait NamesInViews<N>: HFoldable {
    fn describe<'t, A: Sort<Self::Sorts>, T>(
        view: &mut Self::View<'t, K<T>, A>,
        walk: &mut Walk<'t, '_, T, N>,
    ) where
        Self: 't;
}

impl<U: ByMembers + Table<U, Describers<N>>, N> NamesInViews<N> for U {
    #[inline]
    fn describe<'t, A: Sort<U>, T>(
        view: &mut Self::View<'t, K<T>, A>,
        walk: &mut Walk<'t, '_, T, N>,
    ) where
        U: 't,
    {
        U::look_up::<K<T>, A>()(view, walk, PhantomData);
    }
}

impl<H: NamesInViews<N>, F: Family<H::Sorts>, N> NamesInViews<N> for Annotations<H, F> {
    #[inline]
    fn describe<'t, A: Sort<H::Sorts>, T>(
        view: &mut Self::View<'t, K<T>, A>,
        walk: &mut Walk<'t, '_, T, N>,
    ) where
        Self: 't,
    {
        H::describe::<A, T>(&mut view.1, walk);
    }
}

/// The bound under which a group's names can be changed in place.
pub trait Renames<N>: HasNames<N> + Mutable {
    #[doc(hidden)]
    fn __each_name<A: Sort<Self::Sorts>>(tree: &mut Tree<Self, A>, f: &mut dyn FnMut(&mut N));
}

impl<U: Sorts + Mutable<Sorts = U, Trees = Plain<U>> + HasNames<N> + Table<U, Renamers<N>>, N>
    Renames<N> for U
{
    fn __each_name<A: Sort<U>>(tree: &mut Tree<U, A>, f: &mut dyn FnMut(&mut N)) {
        U::look_up::<K<()>, A>()(tree, f);
    }
}
