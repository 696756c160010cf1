use alloc::boxed::Box;
use core::convert::Infallible;
use core::marker::PhantomData;

use super::proposal::{AnyMut, Proposal, proposal, replace, with_tree};
use crate::functor::signature::{AnyTree, Signature, Subtrees, Tree, TreeOf, is_tree};
use crate::index::family::{K, Muts, Refs};
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};
use crate::step::{ByHand, Sealed};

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
    note = "write the closure's parameter type: `|x: &mut X|` returning `()` or `bool`, or `|x: &X|` returning `Option<X>`",
    note = "`X` must be one of the tree's own types, and the closure may return those in a `Result`",
    note = "rules in a tuple must all return the same type, and a generic rule is an `impl Rule`"
)]
pub trait Rule<H: Signature, Via = ByHand> {
    /// What the rule, and so the pass, returns.
    type Report: Report;

    /// Rewrites the root of `tree`, and nothing below it unless it wants to.
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) -> Self::Report;

    /// `apply`, where the sort is known only at run time. A closure need not be compiled at each.
    #[doc(hidden)]
    fn __apply_to_any<'t>(&mut self, tree: &mut AnyMut<'t, H>) -> Self::Report
    where
        H: 't,
    {
        let tree = H::Sorts::borrow_mut::<Muts<'t, H::Trees>>(tree);
        H::Sorts::open::<Muts<'_, Muts<'t, H::Trees>>, _>(
            tree,
            &mut AtItsSort::<_, (H, Via)>(self, PhantomData),
        )
    }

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
    Nat<H::Sorts, Muts<'a, Muts<'t, H::Trees>>, K<R::Report>> for AtItsSort<'_, R, (H, Via)>
{
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &'a mut &'t mut Tree<H, A>) -> R::Report {
        self.0.apply::<A>(tree)
    }
}

/// What a [`Rule`] returns: `()`, `bool`, or either in a `Result`.
pub trait Report: Sealed {
    /// What a failure returns.
    type Error;

    #[doc(hidden)]
    const FALLIBLE: bool;

    #[doc(hidden)]
    const TRACKED: bool;

    #[doc(hidden)]
    fn into_change(self) -> Result<bool, Self::Error>;

    #[doc(hidden)]
    fn from_change(change: Result<bool, Self::Error>) -> Self;
}

/// A [`Report`] that says whether the rule changed anything: `bool` or `Result<bool, E>`.
#[diagnostic::on_unimplemented(
    message = "a rule that returns `{Self}` does not say when a fixed point is reached",
    note = "return `true` when the rule changed something"
)]
pub trait Tracked: Report {}

impl Sealed for () {}
impl Sealed for bool {}
impl<T, E> Sealed for Result<T, E> {}
impl Tracked for bool {}
impl<E> Tracked for Result<bool, E> {}

impl Report for () {
    type Error = Infallible;

    const FALLIBLE: bool = false;
    const TRACKED: bool = false;

    #[inline]
    fn into_change(self) -> Result<bool, Infallible> {
        Ok(false)
    }

    #[inline]
    fn from_change(_: Result<bool, Infallible>) {}
}

impl Report for bool {
    type Error = Infallible;

    const FALLIBLE: bool = false;
    const TRACKED: bool = true;

    #[inline]
    fn into_change(self) -> Result<bool, Infallible> {
        Ok(self)
    }

    #[inline]
    fn from_change(Ok(changed): Result<bool, Infallible>) -> bool {
        changed
    }
}

impl<T: Report<Error = Infallible>, E> Report for Result<T, E> {
    type Error = E;

    const FALLIBLE: bool = true;
    const TRACKED: bool = T::TRACKED;

    #[inline]
    fn into_change(self) -> Result<bool, E> {
        self.map(|report| report.into_change() == Ok(true))
    }

    #[inline]
    fn from_change(change: Result<bool, E>) -> Self {
        change.map(|changed| T::from_change(Ok(changed)))
    }
}

#[derive(Debug)]
pub struct InPlace<X, R>(PhantomData<(X, R)>);

#[diagnostic::do_not_recommend]
impl<H: Signature, X: TreeOf<H>, R: Report, F: FnMut(&mut X) -> R> Rule<H, InPlace<X, R>> for F {
    type Report = R;

    #[inline]
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) -> R {
        match is_tree::<H, A, X>() {
            Some(is) => self(is.in_mut().to_right(tree)),
            None => R::from_change(Ok(false)),
        }
    }

    fn __apply_to_any<'t>(&mut self, tree: &mut AnyMut<'t, H>) -> R
    where
        H: 't,
    {
        match with_tree::<H, X::Sort>(tree) {
            Some(tree) => self(X::IS.in_mut().to_left(tree)),
            None => R::from_change(Ok(false)),
        }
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

#[derive(Debug)]
pub struct Replacing<X, R>(PhantomData<(X, R)>);

#[diagnostic::do_not_recommend]
impl<H: Signature, X: TreeOf<H>, R: Replacement<X>, F: FnMut(&X) -> R> Rule<H, Replacing<X, R>>
    for F
{
    type Report = R::Report;

    const BORROWS: bool = true;

    #[inline]
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) -> R::Report {
        let Some(is) = is_tree::<H, A, X>() else {
            return R::Report::from_change(Ok(false));
        };
        let new = self(is.in_ref().to_right(tree)).into_replacement();
        let put = |new| replace::<H, A>(tree, is.to_left(new));
        R::Report::from_change(new.map(|new| new.map(put).is_some()))
    }

    fn __apply_to_any<'t>(&mut self, tree: &mut AnyMut<'t, H>) -> R::Report
    where
        H: 't,
    {
        match with_tree::<H, X::Sort>(tree) {
            Some(tree) => Rule::<H, Replacing<X, R>>::apply::<X::Sort>(self, tree),
            None => R::Report::from_change(Ok(false)),
        }
    }

    #[inline]
    fn propose<'t, 'p>(&mut self, tree: &AnyTree<'t, H>) -> Proposed<'p, H, R::Report>
    where
        H: 't + 'p,
    {
        let tree = H::Sorts::borrow::<Subtrees<'t, H>>(tree);
        let Ok(tree) = X::Sort::unpack::<Refs<'_, Subtrees<'t, H>>>(tree) else {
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

macro_rules! in_turn {
    ($($rule:ident $via:ident $index:tt),*) => {
        #[diagnostic::do_not_recommend]
        impl<H: Signature, R0: Rule<H, Via0>, Via0, $($rule, $via),*> Rule<H, InTurn<(Via0, $($via),*)>> for (R0, $($rule),*)
        where
            $($rule: Rule<H, $via, Report = R0::Report>,)*
        {
            type Report = R0::Report;

            const BORROWS: bool = R0::BORROWS $(&& $rule::BORROWS)*;

            #[inline]
            fn apply<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) -> R0::Report {
                let change = self.0.apply::<A>(tree).into_change()
                    $(.and_then(|changed| Ok(self.$index.apply::<A>(tree).into_change()? || changed)))*;
                R0::Report::from_change(change)
            }

            fn __apply_to_any<'t>(&mut self, tree: &mut AnyMut<'t, H>) -> R0::Report where H: 't {
                let change = self.0.__apply_to_any(tree).into_change()
                    $(.and_then(|changed| Ok(self.$index.__apply_to_any(tree).into_change()? || changed)))*;
                R0::Report::from_change(change)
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

in_turn!(R1 Via1 1);
in_turn!(R1 Via1 1, R2 Via2 2);
in_turn!(R1 Via1 1, R2 Via2 2, R3 Via3 3);
