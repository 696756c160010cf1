use alloc::rc::Rc;
use core::fmt;
use core::marker::PhantomData;

use super::cata::cata;
use super::{Fallible, Fold, Outcome};
use crate::functor::hfoldable::HFoldable;
use crate::functor::signature::{RootOf, Signature, as_tree};
use crate::index::family::{Family, K};
use crate::index::nat::Nat;
use crate::index::sort::Sort;
use crate::recursion::unlink::{Unlink, unlink_all};
use crate::stack::USER_ROOM;
use crate::step::{At, ByHand, Step};

scheme! {
    /// The scheme of [`hhisto`]: each child is a [`History`] of every result below it.
    Histo<'t,> for HFoldable: H::View<'t, Histories<'t, H, C>, A> => C::At<A>
}

/// Folds a tree with a step that can read the results of grandchildren and beyond, in linear time.
///
/// It keeps every result until the fold ends.
///
#[doc = typed_example!()]
/// use hfix::Histories;
///
/// /// Counts instructions on a machine that adds three operands at once.
/// struct Cost;
/// impl<'t> Step<ExprSig, Histo<'t>> for Cost {
///     type Carrier = K<u32>;
///     fn at_node<A: Sort<Ty>>(&mut self, node: ExprView<'t, Histories<'t, ExprSig, K<u32>>, A>) -> u32 {
///         1 + match node {
///             ExprView::Int(..) => 0,
///             ExprView::IsZero(_, x) => *x.result(),
///             ExprView::Add(_, x, z) => match x.view() {
///                 ExprView::Add(_, x, y) => x.result() + y.result() + z.result(),
///                 _ => x.result() + z.result(),
///             },
///         }
///     }
/// }
///
/// let sum = ExprSig::add(ExprSig::add(ExprSig::int(1), ExprSig::int(2)), ExprSig::int(3));
/// assert_eq!(hhisto(&sum, Cost), 4);
/// ```
#[doc(alias = "histo", alias = "fold_histo")]
pub fn hhisto<'t, H, X, S, M, Via>(tree: &'t X, step: S) -> M::Of<At<H, S::Carrier, X::Sort>>
where
    H: Signature + 't,
    X: RootOf<H>,
    S: Step<H, Histo<'t, M>, Via>,
    M: Outcome,
{
    let remembering = Remembering { step, types: PhantomData::<(M, Via)> };
    let tree = as_tree::<H, X>(tree);
    let root = cata::<H, X::Sort, _, Fallible<_>, ByHand>(USER_ROOM, tree, remembering);
    // The root's history was shown to no step, so nothing else holds it.
    M::from_result(
        root.map(|mut root| root.take().expect("the root's history has one owner").result),
    )
}

/// A folded subtree: its result, and its node with a history for each child.
pub struct History<'t, H: HFoldable + 't, C: Family<H::Sorts>, A: Sort<H::Sorts>>(
    Option<Rc<Past<'t, H, C, A>>>,
);

struct Past<'t, H: HFoldable + 't, C: Family<H::Sorts>, A: Sort<H::Sorts>> {
    result: C::At<A>,
    view: H::View<'t, Histories<'t, H, C>, A>,
}

impl<'t, H: HFoldable, C: Family<H::Sorts>, A: Sort<H::Sorts>> History<'t, H, C, A> {
    /// What the step returned for this subtree.
    pub fn result(&self) -> &C::At<A> {
        &self.past().result
    }

    /// The subtree's root, with a history for each child.
    pub fn view(&self) -> &H::View<'t, Histories<'t, H, C>, A> {
        &self.past().view
    }

    fn past(&self) -> &Past<'t, H, C, A> {
        self.0.as_ref().expect("a history is emptied only as it is dropped")
    }

    fn take(&mut self) -> Option<Past<'t, H, C, A>> {
        self.0.take().and_then(Rc::into_inner)
    }
}

impl<H: HFoldable, C: Family<H::Sorts>, A: Sort<H::Sorts>> Clone for History<'_, H, C, A> {
    fn clone(&self) -> Self {
        History(self.0.clone())
    }
}

impl<H: HFoldable, C: Family<H::Sorts>, A: Sort<H::Sorts>> fmt::Debug for History<'_, H, C, A>
where
    C::At<A>: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("History").field("result", self.result()).finish_non_exhaustive()
    }
}

impl<'t, H: HFoldable, C: Family<H::Sorts>, A: Sort<H::Sorts>> Drop for History<'t, H, C, A> {
    fn drop(&mut self) {
        if let Some(last) = self.0.take_if(|past| Rc::strong_count(past) == 1) {
            unlink_all::<H::Sorts, Histories<'t, H, C>, A>(History(Some(last)));
        }
    }
}

/// The family of [`History`].
#[derive(Debug)]
pub struct Histories<'t, H, C>(PhantomData<(&'t H, C)>);

impl<'t, H: HFoldable, C: Family<H::Sorts>> Family<H::Sorts> for Histories<'t, H, C> {
    type At<A: Sort<H::Sorts>> = History<'t, H, C, A>;
}

impl<'t, H: HFoldable, C: Family<H::Sorts>> Unlink<H::Sorts> for Histories<'t, H, C> {
    fn unlink<A: Sort<H::Sorts>>(
        mut history: History<'t, H, C, A>,
        children: &mut impl Nat<H::Sorts, Self, K<()>>,
    ) {
        if let Some(past) = history.take() {
            H::map_view::<Self, K<()>, A>(past.view, children);
        }
    }
}

/// A histomorphism is a fold to histories.
struct Remembering<S, Types> {
    step: S,
    types: PhantomData<Types>,
}

impl<'t, H: Signature + 't, S: Step<H, Histo<'t, M>, Via>, M: Outcome, Via>
    Step<H, Fold<'t, Fallible<M::Error>>> for Remembering<S, (M, Via)>
{
    type Carrier = Histories<'t, H, S::Carrier>;

    fn at_node<A: Sort<H::Sorts>>(
        &mut self,
        view: H::View<'t, Self::Carrier, A>,
    ) -> Result<History<'t, H, S::Carrier, A>, M::Error> {
        let (shown, view) =
            H::split_view::<Self::Carrier, Self::Carrier, Self::Carrier, A, _>(view, &mut Share);
        let result = M::into_result(self.step.at_node::<A>(shown))?;
        Ok(History(Some(Rc::new(Past { result, view }))))
    }
}

struct Share;

type Twice<F> = (F, F);

impl<'t, H: HFoldable, C: Family<H::Sorts>>
    Nat<H::Sorts, Histories<'t, H, C>, Twice<Histories<'t, H, C>>> for Share
{
    fn apply<A: Sort<H::Sorts>>(
        &mut self,
        history: History<'t, H, C, A>,
    ) -> Twice<History<'t, H, C, A>> {
        (history.clone(), history)
    }
}
