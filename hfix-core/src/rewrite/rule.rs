use alloc::boxed::Box;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;

use super::proposal::{Proposal, proposal, replace};
use super::report::{Report, in_turn, unchanged};
use super::rewriter::{AnyList, Lists, at_sort};
use crate::functor::route::{Route, To};
use crate::functor::signature::{
    AnyTree, AnyTreeMut, Signature, Subtrees, SubtreesMut, Tree, TreeOf, is_tree,
};
use crate::index::family::{K, Muts};
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};
use crate::step::ByHand;

/// What a rewrite does to one subtree. See [`Rewrites`](crate::Rewrites) for the closures that
/// are rules.
///
/// A tuple of up to four rules with one `Report` type applies them in turn, so one pass can serve
/// several sorts. Implement the trait for a rule that works at every sort, and pass `&mut` of it to
/// keep its state:
///
#[doc = typed_example!()]
/// struct Count(usize);
/// impl hfix::Rule<ExprSig> for Count {
///     type Report = bool;
///     fn apply<A: Sort<Ty>>(&mut self, _: &mut Expr<A>) -> bool {
///         self.0 += 1;
///         false
///     }
/// }
///
/// let mut count = Count(0);
/// assert!(!ExprSig::is_zero(ExprSig::int(1)).rewrite(&mut count));
/// assert_eq!(count.0, 2);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a rewrite rule for the trees of `{H}`",
    note = "write the closure's parameter type: `|x: &mut X|` or `|xs: &mut Vec<X>|` returning `()`, `bool` or a `Flow`, or `|x: &X|` returning `Option<X>`",
    note = "`X` must be one of the tree's own types, and the closure may return those in a `Result`",
    note = "rules in a tuple must all return the same type, and a generic rule is an `impl Rule`"
)]
pub trait Rule<H: Signature, Via = ByHand> {
    /// What the rule, and so the pass, returns.
    type Report: Report;

    /// Rewrites the root of `tree`, and nothing below it unless it wants to.
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) -> Self::Report;

    /// The sorts at which it can do anything.
    #[doc(hidden)]
    const __ROUTE: &'static Route = To::<H>::ALL;

    /// `apply`, where the sort is known only at run time. A closure need not be compiled at each.
    #[doc(hidden)]
    fn __apply_to_any(&mut self, tree: &mut AnyTreeMut<'_, H>) -> Self::Report {
        let tree = H::Sorts::borrow_mut::<SubtreesMut<'_, H>>(tree);
        H::Sorts::open::<Muts<'_, SubtreesMut<'_, H>>, _>(
            tree,
            &mut AtItsSort::<_, (H, Via)>(self, PhantomData),
        )
    }

    /// Whether [`Self::__apply_to_list`] does anything.
    #[doc(hidden)]
    const EDITS_LISTS: bool = false;

    #[doc(hidden)]
    #[inline]
    fn __apply_to_list(&mut self, _: &mut AnyList<'_, H>) -> Self::Report {
        unchanged()
    }

    #[doc(hidden)]
    const KEEPS_SHARED: bool = false;

    /// Whether [`Self::propose`] can stand in for `apply`.
    #[doc(hidden)]
    const BORROWS: bool = false;

    #[doc(hidden)]
    fn propose<'t, 'p>(&mut self, _: &AnyTree<'t, H>) -> Proposed<'p, H, Self::Report>
    where
        H: 't + 'p,
    {
        Ok(None)
    }
}

type Proposed<'p, H, R> = Result<Option<Box<dyn Proposal<H> + 'p>>, <R as Report>::Error>;

struct AtItsSort<'r, R: ?Sized, Types>(&'r mut R, PhantomData<Types>);

impl<'a, 't, H: Signature + 't, R: Rule<H, Via> + ?Sized, Via>
    Nat<H::Sorts, Muts<'a, SubtreesMut<'t, H>>, K<R::Report>> for AtItsSort<'_, R, (H, Via)>
{
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &'a mut &'t mut Tree<H, A>) -> R::Report {
        self.0.apply::<A>(tree)
    }
}

#[derive(Debug)]
pub struct InPlace<X, R>(PhantomData<(X, R)>);

#[diagnostic::do_not_recommend]
impl<H: Signature, X: TreeOf<H>, R: Report, F: FnMut(&mut X) -> R> Rule<H, InPlace<X, R>> for F {
    type Report = R;

    const __ROUTE: &'static Route = To::<H, X::Sort>::ROUTE;

    #[inline]
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) -> R {
        match is_tree::<H, A, X>() {
            Some(is) => self(is.in_mut().to_right(tree)),
            None => unchanged(),
        }
    }

    fn __apply_to_any(&mut self, tree: &mut AnyTreeMut<'_, H>) -> R {
        match at_sort::<H::Sorts, SubtreesMut<'_, H>, X::Sort>(tree) {
            Some(tree) => self(X::IS.in_mut().to_left(tree)),
            None => unchanged(),
        }
    }
}

#[derive(Debug)]
pub struct OnLists<X, R>(PhantomData<(X, R)>);

