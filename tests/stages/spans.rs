//! The wrappers around a node, where each tree has its own.

#[hfix::ast(pub Ast)]
mod old {
    #[derive(Clone)]
    pub struct Span(pub u8);
    pub struct At<T> {
        pub span: Span,
        pub node: T,
    }
    pub struct Expr {
        pub span: Span,
        pub kind: Kind,
    }
    pub enum Kind {
        Num(u8),
        Here,
        Paren(Box<Expr>),
        Double(Box<Expr>),
        Add(Box<Expr>, Box<Expr>),
        Block(Vec<At<Stmt>>),
    }
    pub enum Stmt {
        Def(Def),
        Both(Expr, Expr),
        Do(Expr),
    }
    pub struct Def {
        pub name: char,
        pub value: Expr,
    }
}

#[hfix::ast(pub Ast)]
mod new {
    #[derive(Clone, Debug)]
    pub struct Span(pub u8);
    #[derive(Debug)]
    pub struct At<T> {
        pub span: Span,
        pub node: T,
    }
    #[derive(Debug)]
    pub struct Expr {
        pub kind: Box<Kind>,
        pub span: Span,
    }
    #[derive(Debug)]
    pub enum Kind {
        Num(u8),
        Add(Expr, Expr),
        Block(Vec<At<Stmt>>),
    }
    #[derive(Debug)]
    pub enum Stmt {
        Def(Def),
        Do(Expr),
    }
    #[derive(Debug)]
    pub struct Def {
        pub name: char,
        pub value: Expr,
    }
}

#[hfix::ast(pub Ast)]
mod bare {
    #[derive(Debug, PartialEq)]
    pub enum Expr {
        Num(u8),
        Add(Box<Expr>, Box<Expr>),
        Block(Vec<Stmt>),
    }
    #[derive(Debug, PartialEq)]
    pub enum Stmt {
        Do(Expr),
    }
}

hfix::lower! {
    fn lower(old::Expr) -> new::Expr {
        Paren(inner) => inner,
        Double(x) => Add(x, Num(2)),
        Expr { span: Span(0), kind: Here } => Num(100),
        Expr { span, kind: Here } => Num(span.0),
        Both(first, second) => [Do(first), Do(Add(second, Num(0)))],
    }
}

hfix::lower! {
    fn strip(&new::Expr) -> bare::Expr {
        Expr { kind, .. } => kind,
        At { node, .. } => node,
        Expr { span, kind: Num(0) } => Num(span.0),
        Stmt::Def(Def { value, .. }) => Do(value),
    }
}

use hfix::prelude::*;
use old::{At, Def, Expr, Kind::*, Span, Stmt};

fn at(span: u8, kind: old::Kind) -> Expr {
    Expr { span: Span(span), kind }
}

fn spans(expr: &new::Expr) -> Vec<u8> {
    expr.descendants::<new::Expr>().map(|expr| expr.span.0).collect()
}

#[test]
fn a_new_node_takes_the_span_of_its_case_and_a_moved_one_keeps_its_own() {
    assert_eq!(spans(&lower(at(1, Double(at(2, Paren(at(3, Num(7)).into())).into())))), [1, 3, 1]);
}

#[test]
fn a_case_can_match_the_span_and_use_it() {
    let sum = lower(at(1, Add(at(0, Here).into(), at(9, Here).into())));
    assert_eq!(
        strip(&sum),
        bare::Expr::Add(bare::Expr::Num(100).into(), bare::Expr::Num(9).into())
    );
}

#[test]
fn each_of_several_statements_takes_the_span_and_so_do_their_new_expressions() {
    let def = At { span: Span(5), node: Stmt::Def(Def { name: 'x', value: at(6, Num(1)) }) };
    let block = lower(at(
        1,
        Block(vec![At { span: Span(2), node: Stmt::Both(at(3, Num(1)), at(4, Num(1))) }, def]),
    ));
    assert!(block.descendants::<new::At<new::Stmt>>().map(|stmt| stmt.span.0).eq([2, 2, 5]));
    assert!(block.descendants::<new::Def>().map(|def| def.name).eq(['x']));
    assert_eq!(spans(&block), [1, 3, 2, 4, 2, 6]);
    assert_eq!(
        format!("{:?}", strip(&block)),
        "Block([Do(Num(1)), Do(Add(Num(1), Num(2))), Do(Num(1))])"
    );
}

#[test]
fn a_lowering_may_start_at_a_wrapper_of_the_module() {
    hfix::lower! {
        fn first(old::At<old::Stmt>) -> new::At<new::Stmt> {
            Paren(_) | Double(_) | Here => Num(0),
            Both(first, _) => Do(first),
        }
    }
    let stmt = first(At { span: Span(1), node: Stmt::Both(at(2, Here), at(3, Here)) });
    assert!(
        matches!(stmt, new::At { span: new::Span(1), node: new::Stmt::Do(expr) } if spans(&expr) == [2])
    );
}

/// Each case must compile alone, and beside one that has the wrapper opened.
#[test]
fn no_case_depends_on_another() {
    #[hfix::ast(pub Ast)]
    mod from {
        pub struct Re {
            pub span: u8,
            pub kind: Kind,
        }
        pub enum Kind {
            Empty,
            Group(Box<Re>),
            Star(Box<Re>),
        }
    }
    #[hfix::ast(pub Ast)]
    mod to {
        #[derive(Clone)]
        pub struct Re {
            pub span: u8,
            pub kind: Kind,
        }
        #[derive(Clone)]
        pub enum Kind {
            Empty,
            Both(Vec<Re>),
            Star(Box<Re>),
        }
    }

    fn star(re: to::Re) -> to::Kind {
        to::Kind::Star(Box::new(re))
    }

    macro_rules! expect {
        ($lower:ident: $spans:expr, $($case:tt)*) => {
            expect!(@ $lower: $spans, $($case)*);
            expect!(@ $lower: $spans, Star(x) => x, $($case)*);
        };
        (@ $lower:ident: $spans:expr, $($cases:tt)*) => {{
            hfix::lower! { fn $lower(&from::Re) -> to::Re { $($cases)* } }
            let inner = Box::new(from::Re { span: 2, kind: from::Kind::Empty });
            let new = $lower(&from::Re { span: 1, kind: from::Kind::Group(inner) });
            assert!(hfix::Queries::descendants::<to::Re>(&new).map(|re| re.span).eq($spans));
        }};
    }
    expect!(lower: [2], Group(x) => { let y = lower(x); y });
    expect!(lower: [2], Group(x) => { let y = x; lower(y) });
    expect!(lower: [1, 1, 2, 1, 2], Group(x) => { let y = Star(x); Both([y.clone(), y]) });
    expect!(lower: [1, 2], Group(x) => star(lower(x)));
    expect!(lower: [1, 2, 2], Group(x) => Both((0..2).map(|_| lower(x)).collect()));
}
