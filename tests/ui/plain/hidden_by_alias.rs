use hfix::Recursive;

type Body = Vec<Option<Box<Stmt>>>;
type Arms = Vec<(String, Stmt, Stmt)>;
use Stmt as Statement;

#[derive(Recursive)]
enum Stmt {
    Loop(Body),
    Twice(Body, Body),
    Match(Arms),
    Again(Box<Statement>),
}

fn main() {}
