use core::marker::PhantomData;

use super::{Closure, closure};
use crate::functor::hfoldable::{HFoldable, Views};
use crate::functor::hfunctor::{HFunctor, Nodes};
use crate::functor::higher_order::HClone;
use crate::functor::signature::{
    AnyTree, AnyView, Consumable, Recursive, Signature, Subtrees, Tree, as_tree,
};
use crate::index::class::OneType;
use crate::index::family::K;
use crate::index::nat::Nat;
use crate::index::nat::never_failed;
use crate::index::sort::{Exists, Sort, Sorts};
use crate::scheme::annotate::{annotate, hannotate_top_down};
use crate::scheme::cata::{hcata, hcata_owned};
use crate::scheme::histo::{Histories, hhisto};
use crate::scheme::lazy::lazily;
use crate::scheme::memo::memoised;
use crate::scheme::para::hpara;
use crate::scheme::zygo::zygo;
use crate::scheme::{Consume, Fallible, Fold, Histo, Inherit, Outcome, Para, Total, Zygo};
use crate::step::{ByHand, Step};
use crate::term::annotated::Annotated;
use crate::tracing::{Trace, trace};

/// A view of any sort with children in the family `R`.
type ViewOf<'t, H, R> = Exists<<H as HFunctor>::Sorts, Views<'t, H, R>>;

/// An owned node of any sort with a `T` for each child.
pub(super) type AnyNode<H, T> = Exists<<H as HFunctor>::Sorts, Nodes<H, K<T>>>;

