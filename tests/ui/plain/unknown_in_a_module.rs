pub struct Arm(pub syntax::Expr);

#[hfix::ast(pub Ast)]
mod syntax {
    macro_rules! node {
        ($name:ident) => {
            pub struct $name(pub Box<Expr>);
        };
    }
    node!(Paren);

    pub trait Phase {
        type Extension;
    }
    pub struct Parsed;
    impl Phase for Parsed {
        type Extension = Box<Expr>;
    }

    pub mod inner {
        pub struct Arms(pub Vec<super::super::Arm>);
    }
    pub struct Sugar(pub <Parsed as Phase>::Extension);

    pub enum Expr {
        Neg(Box<Expr>),
        Other(Paren, inner::Arms, Sugar),
    }
}

fn main() {}
