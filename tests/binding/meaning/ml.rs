//! Alternatives in patterns, record patterns that pun, and comprehensions with filters.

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
        Pair(Box<Expr>, Box<Expr>),
        Match(Box<Expr>, #[hfix(binds(2))] Pat, Box<Expr>),
        Comprehension(Box<Expr>, #[hfix(binds(0), sequential)] Vec<Clause>),
    }

    #[derive(Clone, Debug, PartialEq)]
    pub struct Clause {
        #[hfix(binder, binds(filters))]
        pub pat: Pat,
        pub source: Expr,
        pub filters: Vec<Expr>,
    }

    #[derive(Clone, Debug, PartialEq)]
    pub enum Pat {
        Name(#[hfix(binder)] String),
        Tuple(Vec<Pat>),
        Or(Box<Pat>, Box<Pat>),
        Field(String, Box<Pat>),
        Pun(#[hfix(binder, shorthand = Pat::long_form)] String),
    }

    impl Pat {
        fn long_form(&self) -> Pat {
            let Pat::Pun(name) = self else { return self.clone() };
            Pat::Field(name.clone(), Pat::Name(name.clone()).into())
        }
    }
}
use syntax::*;

fn bind<'p>(pat: &'p Pat, value: u64, machine: &mut Machine<'p, Expr>) {
    match pat {
        Pat::Name(name) => machine.declare(name, value),
        Pat::Tuple(parts) => {
            parts.iter().zip(0..).for_each(|(it, n)| bind(it, mix((value, n)), machine))
        }
        Pat::Or(left, right) => bind([left, right][value as usize % 2], mix(value), machine),
        Pat::Field(key, pat) => bind(pat, mix((value, key)), machine),
        Pat::Pun(key) => machine.declare(key, mix((value, key))),
    }
}

impl Language for Expr {
    fn eval<'p>(&'p self, machine: &mut Machine<'p, Expr>) -> u64 {
        match self {
            Expr::Var(name) => machine.read(name),
            Expr::Pair(x, y) => mix((x.eval(machine), y.eval(machine))),
            Expr::Match(subject, pat, body) => machine.block(|machine| {
                bind(pat, subject.eval(machine), machine);
                body.eval(machine)
            }),
            Expr::Comprehension(item, clauses) => machine.block(|machine| {
                for Clause { pat, source, filters } in clauses {
                    bind(pat, mix(source.eval(machine)), machine);
                    filters.iter().for_each(|filter| _ = filter.eval(machine));
                }
                item.eval(machine)
            }),
        }
    }

    fn as_variable(&self) -> Option<&String> {
        if let Expr::Var(name) = self { Some(name) } else { None }
    }
}

/// Each alternative has the same names, in an order of its own.
fn pats() -> impl Strategy<Value = Pat> + Clone {
    (prop::collection::btree_set(name(), 1..3), vec(any::<(bool, bool)>(), 1..4)).prop_map(
        |(names, alternatives)| {
            let each = alternatives.into_iter().map(|(is_reversed, puns)| {
                let mut parts = Vec::from_iter(names.iter().cloned().map(if puns {
                    Pat::Pun
                } else {
                    Pat::Name
                }));
                if is_reversed {
                    parts.reverse();
                }
                Pat::Tuple(parts)
            });
            each.reduce(|left, right| Pat::Or(left.into(), right.into())).unwrap()
        },
    )
}

fn exprs(levels: u32) -> impl Strategy<Value = Expr> {
    name().prop_map(Expr::Var).prop_recursive(levels, 40, 2, |e| {
        let clause = (pats(), e.clone(), vec(e.clone(), 0..2))
            .prop_map(|(pat, source, filters)| Clause { pat, source, filters });
        prop_oneof![
            (e.clone(), e.clone()).prop_map(|(x, y)| Expr::Pair(x.into(), y.into())),
            (e.clone(), pats(), e.clone()).prop_map(|(x, pat, y)| Expr::Match(
                x.into(),
                pat,
                y.into()
            )),
            (e, vec(clause, 1..3))
                .prop_map(|(item, clauses)| Expr::Comprehension(item.into(), clauses)),
        ]
    })
}

fn programs() -> impl Strategy<Value = Expr> {
    exprs(3)
}

fn values() -> impl Strategy<Value = Expr> {
    exprs(1)
}

super::keeps_the_meaning!();

#[test]
fn alternatives_that_pair_their_names_differently_are_not_alike() {
    let term = |first: [&str; 2], second: [&str; 2]| {
        let [first, second] =
            [first, second].map(|names| Pat::Tuple(names.map(|it| Pat::Name(it.into())).into()));
        let var = |name: &str| Box::new(Expr::Var(name.into()));
        Expr::Match(var("s"), Pat::Or(first.into(), second.into()), var("a"))
    };
    let same_order = term(["a", "b"], ["a", "b"]);
    assert!(same_order.alpha_eq(&term(["a", "c"], ["a", "c"])));
    assert!(!same_order.alpha_eq(&term(["a", "b"], ["b", "a"])));
    let binders = same_order.resolve().binders;
    assert!(binders.iter().map(|it| (it.redeclared.len(), it.uses.len())).eq([(1, 1), (1, 0)]));
}
