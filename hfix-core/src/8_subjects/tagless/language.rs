//! The operations that terms are written in, one trait for each group.
//!
//! Operands are borrowed, so that a variable can be used twice, or inside a lambda, with no clone.

use super::Fun;

/// A type that a term can have: any Rust type that is `Clone + 'static`, or a [`Fun`].
pub trait Ty: Clone + 'static {}

impl<A: Clone + 'static> Ty for A {}

/// Gives terms a meaning. An interpreter implements this, and the operations it supports.
///
/// ```
/// use hfix::tagless::{Integers, Interpreter, Ty};
///
/// /// Counts the literals in a term.
/// struct Literals;
///
/// impl Interpreter for Literals {
///     type Repr<A: Ty> = usize;
/// }
///
/// impl Integers for Literals {
///     fn int(_: i64) -> usize { 1 }
///     fn neg(x: &usize) -> usize { *x }
///     fn add(x: &usize, y: &usize) -> usize { x + y }
///     fn sub(x: &usize, y: &usize) -> usize { x + y }
/// }
///
/// fn term<L: Integers>() -> L::Repr<i64> {
///     L::add(&L::int(7), &L::neg(&L::int(8)))
/// }
///
/// assert_eq!(term::<Literals>(), 2);
/// ```
#[doc(alias = "Symantics")]
pub trait Interpreter: Sized + 'static {
    /// What a term of type `A` means. It should be cheap to clone.
    type Repr<A: Ty>: Clone + 'static;
}

/// Integer literals, negation, addition and subtraction.
///
/// ```
/// # use hfix::tagless::*;
/// fn term<L: Integers>() -> L::Repr<i64> {
///     L::sub(&L::int(1), &L::neg(&L::int(2)))
/// }
/// assert_eq!(term::<Eval>().run(), Ok(3));
/// ```
pub trait Integers: Interpreter {
    /// The literal `n`.
    fn int(n: i64) -> Self::Repr<i64>;
    /// `-x`
    fn neg(x: &Self::Repr<i64>) -> Self::Repr<i64>;
    /// `x + y`
    fn add(x: &Self::Repr<i64>, y: &Self::Repr<i64>) -> Self::Repr<i64>;
    /// `x - y`
    fn sub(x: &Self::Repr<i64>, y: &Self::Repr<i64>) -> Self::Repr<i64>;
}

/// Multiplication of integers.
///
/// ```
/// # use hfix::tagless::*;
/// fn square<L: Multiplication>(x: &L::Repr<i64>) -> L::Repr<i64> {
///     L::mul(x, x)
/// }
/// assert_eq!(square::<Eval>(&Term::value(7)).run(), Ok(49));
/// ```
pub trait Multiplication: Interpreter {
    /// `x * y`
    fn mul(x: &Self::Repr<i64>, y: &Self::Repr<i64>) -> Self::Repr<i64>;
}

/// Boolean literals and connectives.
///
/// ```
/// # use hfix::tagless::*;
/// fn term<L: Booleans>() -> L::Repr<bool> {
///     L::or(&L::bool(false), &L::not(&L::bool(false)))
/// }
/// assert_eq!(term::<Eval>().run(), Ok(true));
/// ```
pub trait Booleans: Interpreter {
    /// The literal `b`.
    fn bool(b: bool) -> Self::Repr<bool>;
    /// `!x`
    fn not(x: &Self::Repr<bool>) -> Self::Repr<bool>;
    /// `x && y`, which needs `y` only if `x` is true.
    fn and(x: &Self::Repr<bool>, y: &Self::Repr<bool>) -> Self::Repr<bool>;
    /// `x || y`, which needs `y` only if `x` is false.
    fn or(x: &Self::Repr<bool>, y: &Self::Repr<bool>) -> Self::Repr<bool>;
}

