use hfix::prelude::*;

struct Symbol(u32);

#[derive(Recursive)]
enum Expr { Var(Symbol), Group { name: Symbol, body: Box<Expr> } }
use Expr::*;

fn main() {
    Var(Symbol(0)).rewrite(hfix::rules!(Expr { Group { body, .. } => body }));
}
