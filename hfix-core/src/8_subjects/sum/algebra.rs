//! Folds written fragment by fragment.

use core::marker::PhantomData;

use super::dispatch::{ByNode, ByView, Carriers, Handles, Results, Returned};
use super::fragment::{Fragment, filled};
use super::language::{Assembled, Language};
use crate::index::family::Family;
use crate::index::same::Afterwards;
use crate::index::sort::Sort;
use crate::scheme::{Consume, Fold, Lazy, Outcome};
use crate::step::{At, Scheme, Step};

/// The result type of an algebra at the sort `A`. See [`Case`].
///
/// For one type at every sort, write `impl<A> Carrier<A> for Print`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no result type for the sort `{A}`",
    note = "implement `Carrier<{A}>` for `{Self}`"
)]
pub trait Carrier<A> {
    /// What a term of the sort `A` folds to.
    type Result;
}

/// What an algebra does at the fragment `F`, in whichever language that ends up.
///
/// An algebra is a [`Step`] of the scheme `S` over each language for whose sorts it has a
/// [`Carrier`] and for whose fragments it has a case. On an annotated term it ignores annotations.
///
/// | `S` | Run by | The case is given |
/// |---|---|---|
/// | [`Fold`] | [`hcata`](crate::hcata) | the fragment's view, with results for children |
/// | [`Consume`] | [`hcata_owned`](crate::hcata_owned) | the fragment, with results for children |
/// | [`Lazy`] | [`hlazy`](crate::hlazy) | the view, with a [`Later`](super::Later) for each child, and the environment |
///
#[doc = sum_example!()]
/// struct Eval;
/// impl Carrier<Expr> for Eval {
///     type Result = i64;
/// }
/// impl<'t> Case<Lit, Fold<'t>> for Eval {
///     fn case(&mut self, LitF(n): LitF<'t>) -> i64 { *n }
/// }
/// impl Case<Add, Fold<'_>> for Eval {
///     fn case(&mut self, AddF(x, y): AddF<i64>) -> i64 { x + y }
/// }
///
/// assert_eq!(hcata(&add::<Small>(lit(1), lit(2)), Eval), 3);
/// ```
#[doc(alias = "Algebra")]
#[diagnostic::on_unimplemented(message = "`{Self}` has no `{S}` case for the fragment `{F}`")]
pub trait Case<F: Fragment, S: CaseScheme<Self, F>>: Sized {
    /// The result at one node.
    fn case(&mut self, input: S::Input) -> S::Output;
}

/// What the [`Case`] of the algebra `T` at the fragment `F` is given under the scheme `S`.
pub type Input<T, F, S> = <S as CaseScheme<T, F>>::Input;

/// A scheme that a [`Case`] can be written for: [`Fold`], [`Consume`] or [`Lazy`]. Do not implement it.
#[diagnostic::on_unimplemented(
    message = "a case cannot be written for the scheme `{Self}`",
    note = "use `Fold`, `Consume` or `Lazy`; the others take a step with a method for each sort"
)]
#[doc(hidden)]
pub trait CaseScheme<T, F> {
    /// What the case is given.
    type Input;

    /// What it returns.
    type Output;

    #[doc(hidden)]
    type Given;

    #[doc(hidden)]
    type Extra;

    #[doc(hidden)]
    fn input(fragment: Self::Given, extra: Self::Extra) -> Self::Input;
}

pub(super) type ResultAt<T, A> = <T as Carrier<A>>::Result;

