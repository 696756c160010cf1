//! The last stage, which borrows its source. Each lambda becomes a function of its own.

use hfix::binding::Binding;

use super::trees::flat::{self, Function};
use super::trees::{At, Type, named};

hfix::lower! {
    pub fn convert(&At<named::Expr<Type>>, functions: &mut Vec<Function>) -> At<flat::Expr> {
        lambda @ Lambda(name, ty, body) => {
            let (captured, body) = (Vec::from_iter(lambda.free_vars().copied()), convert(body, functions));
            functions.push(Function { captured: captured.clone(), parameter: (*name, ty.clone()), body });
            Closure(functions.len() - 1, captured)
        }
    }
}
