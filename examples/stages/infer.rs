//! The third stage: an unknown for each binder, a fold that solves them, and the answers in their place.

use hfix::prelude::*;

use super::trees::named::{AnyAst, Expr, ExprF, StmtF};
use super::trees::{AtF, Type, Type::*};
use super::unify::Solution;

pub fn infer(program: Expr<()>) -> Result<Expr<Type>, String> {
    let mut types = Solution::default();
    let mut program = program.map_param(|()| types.unknown());
    program.try_fold::<Type, String>(|node| match node {
        AnyAst::Expr(node) => of_expr(node, &mut types),
        AnyAst::Stmt(StmtF::Let(name, ty, value)) => {
            let pairs = [(types.of(*name), ty.clone()), (value.node, ty.clone())];
            types.given(pairs, Int)
        }
        AnyAst::Stmt(StmtF::When(test, _)) => types.given([(test.node, Bool)], Int),
        AnyAst::Stmt(StmtF::Print(_) | StmtF::Fail(_)) => Ok(Int),
    })?;
    program.for_each_param_mut(|ty| types.apply(ty));
    Ok(program)
}

fn of_expr(node: ExprF<'_, Type, Type>, types: &mut Solution) -> Result<Type, String> {
    let (a, b) = (types.unknown(), types.unknown());
    let pair = Pair(a.clone().into(), b.clone().into());
    match node {
        ExprF::Int(_) => Ok(Int),
        ExprF::Bool(_) => Ok(Bool),
        ExprF::Var(name) => Ok(types.of(*name)),
        ExprF::Neg(x) => types.given([(x.node, Int)], Int),
        ExprF::Not(x) => types.given([(x.node, Bool)], Bool),
        ExprF::Add(x, y) | ExprF::Multiply(x, y) | ExprF::Min(x, y) => {
            types.given([(x.node, Int), (y.node, Int)], Int)
        }
        ExprF::Less(x, y) | ExprF::Equal(x, y) => types.given([(x.node, Int), (y.node, Int)], Bool),
        ExprF::If(test, yes, no) => {
            types.given([(test.node, Bool), (no.node, yes.node.clone())], yes.node)
        }
        ExprF::Pair(x, y) => Ok(Pair(x.node.into(), y.node.into())),
        ExprF::First(x) => types.given([(x.node, pair)], a),
        ExprF::Second(x) => types.given([(x.node, pair)], b),
        ExprF::Lambda(name, ty, body) => {
            let used_as = types.of(*name);
            types.given([(used_as, ty.clone())], Function(ty.clone().into(), body.node.into()))
        }
        ExprF::Call(f, x) => types.given([(f.node, Function(x.node.into(), a.clone().into()))], a),
        ExprF::Block(_, AtF { node, .. }) => Ok(node),
    }
}
