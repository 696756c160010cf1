//! The fixed point, which ties the nodes of any signature into trees.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::container::ContainerMut;
use crate::functor::hfoldable::HFoldable;
use crate::functor::hfunctor::HFunctor;
use crate::functor::signature::{
    Buildable, Consumable, Mutable, Recursive, RootOf, Signature, TreeOf,
};
use crate::index::family::{Family, K, Muts, Refs};
use crate::index::nat::{Nat, TryNat};
use crate::index::sort::{Is, Sort, Sorts, cast, same_sort};
use crate::index::tag::Tag;
use crate::member::editor::{Editor, OnChildren, edit_of};
use crate::recursion::unlink::{Unlink, unlink_all};

/// A term of the sort `A` in the language `H`: a node whose children are terms.
///
/// It is `Clone`, `Eq`, `Ord`, `Hash`, `Debug`, `Send` and `Sync` when its payloads are. These and
/// `Drop` work at any depth. Terms are ordered by their nodes in pre-order, and two nodes by
/// constructor, payloads and number of children.
///
#[doc = typed_example!()]
/// let one: HFix<ExprSig, i64> = HFix::new(ExprF::Int(Is::NEW, 1));
/// assert_eq!(one, ExprSig::int(1));
/// assert_eq!(format!("{:?}", ExprSig::is_zero(one)), "IsZero(Int(1))");
/// ```
///
/// A term with an `Arc` in it can go to another thread, and one with an `Rc` cannot:
///
/// ```
/// # use hfix::prelude::*;
/// # hfix::sorts!(Ty { Int: i64 });
/// #[derive(HFunctor, HFoldable)]
/// enum ExprF<R: Family<Ty>, A: Sort<Ty>> { Var(std::sync::Arc<str>), Neg(R::At<A>) }
///
/// let term: Expr<i64> = ExprSig::neg(ExprSig::var("x".into()));
/// std::thread::spawn(move || term.depth());
/// ```
///
/// ```compile_fail
/// # use hfix::prelude::*;
/// # hfix::sorts!(Ty { Int: i64 });
/// #[derive(HFunctor, HFoldable)]
/// enum ExprF<R: Family<Ty>, A: Sort<Ty>> { Var(std::rc::Rc<str>), Neg(R::At<A>) }
///
/// let term: Expr<i64> = ExprSig::neg(ExprSig::var("x".into()));
/// std::thread::spawn(move || term.depth());
/// ```
#[doc(alias = "Term", alias = "Fix")]
pub struct HFix<H: HFunctor, A: Sort<H::Sorts>>(Option<Box<H::Node<Fixed<H>, A>>>);

/// `Drop` cannot move out of a field, so it takes the box out of an `Option`.
const EMPTIED: &str = "this term was lost to a panic in code that had taken it by value";

impl<H: HFunctor, A: Sort<H::Sorts>> HFix<H, A> {
    /// The term whose root is `node`.
    #[inline]
    pub fn new(node: H::Node<Fixed<H>, A>) -> Self {
        HFix(Some(Box::new(node)))
    }

    /// The root node.
    #[inline(always)]
    pub fn node(&self) -> &H::Node<Fixed<H>, A> {
        self.0.as_ref().expect(EMPTIED)
    }

    /// The root node, to change in place.
    #[inline]
    pub fn node_mut(&mut self) -> &mut H::Node<Fixed<H>, A> {
        self.0.as_mut().expect(EMPTIED)
    }

    /// The root node, by value.
    #[inline]
    pub fn into_node(self) -> H::Node<Fixed<H>, A> {
        *self.into_box().expect(EMPTIED)
    }

    #[inline]
    fn into_box(mut self) -> Option<Box<H::Node<Fixed<H>, A>>> {
        let node = self.0.take();
        // It is empty, and would otherwise be kept in memory for a panic to drop.
        core::mem::forget(self);
        node
    }

    /// Replaces this term by what `f` makes of its root, so that a rewrite can move a child up
    /// without a clone or a stand-in.
    ///
    /// If `f` panics, the term is gone. What is left may be dropped, and panics on any other use.
    ///
    #[doc = typed_example!()]
    /// let mut term = ExprSig::add(ExprSig::int(7), ExprSig::int(0));
    /// term.replace_with(|node| match node {
    ///     ExprF::Add(_, x, y) if y == ExprSig::int(0) => x,
    ///     other => HFix::new(other),
    /// });
    /// assert_eq!(term, ExprSig::int(7));
    /// ```
    pub fn replace_with(&mut self, f: impl FnOnce(H::Node<Fixed<H>, A>) -> Self) {
        *self = f(HFix::<H, A>(self.0.take()).into_node());
    }

    /// The sort of this term, as a value.
    pub fn tag(&self) -> Tag<H::Sorts> {
        Tag::of::<A>()
    }

    /// This term at the sort `B`, if that is its sort.
    ///
    #[doc = typed_example!()]
    /// fn is_one<A: Sort<Ty>>(term: &Expr<A>) -> bool {
    ///     term.downcast_ref::<i64>() == Some(&ExprSig::int(1))
    /// }
    /// assert!(is_one(&ExprSig::int(1)));
    /// assert!(!is_one(&ExprSig::is_zero(ExprSig::int(1))));
    /// ```
    pub fn downcast_ref<B: Sort<H::Sorts>>(&self) -> Option<&HFix<H, B>> {
        let is = same_sort::<H::Sorts, A, B>()?;
        Some(cast::<H::Sorts, Fixed<H>, A, B>(is).in_ref().to_right(self))
    }

