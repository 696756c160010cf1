//! The closures that are rules.
//!
//! They share one impl of [`Rule`], so that the compiler can say what is wrong with one that is not.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;

use super::lists::expect_lists;
use super::proposal::{expect_a_stand_in, proposal, replace, stand_in};
use super::rewriter::{AnyList, Lists, at_sort};
use super::rule::{Proposed, Rule};
use crate::forest::ForestMut;
use crate::functor::parameter::UseForEachParamMutSinceTheParameterIs;
use crate::functor::route::{Route, To};
use crate::functor::signature::Mutable;
use crate::functor::signature::{
    AnyTree, AnyTreeMut, Signature, Subtrees, SubtreesMut, Tree, TreeOf,
};
use crate::index::sort::{Sort, Sorts};
use crate::report::{Report, may_have_changed, unchanged};

/// A closure that takes an `X` in the way `How`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a rewrite rule",
    note = "write the closure's parameter type: `|x: &mut X|` or `|xs: &mut Vec<X>|` returning `()`, `bool` or a `Flow`, `|x: &X|` returning `Option<X>`, or `|x: X|` returning `X`",
    note = "all but the last may return a `Result`, and a generic rule is an `impl Rule`"
)]
pub trait Takes<X, How> {}

#[derive(Debug)]
pub struct InPlace<R>(PhantomData<R>);

#[diagnostic::do_not_recommend]
impl<X, R: Report, F: FnMut(&mut X) -> R> Takes<X, InPlace<R>> for F {}

#[derive(Debug)]
pub struct Replacing<R>(PhantomData<R>);

#[diagnostic::do_not_recommend]
impl<X, R: Replacement<X>, F: FnMut(&X) -> R> Takes<X, Replacing<R>> for F {}

#[derive(Debug)]
pub enum Consuming {}

#[diagnostic::do_not_recommend]
impl<X, F: FnMut(X) -> X> Takes<X, Consuming> for F {}

/// What the closure `F` takes. The items stand for the hidden ones of [`Rule`].
#[diagnostic::on_unimplemented(
    message = "no rule over `{H}` can take `{Self}`: to `{H}` it is a payload, and not one of its trees",
    label = "no pass enters a payload",
    note = "to reach it, make it a member, or list it in the group as `#[hfix(leaf)] {Self}`; a wrapper is listed as in `At<Expr> as AtExpr`",
    note = "in an `HFix` or `Annotated` term, name the term's type at that sort, as in `Annotated<Ast, F, Expr>`"
)]
pub trait Argument<H: Signature, F, How, const IS_LIST: bool> {
    type Report: Report;
    type Sort: Sort<H::Sorts>;

    const BORROWS: bool = false;

    #[inline]
    fn apply(_: &mut F, _: &mut Tree<H, Self::Sort>) -> Self::Report {
        unchanged()
    }

    #[inline]
    fn apply_to_list(_: &mut F, _: &mut AnyList<'_, H>) -> Self::Report {
        unchanged()
    }

    #[inline]
    fn propose<'p>(_: &mut F, _: &Tree<H, Self::Sort>) -> Proposed<'p, H, Self::Report>
    where
        H: 'p,
    {
        Ok(None)
    }
}

#[derive(Debug)]
pub struct ByClosure<X, How, Once, const IS_LIST: bool>(PhantomData<(X, How, Once)>);

impl<H: Signature, F, X, How, Once, const IS_LIST: bool> Rule<H, ByClosure<X, How, Once, IS_LIST>>
    for F
