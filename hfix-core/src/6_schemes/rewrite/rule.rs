use alloc::boxed::Box;
use core::marker::PhantomData;

use super::firings::Firings;
use super::proposal::Proposal;
use super::rewriter::AnyList;
use crate::forest::ForestMut;
use crate::functor::route::{Route, To};
use crate::functor::signature::{AnyTree, AnyTreeMut, Mutable, Signature, SubtreesMut, Tree};
use crate::index::family::{K, Muts};
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};
use crate::report::{Report, in_turn, unchanged};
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
    note = "write the closure's parameter type: `|x: &mut X|` or `|xs: &mut Vec<X>|` returning `()`, `bool` or a `Flow`, `|x: &X|` returning `Option<X>`, or `|x: X|` returning `X`",
    note = "`X` must be a member or a leaf, and no payload, and all but the last may return a `Result`",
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
    #[inline]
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

    /// Does not compile unless the rule would be given all the lists that it asks for.
    #[doc(hidden)]
    #[inline]
    fn __expect_lists<Trees: ForestMut<H, Path> + ?Sized, Path>()
    where
        H: Mutable,
    {
    }

    #[doc(hidden)]
    const KEEPS_SHARED: bool = false;

    /// Whether it is a `rules!`, or has one. The next two methods tell something only then.
    #[doc(hidden)]
    const __HAS_PATTERNS: bool = false;

    /// False if `apply` would do nothing to this tree.
    #[doc(hidden)]
    fn __may_match<'t>(&mut self, _: &AnyTree<'t, H>) -> bool
    where
        H: 't,
    {
        true
    }

    /// Tells of the step that it has just made.
    #[doc(hidden)]
    #[inline]
    fn __tell(&mut self, _: &mut Firings) {}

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

pub(super) type Proposed<'p, H, R> =
    Result<Option<Box<dyn Proposal<H> + 'p>>, <R as Report>::Error>;

struct AtItsSort<'r, R: ?Sized, Types>(&'r mut R, PhantomData<Types>);

impl<'a, 't, H: Signature + 't, R: Rule<H, Via> + ?Sized, Via>
    Nat<H::Sorts, Muts<'a, SubtreesMut<'t, H>>, K<R::Report>> for AtItsSort<'_, R, (H, Via)>
{
    #[inline]
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &'a mut &'t mut Tree<H, A>) -> R::Report {
        self.0.apply::<A>(tree)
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
            const __HAS_PATTERNS: bool = R0::__HAS_PATTERNS $(|| $rule::__HAS_PATTERNS)*;

            fn __may_match<'t>(&mut self, tree: &AnyTree<'t, H>) -> bool where H: 't {
                self.0.__may_match(tree) $(|| self.$index.__may_match(tree))*
            }

            #[inline]
            fn __tell(&mut self, firings: &mut Firings) {
                self.0.__tell(firings);
                $(self.$index.__tell(firings);)*
            }

            #[inline]
            fn __expect_lists<Trees: ForestMut<H, Path> + ?Sized, Path>() where H: Mutable {
                R0::__expect_lists::<Trees, Path>();
                $($rule::__expect_lists::<Trees, Path>();)*
            }

            #[inline]
            fn apply<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) -> R0::Report {
                let report = self.0.apply::<A>(tree);
                $(let report = in_turn(report, || self.$index.apply::<A>(tree));)*
                report
            }

            #[inline]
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
