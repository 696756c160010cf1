use hfix::prelude::*;
use hfix::sum::Fragment;

struct Expr;

#[derive(Fragment)]
#[hfix(sort = Expr)]
struct Lit(i64);

#[derive(Fragment)]
#[hfix(sort = Expr)]
struct Sum<E = Expr>(Vec<E>);

hfix::language!(Calc { Expr: Lit | Sum });

fn main() {
    let mut term: HFix<Calc, Expr> = lit(1);
    term.rewrite(|items: &mut Vec<HFix<Calc, Expr>>| items.clear());
}
