//! Runs a translation, alone or with another step behind it.

use core::marker::PhantomData;

use super::dispatch::{ByNode, Carriers, Moved, Returned, SortsIn, Target};
use super::language::{Language, Portable};
use super::route::{Piece, Pieces};
use super::sink::{Build, Chooses, RuleTerms, Sink, Then, ThenFold, TryBuild};
use crate::functor::hfunctor::HFunctor;
use crate::hfix::{Fixed, HFix};
use crate::index::family::Family;
use crate::index::nat::Nat;
use crate::index::same::Afterwards;
use crate::index::sort::Sort;
use crate::scheme::cata::hcata_owned;
use crate::scheme::{Consume, Fallible, Outcome, Total};
use crate::step::{At, Step};

/// The translation `T` into the language `L`, and then the step `S`, in one traversal.
/// [`Translation::to`](super::Translation::to) makes one, and [`hcata_owned`] runs it.
///
/// `S` sees the children of a replaced node before it sees what the rule builds, and it sees them
/// once, even if the rule drops or clones them. Annotations reach it as they would reach a term.
///
#[doc = sum_example!()]
/// # struct Desugar;
/// # impl Translation for Desugar { type Replaces = Succ; }
/// # impl<L: Has<Lit> + Has<Add>> Translate<Succ, L> for Desugar {
/// #     fn translate(&mut self, Succ(x): Succ<HFix<L, Expr>>) -> HFix<L, Expr> { add(x, lit(1)) }
/// # }
/// # struct Eval;
/// # impl Carrier<Expr> for Eval { type Result = i64; }
/// # impl<'t> Case<Lit, Fold<'t>> for Eval { fn case(&mut self, LitF(n): LitF<'t>) -> i64 { *n } }
/// # impl Case<Add, Fold<'_>> for Eval { fn case(&mut self, AddF(x, y): AddF<i64>) -> i64 { x + y } }
/// // `Eval` has no case for `Succ`.
/// let term: HFix<Large, Expr> = succ(succ(lit(5)));
/// assert_eq!(hcata_owned(term, Desugar.to::<Small>().then_fold(Eval)), 7);
/// ```
#[derive(Debug)]
#[must_use = "a pass does nothing until `hcata_owned` runs it"]
pub struct Pass<T, L, S = Build> {
    translation: T,
    next: S,
    target: PhantomData<L>,
}

impl<T, L> Pass<T, L> {
    pub(super) fn new(translation: T) -> Self {
        Pass { translation, next: Build, target: PhantomData }
    }

    /// Hands each translated node to another pass, or to any [`Consume`] step over `L`.
    pub fn then<S>(self, step: S) -> Pass<T, L, Then<S>> {
        Pass { translation: self.translation, next: Then(step), target: PhantomData }
    }

    /// Lends each translated node to a [`Fold`](crate::scheme::Fold) step over `L`. The node is gone afterwards, so the
    /// results cannot borrow from it.
    pub fn then_fold<S>(self, step: S) -> Pass<T, L, ThenFold<S>> {
        Pass { translation: self.translation, next: ThenFold(step), target: PhantomData }
    }
}

/// The pass `P` takes every node of `H`. `Self` is `H`, and `R` is `C` at the sorts of `H`.
pub trait Feeds<H: HFunctor, P, M: Outcome, Via, C, R> {
    fn feed<A: Sort<H::Sorts>>(pass: &mut P, node: H::Node<R, A>) -> M::Of<R::At<A>>
    where
        R: Family<H::Sorts>;
}

// The sink is kept out of the bounds on each fragment. There, rustc would prove the whole of the
// next step again for each one, and a pass of three steps would not compile in minutes.
impl<H, T, L, S, C, W, M, Via> Feeds<H, Pass<T, L, S>, M, Via, C, Moved<L, C>> for H
where
    H: Portable,
    L: Language,
    C: Family<L>,
    S: Sink<H::Over<L>, M, Via, C> + Chooses<H, L, C, Terms = W>,
    W: RuleTerms<L, C>,
    M: Outcome,
    H::Sorts: Carriers<Target<L, C>>
        + Carriers<Target<L, Pieces<L, W, C, M>>>
        + ByNode<T, Pieces<L, W, C, M>, Moved<L, C>, (), Moved<L, Pieces<L, W, C, M>>>
        + SortsIn<L, Pieces<L, W, C, M>, C, M>,
{
    #[inline]
    fn feed<A: Sort<H::Sorts>>(
        pass: &mut Pass<T, L, S>,
        node: H::Node<Moved<L, C>, A>,
    ) -> M::Of<At<H, Moved<L, C>, A>> {
        let (note, node) = H::detach::<Moved<L, C>, A>(node);
        let piece = H::Sorts::by_node::<A>(&mut pass.translation, node, ());
        let (sink, note) = (&mut pass.next, Some(note));
        let mut deliver = Deliver::<S, H::Over<L>, Via> { sink, note, via: PhantomData };
        H::Sorts::at_target::<A, _>(&mut deliver, piece)
    }
}

