#[hfix::ast(pub Ast)]
mod old {
    pub enum Op { Add, Sub }
    pub enum Expr { Neg(Op, Box<Expr>), Var(Option<String>) }
}

#[hfix::ast(pub Ast)]
mod new {
    pub enum Op { Add, Sub }
    pub enum Expr { Neg(Op, Box<Expr>), Var(Option<usize>) }
}

hfix::lower! {
    fn lower(old::Expr) -> new::Expr {
        |name: String| -> usize { name.len() }
    }
}

fn main() {}
