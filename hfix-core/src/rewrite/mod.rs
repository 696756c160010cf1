//! Changing a tree in place.

mod pass;
mod proposal;
mod rewriter;
pub(crate) mod rule;
mod tuning;

use derive_more::{Display, Error};

use crate::functor::signature::{Editable, Recursive};
use rewriter::Tally;
use rule::{Report, Rule, Tracked};

/// Passes that change a tree in place and keep each node's sort. Every [`Recursive`] type has
/// these methods.
///
/// Each takes a [`Rule`], which is usually a closure over one of the tree's types:
///
/// | The closure | The pass returns |
/// |---|---|
/// | `\|x: &mut X\| { .. }` | `()` |
/// | `\|x: &mut X\| -> bool`, true if it changed `x` | whether anything changed |
/// | `\|x: &X\| -> Option<X>`, the replacement for `x` | whether anything changed |
/// | any of these in a `Result<_, E>` | the same in a `Result<_, E>` |
///
/// A pass stops at the first error. The tree is whole then, with the changes made so far.
///
/// Under a shared `Rc` or `Arc`, other owners never see a change. A rule that takes `&mut X` must
/// be given its own copy of each shared node, whether it changes it or not. A rule that takes `&X`
/// has only the path to each replacement copied, and the rest stays shared.
pub trait Rewrites<H: Editable>: Recursive<H> {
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
        let changes = count_changes::<H, Self, R, Via, false>(self, &mut rule, usize::MAX);
        R::Report::from_change(changes.map(|changes| changes > 0))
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
    #[inline]
    fn rewrite_top_down<R: Rule<H, Via>, Via>(&mut self, mut rule: R) -> R::Report {
        let changes = count_changes::<H, Self, R, Via, true>(self, &mut rule, usize::MAX);
        R::Report::from_change(changes.map(|changes| changes > 0))
    }

    /// Repeats [`rewrite`](Self::rewrite) until a pass changes nothing, and says whether any did.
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
    /// assert_eq!(Num(16).rewrite_to_fixpoint(3, halve), Err(RewriteError::StepLimit { limit: 3 }));
    /// ```
    fn rewrite_to_fixpoint<R: Rule<H, Via, Report: Tracked>, Via>(
        &mut self,
        limit: usize,
        mut rule: R,
    ) -> Result<bool, RewriteError<<R::Report as Report>::Error>> {
        let mut left = limit;
        loop {
            match count_changes::<H, Self, R, Via, false>(self, &mut rule, left)
                .map_err(RewriteError::Rule)?
            {
                0 => return Ok(left < limit),
                changes => {
                    left = left.checked_sub(changes).ok_or(RewriteError::StepLimit { limit })?
                }
            }
        }
    }
}

impl<H: Editable, X: Recursive<H>> Rewrites<H> for X {}

/// Runs `rule` over `tree` once. It stops at the first change past `limit`.
#[inline]
fn count_changes<H: Editable, X: Recursive<H>, R: Rule<H, Via>, Via, const TOP_DOWN: bool>(
    tree: &mut X,
    rule: &mut R,
    limit: usize,
) -> Result<usize, <R::Report as Report>::Error> {
    let tally = Tally::<H, R, Via, TOP_DOWN>::new(rule, limit);
    tuning::run::<H, X::Sort, _>(X::IS.in_mut().to_right(tree), tally).into_changes()
}

/// Why [`rewrite_to_fixpoint`](Rewrites::rewrite_to_fixpoint) stopped short.
#[derive(Clone, Copy, Debug, Display, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum RewriteError<E = core::convert::Infallible> {
    /// The rule was still changing the tree.
    #[display("no fixed point within {limit} steps")]
    StepLimit {
        /// The number of changes that were allowed.
        limit: usize,
    },
    /// The rule failed.
    #[display("the rewrite rule failed")]
    Rule(E),
}
