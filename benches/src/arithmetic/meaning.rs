//! What each constructor means to a fold, so that contenders differ only in how they recurse.

use std::hint::black_box;
use std::marker::PhantomData;
use std::sync::LazyLock;
use std::time::Instant;

/// The results of a fold, and how each constructor makes one. Conditions have the same type.
pub trait Meaning {
    type Out;

    fn num(n: i64) -> Self::Out;
    fn var(name: &str) -> Self::Out;
    fn neg(x: Self::Out) -> Self::Out;
    fn add(x: Self::Out, y: Self::Out) -> Self::Out;
    fn if_(cond: Self::Out, yes: Self::Out, no: Self::Out) -> Self::Out;
    fn call(name: &str, arguments: impl IntoIterator<Item = Self::Out>) -> Self::Out;
    fn bool(value: bool) -> Self::Out;
    fn less(x: Self::Out, y: Self::Out) -> Self::Out;
}

/// A meaning as a step of hfix.
#[derive(Clone)]
pub struct Apply<M>(PhantomData<M>);

impl<M> Apply<M> {
    pub fn new() -> Self {
        Apply(PhantomData)
    }
}

/// Arithmetic in which the order of children matters. With `BUSY`, each node also takes 100 ns.
#[derive(Clone)]
pub struct Value<const BUSY: bool = false>;

impl<const BUSY: bool> Value<BUSY> {
    #[inline(always)]
    fn done(value: i64) -> i64 {
        if BUSY {
            black_box(spin(value, *SPINS_IN_100_NS));
        }
        value
    }
}

#[inline(never)]
fn spin(start: i64, spins: u32) -> i64 {
    (0..spins).fold(start, |x, _| (x ^ (x >> 7)).wrapping_mul(0x2545_f491_4f6c_dd1d))
}

static SPINS_IN_100_NS: LazyLock<u32> = LazyLock::new(|| {
    const SPINS: u32 = 20_000;
    let time = |_| {
        let start = Instant::now();
        black_box(spin(black_box(1), black_box(SPINS)));
        start.elapsed().as_secs_f64()
    };
    (f64::from(SPINS) * 100e-9 / (0..50).map(time).fold(f64::MAX, f64::min)) as u32
});

impl<const BUSY: bool> Meaning for Value<BUSY> {
    type Out = i64;

    #[inline]
    fn num(n: i64) -> i64 {
        Self::done(n)
    }

    #[inline]
    fn var(name: &str) -> i64 {
        Self::done(name.len() as i64)
    }

    #[inline]
    fn neg(x: i64) -> i64 {
        Self::done(x.wrapping_neg())
    }

    #[inline]
    fn add(x: i64, y: i64) -> i64 {
        Self::done(x.wrapping_mul(3).wrapping_add(y))
    }

    // Every operand counts, so that no compiler can leave a subtree out.
    #[inline]
    fn if_(cond: i64, yes: i64, no: i64) -> i64 {
        Self::done((yes ^ cond).wrapping_sub(no))
    }

    #[inline]
    fn call(name: &str, arguments: impl IntoIterator<Item = i64>) -> i64 {
        let combine = |total: i64, x| total.wrapping_mul(5).wrapping_add(x);
        Self::done(arguments.into_iter().fold(name.len() as i64, combine))
    }

    #[inline]
    fn bool(value: bool) -> i64 {
        Self::done(value.into())
    }

    #[inline]
    fn less(x: i64, y: i64) -> i64 {
        Self::done(x.wrapping_sub(y))
    }
}

/// Postfix text. A node appends to the text of its first child, so a chain takes linear time.
pub struct Text;

impl Text {
    fn join(operands: impl IntoIterator<Item = String>, operator: &str) -> String {
        let text = operands.into_iter().reduce(|text, next| text + " " + &next);
        text.unwrap_or_default() + " " + operator
    }
}

impl Meaning for Text {
    type Out = String;

    #[inline]
    fn num(n: i64) -> String {
        n.to_string()
    }

    #[inline]
    fn var(name: &str) -> String {
        name.to_owned()
    }

    #[inline]
    fn neg(x: String) -> String {
        Text::join([x], "neg")
    }

    #[inline]
    fn add(x: String, y: String) -> String {
        Text::join([x, y], "+")
    }

    #[inline]
    fn if_(cond: String, yes: String, no: String) -> String {
        Text::join([cond, yes, no], "if")
    }

    fn call(name: &str, arguments: impl IntoIterator<Item = String>) -> String {
        Text::join(arguments, name)
    }

    #[inline]
    fn bool(value: bool) -> String {
        value.to_string()
    }

    #[inline]
    fn less(x: String, y: String) -> String {
        Text::join([x, y], "<")
    }
}

/// The number of nodes.
pub struct Size;

impl Meaning for Size {
    type Out = usize;

    #[inline]
    fn num(_: i64) -> usize {
        1
    }

    #[inline]
    fn var(_: &str) -> usize {
        1
    }

    #[inline]
    fn neg(x: usize) -> usize {
        1 + x
    }

    #[inline]
    fn add(x: usize, y: usize) -> usize {
        1 + x + y
    }

    #[inline]
    fn if_(cond: usize, yes: usize, no: usize) -> usize {
        1 + cond + yes + no
    }

    #[inline]
    fn call(_: &str, arguments: impl IntoIterator<Item = usize>) -> usize {
        1 + arguments.into_iter().sum::<usize>()
    }

    #[inline]
    fn bool(_: bool) -> usize {
        1
    }

    #[inline]
    fn less(x: usize, y: usize) -> usize {
        1 + x + y
    }
}
