//! What a translation makes of each fragment: it runs a rule, or carries the fragment over.

use core::marker::PhantomData;

use super::dispatch::Handles;
use super::fragment::{Fragment, Lifted, NodeOf, Within};
use super::language::{Has, Language, Matches};
use super::marks::{MarkOf, Marked, Marks, NoMarks, Tried, Unmarked};
use super::sink::RuleTerms;
use super::translation::{Translate, Translation, TryTranslate};
use crate::functor::hfunctor::{HFunctor, Node};
use crate::hfix::{Fixed, HFix};
use crate::index::family::Family;
use crate::index::nat::{Nat, NeverFails, never_failed};
use crate::index::sort::Sort;
use crate::member::MemberMaps;
use crate::scheme::{Fallible, Outcome};

#[derive(Debug)]
pub enum Piece<Term, Node, Error> {
    Built(Term),
    Carried(Node),
    Failed(Error),
}

/// The family of what fragments become in `L`, when rules build terms of `W` and children are `C`.
#[derive(Debug)]
pub struct Pieces<L, W, C, M>(PhantomData<(L, W, C, M)>);

impl<L: Language, W: RuleTerms<L, C>, C: Family<L>, M: Outcome> Family<L> for Pieces<L, W, C, M> {
    type At<A: Sort<L>> = PieceAt<L, W, C, M, A>;
}

type PieceAt<L, W, C, M, A> = Piece<HFix<W, A>, Node<L, C, A>, <M as Outcome>::Error>;

type Replaced<T, From> = <<T as Translation>::Replaces as Marks<From, NoMarks>>::Added;

impl<T, F, From, L, W, C, M: Outcome> Handles<T, From, Pieces<L, W, C, M>> for F
where
    T: Translation<Replaces: Marks<From, NoMarks>>,
    F: Fragment,
    From: Matches<F>,
    L: Language + Within<F>,
    W: RuleTerms<L, C>,
    C: Family<L>,
    MarkOf<From, F, Replaced<T, From>>: Route<T, F, L, W, M>,
{
    type Given = NodeOf<F, L, C>;
    type Extra = ();
    type Out = PieceAt<L, W, C, M, F::Sort>;

    #[inline]
    fn handle(translation: &mut T, fragment: Self::Given, (): ()) -> Self::Out {
        <MarkOf<From, F, Replaced<T, From>>>::route::<C>(translation, fragment)
    }
}

/// What becomes of `F`, by whether `T` replaces it.
pub trait Route<T, F: Fragment, L: Language + Within<F>, W, M: Outcome> {
    fn route<C: Family<L>>(
        translation: &mut T,
        fragment: NodeOf<F, L, C>,
    ) -> PieceAt<L, W, C, M, F::Sort>
    where
        W: RuleTerms<L, C>;
}

impl<T, F: Fragment, L: Language + Within<F> + Has<F>, W, M: Outcome> Route<T, F, L, W, M>
    for Unmarked
{
    #[inline]
    fn route<C: Family<L>>(_: &mut T, fragment: NodeOf<F, L, C>) -> PieceAt<L, W, C, M, F::Sort>
    where
        W: RuleTerms<L, C>,
    {
        Piece::Carried(L::inject::<C>(fragment))
    }
}

impl<T, F, L, W, M: Outcome> Route<T, F, L, W, M> for Marked
where
    T: Translate<F, W>,
    F: Fragment,
    L: Language + Within<F>,
    W: HFunctor<Sorts = L>,
{
    #[inline]
    fn route<C: Family<L>>(
        translation: &mut T,
        fragment: NodeOf<F, L, C>,
    ) -> PieceAt<L, W, C, M, F::Sort>
    where
        W: RuleTerms<L, C>,
    {
        let fragment = Lifted::<F>::map::<C, Fixed<W>, _>(fragment, &mut NeverFails(&mut AsChild));
        Piece::Built(translation.translate(never_failed(fragment)))
    }
}

impl<T, F, L, W, M> Route<T, F, L, W, M> for Tried
where
    T: TryTranslate<F, W>,
    F: Fragment,
    L: Language + Within<F>,
    W: HFunctor<Sorts = L>,
    M: Outcome + CanFail<T, F, T::Error>,
{
    #[inline]
    fn route<C: Family<L>>(
        translation: &mut T,
        fragment: NodeOf<F, L, C>,
    ) -> PieceAt<L, W, C, M, F::Sort>
    where
        W: RuleTerms<L, C>,
    {
        let fragment = Lifted::<F>::map::<C, Fixed<W>, _>(fragment, &mut NeverFails(&mut AsChild));
        match translation.try_translate(never_failed(fragment)) {
            Ok(term) => Piece::Built(term),
            Err(error) => Piece::Failed(M::error(error)),
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "the rule of `{T}` for `{F}` can fail with `{E}`, and nothing here returns that",
    note = "call `try_translate`, or put a `Fallible` step behind the translation",
    note = "all rules of a pass must fail with one type"
)]
pub trait CanFail<T, F, E>: Outcome {
    fn error(error: E) -> Self::Error;
}

#[diagnostic::do_not_recommend]
impl<T, F, E> CanFail<T, F, E> for Fallible<E> {
    #[inline]
    fn error(error: E) -> E {
        error
    }
}

struct AsChild;

impl<L: Language, C: Family<L>, W: RuleTerms<L, C>> Nat<L, C, Fixed<W>> for AsChild {
    #[inline]
    fn apply<A: Sort<L>>(&mut self, result: C::At<A>) -> HFix<W, A> {
        W::child::<A>(result)
    }
}