where
    H: UseForEachParamMutSinceTheParameterIs<X, Once>,
    F: Takes<X, How>,
    X: Argument<H, F, How, IS_LIST>,
{
    type Report = X::Report;

    const __ROUTE: &'static Route = To::<H, X::Sort>::ROUTE;
    const EDITS_LISTS: bool = IS_LIST;
    const BORROWS: bool = X::BORROWS;

    #[inline]
    fn __expect_lists<Trees: ForestMut<H, Path> + ?Sized, Path>()
    where
        H: Mutable,
    {
        const {
            if IS_LIST {
                expect_lists::<H>(Trees::__SORT, Trees::__START, X::Sort::INDEX);
            }
        }
    }

    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) -> X::Report {
        let tree = &mut A::pack::<SubtreesMut<'_, H>>(tree);
        Rule::<H, ByClosure<X, How, Once, IS_LIST>>::__apply_to_any(self, tree)
    }

    #[inline]
    fn __apply_to_any(&mut self, tree: &mut AnyTreeMut<'_, H>) -> X::Report {
        match at_sort::<H::Sorts, SubtreesMut<'_, H>, X::Sort>(tree) {
            Some(tree) => X::apply(self, tree),
            None => unchanged(),
        }
    }

    #[inline]
    fn __apply_to_list(&mut self, list: &mut AnyList<'_, H>) -> X::Report {
        X::apply_to_list(self, list)
    }

    #[inline]
    fn propose<'t, 'p>(&mut self, tree: &AnyTree<'t, H>) -> Proposed<'p, H, X::Report>
    where
        H: 't + 'p,
    {
        match X::Sort::unpack::<Subtrees<'t, H>>(H::Sorts::copy::<H::Trees>(tree)) {
            Ok(tree) => X::propose(self, tree),
            Err(_) => Ok(None),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<H: Signature, X: TreeOf<H>, R: Report, F: FnMut(&mut X) -> R> Argument<H, F, InPlace<R>, false>
    for X
{
    type Report = R;
    type Sort = X::Sort;

    #[inline]
    fn apply(f: &mut F, tree: &mut Tree<H, X::Sort>) -> R {
        f(X::IS.in_mut().to_left(tree))
    }
}

#[diagnostic::do_not_recommend]
impl<H: Signature, X: TreeOf<H>, R: Report, F: FnMut(&mut Vec<X>) -> R>
    Argument<H, F, InPlace<R>, true> for Vec<X>
{
    type Report = R;
    type Sort = X::Sort;

    #[inline]
    fn apply_to_list(f: &mut F, list: &mut AnyList<'_, H>) -> R {
        let mut report = unchanged();
        if let Some(list) = at_sort::<H::Sorts, Lists<'_, H>, X::Sort>(list) {
            list.lend(&mut |items| {
                let is_changed;
                (is_changed, report) =
                    may_have_changed(f(X::IS.project::<VecOf>().in_mut().to_left(items)));
                is_changed
            });
        }
        report
    }
}

typewit::type_fn!(struct VecOf; impl<X> X => Vec<X>);

#[diagnostic::do_not_recommend]
impl<H: Signature, X: TreeOf<H>, R: Replacement<X>, F: FnMut(&X) -> R>
    Argument<H, F, Replacing<R>, false> for X
{
    type Report = R::Report;
    type Sort = X::Sort;

    const BORROWS: bool = true;

    #[inline]
    fn apply(f: &mut F, tree: &mut Tree<H, X::Sort>) -> R::Report {
        let new = f(X::IS.in_ref().to_left(tree)).into_replacement();
        let put = |new| replace::<H, X::Sort>(tree, X::IS.to_right(new));
        R::Report::from_change(new.map(|new| new.map(put).is_some()))
    }

    #[inline]
    fn propose<'p>(f: &mut F, tree: &Tree<H, X::Sort>) -> Proposed<'p, H, R::Report>
    where
        H: 'p,
    {
        let new = f(X::IS.in_ref().to_left(tree)).into_replacement()?;
        Ok(new.map(|new| proposal::<H, X::Sort>(X::IS.to_right(new))))
    }
}

#[diagnostic::do_not_recommend]
impl<H: Signature, X: TreeOf<H>, F: FnMut(X) -> X> Argument<H, F, Consuming, false> for X {
    type Report = ();
    type Sort = X::Sort;

    #[inline]
    fn apply(f: &mut F, tree: &mut Tree<H, X::Sort>) {
        const { expect_a_stand_in::<H, X::Sort>() };
        let old = core::mem::replace(tree, stand_in::<H, X::Sort>(tree));
        *tree = X::IS.to_right(f(X::IS.to_left(old)));
    }
}

/// What a rule that borrows returns.
pub trait Replacement<X> {
    type Report: Report;

    fn into_replacement(self) -> Result<Option<X>, <Self::Report as Report>::Error>;
}

impl<X> Replacement<X> for Option<X> {
    type Report = bool;

    #[inline]
    fn into_replacement(self) -> Result<Option<X>, Infallible> {
        Ok(self)
    }
}

impl<X, E> Replacement<X> for Result<Option<X>, E> {
    type Report = Result<bool, E>;

    #[inline]
    fn into_replacement(self) -> Self {
        self
    }
}
