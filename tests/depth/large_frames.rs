//! Steps that use 100 KiB of stack at each level.

use std::hint::black_box;

use hfix::prelude::*;

use crate::on_small_stack;
use crate::schemes::{Chain, ChainOwned, chain};

const LEVELS: usize = 2_000;

/// Runs `body` while 100 KiB of this frame are in use.
#[inline(always)]
fn heavily<T>(body: impl FnOnce() -> T) -> T {
    let mut ballast = [0_u8; 100 << 10];
    black_box(&mut ballast);
    let result = body();
    black_box(&mut ballast);
    result
}

#[test]
fn every_recursion_has_room_for_them() {
    on_small_stack(|| {
        let mut chain = Chain::unfold(LEVELS, |n| heavily(|| ChainOwned(n.checked_sub(1))));
        assert_eq!(chain.fold(|node| heavily(|| node.0.map_or(0, |n: usize| n + 1))), LEVELS);
        assert!(chain.find(|link: &Chain| heavily(|| link.0.is_none())).is_some());
        // Unlike `find`, this cannot become a loop.
        assert_eq!(chain.walk::<()>(|_| heavily(|| hfix::Flow::Continue)), None);
        assert!(chain.rewrite(|_: &mut Chain| heavily(|| true)));
        assert_eq!(
            *chain.annotate_top_down(0, |_, above, _| heavily(|| above + 1)).annotation(),
            1
        );
        assert_eq!(chain.into_fold(|node| heavily(|| node.0.map_or(0, |n: usize| n + 1))), LEVELS);
    });
}

#[test]
fn a_fold_of_lists_has_room_for_them() {
    #[derive(Recursive)]
    enum Nest {
        Empty,
        List(Vec<Nest>),
    }
    on_small_stack(|| {
        let nest = (0..LEVELS).fold(Nest::Empty, |inner, _| Nest::List(vec![inner]));
        let levels = nest.fold::<usize>(
            #[inline(always)]
            |node| heavily(|| if let NestF::List(below) = node { below[0] + 1 } else { 0 }),
        );
        assert_eq!(levels, LEVELS);
        hfix::dismantle(nest);
    });
}

#[test]
fn a_lazy_step_holds_them_across_its_recursion() {
    on_small_stack(|| {
        let chain = chain(LEVELS);
        let levels = chain.fold_lazy(0, |node, level, fold| {
            heavily(|| node.0.map_or(level, |below| fold(below, level + 1)))
        });
        assert_eq!(levels, LEVELS);
        hfix::dismantle(chain);
    });
}

#[test]
fn dismantling_a_member_with_many_children_ignores_the_size_of_other_members() {
    hfix::group!(Sizes { Wide, Huge });

    macro_rules! wide {
        ($($field:ident)*) => {
            #[derive(Recursive, Default)]
            #[hfix(group = Sizes)]
            struct Wide { huge: Option<Box<Huge>>, $($field: Vec<Wide>),* }
        };
    }
    wide!(a b c d e f g h i j k l m n o p q r s t u v w x y z);

    #[derive(Recursive)]
    #[hfix(group = Sizes)]
    struct Huge([u8; 16 << 10]);

    on_small_stack(|| {
        let used = allocation_counter::measure(|| {
            let inner = Wide { huge: Some(Box::new(Huge([0; 16 << 10]))), ..Wide::default() };
            hfix::dismantle(Wide { z: vec![inner], ..Wide::default() });
        });
        assert_eq!(used.count_current, 0);
    });
}