/// Folds that take a closure. Every [`Recursive`] type has these methods.
///
/// The closure is given one node, whose children are already results. For a single type `Expr`
/// that is an `ExprF`. For a group `Ast` it is an `AnyAst`, with a variant for each sort. For a
/// result type for each sort, see [`hcata`](crate::hcata).
pub trait Folds<H: Signature>: Recursive<H> {
    /// Folds the tree, children first and left to right. It clones nothing.
    ///
    #[doc = plain_example!()]
    /// let value = Sum(vec![Num(5), Neg(Box::new(Num(2)))]).fold::<i64>(|node| match node {
    ///     ExprF::Num(n) => *n,
    ///     ExprF::Neg(x) => -x,
    ///     ExprF::Sum(xs) => xs.into_iter().sum(),
    /// });
    /// assert_eq!(value, 3);
    /// ```
    #[doc(alias = "hcata", alias = "cata")]
    #[inline]
    fn fold<'t, T>(&'t self, f: impl FnMut(AnyView<'t, H, T>) -> T) -> T
    where
        H: 't,
    {
        hcata::<H, Self, _, Total, ByHand>(self, closure::<_, T>(f))
    }

    /// [`fold`](Self::fold), stopping at the first error.
    ///
    #[doc = plain_example!()]
    /// let value = Neg(Box::new(Num(i64::MIN))).try_fold::<i64, _>(|node| match node {
    ///     ExprF::Num(n) => Ok(*n),
    ///     ExprF::Neg(x) => x.checked_neg().ok_or("overflow"),
    ///     ExprF::Sum(xs) => xs.into_iter().try_fold(0, i64::checked_add).ok_or("overflow"),
    /// });
    /// assert_eq!(value, Err("overflow"));
    /// ```
    #[doc(alias = "cataM")]
    #[inline]
    fn try_fold<'t, T, E>(
        &'t self,
        f: impl FnMut(AnyView<'t, H, T>) -> Result<T, E>,
    ) -> Result<T, E>
    where
        H: 't,
    {
        hcata::<H, Self, _, Fallible<E>, ByHand>(self, closure::<_, T>(f))
    }

    /// [`fold`](Self::fold), where the closure sees a node that is shared through `Rc`, `Arc` or `&`
    /// once. See [`hcata_memo`](crate::hcata_memo).
    ///
    /// ```
    /// use hfix::prelude::*;
    /// use std::rc::Rc;
    ///
    /// #[derive(Recursive)]
    /// enum Expr { One, Add(Rc<Expr>, Rc<Expr>) }
    ///
    /// let tower = (0..64).fold(Rc::new(Expr::One), |e, _| Rc::new(Expr::Add(e.clone(), e)));
    /// let value = tower.fold_memo::<u128>(|node| match node {
    ///     ExprF::One => 1,
    ///     ExprF::Add(x, y) => x + y,
    /// });
    /// assert_eq!(value, 1 << 64);
    /// ```
    #[doc(alias = "hcata_memo")]
    fn fold_memo<'t, T>(&'t self, f: impl FnMut(AnyView<'t, H, T>) -> T) -> T
    where
        H: 't,
        T: Clone,
    {
        memoised::<OneType, H, Self, _, Total, ByHand>(self, closure::<_, T>(f))
    }

    /// [`fold_memo`](Self::fold_memo), stopping at the first error.
    fn try_fold_memo<'t, T, E>(
        &'t self,
        f: impl FnMut(AnyView<'t, H, T>) -> Result<T, E>,
    ) -> Result<T, E>
    where
        H: 't,
        T: Clone,
    {
        memoised::<OneType, H, Self, _, Fallible<E>, ByHand>(self, closure::<_, T>(f))
    }

    /// [`fold`](Self::fold) by value: the closure is given an `ExprOwned`, with its payloads.
    ///
    #[doc = plain_example!()]
    /// let flat = Sum(vec![Sum(vec![Num(1)]), Num(2)]).into_fold::<Expr>(|node| match node {
    ///     ExprOwned::Sum(mut terms) if terms.len() == 1 => terms.remove(0),
    ///     other => Expr::from_node(other),
    /// });
    /// assert_eq!(flat, Sum(vec![Num(1), Num(2)]));
    /// ```
    #[doc(alias = "hcata_owned")]
    #[inline]
    fn into_fold<T>(self, f: impl FnMut(AnyNode<H, T>) -> T) -> T
    where
        H: Consumable,
    {
        hcata_owned::<H, Self, _, Total, ByHand>(self, closure::<_, T>(f))
    }

    /// [`into_fold`](Self::into_fold), stopping at the first error.
    ///
    #[doc = plain_example!()]
    /// let literal = Neg(Box::new(Num(1))).try_into_fold::<i64, _>(|node| match node {
    ///     ExprOwned::Num(n) => Ok(n),
    ///     _ => Err("not a literal"),
    /// });
    /// assert_eq!(literal, Err("not a literal"));
    /// ```
    #[inline]
    fn try_into_fold<T, E>(self, f: impl FnMut(AnyNode<H, T>) -> Result<T, E>) -> Result<T, E>
    where
        H: Consumable,
    {
        hcata_owned::<H, Self, _, Fallible<E>, ByHand>(self, closure::<_, T>(f))
    }

    /// [`fold`](Self::fold), where the closure is also given the subtree that it is at.
    ///
    #[doc = plain_example!()]
    /// let expr = Neg(Box::new(Neg(Box::new(Num(1)))));
    /// let text = expr.fold_para::<String>(|subtree, node| match (subtree, node) {
    ///     (Neg(inner), ExprF::Neg(x)) if matches!(**inner, Neg(_)) => format!("-({x})"),
    ///     (_, ExprF::Neg(x)) => format!("-{x}"),
    ///     (_, ExprF::Num(n)) => n.to_string(),
    ///     (_, ExprF::Sum(xs)) => format!("({})", xs.join(" + ")),
    /// });
    /// assert_eq!(text, "-(-1)");
    /// ```
    #[doc(alias = "hpara", alias = "para")]
    #[inline]
    fn fold_para<'t, T>(&'t self, f: impl FnMut(AnyTree<'t, H>, AnyView<'t, H, T>) -> T) -> T
    where
        H: 't,
    {
        hpara::<H, Self, _, Total, ByHand>(self, closure::<_, T>(f))
    }

    /// A fold in which the closure chooses what to fold. It is given a node of unfolded children,
    /// an environment, and a function that folds a child in an environment. In a group, give that
    /// function the child in its variant, as in `AnyAst::Expr(child)`.
    ///
    #[doc = plain_example!()]
    /// // Prints two levels, and never touches what lies below them.
    /// let expr = Sum(vec![Num(1), Neg(Box::new(Num(2)))]);
    /// let outline = expr.fold_lazy::<String, u32>(1, |node, levels, fold| match node {
    ///     ExprF::Num(n) => n.to_string(),
    ///     _ if levels == 0 => "..".to_owned(),
    ///     ExprF::Neg(x) => format!("-{}", fold(x, levels - 1)),
    ///     ExprF::Sum(xs) => xs.iter().map(|x| fold(x, levels - 1)).collect::<Vec<_>>().join(" + "),
    /// });
    /// assert_eq!(outline, "1 + ..");
    /// ```
    #[doc(alias = "hlazy", alias = "mcata")]
    fn fold_lazy<'t, T, Env>(
        &'t self,
        env: Env,
        f: impl Fn(ViewOf<'t, H, Subtrees<'t, H>>, Env, &dyn Fn(AnyTree<'t, H>, Env) -> T) -> T,
    ) -> T
    where
        H: 't,
    {
        Nat::apply::<Self::Sort>(
            &mut Descend(&f, Some(env), PhantomData::<H>),
            as_tree::<H, _>(self),
        )
    }

    /// Two folds in one pass, where the second sees each child as a pair: the `helper`'s result
    /// and its own.
    ///
    #[doc = plain_example!()]
    /// // Counts the negations of something that is zero.
    /// let wasted = Neg(Box::new(Sum(vec![]))).fold_zygo::<i64, usize>(
    ///     |node| match node {
    ///         ExprF::Num(n) => *n,
    ///         ExprF::Neg(x) => -x,
    ///         ExprF::Sum(xs) => xs.into_iter().sum(),
    ///     },
    ///     |node| match node {
    ///         ExprF::Num(_) => 0,
    ///         ExprF::Neg((value, below)) => below + usize::from(value == 0),
    ///         ExprF::Sum(xs) => xs.into_iter().map(|(_, below)| below).sum(),
    ///     },
    /// );
    /// assert_eq!(wasted, 1);
    /// ```
    #[doc(alias = "hzygo", alias = "zygo")]
    fn fold_zygo<'t, Helper, T>(
        &'t self,
        helper: impl FnMut(AnyView<'t, H, Helper>) -> Helper,
        f: impl FnMut(ViewOf<'t, H, (K<Helper>, K<T>)>) -> T,
    ) -> T
    where
        H: 't,
        Helper: Clone,
    {
        zygo::<OneType, H, Self, _, Total, ByHand, _, Total, ByHand>(
            self,
            closure::<_, Helper>(helper),
            closure::<_, T>(f),
        )
    }

    /// [`fold`](Self::fold), where each child is a [`History`](crate::History) of every result
    /// below it.
    ///
    #[doc = plain_example!()]
    /// // Counts instructions, where two negations cost nothing.
    /// let cost = Neg(Box::new(Neg(Box::new(Num(1))))).fold_histo::<usize>(|node| match node {
    ///     ExprF::Num(_) => 1,
    ///     ExprF::Neg(x) => match x.view() {
    ///         ExprF::Neg(inner) => *inner.result(),
    ///         _ => x.result() + 1,
    ///     },
    ///     ExprF::Sum(xs) => xs.iter().map(|x| x.result() + 1).sum(),
    /// });
    /// assert_eq!(cost, 1);
    /// ```
    #[doc(alias = "hhisto", alias = "histo")]
    fn fold_histo<'t, T>(&'t self, f: impl FnMut(ViewOf<'t, H, Histories<'t, H, K<T>>>) -> T) -> T
    where
        H: 't,
    {
        hhisto::<H, Self, _, Total, ByHand>(self, closure::<_, T>(f))
    }

    /// [`fold`](Self::fold), keeping each subtree with its result, to print or to draw.
    ///
    #[doc = plain_example!()]
    /// let expr = Neg(Box::new(Num(2)));
    /// let trace = expr.fold_trace::<i64>(|node| match node {
    ///     ExprF::Num(n) => *n,
    ///     ExprF::Neg(x) => -x,
    ///     ExprF::Sum(xs) => xs.into_iter().sum(),
    /// });
    /// assert_eq!(trace.to_string(), "Neg(_) = -2\n└─ Num(2) = 2\n");
    /// ```
    #[doc(alias = "htrace")]
    fn fold_trace<'t, T: Clone>(&'t self, f: impl FnMut(AnyView<'t, H, T>) -> T) -> Trace<'t, H, T>
    where
        H: 't,
    {
        let trace =
            never_failed(trace::<OneType, H, Self, _, Total, ByHand>(self, closure::<_, T>(f)));
        trace.map(|value| H::Sorts::open::<K<T>, T>(value, &mut |value| value))
    }

    /// [`fold`](Self::fold), keeping the result at every node of a copy of the tree.
    ///
    #[doc = plain_example!()]
    /// let heights = Neg(Box::new(Num(1))).annotate::<usize>(|node| match node {
    ///     ExprF::Num(_) => 0,
    ///     ExprF::Neg(below) => below + 1,
    ///     ExprF::Sum(below) => below.into_iter().max().map_or(0, |most| most + 1),
    /// });
    /// assert_eq!(format!("{heights:?}"), "1 @ Neg(0 @ Num(1))");
    /// ```
    #[doc(alias = "hannotate")]
    fn annotate<'t, T>(
        &'t self,
        f: impl FnMut(AnyView<'t, H, T>) -> T,
    ) -> Annotated<H, K<T>, Self::Sort>
    where
        H: HClone + 't,
        T: Clone,
    {
        annotate::<OneType, H, Self, _, Total, ByHand>(self, closure::<_, T>(f))
    }

    /// Annotates a copy of the tree from the root down. The closure is given a subtree, its
    /// parent's annotation and its position among the parent's children. The root's parent has
    /// the annotation `above`.
    ///
    #[doc = plain_example!()]
    /// let paths = Sum(vec![Num(7), Num(8)])
    ///     .annotate_top_down(String::new(), |_, parent, position| format!("{parent}/{position}"));
    /// let ExprOwned::Sum(terms) = paths.bare() else { unreachable!() };
    /// assert_eq!(terms[1].annotation(), "/0/1");
    /// ```
    #[doc(alias = "hannotate_top_down")]
    fn annotate_top_down<'t, T: Clone>(
        &'t self,
        above: T,
        f: impl FnMut(AnyTree<'t, H>, T, usize) -> T,
    ) -> Annotated<H, K<T>, Self::Sort>
    where
        H: HClone + 't,
    {
        hannotate_top_down::<H, Self, _, T, Total, ByHand>(self, above, closure::<_, T>(f))
    }
}

impl<H: Signature, X: Recursive<H>> Folds<H> for X {}

#[derive(Debug)]
pub struct ByFunction<T>(PhantomData<T>);

// So that a function written for `fold` can be one of a pair, or a store's step.
#[diagnostic::do_not_recommend]
impl<'t, H: HFoldable + 't, T, F: FnMut(AnyView<'t, H, T>) -> T> Step<H, Fold<'t>, ByFunction<T>>
    for F
{
    type Carrier = K<T>;

    #[inline]
    fn at_node<A: Sort<H::Sorts>>(&mut self, view: H::View<'t, K<T>, A>) -> T {
        self(A::pack::<Views<'t, H, K<T>>>(view))
    }
}

impl<'t, H: HFoldable + 't, M: Outcome, T, F: FnMut(AnyView<'t, H, T>) -> M::Of<T>>
    Step<H, Fold<'t, M>> for Closure<F, T>
{
    type Carrier = K<T>;

    #[inline]
    fn at_node<A: Sort<H::Sorts>>(&mut self, view: H::View<'t, K<T>, A>) -> M::Of<T> {
        (self.0)(A::pack::<Views<'t, H, K<T>>>(view))
    }
}

impl<H: HFunctor, M: Outcome, T, F: FnMut(AnyNode<H, T>) -> M::Of<T>> Step<H, Consume<M>>
    for Closure<F, T>
{
    type Carrier = K<T>;

    #[inline]
    fn at_node<A: Sort<H::Sorts>>(&mut self, node: H::Node<K<T>, A>) -> M::Of<T> {
        (self.0)(A::pack::<Nodes<H, K<T>>>(node))
    }
}

impl<'t, H: Signature + 't, T, F: FnMut(AnyTree<'t, H>, AnyView<'t, H, T>) -> T> Step<H, Para<'t>>
    for Closure<F, T>
{
    type Carrier = K<T>;

    #[inline]
    fn at_node<A: Sort<H::Sorts>>(
        &mut self,
        (tree, view): (&'t Tree<H, A>, H::View<'t, K<T>, A>),
    ) -> T {
        (self.0)(A::pack::<Subtrees<'t, H>>(tree), A::pack::<Views<'t, H, K<T>>>(view))
    }
}

impl<'t, H: HFoldable + 't, Helper, T, F> Step<H, Zygo<'t, K<Helper>>> for Closure<F, T>
where
    F: FnMut(ViewOf<'t, H, (K<Helper>, K<T>)>) -> T,
{
    type Carrier = K<T>;

    fn at_node<A: Sort<H::Sorts>>(&mut self, view: H::View<'t, (K<Helper>, K<T>), A>) -> T {
        (self.0)(A::pack::<Views<'t, H, (K<Helper>, K<T>)>>(view))
    }
}

impl<'t, H: HFoldable + 't, T, F: FnMut(ViewOf<'t, H, Histories<'t, H, K<T>>>) -> T>
    Step<H, Histo<'t>> for Closure<F, T>
{
    type Carrier = K<T>;

    fn at_node<A: Sort<H::Sorts>>(&mut self, view: H::View<'t, Histories<'t, H, K<T>>, A>) -> T {
        (self.0)(A::pack::<Views<'t, H, Histories<'t, H, K<T>>>>(view))
    }
}

impl<'t, H: Signature + 't, T: Clone, F: FnMut(AnyTree<'t, H>, T, usize) -> T>
    Step<H, Inherit<'t, T>> for Closure<F, T>
{
    type Carrier = K<T>;

    fn at_node<A: Sort<H::Sorts>>(
        &mut self,
        (tree, parent, position): (&'t Tree<H, A>, T, usize),
    ) -> (T, T) {
        let annotation = (self.0)(A::pack::<Subtrees<'t, H>>(tree), parent, position);
        (annotation.clone(), annotation)
    }
}

/// One call of a lazy closure, at a sort that is known only at run time.
struct Descend<'f, F, Env, H>(&'f F, Option<Env>, PhantomData<H>);

impl<'t, H: Signature + 't, T, Env, F> Nat<H::Sorts, Subtrees<'t, H>, K<T>>
    for Descend<'_, F, Env, H>
where
    F: Fn(ViewOf<'t, H, Subtrees<'t, H>>, Env, &dyn Fn(AnyTree<'t, H>, Env) -> T) -> T,
{
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> T {
        let (f, env) = (self.0, self.1.take().expect("a sort is opened once"));
        let descend = |child, env| {
            H::Sorts::open::<Subtrees<'t, H>, T>(
                child,
                &mut Descend(f, Some(env), PhantomData::<H>),
            )
        };
        lazily::<H, A, T>(tree, |view| {
            f(A::pack::<Views<'t, H, Subtrees<'t, H>>>(view), env, &descend)
        })
    }
}