/// Comparison at any type that is `PartialEq`.
///
/// ```
/// # use hfix::tagless::*;
/// fn same<L: Equality>(x: &L::Repr<String>) -> L::Repr<bool> {
///     L::eq(x, x)
/// }
/// ```
///
/// Functions cannot be compared:
///
/// ```compile_fail,E0277
/// # use hfix::tagless::*;
/// fn same<L: Equality>(x: &L::Repr<Fun<i64, i64>>) -> L::Repr<bool> {
///     L::eq(x, x)
/// }
/// ```
pub trait Equality: Interpreter {
    /// `x == y`
    fn eq<A: Ty + PartialEq>(x: &Self::Repr<A>, y: &Self::Repr<A>) -> Self::Repr<bool>;
    /// `x != y`
    fn ne<A: Ty + PartialEq>(x: &Self::Repr<A>, y: &Self::Repr<A>) -> Self::Repr<bool>;
}

/// `if`, at any type.
///
/// ```
/// # use hfix::tagless::*;
/// fn term<L: Conditional + Booleans + Integers>() -> L::Repr<i64> {
///     L::if_(&L::bool(true), &L::int(1), &L::int(0))
/// }
/// assert_eq!(term::<Eval>().run(), Ok(1));
/// ```
///
/// The branches must agree:
///
/// ```compile_fail,E0308
/// # use hfix::tagless::*;
/// fn term<L: Conditional + Booleans + Integers>() -> L::Repr<i64> {
///     L::if_(&L::bool(true), &L::int(1), &L::bool(false))
/// }
/// ```
pub trait Conditional: Interpreter {
    /// `if condition then yes else no`, which needs only the branch it takes.
    fn if_<A: Ty>(
        condition: &Self::Repr<bool>,
        yes: &Self::Repr<A>,
        no: &Self::Repr<A>,
    ) -> Self::Repr<A>;
}

/// Functions, with Rust closures as binders.
///
/// An interpreter may call a binder at any time and any number of times, so a binder owns what it
/// captures and should have no side effects.
///
/// ```
/// # use hfix::tagless::*;
/// fn constant<L: Lambda>() -> L::Repr<Fun<i64, Fun<bool, i64>>> {
///     L::lam(|x: L::Repr<i64>| L::lam(move |_| x.clone()))
/// }
/// assert_eq!(constant::<Print>().to_string(), r"(\x0 -> (\x1 -> x0))");
/// ```
pub trait Lambda: Interpreter {
    /// `\x -> body(x)`
    fn lam<A: Ty, B: Ty>(
        body: impl Fn(Self::Repr<A>) -> Self::Repr<B> + 'static,
    ) -> Self::Repr<Fun<A, B>>;

    /// `function argument`
    fn app<A: Ty, B: Ty>(
        function: &Self::Repr<Fun<A, B>>,
        argument: &Self::Repr<A>,
    ) -> Self::Repr<B>;
}

/// A term that refers to itself.
///
/// ```
/// # use hfix::tagless::*;
/// fn sum_to<L: Fix + Lambda + Conditional + Equality + Integers>() -> L::Repr<Fun<i64, i64>> {
///     L::fix(|sum_to| {
///         L::lam(move |n| {
///             let rest = L::app(&sum_to, &L::sub(&n, &L::int(1)));
///             L::if_(&L::eq(&n, &L::int(0)), &n, &L::add(&n, &rest))
///         })
///     })
/// }
/// assert_eq!(Eval::app(&sum_to::<Eval>(), &Eval::int(100)).run(), Ok(5050));
/// ```
pub trait Fix: Interpreter {
    /// The `x` for which `x = definition(x)`.
    fn fix<A: Ty>(definition: impl Fn(Self::Repr<A>) -> Self::Repr<A> + 'static) -> Self::Repr<A>;
}

/// `let` without recursion.
///
/// Rust's own `let` names a term, and each use repeats it. This one names the term's value.
///
/// ```
/// # use hfix::tagless::*;
/// fn term<L: Let + Integers>() -> L::Repr<i64> {
///     L::let_(&L::add(&L::int(1), &L::int(2)), |x| L::add(&x, &x))
/// }
/// assert_eq!(term::<Print>().to_string(), "(let x0 = (1 + 2) in (x0 + x0))");
/// ```
pub trait Let: Interpreter {
    /// `let x = value in body(x)`
    fn let_<A: Ty, B: Ty>(
        value: &Self::Repr<A>,
        body: impl Fn(Self::Repr<A>) -> Self::Repr<B> + 'static,
    ) -> Self::Repr<B>;
}
