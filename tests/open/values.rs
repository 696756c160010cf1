//! Sorts of the user's own.

use std::cmp::Ordering;

use hfix::open::*;

use crate::lang::{ExprCheck, ExprSig as E, eval};

#[derive(Value, Clone, Debug, PartialEq, Eq)]
struct Version(u8);

/// Newest first, which is not the order of its field.
impl Ord for Version {
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.cmp(&self.0)
    }
}

impl PartialOrd for Version {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[derive(Value, Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Tree<T> {
    Leaf,
    Fork { label: &'static str, items: Vec<(T, u8)>, below: Box<Tree<T>> },
}

#[derive(Value, Clone, Debug, PartialEq)]
struct Metres(f64);

fn tree<T>(item: T) -> Tree<T> {
    Tree::Fork { label: "top", items: vec![(item, 1)], below: Box::new(Tree::Leaf) }
}

#[test]
fn a_value_comes_back_as_it_went_in() {
    let value = (tree(tree(Metres(1.5))), Ok::<_, char>(Box::new(Version(2))), ());
    assert_eq!(eval(&E::fst(E::pair(E::lit(value.clone()), E::lit(0_u8)))), Ok(value));
}

#[test]
fn a_sort_keeps_its_own_order() {
    let less = |x, y| eval(&E::less(E::lit(tree(Version(x))), E::lit(tree(Version(y)))));
    assert_eq!([less(1, 2), less(2, 1), less(1, 1)], [Ok(false), Ok(true), Ok(false)]);
}

#[test]
fn a_checker_knows_which_sorts_have_an_order() {
    fn compare(value: impl Known) -> Result<String, String> {
        let literal = ExprCheck::lit(value).unwrap();
        let checked = ExprCheck::less(literal.clone(), literal);
        checked.map(|term| term.sort().to_string()).map_err(|error| error.to_string())
    }
    let unordered = |sort| Err(format!("`Less` needs an order, which `{sort}` does not have"));
    assert_eq!(compare(tree(Version(1))), Ok("bool".into()));
    assert_eq!(compare(Metres(1.0)), unordered("Metres"));
    assert_eq!(compare(tree(0.5_f64)), unordered("Tree<f64>"));
    assert_eq!(compare(Fun::new(|n: i64| n)), unordered("Fun<i64, i64>"));
}

#[test]
fn types_of_one_name_are_different_sorts() {
    mod other {
        #[derive(hfix::open::Value, Clone, Debug, PartialEq)]
        pub struct Version(pub u8);
    }
    assert_ne!(Type::of::<other::Version>(), Type::of::<Version>());
    assert!(ExprCheck::lit(other::Version(1)).unwrap().downcast::<Version>().is_err());
}

#[test]
fn a_function_equals_only_its_clones() {
    let make = || Fun::new(|n: i64| n);
    let function = make();
    assert_eq!(E::lit(function.clone()), E::lit(function.clone()));
    assert_ne!(E::lit(function), E::lit(make()));
}
