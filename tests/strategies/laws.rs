//! One impl by hand, with a switch for each way to get it wrong.

use hfix::prelude::*;
use hfix::strategy::{Grammar, Law, LawError};
use hfix::{HPartialEq, Muts, Refs, Shell, TryNat};

use crate::languages::{AnyTy, Ty};
use crate::terms::{group, runner, typed};

const NONE: u8 = 0;
const MAP_SWAPS: u8 = 1;
const MAP_CHANGES_PAYLOAD: u8 = 2;
const MAP_RUNS_BACKWARDS: u8 = 3;
const MAP_GOES_ON_AFTER_ERROR: u8 = 4;
const MAP_LOOKS_AT_TYPES: u8 = 5;
const VIEW_RUNS_BACKWARDS: u8 = 6;
const VIEW_GOES_ON_AFTER_ERROR: u8 = 7;
const SPLIT_SWAPS_SECOND_HALF: u8 = 8;
const MUT_SKIPS: u8 = 9;
const MUT_RUNS_BACKWARDS: u8 = 10;

struct Pair<const FAULT: u8>;

type Both<P, R> = (P, <R as Family<Ty>>::At<i64>, <R as Family<Ty>>::At<i64>);

fn both<X, Y, E>(
    (left, right): (X, X),
    [backwards, goes_on]: [bool; 2],
    mut f: impl FnMut(X) -> Result<Y, E>,
) -> Result<(Y, Y), E> {
    if backwards {
        let right = f(right)?;
        Ok((f(left)?, right))
    } else if goes_on {
        let (left, right) = (f(left), f(right));
        Ok((left?, right?))
    } else {
        Ok((f(left)?, f(right)?))
    }
}

impl<const FAULT: u8> HFunctor for Pair<FAULT> {
    type Sorts = Ty;
    type Node<R: Family<Ty>, A: Sort<Ty>> = Both<u8, R>;

    fn try_hfmap<F: Family<Ty>, G: Family<Ty>, A: Sort<Ty>, N: TryNat<Ty, F, G>>(
        (payload, left, right): Both<u8, F>,
        f: &mut N,
    ) -> Result<Both<u8, G>, N::Error> {
        let faults = [FAULT == MAP_RUNS_BACKWARDS, FAULT == MAP_GOES_ON_AFTER_ERROR];
        let (left, right) = both((left, right), faults, |child| f.try_apply::<i64>(child))?;
        Ok(match FAULT {
            MAP_SWAPS => (payload, right, left),
            MAP_CHANGES_PAYLOAD => (payload.min(199), left, right),
            MAP_LOOKS_AT_TYPES if size_of_val(&left) > size_of::<usize>() => (payload, right, left),
            _ => (payload, left, right),
        })
    }
}

impl<const FAULT: u8> HFoldable for Pair<FAULT> {
    type View<'t, R: Family<Ty>, A: Sort<Ty>> = Both<&'t u8, R>;

    fn try_view<'t, F: Family<Ty> + 't, G: Family<Ty>, A: Sort<Ty>, N>(
        (payload, left, right): &'t Both<u8, F>,
        f: &mut N,
    ) -> Result<Both<&'t u8, G>, N::Error>
    where
        Self: 't,
        N: TryNat<Ty, Refs<'t, F>, G>,
    {
        let faults = [FAULT == VIEW_RUNS_BACKWARDS, FAULT == VIEW_GOES_ON_AFTER_ERROR];
        let (left, right) = both((left, right), faults, |child| f.try_apply::<i64>(child))?;
        Ok((payload, left, right))
    }

    fn split_view<'t, F: Family<Ty>, G1: Family<Ty>, G2: Family<Ty>, A: Sort<Ty>, N>(
        (payload, left, right): Self::View<'t, F, A>,
        f: &mut N,
    ) -> (Self::View<'t, G1, A>, Self::View<'t, G2, A>)
    where
        Self: 't,
        N: Nat<Ty, F, (G1, G2)>,
    {
        let (mut left, mut right) = (f.apply::<i64>(left), f.apply::<i64>(right));
        if FAULT == SPLIT_SWAPS_SECOND_HALF {
            std::mem::swap(&mut left.1, &mut right.1);
        }
        ((payload, left.0, right.0), (payload, left.1, right.1))
    }

    fn for_each_mut<'t, F: Family<Ty> + 't, A: Sort<Ty>, N: Nat<Ty, Muts<'t, F>, K<()>>>(
        (_, left, right): &'t mut Both<u8, F>,
        f: &mut N,
    ) where
        Self: 't,
    {
        let children = match FAULT {
            MUT_SKIPS => vec![left],
            MUT_RUNS_BACKWARDS => vec![right, left],
            _ => vec![left, right],
        };
        children.into_iter().for_each(|child| f.apply::<i64>(child));
    }
}

impl<const FAULT: u8> HPartialEq for Pair<FAULT> {
    fn heq<'t, A: Sort<Ty>>(shell: &Shell<'t, Self, A>, other: &Shell<'t, Self, A>) -> bool
    where
        Self: 't,
    {
        shell == other
    }
}

fn check<const FAULT: u8>() -> Result<(), LawError> {
    Grammar::<Pair<FAULT>>::new()
        .node(|| AnyTy::Int((0, (), ())))
        .node_with(200..=200_u8, |payload| AnyTy::Int((payload, (), ())))
        .check_laws(&mut runner(0))
}

fn broken<const FAULT: u8>() -> Law {
    match check::<FAULT>() {
        Err(LawError::Broken { law, .. }) => law,
        other => panic!("fault {FAULT} gave {other:?}"),
    }
}

#[test]
fn lawful_impls_pass() {
    assert_eq!(check::<NONE>(), Ok(()));
    assert_eq!(typed().check_laws(&mut runner(0)), Ok(()));
    assert_eq!(group().check_laws(&mut runner(0)), Ok(()));
}

#[test]
fn each_fault_is_caught_by_its_law() {
    assert_eq!(broken::<MAP_SWAPS>(), Law::Identity);
    assert_eq!(broken::<MAP_CHANGES_PAYLOAD>(), Law::Identity);
    assert_eq!(broken::<MAP_LOOKS_AT_TYPES>(), Law::Composition);
    assert_eq!(broken::<MAP_RUNS_BACKWARDS>(), Law::ViewOrder);
    assert_eq!(broken::<VIEW_RUNS_BACKWARDS>(), Law::ViewOrder);
    assert_eq!(broken::<MAP_GOES_ON_AFTER_ERROR>(), Law::FirstError);
    assert_eq!(broken::<VIEW_GOES_ON_AFTER_ERROR>(), Law::FirstError);
    assert_eq!(broken::<SPLIT_SWAPS_SECOND_HALF>(), Law::SplitView);
    assert_eq!(broken::<MUT_SKIPS>(), Law::ForEachMut);
    assert_eq!(broken::<MUT_RUNS_BACKWARDS>(), Law::ForEachMut);
}

#[test]
fn the_error_names_the_entry_and_its_payload() {
    assert_eq!(
        check::<MAP_CHANGES_PAYLOAD>().unwrap_err().to_string(),
        "mapping with the identity must change nothing; \
         entry 1 of the grammar breaks this with the payload 200"
    );
}

#[test]
fn an_empty_grammar_does_not_pass() {
    let result = Grammar::<Pair<NONE>>::new().check_laws(&mut runner(0));
    assert!(matches!(result, Err(LawError::Aborted(_))));
}
