//! Lists of terms of different types: the variables and definitions of a recursive `let`.

use core::fmt;
use core::ops::Sub;

use typenum::{B1, Sub1, U0, UInt};

use super::{Interpreter, Ty};

/// The empty list of bindings.
#[derive(Clone, Copy, Debug)]
pub struct Nil;

/// A term of type `A` in the interpreter `L`, followed by the list `Rest`.
///
/// ```
/// use hfix::tagless::*;
///
/// let list: Cons<Eval, i64, Cons<Eval, bool, Nil>> =
///     Cons(Eval::int(1), Cons(Eval::bool(true), Nil));
/// assert_eq!(list.len(), 2);
/// assert_eq!(list.get::<U<1>>().run(), Ok(true));
/// ```
///
/// A position past the end does not compile:
///
/// ```compile_fail,E0277
/// use hfix::tagless::*;
///
/// let list: Cons<Eval, i64, Cons<Eval, bool, Nil>> =
///     Cons(Eval::int(1), Cons(Eval::bool(true), Nil));
/// list.get::<U<2>>();
/// ```
#[doc(alias = "HList")]
pub struct Cons<L: Interpreter, A: Ty, Rest>(pub L::Repr<A>, pub Rest);

impl<L: Interpreter, A: Ty, Rest> Cons<L, A, Rest> {
    /// The number of terms in the list.
    #[expect(clippy::len_without_is_empty, reason = "a `Cons` is never empty")]
    pub const fn len(&self) -> usize
    where
        Self: Bindings<L>,
    {
        Self::LEN
    }

    /// The term at position `N`, a `typenum` number. The first is [`U<0>`](super::U).
    pub fn get<N>(&self) -> &<Self as At<N>>::Term
    where
        Self: At<N>,
    {
        self.at()
    }
}

impl<L: Interpreter, A: Ty, Rest: Clone> Clone for Cons<L, A, Rest> {
    fn clone(&self) -> Self {
        Cons(self.0.clone(), self.1.clone())
    }
}

impl<L: Interpreter<Repr<A>: fmt::Debug>, A: Ty, Rest: fmt::Debug> fmt::Debug for Cons<L, A, Rest> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Cons").field(&self.0).field(&self.1).finish()
    }
}

/// A list that has a term at position `N`. It is the bound on [`Cons::get`], and is sealed.
#[diagnostic::on_unimplemented(
    message = "there is no binding at this position",
    note = "positions are `typenum` numbers, and the first is `U<0>`"
)]
pub trait At<N>: sealed::Position<N> {
    /// The `Repr` at that position.
    type Term;

    #[doc(hidden)]
    fn at(&self) -> &Self::Term;
}

impl<L: Interpreter, A: Ty, Rest, N> sealed::Position<N> for Cons<L, A, Rest> {}

impl<L: Interpreter, A: Ty, Rest> At<U0> for Cons<L, A, Rest> {
    type Term = L::Repr<A>;

    fn at(&self) -> &Self::Term {
        &self.0
    }
}

impl<L: Interpreter, A: Ty, Rest, High, Low> At<UInt<High, Low>> for Cons<L, A, Rest>
where
    UInt<High, Low>: Sub<B1>,
    Rest: At<Sub1<UInt<High, Low>>>,
{
    type Term = Rest::Term;

    fn at(&self) -> &Self::Term {
        self.1.at()
    }
}

/// What an interpreter does for each binding of a recursive `let`. [`Bindings::tie`] drives it.
///
/// It is a trait because the bindings differ in type, and a closure cannot be generic.
///
/// ```
/// use hfix::tagless::*;
///
/// /// Counts the recursive bindings in a term.
/// struct Count;
///
/// impl Interpreter for Count {
///     type Repr<A: Ty> = usize;
/// }
///
/// struct Total(usize);
///
/// impl Binder<Count> for Total {
///     type Slot<A: Ty> = ();
///
///     fn declare<A: Ty>(&mut self) -> ((), usize) {
///         ((), 0)
///     }
///
///     fn define<A: Ty>(&mut self, (): (), inside: usize) {
///         self.0 += 1 + inside;
///     }
/// }
///
/// impl LetRec for Count {
///     fn let_rec<Bs: Bindings<Self>, R: Ty>(scope: impl Fn(Bs) -> (Bs, usize)) -> usize {
///         let mut total = Total(0);
///         let body = Bs::tie(&mut total, scope);
///         total.0 + body
///     }
/// }
///
/// fn term<L: LetRec>() -> L::Repr<i64> {
///     let_rec!(L; let a: i64 = b; let b = a; in a)
/// }
///
/// assert_eq!(term::<Count>(), 2);
/// ```
pub trait Binder<L: Interpreter> {
    /// What the interpreter remembers of a binding between declaring and defining it.
    type Slot<A: Ty>;

