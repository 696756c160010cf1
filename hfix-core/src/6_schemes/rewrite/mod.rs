//! Changing a tree in place.

pub(crate) mod chosen;
mod closures;
pub(crate) mod descent;
pub(crate) mod firings;
mod growth;
mod lists;
mod pass;
pub(crate) mod place;
mod placed;
mod proposal;
mod rewriter;
pub(crate) mod rule;
pub(crate) mod rules;
pub(crate) mod shared;
mod splice;
mod tally;
pub(crate) mod walk;

use alloc::vec::Vec;

use derive_more::{Display, Error};

use crate::container::Inside;
use crate::flow::{Event, Flow};
use crate::forest::{ForestMut, Itself};
use crate::functor::signature::{AnyTreeMut, Mutable, Recursive, TreeOf};
use crate::path::{Path, StalePath};
use crate::report::{Report, Tracked};
use descent::DescentMut;
use firings::LastRules;
use place::PlaceMut;
use rule::Rule;
use tally::Limits;

/// Passes that change a tree in place and keep each node's sort. Every [`Recursive`] type has
/// these methods, and so has a `Vec` or a slice of trees, which count as its children:
///
#[doc = group_example!()]
/// let mut program = vec![Print(Num(0)), If(Num(1), vec![Print(Num(0))])];
/// program.rewrite(|body: &mut Vec<Stmt>| body.retain(|stmt| *stmt != Print(Num(0))));
/// assert_eq!(program, [If(Num(1), vec![])]);
/// ```
///
/// The `rewrite` methods take a [`Rule`]: what `hfix::rules!` makes, or a closure over one of the tree's types.
///
/// | The closure | The pass returns |
/// |---|---|
/// | `\|x: &mut X\| { .. }` | `()` |
/// | `\|x: &mut X\| -> bool`, true if it changed `x` | whether anything changed |
/// | `\|x: &mut X\| -> Flow`, to skip what is below `x` or to stop | the `Stop`, or `Continue` |
/// | `\|x: &X\| -> Option<X>`, the replacement for `x` | whether anything changed |
/// | any of these in a `Result<_, E>` | the same in a `Result<_, E>` |
/// | `\|x: X\| -> X` | `()` |
///
/// A closure may take a `&mut Vec<X>` in place of a `&mut X`. It is then given every list of `X`,
/// whichever collection holds it, and whether or not each item is in a `Box`, an `Rc` or an `Arc`.
/// It does not compile if there is no such list, or if one is a slice or [another that cannot give up
/// its items](crate::container#lists).
///
/// A pass stops at the first error. After that, or after a panic, the tree is whole, with the
/// changes made so far. A closure that takes its node by value loses that one to a panic, and leaves a
/// stand-in: a constructor of defaults, or else the `Default`. It does not compile if there is neither.
///
/// What a closure itself removes or overwrites is dropped as Rust drops it, which for a plain type
/// recurses. If that may be deep, give it to [`dismantle`](crate::dismantle), or return a replacement.
///
/// Under a shared `Rc` or `Arc`, other owners never see a change. A closure that takes `&mut` must
/// be given its own copy of each shared node. If it returns `false` there and below, the copy is
/// dropped and the node stays shared. A rule that takes `&X` has only the path to each replacement
/// copied. Either meets a shared node at each place where it stands, unless it is in [`KeepShared`](crate::pass::KeepShared).
pub trait Rewrites<H: Mutable, Items = Itself>: ForestMut<H, Items> {
    /// Applies `rule` once to each subtree, children first.
    ///
    #[doc = plain_example!()]
    /// let mut expr = Neg(Box::new(Neg(Box::new(Num(1)))));
    /// expr.rewrite(|e: &mut Expr| {
    ///     if let Neg(x) = e && let Num(n) = **x {
    ///         *e = Num(-n);
    ///     }
    /// });
    /// assert_eq!(expr, Num(1));
    /// ```
    #[doc(
        alias = "transform",
        alias = "everywhere",
        alias = "rewrite_bottom_up",
        alias = "try_rewrite"
    )]
    #[inline]
    fn rewrite<R: Rule<H, Via>, Via>(&mut self, mut rule: R) -> R::Report {
        tally::once::<H, Self, Items, R, Via, false>(self, &mut rule, Limits::NONE).finish()
    }

    /// Applies `rule` once to each subtree, and then to the children that it leaves there.
    ///
    #[doc = plain_example!()]
    /// let mut expr = Neg(Box::new(Sum(vec![Num(1), Num(2)])));
    /// let changed = expr.rewrite_top_down(|e: &mut Expr| {
    ///     let Neg(x) = e else { return false };
    ///     let Sum(terms) = &mut **x else { return false };
    ///     *e = Sum(terms.drain(..).map(|term| Neg(Box::new(term))).collect());
    ///     true
    /// });
    /// assert!(changed);
    /// assert_eq!(expr, Sum(vec![Neg(Box::new(Num(1))), Neg(Box::new(Num(2)))]));
    /// ```
    ///
    /// A rule that wraps its match would meet it again inside, for ever. It ends that with
    /// [`Flow::Skip`]:
    ///
    #[doc = plain_example!()]
    /// use hfix::Flow;
    ///
    /// let mut expr = Sum(vec![Num(1)]);
    /// expr.rewrite_top_down(|e: &mut Expr| {
    ///     let Num(n) = *e else { return Flow::<()>::Continue };
    ///     *e = Neg(Box::new(Num(n)));
    ///     Flow::Skip
    /// });
    /// assert_eq!(expr, Sum(vec![Neg(Box::new(Num(1)))]));
    /// ```
    ///
    /// # Panics
    ///
    /// If the rule adds more than 2²⁰ levels, or about a million, to one branch. That branch is cut
    /// off first, so that the tree can be dropped, if one of its types has a constructor that can be made of
    /// defaults.
    #[inline]
    fn rewrite_top_down<R: Rule<H, Via>, Via>(&mut self, rule: R) -> R::Report {
        self.rewrite_top_down_up_to(growth::MOST_LEVELS, rule)
    }

    /// [`rewrite_top_down`](Self::rewrite_top_down), for a rule that may add as many `levels`. The first
    /// 2¹⁷ levels of a tree are not watched.
    #[inline]
    fn rewrite_top_down_up_to<R: Rule<H, Via>, Via>(
        &mut self,
        levels: usize,
        mut rule: R,
    ) -> R::Report {
        tally::once::<H, Self, Items, R, Via, true>(
            self,
            &mut rule,
            Limits { levels, ..Limits::NONE },
        )
        .finish()
    }

    /// Repeats [`rewrite`](Self::rewrite) until a pass changes nothing, and says whether any did.
    ///
    /// After a step of `rules!` it goes back to the nodes that are new, and not to the subtrees that were
    /// moved. So its work is linear in the tree and the steps, whichever way those travel. A step that
    /// writes out a list, as in `[..rest, last]`, has each item of that tried again.
    ///
    /// A closure does not say what is new. A pass carries its change up through the whole tree, but down by
    /// only one level, so pushing something down through `n` nodes takes some `n²` calls.
    /// [`rewrite_top_down_to_fixpoint`](Self::rewrite_top_down_to_fixpoint) is the other way round.
    ///
    /// # Errors
    ///
    /// The rule's own error, or [`RewriteError::StepLimit`] as soon as the rule has made more than
    /// `limit` changes.
    ///
    #[doc = plain_example!()]
    /// use hfix::RewriteError;
    ///
    /// let halve = |e: &Expr| match e {
    ///     Num(n) if *n > 1 => Some(Num(n / 2)),
    ///     _ => None,
    /// };
    /// assert_eq!(Num(8).rewrite_to_fixpoint(3, halve), Ok(true));
    /// assert!(matches!(Num(16).rewrite_to_fixpoint(3, halve), Err(RewriteError::StepLimit { .. })));
    /// ```
    fn rewrite_to_fixpoint<R: Rule<H, Via, Report: Tracked>, Via>(
        &mut self,
        limit: usize,
        mut rule: R,
    ) -> Result<bool, RewriteError<<R::Report as Report>::Error>> {
        tally::to_fixpoint::<H, Self, Items, R, Via, false>(self, &mut rule, limit)
    }

    /// Repeats [`rewrite_top_down`](Self::rewrite_top_down) until a pass changes nothing, and says
    /// whether any did. One pass carries a change down through the whole tree.
    ///
    /// # Errors
    ///
    /// As [`rewrite_to_fixpoint`](Self::rewrite_to_fixpoint). The limit also ends a rule that wraps
    /// its match for ever.
    fn rewrite_top_down_to_fixpoint<R: Rule<H, Via, Report: Tracked>, Via>(
        &mut self,
        limit: usize,
        mut rule: R,
    ) -> Result<bool, RewriteError<<R::Report as Report>::Error>> {
        tally::to_fixpoint::<H, Self, Items, R, Via, true>(self, &mut rule, limit)
    }

    /// Calls `f` on each of the [`children_of`](crate::Queries::children_of) the type `X`, to change
    /// it. `f` returns a [`Report`]. A function that recurses through this is safe at any depth.
    ///
    #[doc = group_example!()]
    /// let mut stmt = If(Num(1), vec![Print(Div(Box::new(Num(4)), Box::new(Num(2))))]);
    /// stmt.for_each_child_mut(|e: &mut Expr| *e = Num(0));
    /// assert_eq!(stmt, If(Num(0), vec![Print(Num(0))]));
    /// ```
    #[inline]
    fn for_each_child_mut<X: TreeOf<H>, R: Report>(&mut self, f: impl FnMut(&mut X) -> R) -> R {
        walk::each_nearest::<H, Self, Items, X, R>(self, f)
    }

    /// [`walk`](crate::Queries::walk), with each subtree to change. One closure sees every sort, on
    /// entering and on leaving, so it can keep one state for them all. After `Enter` it goes on to
    /// the children that the hook left there.
    ///
    #[doc = group_example!()]
    /// use hfix::{Event, Flow};
    ///
    /// // Each number becomes how many conditions it is in.
    /// let mut stmt = If(Num(7), vec![If(Num(7), vec![]), Print(Num(7))]);
    /// let mut open = 0;
    /// stmt.walk_mut::<()>(|event| {
    ///     match event {
    ///         Event::Enter(AnyAst::Stmt(If(..))) => open += 1,
    ///         Event::Leave(AnyAst::Stmt(If(..))) => open -= 1,
    ///         Event::Enter(AnyAst::Expr(Num(n))) => *n = open,
    ///         _ => {}
    ///     }
    ///     Flow::Continue
    /// });
    /// assert_eq!(stmt, If(Num(1), vec![If(Num(2), vec![]), Print(Num(1))]));
    /// ```
    ///
    /// # Panics
    ///
    /// As [`rewrite_top_down`](Self::rewrite_top_down) does, if the hook keeps wrapping what it enters.
    #[doc(alias = "visit_mut")]
    #[inline]
    fn walk_mut<B>(&mut self, hook: impl FnMut(Event<AnyTreeMut<'_, H>>) -> Flow<B>) -> Option<B> {
        walk::walk_mut::<H, Self, Items, B>(self, hook)
    }

    /// [`walk_mut`](Self::walk_mut), where the hook is also given the [`PlaceMut`] of the subtree.
    /// That names its ancestors, and inserts into or removes from the lists around it.
    ///
    #[doc = group_example!()]
    /// use hfix::{Event, Flow};
    ///
    /// // Prints each quotient in a statement of its own, and leaves a zero.
    /// let half = || Div(Box::new(Num(1)), Box::new(Num(2)));
    /// let mut program = vec![If(half(), vec![])];
    /// program.walk_mut_with_place(|event, place| {
    ///     if let Event::Leave(AnyAst::Expr(e @ Div(..))) = event
    ///         && let Err(error) = place.insert_before(Print(std::mem::replace(e, Num(0))))
    ///     {
    ///         return Flow::Stop(error);
    ///     }
    ///     Flow::Continue
    /// });
    /// assert_eq!(program, [Print(half()), If(Num(0), vec![])]);
    /// ```
    #[doc(alias = "cursor", alias = "hoist")]
    #[inline]
    fn walk_mut_with_place<B>(
        &mut self,
        hook: impl FnMut(Event<AnyTreeMut<'_, H>>, &mut PlaceMut<'_, H>) -> Flow<B>,
    ) -> Option<B> {
        placed::walk::<H, Self, Items, B>(self, hook)
    }

    /// [`descend`](crate::Queries::descend), with each subtree to change: `visit` chooses which
    /// children to visit, in which order and in what environment.
    ///
    /// ```
    /// use hfix::prelude::*;
    ///
    /// #[derive(Recursive, Debug, PartialEq)]
    /// enum Expr { Var(char), Slot(usize), Let(char, Box<Expr>, Box<Expr>), Sum(Vec<Expr>) }
    /// use Expr::*;
    ///
    /// fn resolve(expr: &mut Expr) -> Result<(), char> {
    ///     expr.descend_mut(&mut vec![], |e, scope, down| match e {
    ///         Var(name) => {
    ///             *e = Slot(scope.iter().rposition(|bound| bound == name).ok_or(*name)?);
    ///             Ok(())
    ///         }
    ///         Let(name, value, body) => {
    ///             down.visit(value, scope)?;
    ///             scope.push(*name);
    ///             down.visit(body, scope)?;
    ///             scope.pop();
    ///             Ok(())
    ///         }
    ///         other => down.children(other, scope),
    ///     })
    /// }
    ///
    /// let bind = |value, body| Let('x', Box::new(value), Box::new(body));
    /// let mut expr = bind(Sum(vec![]), Sum(vec![Var('x')]));
    /// assert_eq!(resolve(&mut expr), Ok(()));
    /// assert_eq!(expr, bind(Sum(vec![]), Sum(vec![Slot(0)])));
    /// assert_eq!(resolve(&mut bind(Var('x'), Var('x'))), Err('x'));
    /// ```
    #[doc(alias = "VisitMut")]
    #[inline]
    fn descend_mut<Env: ?Sized, R: Report>(
        &mut self,
        env: &mut Env,
        visit: impl Fn(AnyTreeMut<'_, H>, &mut Env, DescentMut<'_, H, Env, R>) -> R,
    ) -> R {
        descent::descend::<H, Self, Items, Env, R>(self, env, visit)
    }

    /// Calls `edit` on the subtree at the end of `path`. Shared nodes are copied along the path
    /// alone.
    ///
    /// # Errors
    ///
    /// If the tree no longer fits the path, or the subtree is not an `X`. Nothing is changed then.
    ///
    #[doc = plain_example!()]
    /// use hfix::{Event, Flow};
    ///
    /// let mut expr = Sum(vec![Num(1), Num(2)]);
    /// let path = expr.walk_with_place(|event, place| match event {
    ///     Event::Enter(Num(2)) => Flow::Stop(place.path()),
    ///     _ => Flow::Continue,
    /// });
    /// let path = path.unwrap();
    /// expr.edit_at(&path, |e: &mut Expr| *e = Num(3)).unwrap();
    /// assert_eq!(expr, Sum(vec![Num(1), Num(3)]));
    /// assert!(Num(1).edit_at(&path, |e: &mut Expr| *e = Num(3)).is_err());
    /// ```
    fn edit_at<X: TreeOf<H>, T>(
        &mut self,
        path: &Path<H::Sorts>,
        edit: impl FnOnce(&mut X) -> T,
    ) -> Result<T, StalePath> {
        chosen::edit_at::<H, Self, Items, X, T>(self, path, edit)
    }
}

impl<H: Mutable, X: Recursive<H>> Rewrites<H> for X {}

impl<H: Mutable, T: ForestMut<H, Via, Tree: Recursive<H>>, Via> Rewrites<H, Inside<Via>>
    for Vec<T>
{
}

impl<H: Mutable, T: ForestMut<H, Via, Tree: Recursive<H>>, Via> Rewrites<H, Inside<Via>> for [T] {}

/// Why [`rewrite_to_fixpoint`](Rewrites::rewrite_to_fixpoint) stopped short.
#[derive(Clone, Copy, Debug, Display, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum RewriteError<E = core::convert::Infallible> {
    /// The rule was still changing the tree.
    #[display("no fixed point within {limit} steps{}", last_rules.as_clause())]
    StepLimit {
        /// The number of changes that were allowed.
        limit: usize,
        /// None, if the rule was a closure.
        last_rules: LastRules,
    },
    /// The rule failed.
    #[display("the rewrite rule failed")]
    Rule(E),
}
