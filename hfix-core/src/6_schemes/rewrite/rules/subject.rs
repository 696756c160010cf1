//! The node that rules are tried on, and how a rule ends.

use core::marker::PhantomData;

use super::Rules;
use crate::functor::signature::{Recursive, Signature};

use crate::report::Report;
use crate::rewrite::firings::Fired;

/// The rule that fired, if one did.
pub type Tried<E> = Result<Option<Fired>, E>;

/// The closure of a `rules!`.
pub trait Arms<X, E> {
    fn try_on(&mut self, subject: Subject<'_, X>) -> Tried<E>;
}

impl<X, E, F: FnMut(Subject<'_, X>) -> Tried<E>> Arms<X, E> for F {
    #[inline]
    fn try_on(&mut self, subject: Subject<'_, X>) -> Tried<E> {
        self(subject)
    }
}

/// The signature of the type `X`, as a value from which the compiler can infer it.
#[derive(Debug)]
pub struct Root<H, X>(PhantomData<fn(H, X)>);

impl<H: Signature, X: Recursive<H>> Root<H, X> {
    #[inline]
    pub fn of(_: &Subject<'_, X>) -> Self {
        Root(PhantomData)
    }
}

impl<H, X> Clone for Root<H, X> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H, X> Copy for Root<H, X> {}

#[inline]
pub fn rules<X, R: Report, F: FnMut(Subject<'_, X>) -> Tried<R::Error>>(arms: F) -> Rules<X, R, F> {
    Rules::new(arms)
}

#[allow(missing_debug_implementations)]
pub struct Subject<'s, X>(Access<'s, X>);

enum Access<'s, X> {
    /// The rules are only asked whether one matches.
    Shared(&'s X),
    /// With what is to see the node before it changes.
    Own(&'s mut X, Option<&'s mut dyn FnMut(&X)>),
}

impl<'s, X> Subject<'s, X> {
    pub(crate) fn shared(tree: &'s X) -> Self {
        Subject(Access::Shared(tree))
    }

    #[inline]
    pub(crate) fn own(tree: &'s mut X) -> Self {
        Subject(Access::Own(tree, None))
    }

    #[inline]
    pub fn get(&self) -> &X {
        match &self.0 {
            Access::Shared(tree) => tree,
            Access::Own(tree, _) => tree,
        }
    }

    #[inline]
    pub fn is_shared(&self) -> bool {
        matches!(self.0, Access::Shared(_))
    }

    /// For a rule that is now sure to fire.
    #[inline]
    pub fn change(&mut self) -> &mut X {
        let Access::Own(tree, watcher) = &mut self.0 else {
            unreachable!("a shared node is only matched")
        };
        if let Some(watcher) = watcher.take() {
            watcher(tree);
        }
        tree
    }

    /// Runs `rules`, and shows `report` the node before and after the one that fires.
    pub(super) fn watched<E>(
        self,
        rules: impl FnOnce(Subject<'_, X>) -> Tried<E>,
        report: impl FnOnce(Fired, X, &X),
    ) -> Tried<E>
    where
        X: Clone,
    {
        let Access::Own(tree, mut outer) = self.0 else { return rules(self) };
        let mut before = None;
        let keep = &mut |tree: &X| {
            outer.iter_mut().for_each(|outer| outer(tree));
            before = Some(tree.clone());
        };
        let fired = rules(Subject(Access::Own(tree, Some(keep))))?;
        if let Some((fired, before)) = fired.zip(before) {
            report(fired, before, tree);
        }
        Ok(fired)
    }
}

/// The type of a right side, each of whose ends returns. The compiler quotes it if one is missing.
#[derive(Debug)]
pub enum TheNewNode {}

/// What `?` can follow in a rule. Its `Err(None)` declines.
#[diagnostic::on_unimplemented(
    message = "these rules cannot fail with the error of a `{Self}`",
    note = "say what they fail with, as in `rules!(Expr -> Result<Expr, MyError> {{ .. }})`; or write `.ok()?`, which declines"
)]
pub trait Attempt<T, E> {
    fn outcome(this: Self) -> Result<T, Option<E>>;
}

#[inline]
pub fn outcome<E, T>(attempt: impl Attempt<T, E>) -> Result<T, Option<E>> {
    Attempt::outcome(attempt)
}

impl<T, E> Attempt<T, E> for Option<T> {
    #[inline]
    fn outcome(this: Self) -> Result<T, Option<E>> {
        this.ok_or(None)
    }
}

#[diagnostic::do_not_recommend]
impl<T, Own, E: From<Own>> Attempt<T, E> for Result<T, Own> {
    #[inline]
    fn outcome(this: Self) -> Result<T, Option<E>> {
        this.map_err(|error| Some(error.into()))
    }
}

/// Whether a value that the user's code made could own a tree.
#[inline]
pub fn may_hold_trees<T>(_: &T) -> bool {
    core::mem::needs_drop::<T>()
}
