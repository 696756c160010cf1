//! Every macro under lints that no `allow` can lift, beside items that are deprecated.
#![forbid(dead_code, deprecated, unused, nonstandard_style, private_interfaces, private_bounds)]
#![forbid(unused_qualifications, unpredictable_function_pointer_comparisons, clippy::all)]

use alloc::boxed::Box;
use alloc::vec::Vec;

use renamed::{Family, Is, Sort};

renamed::group!(Ast { Expr, Stmt });

#[derive(renamed::Recursive)]
#[hfix(group = Ast, deep(Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Debug, Drop))]
enum Expr {
    #[deprecated]
    Old(Box<Expr>),
    Mixed(#[deprecated] u8, Option<Box<Stmt>>),
}

#[derive(renamed::Recursive, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
#[hfix(group = Ast, derive(PartialEq))]
struct Stmt {
    #[deprecated]
    old: Vec<Expr>,
    gen: u8,
}

#[derive(renamed::Container)]
#[hfix(crate = renamed)]
struct At<T> {
    #[deprecated]
    line: u32,
    node: T,
}

#[derive(renamed::Recursive)]
#[hfix(crate = renamed)]
enum Lone {
    #[deprecated]
    Old(At<Box<Lone>>),
    Nil,
}

#[derive(renamed::Recursive)]
#[hfix(crate = renamed, remote = core::cmp::Ordering)]
enum Described {
    Less,
    Equal,
    Greater,
}

renamed::sorts!(Ty { Int: i64 });

#[derive(renamed::HFunctor, renamed::HFoldable)]
#[hfix(crate = renamed)]
enum TermF<R: Family<Ty>, A: Sort<Ty>> {
    #[deprecated]
    Old(R::At<A>),
    Call(Is<A, i64>, fn() -> i64),
}

enum Value {}

#[derive(renamed::sum::Fragment)]
#[hfix(crate = renamed, sort = Value)]
enum Ops<E = Value> {
    #[deprecated]
    Old(E),
    Unit,
}

renamed::language!(Lang { Value: Ops });
