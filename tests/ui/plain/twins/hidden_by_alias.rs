use hfix::Recursive;

type Body = Vec<Option<Box<Stmt>>>;
type Arms = Vec<(String, Stmt, Stmt)>;
use Stmt as Statement;

#[derive(Recursive)]
enum Stmt {
    Loop(#[hfix(as = Vec<Option<Box<Stmt>>>)] Body),
    Twice(#[hfix(skip)] Body, #[hfix(skip)] Body),
    Match(#[hfix(skip)] Arms),
    Again(#[hfix(as = Box<Stmt>)] Box<Statement>),
}

fn main() {}
