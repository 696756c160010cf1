//! What a language says about its fragments, and how annotations and holes pass that on.

use super::dispatch::Names;
use super::fragment::{Admits, Fragment, NodeOf};
use crate::functor::hfoldable::View;
use crate::functor::hfunctor::{HFunctor, Node};
use crate::hfix::Fixpoint;
use crate::index::family::{Family, K};
use crate::index::position::Position;
use crate::index::sort::{Sort, Sorts};
use crate::index::table::Constant;
use crate::term::annotated::Annotations;
use crate::term::holes::{Holes, Slot};

/// A signature made of fragments. It is its own set of sorts.
///
/// `language!` implements this, [`Has`] and [`Matches`]. Do not implement them by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a language of fragments",
    note = "declare one with `hfix::language!`"
)]
pub trait Language: Sorts + Fixpoint<Sorts = Self> + 'static {
    /// The name under which it was declared.
    const NAME: &'static str;

    #[doc(hidden)]
    type FirstSort;

    #[doc(hidden)]
    fn fragment_names<'a, R: Family<Self>>() -> Constant<'a, Self, Names<R>>;
}

/// Terms of `Self` can be built from the fragment `F`. It implies that `Self` has the sorts that
/// `F` mentions.
///
/// Languages have this for each fragment that they list, and so do their terms with holes.
///
#[doc = sum_example!()]
/// fn three<L: Has<Lit> + Has<Add>>() -> HFix<L, Expr> {
///     add(lit(1), lit(2))
/// }
/// assert_eq!(three::<Small>().widen(), three::<Large>());
/// ```
#[doc(alias = "Inject", alias = ":<:")]
#[diagnostic::on_unimplemented(
    message = "the language `{Self}` has no fragment `{F}`",
    label = "needs `{F}`",
    note = "list `{F}` in the `language!`, or add the bound `Has<{F}>` to a generic language",
    note = "a fragment's parameter is a child only if it has its sort for a default, as in `Add<E = Expr>`"
)]
pub trait Has<F: Fragment>: Fixpoint<Sorts: Admits<F>> {
    /// Makes the fragment a node of this language, whatever stands for its children, as an
    /// unfold must.
    ///
    #[doc = sum_example!()]
    /// let node = <Small as Has<Add>>::inject::<K<i64>>(Add(1, 2));
    /// assert!(matches!(node, SmallExprOwned::Add(Add(1, 2))));
    /// ```
    fn inject<R: Family<Self::Sorts>>(
        fragment: NodeOf<F, Self::Sorts, R>,
    ) -> Self::Node<R, F::Sort>;
}

impl<F: Fragment, H: Has<F>, T: Family<H::Sorts>> Has<F> for Holes<H, T> {
    #[inline]
    fn inject<R: Family<H::Sorts>>(fragment: NodeOf<F, H::Sorts, R>) -> Self::Node<R, F::Sort> {
        Slot::Node(H::inject::<R>(fragment))
    }
}

/// Terms of `Self` can be asked whether their root is the fragment `F`, with
/// [`project`](crate::HFix::project) and [`cases`](crate::HFix::cases).
///
/// Languages have this for each fragment that they list, and so do their annotated terms.
#[doc(alias = "Project")]
#[diagnostic::on_unimplemented(
    message = "the language `{Self}` has no fragment `{F}` to match",
    label = "needs `{F}`",
    note = "list `{F}` in the `language!`, or add the bound `Matches<{F}>` to a generic language"
)]
pub trait Matches<F: Fragment>: Fixpoint<Sorts: Admits<F>> {
    #[doc(hidden)]
    type Position: Position;

    #[doc(hidden)]
    fn get<R: Family<Self::Sorts>>(
        node: &Self::Node<R, F::Sort>,
    ) -> Option<&NodeOf<F, Self::Sorts, R>>;

    #[doc(hidden)]
    fn get_mut<R: Family<Self::Sorts>>(
        node: &mut Self::Node<R, F::Sort>,
    ) -> Option<&mut NodeOf<F, Self::Sorts, R>>;

    #[doc(hidden)]
    fn take<R: Family<Self::Sorts>>(
        node: Self::Node<R, F::Sort>,
    ) -> Option<NodeOf<F, Self::Sorts, R>>;
}

impl<F: Fragment, H: Matches<F>, T: Family<H::Sorts>> Matches<F> for Annotations<H, T> {
    type Position = H::Position;

    #[inline]
    fn get<R: Family<H::Sorts>>(node: &Self::Node<R, F::Sort>) -> Option<&NodeOf<F, H::Sorts, R>> {
        H::get::<R>(&node.1)
    }

    #[inline]
    fn get_mut<R: Family<H::Sorts>>(
        node: &mut Self::Node<R, F::Sort>,
    ) -> Option<&mut NodeOf<F, H::Sorts, R>> {
        H::get_mut::<R>(&mut node.1)
    }

    #[inline]
    fn take<R: Family<H::Sorts>>(node: Self::Node<R, F::Sort>) -> Option<NodeOf<F, H::Sorts, R>> {
        H::take::<R>(node.1)
    }
}

