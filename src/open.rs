//! Typed terms at any type: pairs, lists, functions and type constructors of your own.
//!
//! Start with [the manual](crate::manual::typed_terms#sorts-at-any-type). A term is stored without its
//! sorts, as a plain tree, and [`Term`] is what the compiler knows of its root. An algebra is generic in the
//! sorts that a constructor hides, so the compiler checks it for all of them, and it is run at [`Erased`].
//!
//! # What the derives declare
//!
//! They take an enum whose children are an [`OpenFamily`], and whose other parameters are [`Value`]s, perhaps
//! bounded by `Ord`. The first of those is the sort of the node. Payloads must be `Clone`, `Debug` and `PartialEq`.
//!
//! | For `ExprF` | What it is | Renamed by |
//! |---|---|---|
//! | `Expr<A>` | a [`Term`] | `term = ..` |
//! | `ExprSig` | the smart constructors | `signature = ..` |
//! | `ExprAlgebra` | a method for each constructor, for `hcata` and `htrace` | `algebra = ..` |
//! | `ExprParaAlgebra` | the same for `hpara`, where each method is first given its term | `para_algebra = ..` |
//! | `ExprNode` | the plain tree, without proofs, and with [`Erased`] for each hidden sort | `node = ..` |
//! | `ExprView` | what `fold` and its like are given of that tree | `view = ..` |
//! | `AnyExpr` | an [`AnyTerm`] | `any = ..` |
//! | `ExprCheck` | constructors that check the sorts of `AnyExpr`s | `check = ..` |
//!
//! A constructor of `ExprCheck` takes an [`AnyVar`] for a [`Var`], and any [`Known`] value for a payload that
//! mentions a sort. Before its fields it takes a [`Type`] for each sort that they may not show, such as
//! that of the items of an empty list.
//!
//! A `Var` that is a constructor's only field is a use. Any other says `#[hfix(binds(..))]` or `#[hfix(var)]`, as
//! [on a plain type](crate::binding). The proof counts among the fields that `binds` numbers.
//!
//! Children may be in any nesting of `Vec`, `Option`, arrays and tuples. The derives take `crate`, and `rename`
//! and `ignore` on a variant and a field, as for [a closed set](macro@crate::HFunctor).
//!
//! # Rules
//!
//! In `rules!(Expr<_> { .. })` a constructor is named without a path. Its fields go by position, without the
//! proof. So a payload's constructor needs its path, as in `Op::Add`, unless it is `Some` or `None`. A name
//! of several capitals is a constant unless parentheses follow, so write such a constructor as `PI()`.
//!
//! Each variable is a clone: a [`Term`], a [`Var`] or a payload. The right side may use a hidden sort, but a pattern
//! cannot ask what it is. `Less(Lit(x), Lit(y)) => Lit(x < y)` compiles, and `Less(Lit(0), _)` does not.
//!
//! # Limits
//!
//! - `Ord` is the only bound that a hidden sort can have. For another operation, give the constructor a
//!   payload such as `Fun<X, String>`.
//! - The enum has no other parameters, and a term has no `Hash`, `Ord` or stored form.
//! - At run time every hidden sort is [`Erased`], so nothing but the compiler tells them apart. Do not move a value
//!   from one to another through `Any`, through a cell that a rule keeps between its steps, or by naming
//!   `Erased` as a sort. It still prints and compares as the value that it is, and panics with the cause where it is
//!   used at a known type.

#[doc(inline)]
pub use hfix_core::open::*;

/// Makes a struct or an enum a sort: a base type, or a type constructor if it has type parameters.
///
/// It must be `Clone`, `Debug`, `PartialEq`, `Send` and `Sync`. A field that mentions a parameter must be a
/// [`Value`](trait@Value) too, and a parameter takes no other bound. If it is `Ord`, it must be so whenever
/// its parameters are, as with the standard derive. Otherwise comparing it under a hidden sort panics.
///
/// ```
/// use hfix::open::{Type, Value};
///
/// #[derive(Value, Clone, Debug, PartialEq)]
/// enum Either<L, R> { Left(L), Right(R) }
///
/// assert_eq!(Type::of::<Either<i64, Vec<bool>>>().to_string(), "Either<i64, Vec<bool>>");
/// ```
pub use hfix_derive::Value;
