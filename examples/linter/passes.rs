//! The three passes. Each names only the constructors that it cares about.

use std::collections::{HashMap, HashSet};

use hfix::prelude::*;
use hfix::{Event, Flow};

use super::ast::{AnyAst, Expr, Kind, Name, Span, Stmt};
use super::scopes::Scopes;

/// Ties each use of a variable to its declaration.
pub fn resolve(program: &[Stmt], scopes: &mut Scopes) {
    program.descend(scopes, |node, scopes, down| match node {
        AnyAst::Kind(Kind::Var(name)) => scopes.mention(name),
        AnyAst::Kind(Kind::Lambda(name, body)) => scopes.nested(|scopes| {
            scopes.declare(name);
            down.visit(body, scopes);
        }),
        AnyAst::Stmt(Stmt::Let(name, value)) => {
            down.visit(value, scopes);
            scopes.declare(name);
        }
        AnyAst::Stmt(Stmt::Block(body)) => scopes.nested(|scopes| down.visit(body, scopes)),
        other => down.children(other, scopes),
    });
}

/// Gives the names at these places a new text.
pub fn rename(program: &mut [Stmt], new: &HashMap<Span, String>) {
    program.rewrite(|name: &mut Name| {
        if let Some(text) = new.get(&name.span) {
            name.text.clone_from(text);
        }
    });
}

/// Deletes the `let`s of these names. The calls that they made become statements of their own.
pub fn delete(program: &mut Vec<Stmt>, unused: &HashSet<Span>) {
    program.walk_mut_with_place::<()>(|event, place| {
        if let Event::Enter(AnyAst::Stmt(Stmt::Let(name, value))) = event
            && unused.contains(&name.span)
            && place.remove::<Stmt>().is_ok()
        {
            value.rewrite_top_down(|expr: &mut Expr| -> Flow {
                match expr.kind {
                    Kind::Call(..) => {
                        place.insert_before(Stmt::Do(expr.clone())).expect("in a list")
                    }
                    Kind::Lambda(..) => {}
                    _ => return Flow::Continue,
                }
                Flow::Skip
            });
        }
        Flow::Continue
    });
}
