//! A term as a closure, which is how a fold evaluates under a binder.

use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::marker::PhantomData;

use derive_more::{Display, Error};

use super::erased::Erased;
use super::family::{Cast, OpenFamily};
use super::fun::Fun;
use super::link::Link;
use super::value::Value;
use super::var::{AnySort, Key, Var};
use crate::list::List;
use crate::stack::{USER_ROOM, with_room};

/// The family of [`Code`]: the carrier of an evaluator for a language with variables.
#[derive(Debug)]
pub enum Compiled {}

impl OpenFamily for Compiled {
    type At<A: Value> = Code<A>;

    #[inline]
    fn cast<A: Value, B: Value>(code: Code<A>, _: Cast<A, B>) -> Code<B> {
        Code { closure: code.closure, needs: code.needs, sort: PhantomData }
    }
}

/// Computes an `A`, once its variables have values. It runs and drops at any depth.
///
/// `Debug` runs it and prints the value, or else the variable that it needs, so that a trace shows those.
///
/// A use of a variable searches the bindings around it, from the inside out. Its value is shared until a closure
/// of yours is given it at a known type, which copies a `Vec`. To avoid that, derive `Value` on a struct with an `Arc`.
///
/// ```
/// use hfix::open::{Code, Var};
///
/// let x = Var::<i64>::new("x");
/// let sum = Code::var(&x).zip(Code::constant(1), |x, y| x + y);
/// assert_eq!(sum.run().unwrap_err().to_string(), "the variable `x` is not bound");
/// assert_eq!(Code::lambda(&x, sum).run()?.call(2), 3);
/// # Ok::<(), hfix::open::Unbound>(())
/// ```
pub struct Code<A> {
    closure: Closure,
    needs: Needs,
    sort: PhantomData<fn() -> A>,
}

/// It is erased inside, so that a cast adds no call.
type Closure = Link<dyn Fn(&Scope<'_>) -> Erased + Send + Sync>;

#[derive(Clone, Default)]
#[allow(missing_debug_implementations)]
pub struct Needs {
    free: BTreeMap<Key, Var<AnySort>>,
    /// The most calls in a row that do not check the stack.
    unguarded: u8,
}

impl Needs {
    fn add(&mut self, mut other: Needs) {
        if other.free.len() > self.free.len() {
            core::mem::swap(&mut self.free, &mut other.free);
        }
        self.free.extend(other.free);
        self.unguarded = self.unguarded.max(other.unguarded);
    }
}

/// It lies on the stack. A lambda copies what it needs.
struct Scope<'s> {
    values: &'s [(Key, Erased)],
    outer: Option<&'s Scope<'s>>,
}

impl Scope<'_> {
    #[inline]
    fn get(&self, key: Key) -> Erased {
        let mut all =
            core::iter::successors(Some(self), |scope| scope.outer).flat_map(|scope| scope.values);
        all.find(|(other, _)| *other == key)
            .expect("code runs only where its variables are bound")
            .1
            .clone()
    }
}

/// [`Code`] was run with a variable that nothing binds.
#[derive(Clone, Debug, Display, Error, PartialEq, Eq)]
#[display("the variable `{name}` is not bound")]
#[non_exhaustive]
pub struct Unbound {
    /// As the variable displays.
    pub name: String,
}

