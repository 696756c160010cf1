//! Each kind of constructor is built, matched and folded.

use hfix::prelude::*;

use crate::lang::{AnyTy, E, Eval, Expr, ExprF, Ty, int};

#[track_caller]
fn assert_value<A: Sort<Ty> + PartialEq + std::fmt::Debug>(term: Expr<A>, expected: A) {
    assert_eq!(hcata(&term, Eval), expected);
    assert_eq!(hcata_owned(term, Eval), expected);
}

#[test]
fn a_payload_of_the_sort_itself() {
    assert_value(E::lit(7), 7);
    assert_value(E::lit(true), true);
}

#[test]
fn one_sort_with_named_fields() {
    let by_hand = HFix::new(ExprF::Sub { is: Is::NEW, left: int(5), right: int(3) });
    assert_eq!(E::sub(int(5), int(3)), by_hand);
    assert_value(by_hand, 2);
}

#[test]
fn any_sort_with_children_in_a_list_of_tuples() {
    assert_value(E::match_(vec![(E::lit(false), int(1)), (E::lit(true), int(2))], int(3)), 2);
    assert_value(E::match_(vec![], E::lit(true)), true);
}

#[test]
fn children_in_a_vec_an_option_and_an_array() {
    assert_value(E::sum((1..=100).map(int).collect()), 5050);
    assert_value(E::sum(vec![]), 0);
    assert_value(E::or_zero(Some(int(4))), 4);
    assert_value(E::or_zero(None), 0);
    assert_value(E::ascending([1, 2, 3].map(int)), true);
    assert_value(E::ascending([1, 3, 2].map(int)), false);
}

#[test]
fn an_existential_remembers_the_sort_of_its_operands() {
    assert_value(E::same(int(1), int(1)), true);
    assert_value(E::same(E::lit(true), E::lit(false)), false);
    let ExprF::Same(_, AnyTy::Int(operands)) = E::same(int(1), int(2)).into_node() else {
        panic!("the operands are integers");
    };
    assert_eq!(operands, (int(1), int(2)));
}

#[derive(HFunctor, HFoldable)]
enum OddF<R: Family<Ty>, A: Sort<Ty>> {
    Hole,
    Seq(Exists<Ty, R>, R::At<A>),
    Three(Is<A, bool>, Exists<Ty, (R, (R, R))>),
    Both {
        first: Exists<Ty, R>,
        second: Exists<Ty, R>,
    },
    #[allow(clippy::type_complexity)]
    Grid(Option<Vec<[(u8, <R as Family<Ty>>::At<A>); 1]>>),
}

#[test]
fn unit_variants_existentials_of_other_shapes_and_nested_containers() {
    use OddSig as O;
    let three = O::three(O::hole::<i64>(), O::hole(), O::hole());
    let both = O::both::<i64>(AnyTy::Bool(three), AnyTy::Int(O::hole()));
    let term: Odd<bool> = O::seq(both, O::grid(Some(vec![[(7, O::hole())]])));
    assert_eq!(term.node_count(), 9);
    assert_eq!(term.descendants::<Odd<bool>>().count(), 4);
    assert_eq!(term.clone(), term);

    // These differ in nothing but the sort that was forgotten.
    let after = |first: AnyTy<hfix::Fixed<O>>| O::both::<i64>(first, AnyTy::Int(O::hole()));
    assert!(after(AnyTy::Int(O::hole())) < after(AnyTy::Bool(O::hole())));
    assert_ne!(O::seq::<i64, i64>(O::hole(), O::hole()), O::seq::<i64, bool>(O::hole(), O::hole()));
}

#[derive(HFunctor, HFoldable)]
#[hfix(signature = Calc, term = Sum, view = Seen, algebra = Borrows, owned_algebra = Takes)]
enum Arithmetic<R: Family<Ty>, A: Sort<Ty>> {
    #[hfix(rename = number)]
    Const(Is<A, i64>, i64),
    Div(Is<A, i64>, R::At<i64>, R::At<i64>),
}

/// Counts the literals that it meets.
struct Divide(usize);

impl Borrows<'_, Fallible<&'static str>> for Divide {
    type Carrier = I;

    fn number(&mut self, n: &i64) -> Result<i64, &'static str> {
        self.0 += 1;
        Ok(*n)
    }

    fn div(&mut self, x: i64, y: i64) -> Result<i64, &'static str> {
        x.checked_div(y).ok_or("no quotient")
    }
}

#[test]
fn everything_declared_can_be_renamed() {
    let term: Sum<i64> = Takes::number(&mut Calc, 4);
    assert!(matches!(term.as_view(), Seen::Const(_, 4)));
    assert_eq!(hcata(&term, Divide(0)), Ok(4));
}

#[test]
fn a_fallible_algebra_stops_at_its_first_error() {
    let term = Calc::div(Calc::div(Calc::number(1), Calc::number(0)), Calc::number(2));
    let mut divide = Divide(0);
    assert_eq!(hcata(&term, &mut divide), Err("no quotient"));
    assert_eq!(divide.0, 2);
}
