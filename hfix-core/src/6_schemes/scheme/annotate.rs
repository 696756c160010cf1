use core::marker::PhantomData;

use super::cata::cata;
use super::{Fallible, Fold, Outcome};
use crate::functor::higher_order::HClone;
use crate::functor::signature::{RootOf, Signature, Subtrees, Tree, as_tree};
use crate::hfix::Fixed;
use crate::index::class::{CloneFamily, Cloner, EachSort};
use crate::index::family::Family;
use crate::index::nat::{Nat, TryNat};
use crate::index::sort::Sort;
use crate::recursion::Recursion;
use crate::stack::{Guarded, USER_ROOM};
use crate::step::{ByHand, Step};
use crate::term::annotated::{Annotated, Annotations};

/// Runs a fold and keeps its result at every node, in a copy of the tree.
///
/// Any [`Fold`] step will do. Each payload and each result is cloned once. To return the copy from
/// a function when the step has a method for each sort, [`recast`](crate::HFix::recast) it.
///
#[doc = typed_example!()]
/// # struct Eval;
/// # impl<'t> ExprAlgebra<'t> for Eval {
/// #     type Carrier = I;
/// #     fn int(&mut self, n: &i64) -> i64 { *n }
/// #     fn add(&mut self, x: i64, y: i64) -> i64 { x + y }
/// #     fn is_zero(&mut self, x: i64) -> bool { x == 0 }
/// # }
/// let term = ExprSig::is_zero(ExprSig::add(ExprSig::int(1), ExprSig::int(2)));
/// let values = hannotate(&term, Eval);
///
/// assert_eq!(values.annotation(), &false);
/// let ExprF::IsZero(_, sum) = values.bare() else { unreachable!() };
/// assert_eq!(sum.annotation(), &3);
/// ```
#[doc(alias = "annotate", alias = "synthesize")]
pub fn hannotate<'t, H, X, S, M, Via>(
    tree: &'t X,
    step: S,
) -> M::Of<Annotated<H, S::Carrier, X::Sort>>
where
    H: Signature + HClone + 't,
    X: RootOf<H>,
    S: Step<H, Fold<'t, M>, Via, Carrier: CloneFamily<H::Sorts>>,
    M: Outcome,
{
    annotate::<EachSort, H, X, S, M, Via>(tree, step)
}

pub(crate) fn annotate<'t, By, H, X, S, M, Via>(
    tree: &'t X,
    step: S,
) -> M::Of<Annotated<H, S::Carrier, X::Sort>>
where
    By: Cloner<H::Sorts, S::Carrier>,
    H: Signature + HClone + 't,
    X: RootOf<H>,
    S: Step<H, Fold<'t, M>, Via>,
    M: Outcome,
{
    let up = Annotating { step, types: PhantomData::<(By, M, Via)> };
    let tree = as_tree::<H, X>(tree);
    M::from_result(cata::<H, X::Sort, _, Fallible<_>, ByHand>(USER_ROOM, tree, up))
}

type Annotateds<H, C> = Fixed<Annotations<H, C>>;

struct Annotating<S, Types> {
    step: S,
    types: PhantomData<Types>,
}

impl<'t, By, H, S, M, Via> Step<H, Fold<'t, Fallible<M::Error>>> for Annotating<S, (By, M, Via)>
where
    By: Cloner<H::Sorts, S::Carrier>,
    H: Signature + HClone + 't,
    S: Step<H, Fold<'t, M>, Via>,
    M: Outcome,
{
    type Carrier = Annotateds<H, S::Carrier>;

    fn at_node<A: Sort<H::Sorts>>(
        &mut self,
        view: H::View<'t, Self::Carrier, A>,
    ) -> Result<Annotated<H, S::Carrier, A>, M::Error> {
        let (results, children) = H::split_view::<Self::Carrier, S::Carrier, Self::Carrier, A, _>(
            view,
            &mut CloneAnnotation::<By>(PhantomData),
        );
        let annotation = M::into_result(self.step.at_node::<A>(results))?;
        Ok(Annotated::new((annotation, H::hclone::<Self::Carrier, A>(children))))
    }
}

