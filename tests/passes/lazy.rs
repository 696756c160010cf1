use hfix::With;
use hfix::prelude::*;
use hfix::scheme::Annotate;
use proptest::prelude::*;

use crate::by_hand;
use crate::trees::{AnyAst, Ast, AstPartial, Expr, ExprF, Stmt, StmtF, exprs, seeded};

/// For each expression in pre-order, how many statements it is in.
fn nesting_by_hand(expr: &Expr) -> Vec<usize> {
    let places = by_hand::places(AnyAst::Expr(expr)).into_iter();
    let exprs = places.filter(|(node, _)| matches!(node, AnyAst::Expr(_)));
    let is_stmt = |(node, _): &&(by_hand::Node, _)| matches!(node, AnyAst::Stmt(_));
    exprs.map(|(_, above)| above.iter().filter(is_stmt).count()).collect()
}

/// Fails at the expression after `limit`.
struct Nesting {
    found: Vec<usize>,
    limit: usize,
}

impl<'t> AstPartial<Lazy<'t, usize, Fallible<usize>>> for Nesting {
    fn expr(&mut self, (node, level): (ExprF<'t, &'t Expr, &'t Stmt>, usize)) -> Result<(), usize> {
        if self.found.len() == self.limit {
            return Err(level);
        }
        self.found.push(level);
        self.by_default::<Expr>((node, level))
    }

    fn stmt(&mut self, (node, level): (StmtF<'t, &'t Expr>, usize)) -> Result<(), usize> {
        self.by_default::<Stmt>((node, level + 1))
    }
}

type Levels = With<Stmt, usize>;

/// It has no method for expressions.
struct Marks;

impl<'t> AstPartial<Annotate<'t, Levels, usize>> for Marks {
    fn stmt(
        &mut self,
        (node, level): (StmtF<'t, &'t Expr>, usize),
    ) -> Annotated<Ast, Levels, Stmt> {
        let mut copy = self.by_default::<Stmt>((node, level + 1));
        *copy.annotation_mut() = level;
        copy
    }
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn the_default_passes_the_environment_on_and_stops_at_an_error(expr in exprs(), limit in 0..60_usize) {
        let (mut step, expected) = (Nesting { found: vec![], limit }, nesting_by_hand(&expr));
        prop_assert_eq!(hlazy(&expr, 0, &mut step).err(), expected.get(limit).copied());
        prop_assert_eq!(&step.found, &expected[..limit.min(expected.len())]);
    }

    #[test]
    fn sorts_without_a_method_are_copied(expr in exprs()) {
        let copy = hlazy(&expr, 0, &mut Marks);
        let places = by_hand::places(AnyAst::Expr(&expr)).into_iter();
        let expected = places.filter(|(node, _)| matches!(node, AnyAst::Stmt(_))).map(|(_, above)| {
            above.iter().filter(|(node, _)| matches!(node, AnyAst::Stmt(_))).count()
        });
        let marks = copy.descendants::<Annotated<Ast, Levels, Stmt>>().map(|stmt| *stmt.annotation());
        prop_assert!(marks.eq(expected));
        prop_assert_eq!(copy.strip(), expr);
    }
}

#[test]
fn a_sort_may_have_the_name_of_the_default() {
    hfix::group!(Odd { ByDefault });
    #[derive(Recursive)]
    #[hfix(group = Odd)]
    struct ByDefault(Vec<ByDefault>);

    struct Nothing;
    impl<'t> OddPartial<Combine<'t, String>> for Nothing {}
    assert_eq!(hcata(&ByDefault(vec![]), Nothing), "");
}
