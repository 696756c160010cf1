#[derive(Clone, Copy)]
struct Id(usize);

type Operand = Id;

#[derive(hfix::Recursive)]
#[hfix(id = Id, payload(Operand))]
enum Expr {
    Add(Id, Operand),
}

struct Pair(Id, Id);

#[derive(hfix::Recursive)]
#[hfix(id = Id)]
enum Term {
    Neg(Id),
    Add(Pair),
}

fn main() {}
