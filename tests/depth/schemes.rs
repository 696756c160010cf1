//! Every scheme, query and rewrite on one deep plain tree.

use hfix::monoid::Sum;
use hfix::prelude::*;
use hfix::{Flow, Holed, Next};

use crate::{DEPTH, on_small_stack};

/// The number of links below the root.
#[derive(Recursive)]
pub struct Chain(pub Option<Box<Chain>>);

pub fn chain(links: usize) -> Chain {
    Chain::unfold(links, |n| ChainOwned(n.checked_sub(1)))
}

fn links(below: Option<usize>) -> usize {
    below.map_or(0, |links| links + 1)
}

fn with_chain(test: fn(&mut Chain)) {
    on_small_stack(|| {
        let mut chain = chain(DEPTH);
        test(&mut chain);
        hfix::dismantle(chain);
    });
}

#[test]
fn folds() {
    with_chain(|chain| {
        assert_eq!(chain.try_fold(|node| Ok::<_, ()>(links(node.0))), Ok(DEPTH));
        assert_eq!(chain.fold_memo(|node| links(node.0)), DEPTH);
        assert_eq!(chain.fold_para(|_, node| links(node.0)), DEPTH);
        assert_eq!(
            chain.fold_zygo::<usize, usize>(
                |node| links(node.0),
                |node| links(node.0.map(|pair| pair.0))
            ),
            DEPTH
        );
        assert_eq!(
            chain.fold_histo::<usize>(|node| links(node.0.map(|below| *below.result()))),
            DEPTH
        );
        assert_eq!(
            chain.fold_lazy(0, |node, level, fold| node
                .0
                .map_or(level, |below| fold(below, level + 1))),
            DEPTH
        );
    });
}

#[test]
fn folds_by_value() {
    struct Links;
    impl<'t> Step<Chain, Para<'t>> for Links {
        type Carrier = K<usize>;
        fn at_node<A: Sort<Chain>>(
            &mut self,
            (_, node): (&'t hfix::Tree<Chain, A>, hfix::View<'t, Chain, K<usize>, A>),
        ) -> usize {
            Chain::hfold_map::<K<usize>, A, _>(node, &mut |below| Sum(below + 1)).0
        }
    }
    on_small_stack(|| {
        assert_eq!(chain(DEPTH).into_fold(|node| links(node.0)), DEPTH);
        assert_eq!(hpara_owned(chain(DEPTH), Links), DEPTH);
    });
}

#[test]
fn unfolds() {
    on_small_stack(|| {
        assert_eq!(
            Chain::refold(DEPTH, |n| ChainOwned(n.checked_sub(1)), |node| links(node.0)),
            DEPTH
        );
        let by_apo = Chain::unfold_apo(DEPTH, |n| {
            ChainOwned(Some(if n == 1 { Next::Done(chain(0)) } else { Next::Seed(n - 1) }))
        });
        let by_futu = Chain::unfold_futu(DEPTH, |n| {
            ChainOwned(n.checked_sub(2).map(|n| Holed::layer(ChainOwned(Some(Holed::hole(n))))))
        });
        for chain in [by_apo, by_futu] {
            assert_eq!(chain.node_count(), DEPTH + 1);
            hfix::dismantle(chain);
        }
    });
}

#[test]
fn annotations() {
    with_chain(|chain| {
        let heights = chain.annotate(|node| links(node.0)).map_annotations(|height| height + 1);
        assert_eq!(*heights.annotation(), DEPTH + 1);
        hfix::dismantle(heights.strip());
        let levels = chain.annotate_top_down(0, |_, above, _| above + 1);
        assert_eq!(levels.postorder().next().map(|last| *last.annotation()), Some(DEPTH + 1));
    });
}

#[test]
fn queries() {
    with_chain(|chain| {
        let counts = [
            chain.preorder().count(),
            chain.postorder().count(),
            chain.descendants::<Chain>().count(),
        ];
        assert_eq!(counts, [DEPTH + 1; 3]);
        assert_eq!(chain.query(|_: &Chain| Sum(1)), Sum(DEPTH + 1));
        let mut events = 0;
        chain.walk::<()>(|_| {
            events += 1;
            Flow::Continue
        });
        assert_eq!(events, 2 * (DEPTH + 1));
    });
}

#[test]
fn rewrites() {
    with_chain(|chain| {
        let mut calls = 0;
        chain.rewrite_top_down(|_: &mut Chain| calls += 1);
        assert_eq!(calls, DEPTH + 1);
        let mut first = true;
        assert_eq!(
            chain.rewrite_to_fixpoint(1, |_: &mut Chain| std::mem::take(&mut first)),
            Ok(true)
        );
        // The subtree that is replaced is as deep as the tree.
        assert!(chain.rewrite_top_down(|link: &Chain| link.0.as_ref().map(|_| Chain(None))));
        assert_eq!(chain.node_count(), 1);
    });
}

#[test]
fn both_pictures_are_linear() {
    with_chain(|chain| {
        let picture = chain.picture();
        for text in [picture.to_string(), picture.dot().to_string()] {
            assert_eq!(text.matches("Chain(Some(_))").count(), DEPTH);
            assert!(text.len() < 100 * DEPTH, "{} bytes", text.len());
        }
    });
}
