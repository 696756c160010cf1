//! Where a pass sends the nodes that it has translated.
//!
//! With a step behind a translation, no term of the language in between is built. A rule is run on
//! holes that hold the step's results, and the step then folds the few nodes that the rule made.

use core::cell::Cell;
use core::marker::PhantomData;

use super::language::{Language, Portable};
use crate::functor::hfoldable::HFoldable;
use crate::functor::hfunctor::HFunctor;
use crate::hfix::{Fixed, HFix};
use crate::index::family::{Family, K, Refs};
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};
use crate::scheme::cata::hcata_owned;
use crate::scheme::{Consume, Fallible, Fold, Outcome, Total};
use crate::step::Step;
use crate::term::annotated::Annotations;
use crate::term::holes::{Holed, Holes, Slot};

/// The end of a pass that returns a term.
#[derive(Debug)]
pub struct Build;

/// The same, for a pass that can fail. With one type for both, the outcome could not be inferred.
#[derive(Debug)]
pub struct TryBuild;

#[derive(Debug)]
pub struct Then<S>(pub(super) S);

#[derive(Debug)]
pub struct ThenFold<S>(pub(super) S);

/// Where the translated nodes go. They are nodes of `G`, with results in `C`.
pub trait Sink<G: HFunctor, M: Outcome, Via, C: Family<G::Sorts>> {
    fn put<A: Sort<G::Sorts>>(&mut self, node: G::Node<C, A>) -> M::Of<C::At<A>>;
}

impl<G: HFunctor> Sink<G, Total, (), Fixed<G>> for Build {
    #[inline]
    fn put<A: Sort<G::Sorts>>(&mut self, node: G::Node<Fixed<G>, A>) -> HFix<G, A> {
        HFix::new(node)
    }
}

impl<G: HFunctor, E> Sink<G, Fallible<E>, (), Fixed<G>> for TryBuild {
    #[inline]
    fn put<A: Sort<G::Sorts>>(&mut self, node: G::Node<Fixed<G>, A>) -> Result<HFix<G, A>, E> {
        Ok(HFix::new(node))
    }
}

impl<G, M, Via, S, C> Sink<G, M, Via, C> for Then<S>
where
    G: HFunctor,
    M: Outcome,
    S: Step<G, Consume<M>, Via, Carrier = C>,
    C: Family<G::Sorts>,
{
    #[inline]
    fn put<A: Sort<G::Sorts>>(&mut self, node: G::Node<C, A>) -> M::Of<C::At<A>> {
        self.0.at_node::<A>(node)
    }
}

impl<G, M, Via, S, C> Sink<G, M, Via, C> for ThenFold<S>
where
    G: HFoldable + 'static,
    M: Outcome,
    S: for<'t> Step<G, Fold<'t, M>, Via, Carrier = C>,
    C: Family<G::Sorts>,
{
    #[inline]
    fn put<A: Sort<G::Sorts>>(&mut self, node: G::Node<C, A>) -> M::Of<C::At<A>> {
        // The view borrows the payloads and must own the children, so those pass through cells.
        let node = G::hfmap::<C, Cells<C>, A>(node, &mut Cells(PhantomData::<C>));
        self.0.at_node::<A>(G::view::<Cells<C>, C, A>(&node, &mut TakeOut))
    }
}

struct Cells<C>(PhantomData<C>);

impl<U: Sorts, C: Family<U>> Family<U> for Cells<C> {
    type At<A: Sort<U>> = Cell<Option<C::At<A>>>;
}

impl<U: Sorts, C: Family<U>> Nat<U, C, Self> for Cells<C> {
    #[inline]
    fn apply<A: Sort<U>>(&mut self, value: C::At<A>) -> Cell<Option<C::At<A>>> {
        Cell::new(Some(value))
    }
}

struct TakeOut;

