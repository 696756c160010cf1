//! A stored term folds as its tree does.

use hfix::prelude::*;
use hfix::store::{Id, Store};
use proptest::prelude::*;

use crate::trees::*;

/// Has a result type for each sort, neither of them `Clone`, and keeps state.
#[derive(Default)]
struct Number(usize);

#[derive(Debug, PartialEq)]
struct Numbered(Vec<usize>);

#[derive(Debug, PartialEq)]
struct Bound(Option<Numbered>);

impl<'t> AstStep<Fold<'t>> for Number {
    type Expr = Numbered;
    type Stmt = Bound;

    fn expr(&mut self, node: ExprF<'t, Numbered, Bound>) -> Numbered {
        let below: Vec<_> = match node {
            ExprF::Num(_) => vec![],
            ExprF::Neg(x) => vec![x],
            ExprF::Sub(x, y) => vec![y, x],
            ExprF::Block(stmts, tail) => stmts.into_iter().flat_map(|s| s.0).chain(tail).collect(),
            ExprF::Record(fields) => fields.into_iter().map(|(_, x)| x).collect(),
        };
        self.0 += 1;
        Numbered(below.into_iter().flat_map(|x| x.0).chain([self.0]).collect())
    }

    fn stmt(&mut self, node: StmtF<'t, Numbered>) -> Bound {
        Bound(if let StmtF::Let(_, x) = node { Some(x) } else { None })
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_tree_comes_back_as_it_went_in(before in exprs(), expr in exprs()) {
        for (store, id) in stores(&before, &expr) {
            prop_assert_eq!(&store.get(id)?.to_tree(), &expr);
        }
    }

    #[test]
    fn a_closure_is_called_as_for_the_tree(before in exprs(), expr in exprs()) {
        let mut expected = Vec::new();
        let text = expr.fold(logging(&mut expected));
        for (store, id) in stores(&before, &expr) {
            let mut log = Vec::new();
            prop_assert_eq!(&store.get(id)?.fold(logging(&mut log)), &text);
            prop_assert_eq!(&log, &expected);
        }
    }

    #[test]
    fn a_step_gives_what_it_gives_for_the_tree(before in exprs(), expr in exprs()) {
        for (store, id) in stores(&before, &expr) {
            prop_assert_eq!(store.get(id)?.hcata(Number(0)), hcata(&expr, Number(0)));
        }
    }

    #[test]
    fn the_first_error_is_that_of_the_tree(before in exprs(), expr in exprs()) {
        let check = |node| print_or_fail(node, 20);
        let stores = stores(&before, &expr);
        for (store, id) in &stores {
            prop_assert_eq!(store.get(*id)?.try_fold(check), expr.try_fold(check));
            prop_assert_eq!(store.get(*id)?.try_fold_memo(check), expr.try_fold(check));
        }
    }

    #[test]
    fn every_subterm_folds_alone(expr in exprs()) {
        let mut store = Store::new();
        store.insert(&expr)?;
        let mut expected = Vec::new();
        expr.fold(logging(&mut expected));
        let texts = store.ids().map(|id| match id {
            AnyAst::Expr(id) => store.get(id).unwrap().fold(print),
            AnyAst::Stmt(id) => store.get(id).unwrap().fold(print),
        });
        prop_assert_eq!(texts.collect::<Vec<_>>(), expected);
    }

    #[test]
    fn pushed_nodes_may_name_any_earlier_ones(picks in prop::collection::vec((0..3, 0..3_usize, 0..3_usize), 1..12)) {
        let mut store = Store::<Ast>::new();
        let mut made: Vec<(Id<Ast, Expr>, Expr)> = Vec::new();
        for (kind, x, y) in picks {
            let earlier = |back| made.iter().rev().nth(back).cloned();
            let (node, tree) = match (kind, earlier(x), earlier(y)) {
                (1, Some(x), _) => (ExprOwned::Neg(x.0), neg(x.1)),
                (2, Some(x), Some(y)) => (ExprOwned::Sub(x.0, y.0), sub(x.1, y.1)),
                _ => (ExprOwned::Num(made.len() as i64), Expr::Num(made.len() as i64)),
            };
            let id = store.push::<Expr>(node)?;
            prop_assert_eq!(store.get(id)?.fold(print), tree.fold(print));
            prop_assert_eq!(store.get(id)?.fold_memo(print), tree.fold(print));
            made.push((id, tree));
        }
    }
}

#[test]
fn payloads_that_cannot_be_cloned_are_moved_in() {
    struct Token(char);

    #[derive(Recursive)]
    enum Word {
        End,
        Letter(Token, Box<Word>),
    }

    let word = "ab".chars().rfold(Word::End, |rest, c| Word::Letter(Token(c), Box::new(rest)));
    let mut store = Store::<Word>::new();
    let id = word.try_into_fold(|node| store.push::<Word>(node)).unwrap();
    let text = store.get(id).unwrap().fold::<String>(|node| match node {
        WordF::End => String::new(),
        WordF::Letter(token, rest) => format!("{}{rest}", token.0),
    });
    assert_eq!(text, "ab");
}

#[test]
fn threads_share_a_store() {
    let mut store = Store::interning();
    let id = store.insert(&sub(Expr::Num(5), Expr::Num(2))).unwrap();
    let value = std::thread::scope(|scope| {
        scope.spawn(|| store.get(id).unwrap().fold(evaluate)).join().unwrap()
    });
    assert_eq!(value, 3);
}
