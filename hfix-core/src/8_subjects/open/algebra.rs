//! Makes a step of each impl of the traits with a method for each constructor.
#![allow(missing_docs)]

use super::erased::Erased;
use super::family::{Cast, OpenFamily};
use super::levels::{AtLevel, ByLevel, Levels};
use super::signature::{Handle, Typed, root_of};
use super::term::Untyped;
use super::value::Value;
use crate::functor::signature::{SortOf, Tree};
use crate::index::family::{Family, K};
use crate::index::sort::{Sort, cast};
use crate::scheme::by_methods::Constructors;
use crate::scheme::{Fold, Outcome, Para};

/// A view of the untyped nodes `N`, with the results `C` for children.
pub type Results<'t, N, C> = <N as crate::functor::hfoldable::HFoldable>::View<
    't,
    K<<C as OpenFamily>::At<Erased>>,
    SortOf<N, N>,
>;

/// `T` has a method for each constructor. `Subterm` is `()`, or the node if the methods take that too.
pub trait Calls<'t, T, M: Outcome, Subterm>: Untyped {
    type Carrier: OpenFamily;

    /// With its `Level`, each copy has one caller, and merges with the `match` that builds the view.
    fn call<Level>(
        step: &mut T,
        subterm: Subterm,
        view: Results<'t, Self, Self::Carrier>,
    ) -> M::Of<<Self::Carrier as OpenFamily>::At<Erased>>;
}

/// The result of a child, at the sort that its constructor gives it.
#[inline]
pub fn revealed<C: OpenFamily, A: Value>(result: C::At<Erased>) -> C::At<A> {
    C::cast(result, Cast::TRUSTED)
}

/// What a method returned, for its parent.
#[inline]
pub fn hidden<C: OpenFamily, M: Outcome, A: Value>(
    outcome: M::Of<C::At<A>>,
) -> M::Of<C::At<Erased>> {
    M::from_result(M::into_result(outcome).map(|result| C::cast(result, Cast::TRUSTED)))
}

type Carrier<C, A> = ByLevel<<C as OpenFamily>::At<A>, <C as OpenFamily>::At<Erased>>;

#[inline]
fn at_level<C: OpenFamily, A: Value, M: Outcome, S: Sort<Levels>>(
    outcome: M::Of<C::At<Erased>>,
) -> M::Of<<Carrier<C, A> as Family<Levels>>::At<S>> {
    M::from_result(M::into_result(outcome).map(|result| match S::witness() {
        AtLevel::Top(is) => {
            cast::<Levels, Carrier<C, A>, _, _>(is).to_left(revealed::<C, A>(result))
        }
        AtLevel::Below(is) => cast::<Levels, Carrier<C, A>, _, _>(is).to_left(result),
    }))
}

#[diagnostic::do_not_recommend]
impl<'t, N: Calls<'t, T, M, ()>, H: Handle<Node = N>, T, M: Outcome> Constructors<Fold<'t, M>, T>
    for Typed<N, H>
{
    type Carrier = Carrier<N::Carrier, H::Sort>;

    #[inline(always)]
    fn call<S: Sort<Levels>>(
        step: &mut T,
        view: Results<'t, N, N::Carrier>,
    ) -> M::Of<<Self::Carrier as Family<Levels>>::At<S>> {
        at_level::<N::Carrier, H::Sort, M, S>(N::call::<S>(step, (), view))
    }
}

#[diagnostic::do_not_recommend]
impl<'t, N: Calls<'t, T, M, &'t N>, H: Handle<Node = N>, T, M: Outcome> Constructors<Para<'t, M>, T>
    for Typed<N, H>
{
    type Carrier = Carrier<N::Carrier, H::Sort>;

    #[inline]
    fn call<S: Sort<Levels>>(
        step: &mut T,
        (tree, view): (&'t Tree<Self, S>, Results<'t, N, N::Carrier>),
    ) -> M::Of<<Self::Carrier as Family<Levels>>::At<S>> {
        at_level::<N::Carrier, H::Sort, M, S>(N::call::<S>(step, root_of::<N, H, S>(tree), view))
    }
}
