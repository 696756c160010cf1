//! Each form of pattern against a match by hand, on random trees.

use hfix::prelude::*;
use proptest::prelude::*;

use crate::b;
use crate::random::seeded;

#[hfix::ast(pub Ast)]
mod syntax {
    #[derive(Clone, Debug, PartialEq)]
    pub enum Expr {
        Zero,
        Num(i64),
        Var(String),
        Neg(std::rc::Rc<Expr>),
        Bin { op: Op, left: Box<Expr>, right: Box<Expr> },
        Sum(Vec<Expr>),
        Block(Vec<Stmt>, Option<Box<Expr>>),
    }

    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Op {
        Add,
        Mul,
    }

    #[derive(Clone, Debug, PartialEq)]
    pub enum Stmt {
        Do(Expr),
        Record(Vec<(char, Expr)>),
    }
}
use syntax::{
    Expr::{self, *},
    Op,
    Stmt::*,
};

fn exprs() -> impl Strategy<Value = Expr> {
    let leaf = prop_oneof![Just(Zero), (0..4_i64).prop_map(Num), "[xy]".prop_map(Var)];
    leaf.prop_recursive(5, 60, 3, |expr| {
        let list = |len| prop::collection::vec(expr.clone(), len);
        let stmt = prop_oneof![
            expr.clone().prop_map(Do),
            list(0..3).prop_map(|all| Record(('a'..).zip(all).collect()))
        ];
        prop_oneof![
            expr.clone().prop_map(|x| Neg(x.into())),
            (any::<bool>(), expr.clone(), expr.clone()).prop_map(|(adds, x, y)| Bin {
                op: if adds { Op::Add } else { Op::Mul },
                left: b(x),
                right: b(y)
            }),
            list(0..4).prop_map(Sum),
            (prop::collection::vec(stmt, 0..2), prop::option::of(expr.prop_map(b)))
                .prop_map(|(body, tail)| Block(body, tail)),
        ]
    })
}

/// Declares a test that the rules do what the closure does, in both orders, and that they do something.
macro_rules! agree {
    ($($name:ident { $($rules:tt)* } $by_hand:expr;)*) => {$(
        #[test]
        fn $name() {
            let by_hand: fn(&Expr) -> Option<Expr> = $by_hand;
            let (rules, changed) = (hfix::rules!(Expr { $($rules)* }), std::cell::Cell::new(0));
            proptest!(seeded(200), |(expr in exprs())| {
                let [mut up, mut down, mut expected_up, mut expected_down] = [(); 4].map(|()| expr.clone());
                prop_assert_eq!(up.rewrite(rules), expected_up.rewrite(by_hand));
                prop_assert_eq!(down.rewrite_top_down(rules), expected_down.rewrite_top_down(by_hand));
                changed.set(changed.get() + usize::from(up != expr));
                prop_assert_eq!((up, down), (expected_up, expected_down));
            });
            assert!(changed.get() > 0);
        }
    )*};
}

const TWO: i64 = 2;

agree! {
    literals_and_constants { Num(0) => Zero, Num(TWO) => Num(-TWO), Var("x") => Var("z".into()), Zero => Num(7) }
    |e| match e {
        Num(0) => Some(Zero),
        Num(TWO) => Some(Num(-2)),
        Var(name) if name == "x" => Some(Var("z".into())),
        Zero => Some(Num(7)),
        _ => None,
    };

    ranges_and_at { Neg(Num(n @ 1..=2)) => Num(-n), Neg(whole @ Sum([first, ..])) => Sum([first, whole]) }
    |e| match e {
        Neg(x) => match &**x {
            Num(n @ 1..=2) => Some(Num(-n)),
            Sum(items) => Some(Sum(vec![items.first()?.clone(), (**x).clone()])),
            _ => None,
        },
        _ => None,
    };

    alternatives { Sum([x, Zero | Num(0 | 1)] | [Var("x" | "z"), x]) => x }
    |e| match e {
        Sum(items) => match &items[..] {
            [x, Zero | Num(0 | 1)] => Some(x.clone()),
            [Var(name), x] if name == "x" => Some(x.clone()),
            _ => None,
        },
        _ => None,
    };

    named_fields { Bin { op: Op::Add, left, right: Zero } => left, Bin { right, left: Num(_), .. } => Bin { op: Op::Mul, left: Zero, right } }
    |e| match e {
        Bin { op: Op::Add, left, right } if **right == Zero => Some((**left).clone()),
        Bin { left, right, .. } if matches!(**left, Num(_)) => Some(Bin { op: Op::Mul, left: b(Zero), right: right.clone() }),
        _ => None,
    };

    slices { Sum([]) => Zero, Sum([Sum(inner), rest @ ..]) => Sum([..inner, ..rest]), Sum([first, middle @ .., Num(n)]) => Sum([Num(n), ..middle, Neg(first)]) }
    |e| match e {
        Sum(items) => match &items[..] {
            [] => Some(Zero),
            [Sum(inner), rest @ ..] => Some(Sum([inner, rest].concat())),
            [first, middle @ .., Num(n)] => Some(Sum([&[Num(*n)], middle, &[Neg(first.clone().into())]].concat())),
            _ => None,
        },
        _ => None,
    };

    guards { Bin { op, left, right } if left == right && op == Op::Add => Neg(Sum([left])), Sum(items) if let [.., Num(n)] = items[..] => Num(n) }
    |e| match e {
        Bin { op: Op::Add, left, right } if left == right => Some(Neg(Sum(vec![(**left).clone()]).into())),
        Sum(items) => items.last().filter(|last| matches!(last, Num(_))).cloned(),
        _ => None,
    };

    other_sorts_options_and_tuples {
        Block([], Some(x)) => x,
        Block([Do(x)], None) => Block([], Some(x)),
        Block([Record([(label, x), rest @ ..])], _) => Block([Do(x), Record([..rest, (label, Zero)])], None),
    }
    |e| match e {
        Block(body, tail) => match (&body[..], tail) {
            ([], Some(x)) => Some((**x).clone()),
            ([Do(x)], None) => Some(Block(vec![], Some(b(x.clone())))),
            ([Record(fields)], _) => {
                let ((label, x), rest) = fields.split_first()?;
                Some(Block(vec![Do(x.clone()), Record([rest, &[(*label, Zero)]].concat())], None))
            }
            _ => None,
        },
        _ => None,
    };
}
