use core::marker::PhantomData;

use super::Outcome;
use crate::functor::signature::{Recursive, Signature, Subtrees, Tree, as_tree};
use crate::index::family::Family;
use crate::index::nat::TryNat;
use crate::index::sort::Sort;
use crate::recursion::held::Held;
use crate::recursion::{Level, Recurs, Recursion, tuning};
use crate::stack::USER_ROOM;
use crate::step::{At, Step};

scheme! {
    /// The scheme of [`hpara`]: a [`Fold`](super::Fold) that is also given the subtree it is at.
    Para<'t,> for Signature: (&'t Tree<H, A>, H::View<'t, C, A>) => C::At<A>
}

/// Folds a tree, and shows the step each subtree beside the results of its children. It clones
/// nothing.
///
#[doc = typed_example!()]
/// /// Lists every subterm, children first.
/// struct Subterms(Vec<String>);
/// impl<'t> Step<ExprSig, Para<'t>> for Subterms {
///     type Carrier = K<()>;
///     fn at_node<A: Sort<Ty>>(&mut self, (term, _): (&'t Expr<A>, ExprView<'t, K<()>, A>)) {
///         self.0.push(format!("{term:?}"));
///     }
/// }
///
/// let mut found = Subterms(vec![]);
/// hpara(&ExprSig::is_zero(ExprSig::int(4)), &mut found);
/// assert_eq!(found.0, ["Int(4)", "IsZero(Int(4))"]);
/// ```
#[doc(alias = "para", alias = "fold_para")]
#[inline]
pub fn hpara<'t, H, X, S, M, Via>(tree: &'t X, step: S) -> M::Of<At<H, S::Carrier, X::Sort>>
where
    H: Signature + 't,
    X: Recursive<H>,
    S: Step<H, Para<'t, M>, Via>,
    M: Outcome,
{
    let level = Paramorphism { step, types: PhantomData::<(H, M, Via)> };
    M::from_result(
        Recursion::new(USER_ROOM, level)
            .with_room(|para| para.try_apply::<X::Sort>(as_tree::<H, X>(tree))),
    )
}

/// `para step tree = step (tree, hfmap (para step) (project tree))`.
struct Paramorphism<S, Types> {
    step: S,
    types: PhantomData<Types>,
}

impl<'t, H: Signature + 't, S: Step<H, Para<'t, M>, Via>, M: Outcome, Via>
    Level<H::Sorts, Subtrees<'t, H>, S::Carrier> for Paramorphism<S, (H, M, Via)>
{
    type Error = M::Error;
    type Home = S;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn level<A: Sort<H::Sorts>>(
        para: &mut impl Recurs<H::Sorts, Subtrees<'t, H>, S::Carrier, Self>,
        tree: &'t Tree<H, A>,
    ) -> Result<At<H, S::Carrier, A>, M::Error> {
        let results = H::unroll::<S::Carrier, A, _>(tree, para)?;
        M::into_result(para.step.at_node::<A>((tree, results)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn children<A: Sort<H::Sorts>>(tree: &&'t Tree<H, A>) -> Option<tuning::Children> {
        Some(tuning::Children::of::<H, A>(tree))
    }
}

/// [`hpara`] over a tree that is dropped afterwards, at any depth.
///
/// A subtree is part of every subtree above it, so it is lent to the step and not given: giving it
/// would take a clone at each level. The step's carrier must not borrow from the tree.
///
#[doc = typed_example!()]
/// struct Show;
/// impl<'t> Step<ExprSig, Para<'t>> for Show {
///     type Carrier = K<String>;
///     fn at_node<A: Sort<Ty>>(&mut self, (term, _): (&'t Expr<A>, ExprView<'t, K<String>, A>)) -> String {
///         format!("{term:?}")
///     }
/// }
///
/// assert_eq!(hfix::hpara_owned(ExprSig::int(4), Show), "Int(4)");
/// ```
pub fn hpara_owned<H, X, S, C, M, Via>(tree: X, step: S) -> M::Of<C::At<X::Sort>>
where
    H: Signature + 'static,
    X: Recursive<H>,
    S: for<'t> Step<H, Para<'t, M>, Via, Carrier = C>,
    C: Family<H::Sorts>,
    M: Outcome,
{
    let tree = Held::<H::Sorts, H::Trees, X::Sort>::new(X::IS.to_right(tree));
    hpara::<H, X, S, M, Via>(X::IS.in_ref().to_left(tree.get()), step)
}
