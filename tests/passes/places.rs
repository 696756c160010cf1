use hfix::pass::{Ancestor, Path};
use hfix::prelude::*;
use hfix::{Event, Flow};
use proptest::prelude::*;

use crate::by_hand;
use crate::trees::{AnyAst, Ast, Expr, Stmt, exprs, neg, seeded, sub};

fn paths(expr: &Expr) -> Vec<Path<Ast>> {
    let mut paths = vec![];
    expr.walk_with_place::<()>(|event, place| {
        paths.extend(matches!(event, Event::Enter(_)).then(|| place.path()));
        Flow::Continue
    });
    paths
}

fn told(ancestor: Ancestor<Ast>) -> ((&'static str, &'static str), usize) {
    ((ancestor.sort().name(), ancestor.constructor()), ancestor.position())
}

#[test]
fn a_changing_walk_knows_its_place_among_hundreds_of_children_outside_a_list() {
    #[derive(Recursive)]
    enum Grid {
        Cell,
        Row(Box<[Grid; 300]>),
    }
    let (mut grid, mut paths) = (Grid::Row(Box::new([const { Grid::Cell }; 300])), vec![]);
    grid.walk_mut_with_place::<()>(|event, place| {
        if let Event::Enter(Grid::Cell) = event {
            assert_eq!(place.position(), paths.len());
            paths.push(place.path());
        }
        Flow::Continue
    });
    assert_eq!(paths.len(), 300);
    assert!(paths.iter().all(|path| matches!(grid.subtree_at(path), Ok(Grid::Cell))));
}

#[test]
fn a_changing_walk_knows_its_place_in_a_list_of_any_length() {
    #[derive(Recursive)]
    enum Call {
        Name,
        Apply(Box<Call>, Vec<Call>),
    }
    // A frame keeps its numbers in bytes while they fit.
    for len in [1, 254, 255, 256, 300] {
        let arguments = (0..len).map(|_| Call::Name).collect();
        let (mut call, mut positions) = (Call::Apply(Box::new(Call::Name), arguments), vec![]);
        call.walk_mut_with_place::<()>(|event, place| {
            if let Event::Enter(Call::Name) = event {
                positions.push(place.position());
                if place.position() == len {
                    place.insert_before(Call::Apply(Box::new(Call::Name), vec![])).unwrap();
                }
            }
            Flow::Continue
        });
        assert_eq!(positions, Vec::from_iter(0..=len));
        let Call::Apply(_, arguments) = &call else { panic!("the root has changed") };
        assert_eq!(arguments.iter().position(|x| matches!(x, Call::Apply(..))), Some(len - 1));
    }
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn a_walk_has_the_ancestors_on_entering_and_on_leaving(expr in exprs()) {
        let (mut expected, mut open) = (by_hand::places(AnyAst::Expr(&expr)).into_iter(), vec![]);
        expr.walk_with_place::<()>(|event, place| {
            let (node, (expected, above)) = match event {
                Event::Enter(node) => {
                    open.push(expected.next().unwrap());
                    (node, open.last().unwrap().clone())
                }
                Event::Leave(node) => (node, open.pop().unwrap()),
            };
            assert_eq!(node, expected);
            assert!(place.ancestors().rev().eq(above.iter().map(|(node, _)| *node)));
            assert_eq!(place.parent().map(|parent| (parent, place.position())), above.last().copied());
            Flow::Continue
        });
        prop_assert_eq!(expected.len(), 0);
    }

    #[test]
    fn a_changing_walk_names_the_ancestors_and_has_the_same_paths(expr in exprs()) {
        let mut expected = by_hand::places(AnyAst::Expr(&expr)).into_iter().zip(paths(&expr));
        let mut open = vec![];
        expr.clone().walk_mut_with_place::<()>(|event, place| {
            if let Event::Leave(_) = event {
                assert_eq!(open.pop(), Some(place.path()));
                return Flow::Continue;
            }
            let ((_, above), path) = expected.next().unwrap();
            let above = above.iter().rev().map(|(node, position)| (by_hand::names(*node), *position));
            assert!(place.ancestors().map(told).eq(above));
            assert!(place.ancestors().eq(path.ancestors()));
            open.push(path);
            Flow::Continue
        });
        prop_assert_eq!(expected.len(), 0);
    }

    #[test]
    fn a_path_leads_to_its_subtree_to_read_or_replace(expr in exprs()) {
        for (index, (path, node)) in paths(&expr).iter().zip(expr.preorder()).enumerate() {
            prop_assert_eq!(expr.subtree_at(path), Ok(node));
            let (mut edited, mut expected, mut entered) = (expr.clone(), expr.clone(), 0);
            let old = edited.edit_at(path, |e: &mut Expr| std::mem::replace(e, Expr::Num(9)));
            let stop = by_hand::walk_mut(AnyAst::Expr(&mut expected), &mut |event| {
                let Event::Enter(node) = event else { return Flow::Continue };
                entered += 1;
                match node {
                    _ if entered <= index => Flow::Continue,
                    AnyAst::Expr(e) => Flow::Stop(Some(std::mem::replace(e, Expr::Num(9)))),
                    AnyAst::Stmt(_) => Flow::Stop(None),
                }
            });
            prop_assert_eq!((Err(old.ok()), edited), (stop, expected));
        }
    }
}