impl<A: Value> Code<A> {
    fn of(mut needs: Needs, run: impl Fn(&Scope<'_>) -> Erased + Send + Sync + 'static) -> Self {
        const MOST_UNGUARDED: u8 = 16;
        needs.unguarded = (needs.unguarded + 1) % MOST_UNGUARDED;
        let closure: Closure = Link::new(match needs.unguarded {
            0 => Arc::new(move |scope: &Scope<'_>| with_room(USER_ROOM, || run(scope))),
            _ => Arc::new(run),
        });
        Code { closure, needs, sort: PhantomData }
    }

    /// Code that gives `value`.
    pub fn constant(value: A) -> Self {
        let value = value.__erase();
        Code::of(Needs::default(), move |_| value.clone())
    }

    /// Code that gives the value of `var`.
    pub fn var(var: &Var<A>) -> Self {
        let key = var.key;
        Code::of(Needs { free: [(key, var.__at())].into(), unguarded: 0 }, move |scope| {
            scope.get(key)
        })
    }

    /// `let var = value in body`.
    pub fn bind<X: Value>(var: &Var<X>, value: Code<X>, body: Self) -> Self {
        let (key, mut needs) = (var.key, body.needs);
        needs.free.remove(&key);
        needs.add(value.needs);
        Code::of(needs, move |scope| {
            (body.closure)(&Scope { values: &[(key, (value.closure)(scope))], outer: Some(scope) })
        })
    }

    /// Code that gives what `f` makes of these `parts`. It runs each as often as it likes, or never.
    ///
    /// ```
    /// # use hfix::open::Code;
    /// let parts = (Code::constant(false), Code::constant(0).map(|n: i64| 1 / n), Code::constant(2));
    /// let choice = Code::new(parts, |(test, yes, no)| if test.run() { yes.run() } else { no.run() });
    /// assert_eq!(choice.run(), Ok(2));
    /// ```
    pub fn new<P: Parts>(
        mut parts: P,
        f: impl for<'s> Fn(P::Ready<'s>) -> A + Send + Sync + 'static,
    ) -> Self {
        let mut needs = Needs::default();
        parts.__give_needs(&mut needs);
        Code::of(needs, move |scope| f(parts.__ready(InScope(scope))).__erase())
    }

    /// Code that gives what `f` makes of this one's value.
    pub fn map<B: Value>(self, f: impl Fn(A) -> B + Send + Sync + 'static) -> Code<B> {
        Code::new(self, move |value| f(value.run()))
    }

    /// Code that gives what `f` makes of both values.
    pub fn zip<B: Value, C: Value>(
        self,
        other: Code<B>,
        f: impl Fn(A, B) -> C + Send + Sync + 'static,
    ) -> Code<C> {
        Code::new((self, other), move |(left, right)| f(left.run(), right.run()))
    }

    /// The value.
    ///
    /// # Errors
    ///
    /// If it has a free variable, even in a lambda or in a part that would not be run.
    pub fn run(&self) -> Result<A, Unbound> {
        match self.needs.free.values().next() {
            Some(var) => Err(Unbound { name: var.to_string() }),
            None => Ok(A::__restore(with_room(USER_ROOM, || {
                (self.closure)(&Scope { values: &[], outer: None })
            }))),
        }
    }
}

impl<X: Value, Y: Value> Code<Fun<X, Y>> {
    /// Code that gives the function from `var` to `body`.
    pub fn lambda(var: &Var<X>, body: Code<Y>) -> Self {
        let (key, mut needs) = (var.key, body.needs);
        needs.free.remove(&key);
        let captured: Vec<Key> = needs.free.keys().copied().collect();
        Code::of(needs, move |scope| {
            let (body, values) = (
                body.closure.clone(),
                Vec::from_iter(captured.iter().map(|key| (*key, scope.get(*key)))),
            );
            let function = Fun::new(move |argument: Erased| {
                body(&Scope {
                    values: &[(key, argument)],
                    outer: Some(&Scope { values: &values, outer: None }),
                })
            });
            function.__erase()
        })
    }
}

impl<A> Clone for Code<A> {
    fn clone(&self) -> Self {
        Code { closure: self.closure.clone(), needs: self.needs.clone(), sort: PhantomData }
    }
}

impl<A: Value> Debug for Code<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.run() {
            Ok(value) => value.fmt(f),
            Err(Unbound { name }) => write!(f, "<needs {name}>"),
        }
    }
}

/// [`Code`] whose variables have their values.
#[allow(missing_debug_implementations)]
pub struct Lazily<'s, A>(&'s Code<A>, &'s Scope<'s>);

impl<A: Value> Lazily<'_, A> {
    /// The value.
    #[inline]
    pub fn run(&self) -> A {
        A::__restore((self.0.closure)(self.1))
    }
}

#[derive(Clone, Copy)]
#[allow(missing_debug_implementations)]
pub struct InScope<'s>(&'s Scope<'s>);

/// What [`Code::new`] joins: a [`Code`], or an `Option`, a `Vec`, a [`List`] or a tuple of up to four of these.
pub trait Parts: Send + Sync + 'static {
    /// The same, with [`Lazily`] for each `Code`.
    type Ready<'s>;

    #[doc(hidden)]
    fn __give_needs(&mut self, needs: &mut Needs);

    #[doc(hidden)]
    fn __ready<'s>(&'s self, scope: InScope<'s>) -> Self::Ready<'s>;
}

impl<A: Value> Parts for Code<A> {
    type Ready<'s> = Lazily<'s, A>;

    fn __give_needs(&mut self, needs: &mut Needs) {
        needs.add(core::mem::take(&mut self.needs));
    }

    #[inline]
    fn __ready<'s>(&'s self, scope: InScope<'s>) -> Lazily<'s, A> {
        Lazily(self, scope.0)
    }
}

macro_rules! several {
    ($([$($part:ident),*] $parts:ty => $ready:ty, |$this:pat_param, $needs:ident, $scope:ident| $give:expr, $make:expr;)*) => {$(
        impl<$($part: Parts),*> Parts for $parts {
            type Ready<'s> = $ready;

            fn __give_needs(&mut self, $needs: &mut Needs) {
                let $this = self;
                $give;
            }

            #[inline]
            fn __ready<'s>(&'s self, $scope: InScope<'s>) -> $ready {
                let $this = self;
                $make
            }
        }
    )*};
}

macro_rules! tuples {
    ($(($($part:ident $name:ident),*))*) => {several! {$(
        [$($part),*] ($($part,)*) => ($($part::Ready<'s>,)*), |($($name,)*), needs, scope| { $($name.__give_needs(needs);)* }, ($($name.__ready(scope),)*);
    )*}};
}

several! {
    [P] Option<P> => Option<P::Ready<'s>>, |part, needs, scope|
        part.iter_mut().for_each(|part| part.__give_needs(needs)), part.as_ref().map(|part| part.__ready(scope));
    [P] List<P> => Vec<P::Ready<'s>>, |parts, needs, scope|
        parts.iter_mut().for_each(|part| part.__give_needs(needs)), parts.iter().map(|part| part.__ready(scope)).collect();
    [P] Vec<P> => Vec<P::Ready<'s>>, |parts, needs, scope|
        parts.iter_mut().for_each(|part| part.__give_needs(needs)), parts.iter().map(|part| part.__ready(scope)).collect();
}

tuples!((P p, Q q) (P p, Q q, R r) (P p, Q q, R r, S s));