filled!(NodeBy<F, T> = Node of ResultAt);
filled!(ViewBy<'t, F, T> = View of ResultAt);

macro_rules! carries {
    ($($slot:ident)*) => {
        /// A [`Carrier`] at each sort that `F` mentions.
        pub trait Carries<F: Fragment>: $(Carrier<F::$slot> +)* {}

        impl<F: Fragment, T: $(Carrier<F::$slot> +)*> Carries<F> for T {}
    };
}

carries!(Sort S0 S1 S2 S3 S4 S5);

macro_rules! eager {
    ([$($t:lifetime)?] $scheme:ty: $given:ty) => {
        impl<$($t,)? T: Carries<F>, F: Fragment, M: Outcome> CaseScheme<T, F> for $scheme {
            type Input = $given;
            type Output = M::Of<ResultAt<T, F::Sort>>;
            type Given = $given;
            type Extra = ();

            #[inline]
            fn input(fragment: $given, (): ()) -> $given {
                fragment
            }
        }
    };
}

eager!(['t] Fold<'t, M>: ViewBy<'t, F, T>);
eager!([] Consume<M>: NodeBy<F, T>);

// One impl for each scheme, so that the scheme itself stands in the message for a missing case.
macro_rules! by_case {
    ([$($param:tt)*] $scheme:ty) => {
        #[diagnostic::do_not_recommend]
        impl<$($param)*, T: Case<F, $scheme>, F: Fragment, L> Handles<T, L, $scheme> for F
        where
            $scheme: CaseScheme<T, F>,
        {
            type Given = <$scheme as CaseScheme<T, F>>::Given;
            type Extra = <$scheme as CaseScheme<T, F>>::Extra;
            type Out = <$scheme as CaseScheme<T, F>>::Output;

            #[inline]
            fn handle(algebra: &mut T, fragment: Self::Given, extra: Self::Extra) -> Self::Out {
                algebra.case(<$scheme>::input(fragment, extra))
            }
        }
    };
}

by_case!(['t, M] Fold<'t, M>);
by_case!([M] Consume<M>);
by_case!(['t, Env, M] Lazy<'t, Env, M>);

/// `T` has a case of the scheme `S` for each fragment of `H`, which is `Self`, with results in `C`.
pub trait ByCases<H: Assembled, S: Scheme<H>, T, C> {
    fn call<A: Sort<H::Sorts>>(step: &mut T, input: S::Input<C, A>) -> S::Output<C, A>
    where
        C: Family<H::Sorts>;
}

/// A call may need its step for several reasons, and rustc would report a missing case for each.
/// Through this trait they all come to the very same bound, which it checks once.
pub trait ByCasesOnce<H: Assembled, S: Scheme<H>, T, C>: ByCases<H, S, T, C> {}

impl<H: Assembled, S: Scheme<H>, T, C, X: ByCases<H, S, T, C>> ByCasesOnce<H, S, T, C> for X {}

#[derive(Debug)]
pub struct PerFragment<X, C>(PhantomData<(X, C)>);

// Unlike the impls beside `Methods`, this one lets rustc report the bound that failed inside it.
impl<H, S, T, X, C> Step<H, S, PerFragment<X, C>> for T
where
    H: Assembled + Afterwards<X>,
    S: Scheme<H>,
    T: Carrier<<H::Sorts as Language>::FirstSort>,
    Results<T>: Afterwards<C>,
    C: Family<H::Sorts>,
    X: ByCasesOnce<H, S, T, C>,
{
    type Carrier = C;

    #[inline]
    fn at_node<A: Sort<H::Sorts>>(&mut self, input: S::Input<C, A>) -> S::Output<C, A> {
        X::call::<A>(self, input)
    }
}

impl<'t, H: Assembled + 't, T, M: Outcome> ByCases<H, Fold<'t, M>, T, Results<T>> for H
where
    H::Sorts:
        Carriers<T> + ByView<'t, T, Fold<'t, M>, Results<T>, (), Returned<H::Sorts, Results<T>, M>>,
{
    #[inline]
    fn call<A: Sort<H::Sorts>>(
        step: &mut T,
        view: H::View<'t, Results<T>, A>,
    ) -> M::Of<At<H, Results<T>, A>> {
        H::Sorts::by_view::<A>(step, H::bare_view::<Results<T>, A>(view), ())
    }
}

impl<H: Assembled, T, M: Outcome> ByCases<H, Consume<M>, T, Results<T>> for H
where
    H::Sorts:
        Carriers<T> + ByNode<T, Consume<M>, Results<T>, (), Returned<H::Sorts, Results<T>, M>>,
{
    #[inline]
    fn call<A: Sort<H::Sorts>>(
        step: &mut T,
        node: H::Node<Results<T>, A>,
    ) -> M::Of<At<H, Results<T>, A>> {
        H::Sorts::by_node::<A>(step, H::into_bare::<Results<T>, A>(node), ())
    }
}
