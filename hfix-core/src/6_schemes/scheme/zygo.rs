use core::marker::PhantomData;

use super::cata::cata;
use super::{Fallible, Fold, Joint, Outcome};
use crate::functor::hfoldable::HFoldable;
use crate::functor::signature::{RootOf, Signature, as_tree};
use crate::index::class::{CloneFamily, Cloner, EachSort};
use crate::index::family::Family;
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};
use crate::stack::USER_ROOM;
use crate::step::{At, ByHand, Step};

scheme! {
    /// The scheme of [`hzygo`]: each child is a pair of the helper's result, in the family
    /// `Helper`, and this step's own.
    Zygo<'t, Helper,> for HFoldable where [Helper: Family<H::Sorts>]:
        H::View<'t, (Helper, C), A> => C::At<A>
}

/// Folds a tree with a step that reads the results of a helper fold, in one pass.
///
/// Both steps see each of the helper's results, so those are cloned once.
///
#[doc = typed_example!()]
/// # use hfix::monoid::Sum;
/// # struct Eval;
/// # impl<'t> ExprAlgebra<'t> for Eval {
/// #     type Carrier = I;
/// #     fn int(&mut self, n: &i64) -> i64 { *n }
/// #     fn add(&mut self, x: i64, y: i64) -> i64 { x + y }
/// #     fn is_zero(&mut self, x: i64) -> bool { x == 0 }
/// # }
/// /// Counts the additions of something that evaluates to zero.
/// struct Wasted;
/// impl<'t> Step<ExprSig, Zygo<'t, I>> for Wasted {
///     type Carrier = K<usize>;
///     fn at_node<A: Sort<Ty>>(&mut self, node: ExprView<'t, (I, K<usize>), A>) -> usize {
///         match node {
///             ExprView::Int(..) => 0,
///             ExprView::Add(_, (x, m), (y, n)) => m + n + usize::from(x == 0 || y == 0),
///             ExprView::IsZero(_, (_, n)) => n,
///         }
///     }
/// }
///
/// let zero = ExprSig::add(ExprSig::int(1), ExprSig::int(-1));
/// assert_eq!(hzygo(&ExprSig::add(zero, ExprSig::int(5)), Eval, Wasted), 1);
/// ```
#[doc(alias = "zygo", alias = "fold_zygo")]
pub fn hzygo<'t, H, X, S1, M1, Via1, S2, M2, Via2>(
    tree: &'t X,
    helper: S1,
    step: S2,
) -> <M1::Both as Outcome>::Of<At<H, S2::Carrier, X::Sort>>
where
    H: Signature + 't,
    X: RootOf<H>,
    S1: Step<H, Fold<'t, M1>, Via1, Carrier: CloneFamily<H::Sorts>>,
    S2: Step<H, Zygo<'t, S1::Carrier, M2>, Via2>,
    M1: Joint<M2>,
    M2: Outcome,
{
    zygo::<EachSort, H, X, S1, M1, Via1, S2, M2, Via2>(tree, helper, step)
}

pub(crate) fn zygo<'t, By, H, X, S1, M1, Via1, S2, M2, Via2>(
    tree: &'t X,
    helper: S1,
    step: S2,
) -> <M1::Both as Outcome>::Of<At<H, S2::Carrier, X::Sort>>
where
    By: Cloner<H::Sorts, S1::Carrier>,
    H: Signature + 't,
    X: RootOf<H>,
    S1: Step<H, Fold<'t, M1>, Via1>,
    S2: Step<H, Zygo<'t, S1::Carrier, M2>, Via2>,
    M1: Joint<M2>,
    M2: Outcome,
{
    let both = Helped { helper, step, types: PhantomData::<(By, M1, Via1, M2, Via2)> };
    let results =
        cata::<H, X::Sort, _, Fallible<_>, ByHand>(USER_ROOM, as_tree::<H, X>(tree), both);
    M1::Both::from_result(results.map(|(_, result)| result))
}

/// A zygomorphism is a fold to pairs.
struct Helped<S1, S2, Types> {
    helper: S1,
    step: S2,
    types: PhantomData<Types>,
}

impl<'t, By, H, S1, M1, Via1, S2, M2, Via2, E> Step<H, Fold<'t, Fallible<E>>>
    for Helped<S1, S2, (By, M1, Via1, M2, Via2)>
where
    By: Cloner<H::Sorts, S1::Carrier>,
    H: Signature + 't,
    S1: Step<H, Fold<'t, M1>, Via1>,
    S2: Step<H, Zygo<'t, S1::Carrier, M2>, Via2>,
    M1: Joint<M2, Both: Outcome<Error = E>>,
    M2: Outcome,
{
    type Carrier = (S1::Carrier, S2::Carrier);

    fn at_node<A: Sort<H::Sorts>>(
        &mut self,
        view: H::View<'t, Self::Carrier, A>,
    ) -> Result<At<H, Self::Carrier, A>, E> {
        let (helped, both) = H::split_view::<Self::Carrier, S1::Carrier, Self::Carrier, A, _>(
            view,
            &mut CloneFirst::<By>(PhantomData),
        );
        let help = M1::first(self.helper.at_node::<A>(helped))?;
        Ok((help, M1::second(self.step.at_node::<A>(both))?))
    }
}

struct CloneFirst<By>(PhantomData<By>);

impl<U: Sorts, F: Family<U>, G: Family<U>, By: Cloner<U, F>> Nat<U, (F, G), (F, (F, G))>
    for CloneFirst<By>
{
    fn apply<A: Sort<U>>(
        &mut self,
        pair: (F::At<A>, G::At<A>),
    ) -> (F::At<A>, (F::At<A>, G::At<A>)) {
        (By::clone_at::<A>(&pair.0), pair)
    }
}
