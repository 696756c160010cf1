type Body = Vec<syntax::Expr>;

#[hfix::ast(Ast)]
#[hfix(alias(Body = Vec<Expr>))]
mod syntax {
    pub struct Function<B = super::Body>(pub B);

    pub enum Expr {
        Lambda(Function),
        Neg(Box<Expr>),
    }
}

#[hfix::ast(Names { #[hfix(leaf)] String })]
mod names {
    pub struct Ident<Text = String>(pub Text);

    pub enum Expr {
        Var(Ident),
        Field(Box<Expr>, String),
    }
}

fn main() {}