#[diagnostic::do_not_recommend]
impl<H: Signature, X: TreeOf<H>, R: Report, F: FnMut(&mut Vec<X>) -> R> Rule<H, OnLists<X, R>>
    for F
{
    type Report = R;

    const EDITS_LISTS: bool = true;
    const __ROUTE: &'static Route = To::<H, X::Sort>::ROUTE;

    #[inline]
    fn apply<A: Sort<H::Sorts>>(&mut self, _: &mut Tree<H, A>) -> R {
        unchanged()
    }

    fn __apply_to_any(&mut self, _: &mut AnyTreeMut<'_, H>) -> R {
        unchanged()
    }

    #[inline]
    fn __apply_to_list(&mut self, list: &mut AnyList<'_, H>) -> R {
        let mut report = unchanged();
        if let Some(list) = at_sort::<H::Sorts, Lists<'_, H>, X::Sort>(list) {
            list.lend(&mut |items| report = self(X::IS.project::<VecOf>().in_mut().to_left(items)));
        }
        report
    }
}

typewit::type_fn!(struct VecOf; impl<X> X => Vec<X>);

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

#[derive(Debug)]
pub struct Replacing<X, R>(PhantomData<(X, R)>);

#[diagnostic::do_not_recommend]
impl<H: Signature, X: TreeOf<H>, R: Replacement<X>, F: FnMut(&X) -> R> Rule<H, Replacing<X, R>>
    for F
{
    type Report = R::Report;

    const BORROWS: bool = true;
    const __ROUTE: &'static Route = To::<H, X::Sort>::ROUTE;

    #[inline]
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) -> R::Report {
        let Some(is) = is_tree::<H, A, X>() else {
            return unchanged();
        };
        let new = self(is.in_ref().to_right(tree)).into_replacement();
        let put = |new| replace::<H, A>(tree, is.to_left(new));
        R::Report::from_change(new.map(|new| new.map(put).is_some()))
    }

    fn __apply_to_any(&mut self, tree: &mut AnyTreeMut<'_, H>) -> R::Report {
        match at_sort::<H::Sorts, SubtreesMut<'_, H>, X::Sort>(tree) {
            Some(tree) => Rule::<H, Replacing<X, R>>::apply::<X::Sort>(self, tree),
            None => unchanged(),
        }
    }

    #[inline]
    fn propose<'t, 'p>(&mut self, tree: &AnyTree<'t, H>) -> Proposed<'p, H, R::Report>
    where
        H: 't + 'p,
    {
        let Ok(tree) = X::Sort::unpack::<Subtrees<'t, H>>(H::Sorts::copy::<H::Trees>(tree)) else {
            return Ok(None);
        };
        let new = self(X::IS.in_ref().to_left(tree)).into_replacement()?;
        Ok(new.map(|new| proposal::<H, X::Sort>(X::IS.to_right(new))))
    }
}

#[derive(Debug)]
pub enum Lent {}

// Only for rules by hand, since `&mut` of a closure is a closure already.
#[diagnostic::do_not_recommend]
impl<H: Signature, R: Rule<H>> Rule<H, Lent> for &mut R {
    type Report = R::Report;

    #[inline]
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) -> R::Report {
        R::apply::<A>(self, tree)
    }
}

#[derive(Debug)]
pub struct InTurn<Vias>(PhantomData<Vias>);

macro_rules! tuple {
    ($($rule:ident $via:ident $index:tt),*) => {
        #[diagnostic::do_not_recommend]
        impl<H: Signature, R0: Rule<H, Via0>, Via0, $($rule, $via),*> Rule<H, InTurn<(Via0, $($via),*)>> for (R0, $($rule),*)
        where
            $($rule: Rule<H, $via, Report = R0::Report>,)*
        {
            type Report = R0::Report;

            const __ROUTE: &'static Route = &R0::__ROUTE$(.and($rule::__ROUTE))*;
            const BORROWS: bool = R0::BORROWS $(&& $rule::BORROWS)*;
            const EDITS_LISTS: bool = R0::EDITS_LISTS $(|| $rule::EDITS_LISTS)*;
            const KEEPS_SHARED: bool = R0::KEEPS_SHARED $(|| $rule::KEEPS_SHARED)*;

            #[inline]
            fn apply<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) -> R0::Report {
                let report = self.0.apply::<A>(tree);
                $(let report = in_turn(report, || self.$index.apply::<A>(tree));)*
                report
            }

            fn __apply_to_any(&mut self, tree: &mut AnyTreeMut<'_, H>) -> R0::Report {
                let report = self.0.__apply_to_any(tree);
                $(let report = in_turn(report, || self.$index.__apply_to_any(tree));)*
                report
            }

            #[inline]
            fn __apply_to_list(&mut self, list: &mut AnyList<'_, H>) -> R0::Report {
                let report = self.0.__apply_to_list(list);
                $(let report = in_turn(report, || self.$index.__apply_to_list(list));)*
                report
            }

            fn propose<'t, 'p>(&mut self, tree: &AnyTree<'t, H>) -> Proposed<'p, H, R0::Report> where H: 't + 'p {
                let mut latest = self.0.propose(tree)?;
                $(
                    let newer = match &latest {
                        Some(new) => self.$index.propose(&new.tree())?,
                        None => self.$index.propose(tree)?,
                    };
                    latest = newer.or(latest);
                )*
                Ok(latest)
            }
        }
    };
}

tuple!(R1 Via1 1);
tuple!(R1 Via1 1, R2 Via2 2);
tuple!(R1 Via1 1, R2 Via2 2, R3 Via3 3);
