//! Standard traits as types, so that one dispatch table serves them all.
//!
//! "`F::At<A>: Ord` for every sort `A`" cannot be written as a bound. The set of sorts can list
//! them, and says it as `U: Every<F, OrdClass>`.

use core::cmp::Ordering;
use core::fmt::{self, Debug};
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::family::{Family, K};
use super::sort::{Sort, Sorts};

pub trait Class {
    /// What stands for the children of a node while the node is inspected.
    type Child<'t>;
    type Context<'a, 'b: 'a>;
    type Out;
}

pub trait Instance<T>: Class {
    /// Traits of one argument ignore `other`.
    fn run(value: &T, other: &T, context: Self::Context<'_, '_>) -> Self::Out;
}

macro_rules! comparison {
    ($class:ident, $bound:ident, $method:ident, $out:ty) => {
        #[derive(Debug)]
        pub enum $class {}

        impl Class for $class {
            type Child<'t> = ();
            type Context<'a, 'b: 'a> = ();
            type Out = $out;
        }

        impl<T: $bound> Instance<T> for $class {
            fn run(value: &T, other: &T, (): ()) -> $out {
                value.$method(other)
            }
        }
    };
}

comparison!(PartialEqClass, PartialEq, eq, bool);
comparison!(EqClass, Eq, eq, bool);
comparison!(OrdClass, Ord, cmp, Ordering);

#[derive(Debug)]
pub enum HashClass {}

impl Class for HashClass {
    type Child<'t> = ();
    type Context<'a, 'b: 'a> = &'a mut dyn Hasher;
    type Out = ();
}

impl<T: Hash> Instance<T> for HashClass {
    fn run(value: &T, _: &T, mut state: &mut dyn Hasher) {
        value.hash(&mut state);
    }
}

#[derive(Debug)]
pub enum DebugClass {}

impl Class for DebugClass {
    type Child<'t> = &'t dyn Debug;
    type Context<'a, 'b: 'a> = &'a mut fmt::Formatter<'b>;
    type Out = fmt::Result;
}

impl<T: Debug> Instance<T> for DebugClass {
    fn run(value: &T, _: &T, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        value.fmt(f)
    }
}

/// `F` has the trait `C` at every sort.
pub trait Every<F: Family<Self>, C: Class>: Sorts {
    fn run<A: Sort<Self>>(
        value: &F::At<A>,
        other: &F::At<A>,
        context: C::Context<'_, '_>,
    ) -> C::Out;
}

/// [`Every`], said of the family. It has no supertraits, so a bound on a concrete family hides
/// none of its types, or those of the set.
pub trait Has<U: Sorts, C: Class> {
    fn run<A: Sort<U>>(
        value: &Self::At<A>,
        other: &Self::At<A>,
        context: C::Context<'_, '_>,
    ) -> C::Out
    where
        Self: Family<U>;
}

impl<U: Every<F, C>, F: Family<U>, C: Class> Has<U, C> for F {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<A: Sort<U>>(value: &F::At<A>, other: &F::At<A>, context: C::Context<'_, '_>) -> C::Out {
        <U as Every<F, C>>::run::<A>(value, other, context)
    }
}

/// [`EveryClone`], said of the family as [`Has`] is.
pub trait HasClone<U: Sorts> {
    fn clone_at<A: Sort<U>>(value: &Self::At<A>) -> Self::At<A>
    where
        Self: Family<U>;
}

impl<U: EveryClone<F>, F: Family<U>> HasClone<U> for F {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone_at<A: Sort<U>>(value: &F::At<A>) -> F::At<A> {
        <U as EveryClone<F>>::clone_at::<A>(value)
    }
}

/// The entries of the table behind [`Every`].
#[derive(Debug)]
pub struct Runs<F, C>(PhantomData<(F, C)>);

impl<U: Sorts, F: Family<U>, C: Class> Family<U> for Runs<F, C> {
    type At<A: Sort<U>> = for<'a, 'b> fn(&F::At<A>, &F::At<A>, Context<'a, 'b, C>) -> C::Out;
}

/// Wrapped, so that the lifetimes can be bound by a function pointer's type.
#[allow(missing_debug_implementations)]
pub struct Context<'a, 'b: 'a, C: Class>(pub C::Context<'a, 'b>);

pub fn run<C: Instance<T>, T>(value: &T, other: &T, context: Context<'_, '_, C>) -> C::Out {
    C::run(value, other, context.0)
}

/// `F` is `Clone` at every sort.
pub trait EveryClone<F: Family<Self>>: Sorts {
    fn clone_at<A: Sort<Self>>(value: &F::At<A>) -> F::At<A>;
}

/// The entries of the table behind [`EveryClone`].
#[derive(Debug)]
pub struct Clones<F>(PhantomData<F>);

impl<U: Sorts, F: Family<U>> Family<U> for Clones<F> {
    type At<A: Sort<U>> = fn(&F::At<A>) -> F::At<A>;
}

/// A family that is `Clone` at every sort. It is implemented wherever that holds.
#[diagnostic::on_unimplemented(
    message = "the results `{Self}` are not `Clone` at every sort of `{U}`",
    note = "this scheme uses each result twice"
)]
pub trait CloneFamily<U: Sorts>: Family<U> {
    /// Clones the value at the sort `A`.
    fn clone_at<A: Sort<U>>(value: &Self::At<A>) -> Self::At<A>;
}

impl<U: EveryClone<F>, F: Family<U>> CloneFamily<U> for F {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone_at<A: Sort<U>>(value: &F::At<A>) -> F::At<A> {
        <U as EveryClone<F>>::clone_at::<A>(value)
    }
}

/// A way to clone `F` at any sort. No impl of [`CloneFamily`] can follow from `T: Clone` where the
/// set of sorts is unknown, so the methods that take closures go by [`OneType`].
pub(crate) trait Cloner<U: Sorts, F: Family<U>> {
    fn clone_at<A: Sort<U>>(value: &F::At<A>) -> F::At<A>;
}

pub(crate) enum EachSort {}

impl<U: Sorts, F: CloneFamily<U>> Cloner<U, F> for EachSort {
    #[inline]
    fn clone_at<A: Sort<U>>(value: &F::At<A>) -> F::At<A> {
        F::clone_at::<A>(value)
    }
}

pub(crate) enum OneType {}

impl<U: Sorts, T: Clone> Cloner<U, K<T>> for OneType {
    #[inline]
    fn clone_at<A: Sort<U>>(value: &T) -> T {
        value.clone()
    }
}