struct CloneAnnotation<By>(PhantomData<By>);

impl<H: HClone, C: Family<H::Sorts>, By: Cloner<H::Sorts, C>>
    Nat<H::Sorts, Annotateds<H, C>, (C, Annotateds<H, C>)> for CloneAnnotation<By>
{
    fn apply<A: Sort<H::Sorts>>(
        &mut self,
        child: Annotated<H, C, A>,
    ) -> (C::At<A>, Annotated<H, C, A>) {
        (By::clone_at::<A>(child.annotation()), child)
    }
}

scheme! {
    /// The scheme of [`hannotate_top_down`]. The step is given a subtree, the context from its
    /// parent and its position among the parent's children. It returns the subtree's annotation
    /// and the context for its children.
    Inherit<'t, Context,> for Signature: (&'t Tree<H, A>, Context, usize) => (C::At<A>, Context)
}

/// Annotates a copy of a tree from the root down. The root is at position 0.
///
/// Each payload is cloned once, and each context once for each child.
///
#[doc = group_example!()]
/// /// Marks each statement with how many conditions it is under.
/// struct Nesting;
/// impl<'t> AstStep<Inherit<'t, u32>> for Nesting {
///     type Expr = ();
///     type Stmt = u32;
///
///     fn expr(&mut self, (_, level, _): (&'t Expr, u32, usize)) -> ((), u32) {
///         ((), level)
///     }
///
///     fn stmt(&mut self, (_, level, _): (&'t Stmt, u32, usize)) -> (u32, u32) {
///         (level, level + 1)
///     }
/// }
///
/// let program = If(Num(1), vec![Print(Num(2))]);
/// let marked = hannotate_top_down(&program, 0, Nesting);
/// let StmtOwned::If(_, body) = marked.bare() else { unreachable!() };
/// assert_eq!(body[0].annotation(), &1);
/// ```
#[doc(alias = "annotate_top_down", alias = "inherit")]
pub fn hannotate_top_down<'t, H, X, S, Context, M, Via>(
    tree: &'t X,
    context: Context,
    step: S,
) -> M::Of<Annotated<H, S::Carrier, X::Sort>>
where
    H: Signature + HClone + 't,
    X: RootOf<H>,
    S: Step<H, Inherit<'t, Context, M>, Via>,
    Context: Clone,
    M: Outcome,
{
    let at_root = Inheriting { step, context, position: 0 };
    let mut down = Recursion::<H, (Inherit<'t, Context, M>, Via), _>::new(USER_ROOM, at_root);
    M::from_result(down.try_apply::<X::Sort>(as_tree::<H, X>(tree)))
}

struct Inheriting<S, Context> {
    step: S,
    context: Context,
    position: usize,
}

impl<'t, H, S, Context, M, Via> TryNat<H::Sorts, Subtrees<'t, H>, Annotateds<H, S::Carrier>>
    for Recursion<H, (Inherit<'t, Context, M>, Via), Inheriting<S, Context>>
where
    H: Signature + HClone + 't,
    S: Step<H, Inherit<'t, Context, M>, Via>,
    Context: Clone,
    M: Outcome,
{
    type Error = M::Error;

    fn try_apply<A: Sort<H::Sorts>>(
        &mut self,
        tree: &'t Tree<H, A>,
    ) -> Result<Annotated<H, S::Carrier, A>, M::Error> {
        if self.guard.is_spent() {
            return self.with_more_stack(tree, Self::try_apply::<A>);
        }
        let here = &mut self.step;
        let position = core::mem::take(&mut here.position);
        let input = (tree, here.context.clone(), position);
        let (annotation, below) = M::into_result(here.step.at_node::<A>(input))?;
        let context = core::mem::replace(&mut here.context, below);
        let children = H::unroll::<Annotateds<H, S::Carrier>, A, _>(tree, self)?;
        (self.step.context, self.step.position) = (context, position + 1);
        Ok(Annotated::new((annotation, H::hclone::<Annotateds<H, S::Carrier>, A>(children))))
    }
}