    /// Makes a binding that has no definition yet, and the variable that stands for it.
    fn declare<A: Ty>(&mut self) -> (Self::Slot<A>, L::Repr<A>);

    /// Gives a declared binding its definition.
    fn define<A: Ty>(&mut self, slot: Self::Slot<A>, definition: L::Repr<A>);
}

/// A list of terms in the interpreter `L`: [`Nil`], or a [`Cons`] onto such a list. Do not implement it.
pub trait Bindings<L: Interpreter>: sealed::List<L> + Clone + 'static {
    /// The number of terms.
    const LEN: usize;

    /// Declares every binding, passes the variables to `scope`, and defines each binding as
    /// `scope` says. Both passes go from first to last. Returns the second half of `scope`'s
    /// result. See [`Binder`] for an example.
    fn tie<R>(binder: &mut impl Binder<L>, scope: impl FnOnce(Self) -> (Self, R)) -> R {
        let (slots, variables) = Self::declare_all(binder);
        let (definitions, body) = scope(variables);
        definitions.define_all(slots, binder);
        body
    }
}

impl<L: Interpreter> Bindings<L> for Nil {
    const LEN: usize = 0;
}

impl<L: Interpreter, A: Ty, Rest: Bindings<L>> Bindings<L> for Cons<L, A, Rest> {
    const LEN: usize = 1 + Rest::LEN;
}

pub(super) mod sealed {
    use super::{Binder, Cons, Interpreter, Nil, Ty};

    /// Goes over bindings that the binder `B` declared earlier.
    pub trait Revisit<L: Interpreter, B: Binder<L>> {
        fn declare<A: Ty>(&self, slot: &B::Slot<A>) -> (B::Slot<A>, L::Repr<A>);
    }

    pub trait Position<N> {}

    pub trait List<L: Interpreter>: Sized {
        type Slots<B: Binder<L>>;

        fn declare_all<B: Binder<L>>(binder: &mut B) -> (Self::Slots<B>, Self);

        /// Copies of the `slots`, and other variables for them.
        fn declare_again<B: Binder<L>>(
            slots: &Self::Slots<B>,
            with: &impl Revisit<L, B>,
        ) -> (Self::Slots<B>, Self);
        fn define_all<B: Binder<L>>(self, slots: Self::Slots<B>, binder: &mut B);
    }

    impl<L: Interpreter> List<L> for Nil {
        type Slots<B: Binder<L>> = ();

        fn declare_all<B: Binder<L>>(_: &mut B) -> ((), Nil) {
            ((), Nil)
        }

        fn declare_again<B: Binder<L>>((): &(), _: &impl Revisit<L, B>) -> ((), Nil) {
            ((), Nil)
        }

        fn define_all<B: Binder<L>>(self, (): (), _: &mut B) {}
    }

    impl<L: Interpreter, A: Ty, Rest: List<L>> List<L> for Cons<L, A, Rest> {
        type Slots<B: Binder<L>> = (B::Slot<A>, Rest::Slots<B>);

        fn declare_all<B: Binder<L>>(binder: &mut B) -> (Self::Slots<B>, Self) {
            let (slot, variable) = binder.declare::<A>();
            let (slots, variables) = Rest::declare_all(binder);
            ((slot, slots), Cons(variable, variables))
        }

        fn declare_again<B: Binder<L>>(
            (slot, slots): &Self::Slots<B>,
            with: &impl Revisit<L, B>,
        ) -> (Self::Slots<B>, Self) {
            let (slot, variable) = with.declare::<A>(slot);
            let (slots, variables) = Rest::declare_again(slots, with);
            ((slot, slots), Cons(variable, variables))
        }

        fn define_all<B: Binder<L>>(self, (slot, slots): Self::Slots<B>, binder: &mut B) {
            binder.define::<A>(slot, self.0);
            self.1.define_all(slots, binder);
        }
    }
}
