use super::Outcome;
use crate::functor::signature::{RootOf, Signature, Subtrees, Tree, as_tree, view_of};
use crate::index::family::Family;
use crate::index::nat::Keep;
use crate::index::sort::Sort;
use crate::query::measure::is_large;
use crate::stack::{USER_ROOM, with_room_for};
use crate::step::Step;

scheme! {
    /// The scheme of [`hlazy`]: the step is given its children unfolded, and an environment.
    ///
    /// A partial step of this scheme returns `()`, and passes its environment on at the sorts that
    /// have no method. [`Annotate`](super::Annotate) is one that returns a copy of the tree.
    Lazy<'t, Env,> for Signature: (H::View<'t, Subtrees<'t, H>, A>, Env) => C::At<A>
}

/// Folds a tree with a step that chooses which children to fold, how often, and in what
/// environment. To fold a child, the step calls `hlazy` on it.
///
/// The environment goes down the tree by value. State that outlives a subtree belongs in the step.
///
#[doc = group_example!()]
/// struct Run(Vec<i64>);
/// impl<'t> AstStep<Lazy<'t, ()>> for Run {
///     type Expr = i64;
///     type Stmt = ();
///
///     fn expr(&mut self, (node, ()): (ExprF<'t, &'t Expr>, ())) -> i64 {
///         match node {
///             ExprF::Num(n) => *n,
///             ExprF::Div(x, y) => hlazy(x, (), self) / hlazy(y, (), self),
///         }
///     }
///
///     fn stmt(&mut self, (node, ()): (StmtF<&'t Expr, &'t Stmt>, ())) {
///         match node {
///             StmtF::Print(x) => {
///                 let value = hlazy(x, (), self);
///                 self.0.push(value);
///             }
///             StmtF::If(condition, body) => {
///                 if hlazy(condition, (), self) != 0 {
///                     body.into_iter().for_each(|stmt| hlazy(stmt, (), self));
///                 }
///             }
///         }
///     }
/// }
///
/// // The division by zero is never reached.
/// let mut run = Run(vec![]);
/// hlazy(&If(Num(0), vec![Print(Div(Box::new(Num(1)), Box::new(Num(0))))]), (), &mut run);
/// assert!(run.0.is_empty());
/// ```
#[doc(alias = "mcata", alias = "mendler", alias = "fold_lazy")]
#[inline]
pub fn hlazy<'t, H: Signature + 't, X: RootOf<H>, C: Family<H::Sorts>, Env, M: Outcome, Via>(
    tree: &'t X,
    env: Env,
    step: &mut impl Step<H, Lazy<'t, Env, M>, Via, Carrier = C>,
) -> M::Of<C::At<X::Sort>> {
    lazily::<H, X::Sort, _>(as_tree::<H, X>(tree), |view| step.at_node::<X::Sort>((view, env)))
}

#[inline]
pub(crate) fn lazily<'t, H: Signature + 't, A: Sort<H::Sorts>, T>(
    tree: &'t Tree<H, A>,
    step: impl FnOnce(H::View<'t, Subtrees<'t, H>, A>) -> T,
) -> T {
    // The step's own code lies between two levels and may change stacks, so each level asks anew.
    with_room_for(
        USER_ROOM,
        || is_large::<H, A>(tree),
        || step(view_of::<H, Subtrees<'t, H>, A>(tree, &mut Keep)),
    )
}
