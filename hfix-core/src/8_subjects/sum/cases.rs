use core::fmt::{self, Debug};
use core::marker::PhantomData;

use super::fragment::{Fragment, WithTerms};
use super::language::{Assembled, Matches};
use super::marks::{Exhausts, Marks, NoMarks};
use crate::functor::hfunctor::HFunctor;
use crate::hfix::HFix;
use crate::index::position::Trie;
use crate::index::sort::Sort;

/// A case analysis of a term's root that gives a `T`. [`HFix::cases`] starts one.
///
/// `Done` records which fragments it has handled, so an unfinished analysis can be passed on to
/// code that must handle the rest:
///
#[doc = sum_example!()]
/// fn operators(rest: Cases<Large, Expr, char, Handled<Large, Lit>>) -> char {
///     rest.on::<Add>(|_| '+').on::<Succ>(|_| 'S').finish()
/// }
///
/// let term: HFix<Large, Expr> = succ(lit(1));
/// assert_eq!(operators(term.cases().on::<Lit>(|_| '#')), 'S');
/// ```
#[must_use = "end a case analysis with `finish` or `otherwise`"]
pub struct Cases<'t, H: HFunctor, A: Sort<H::Sorts>, T, Done = NoMarks> {
    term: &'t HFix<H, A>,
    result: Option<T>,
    done: PhantomData<Done>,
}

/// The state of [`Cases`] once it has handled a fragment of `H`, or a tuple of them in any order.
pub type Handled<H, Fragments> = <Fragments as Marks<H, NoMarks>>::Added;

impl<H: Assembled, A: Sort<H::Sorts>> HFix<H, A> {
    /// Starts a case analysis of the root, fragment by fragment.
    ///
    #[doc = sum_example!()]
    /// let term: HFix<Small, Expr> = add(lit(1), lit(2));
    /// let operands = term.cases().on::<Lit>(|_| vec![]).on::<Add>(|Add(x, y)| vec![x, y]).finish();
    /// assert_eq!(operands, [&lit(1), &lit(2)]);
    /// ```
    #[inline]
    pub fn cases<T>(&self) -> Cases<'_, H, A, T> {
        Cases { term: self, result: None, done: PhantomData }
    }
}

impl<'t, H: HFunctor, A: Sort<H::Sorts>, T, Done: Trie> Cases<'t, H, A, T, Done> {
    /// Calls `f` if the root is the fragment `F`, unless an earlier case took it.
    #[inline]
    pub fn on<F>(
        self,
        f: impl FnOnce(&'t WithTerms<F, H>) -> T,
    ) -> Cases<'t, H, A, T, <F as Marks<H, Done>>::Added>
    where
        F: Fragment<Sort = A>,
        H: Matches<F>,
        WithTerms<F, H>: 't,
    {
        let Cases { term, result, .. } = self;
        Cases { term, result: result.or_else(|| term.project::<F>().map(f)), done: PhantomData }
    }

    /// Ends the analysis, and gives the term to `rest` if no case took it.
    #[inline]
    pub fn otherwise(self, rest: impl FnOnce(&'t HFix<H, A>) -> T) -> T {
        self.result.unwrap_or_else(|| rest(self.term))
    }

    /// Ends the analysis. It compiles only if each fragment of the sort has a case.
    #[inline]
    pub fn finish(self) -> T
    where
        H::Sorts: Exhausts<A, Done>,
    {
        self.result.expect("each fragment has a case")
    }
}

impl<H: HFunctor, A: Sort<H::Sorts>, T: Debug, Done> Debug for Cases<'_, H, A, T, Done> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cases").field("result", &self.result).finish_non_exhaustive()
    }
}