    /// This term at the sort `B` if that is its sort, and otherwise the term again.
    pub fn downcast<B: Sort<H::Sorts>>(self) -> Result<HFix<H, B>, Self> {
        match same_sort::<H::Sorts, A, B>() {
            Some(is) => Ok(cast::<H::Sorts, Fixed<H>, A, B>(is).to_right(self)),
            None => Err(self),
        }
    }

    /// This term at the sort `B`, given a proof that `B` is its sort. A rule for every sort needs
    /// this to return a child of a node that it has matched.
    ///
    #[doc = typed_example!()]
    /// fn first<A: Sort<Ty>>(term: Expr<A>) -> Expr<A> {
    ///     match term.into_node() {
    ///         ExprF::Add(is, x, _) => x.cast(is),
    ///         other => HFix::new(other),
    ///     }
    /// }
    /// assert_eq!(first(ExprSig::add(ExprSig::int(1), ExprSig::int(2))), ExprSig::int(1));
    /// ```
    #[inline]
    pub fn cast<B: Sort<H::Sorts>>(self, is: Is<B, A>) -> HFix<H, B> {
        cast::<H::Sorts, Fixed<H>, B, A>(is).to_left(self)
    }
}

impl<H: HFunctor, A: Sort<H::Sorts>> Drop for HFix<H, A> {
    #[inline]
    fn drop(&mut self) {
        if self.0.is_some() {
            unlink_all::<H::Sorts, Fixed<H>, A>(HFix(self.0.take()));
        }
    }
}

/// The family of the terms of `H`.
#[derive(Debug)]
pub struct Fixed<H>(PhantomData<H>);

impl<H: HFunctor> Family<H::Sorts> for Fixed<H> {
    type At<A: Sort<H::Sorts>> = HFix<H, A>;

    #[inline]
    fn stand_in<A: Sort<H::Sorts>>(_: &HFix<H, A>) -> Option<HFix<H, A>> {
        Some(HFix(None))
    }
}

impl<H: HFunctor> Unlink<H::Sorts> for Fixed<H> {
    #[inline]
    fn unlink<A: Sort<H::Sorts>>(term: HFix<H, A>, children: &mut impl Nat<H::Sorts, Self, K<()>>) {
        if let Some(node) = term.into_box() {
            H::hfmap::<Self, K<()>, A>(*node, children);
        }
    }
}

/// A signature whose trees are [`HFix`] terms. `#[derive(HFoldable)]` implements this.
#[diagnostic::on_unimplemented(
    message = "the trees of `{Self}` are not `HFix` terms",
    note = "derive `HFunctor` and `HFoldable` on an indexed enum"
)]
pub trait Fixpoint: HFoldable {}

#[diagnostic::do_not_recommend]
impl<H: Fixpoint> Signature for H {
    type Trees = Fixed<H>;

    #[inline(always)]
    fn unroll<'t, G, A, N>(term: &'t HFix<H, A>, f: &mut N) -> Result<H::View<'t, G, A>, N::Error>
    where
        H: 't,
        G: Family<H::Sorts>,
        A: Sort<H::Sorts>,
        N: TryNat<H::Sorts, Refs<'t, Fixed<H>>, G>,
    {
        H::try_view::<Fixed<H>, G, A, N>(term.node(), f)
    }
}

#[diagnostic::do_not_recommend]
impl<H: Fixpoint> Buildable for H {
    #[inline]
    fn roll<A: Sort<H::Sorts>>(node: H::Node<Fixed<H>, A>) -> HFix<H, A> {
        HFix::new(node)
    }
}

#[diagnostic::do_not_recommend]
impl<H: Fixpoint> Mutable for H {
    #[inline]
    fn edit_children<A: Sort<H::Sorts>, E: Editor<H::Sorts, Fixed<H>>>(
        term: &mut HFix<H, A>,
        editor: &mut E,
    ) {
        H::__on_children::<Fixed<H>, A, _>(term.node_mut(), &mut EachChild(editor));
    }
}

#[diagnostic::do_not_recommend]
impl<H: Fixpoint> Consumable for H {
    #[inline]
    fn open<A: Sort<H::Sorts>>(term: HFix<H, A>) -> H::Node<Fixed<H>, A> {
        term.into_node()
    }
}

impl<H: Fixpoint, A: Sort<H::Sorts>> TreeOf<H> for HFix<H, A> {
    type Sort = A;

    const IS: Is<Self, Self> = Is::NEW;
}

impl<H: Fixpoint, A: Sort<H::Sorts>> RootOf<H> for HFix<H, A> {}

impl<H: Fixpoint, A: Sort<H::Sorts>> Recursive<H> for HFix<H, A> {}

struct EachChild<'e, E>(&'e mut E);

impl<'t, U: Sorts + 't, F: Family<U>, E: Editor<U, F>> Nat<U, Muts<'t, F>, K<()>>
    for EachChild<'_, E>
{
    #[inline]
    fn apply<A: Sort<U>>(&mut self, child: &'t mut F::At<A>) {
        self.0.edit_child::<A>(child);
    }
}

impl<'t, U: Sorts + 't, F: Family<U> + 't, E: Editor<U, F>> OnChildren<'t, U, F>
    for EachChild<'_, E>
{
    #[inline]
    fn on_list<A: Sort<U>>(&mut self, list: &'t mut Vec<F::At<A>>) {
        ContainerMut::<_, ()>::__edit_items(list, self.0, const { edit_of::<U, F, A, E>(false) });
    }
}
