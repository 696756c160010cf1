//! What happens at one node. The schemes supply the recursion.

pub(crate) mod outcome;

use core::marker::PhantomData;

use crate::functor::hfunctor::HFunctor;
use crate::index::family::Family;
use crate::index::sort::Sort;

/// The work of the scheme `S` at one node of `H`: an algebra, a coalgebra or one of their kin.
///
/// You will seldom implement this yourself. These are all steps:
///
/// - an impl of the trait with a method for each sort that `group!` and `sorts!` generate, such
///   as `AstStep`;
/// - an impl of `AstPartial`, which has defaults;
/// - an impl of a trait with a method for each constructor, such as `ExprAlgebra`;
/// - for [`Fold`](crate::scheme::Fold), a function that [`fold`](crate::Folds::fold) would take;
/// - `&mut` of a step, so that you keep its state;
/// - a pair of [`Fold`](crate::scheme::Fold) steps, which run in one pass.
///
/// `Via` tells these apart, and is always inferred. An impl by hand has one generic method, which
/// suits work that is the same at every sort:
///
#[doc = typed_example!()]
/// use hfix::monoid::Sum;
///
/// struct Size;
/// impl<'t> Step<ExprSig, Fold<'t>> for Size {
///     type Carrier = K<usize>;
///     fn at_node<A: Sort<Ty>>(&mut self, node: ExprView<'t, K<usize>, A>) -> usize {
///         1 + ExprSig::hfold_map(node, &mut Sum).0
///     }
/// }
///
/// assert_eq!(hcata(&ExprSig::is_zero(ExprSig::int(0)), Size), 2);
/// ```
#[doc(alias = "Algebra", alias = "Coalgebra")]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a step of `{S}` over `{H}`",
    label = "not a step for this scheme",
    note = "implement the trait generated for `{H}` (its name ends in `Step`, `Partial` or `Algebra`) for this scheme",
    note = "the methods, such as `fold` and `unfold`, take closures"
)]
pub trait Step<H: HFunctor, S: Scheme<H>, Via = ByHand> {
    /// The result of a fold, or the seed of an unfold, at each sort.
    type Carrier: Family<H::Sorts>;

    /// Does the work at one node of the sort `A`.
    fn at_node<A: Sort<H::Sorts>>(
        &mut self,
        input: S::Input<Self::Carrier, A>,
    ) -> S::Output<Self::Carrier, A>;
}

/// What a [`Step`] is given and what it returns. See [`scheme`](crate::scheme) for the list.
pub trait Scheme<H: HFunctor>: TakesInput<Kind = AsScheme> {
    /// What the step is given at the sort `A`, when its carrier is `C`.
    type Input<C: Family<H::Sorts>, A: Sort<H::Sorts>>;

    /// What the step returns.
    type Output<C: Family<H::Sorts>, A: Sort<H::Sorts>>;
}

/// What a step of `S` with the carrier `C` is given. `S` may also be the fallback of a partial
/// step, which has a carrier of its own and ignores `C`.
pub type InputOf<H, S, C, A> = <<S as TakesInput>::Kind as Gives<H, S, C, A>>::Input;

/// Keeps the impls of [`Gives`] for schemes and for fallbacks from overlapping.
pub trait TakesInput {
    /// [`AsScheme`], or its like for fallbacks.
    type Kind;
}

#[diagnostic::on_unimplemented(
    message = "this names what a step of `{S}` is given, but the type has no method for each sort of `{H}` in that scheme",
    label = "not the scheme that the trait is implemented for",
    note = "repeat the trait's own argument here: in a partial step, that is `Combine<..>`, `Rebuild` or `Annotate<..>`",
    note = "a partial step of `Lazy` spells its input out: `(ExprF<'t, &'t Expr>, Env)`"
)]
pub trait Gives<H, S, C, A> {
    type Input;
}

#[derive(Debug)]
pub enum AsScheme {}

#[diagnostic::do_not_recommend]
impl<H: HFunctor, S: Scheme<H>, C: Family<H::Sorts>, A: Sort<H::Sorts>> Gives<H, S, C, A>
    for AsScheme
{
    type Input = S::Input<C, A>;
}

/// The family `F` of the signature `H` at the sort `A`.
pub type At<H, F, A> = <F as Family<<H as HFunctor>::Sorts>>::At<A>;

#[derive(Debug)]
pub enum ByHand {}

#[derive(Debug)]
pub struct ByRef<Via>(PhantomData<Via>);

impl<H: HFunctor, S: Scheme<H>, Via, T: Step<H, S, Via>> Step<H, S, ByRef<Via>> for &mut T {
    type Carrier = T::Carrier;

    #[inline]
    fn at_node<A: Sort<H::Sorts>>(
        &mut self,
        input: S::Input<T::Carrier, A>,
    ) -> S::Output<T::Carrier, A> {
        T::at_node::<A>(self, input)
    }
}

/// The family of what a step of `S` returns.
#[derive(Debug)]
pub struct Outputs<H, S, C>(PhantomData<(H, S, C)>);

impl<H: HFunctor, S: Scheme<H>, C: Family<H::Sorts>> Family<H::Sorts> for Outputs<H, S, C> {
    type At<A: Sort<H::Sorts>> = S::Output<C, A>;
}
