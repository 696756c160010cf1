//! The type checker. It returns a copy of the program with a type at each node.

use std::collections::HashMap;

use hfix::binding::*;
use hfix::prelude::*;
use hfix::scheme::Annotate;

use super::ast::*;

pub type Typed<Sort = Expr> = Annotated<Ast, K<Type>, Sort>;

/// Binders are renamed apart first, so one table serves for every scope.
pub fn check(program: &Expr) -> Result<Typed, String> {
    let mut program = program.clone();
    program.make_binders_distinct();
    hlazy(&program, Type::Int, &mut Check::default())
}

#[derive(Default)]
struct Check {
    variables: HashMap<String, Type>,
}

fn expect<Sort: hfix::Sort<Ast>>(found: &Typed<Sort>, wanted: &Type) -> Result<(), String> {
    let found = found.annotation();
    if found == wanted { Ok(()) } else { Err(format!("expected {wanted}, found {found}")) }
}

/// The environment is the type of the value that a pattern is matched against.
impl<'t> AstPartial<Annotate<'t, K<Type>, Type, Fallible<String>>> for Check {
    fn expr(
        &mut self,
        (node, _): (ExprF<'t, &'t Expr, &'t Def, &'t Arm, &'t Pat>, Type),
    ) -> Result<Typed, String> {
        let node = match node {
            ExprF::Let(pat, value, body) => {
                let value = hlazy(value, Type::Int, self)?;
                let pat = hlazy(pat, value.annotation().clone(), self)?;
                ExprOwned::Let(pat, value, hlazy(body, Type::Int, self)?)
            }
            ExprF::Match(subject, arms) => {
                let subject = hlazy(subject, Type::Int, self)?;
                let arms = arms.iter().map(|arm| hlazy(*arm, subject.annotation().clone(), self));
                let arms = arms.collect::<Result<_, _>>()?;
                ExprOwned::Match(subject, arms)
            }
            other => {
                if let ExprF::Rec(defs, _) = &other {
                    self.variables
                        .extend(defs.iter().map(|def| (def.name.clone(), def.ty.clone())));
                }
                let parameter =
                    if let ExprF::Fun(_, ty, _) = other { ty.clone() } else { Type::Int };
                self.by_default::<Expr>((other, parameter))?.into_node().1
            }
        };
        let of = |child: &Typed| Box::new(child.annotation().clone());
        let ty = match &node {
            ExprOwned::Num(_) => Type::Int,
            ExprOwned::Var(name) => {
                self.variables.get(name).ok_or(format!("`{name}` is not defined"))?.clone()
            }
            ExprOwned::Add(x, y) => {
                expect(x, &Type::Int).and(expect(y, &Type::Int)).map(|()| Type::Int)?
            }
            ExprOwned::Pair(x, y) => Type::Pair(of(x), of(y)),
            ExprOwned::Fun(_, parameter, body) => Type::Fun(parameter.clone().into(), of(body)),
            ExprOwned::Let(.., body) | ExprOwned::Rec(_, body) => *of(body),
            ExprOwned::App(function, argument) => match *of(function) {
                Type::Fun(parameter, result) => expect(argument, &parameter).map(|()| *result)?,
                other => return Err(format!("expected a function, found {other}")),
            },
            ExprOwned::Match(_, arms) => {
                let ty = arms.first().ok_or("a match needs an arm")?.annotation();
                arms.iter().try_for_each(|arm| expect(arm, ty)).map(|()| ty.clone())?
            }
        };
        Ok(Typed::new((ty, node)))
    }

    fn def(&mut self, (node, _): (DefF<'t, &'t Expr>, Type)) -> Result<Typed<Def>, String> {
        let (name, ty, value) =
            (node.name.clone(), node.ty.clone(), hlazy(node.value, Type::Int, self)?);
        expect(&value, &ty)?;
        Ok(Typed::new((ty.clone(), DefOwned { name, ty, value })))
    }

    fn arm(
        &mut self,
        (node, subject): (ArmF<&'t Expr, &'t Pat>, Type),
    ) -> Result<Typed<Arm>, String> {
        let (pat, body) = (hlazy(node.pat, subject, self)?, hlazy(node.body, Type::Int, self)?);
        Ok(Typed::new((body.annotation().clone(), ArmOwned { pat, body })))
    }

    fn pat(&mut self, (node, ty): (PatF<'t, &'t Pat>, Type)) -> Result<Typed<Pat>, String> {
        let node = match (node, ty.clone()) {
            (PatF::Num(n), Type::Int) => PatOwned::Num(*n),
            (PatF::Pair(p, q), Type::Pair(x, y)) => {
                PatOwned::Pair(hlazy(p, *x, self)?, hlazy(q, *y, self)?)
            }
            (PatF::Name(name), ty) => {
                self.variables.insert(name.clone(), ty);
                PatOwned::Name(name.clone())
            }
            _ => return Err(format!("this pattern cannot match {ty}")),
        };
        Ok(Typed::new((ty, node)))
    }
}
