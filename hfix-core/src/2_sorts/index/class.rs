//! Standard traits as types, so that one dispatch table serves them all.

use core::cmp::Ordering;
use core::fmt::{self, Debug};
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::family::{Family, K};
use super::sort::{Sort, Sorts};
use super::table::{Table, table_column};

pub trait Class {
    /// What stands for the children of a node while the node is inspected.
    type Child<'t>;
    type Context<'a, 'b: 'a>;
    type Out;
}

/// The marker of a value that is compared by its own traits.
#[derive(Debug)]
pub enum Whole {}

/// `By` says what counts in a `T`, to a class that leaves something out.
pub trait Instance<T, By = Whole>: Class {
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

        impl<T: $bound, By> Instance<T, By> for $class {
            fn run(value: &T, other: &T, (): ()) -> $out {
                value.$method(other)
            }
        }
    };
}

comparison!(PartialEqClass, PartialEq, eq, bool);
comparison!(EqClass, Eq, eq, bool);
comparison!(PartialOrdClass, PartialOrd, partial_cmp, Option<Ordering>);
comparison!(OrdClass, Ord, cmp, Ordering);

#[derive(Debug)]
pub enum HashClass {}

impl Class for HashClass {
    type Child<'t> = ();
    type Context<'a, 'b: 'a> = &'a mut dyn Hasher;
    type Out = ();
}

impl<T: Hash, By> Instance<T, By> for HashClass {
    fn run(value: &T, _: &T, mut state: &mut dyn Hasher) {
        value.hash(&mut state);
    }
}

macro_rules! printing {
    ($class:ident, $bound:path) => {
        #[derive(Debug)]
        pub enum $class {}

        impl Class for $class {
            type Child<'t> = &'t dyn $bound;
            type Context<'a, 'b: 'a> = &'a mut fmt::Formatter<'b>;
            type Out = fmt::Result;
        }

        impl<T: $bound, By> Instance<T, By> for $class {
            fn run(value: &T, _: &T, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                value.fmt(f)
            }
        }
    };
}

printing!(DebugClass, Debug);
printing!(DisplayClass, fmt::Display);

/// An [`Instance`] as a value, which is much quicker to check than a function that forwards to it.
#[allow(missing_debug_implementations)]
pub struct Dictionary<C: Class, T>(for<'a, 'b> fn(&T, &T, Context<'a, 'b, C>) -> C::Out);

/// Wrapped, so that the lifetimes can be bound by a function pointer's type.
struct Context<'a, 'b: 'a, C: Class>(C::Context<'a, 'b>);

impl<C: Class, T> Dictionary<C, T> {
    #[inline]
    pub fn of<By>() -> Self
    where
        C: Instance<T, By>,
    {
        Dictionary(|value, other, context| C::run(value, other, context.0))
    }

    #[inline]
    pub fn run(self, value: &T, other: &T, context: C::Context<'_, '_>) -> C::Out {
        (self.0)(value, other, Context(context))
    }
}

#[derive(Debug)]
pub struct Instances<F, C>(PhantomData<(F, C)>);

table_column! {
    impl[F: Family<U>, C: Class] Instances<F, C>, for<'t> Dictionary<C, F::At<A>>,
    if [C: Instance<F::At<A>>] { Dictionary::of::<Whole>() }
}

#[derive(Debug)]
pub struct Clones<F>(PhantomData<F>);

table_column! {
    impl[F: Family<U>] Clones<F>, for<'t> fn(&F::At<A>) -> F::At<A>,
    if [F::At<A>: Clone] { Clone::clone }
}

/// A family that has the trait `C` at every sort. It has no supertraits, so a bound on a concrete
/// family hides none of its types, or those of the set.
pub trait HasClass<U: Sorts, C: Class> {
    fn run<A: Sort<U>>(
        value: &Self::At<A>,
        other: &Self::At<A>,
        context: C::Context<'_, '_>,
    ) -> C::Out
    where
        Self: Family<U>;
}

impl<U: Sorts + Table<U, Instances<F, C>>, F: Family<U>, C: Class> HasClass<U, C> for F {
    #[inline]
    fn run<A: Sort<U>>(value: &F::At<A>, other: &F::At<A>, context: C::Context<'_, '_>) -> C::Out {
        U::look_up::<F, A>().run(value, other, context)
    }
}

/// A family that is `Clone` at every sort. It is implemented wherever that holds.
#[diagnostic::on_unimplemented(
    message = "the results `{Self}` are not `Clone` at every sort of `{U}`",
    note = "this scheme uses each result twice"
)]
pub trait CloneFamily<U: Sorts> {
    /// Clones the value at the sort `A`.
    fn clone_at<A: Sort<U>>(value: &Self::At<A>) -> Self::At<A>
    where
        Self: Family<U>;
}

impl<U: Sorts + Table<U, Clones<F>>, F: Family<U>> CloneFamily<U> for F {
    #[inline]
    fn clone_at<A: Sort<U>>(value: &F::At<A>) -> F::At<A> {
        U::look_up::<F, A>()(value)
    }
}

/// A way to clone `F` at any sort. No impl of [`CloneFamily`] can follow from `T: Clone` where the
/// set of sorts is unknown, so the methods that take closures go by [`OneType`].
pub(crate) trait Cloner<U: Sorts, F: Family<U>> {
    fn clone_at<A: Sort<U>>(value: &F::At<A>) -> F::At<A>;
}

pub(crate) enum EachSort {}

impl<U: Sorts, F: Family<U> + CloneFamily<U>> Cloner<U, F> for EachSort {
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
