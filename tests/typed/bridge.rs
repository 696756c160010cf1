//! The owned algebra of an indexed enum is its final encoding, and its signature builds terms.

use hfix::prelude::*;
use proptest::prelude::*;

use crate::lang::{E, Eval, ExprOwnedAlgebra, Ty, terms};

type Repr<L, A> = <<L as ExprOwnedAlgebra>::Carrier as Family<Ty>>::At<A>;

/// A final term is a generic function. Each list of bytes makes this one a different term.
fn final_term<L: ExprOwnedAlgebra>(l: &mut L, choices: &[u8]) -> Repr<L, i64> {
    let Some((choice, rest)) = choices.split_first() else { return l.lit::<i64>(1) };
    let (left, right) = rest.split_at(rest.len() / 2);
    let (x, y, z) = (final_term(l, left), final_term(l, right), l.lit::<i64>((choice / 8).into()));
    let test = match choice % 6 {
        0 => return l.sub(x, y),
        1 => return l.sum(vec![x, y, z]),
        2 => return l.named::<i64>(choice.to_string(), x),
        3 => return l.or_zero((choice % 4 == 1).then_some(y)),
        4 => l.ascending([x, y, z]),
        _ => l.same::<i64>(x, y),
    };
    let (yes, no) = (l.lit::<i64>(2), l.lit::<i64>(3));
    l.match_::<i64>(vec![(test, yes)], no)
}

/// An interpreter that tells any two terms apart.
struct Show;

impl ExprOwnedAlgebra for Show {
    type Carrier = K<String>;

    fn lit<A: Sort<Ty>>(&mut self, value: A) -> String {
        format!("{:?}", E::lit(value))
    }
    fn sub(&mut self, left: String, right: String) -> String {
        format!("({left} - {right})")
    }
    fn sum(&mut self, values: Vec<String>) -> String {
        format!("sum({})", values.join(", "))
    }
    fn or_zero(&mut self, value: Option<String>) -> String {
        format!("or_zero({})", value.unwrap_or_default())
    }
    fn ascending(&mut self, values: [String; 3]) -> String {
        format!("({})", values.join(" <= "))
    }
    fn same<B: Sort<Ty>>(&mut self, x: String, y: String) -> String {
        format!("({x} == {y})")
    }
    fn match_<A: Sort<Ty>>(&mut self, arms: Vec<(String, String)>, default: String) -> String {
        arms.iter().rfold(default, |no, (test, yes)| format!("({test} ? {yes} : {no})"))
    }
    fn named<A: Sort<Ty>>(&mut self, name: String, value: String) -> String {
        format!("({name}: {value})")
    }
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn a_final_term_means_the_same_by_way_of_a_tree(choices in prop::collection::vec(any::<u8>(), 0..24)) {
        let tree = final_term(&mut E, &choices);
        prop_assert_eq!(hcata_owned(tree.clone(), Eval), final_term(&mut Eval, &choices));
        prop_assert_eq!(hcata_owned(tree, Show), final_term(&mut Show, &choices));
    }

    #[test]
    fn a_tree_is_the_same_by_way_of_the_final_encoding((int, bool) in terms(4)) {
        prop_assert_eq!(hcata_owned(int.clone(), E), int);
        prop_assert_eq!(hcata_owned(bool.clone(), E), bool);
    }
}
