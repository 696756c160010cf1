//! Typed terms at any type. The module of this name in `hfix` introduces them.

pub(crate) mod algebra;
pub(crate) mod check;
mod code;
pub(crate) mod erased;
mod family;
mod fun;
pub(crate) mod hidden;
#[allow(missing_docs)]
mod levels;
mod link;
#[allow(missing_docs)]
pub(crate) mod rules;
#[allow(missing_docs)]
pub(crate) mod signature;
pub(crate) mod sort;
pub(crate) mod term;
pub(crate) mod value;
mod var;

pub use check::{AnyTerm, AnyValue, AnyVar, TypeError};
pub use code::{Code, Compiled, Lazily, Parts, Unbound};
pub use erased::Erased;
pub use family::{Cast, OpenFamily, Terms};
pub use fun::Fun;
pub use hidden::Hidden;
pub use rules::TypedRules;
pub use sort::Type;
pub use term::{Term, Untyped};
pub use value::{Known, Value};
pub use var::{AnySort, Var};
