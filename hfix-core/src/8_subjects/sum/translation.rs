//! What a translation says.

use core::marker::PhantomData;

use super::fragment::{Fragment, WithTerms, Within};
use super::language::{Language, Portable};
use super::pass::{Pass, Translates};
use super::replacing::Replacing;
use crate::functor::hfunctor::HFunctor;
use crate::hfix::HFix;
use crate::index::sort::Sort;
use crate::scheme::Fallible;

/// A translation between languages. It has a [`Translate`] rule for each fragment that it
/// replaces, and carries the others over as they are. It keeps every sort: to remove one, see
/// `carry_over!`.
///
#[doc = sum_example!()]
/// struct Desugar;
/// impl Translation for Desugar {
///     type Replaces = Succ;
/// }
/// impl<L: Has<Lit> + Has<Add>> Translate<Succ, L> for Desugar {
///     fn translate(&mut self, Succ(x): Succ<HFix<L, Expr>>) -> HFix<L, Expr> {
///         add(x, lit(1))
///     }
/// }
///
/// let sweet: HFix<Large, Expr> = succ(lit(5));
/// let plain: HFix<Small, Expr> = sweet.translate(Desugar);
/// assert_eq!(plain, add(lit(5), lit(1)));
/// ```
#[doc(alias = "Hom", alias = "homomorphism", alias = "desugar")]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a translation",
    note = "implement `Translation`, and list the fragments that it replaces"
)]
pub trait Translation: Sized {
    /// A fragment, or a tuple of them. The source language must have each, and each needs a
    /// [`Translate`] rule, or a [`TryTranslate`] rule if it is listed as [`Try<F>`](Try). A rule for any
    /// other fragment does not compile.
    type Replaces;

    /// This translation into the language `L`, as a step that others can follow in the same pass.
    fn to<L: Language>(self) -> Pass<Self, L> {
        Pass::new(self)
    }
}

/// The rule of a [`Translation`] for the fragment `F`, into the language `L`.
///
/// A rule that asks only `L: Has<..>` cannot look into its children. Such rules also work on
/// annotated terms, and can be followed by another step in the same [`Pass`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no rule that translates the fragment `{F}` into `{L}`",
    note = "implement `Translate<{F}, L>` for every `L` that has the fragments the rule builds"
)]
pub trait Translate<F: Fragment, L: KeepsSortsOf<F>>: Translation + Replacing<F> {
    /// The term that replaces a fragment, whose children are translated already.
    fn translate(&mut self, fragment: WithTerms<F, L>) -> HFix<L, F::Sort>
    where
        L::Sorts: Within<F>;
}

/// A [`Translate`] rule that can fail. [`try_translate`](HFix::try_translate) runs it.
///
#[doc = sum_example!()]
/// struct Refuse;
/// impl Translation for Refuse {
///     type Replaces = Try<Succ>;
/// }
/// impl<L: Has<Lit>> TryTranslate<Succ, L> for Refuse {
///     type Error = &'static str;
///     fn try_translate(&mut self, _: Succ<HFix<L, Expr>>) -> Result<HFix<L, Expr>, &'static str> {
///         Err("no successors here")
///     }
/// }
///
/// let sweet: HFix<Large, Expr> = succ(lit(5));
/// assert_eq!(sweet.try_translate::<Small, _>(Refuse), Err("no successors here"));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no fallible rule that translates the fragment `{F}` into `{L}`",
    note = "implement `TryTranslate<{F}, L>` for every `L` that has the fragments the rule builds"
)]
pub trait TryTranslate<F: Fragment, L: KeepsSortsOf<F>>: Translation + Replacing<Try<F>> {
    /// What a failure returns. It is the same for all rules of a translation.
    type Error;

    /// The term that replaces a fragment, whose children are translated already.
    ///
    /// # Errors
    ///
    /// The first error ends the translation.
    fn try_translate(&mut self, fragment: WithTerms<F, L>) -> Result<HFix<L, F::Sort>, Self::Error>
    where
        L::Sorts: Within<F>;
}

