use core::marker::PhantomData;

use super::{Fold, Outcome};
use crate::engine::bottom_up::{BottomUp, bottom_up};
use crate::functor::higher_order::HClone;
use crate::functor::signature::{Recursive, Signature, Subtrees, Tree, as_tree};
use crate::index::class::{CloneFamily, Cloner, EachSort};
use crate::index::family::Family;
use crate::index::nat::{Nat, TryNat};
use crate::index::sort::Sort;
use crate::stack::{Guard, Guarded, USER_ROOM};
use crate::step::Step;
use crate::term::annotated::{Annotated, Annotations};
use crate::term::fix::Fixed;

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
    X: Recursive<H>,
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
    X: Recursive<H>,
    S: Step<H, Fold<'t, M>, Via>,
    M: Outcome,
{
    let up = Up(step, PhantomData::<(By, M, Via)>);
    M::from_result(bottom_up::<H, _, X::Sort>(as_tree::<H, X>(tree), up))
}

type Annotateds<H, C> = Fixed<Annotations<H, C>>;

struct Up<S, Impl>(S, PhantomData<Impl>);

impl<'t, By, H, S, M, Via> BottomUp<'t, H> for Up<S, (By, M, Via)>
where
    By: Cloner<H::Sorts, S::Carrier>,
    H: Signature + HClone + 't,
    S: Step<H, Fold<'t, M>, Via>,
    M: Outcome,
{
    type Out = Annotateds<H, S::Carrier>;
    type Error = M::Error;

    fn at<A: Sort<H::Sorts>>(
        &mut self,
        _: &'t Tree<H, A>,
        view: H::View<'t, Self::Out, A>,
    ) -> Result<Annotated<H, S::Carrier, A>, M::Error> {
        let (results, children) = H::split_view::<Self::Out, S::Carrier, Self::Out, A, _>(
            view,
            &mut CloneAnnotation::<By>(PhantomData),
        );
        let annotation = M::into_result(self.0.at_node::<A>(results))?;
        Ok(Annotated::new((annotation, H::hclone::<Self::Out, A>(children))))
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
    X: Recursive<H>,
    S: Step<H, Inherit<'t, Context, M>, Via>,
    Context: Clone,
    M: Outcome,
{
    let mut down = Down {
        guard: Guard::new(USER_ROOM),
        step,
        context,
        position: 0,
        of: PhantomData::<(H, M, Via)>,
    };
    M::from_result(down.start(|down| down.try_apply::<X::Sort>(as_tree::<H, X>(tree))))
}

struct Down<S, Context, Impl> {
    guard: Guard,
    step: S,
    context: Context,
    position: usize,
    of: PhantomData<Impl>,
}

impl<S, Context, Impl> Guarded for Down<S, Context, Impl> {
    fn guard(&mut self) -> &mut Guard {
        &mut self.guard
    }
}

impl<'t, H, S, Context, M, Via> TryNat<H::Sorts, Subtrees<'t, H>, Annotateds<H, S::Carrier>>
    for Down<S, Context, (H, M, Via)>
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
            return self.renew(|down| down.try_apply::<A>(tree));
        }
        let position = core::mem::take(&mut self.position);
        let (annotation, below) =
            M::into_result(self.step.at_node::<A>((tree, self.context.clone(), position)))?;
        let context = core::mem::replace(&mut self.context, below);
        let children = H::unroll::<Annotateds<H, S::Carrier>, A, Self>(tree, self)?;
        (self.context, self.position) = (context, position + 1);
        Ok(Annotated::new((annotation, H::hclone::<Annotateds<H, S::Carrier>, A>(children))))
    }
}
