//! The second stage. Children are lowered in whatever `scope` means where they are put.

use super::scope::Scope;
use super::trees::{At, basic, named};

hfix::lower! {
    pub fn resolve(At<basic::Expr>, scope: &mut Scope) -> Result<At<named::Expr<()>>, String> {
        At { line, node: Var(name) } => Var(scope.find(&name, line)?),
        Let(name, value) => {
            let value = resolve(value, scope)?;
            Let(scope.declare(name), (), value)
        }
        Lambda(name, body) => {
            let scope = &mut scope.clone();
            Lambda(scope.declare(name), (), body)
        }
        block @ (Block(..) | When(..)) => resolve(block, &mut scope.clone())?,
    }
}
