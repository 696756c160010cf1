//! An embedded language with lambdas and recursive `let`. Each program is written once, then both
//! run and printed.
//!
//! ```text
//! cargo run --example tagless
//! ```

use std::error::Error;
use std::fmt::Display;
use std::io::{self, Write};

use hfix::tagless::*;

/// The language is the operations it has. This gives the set one name.
pub trait Lang:
    Integers + Multiplication + Booleans + Equality + Conditional + Lambda + Fix + Let + LetRec
{
}

impl Lang for Eval {}
impl Lang for Print {}

pub type Test = Fun<i64, bool>;
pub type Unary = Fun<i64, i64>;

pub fn sum<L: Integers>() -> L::Repr<i64> {
    L::add(&L::int(1), &L::add(&L::int(2), &L::neg(&L::int(3))))
}

pub fn is_root_of_25<L: Lang>() -> L::Repr<Test> {
    L::lam(|n| L::eq(&L::mul(&n, &n), &L::mul(&L::int(5), &L::int(5))))
}

/// Factorial with its recursive call left open, for each kind of knot below to close.
fn factorial_step<L: Lang>(factorial: L::Repr<Unary>) -> L::Repr<Unary> {
    L::lam(move |n| {
        let smaller = L::app(&factorial, &L::sub(&n, &L::int(1)));
        L::if_(&L::eq(&n, &L::int(0)), &L::int(1), &L::mul(&n, &smaller))
    })
}

pub fn factorial_by_fix<L: Lang>() -> L::Repr<Unary> {
    L::fix(factorial_step::<L>)
}

pub fn factorial_by_let<L: Lang>() -> L::Repr<Unary> {
    let_rec!(L; let factorial = factorial_step::<L>(factorial); in factorial)
}

/// The fixed-point combinator, defined inside the language.
pub fn combinator<L: Lang, A: Ty>() -> L::Repr<Fun<Fun<A, A>, A>> {
    let_rec!(L; let fix = L::lam(move |f| L::app(&f, &L::app(&fix, &f))); in fix)
}

pub fn factorial_by_combinator<L: Lang>() -> L::Repr<Unary> {
    L::app(&combinator::<L, Unary>(), &L::lam(factorial_step::<L>))
}

/// Defines `even` and `odd` in terms of each other, for `body` to use.
fn with_parity<L: Lang>(
    body: impl Fn(L::Repr<Test>, L::Repr<Test>) -> L::Repr<Test> + 'static,
) -> L::Repr<Test> {
    let_rec!(L;
        let even = L::lam(move |n| {
            L::or(&L::eq(&n, &L::int(0)), &L::app(&odd, &L::sub(&n, &L::int(1))))
        });
        let odd = L::lam(move |n| {
            L::and(&L::ne(&n, &L::int(0)), &L::app(&even, &L::sub(&n, &L::int(1))))
        });
        in body(even, odd)
    )
}

pub fn even<L: Lang>() -> L::Repr<Test> {
    with_parity::<L>(|even, _| even)
}

pub fn odd<L: Lang>() -> L::Repr<Test> {
    with_parity::<L>(|_, odd| odd)
}

pub fn even_and_odd<L: Lang>() -> L::Repr<Test> {
    with_parity::<L>(|even, odd| L::lam(move |n| L::and(&L::app(&even, &n), &L::app(&odd, &n))))
}

/// Well typed, but each binding needs the other's value.
pub fn circular<L: Lang>() -> L::Repr<i64> {
    let_rec!(L;
        let n = L::if_(&b, &L::int(1), &L::int(0));
        let b = L::eq(&n, &L::int(0));
        in n
    )
}

fn tabulate<B: Ty + Display>(
    out: &mut impl Write,
    name: &str,
    function: Term<Fun<i64, B>>,
    inputs: &[i64],
) -> Result<(), Box<dyn Error>> {
    let function = function.evaluate()?;
    for &n in inputs {
        writeln!(out, "{name} {n} = {}", function.call(&Eval::int(n))?.get())?;
    }
    Ok(())
}

pub fn report(out: &mut impl Write) -> Result<(), Box<dyn Error>> {
    writeln!(out, "{} = {}", sum::<Print>(), sum::<Eval>().run()?)?;

    writeln!(out, "\nis_root_of_25 = {}", is_root_of_25::<Print>())?;
    tabulate(out, "is_root_of_25", is_root_of_25::<Eval>(), &[4, 5])?;

    writeln!(out, "\nfactorial = {}", factorial_by_fix::<Print>())?;
    tabulate(out, "factorial", factorial_by_fix::<Eval>(), &[0, 3, 5])?;
    tabulate(out, "factorial_by_let", factorial_by_let::<Eval>(), &[4])?;

    writeln!(out, "\neven = {}", even::<Print>())?;
    tabulate(out, "even", even::<Eval>(), &[4, 3])?;
    tabulate(out, "odd", odd::<Eval>(), &[3, 2])?;
    tabulate(out, "even_and_odd", even_and_odd::<Eval>(), &[3, 4])?;

    writeln!(out, "\ncombinator = {}", combinator::<Print, Unary>())?;
    tabulate(out, "factorial_by_combinator", factorial_by_combinator::<Eval>(), &[4])?;

    writeln!(out, "\ncircular = {}", circular::<Print>())?;
    match circular::<Eval>().run() {
        Ok(n) => writeln!(out, "circular gives {n}")?,
        Err(error) => writeln!(out, "circular fails: {error}")?,
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    report(&mut io::stdout().lock())
}
