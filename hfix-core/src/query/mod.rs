//! Looking at a tree without folding it.

pub(crate) mod measure;
pub(crate) mod order;
mod tuning;
pub(crate) mod walk;

use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::functor::signature::{AnyTree, Recursive, Signature, TreeOf, as_tree};
use crate::monoid::Monoid;
use crate::stack::USER_ROOM;
use order::{Descendants, Postorder, Preorder, PushChildren};
use walk::{Event, Flow, Hooks, each_of};

/// Questions about a tree. Every [`Recursive`] type has these methods.
///
/// Where a subtree may have any sort, it comes as an [`AnyTree`]: a variant of `AnyAst` for a
/// group `Ast`, and a plain reference for a single type. A subtree that is shared counts once for
/// each place where it stands.
pub trait Queries<H: Signature>: Recursive<H> {
    /// The number of nodes of every sort, this one included.
    ///
    #[doc = group_example!()]
    /// assert_eq!(If(Num(1), vec![Print(Num(2))]).node_count(), 4);
    /// ```
    #[doc(alias = "size")]
    fn node_count(&self) -> usize {
        measure::node_count::<H, Self::Sort>(as_tree::<H, _>(self))
    }

    /// The number of nodes on the longest path down. A node without children has depth 1.
    ///
    #[doc = group_example!()]
    /// assert_eq!(If(Num(1), vec![Print(Num(2))]).depth(), 3);
    /// ```
    fn depth(&self) -> usize {
        measure::depth::<H, Self::Sort>(as_tree::<H, _>(self))
    }

    /// The children of this node, left to right.
    ///
    #[doc = group_example!()]
    /// let stmt = If(Num(1), vec![Print(Num(2))]);
    /// let children: Vec<_> = stmt.children().collect();
    /// assert!(matches!(children[..], [AnyAst::Expr(Num(1)), AnyAst::Stmt(Print(_))]));
    /// ```
    fn children<'t>(&'t self) -> impl DoubleEndedIterator<Item = AnyTree<'t, H>> + ExactSizeIterator
    where
        H: 't,
    {
        let mut last_first = Vec::new();
        PushChildren::<H>::of::<Self::Sort>(as_tree::<H, _>(self), &mut last_first);
        last_first.into_iter().rev()
    }

    /// Every subtree of the type `X` in pre-order, this one included.
    ///
    #[doc = group_example!()]
    /// let stmt = If(Num(1), vec![Print(Num(2))]);
    /// assert_eq!(stmt.descendants::<Expr>().collect::<Vec<_>>(), [&Num(1), &Num(2)]);
    /// ```
    #[doc(alias = "universe")]
    fn descendants<'t, X: TreeOf<H> + 't>(&'t self) -> impl Iterator<Item = &'t X>
    where
        H: 't,
    {
        Descendants::<H, Self::Sort, X>::new(as_tree::<H, _>(self))
    }

    /// Every subtree, each before its children.
    ///
    #[doc = plain_example!()]
    /// let expr = Neg(Box::new(Num(1)));
    /// assert_eq!(expr.preorder().collect::<Vec<_>>(), [&expr, &Num(1)]);
    /// ```
    fn preorder<'t>(&'t self) -> impl Iterator<Item = AnyTree<'t, H>>
    where
        H: 't,
    {
        Preorder::<H>::new::<Self::Sort>(as_tree::<H, _>(self))
    }

    /// Every subtree, each after its children.
    ///
    #[doc = plain_example!()]
    /// let expr = Neg(Box::new(Num(1)));
    /// assert_eq!(expr.postorder().collect::<Vec<_>>(), [&Num(1), &expr]);
    /// ```
    fn postorder<'t>(&'t self) -> impl Iterator<Item = AnyTree<'t, H>>
    where
        H: 't,
    {
        Postorder::<H>::new::<Self::Sort>(as_tree::<H, _>(self))
    }

    /// The first subtree of the type `X`, in pre-order, that `accept`s. It looks no further.
    ///
    #[doc = group_example!()]
    /// let stmt = If(Num(1), vec![Print(Num(2))]);
    /// assert_eq!(stmt.find(|e: &Expr| *e != Num(1)), Some(&Num(2)));
    /// ```
    fn find<'t, X: TreeOf<H>>(&'t self, mut accept: impl FnMut(&'t X) -> bool) -> Option<&'t X>
    where
        H: 't,
    {
        each_of::<H, Self::Sort, X, _>(as_tree::<H, _>(self), |x| {
            if accept(x) { Err(x) } else { Ok(()) }
        })
        .err()
    }

    /// Combines `f` of every subtree of the type `X`, in pre-order.
    ///
    #[doc = group_example!()]
    /// use hfix::monoid::Sum;
    ///
    /// let stmt = If(Num(1), vec![Print(Num(2))]);
    /// let total = stmt.query(|e: &Expr| Sum(if let Num(n) = e { *n } else { 0 }));
    /// assert_eq!(total, Sum(3));
    /// ```
    #[doc(alias = "everything", alias = "foldMap")]
    fn query<'t, X: TreeOf<H> + 't, M: Monoid>(&'t self, f: impl FnMut(&'t X) -> M) -> M
    where
        H: 't,
    {
        self.descendants::<X>().map(f).fold(M::empty(), M::combine)
    }

    /// Calls `hook` on entering and on leaving each subtree. Its [`Flow`] can skip the children
    /// of a subtree being entered, or stop the walk with a value.
    ///
    /// A hook that never stops leaves the value's type unknown: write `walk::<()>`.
    ///
    #[doc = group_example!()]
    /// use hfix::{Event, Flow};
    ///
    /// // The first `print` that is not under `if 0`.
    /// let stmt = If(Num(1), vec![If(Num(0), vec![Print(Num(2))]), Print(Num(3))]);
    /// let found = stmt.walk(|event| match event {
    ///     Event::Enter(AnyAst::Stmt(If(Num(0), _))) => Flow::Skip,
    ///     Event::Enter(AnyAst::Stmt(Print(value))) => Flow::Stop(value),
    ///     _ => Flow::Continue,
    /// });
    /// assert_eq!(found, Some(&Num(3)));
    /// ```
    #[doc(alias = "visit")]
    fn walk<'t, B>(&'t self, hook: impl FnMut(Event<AnyTree<'t, H>>) -> Flow<B>) -> Option<B>
    where
        H: 't,
    {
        let hooks = Hooks(hook, PhantomData);
        tuning::visit::<H, _, Self::Sort>(USER_ROOM, as_tree::<H, _>(self), hooks).err()
    }
}

impl<H: Signature, X: Recursive<H>> Queries<H> for X {}
