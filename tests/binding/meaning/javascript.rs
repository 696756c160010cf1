//! `var` and `let`, parameters, calls by name, and `{ x }`.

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
        Assign(#[hfix(var)] String, Box<Expr>),
        Call(#[hfix(var)] String, Vec<Expr>),
        Object(Vec<Property>),
        /// It is called at once.
        Function(#[hfix(binds(1))] Vec<String>, #[hfix(binds(1), hoists)] Vec<Stmt>),
    }

    #[derive(Clone, Debug, PartialEq)]
    pub enum Property {
        Long(String, Expr),
        Short(#[hfix(var, shorthand = Property::long_form)] String),
    }

    #[derive(Clone, Debug, PartialEq)]
    pub enum Stmt {
        Do(Expr),
        Var(#[hfix(binder, hoisted)] String, Expr),
        Let(#[hfix(binder)] String),
        Block(#[hfix(binds(0))] Vec<Stmt>),
    }

    impl Property {
        fn long_form(&self) -> Property {
            let Property::Short(name) = self else { return self.clone() };
            Property::Long(name.clone(), Expr::Var(name.clone()))
        }
    }
}
use syntax::*;

const UNDEFINED: u64 = 0;

fn declare_vars<'p>(body: &'p [Stmt], machine: &mut Machine<'p, Expr>) {
    for stmt in body {
        match stmt {
            Stmt::Var(name, _) => machine.declare(name, UNDEFINED),
            Stmt::Block(body) => declare_vars(body, machine),
            Stmt::Do(_) | Stmt::Let(_) => {}
        }
    }
}

fn run<'p>(body: &'p [Stmt], machine: &mut Machine<'p, Expr>) {
    for (stmt, place) in body.iter().zip(1..) {
        if let Stmt::Let(name) = stmt {
            machine.declare(name, mix((place, machine.output.len())));
        }
    }
    for stmt in body {
        match stmt {
            Stmt::Do(expr) => _ = expr.eval(machine),
            Stmt::Var(name, value) => {
                let value = mix(value.eval(machine));
                machine.set_in_function(name, value);
            }
            Stmt::Let(_) => {}
            Stmt::Block(body) => machine.block(|machine| run(body, machine)),
        }
    }
}

impl Language for Expr {
    fn eval<'p>(&'p self, machine: &mut Machine<'p, Expr>) -> u64 {
        match self {
            Expr::Var(name) => machine.read(name),
            Expr::Assign(name, value) => {
                let value = mix(value.eval(machine));
                machine.assign(name, value)
            }
            Expr::Call(name, arguments) => mix((
                machine.read(name),
                Vec::from_iter(arguments.iter().map(|it| it.eval(machine))),
            )),
            Expr::Object(properties) => mix(Vec::from_iter(properties.iter().map(|it| match it {
                Property::Long(key, value) => (key, value.eval(machine)),
                Property::Short(key) => (key, machine.read(key)),
            }))),
            Expr::Function(parameters, body) => machine.function(|machine| {
                // A `var` with the name of a parameter starts with its value.
                declare_vars(body, machine);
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
        2 => e.clone().prop_map(Stmt::Do),
        1 => (name(), e).prop_map(|(name, value)| Stmt::Var(name, value)),
        1 => name().prop_map(Stmt::Let),
    ];
    let stmts = simple.prop_recursive(2, 4, 2, |stmt| vec(stmt, 1..4).prop_map(Stmt::Block));
    (vec(name(), 0..2), vec(stmts, 1..4))
        .prop_map(|(parameters, body)| Expr::Function(parameters, body))
}

fn exprs(levels: u32) -> BoxedStrategy<Expr> {
    let all = name().prop_map(Expr::Var).prop_recursive(levels, 10, 2, |e| {
        let property = prop_oneof![
            name().prop_map(Property::Short),
            (name(), e.clone()).prop_map(|(key, value)| Property::Long(key, value)),
        ];
        prop_oneof![
            1 => (name(), e.clone()).prop_map(|(name, value)| Expr::Assign(name, value.into())),
            1 => (name(), vec(e.clone(), 0..2)).prop_map(|(name, all)| Expr::Call(name, all)),
            3 => vec(property, 1..3).prop_map(Expr::Object),
            2 => functions(e),
        ]
    });
    all.boxed()
}

fn programs() -> impl Strategy<Value = Expr> {
    functions(exprs(2))
}

fn values() -> impl Strategy<Value = Expr> {
    exprs(1)
}

super::keeps_the_meaning!();

#[test]
fn a_shorthand_is_expanded_only_if_its_name_changes() {
    let object = |first| Expr::Object(vec![first, Property::Short("y".into())]);
    let mut expr = object(Property::Short("x".into()));
    expr.substitute(&"x".into(), &Expr::Object(vec![])).unwrap();
    assert_eq!(expr, object(Property::Long("x".into(), Expr::Object(vec![]))));
}

#[test]
fn the_items_of_a_list_see_each_other_and_keep_their_names() {
    let (x, var) = (|| "x".to_owned(), |name: &str| Expr::Var(name.into()));
    let mut program = vec![Stmt::Do(var("x")), Stmt::Block(vec![Stmt::Var(x(), var("y"))])];
    assert!(program.free_vars().eq(["y"]) && program[..1].free_vars().eq(["x"]));

    let before = program.clone();
    program.rename_binders(|number| format!("v{number}"));
    let error = program.substitute(&"y".into(), &var("x")).unwrap_err();
    assert_eq!(
        (error.obstacle, error.path.to_string()),
        (Obstacle::Captures, "[0] > Stmt::Do[0]".into())
    );
    assert_eq!(program, before);
}
