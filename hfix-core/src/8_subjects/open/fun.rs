use alloc::boxed::Box;
use core::fmt::{self, Debug};
use core::marker::PhantomData;

use super::erased::{Boxed, Erased, Form, of_another_sort};

use super::sort::Type;
use super::value::{Known, Value};
use crate::stack::{USER_ROOM, with_room};

/// The sort of functions from `X` to `Y`. It prints as `<fn>`, and equals only its clones.
///
/// ```
/// let double = hfix::open::Fun::new(|n: i64| 2 * n);
/// assert_eq!(double.call(21), 42);
/// ```
pub struct Fun<X, Y>(
    /// It is erased inside, so that it passes between sorts without a wrapper each time.
    Erased,
    PhantomData<fn(X) -> Y>,
);

impl<X: Value, Y: Value> Fun<X, Y> {
    /// The function that `f` computes.
    #[inline]
    pub fn new(f: impl Fn(X) -> Y + Send + Sync + 'static) -> Self {
        let erased = move |argument| f(X::__restore(argument)).__erase();
        Fun(Erased::boxed(Boxed::Fun(Box::new(erased))), PhantomData)
    }

    /// Its value at `argument`. Calls may nest to any depth.
    #[inline]
    pub fn call(&self, argument: X) -> Y {
        let Form::Boxed(boxed) = &self.0.0 else { of_another_sort::<Self>() };
        let Boxed::Fun(function) = &**boxed else { of_another_sort::<Self>() };
        Y::__restore(with_room(USER_ROOM, || function(argument.__erase())))
    }
}

impl<X: Value, Y: Value> Value for Fun<X, Y> {
    #[inline]
    fn __erase(self) -> Erased {
        self.0
    }

    #[inline]
    fn __restore(erased: Erased) -> Self {
        Fun(erased, PhantomData)
    }
}

impl<X: Known, Y: Known> Known for Fun<X, Y> {
    fn __type() -> Type {
        Type::__new::<Fun<Erased, Erased>>("Fun", false, [X::__type(), Y::__type()])
    }
}

impl<X, Y> Clone for Fun<X, Y> {
    fn clone(&self) -> Self {
        Fun(self.0.clone(), PhantomData)
    }
}

impl<X, Y> PartialEq for Fun<X, Y> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<X, Y> Debug for Fun<X, Y> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
