hfix::group!(pub Ast { stmt::Stmt });

pub mod stmt {
    #[derive(hfix::Recursive)]
    #[hfix(group = super::Ast)]
    pub struct Stmt(Vec<Stmt>);
}

fn main() {}
