//! Children that are named by an index.

use std::ops::Index;

use hfix::arena::tree;
use hfix::monoid::Sum;
use hfix::prelude::*;
use hfix::{Event, Flow};
use la_arena::Arena;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[derive(Clone, Copy, Debug)]
struct Id(usize);

#[derive(Recursive, Debug)]
#[hfix(id = Id)]
enum Node {
    Num(u64),
    Sub(Id, Id),
    Many(Vec<Id>),
}

impl Index<Id> for Vec<Node> {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self[id.0]
    }
}

fn children(node: &Node) -> Vec<Id> {
    match node {
        Node::Num(_) => vec![],
        Node::Sub(x, y) => vec![*x, *y],
        Node::Many(xs) => xs.clone(),
    }
}

fn print(node: NodeF<'_, String>) -> String {
    match node {
        NodeF::Num(n) => n.to_string(),
        NodeF::Sub(x, y) => format!("({x} - {y})"),
        NodeF::Many(xs) => format!("[{}]", xs.join(" ")),
    }
}

/// The text and the events, or `None` for a cycle.
fn by_hand(
    arena: &Vec<Node>,
    id: Id,
    depth: usize,
    events: &mut Vec<Event<usize>>,
) -> Option<String> {
    events.push(Event::Enter(id.0));
    let depth = Some(depth + 1).filter(|depth| *depth <= arena.len())?;
    let below = children(&arena[id]).into_iter().map(|child| by_hand(arena, child, depth, events));
    let below: Vec<_> = below.collect::<Option<_>>()?;
    events.push(Event::Leave(id.0));
    Some(match &arena[id] {
        Node::Num(n) => n.to_string(),
        Node::Sub(..) => format!("({} - {})", below[0], below[1]),
        Node::Many(_) => format!("[{}]", below.join(" ")),
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 256,
        rng_seed: RngSeed::Fixed(14),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_graph_is_folded_or_has_a_cycle(picks in prop::collection::vec((0..4, 0..7_usize, 0..7_usize), 7)) {
        let nodes = picks.into_iter().map(|(kind, x, y)| match kind {
            0 => Node::Sub(Id(x), Id(y)),
            1 => Node::Many(vec![Id(x), Id(y), Id(x)]),
            _ => Node::Num(x as u64),
        });
        let (arena, mut expected_events) = (nodes.collect::<Vec<_>>(), vec![]);
        let (expected, found) = (by_hand(&arena, Id(0), 0, &mut expected_events), tree(&arena, &Id(0)));
        prop_assert_eq!(&found.map(|tree| tree.fold(print)).ok(), &expected);
        if let Ok(tree) = found {
            let mut events = vec![];
            tree.walk::<()>(|event| {
                events.push(match event {
                    Event::Enter((id, _)) => Event::Enter(id.0),
                    Event::Leave((id, _)) => Event::Leave(id.0),
                });
                Flow::Continue
            });
            prop_assert_eq!((tree.node_count() * 2, &events), (expected_events.len(), &expected_events));
            prop_assert_eq!(Some(tree.fold_memo(print)), expected);
        }
    }
}

#[test]
fn a_deep_tower_is_folded_once_and_its_cycle_is_found() {
    const LEVELS: usize = 50_000;
    let mut arena: Vec<_> =
        (0..LEVELS).map(|n| Node::Sub(Id(n + 1), Id(n + 1))).chain([Node::Num(0)]).collect();
    let height = tree(&arena, &Id(0))
        .unwrap()
        .fold_memo::<usize>(|node| if let NodeF::Sub(x, _) = node { x + 1 } else { 0 });
    assert_eq!(height, LEVELS);
    arena[LEVELS] = Node::Many(vec![Id(7)]);
    let error = tree(&arena, &Id(0)).unwrap_err();
    assert_eq!(error.to_string(), "a node of the sort `Node` is among its own descendants");
}

#[hfix::ast(Hir)]
mod hir {
    use la_arena::Idx;

    pub type ExprId = Idx<Expr>;

    #[hfix(id = ExprId)]
    pub enum Expr {
        Num(i64),
        Match(ExprId, Vec<Arm>),
    }

    pub struct Arm(pub Idx<Pat>, pub Idx<Expr>);

    #[hfix(id = Idx<Pat>)]
    pub enum Pat {
        Is(i64),
        Either(Idx<Pat>, Idx<Pat>),
    }
}
use hir::*;

#[derive(Default)]
struct Body {
    exprs: Arena<Expr>,
    pats: Arena<Pat>,
}

impl Index<ExprId> for Body {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.exprs[id]
    }
}

impl Index<la_arena::Idx<Pat>> for Body {
    type Output = Pat;

    fn index(&self, id: la_arena::Idx<Pat>) -> &Pat {
        &self.pats[id]
    }
}

struct Eval;

impl<'t> HirStep<Fold<'t>> for Eval {
    type Expr = Option<i64>;
    type Arm = (Vec<i64>, Option<i64>);
    type Pat = Vec<i64>;

    fn expr(&mut self, node: HirInput<Self, Expr, Fold<'t>>) -> Option<i64> {
        match node {
            ExprF::Num(n) => Some(*n),
            ExprF::Match(value, arms) => {
                arms.iter().find(|(pat, _)| value.is_some_and(|n| pat.contains(&n)))?.1
            }
        }
    }

    fn arm(&mut self, ArmF(pat, body): HirInput<Self, Arm, Fold<'t>>) -> Self::Arm {
        (pat, body)
    }

    fn pat(&mut self, node: PatF<'t, Vec<i64>>) -> Vec<i64> {
        match node {
            PatF::Is(n) => vec![*n],
            PatF::Either(x, y) => [x, y].concat(),
        }
    }
}

#[test]
fn a_group_has_an_arena_for_each_sort_or_one_for_all() {
    let mut body = Body::default();
    let [two, nine] = [2, 9].map(|n| body.exprs.alloc(Expr::Num(n)));
    let [is_one, is_two] = [1, 2].map(|n| body.pats.alloc(Pat::Is(n)));
    let either = body.pats.alloc(Pat::Either(is_one, is_two));
    let root = body.exprs.alloc(Expr::Match(two, vec![Arm(is_one, two), Arm(either, nine)]));

    let (apart, together) =
        (tree((&body.exprs, &body.pats), &root).unwrap(), tree(&body, &root).unwrap());
    assert_eq!([apart.hcata(Eval), together.hcata(Eval), together.hcata_memo(Eval)], [Some(9); 3]);
    assert_eq!((apart.descendants::<Pat>().count(), apart.query(|_: &Arm| Sum(1))), (4, Sum(2)));
    assert!(matches!(apart.find(|e: &Expr| matches!(e, Expr::Num(3..))), Some(Expr::Num(9))));

    let first_after_skipping = together.walk(|event| match event {
        Event::Enter(AnyHir::Arm((_, Arm(pat, _)))) if *pat == is_one => Flow::Skip,
        Event::Enter(AnyHir::Pat((id, _))) => Flow::Stop(*id),
        _ => Flow::Continue,
    });
    assert_eq!(first_after_skipping, Some(either));
    assert_eq!(tree(&body, &Arm(either, nine)).unwrap().node_count(), 5);
}
