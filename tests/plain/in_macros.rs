//! Types that a `macro_rules` declares, whose fragments keep their grouping.

use std::fmt::Debug;

use hfix::prelude::*;

macro_rules! declare {
    ($len:expr, $object:ty, $option:meta) => {
        hfix::group!(
            #[hfix(payload($object))]
            Ast { Member }
        );

        #[derive(Recursive)]
        #[$option]
        enum Member {
            Fork([Box<Member>; $len * 2]),
            Leaf(&'static $object, [u8; 3 * $len]),
        }

        #[derive(Container)]
        struct Row<T>([T; $len * 2]);

        #[derive(Recursive)]
        struct Lone(Option<Row<Box<Lone>>>, #[hfix(as = [Vec<Lone>; $len * 2])] [Vec<Lone>; 4]);

        hfix::sorts!(Ty { Bytes: [u8; $len * 2] });

        #[derive(HFunctor, HFoldable)]
        enum TermF<R: Family<Ty>, A: Sort<Ty>> {
            Lit(A),
            Fork([R::At<A>; $len * 2]),
        }

        #[derive(hfix::sum::Fragment)]
        #[hfix(sort = ())]
        struct Quad<E = ()>([E; $len * 2]);
    };
}
declare!(1 + 1, dyn Debug + Sync, hfix(group = Ast));

#[test]
fn an_expression_or_a_type_stays_one_operand() {
    let fork = Member::Fork([(); 4].map(|()| Box::new(Member::Leaf(&7, [0; 6]))));
    let text = fork.fold::<String>(|AnyAst::Member(node)| match node {
        MemberF::Fork(parts) => parts.concat(),
        MemberF::Leaf(object, bytes) => {
            format!("{object:?}{} ", bytes.len())
        }
    });
    assert_eq!(text, "76 ".repeat(4));

    let leaves = Row([(); 4].map(|()| Box::new(Lone(None, Default::default()))));
    assert_eq!(Lone(Some(leaves), Default::default()).node_count(), 5);
    assert_eq!(TermSig::fork([[0_u8; 4]; 4].map(TermSig::lit)).node_count(), 5);
    assert_eq!(QuadF([1, 2, 3, 4]).0.len(), 4);
}
