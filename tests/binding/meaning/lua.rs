//! `local`, `local function`, which sees itself, and `repeat`, whose condition sees its body.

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
        /// It is called at once.
        Function(#[hfix(binds(1))] Vec<String>, #[hfix(binds(), sequential)] Vec<Stat>),
    }

    #[derive(Clone, Debug, PartialEq)]
    pub enum Stat {
        Call(Expr),
        Assign(#[hfix(var)] String, Expr),
        Local(#[hfix(binder)] Vec<String>, Expr),
        LocalFunction(#[hfix(binder, binds(1))] String, Expr),
        Repeat(#[hfix(binds(1), sequential)] Vec<Stat>, Expr),
    }
}
use syntax::*;

fn run<'p>(stats: &'p [Stat], machine: &mut Machine<'p, Expr>) {
    for stat in stats {
        match stat {
            Stat::Call(expr) => _ = expr.eval(machine),
            Stat::Assign(name, value) => {
                let value = mix(value.eval(machine));
                machine.assign(name, value);
            }
            Stat::Local(names, value) => {
                let value = value.eval(machine);
                names.iter().zip(0..).for_each(|(name, n)| machine.declare(name, mix((value, n))));
            }
            Stat::LocalFunction(name, function) => {
                machine.declare(name, mix(machine.output.len()));
                function.eval(machine);
            }
            Stat::Repeat(body, condition) => machine.block(|machine| {
                run(body, machine);
                condition.eval(machine);
            }),
        }
    }
}

impl Language for Expr {
    fn eval<'p>(&'p self, machine: &mut Machine<'p, Expr>) -> u64 {
        match self {
            Expr::Var(name) => machine.read(name),
            Expr::Function(parameters, body) => machine.function(|machine| {
                parameters.iter().zip(1..).for_each(|(name, n)| machine.declare(name, n));
                run(body, machine);
                mix(machine.output.last())
            }),
        }
    }

    fn as_variable(&self) -> Option<&String> {
        if let Expr::Var(name) = self { Some(name) } else { None }
    }
}

fn functions(e: BoxedStrategy<Expr>) -> impl Strategy<Value = Expr> {
    let simple = prop_oneof![
        3 => e.clone().prop_map(Stat::Call),
        1 => (name(), e.clone()).prop_map(|(name, value)| Stat::Assign(name, value)),
        2 => (vec(name(), 1..3), e.clone()).prop_map(|(names, value)| Stat::Local(names, value)),
        3 => (name(), e.clone()).prop_map(|(name, function)| Stat::LocalFunction(name, function)),
    ];
    let repeat = (vec(simple.clone(), 0..3), e).prop_map(|(body, until)| Stat::Repeat(body, until));
    (vec(name(), 0..2), vec(prop_oneof![4 => simple, 1 => repeat], 1..5))
        .prop_map(|(parameters, body)| Expr::Function(parameters, body))
}

fn values() -> BoxedStrategy<Expr> {
    name().prop_map(Expr::Var).prop_recursive(2, 8, 3, functions).boxed()
}

fn programs() -> impl Strategy<Value = Expr> {
    functions(values())
}

super::keeps_the_meaning!();

#[test]
fn a_list_of_statements_is_sequential_as_those_of_the_group_are() {
    let var = |name: &str| Expr::Var(name.into());
    let chunk = [
        Stat::Local(vec!["a".into()], var("f")),
        Stat::LocalFunction("f".into(), var("f")),
        Stat::Call(var("a")),
    ];
    let names = chunk.resolve();
    assert!(names.free.iter().map(|it| it.name).eq(["f"]));
    assert!(names.binders.iter().map(|it| it.uses.len()).eq([1, 1]));
}
