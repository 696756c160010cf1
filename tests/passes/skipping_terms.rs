//! A pass over an `HFix` term also enters only the sorts that can lead to its target.

use hfix::prelude::*;
use hfix::sum::*;
use hfix::{Annotated, Fixpoint, Holed, Slot};

use crate::panics;

/// Leaves a term that panics when it is looked into.
fn spoilt<H: Fixpoint, A: Sort<H::Sorts>>(mut term: HFix<H, A>) -> HFix<H, A> {
    assert!(panics(|| term.replace_with(|_| panic!("lost on purpose"))));
    term
}

/// How many terms of the sort `A` a query, a loop and a rewrite each meet.
fn meets<H: Fixpoint, Root: Sort<H::Sorts>, A: Sort<H::Sorts>>(
    term: &mut HFix<H, Root>,
) -> [usize; 3] {
    let mut rewritten = 0;
    term.rewrite(|_: &mut HFix<H, A>| rewritten += 1);
    let all = || term.descendants::<HFix<H, A>>();
    [all().count(), Vec::from_iter(all()).len(), rewritten]
}

mod indexed {
    use super::*;

    hfix::sorts!(pub Ty { Unit: (), Int: i64, Text: String, Bool: bool });

    #[derive(HFunctor, HFoldable)]
    pub enum TermF<R: Family<Ty>, A: Sort<Ty>> {
        Lit(A),
        Group(R::At<A>),
        Length(Is<A, i64>, R::At<String>),
        Run(Is<A, ()>, Vec<R::At<i64>>, Option<R::At<()>>),
        Same(Is<A, bool>, Exists<Ty, (R, R)>),
    }

    fn length(text: Term<String>) -> Term<i64> {
        TermSig::group(TermSig::length(text))
    }

    fn program(number: Term<i64>) -> Term<()> {
        TermSig::run(vec![number], Some(TermSig::group(TermSig::lit(()))))
    }

    #[test]
    fn a_sort_that_cannot_lead_to_the_target_is_passed_over() {
        let mut term = program(spoilt(TermSig::lit(1)));
        assert_eq!(meets::<_, _, ()>(&mut term), [3; 3]);
        assert!(panics(|| _ = meets::<_, _, String>(&mut term)));
    }

    #[test]
    fn a_term_with_holes_skips_too() {
        type Gappy<A> = Holed<TermSig, K<char>, A>;
        let run = |number, rest| {
            Gappy::<()>::new(Slot::Node(TermF::Run(Is::NEW, vec![number], Some(rest))))
        };
        let mut term = run(spoilt(Gappy::hole('n')), run(Gappy::hole('m'), Gappy::hole('r')));
        assert_eq!(meets::<_, _, ()>(&mut term), [3; 3]);
        assert!(panics(|| _ = meets::<_, _, String>(&mut term)));
    }

    #[test]
    fn a_child_of_the_same_sort_or_of_any_leads_on() {
        let text = || TermSig::group(TermSig::lit(String::new()));
        let mut term = TermSig::same(program(length(text())), program(TermSig::lit(1)));
        assert_eq!(meets::<_, _, String>(&mut term), [2; 3]);
        assert_eq!(meets::<_, _, i64>(&mut term), [3; 3]);
        assert_eq!(meets::<_, _, ()>(&mut term), [6; 3]);
    }
}

mod sums {
    use super::*;

    pub enum Stmt {}
    pub enum Expr {}
    pub enum Type {}

    #[derive(Fragment)]
    #[hfix(sort = Stmt)]
    pub struct Block<E = Expr, S = Stmt>(E, Vec<S>);

    #[derive(Fragment)]
    #[hfix(sort = Expr)]
    pub struct Zero<T = Type>(T);

    #[derive(Fragment)]
    #[hfix(sort = Type)]
    pub struct Int;

    hfix::language!(pub Lang { Stmt: Block, Expr: Zero, Type: Int });

    #[test]
    fn only_the_sorts_on_the_way_are_entered() {
        let number = || -> HFix<Lang, Expr> { zero(int()) };
        let mut term: HFix<Lang, Stmt> = block(number(), vec![block(number(), vec![])]);
        assert_eq!(meets::<_, _, Type>(&mut term), [2; 3]);
        let mut term = block(spoilt(number()), vec![term]);
        assert_eq!(meets::<_, _, Stmt>(&mut term), [3; 3]);
        assert!(panics(|| _ = meets::<_, _, Type>(&mut term)));
    }
}

mod annotated {
    use super::*;

    hfix::group!(Ast { Stmt, Expr });

    #[derive(Recursive)]
    #[hfix(group = Ast)]
    struct Stmt(Expr, Vec<Stmt>);

    #[derive(Recursive)]
    #[hfix(group = Ast)]
    struct Expr(Option<Box<Expr>>);

    #[test]
    fn an_annotated_tree_skips_as_the_plain_one_does() {
        let tree = Stmt(Expr(Some(Box::new(Expr(None)))), vec![Stmt(Expr(None), vec![])]);
        let mut term = tree.annotate::<()>(|_| ());
        assert_eq!(meets::<_, _, Expr>(&mut term), [3; 3]);
        term.for_each_child_mut(|expr: &mut Annotated<Ast, K<()>, Expr>| {
            *expr = spoilt(expr.clone());
        });
        assert_eq!(meets::<_, _, Stmt>(&mut term), [2; 3]);
        assert!(panics(|| _ = meets::<_, _, Expr>(&mut term)));
    }
}
