//! Multiplication and a second binding form, added without a change to the first language.

use hfix::prelude::*;
use hfix::sum::*;

use super::base::*;

#[derive(Fragment)]
#[hfix(sort = Expr)]
pub struct Mul<E = Expr>(pub E, pub E);

/// `name *= factor`, which shadows `name`.
#[derive(Fragment)]
#[hfix(sort = Binding)]
pub struct Scaled<E = Expr>(pub String, pub E);

hfix::language!(pub Core: Calc { Expr: Mul });
hfix::language!(pub Sweet: Core { Binding: Scaled });

impl Case<Mul, Fold<'_>> for Print {
    fn case(&mut self, MulF(x, y): MulF<String>) -> String {
        format!("({x} * {y})")
    }
}

impl<'t> Case<Scaled, Fold<'t>> for Print {
    fn case(&mut self, ScaledF(name, factor): ScaledF<'t, String>) -> String {
        format!("{name} *= {factor}")
    }
}

// `Eval` needs no case for `Scaled`, which is gone before it runs.
impl<'t> Case<Mul, Run<'t>> for Eval {
    fn case(&mut self, (MulF(x, y), ()): Input<Self, Mul, Run<'t>>) -> Result<i64, Error> {
        x.fold((), self)?.checked_mul(y.fold((), self)?).ok_or(Error::Overflow)
    }
}

pub struct Desugar;

impl Translation for Desugar {
    type Replaces = Scaled;
}

impl<L: Has<Bound> + Has<Var> + Has<Mul>> Translate<Scaled, L> for Desugar {
    fn translate(&mut self, Scaled(name, factor): Scaled<HFix<L, Expr>>) -> HFix<L, Binding> {
        bound(&name, mul(var(&name), factor))
    }
}
