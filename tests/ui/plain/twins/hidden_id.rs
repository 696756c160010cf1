#[derive(Clone, Copy)]
struct Id(usize);

type Operand = Id;

#[derive(hfix::Recursive)]
#[hfix(id = Id, alias(Operand = Id))]
enum Expr {
    Add(Id, Operand),
}

struct Pair(u8, u8);

#[derive(hfix::Recursive)]
#[hfix(id = Id)]
enum Term {
    Neg(Id),
    Add(Pair),
}

fn main() {}
