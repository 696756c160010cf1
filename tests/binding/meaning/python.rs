//! A name that a function assigns anywhere is its local, even from `:=` in a comprehension.

use proptest::collection::vec;
use proptest::prelude::*;

use super::machine::{Language, Machine, mix};
use super::name;

#[hfix::ast(pub Ast)]
#[hfix(derive(PartialEq))]
mod syntax {
    #[derive(Clone, Debug, PartialEq)]
    pub enum Expr {
        Var(#[hfix(var)] String),
        /// `x = ..` or `x := ..`
        Assign(#[hfix(binder, hoisted)] String, Box<Expr>),
        /// All but the first source see every target.
        Comprehension {
            first_source: Box<Expr>,
            #[hfix(binds(rest))]
            targets: Vec<String>,
            rest: Vec<Expr>,
        },
        /// It is called at once. The default is outside its scope.
        Def {
            #[hfix(binds(body), hoists)]
            parameters: Vec<String>,
            default: Box<Expr>,
            body: Vec<Expr>,
        },
    }
}
use syntax::*;

const UNBOUND: u64 = 0;

fn declare_locals<'p>(expr: &'p Expr, machine: &mut Machine<'p, Expr>) {
    match expr {
        Expr::Var(_) => {}
        Expr::Assign(name, value) => {
            machine.declare(name, UNBOUND);
            declare_locals(value, machine);
        }
        Expr::Comprehension { first_source, rest, .. } => {
            rest.iter().chain([&**first_source]).for_each(|it| declare_locals(it, machine));
        }
        Expr::Def { default, .. } => declare_locals(default, machine),
    }
}

/// Gives `names` values that depend on `from`, and evaluates `body`.
fn call<'p>(
    names: &'p [String],
    from: u64,
    body: &'p [Expr],
    machine: &mut Machine<'p, Expr>,
) -> u64 {
    names.iter().zip(0..).for_each(|(name, n)| machine.declare(name, mix((from, n))));
    mix(Vec::from_iter(body.iter().map(|it| it.eval(machine))))
}

impl Language for Expr {
    fn eval<'p>(&'p self, machine: &mut Machine<'p, Expr>) -> u64 {
        match self {
            Expr::Var(name) => machine.read(name),
            Expr::Assign(name, value) => {
                let value = mix(value.eval(machine));
                machine.set_in_function(name, value);
                value
            }
            Expr::Comprehension { first_source, targets, rest } => {
                let source = first_source.eval(machine);
                machine.block(|machine| call(targets, source, rest, machine))
            }
            Expr::Def { parameters, default, body } => {
                let default = default.eval(machine);
                machine.function(|machine| {
                    body.iter().for_each(|it| declare_locals(it, machine));
                    call(parameters, default, body, machine)
                })
            }
        }
    }

    fn as_variable(&self) -> Option<&String> {
        if let Expr::Var(name) = self { Some(name) } else { None }
    }
}

fn defs(
    default: impl Strategy<Value = Expr>,
    e: impl Strategy<Value = Expr>,
) -> impl Strategy<Value = Expr> {
    (vec(name(), 0..2), default, vec(e, 1..4)).prop_map(|(parameters, default, body)| Expr::Def {
        parameters,
        default: default.into(),
        body,
    })
}

fn values() -> impl Strategy<Value = Expr> {
    name().prop_map(Expr::Var).prop_recursive(3, 20, 2, |e| {
        prop_oneof![
            (name(), e.clone()).prop_map(|(name, value)| Expr::Assign(name, value.into())),
            (e.clone(), vec(name(), 1..3), vec(e.clone(), 1..3)).prop_map(
                |(source, targets, rest)| {
                    Expr::Comprehension { first_source: source.into(), targets, rest }
                }
            ),
            defs(e.clone(), e),
        ]
    })
}

fn programs() -> impl Strategy<Value = Expr> {
    defs(name().prop_map(Expr::Var), values())
}

super::keeps_the_meaning!();

#[test]
fn a_value_that_would_assign_a_local_is_refused() {
    let var = |name: &str| Expr::Var(name.into());
    let error = var("x").substitute(&"x".into(), &Expr::Assign("y".into(), var("z").into()));
    assert_eq!(error.unwrap_err().obstacle, Obstacle::Declares);
}
