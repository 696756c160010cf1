//! Cases that choose which children to fold.
//!
//! A case cannot call `hlazy` on a child. It would need the bound that its algebra covers the
//! language, which depends on that very case. So each child comes with its own way to be folded.

use core::fmt::{self, Debug};
use core::marker::PhantomData;

use super::algebra::{ByCases, Carrier, Carries, CaseScheme, ResultAt, ViewBy};
use super::dispatch::{ByView, Carriers, Results, Returned};
use super::fragment::Fragment;
use super::language::Assembled;
use crate::functor::signature::Subtrees;
use crate::hfix::HFix;
use crate::index::family::Family;
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};
use crate::scheme::lazy::lazily;
use crate::scheme::{Lazy, Outcome, Total};
use crate::step::At;

/// A child that the algebra `T` has not folded yet. Folding it in an `Env` gives an `R`,
/// which the outcome `M` may wrap in a `Result`.
///
#[doc = sum_example!()]
/// /// Finds the depth of the deepest literal.
/// struct Deepest;
/// impl Carrier<Expr> for Deepest {
///     type Result = u32;
/// }
/// impl<'t> Case<Lit, Lazy<'t, u32>> for Deepest {
///     fn case(&mut self, (_, depth): (LitF<'t>, u32)) -> u32 { depth }
/// }
/// impl<'t> Case<Add, Lazy<'t, u32>> for Deepest {
///     fn case(&mut self, (AddF(x, y), depth): Input<Self, Add, Lazy<'t, u32>>) -> u32 {
///         x.fold(depth + 1, self).max(y.fold(depth + 1, self))
///     }
/// }
///
/// let term: HFix<Small, Expr> = add(lit(1), add(lit(2), lit(3)));
/// assert_eq!(hlazy(&term, 0, &mut Deepest), 2);
/// ```
#[must_use = "a child is not folded until `fold` is called"]
pub struct Later<'t, T, Env, R, M: Outcome = Total>(&'t (dyn Resume<'t, T, Env, R, M> + 't));

impl<T, Env, R, M: Outcome> Later<'_, T, Env, R, M> {
    /// Folds the child. It is safe at any depth, and may be called many times.
    #[inline]
    pub fn fold(self, env: Env, algebra: &mut T) -> M::Of<R> {
        self.0.resume(algebra, env)
    }
}

impl<T, Env, R, M: Outcome> Clone for Later<'_, T, Env, R, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, Env, R, M: Outcome> Copy for Later<'_, T, Env, R, M> {}

impl<T, Env, R, M: Outcome> Debug for Later<'_, T, Env, R, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Later").finish_non_exhaustive()
    }
}

trait Resume<'t, T, Env, R, M: Outcome> {
    fn resume(&'t self, algebra: &mut T, env: Env) -> M::Of<R>;
}

/// A [`Later`] in place of each result of `T`, for a fragment and for a whole language.
#[derive(Debug)]
pub struct Laters<'t, T, Env, M>(PhantomData<&'t (T, Env, M)>);

impl<'t, T: Carrier<A>, Env, M: Outcome, A: 't> Carrier<A> for Laters<'t, T, Env, M> {
    type Result = Later<'t, T, Env, T::Result, M>;
}

impl<'t, U: Sorts + 't, T, Env, M: Outcome> Family<U> for Laters<'t, T, Env, M>
where
    Results<T>: Family<U>,
{
    type At<A: Sort<U>> = Later<'t, T, Env, <Results<T> as Family<U>>::At<A>, M>;
}

impl<'t, T, F, Env, M> CaseScheme<T, F> for Lazy<'t, Env, M>
where
    T: Carries<F> + 't,
    F: Fragment,
    Env: 't,
    M: Outcome + 't,
{
    type Input = (Self::Given, Env);
    type Output = M::Of<ResultAt<T, F::Sort>>;
    type Given = ViewBy<'t, F, Laters<'t, T, Env, M>>;
    type Extra = Env;

    #[inline]
    fn input(view: Self::Given, env: Env) -> Self::Input {
        (view, env)
    }
}

impl<'t, H: Assembled + 't, T: 't, Env: 't, M: Outcome + 't>
    ByCases<H, Lazy<'t, Env, M>, T, Results<T>> for H
where
    H::Sorts: Carriers<T>
        + ByView<
            't,
            T,
            Lazy<'t, Env, M>,
            Laters<'t, T, Env, M>,
            Env,
            Returned<H::Sorts, Results<T>, M>,
        >,
{
    #[inline]
    fn call<A: Sort<H::Sorts>>(
        step: &mut T,
        (view, env): (H::View<'t, Subtrees<'t, H>, A>, Env),
    ) -> M::Of<At<H, Results<T>, A>> {
        let mut postpone = Postpone(PhantomData::<H>);
        let view = H::map_view::<Subtrees<'t, H>, Laters<'t, T, Env, M>, A>(view, &mut postpone);
        H::Sorts::by_view::<A>(step, H::bare_view::<Laters<'t, T, Env, M>, A>(view), env)
    }
}

impl<'t, H, A, T, Env, M> Resume<'t, T, Env, At<H, Results<T>, A>, M> for HFix<H, A>
where
    H: Assembled<Sorts: Carriers<T>> + ByCases<H, Lazy<'t, Env, M>, T, Results<T>> + 't,
    A: Sort<H::Sorts>,
    M: Outcome,
{
    fn resume(&'t self, algebra: &mut T, env: Env) -> M::Of<At<H, Results<T>, A>> {
        lazily::<H, A, _>(self, |view| H::call::<A>(algebra, (view, env)))
    }
}

struct Postpone<H>(PhantomData<H>);

impl<'t, H, T, Env, M> Nat<H::Sorts, Subtrees<'t, H>, Laters<'t, T, Env, M>> for Postpone<H>
where
    H: Assembled<Sorts: Carriers<T>> + ByCases<H, Lazy<'t, Env, M>, T, Results<T>> + 't,
    M: Outcome,
{
    #[inline]
    fn apply<A: Sort<H::Sorts>>(
        &mut self,
        child: &'t HFix<H, A>,
    ) -> At<H, Laters<'t, T, Env, M>, A> {
        Later(child)
    }
}
