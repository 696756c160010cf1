//! The spellings that a newcomer meets first.

use hfix::prelude::*;

mod single {
    use hfix::prelude::*;

    #[derive(Recursive)]
    enum Expr {
        Num(i64),
        Neg(Box<Expr>),
        Sum(Vec<Expr>),
    }

    fn five_minus_two() -> Expr {
        Expr::Sum(vec![Expr::Num(5), Expr::Neg(Box::new(Expr::Num(2)))])
    }

    fn evaluate(node: ExprF<'_, i64>) -> i64 {
        match node {
            ExprF::Num(n) => *n,
            ExprF::Neg(x) => -x,
            ExprF::Sum(xs) => xs.into_iter().sum(),
        }
    }

    #[test]
    fn a_closure_or_a_function_is_an_algebra() {
        let expr = five_minus_two();
        let value = expr.fold::<i64>(|node| match node {
            ExprF::Num(n) => *n,
            ExprF::Neg(x) => -x,
            ExprF::Sum(xs) => xs.into_iter().sum(),
        });
        assert_eq!(value, 3);
        assert_eq!(expr.fold(evaluate), 3);
    }

    #[test]
    fn a_lone_type_has_the_queries_and_rewrites() {
        let mut expr = five_minus_two();
        assert_eq!((expr.node_count(), expr.depth()), (4, 3));
        assert_eq!(expr.descendants::<Expr>().count(), 4);
        expr.rewrite(|e: &mut Expr| {
            if let Expr::Num(n) = e {
                *n *= 10;
            }
        });
        assert_eq!(expr.fold(evaluate), 30);
        hfix::dismantle(expr);
    }

    #[test]
    fn nodes_print_as_their_type_would() {
        assert_eq!(format!("{:?}", ExprF::Sum([1, 2].into_iter().collect())), "Sum([1, 2])");
        assert_eq!(format!("{:?}", ExprOwned::<()>::Num(4)), "Num(4)");
    }

    #[test]
    fn folding_short_lists_allocates_nothing() {
        let expr = Expr::Sum((0..8).map(|_| five_minus_two()).collect());
        let used = allocation_counter::measure(|| assert_eq!(expr.fold(evaluate), 24));
        assert_eq!(used.count_total, 0);
    }
}

hfix::group!(pub Ast { Expr, Stmt, Block });

#[derive(Recursive, Debug, PartialEq)]
#[hfix(group = Ast)]
pub enum Expr {
    Num(i64),
    Block(Block),
}

#[derive(Recursive, Debug, PartialEq)]
#[hfix(group = Ast)]
pub enum Stmt {
    Print(Expr),
}

#[derive(Recursive, Debug, PartialEq)]
#[hfix(group = Ast)]
pub struct Block {
    pub stmts: Vec<Stmt>,
    pub tail: Option<Box<Expr>>,
}

/// `{ print 1; { print 2; } }`
fn nested() -> Block {
    let inner = Block { stmts: vec![Stmt::Print(Expr::Num(2))], tail: None };
    Block { stmts: vec![Stmt::Print(Expr::Num(1))], tail: Some(Box::new(Expr::Block(inner))) }
}

#[test]
fn counts_and_measures_every_member() {
    assert_eq!((nested().node_count(), nested().depth()), (7, 5));
    assert_eq!(Expr::Num(1).depth(), 1);
}

#[test]
fn descendants_come_in_pre_order_with_the_root() {
    let block = nested();
    let numbers = block.descendants::<Expr>().map(|e| if let Expr::Num(n) = e { *n } else { 0 });
    assert_eq!(numbers.collect::<Vec<_>>(), [1, 0, 2]);
    assert!(std::ptr::eq(block.descendants::<Block>().next().unwrap(), &block));
}

#[test]
fn rewrite_meets_children_first() {
    let (mut block, mut met) = (nested(), Vec::new());
    block.rewrite(|e: &mut Expr| {
        met.push(matches!(e, Expr::Block(_)));
        *e = Expr::Num(9);
    });
    assert_eq!(met, [false, false, true]);
    assert_eq!(block.tail, Some(Box::new(Expr::Num(9))));
    hfix::dismantle(block);
}

#[test]
fn a_closure_folds_a_group_to_one_type() {
    let total = nested().fold::<i64>(|node| match node {
        AnyAst::Expr(ExprF::Num(n)) => *n,
        AnyAst::Expr(ExprF::Block(x)) | AnyAst::Stmt(StmtF::Print(x)) => x,
        AnyAst::Block(BlockF { stmts, tail }) => stmts.into_iter().chain(tail).sum(),
    });
    assert_eq!(total, 3);
}

#[test]
fn subtrees_of_any_sort_copy_compare_and_print() {
    let stmt = Stmt::Print(Expr::Num(1));
    let child = stmt.children().next().unwrap();
    assert_eq!([child, child], [AnyAst::Expr(&Expr::Num(1)); 2]);
    assert_ne!(child, AnyAst::Stmt(&stmt));
    assert_eq!(format!("{child:?}"), "Expr(Num(1))");
}
