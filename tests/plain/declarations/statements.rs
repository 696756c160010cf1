use hfix::Recursive;

#[derive(Recursive)]
#[hfix(group = super::Ast)]
pub enum Stmt {
    Skip,
    Eval(super::Expr),
    Loop { body: Vec<Self>, until: crate::declarations::Expr },
    Sealed(Sealed),
}

/// Its fields, and the member that one of them holds, are its own business.
#[derive(Recursive)]
#[hfix(group = super::Ast)]
pub struct Sealed {
    secret: Secret,
    inner: Box<Inner>,
}

struct Secret;

#[derive(Recursive)]
#[hfix(group = super::Ast)]
pub(super) struct Inner(super::Expr);

pub fn sealed(expr: super::Expr) -> Stmt {
    Stmt::Sealed(Sealed { secret: Secret, inner: Box::new(Inner(expr)) })
}