/// Gives one piece to a sink.
struct Deliver<'s, S, G: Portable, Via> {
    sink: &'s mut S,
    note: Option<G::Note>,
    via: PhantomData<Via>,
}

impl<L, W, C, M, S, G, Via> Nat<L, Pieces<L, W, C, M>, Returned<L, C, M>> for Deliver<'_, S, G, Via>
where
    L: Language,
    W: RuleTerms<L, C>,
    C: Family<L>,
    M: Outcome,
    S: Sink<G, M, Via, C>,
    G: Portable + HFunctor<Sorts = L>,
{
    #[inline]
    fn apply<A: Sort<L>>(&mut self, piece: At<L, Pieces<L, W, C, M>, A>) -> M::Of<C::At<A>> {
        let note = self.note.take().expect("a node becomes one piece");
        match piece {
            Piece::Carried(node) => self.sink.put::<A>(G::attach::<C, A>(note, node)),
            Piece::Built(term) => W::result::<G, M, Via, S, A>(term, self.sink, note),
            Piece::Failed(error) => M::from_result(Err(error)),
        }
    }
}

#[derive(Debug)]
pub struct Translating<X, Via, C>(PhantomData<(X, Via, C)>);

impl<H, T, L, S, M, X, Via, C> Step<H, Consume<M>, Translating<X, Via, C>> for Pass<T, L, S>
where
    H: HFunctor + Afterwards<X>,
    M: Outcome,
    X: Feeds<H, Self, M, Via, C, Moved<L, C>>,
    Moved<L, C>: Family<H::Sorts>,
{
    type Carrier = Moved<L, C>;

    #[inline]
    fn at_node<A: Sort<H::Sorts>>(
        &mut self,
        node: H::Node<Moved<L, C>, A>,
    ) -> M::Of<At<H, Moved<L, C>, A>> {
        X::feed::<A>(self, node)
    }
}

type Terms<H, L> = Fixed<<H as Portable>::Over<L>>;

/// `Self` takes the terms of `H` at the sort `A` into `L`. It is implemented wherever that holds.
#[diagnostic::on_unimplemented(
    message = "`{Self}` misses a rule to translate the language `{H}` into `{L}`",
    note = "implement `Translate` for each fragment that it `Replaces`, and `TryTranslate` for each in `Try<..>`",
    note = "on an annotated term, a rule must serve every language that `Has` the fragments it builds"
)]
pub trait Translates<H: Portable, L: Language, A: Sort<H::Sorts> + Sort<L>, M: Outcome = Total>:
    Sized
{
    // No method, since every type has this trait and `use hfix::sum::*` brings it in scope.
    #[doc(hidden)]
    fn __translate(translation: Self, term: HFix<H, A>) -> M::Of<HFix<H::Over<L>, A>>;
}

macro_rules! translates {
    ([$($error:ident)?] $outcome:ty, by $sink:ident) => {
        impl<T, H, L, A, $($error)?> Translates<H, L, A, $outcome> for T
        where
            H: Portable + Feeds<H, Pass<T, L, $sink>, $outcome, (), Terms<H, L>, Moved<L, Terms<H, L>>>,
            Moved<L, Terms<H, L>>: Family<H::Sorts, At<A> = HFix<H::Over<L>, A>>,
            L: Language,
            A: Sort<H::Sorts> + Sort<L>,
        {
            fn __translate(translation: T, term: HFix<H, A>) -> <$outcome as Outcome>::Of<HFix<H::Over<L>, A>> {
                let pass = Pass { translation, next: $sink, target: PhantomData::<L> };
                hcata_owned::<H, _, _, $outcome, Translating<H, (), Terms<H, L>>>(term, pass)
            }
        }
    };
}

translates!([] Total, by Build);
translates!([E] Fallible<E>, by TryBuild);
