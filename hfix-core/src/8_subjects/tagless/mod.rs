//! The final, or tagless, encoding: embedded languages with lambdas and recursive `let`.
//!
//! A language is a set of traits, a term is a function generic over them, and an interpreter is a
//! type that implements them. No tree is built, and the lambdas of a term are Rust closures.
//!
//! ```
//! use hfix::tagless::{Eval, Integers, Lambda, Print};
//!
//! fn twice_21<L: Integers + Lambda>() -> L::Repr<i64> {
//!     let twice = L::lam(|n| L::add(&n, &n));
//!     L::app(&twice, &L::int(21))
//! }
//!
//! assert_eq!(twice_21::<Eval>().run(), Ok(42));
//! assert_eq!(twice_21::<Print>().to_string(), r"((\x0 -> (x0 + x0)) 21)");
//! ```
//!
//! | To | Use |
//! |---|---|
//! | write terms | [`Integers`], [`Multiplication`], [`Booleans`], [`Equality`], [`Conditional`], [`Lambda`], [`Fix`], [`Let`], [`let_rec!`] |
//! | run or print them | [`Eval`], [`Print`] |
//! | add an operation | a trait of your own, with [`Term::new`] and [`Doc::new`] |
//! | add an interpreter | [`Interpreter`], and [`Binder`] for recursive `let` |
//! | tie ordinary Rust functions | [`fix`], [`fix_all`] |
//!
//! These traits take any type where the algebra of a closed set takes a sort, so they need an adapter
//! each way. `tests/typed/bridge_to_tagless.rs` has both: an algebra that runs a tree in `Eval` or
//! `Print`, and an interpreter that builds a tree. Operands are borrowed, so that one copies each
//! subtree into its parent, which is quadratic in the depth.
//!
//! Running, printing and dropping are safe at any depth with the `stacker` feature.

mod bindings;
mod eval;
mod host_fix;
mod language;
mod let_rec;
mod print;
mod shared;

pub use bindings::{At, Binder, Bindings, Cons, Nil};
pub use eval::{Eval, EvalError, Evaluated, Fun, Machine, Term};
pub use host_fix::{Signatures, fix, fix_all};
pub use language::{
    Booleans, Conditional, Equality, Fix, Integers, Interpreter, Lambda, Let, Multiplication, Ty,
};
pub use let_rec::LetRec;
pub use print::{Doc, Print, Printer};

#[doc(inline)]
pub use crate::let_rec;

/// A position for [`Cons::get`]: `U<1>` is the `typenum` number `U1`.
pub type U<const N: usize> = typenum::U<N>;
