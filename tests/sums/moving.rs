//! Widening, narrowing and single translations.

use crate::support::*;

hfix::language!(Numbers { Expr: Add | Lit });

#[test]
fn widening_gains_sorts_and_ignores_the_order_of_fragments() {
    let small: HFix<Numbers, Expr> = add(lit(1), lit(2));
    assert_eq!(small.widen::<Sweet>(), add(lit(1), lit(2)));
    assert_eq!(bound::<Calc>("x", doubled()).widen::<Core>(), bound("x", doubled()));
}

#[test]
fn narrowing_names_the_first_fragment_in_the_way() {
    let term: HFix<Sweet, Expr> = add(mul(lit(1), var("x")), sugared());
    let in_the_way = |error: NarrowError| (error.fragment(), error.language());
    assert_eq!(term.narrow::<Core>().map_err(in_the_way), Err(("Scaled", "Core")));
    assert_eq!(term.narrow::<Calc>().map_err(in_the_way), Err(("Mul", "Calc")));
    assert_eq!(sugared().narrow::<Numbers>().map_err(in_the_way), Err(("Let", "Numbers")));
    assert_eq!(add::<Sweet>(lit(1), lit(2)).narrow::<Numbers>(), Ok(add(lit(1), lit(2))));
}

#[test]
fn annotations_survive_widening_and_narrowing() {
    let large = numbered(&doubled());
    let small = large.narrow::<Calc>().unwrap();
    assert_eq!(format!("{small:?}"), format!("{large:?}"));
    assert_eq!(small.widen::<Sweet>(), large);
}

#[test]
fn a_rule_gives_its_nodes_the_annotation_of_the_one_it_replaces() {
    let term = numbered(&let_(scaled("n", lit(4)), var("n")));
    assert_eq!(
        format!("{:?}", term.translate::<Core>(Desugar)),
        r#"4 @ Let(2 @ Bound("n", 2 @ Mul(2 @ Var("n"), 1 @ Lit(4))), 3 @ Var("n"))"#
    );
}

#[test]
fn a_lent_translation_keeps_its_state() {
    let mut unmultiply = Unmultiply::default();
    let term: HFix<Calc, Expr> =
        mul::<Core>(lit(1), mul(lit(2), lit(3))).translate(&mut unmultiply);
    assert_eq!(hcata(&term, Print), "((((3 + 2) + 2) + 1) + 1)");
    assert_eq!(unmultiply.0, 2);
}

/// Replaces fragments that the target has too, and looks into its children.
struct Simplify;

impl Translation for Simplify {
    type Replaces = (Add, Var);
}

impl<L: Has<Lit> + Has<Add> + Matches<Lit>> Translate<Add, L> for Simplify {
    fn translate(&mut self, Add(x, y): Add<HFix<L, Expr>>) -> HFix<L, Expr> {
        match (x.project::<Lit>(), y.project::<Lit>()) {
            (Some(Lit(x)), Some(Lit(y))) => lit(x + y),
            _ => add(x, y),
        }
    }
}

impl Translate<Var, Core> for Simplify {
    fn translate(&mut self, Var(name): Var) -> HFix<Core, Expr> {
        name.parse().map_or_else(|_| var(name), lit)
    }
}

#[test]
fn a_rule_sees_translated_children() {
    let term: HFix<Core, Expr> = add(var("x"), add(add(lit(1), var("2")), lit(3)));
    assert_eq!(term.translate::<Core>(Simplify), add(var("x"), lit(6)));
}

#[test]
fn generic_code_can_state_the_bounds_of_each_move() {
    fn there_and_back<Small, Large>(term: HFix<Small, Expr>) -> HFix<Small, Expr>
    where
        Small: Language + Portable<Over<Large> = Large>,
        Large: Language + Portable<Over<Small> = Small> + for<'t> NarrowsTo<'t, Small, Expr>,
        Expr: Sort<Small> + Sort<Large>,
        Widen: Translates<Small, Large, Expr>,
    {
        term.widen::<Large>().narrow::<Small>().unwrap()
    }
    assert_eq!(there_and_back::<Calc, Core>(add(lit(1), lit(2))), add(lit(1), lit(2)));
}