/// A [`Language`], with or without annotations. Each node holds one fragment. Do not implement it.
///
/// Generic code needs this bound to call [`cases`](crate::HFix::cases) or
/// [`fragment_name`](crate::HFix::fragment_name).
#[diagnostic::on_unimplemented(
    message = "the nodes of `{Self}` are not made of fragments",
    note = "use a language declared with `hfix::language!`, or its annotated terms"
)]
pub trait Assembled: Fixpoint<Sorts: Language> {
    #[doc(hidden)]
    fn bare<R: Family<Self::Sorts>, A: Sort<Self::Sorts>>(
        node: &Self::Node<R, A>,
    ) -> &Node<Self::Sorts, R, A>;

    #[doc(hidden)]
    fn into_bare<R: Family<Self::Sorts>, A: Sort<Self::Sorts>>(
        node: Self::Node<R, A>,
    ) -> Node<Self::Sorts, R, A>;

    #[doc(hidden)]
    fn bare_view<'t, R: Family<Self::Sorts>, A: Sort<Self::Sorts>>(
        view: Self::View<'t, R, A>,
    ) -> View<'t, Self::Sorts, R, A>
    where
        Self: 't;
}

#[diagnostic::do_not_recommend]
impl<L: Language> Assembled for L {
    #[inline]
    fn bare<R: Family<L>, A: Sort<L>>(node: &L::Node<R, A>) -> &L::Node<R, A> {
        node
    }

    #[inline]
    fn into_bare<R: Family<L>, A: Sort<L>>(node: L::Node<R, A>) -> L::Node<R, A> {
        node
    }

    #[inline]
    fn bare_view<'t, R: Family<L>, A: Sort<L>>(view: L::View<'t, R, A>) -> L::View<'t, R, A>
    where
        Self: 't,
    {
        view
    }
}

impl<H: Assembled, T: Family<H::Sorts>> Assembled for Annotations<H, T> {
    #[inline]
    fn bare<R: Family<H::Sorts>, A: Sort<H::Sorts>>(
        node: &Self::Node<R, A>,
    ) -> &Node<H::Sorts, R, A> {
        H::bare::<R, A>(&node.1)
    }

    #[inline]
    fn into_bare<R: Family<H::Sorts>, A: Sort<H::Sorts>>(
        node: Self::Node<R, A>,
    ) -> Node<H::Sorts, R, A> {
        H::into_bare::<R, A>(node.1)
    }

    #[inline]
    fn bare_view<'t, R: Family<H::Sorts>, A: Sort<H::Sorts>>(
        view: Self::View<'t, R, A>,
    ) -> View<'t, H::Sorts, R, A>
    where
        Self: 't,
    {
        H::bare_view::<R, A>(view.1)
    }
}

/// A language whose annotations, if it has any, can go with its terms into another. Do not implement it.
///
/// Generic code needs this bound to widen, narrow or translate a term.
#[diagnostic::on_unimplemented(
    message = "the terms of `{Self}` cannot move to another language",
    note = "use a language, or its terms annotated with `K<T>` where `T` is `Clone`"
)]
pub trait Portable: Fixpoint<Sorts: Language> {
    /// What each node holds beside its fragment.
    #[doc(hidden)]
    type Note: Clone;

    /// The language `L` with the same annotations.
    type Over<L: Language>: Portable<Note = Self::Note> + HFunctor<Sorts = L>;

    /// The annotation of a node.
    #[doc(hidden)]
    fn note<R: Family<Self::Sorts>, A: Sort<Self::Sorts>>(node: &Self::Node<R, A>) -> &Self::Note;

    /// Takes a node apart.
    #[doc(hidden)]
    fn detach<R: Family<Self::Sorts>, A: Sort<Self::Sorts>>(
        node: Self::Node<R, A>,
    ) -> (Self::Note, Node<Self::Sorts, R, A>);

    /// Puts a node together.
    #[doc(hidden)]
    fn attach<R: Family<Self::Sorts>, A: Sort<Self::Sorts>>(
        note: Self::Note,
        node: Node<Self::Sorts, R, A>,
    ) -> Self::Node<R, A>;
}

#[diagnostic::do_not_recommend]
impl<L: Language> Portable for L {
    type Note = ();
    type Over<Other: Language> = Other;

    #[inline]
    fn note<R: Family<L>, A: Sort<L>>(_: &L::Node<R, A>) -> &() {
        &()
    }

    #[inline]
    fn detach<R: Family<L>, A: Sort<L>>(node: L::Node<R, A>) -> ((), L::Node<R, A>) {
        ((), node)
    }

    #[inline]
    fn attach<R: Family<L>, A: Sort<L>>((): (), node: L::Node<R, A>) -> L::Node<R, A> {
        node
    }
}

impl<L: Language, T: Clone> Portable for Annotations<L, K<T>> {
    type Note = T;
    type Over<Other: Language> = Annotations<Other, K<T>>;

    #[inline]
    fn note<R: Family<L>, A: Sort<L>>(node: &Self::Node<R, A>) -> &T {
        &node.0
    }

    #[inline]
    fn detach<R: Family<L>, A: Sort<L>>(node: Self::Node<R, A>) -> (T, L::Node<R, A>) {
        node
    }

    #[inline]
    fn attach<R: Family<L>, A: Sort<L>>(note: T, node: L::Node<R, A>) -> Self::Node<R, A> {
        (note, node)
    }
}
