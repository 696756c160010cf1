//! The recursion that the passes are compared with.

use hfix::{AnyTree, AnyTreeMut, Event, Flow};

use crate::trees::{AnyAst, Ast, Expr, Stmt};

pub type Node<'t> = AnyTree<'t, Ast>;
pub type NodeMut<'t> = AnyTreeMut<'t, Ast>;

macro_rules! children {
    ($node:expr, $iter:ident, $values:ident $(, $mut:tt)?) => {
        match $node {
            AnyAst::Expr(Expr::Num(_)) | AnyAst::Stmt(Stmt::Skip) => vec![],
            AnyAst::Expr(Expr::Neg(x)) => vec![AnyAst::Expr(&$($mut)? **x)],
            AnyAst::Expr(Expr::Sub(x, y)) => {
                vec![AnyAst::Expr(&$($mut)? **x), AnyAst::Expr(&$($mut)? **y)]
            }
            AnyAst::Expr(Expr::Block(stmts, tail)) => {
                let tail = tail.$iter().map(|x| AnyAst::Expr(&$($mut)? **x));
                stmts.$iter().map(AnyAst::Stmt).chain(tail).collect()
            }
            AnyAst::Expr(Expr::Record(fields)) => fields.$values().map(AnyAst::Expr).collect(),
            AnyAst::Stmt(Stmt::Let(_, x)) => vec![AnyAst::Expr(x)],
        }
    };
}

pub fn children(node: Node<'_>) -> Vec<Node<'_>> {
    children!(node, iter, values)
}

pub fn children_mut(node: NodeMut<'_>) -> Vec<NodeMut<'_>> {
    children!(node, iter_mut, values_mut, mut)
}

fn again<'a>(node: &'a mut NodeMut<'_>) -> NodeMut<'a> {
    match node {
        AnyAst::Expr(expr) => AnyAst::Expr(&mut **expr),
        AnyAst::Stmt(stmt) => AnyAst::Stmt(&mut **stmt),
    }
}

pub fn walk_mut<B>(
    mut node: NodeMut<'_>,
    hook: &mut impl FnMut(Event<NodeMut<'_>>) -> Flow<B>,
) -> Result<(), B> {
    match hook(Event::Enter(again(&mut node))) {
        Flow::Stop(value) => return Err(value),
        Flow::Skip => {}
        Flow::Continue => {
            children_mut(again(&mut node)).into_iter().try_for_each(|x| walk_mut(x, hook))?;
        }
    }
    if let Flow::Stop(value) = hook(Event::Leave(node)) { Err(value) } else { Ok(()) }
}

/// Each subtree in pre-order, with its ancestors from the root down and the way taken from each.
pub fn places(root: Node<'_>) -> Vec<(Node<'_>, Vec<(Node<'_>, usize)>)> {
    let mut found = vec![(root, vec![])];
    for (position, child) in children(root).into_iter().enumerate() {
        for (node, mut above) in places(child) {
            above.insert(0, (root, position));
            found.push((node, above));
        }
    }
    found
}

/// The sort and the constructor.
pub fn names(node: Node<'_>) -> (&'static str, &'static str) {
    match node {
        AnyAst::Expr(Expr::Num(_)) => ("Expr", "Num"),
        AnyAst::Expr(Expr::Neg(_)) => ("Expr", "Neg"),
        AnyAst::Expr(Expr::Sub(..)) => ("Expr", "Sub"),
        AnyAst::Expr(Expr::Block(..)) => ("Expr", "Block"),
        AnyAst::Expr(Expr::Record(_)) => ("Expr", "Record"),
        AnyAst::Stmt(Stmt::Skip) => ("Stmt", "Skip"),
        AnyAst::Stmt(Stmt::Let(..)) => ("Stmt", "Let"),
    }
}

pub fn nearest_exprs(node: Node<'_>) -> Vec<&Expr> {
    let below = |child| if let AnyAst::Expr(x) = child { vec![x] } else { nearest_exprs(child) };
    children(node).into_iter().flat_map(below).collect()
}