/// In [`Translation::Replaces`], a fragment whose rule is a [`TryTranslate`].
#[derive(Debug)]
pub struct Try<F>(PhantomData<F>);

/// `Self` has every sort that `F` mentions. If this implied `Within`, rustc would report that.
#[diagnostic::on_unimplemented(
    message = "a translation cannot remove a sort, and `{Self}` lacks one that `{F}` mentions",
    label = "needs every sort of `{F}`",
    note = "to remove a sort, write a `Consume` algebra and keep the other fragments with `hfix::carry_over!`",
    note = "if the language is generic, add the bound `Has<..>` for a fragment of that sort"
)]
pub trait KeepsSortsOf<F>: HFunctor {}

#[diagnostic::do_not_recommend]
impl<F: Fragment, L: HFunctor<Sorts: Within<F>>> KeepsSortsOf<F> for L {}

/// Lends a translation to a pass, so that you keep its state.
impl<T: Translation> Translation for &mut T {
    type Replaces = T::Replaces;
}

impl<T: Translate<F, L>, F: Fragment, L: KeepsSortsOf<F>> Translate<F, L> for &mut T
where
    Self: Replacing<F>,
{
    #[inline]
    fn translate(&mut self, fragment: WithTerms<F, L>) -> HFix<L, F::Sort>
    where
        L::Sorts: Within<F>,
    {
        T::translate(self, fragment)
    }
}

impl<T: TryTranslate<F, L>, F: Fragment, L: KeepsSortsOf<F>> TryTranslate<F, L> for &mut T
where
    Self: Replacing<Try<F>>,
{
    type Error = T::Error;

    #[inline]
    fn try_translate(&mut self, fragment: WithTerms<F, L>) -> Result<HFix<L, F::Sort>, T::Error>
    where
        L::Sorts: Within<F>,
    {
        T::try_translate(self, fragment)
    }
}

/// The translation that replaces nothing, which [`widen`](HFix::widen) runs.
#[derive(Debug)]
pub struct Widen;

impl Translation for Widen {
    type Replaces = ();
}

impl<H: Portable, A: Sort<H::Sorts>> HFix<H, A> {
    /// Translates this term into the language `L`, children first. See [`Translation`].
    ///
    /// The result is an `HFix<L, A>`, or an `Annotated<L, K<T>, A>` if this term is annotated.
    /// A node that is carried over keeps its annotation. Each node that a rule builds gets a clone
    /// of the annotation of the node that it replaces.
    pub fn translate<L: Language>(
        self,
        translation: impl Translation + Translates<H, L, A>,
    ) -> HFix<H::Over<L>, A>
    where
        A: Sort<L>,
    {
        Translates::__translate(translation, self)
    }

    /// [`translate`](Self::translate), where some rules are [`TryTranslate`].
    ///
    /// # Errors
    ///
    /// That of the first rule to fail, going children first and left to right.
    pub fn try_translate<L: Language, E>(
        self,
        translation: impl Translation + Translates<H, L, A, Fallible<E>>,
    ) -> Result<HFix<H::Over<L>, A>, E>
    where
        A: Sort<L>,
    {
        Translates::__translate(translation, self)
    }

    /// This term in a language that has every fragment of this one. Annotations are kept.
    ///
    #[doc = sum_example!()]
    /// let small: HFix<Small, Expr> = add(lit(1), lit(2));
    /// let large: HFix<Large, Expr> = succ(small.widen());
    /// assert_eq!(large.node_count(), 4);
    /// ```
    #[doc(alias = "deep_inject", alias = "embed")]
    pub fn widen<L: Language>(self) -> HFix<H::Over<L>, A>
    where
        A: Sort<L>,
        Widen: Translates<H, L, A>,
    {
        Widen::__translate(Widen, self)
    }
}