impl<'t, U: Sorts + 't, C: Family<U>> Nat<U, Refs<'t, Cells<C>>, C> for TakeOut {
    #[inline]
    fn apply<A: Sort<U>>(&mut self, cell: &'t Cell<Option<C::At<A>>>) -> C::At<A> {
        cell.take().expect("a view meets each child once")
    }
}

/// Which terms of `L` the rules build, when nodes of `H` go to this sink with results in `C`.
pub trait Chooses<H, L, C> {
    type Terms;
}

impl<From: Language, L, C> Chooses<From, L, C> for Build {
    type Terms = L;
}

impl<From, N, L, C> Chooses<Annotations<From, K<N>>, L, C> for Build {
    type Terms = Holes<L, C>;
}

impl<H, L, C> Chooses<H, L, C> for TryBuild
where
    Build: Chooses<H, L, C>,
{
    type Terms = <Build as Chooses<H, L, C>>::Terms;
}

impl<H, L, C, S> Chooses<H, L, C> for Then<S> {
    type Terms = Holes<L, C>;
}

impl<H, L, C, S> Chooses<H, L, C> for ThenFold<S> {
    type Terms = Holes<L, C>;
}

/// The signature of the terms that rules build, when their children are results in `C`.
pub trait RuleTerms<L: Language, C: Family<L>>: HFunctor<Sorts = L> {
    fn child<A: Sort<L>>(result: C::At<A>) -> HFix<Self, A>;

    fn result<G, M, Via, S, A>(
        built: HFix<Self, A>,
        sink: &mut S,
        note: G::Note,
    ) -> M::Of<C::At<A>>
    where
        G: Portable + HFunctor<Sorts = L>,
        M: Outcome,
        S: Sink<G, M, Via, C>,
        A: Sort<L>;
}

impl<L: Language> RuleTerms<L, Fixed<L>> for L {
    #[inline]
    fn child<A: Sort<L>>(term: HFix<L, A>) -> HFix<L, A> {
        term
    }

    #[inline]
    fn result<G, M, Via, S, A>(built: HFix<L, A>, _: &mut S, _: G::Note) -> M::Of<HFix<L, A>>
    where
        G: Portable + HFunctor<Sorts = L>,
        M: Outcome,
        A: Sort<L>,
    {
        M::from_result(Ok(built))
    }
}

impl<L: Language, C: Family<L>> RuleTerms<L, C> for Holes<L, C> {
    #[inline]
    fn child<A: Sort<L>>(result: C::At<A>) -> Holed<L, C, A> {
        HFix::new(Slot::Hole(result))
    }

    fn result<G, M, Via, S, A>(built: HFix<Self, A>, sink: &mut S, note: G::Note) -> M::Of<C::At<A>>
    where
        G: Portable + HFunctor<Sorts = L>,
        M: Outcome,
        S: Sink<G, M, Via, C>,
        A: Sort<L>,
    {
        let drain = Drain::<S, G, Via> { sink, note, via: PhantomData };
        hcata_owned::<Self, _, _, M, Drained>(built, drain)
    }
}

/// Gives a sink the nodes that a rule built, each with the replaced node's annotation.
struct Drain<'s, S, G: Portable, Via> {
    sink: &'s mut S,
    note: G::Note,
    via: PhantomData<Via>,
}

enum Drained {}

impl<L, C, S, G, M, Via> Step<Holes<L, C>, Consume<M>, Drained> for Drain<'_, S, G, Via>
where
    L: Language,
    C: Family<L>,
    G: Portable + HFunctor<Sorts = L>,
    M: Outcome,
    S: Sink<G, M, Via, C>,
{
    type Carrier = C;

    #[inline]
    fn at_node<A: Sort<L>>(&mut self, slot: Slot<C::At<A>, L::Node<C, A>>) -> M::Of<C::At<A>> {
        match slot {
            Slot::Hole(result) => M::from_result(Ok(result)),
            Slot::Node(node) => self.sink.put::<A>(G::attach::<C, A>(self.note.clone(), node)),
        }
    }
}
