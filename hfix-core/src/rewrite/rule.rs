use core::convert::Infallible;
use core::marker::PhantomData;

use crate::functor::signature::{Signature, Tree, TreeOf, is_tree};
use crate::index::family::Family;
use crate::index::held::Held;
use crate::index::sort::Sort;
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

    /// Whether [`Self::propose`] can stand in for `apply`.
    #[doc(hidden)]
    const BORROWS: bool = false;

    #[doc(hidden)]
    fn propose<A: Sort<H::Sorts>>(&mut self, _: &Tree<H, A>) -> Proposal<H, Self::Report, A> {
        Ok(None)
    }
}

type Proposal<H, R, A> = Result<Option<Tree<H, A>>, <R as Report>::Error>;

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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_change(self) -> Result<bool, Infallible> {
        Ok(false)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_change(_: Result<bool, Infallible>) {}
}

impl Report for bool {
    type Error = Infallible;

    const FALLIBLE: bool = false;
    const TRACKED: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_change(self) -> Result<bool, Infallible> {
        Ok(self)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_change(Ok(changed): Result<bool, Infallible>) -> bool {
        changed
    }
}

impl<T: Report<Error = Infallible>, E> Report for Result<T, E> {
    type Error = E;

    const FALLIBLE: bool = true;
    const TRACKED: bool = T::TRACKED;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_change(self) -> Result<bool, E> {
        self.map(|report| report.into_change() == Ok(true))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_change(change: Result<bool, E>) -> Self {
        change.map(|changed| T::from_change(Ok(changed)))
    }
}

#[derive(Debug)]
pub struct InPlace<X, R>(PhantomData<(X, R)>);

#[diagnostic::do_not_recommend]
impl<H: Signature, X: TreeOf<H>, R: Report, F: FnMut(&mut X) -> R> Rule<H, InPlace<X, R>> for F {
    type Report = R;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) -> R {
        match is_tree::<H, A, X>() {
            Some(is) => self(is.in_mut().to_right(tree)),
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_replacement(self) -> Result<Option<X>, Infallible> {
        Ok(self)
    }
}

impl<X, E> Replacement<X> for Result<Option<X>, E> {
    type Report = Result<bool, E>;

    #[cfg_attr(not(debug_assertions), inline(always))]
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) -> R::Report {
        let proposal = Rule::<H, Replacing<X, R>>::propose::<A>(self, tree);
        R::Report::from_change(
            proposal.map(|new| new.map(|new| replace::<H, A>(tree, new)).is_some()),
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn propose<A: Sort<H::Sorts>>(&mut self, tree: &Tree<H, A>) -> Proposal<H, R::Report, A> {
        let Some(is) = is_tree::<H, A, X>() else {
            return Ok(None);
        };
        Ok(self(is.in_ref().to_right(tree)).into_replacement()?.map(|new| is.to_left(new)))
    }
}

/// The old subtree may be deep, so it is not simply dropped.
pub(super) fn replace<H: Signature, A: Sort<H::Sorts>>(tree: &mut Tree<H, A>, new: Tree<H, A>) {
    H::Trees::discard::<A>(core::mem::replace(tree, new));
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

            fn propose<A: Sort<H::Sorts>>(&mut self, tree: &Tree<H, A>) -> Proposal<H, R0::Report, A> {
                let hold = Held::<H::Sorts, H::Trees, A>::new;
                let mut latest = self.0.propose::<A>(tree)?.map(hold);
                $(
                    let newer = self.$index.propose::<A>(latest.as_ref().map_or(tree, Held::get))?;
                    latest = newer.map(hold).or(latest);
                )*
                Ok(latest.map(Held::release))
            }
        }
    };
}

in_turn!(R1 Via1 1);
in_turn!(R1 Via1 1, R2 Via2 2);
in_turn!(R1 Via1 1, R2 Via2 2, R3 Via3 3);
