//! Looking at a tree without folding it.

pub(crate) mod compare;
mod descendants;
pub(crate) mod descent;
pub(crate) mod display;
pub(crate) mod forest;
pub(crate) mod measure;
pub(crate) mod met;
pub(crate) mod order;
pub(crate) mod place;
pub(crate) mod roots;
pub(crate) mod walk;

use core::fmt::{self, Display, Formatter};
use core::marker::PhantomData;

use crate::flow::{Event, Flow};
use crate::functor::higher_order::HAlike;
use crate::functor::signature::{AnyTree, Recursive, Signature, TreeOf, as_tree};
use crate::index::class::PartialEqClass;
use crate::monoid::Monoid;
use crate::path::{Path, StalePath};
use crate::report::Report;
use compare::{AnyPair, Comparable};
use descent::Descent;
use display::Show;
use forest::ForestQueries;
use place::Place;
use roots::Root;

/// Questions about a tree. Every [`Recursive`] type has these methods.
///
/// Where a subtree may have any sort, it comes as an [`AnyTree`]: a variant of `AnyAst` for a
/// group `Ast`, and a plain reference for a single type. A subtree that is shared counts once for
/// each place where it stands, though `node_count`, `depth` and `find` enter it only once. [`ForestQueries`] has these methods for a list of trees and for an
/// `AnyTree`.
pub trait Queries<H: Signature>: Recursive<H> {
    /// The number of nodes of every sort, this one included. With shared nodes there may be more
    /// than fit, and it is `usize::MAX`.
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
        root(self).children()
    }

    /// The nearest subtrees of the type `X` below this node, left to right. It looks through nodes
    /// of other sorts, such as the `kind` of an `Expr { span, kind }`.
    ///
    #[doc = group_example!()]
    /// let half = Div(Box::new(Num(1)), Box::new(Num(2)));
    /// let stmt = If(Num(0), vec![Print(half)]);
    /// assert!(matches!(stmt.children_of::<Expr>().collect::<Vec<_>>()[..], [Num(0), Div(..)]));
    /// ```
    fn children_of<'t, X: TreeOf<H> + 't>(
        &'t self,
    ) -> impl DoubleEndedIterator<Item = &'t X> + ExactSizeIterator
    where
        H: 't,
    {
        root(self).children_of()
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
        root(self).descendants()
    }

    /// [`descendants`](Self::descendants), where a node that is shared through `Rc`, `Arc` or `&`
    /// comes once, at the first place where it stands. It keeps the address of each node in a hash
    /// table.
    ///
    /// ```
    /// use hfix::prelude::*;
    /// use std::rc::Rc;
    ///
    /// #[derive(Recursive)]
    /// enum Expr { One, Add(Rc<Expr>, Rc<Expr>) }
    ///
    /// let tower = (0..64).fold(Rc::new(Expr::One), |e, _| Rc::new(Expr::Add(e.clone(), e)));
    /// assert_eq!(tower.distinct_descendants::<Expr>().count(), 65);
    /// ```
    fn distinct_descendants<'t, X: TreeOf<H> + 't>(&'t self) -> impl Iterator<Item = &'t X>
    where
        H: 't,
    {
        root(self).distinct_descendants()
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
        root(self).preorder()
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
        root(self).postorder()
    }

    /// The first subtree of the type `X`, in pre-order, that `accept`s. It looks no further.
    ///
    #[doc = group_example!()]
    /// let stmt = If(Num(1), vec![Print(Num(2))]);
    /// assert_eq!(stmt.find(|e: &Expr| *e != Num(1)), Some(&Num(2)));
    /// ```
    fn find<'t, X: TreeOf<H>>(&'t self, accept: impl FnMut(&'t X) -> bool) -> Option<&'t X>
    where
        H: 't,
    {
        root(self).find(accept)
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
        root(self).query(f)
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
        root(self).walk(hook)
    }

    /// [`walk`](Self::walk), where the hook is also given the [`Place`] of the subtree: its
    /// ancestors, and a [`Path`] to keep.
    ///
    #[doc = group_example!()]
    /// use hfix::{Event, Flow};
    ///
    /// let stmt = If(Num(0), vec![Print(Div(Box::new(Num(0)), Box::new(Num(0))))]);
    /// let mut divisions_by_zero = 0;
    /// stmt.walk_with_place::<()>(|event, place| {
    ///     if let Event::Enter(AnyAst::Expr(Num(0))) = event
    ///         && let (Some(AnyAst::Expr(Div(..))), 1) = (place.parent(), place.position())
    ///     {
    ///         divisions_by_zero += 1;
    ///     }
    ///     Flow::Continue
    /// });
    /// assert_eq!(divisions_by_zero, 1);
    /// ```
    #[doc(alias = "ancestors", alias = "parent")]
    fn walk_with_place<'t, B>(
        &'t self,
        hook: impl FnMut(Event<AnyTree<'t, H>>, &Place<'t, H>) -> Flow<B>,
    ) -> Option<B>
    where
        H: 't,
    {
        root(self).walk_with_place(hook)
    }

    /// Calls `visit` on this node, with `env` and a [`Descent`] through which it visits the
    /// children that it chooses, in its own order and in any environment.
    ///
    /// `visit` returns `()` or a `Result`, as a [`Report`] says.
    ///
    #[doc = group_example!()]
    /// // The numbers that are printed, each with how many conditions it is under.
    /// let stmt = If(Num(1), vec![Print(Num(2))]);
    /// let mut state = (0, vec![]);
    /// stmt.descend(&mut state, |node, state, down| match node {
    ///     AnyAst::Stmt(If(_, body)) => {
    ///         state.0 += 1;
    ///         down.visit(body, state);
    ///         state.0 -= 1;
    ///     }
    ///     AnyAst::Expr(Num(n)) => state.1.push((*n, state.0)),
    ///     other => down.children(other, state),
    /// });
    /// assert_eq!(state.1, [(2, 1)]);
    /// ```
    #[doc(alias = "Visit")]
    fn descend<'t, Env: ?Sized, R: Report>(
        &'t self,
        env: &mut Env,
        visit: impl Fn(AnyTree<'t, H>, &mut Env, Descent<'_, 't, H, Env, R>) -> R,
    ) -> R
    where
        H: 't,
    {
        root(self).descend(env, visit)
    }

    /// A value that prints the tree straight into a formatter, at any depth.
    ///
    /// `print` writes one node. It gets a context, such as how tightly the parent binds, and gives
    /// each child its own through [`Show`].
    ///
    #[doc = plain_example!()]
    /// let expr = Sum(vec![Num(1), Neg(Box::new(Sum(vec![Num(2), Num(3)])))]);
    /// let text = expr.display_with(false, |expr, is_operand, show, f| match expr {
    ///     Num(n) => write!(f, "{n}"),
    ///     Neg(x) => write!(f, "-{}", show.at(x, true)),
    ///     Sum(_) if is_operand => write!(f, "({})", show.at(expr, false)),
    ///     Sum(terms) => write!(f, "{}", show.list(terms, true, " + ")),
    /// });
    /// assert_eq!(text.to_string(), "1 + -(2 + 3)");
    /// ```
    #[doc(alias = "print", alias = "pretty", alias = "precedence")]
    fn display_with<'t, C: Copy>(
        &'t self,
        context: C,
        print: impl Fn(AnyTree<'t, H>, C, Show<'_, 't, H, C>, &mut Formatter<'_>) -> fmt::Result,
    ) -> impl Display
    where
        H: 't,
    {
        root(self).display_with(context, print)
    }

    /// The subtree at the end of `path`. This takes time linear in the children along the way.
    ///
    /// # Errors
    ///
    /// If the tree no longer fits the path.
    fn subtree_at<'t>(&'t self, path: &Path<H::Sorts>) -> Result<AnyTree<'t, H>, StalePath>
    where
        H: 't,
    {
        root(self).subtree_at(path)
    }

    /// This tree as a value for `==` and for hashing, which leave out the payloads marked
    /// `#[hfix(ignore)]`. They copy nothing and work at any depth. The order of a map does not count.
    ///
    /// ```
    /// use hfix::prelude::*;
    ///
    /// #[derive(Recursive, Debug)]
    /// #[hfix(derive(PartialEq, Eq, Hash))]
    /// enum Expr { Num(#[hfix(ignore)] usize, i64), Neg(Box<Expr>) }
    ///
    /// assert_eq!(Expr::Num(0, 7).comparable(), Expr::Num(40, 7).comparable());
    /// ```
    #[doc(alias = "eq_ignore_span")]
    fn comparable(&self) -> Comparable<'_, H, Self> {
        Comparable(self, PhantomData)
    }

    /// The path to the first node, in pre-order, whose constructor, payloads or number of children
    /// differ in `other`. It leaves out what [`comparable`](Self::comparable) does, and the path
    /// fits both trees.
    ///
    /// ```
    /// use hfix::prelude::*;
    ///
    /// #[derive(Recursive, Debug)]
    /// #[hfix(derive(PartialEq))]
    /// enum Expr { Num(i64), Sum(Vec<Expr>) }
    /// use Expr::{Num, Sum};
    ///
    /// let (found, expected) = (Sum(vec![Num(1), Num(2)]), Sum(vec![Num(1), Num(3)]));
    /// let path = found.first_difference(&expected).unwrap();
    /// let message = format!("at {path}: {:?}", found.subtree_at(&path).unwrap());
    /// assert_eq!(message, "at Expr::Sum[1]: Num(2)");
    /// ```
    #[doc(alias = "diff")]
    fn first_difference(&self, other: &Self) -> Option<Path<H::Sorts>>
    where
        H: HAlike<PartialEqClass>,
    {
        compare::first_difference::<H, Self::Sort>(as_tree::<H, _>(self), as_tree::<H, _>(other))
    }

    /// The children of two nodes in pairs, if their constructors, payloads, lengths and keys agree. It leaves out
    /// what [`comparable`](Self::comparable) does.
    ///
    /// ```
    /// use hfix::prelude::*;
    ///
    /// #[derive(Recursive, Debug, PartialEq)]
    /// #[hfix(derive(PartialEq))]
    /// enum Type { Int, Bool, Named(&'static str, Vec<Type>) }
    /// use Type::*;
    ///
    /// let ints = Named("List", vec![Int]);
    /// assert!(ints.zip_children(&Named("List", vec![Bool])).unwrap().eq([(&Int, &Bool)]));
    /// assert!(ints.zip_children(&Named("Set", vec![Int])).is_none());
    /// ```
    #[doc(alias = "unify", alias = "zip_match")]
    fn zip_children<'t>(
        &'t self,
        other: &'t Self,
    ) -> Option<impl DoubleEndedIterator<Item = AnyPair<'t, H>> + ExactSizeIterator>
    where
        H: HAlike<PartialEqClass> + 't,
    {
        compare::zip_children::<H, Self::Sort>(as_tree::<H, _>(self), as_tree::<H, _>(other))
    }
}

impl<H: Signature, X: Recursive<H>> Queries<H> for X {}

#[inline]
fn root<H: Signature, X: TreeOf<H>>(tree: &X) -> Root<'_, H, X::Sort> {
    Root(as_tree::<H, X>(tree))
}
