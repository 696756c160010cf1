//! The children of two nodes in pairs.

use std::collections::HashMap;

use hfix::prelude::*;

#[hfix::ast(pub Ast)]
#[hfix(derive(PartialEq))]
mod syntax {
    use super::HashMap;

    #[derive(Debug, PartialEq)]
    pub enum Type {
        Var(u8),
        Named(#[hfix(ignore)] u32, &'static str, Vec<Type>),
        Function(Vec<Type>, Vec<Type>),
        Record(HashMap<u8, Type>),
        Array(Box<Type>, Size),
    }

    #[derive(Debug, PartialEq)]
    pub enum Size {
        Fixed(u8),
        Of(Box<Type>),
    }
}
use syntax::{AnyAst, Size, Type, Type::*};

fn variables(a: &Type, b: &Type) -> Option<Vec<(u8, u8)>> {
    let numbers = |pair| match pair {
        AnyAst::Type((&Var(a), &Var(b))) | AnyAst::Size((&Size::Fixed(a), &Size::Fixed(b))) => {
            (a, b)
        }
        _ => panic!("the samples have one level"),
    };
    Some(a.zip_children(b)?.map(numbers).collect())
}

#[test]
fn pairs_come_in_order_each_at_its_sort() {
    let array = |n| Array(Var(n).into(), Size::Fixed(n + 1));
    assert_eq!(variables(&array(0), &array(5)), Some(vec![(0, 5), (1, 6)]));
}

#[test]
fn all_but_the_children_and_what_is_ignored_must_agree() {
    let list = Named(0, "List", vec![Var(1)]);
    assert_eq!(variables(&list, &Named(9, "List", vec![Var(2)])), Some(vec![(1, 2)]));
    assert_eq!(variables(&list, &Named(0, "Set", vec![Var(1)])), None);
    assert_eq!(variables(&list, &Named(0, "List", vec![])), None);
    assert_eq!(variables(&list, &Function(vec![Var(1)], vec![])), None);
    assert_eq!(variables(&Function(vec![Var(1)], vec![]), &Function(vec![], vec![Var(1)])), None);
}

#[test]
fn a_map_goes_by_its_keys() {
    let record = |keys: std::ops::Range<u8>| Record(keys.map(|key| (key, Var(key))).collect());
    let mut pairs = variables(&record(0..20), &record(0..20)).unwrap();
    pairs.sort();
    assert!(pairs.into_iter().eq((0..20).zip(0..20)));
    assert_eq!(variables(&record(0..20), &record(1..21)), None);
}
