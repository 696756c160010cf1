//! One layer at a time: the order of children, fan-out and unzipping.

use hfix::prelude::*;
use hfix::{FanOut, List};

use crate::lang::{AnyTy, E, Eval, ExprF, ExprView, Ty, int};

fn arms() -> ExprF<K<u8>, i64> {
    ExprF::Match { arms: vec![(1, 2), (3, 4)], default: 5 }
}

#[test]
fn hfmap_meets_each_child_once_from_left_to_right() {
    for (node, count) in [
        (ExprF::<K<u8>, bool>::Ascending(Is::NEW, [1, 2, 3]), 3),
        (ExprF::Same(Is::NEW, AnyTy::Bool((1, 2))), 2),
        (ExprF::Match { arms: vec![(1, 2), (3, 4)], default: 5 }, 5),
        (ExprF::Lit(true), 0),
    ] {
        let mut met = Vec::new();
        E::hfmap(node, &mut |child: u8| met.push(child));
        assert_eq!(met, Vec::from_iter(1..=count));
    }
}

#[test]
fn try_hfmap_stops_at_the_first_error() {
    let mut met = Vec::new();
    let mapped = E::try_hfmap(arms(), &mut |child: u8| {
        met.push(child);
        if child < 3 { Ok(()) } else { Err(child) }
    });
    assert_eq!((mapped.err(), met), (Some(3), vec![1, 2, 3]));
}

#[test]
fn hfold_map_combines_from_left_to_right() {
    let view: ExprView<'_, K<char>, i64> =
        ExprView::Match { arms: List::from_iter([('a', 'b')]), default: 'c' };
    assert_eq!(E::hfold_map(view, &mut |child: char| child.to_string()), "abc");
    assert_eq!(E::hfold_map(ExprView::<K<char>, i64>::Lit(&1), &mut |c: char| c.to_string()), "");
}

#[test]
fn hfunzip_parts_what_fan_out_paired() {
    struct Wrap;
    impl Nat<Ty, I, Option<I>> for Wrap {
        fn apply<A: Sort<Ty>>(&mut self, value: A) -> Option<A> {
            Some(value)
        }
    }
    struct SortName;
    impl Nat<Ty, I, K<&'static str>> for SortName {
        fn apply<A: Sort<Ty>>(&mut self, _: A) -> &'static str {
            hfix::Tag::<Ty>::of::<A>().name()
        }
    }

    let view: ExprView<'_, I, i64> =
        ExprView::Match { arms: List::from_iter([(true, 1)]), default: 2 };
    let (values, names) = E::hfunzip(E::map_view(view, &mut FanOut(Wrap, SortName)));
    let ExprView::Match { arms, default } = values else { panic!("the constructor changed") };
    assert_eq!((&arms[..], default), (&[(Some(true), Some(1))][..], Some(2)));
    assert_eq!(E::hfold_map(names, &mut |name: &str| name.to_owned()), "BoolIntInt");
}

#[test]
fn a_pair_of_algebras_runs_in_one_pass() {
    struct Calls(usize);
    impl<'t> Step<E, Fold<'t>> for Calls {
        type Carrier = K<()>;
        fn at_node<A: Sort<Ty>>(&mut self, _: ExprView<'t, K<()>, A>) {
            self.0 += 1;
        }
    }

    let mut calls = Calls(0);
    assert_eq!(hcata(&E::same(E::sub(int(3), int(1)), int(2)), (Eval, &mut calls)), (true, ()));
    assert_eq!(calls.0, 5);
}
