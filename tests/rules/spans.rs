use hfix::prelude::*;
use hfix::rules;

#[hfix::ast(pub Ast)]
mod kinds {
    #[derive(Clone, Debug)]
    pub struct Span(pub u8);
    pub struct Expr {
        pub span: Span,
        pub kind: Kind,
    }
    pub enum Kind {
        Num(i64),
        Neg(Box<Expr>),
        Sub { left: Box<Expr>, right: Box<Expr> },
        Block(Vec<Stmt>),
    }
    pub struct Stmt {
        pub span: Span,
        pub kind: Box<StmtKind>,
    }
    pub enum StmtKind {
        Do(Expr),
        Nop,
    }
}

#[test]
fn a_new_node_takes_the_span_of_the_old_and_a_moved_one_keeps_its_own() {
    use kinds::{Expr, Kind::*, Span, Stmt, StmtKind::*};
    let at = |span, kind| Box::new(Expr { span: Span(span), kind });
    let spans = |mut expr: Box<Expr>| {
        expr.rewrite(rules!(Expr {
            Neg(Neg(x)) => x,
            Sub { left: Num(0), right } => Neg(right),
            Sub { left, .. } => Block([Do(left), Do(Num(1))]),
            Block([Do(x)]) => x,
            Neg(Expr { span, kind: Num(n) }) => Expr { span, kind: Num(-n) },
        }));
        let of_stmts = expr.descendants::<Stmt>().map(|stmt| 100 + stmt.span.0);
        Vec::from_iter(expr.descendants::<Expr>().map(|expr| expr.span.0).chain(of_stmts))
    };
    assert_eq!(spans(at(1, Neg(at(2, Neg(at(3, Block(vec![]))))))), [3]);
    assert_eq!(spans(at(1, Sub { left: at(2, Num(0)), right: at(3, Num(5)) })), [1, 3]);
    assert_eq!(
        spans(at(1, Sub { left: at(2, Num(4)), right: at(3, Num(5)) })),
        [1, 2, 1, 101, 101]
    );
    assert_eq!(
        spans(at(1, Block(vec![Stmt { span: Span(2), kind: Do(*at(3, Num(0))).into() }]))),
        [3]
    );
    assert_eq!(spans(at(1, Block(vec![Stmt { span: Span(2), kind: Nop.into() }]))), [1, 102]);
    assert_eq!(spans(at(1, Neg(at(2, Num(3))))), [2]);
}

#[hfix::ast(pub Ast)]
mod wrapped {
    pub struct At<T> {
        pub line: u8,
        pub node: T,
    }
    pub enum Expr {
        Num(i64),
        Neg(Box<At<Expr>>),
        Sub(Box<At<Expr>>, Box<At<Expr>>),
    }
}

#[test]
fn so_it_is_with_a_generic_wrapper() {
    use wrapped::{At, Expr, Expr::*};
    let at = |line, node| Box::new(At { line, node });
    let mut expr = Neg(at(1, Sub(at(2, Sub(at(3, Num(7)), at(4, Num(0)))), at(5, Num(1)))));
    expr.rewrite(rules!(At<Expr> {
        Sub(x, Num(0)) => x,
        Sub(x, ..) => Neg(Neg(x)),
    }));
    assert!(expr.descendants::<At<Expr>>().map(|it| it.line).eq([1, 1, 3]));
}

#[test]
fn patterns_see_through_a_wrapper_that_is_no_member() {
    #[derive(Container, Debug, PartialEq)]
    struct Spanned<T>(u8, T);

    #[derive(Recursive, Debug, PartialEq)]
    enum Expr {
        Num(i64),
        Add(Spanned<Box<Expr>>, Spanned<Box<Expr>>),
    }
    use Expr::*;

    let at = |span, expr| Spanned(span, Box::new(expr));
    let mut expr = Add(at(1, Add(at(2, Num(1)), at(3, Num(2)))), at(4, Num(0)));
    expr.rewrite(rules!(Expr {
        Add(x, y @ Num(0)) => Add(y, x),
        Add(Num(a), Num(b)) => Num(a + b),
    }));
    assert_eq!(expr, Add(at(4, Num(0)), at(1, Num(3))));
}

#[test]
fn a_pattern_can_test_what_stands_beside_a_kind() {
    #[hfix::ast(pub Ast)]
    mod flagged {
        pub struct Expr {
            pub span: u8,
            pub negated: bool,
            pub kind: Kind,
        }
        pub enum Kind {
            True,
            Not(Box<Expr>),
        }
    }
    use flagged::{Expr, Kind::*};

    for negated in [false, true] {
        let at = |span, negated, kind| Box::new(Expr { span, negated, kind });
        let mut expr = *at(1, false, Not(at(2, negated, Not(at(3, false, True)))));
        expr.rewrite(hfix::rules!(Expr {
            Expr { negated: false, kind: Not(Expr { negated: false, kind: Not(x), .. }), .. } => x,
        }));
        assert_eq!(expr.span, if negated { 1 } else { 3 });
    }
}

#[test]
fn an_ignored_field_counts_as_part_of_the_span() {
    #[hfix::ast(pub Ast)]
    #[hfix(ignore(File))]
    mod placed {
        #[derive(Clone, Debug, PartialEq)]
        pub struct File(pub u8);
        pub struct Expr {
            pub source: File,
            pub line: u8,
            #[hfix(ignore)]
            pub column: u8,
            pub kind: Kind,
        }
        pub enum Kind {
            Num(i8),
            Neg(Box<Expr>),
        }
    }
    use placed::{Expr, File, Kind::*};

    let at = |n, kind| Expr { source: File(n), line: n, column: n, kind };
    let mut expr = at(1, Neg(Box::new(at(2, Num(-3)))));
    expr.rewrite(rules!(Expr { Neg(Num(n)) if n < 0 => Neg(Neg(Num(-n))) }));
    let places = expr.descendants::<Expr>().map(|it| [it.source.0, it.line, it.column]);
    assert!(places.eq([[1; 3]; 3]));
}
