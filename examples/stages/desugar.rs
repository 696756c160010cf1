//! The first stage. The other 21 constructors are carried over.

use super::trees::{At, basic, surface};

hfix::lower! {
    pub fn desugar(At<surface::Expr>) -> At<basic::Expr> {
        Subtract(a, b) => Add(a, Neg(b)),
        And(a, b) => If(a, b, Bool(false)),
        At { line, node: Assert(test) } => When(Not(test), [Fail(format!("line {line} is false"))]),
    }
}
