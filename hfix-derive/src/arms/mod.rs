//! The arms of a `match`, as `lower!` and `rules!` take them.

pub mod uses;

use syn::parse::{Parse, ParseStream};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Ident, Pat, Path, Stmt};

#[derive(Clone)]
pub struct Arm {
    pub pat: Pat,
    pub guard: Option<Expr>,
    pub body: Expr,
}

impl Parse for Arm {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let syn::Arm { pat, body, .. } = input.parse()?;
        Ok(match pat {
            Pat::Guard(guarded) => {
                Arm { pat: *guarded.pat, guard: Some(*guarded.guard), body: *body }
            }
            pat => Arm { pat, guard: None, body: *body },
        })
    }
}

/// A macro cannot resolve names, so it tells a constructor from a variable by its first letter.
pub fn is_capitalised(name: &Ident) -> bool {
    name.to_string().trim_start_matches("r#").starts_with(char::is_uppercase)
}

/// The constructor or constant that `pat` starts with.
pub fn head(pat: &Pat) -> Option<Path> {
    match pat {
        Pat::Ident(it) => match &it.subpat {
            Some((_, inner)) => head(inner),
            None => is_capitalised(&it.ident).then(|| it.ident.clone().into()),
        },
        Pat::Path(it) => Some(it.path.clone()),
        Pat::Struct(it) => Some(it.path.clone()),
        Pat::TupleStruct(it) => Some(it.path.clone()),
        Pat::Paren(it) => head(&it.pat),
        Pat::Or(it) => it.cases.iter().find_map(head),
        _ => None,
    }
}

/// Whether it matches whatever it is given.
pub fn is_irrefutable(pat: &Pat) -> bool {
    match pat {
        Pat::Ident(it) => it.subpat.is_none() && !is_capitalised(&it.ident),
        Pat::Tuple(it) => it.elems.iter().all(is_irrefutable),
        Pat::Paren(it) => is_irrefutable(&it.pat),
        other => matches!(other, Pat::Wild(_) | Pat::Rest(_)),
    }
}

/// Patterns without `|` that together match what `pat` does, in the order in which Rust tries them.
pub fn alternatives(pat: &Pat) -> Vec<Pat> {
    /// Puts an alternative in the place of the first `|`, and learns how many that has.
    struct Choose {
        number: usize,
        count: Option<usize>,
    }

    impl VisitMut for Choose {
        fn visit_pat_mut(&mut self, pat: &mut Pat) {
            match pat {
                _ if self.count.is_some() => {}
                Pat::Or(or)
                    if !or.cases.iter().all(|it| matches!(it, Pat::Lit(_) | Pat::Range(_))) =>
                {
                    self.count = Some(or.cases.len());
                    *pat = or.cases[self.number].clone();
                }
                _ => visit_mut::visit_pat_mut(self, pat),
            }
        }
    }

    let choose = |number| {
        let (mut pat, mut choice) = (pat.clone(), Choose { number, count: None });
        choice.visit_pat_mut(&mut pat);
        (pat, choice.count)
    };
    match choose(0).1 {
        None => vec![pat.clone()],
        Some(count) => (0..count).flat_map(|number| alternatives(&choose(number).0)).collect(),
    }
}

/// A pattern that matches the same values, and binds nothing.
pub fn without_variables(pat: &Pat) -> Pat {
    struct Blank;

    impl VisitMut for Blank {
        fn visit_pat_mut(&mut self, pat: &mut Pat) {
            visit_mut::visit_pat_mut(self, pat);
            if let Pat::Ident(it) = pat
                && !is_capitalised(&it.ident)
            {
                *pat = it.subpat.take().map_or(syn::parse_quote!(_), |(_, inner)| *inner);
            }
        }

        fn visit_field_pat_mut(&mut self, field: &mut syn::FieldPat) {
            field.colon_token.get_or_insert_default();
            self.visit_pat_mut(&mut field.pat);
        }
    }

    let mut pat = pat.clone();
    Blank.visit_pat_mut(&mut pat);
    pat
}

/// The expressions whose value is that of `expr`, if it is a block or a choice.
pub fn tails(expr: &mut Expr) -> Option<Vec<&mut Expr>> {
    fn last(block: &mut syn::Block) -> Option<&mut Expr> {
        if let Some(Stmt::Expr(tail, None)) = block.stmts.last_mut() { Some(tail) } else { None }
    }
    Some(match expr {
        Expr::Block(it) => last(&mut it.block).into_iter().collect(),
        Expr::If(it) => last(&mut it.then_branch)
            .into_iter()
            .chain(it.else_branch.iter_mut().filter_map(|(_, it)| tails(it)).flatten())
            .collect(),
        Expr::Match(it) => it.arms.iter_mut().map(|arm| &mut *arm.body).collect(),
        Expr::Paren(it) => vec![&mut *it.expr],
        Expr::Group(it) => vec![&mut *it.expr],
        _ => return None,
    })
}

/// Whether it is seen never to give a value.
pub fn diverges(expr: &Expr) -> bool {
    match expr {
        Expr::Macro(it) => ["panic", "unreachable", "todo", "unimplemented", "bail"]
            .iter()
            .any(|name| it.mac.path.segments.last().is_some_and(|last| last.ident == name)),
        other => matches!(other, Expr::Return(_) | Expr::Break(_) | Expr::Continue(_)),
    }
}

/// Whether `name` is spelled as a constant is.
pub fn is_a_constant(name: &Ident) -> bool {
    let name = name.to_string();
    name.len() > 1 && !name.contains(char::is_lowercase)
}