#[test]
fn a_path_is_stale_once_an_ancestor_has_another_shape() {
    let bind = |n| Stmt::Let("x".into(), Expr::Num(n));
    let block = |stmts| neg(Expr::Block(stmts, None));
    let path = paths(&block(vec![bind(0), bind(1), bind(2)])).swap_remove(5);
    assert_eq!(path.to_string(), "Expr::Neg[0] > Expr::Block[1] > Stmt::Let[0]");

    let stale_at = |mut expr: Expr| {
        let (before, error) = (expr.clone(), expr.subtree_at(&path).unwrap_err());
        assert_eq!(expr.edit_at(&path, |e: &mut Expr| *e = Expr::Num(9)), Err(error));
        assert_eq!(expr, before);
        error.depth
    };
    assert_eq!(stale_at(sub(Expr::Num(0), Expr::Num(0))), 0);
    // Position 1 is still a `let`, but another one.
    assert_eq!(stale_at(block(vec![bind(1), bind(2)])), 1);
    assert_eq!(stale_at(block(vec![bind(0), Stmt::Skip, bind(2)])), 2);
}

#[test]
fn a_path_from_a_list_starts_at_its_item() {
    let mut program = vec![Stmt::Skip, Stmt::Let("x".into(), Expr::Num(1))];
    let path = program.walk_with_place(|event, place| match event {
        Event::Enter(AnyAst::Expr(_)) => Flow::Stop(place.path()),
        _ => Flow::Continue,
    });
    let path = path.unwrap();
    assert_eq!(path.to_string(), "[1] > Stmt::Let[0]");
    program.edit_at(&path, |e: &mut Expr| *e = Expr::Num(2)).unwrap();
    assert_eq!(program.subtree_at(&path), Ok(AnyAst::Expr(&Expr::Num(2))));
    program.push(Stmt::Skip);
    assert!(program.subtree_at(&path).is_err());
}

#[test]
fn a_path_into_one_field_never_leads_into_another() {
    #[derive(Recursive, Debug, PartialEq)]
    struct If {
        then: Vec<If>,
        otherwise: Vec<If>,
    }
    let leaf = || If { then: vec![], otherwise: vec![] };
    let mut old = If { then: vec![leaf()], ..leaf() };
    let path = old.walk_mut_with_place(|_, place| match place.parent() {
        Some(_) => Flow::Stop(place.path()),
        None => Flow::Continue,
    });
    let path = path.unwrap();
    assert_eq!(old.subtree_at(&path), Ok(&leaf()));
    assert!(If { otherwise: vec![leaf()], ..leaf() }.subtree_at(&path).is_err());
}
