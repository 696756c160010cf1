hfix::group!(pub Ast { stmt::Stmt });

pub mod stmt {
    #[derive(hfix::Recursive)]
    #[hfix(group = Ast)]
    pub struct Stmt(Vec<Stmt>);
}

fn main() {}
