use hfix::prelude::*;

#[hfix::ast(Ast)]
mod syntax {
    pub struct Expr { pub line: u32, pub kind: Kind }
    pub struct Field { pub pos: u32, pub value: Expr }
    pub enum Kind { Unit, Zero, Record(Vec<Field>) }
}
use syntax::{Expr, Kind::*};

fn main() {
    Expr { line: 70, kind: Unit }.rewrite(hfix::rules!(Expr { Unit => Record([Zero]) }));
}
