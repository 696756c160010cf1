type Body = Vec<syntax::Expr>;
type Name = String;

#[hfix::ast(Ast)]
mod syntax {
    pub struct Function<B = super::Body>(pub B);

    pub enum Expr {
        Lambda(Function),
        Neg(Box<Expr>),
    }
}

#[hfix::ast(Names { #[hfix(leaf)] String })]
mod names {
    pub struct Ident<Text = super::Name>(pub Text);

    pub enum Expr {
        Var(Ident),
        Field(Box<Expr>, String),
    }
}

fn main() {}
