use super::Outcome;
use crate::functor::signature::{RootOf, Signature, Subtrees, Tree, as_tree};
use crate::index::family::Family;
use crate::index::nat::TryNat;
use crate::index::sort::Sort;
use crate::recursion::Recursion;
use crate::recursion::held::Held;
use crate::stack::{Guarded, USER_ROOM};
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
pub fn hpara<'t, H: Signature + 't, X: RootOf<H>, C: Family<H::Sorts>, M: Outcome, Via>(
    tree: &'t X,
    step: impl Step<H, Para<'t, M>, Via, Carrier = C>,
) -> M::Of<C::At<X::Sort>> {
    let mut para = Recursion::<H, (Para<'t, M>, Via), _>::new(USER_ROOM, step);
    M::from_result(para.with_room(|para| para.try_apply::<X::Sort>(as_tree::<H, X>(tree))))
}

/// The paramorphism: `para step tree = step (tree, hfmap (para step) (project tree))`.
impl<'t, H: Signature + 't, S: Step<H, Para<'t, M>, Via>, M: Outcome, Via>
    TryNat<H::Sorts, Subtrees<'t, H>, S::Carrier> for Recursion<H, (Para<'t, M>, Via), S>
{
    type Error = M::Error;

    #[inline]
    fn try_apply<A: Sort<H::Sorts>>(
        &mut self,
        tree: &'t Tree<H, A>,
    ) -> Result<At<H, S::Carrier, A>, M::Error> {
        self.after_children::<S::Carrier, A, _>(tree, |step, results| {
            M::into_result(step.at_node::<A>((tree, results)))
        })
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
    X: RootOf<H>,
    S: for<'t> Step<H, Para<'t, M>, Via, Carrier = C>,
    C: Family<H::Sorts>,
    M: Outcome,
{
    let tree = Held::<H::Sorts, H::Trees, X::Sort>::new(X::IS.to_right(tree));
    hpara::<H, X, C, M, Via>(X::IS.in_ref().to_left(tree.get()), step)
}
