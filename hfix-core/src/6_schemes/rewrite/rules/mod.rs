//! What `rules!` makes: one closure, which tries each rule in turn at one node.
//!
//! A rule has three parts. It matches and computes by reference, so that a miss, a refusal or a panic
//! changes nothing. It unshares the nodes that it will open. Last it moves, and none of the right
//! side's own code runs then.

#[allow(missing_docs)]
pub(crate) mod apart;
#[allow(missing_docs)]
pub(crate) mod build;
#[allow(missing_docs)]
pub(crate) mod lists;
#[allow(missing_docs)]
pub(crate) mod peel;
#[allow(missing_docs)]
pub(crate) mod stand_in;
#[allow(missing_docs)]
pub(crate) mod subject;
#[allow(missing_docs)]
pub(crate) mod variables;

use core::fmt;
use core::marker::PhantomData;

use super::firings::{Fired, Firings};
use super::rewriter::at_sort;
use super::rule::Rule;
use crate::functor::parameter::UseForEachParamMutSinceTheParameterIs;
use crate::functor::route::{Route, To};
use crate::functor::signature::{
    AnyTree, AnyTreeMut, Recursive, Signature, Subtrees, SubtreesMut, Tree, TreeOf, dismantle,
};
use crate::index::sort::{Sort, Sorts};
use crate::report::{Report, unchanged};
use subject::{Arms, Subject, Tried};

/// The [`Rule`] that `rules!` makes for the trees of the type `X`. Its pass returns an `R`.
///
/// A function can return one as `impl Rule<Ast, ByRules, Report = bool>`.
#[must_use = "rules do nothing until they are given to a `rewrite` method"]
pub struct Rules<X, R, F> {
    arms: F,
    fired: Option<Fired>,
    types: PhantomData<fn(X) -> R>,
}

/// One step of [`Rules`] that are [watched](Rules::watch).
#[derive(Debug)]
#[non_exhaustive]
pub struct Firing<'a, X> {
    /// The rule, as it is written.
    pub rule: &'static str,
    /// The subtree that it matched.
    pub before: &'a X,
    /// What it made of that.
    pub after: &'a X,
}

impl<X, R: Report, F: Arms<X, R::Error>> Rules<X, R, F> {
    pub(crate) fn new(arms: F) -> Self {
        Rules { arms, fired: None, types: PhantomData }
    }

    /// The same rules, which call `watcher` after each step. Each match is cloned for it.
    ///
    #[doc = plain_example!()]
    /// let mut steps = vec![];
    /// let rules = hfix::rules!(Expr { Neg(Num(n)) => Num(-n) });
    /// Neg(Box::new(Num(1))).rewrite(rules.watch(|step| {
    ///     steps.push(format!("{}: {:?} to {:?}", step.rule, step.before, step.after));
    /// }));
    /// assert_eq!(steps, ["Neg(Num(n)) => Num(-n): Neg(Num(1)) to Num(-1)"]);
    /// ```
    pub fn watch<H: Signature>(
        self,
        mut watcher: impl FnMut(Firing<'_, X>),
    ) -> Rules<X, R, impl Arms<X, R::Error>>
    where
        X: Recursive<H> + Clone,
    {
        let mut arms = self.arms;
        Rules::new(move |subject: Subject<'_, X>| -> Tried<R::Error> {
            subject.watched(
                |subject| arms.try_on(subject),
                |fired, before, after| {
                    watcher(Firing { rule: fired.rule, before: &before, after });
                    dismantle(before);
                },
            )
        })
    }

    #[inline]
    pub(crate) fn apply_to(&mut self, tree: &mut X) -> R {
        R::from_change(
            self.arms
                .try_on(Subject::own(tree))
                .map(|fired| fired.map(|fired| self.fired = Some(fired)).is_some()),
        )
    }
}

/// Tells [`Rules`] from the other kinds of [`Rule`].
#[derive(Debug)]
pub struct ByRules<Once = ()>(PhantomData<Once>);

#[diagnostic::do_not_recommend]
impl<H, X: TreeOf<H>, R: Report, F: Arms<X, R::Error>, Once> Rule<H, ByRules<Once>>
    for Rules<X, R, F>
where
    H: Signature + UseForEachParamMutSinceTheParameterIs<X, Once>,
{
    type Report = R;

    const __ROUTE: &'static Route = To::<H, X::Sort>::ROUTE;
    const __HAS_PATTERNS: bool = true;

    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) -> R {
        Rule::<H, ByRules<Once>>::__apply_to_any(self, &mut A::pack::<SubtreesMut<'_, H>>(tree))
    }

    #[inline]
    fn __apply_to_any(&mut self, tree: &mut AnyTreeMut<'_, H>) -> R {
        match at_sort::<H::Sorts, SubtreesMut<'_, H>, X::Sort>(tree) {
            Some(tree) => self.apply_to(X::IS.in_mut().to_left(tree)),
            None => unchanged(),
        }
    }

    fn __may_match<'t>(&mut self, tree: &AnyTree<'t, H>) -> bool
    where
        H: 't,
    {
        X::Sort::unpack::<Subtrees<'t, H>>(H::Sorts::copy::<H::Trees>(tree)).is_ok_and(|tree| {
            !matches!(self.arms.try_on(Subject::shared(X::IS.in_ref().to_left(tree))), Ok(None))
        })
    }

    #[inline]
    fn __tell(&mut self, firings: &mut Firings) {
        if let Some(fired) = self.fired.take() {
            firings.add(fired);
        }
    }
}

impl<X, R, F: Clone> Clone for Rules<X, R, F> {
    fn clone(&self) -> Self {
        Rules { arms: self.arms.clone(), ..*self }
    }
}

impl<X, R, F: Copy> Copy for Rules<X, R, F> {}

impl<X, R, F> fmt::Debug for Rules<X, R, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rules").finish_non_exhaustive()
    }
}
