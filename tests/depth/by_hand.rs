//! A signature written by hand, which does not say which sorts hold which.

use hfix::prelude::*;
use hfix::{Event, Fixpoint, Flow, Muts, Refs, TryNat};

use crate::{DEPTH, on_small_stack};

hfix::sorts!(Ty { Unit: () });

struct Peano;

type Below<R> = Option<<R as Family<Ty>>::At<()>>;

impl HFunctor for Peano {
    type Sorts = Ty;
    type Node<R: Family<Ty>, A: Sort<Ty>> = Below<R>;

    fn try_hfmap<F: Family<Ty>, G: Family<Ty>, A: Sort<Ty>, N: TryNat<Ty, F, G>>(
        node: Below<F>,
        f: &mut N,
    ) -> Result<Below<G>, N::Error> {
        node.map(|child| f.try_apply::<()>(child)).transpose()
    }
}

impl HFoldable for Peano {
    type View<'t, R: Family<Ty>, A: Sort<Ty>> = Below<R>;

    fn try_view<'t, F: Family<Ty> + 't, G: Family<Ty>, A: Sort<Ty>, N>(
        node: &'t Below<F>,
        f: &mut N,
    ) -> Result<Below<G>, N::Error>
    where
        Self: 't,
        N: TryNat<Ty, Refs<'t, F>, G>,
    {
        node.as_ref().map(|child| f.try_apply::<()>(child)).transpose()
    }

    fn split_view<'t, F: Family<Ty>, G1: Family<Ty>, G2: Family<Ty>, A: Sort<Ty>, N>(
        view: Below<F>,
        f: &mut N,
    ) -> (Below<G1>, Below<G2>)
    where
        Self: 't,
        N: Nat<Ty, F, (G1, G2)>,
    {
        view.map(|child| f.apply::<()>(child)).unzip()
    }

    fn for_each_mut<'t, F: Family<Ty> + 't, A: Sort<Ty>, N: Nat<Ty, Muts<'t, F>, K<()>>>(
        node: &'t mut Below<F>,
        f: &mut N,
    ) where
        Self: 't,
    {
        node.iter_mut().for_each(|child| f.apply::<()>(child));
    }
}

impl Fixpoint for Peano {}

type Number = HFix<Peano, ()>;

#[test]
fn folds_and_passes_meet_every_level() {
    on_small_stack(|| {
        let mut number = (1..DEPTH).fold(Number::new(None), |below, _| Number::new(Some(below)));
        let (mut rewritten, mut placed) = (0, 0);
        number.rewrite(|_: &mut Number| rewritten += 1);
        number.walk_mut_with_place::<()>(|event, _| {
            placed += usize::from(matches!(event, Event::Leave(_)));
            Flow::Continue
        });
        let folded = number.fold::<usize>(|AnyTy::Unit(below)| below.unwrap_or(0) + 1);
        let listed = Vec::from_iter(number.descendants::<Number>()).len();
        assert_eq!([rewritten, placed, folded, listed, number.depth()], [DEPTH; 5]);
    });
}
