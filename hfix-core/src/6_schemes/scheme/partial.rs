use core::marker::PhantomData;

use super::by_methods::{Methods, WithDefaults};
use super::{Consume, Fold, Outcome, Total};
use crate::functor::hfoldable::HFoldable;
use crate::functor::hfunctor::HFunctor;
use crate::functor::signature::Buildable;
use crate::index::family::{Family, K};
use crate::index::nat::Keep;
use crate::index::sort::Sort;
use crate::monoid::Monoid;
use crate::step::{Gives, Scheme, TakesInput};

/// What a partial step does at the sorts for which it has no method: [`Combine`], [`Rebuild`],
/// [`Lazy`](super::Lazy) or [`Annotate`](super::Annotate).
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not say what to do at a sort that has no method",
    note = "a partial step takes `Combine<'t, T>`, `Rebuild`, `Lazy<'t, Env>` or `Annotate<'t, F, Env>`; the other schemes need a method for every sort"
)]
pub trait Fallback<H: HFunctor> {
    /// The scheme that the step belongs to.
    type Scheme: Scheme<H>;

    /// The step's result at each sort.
    type Carrier: Family<H::Sorts>;

    /// The work of the `step` at a node of the sort `A`.
    #[doc(hidden)]
    fn __by_default<A: Sort<H::Sorts>, T>(
        step: &mut T,
        node: FallbackInput<H, Self, A>,
    ) -> FallbackOutput<H, Self, A>
    where
        Self: Sized,
        H::Sorts: Methods<WithDefaults<Self>, H, Self::Scheme, T, Carrier = Self::Carrier>;
}

/// What a method of a partial step is given.
#[doc(hidden)]
pub type FallbackInput<H, D, A> =
    <<D as Fallback<H>>::Scheme as Scheme<H>>::Input<<D as Fallback<H>>::Carrier, A>;

/// What a method of a partial step returns.
#[doc(hidden)]
pub type FallbackOutput<H, D, A> =
    <<D as Fallback<H>>::Scheme as Scheme<H>>::Output<<D as Fallback<H>>::Carrier, A>;

#[derive(Debug)]
pub enum AsFallback {}

pub trait ForFallbacks {}

impl ForFallbacks for AsFallback {}

// For any kind, so that rustc has two impls to weigh, and shows the advice of `Gives` if neither fits.
#[diagnostic::do_not_recommend]
impl<H: HFunctor, D: Fallback<H>, C, A: Sort<H::Sorts>, Kind: ForFallbacks> Gives<H, D, C, A>
    for Kind
{
    type Input = FallbackInput<H, D, A>;
}

/// A partial [`Fold`] to the monoid `T`. A sort without a method combines its children's results.
///
#[doc = group_example!()]
/// struct Literals;
/// impl<'t> AstPartial<Combine<'t, Vec<i64>>> for Literals {
///     fn expr(&mut self, node: ExprF<'t, Vec<i64>>) -> Vec<i64> {
///         match node {
///             ExprF::Num(n) => vec![*n],
///             other => self.by_default::<Expr>(other),
///         }
///     }
/// }
///
/// assert_eq!(hcata(&If(Num(1), vec![Print(Num(2))]), Literals), [1, 2]);
/// ```
#[derive(Debug)]
pub struct Combine<'t, T, M = Total>(PhantomData<(&'t (), T, M)>);

impl<T, M> TakesInput for Combine<'_, T, M> {
    type Kind = AsFallback;
}

impl<'t, H: HFoldable + 't, T: Monoid, M: Outcome> Fallback<H> for Combine<'t, T, M> {
    type Scheme = Fold<'t, M>;
    type Carrier = K<T>;

    #[inline]
    fn __by_default<A: Sort<H::Sorts>, S>(_: &mut S, view: H::View<'t, K<T>, A>) -> M::Of<T> {
        M::from_result(Ok(H::hfold_map::<K<T>, A, T>(view, &mut Keep)))
    }
}

/// A partial [`Consume`] from trees to trees. A sort without a method keeps its node.
///
#[doc = group_example!()]
/// struct DropDeadBranches;
/// impl AstPartial<Rebuild> for DropDeadBranches {
///     fn stmt(&mut self, node: StmtOwned) -> Stmt {
///         match node {
///             StmtOwned::If(Num(0), _) => If(Num(0), vec![]),
///             other => Stmt::from_node(other),
///         }
///     }
/// }
///
/// let dead = If(Num(0), vec![Print(Num(2))]);
/// assert_eq!(hcata_owned(dead, DropDeadBranches), If(Num(0), vec![]));
/// ```
#[derive(Debug)]
pub struct Rebuild<M = Total>(PhantomData<M>);

impl<M> TakesInput for Rebuild<M> {
    type Kind = AsFallback;
}

impl<H: Buildable, M: Outcome> Fallback<H> for Rebuild<M> {
    type Scheme = Consume<M>;
    type Carrier = H::Trees;

    #[inline]
    fn __by_default<A: Sort<H::Sorts>, S>(
        _: &mut S,
        node: H::Node<H::Trees, A>,
    ) -> FallbackOutput<H, Self, A> {
        M::from_result(Ok(H::roll::<A>(node)))
    }
}
