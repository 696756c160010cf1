//! Checks an untyped program with pairs, lists and higher-order functions. Then it simplifies the
//! typed term, evaluates it to a Rust value, and shows the value of each subterm.

pub mod check;
pub mod lang;

use std::error::Error;

use check::{Syntax, check};
use hfix::open::{Fun, Type};
use lang::{Compile, eval, simplify};

fn int() -> Type {
    Type::of::<i64>()
}

fn program() -> Syntax {
    use Syntax::*;
    let b = Box::new;
    let app = |f, x| App(b(f), b(x));
    let twice = Lam("x", int(), b(app(Name("f"), app(Name("f"), Name("x")))));
    let twice = Lam("f", Type::of::<Fun<i64, i64>>(), b(twice));
    let step = Lam("n", int(), b(Add(b(Name("n")), b(Snd(b(Pair(b(Bool(true)), b(Int(10)))))))));
    let list = Map(b(app(Name("twice"), step)), b(List(int(), vec![Int(1), Int(2)])));
    Let(
        "twice",
        b(twice),
        b(Pair(
            b(app(app(Name("twice"), Lam("n", int(), b(Add(b(Name("n")), b(Name("n")))))), Int(3))),
            b(list),
        )),
    )
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut any = check(&program())?;
    println!("{any}\n  : {}", any.sort());

    simplify(&mut any)?;
    println!("simplifies to {any}");

    // From here on the compiler knows the sort, and the value needs no tag.
    let term = any.downcast::<(i64, Vec<i64>)>().map_err(|any| format!("a {}", any.sort()))?;
    let (number, list): (i64, Vec<i64>) = eval(&term)?;
    println!("which is {number} and {list:?}\n");

    for row in hfix::htrace(&term, Compile).rows() {
        let indented = format!("{}{}", "  ".repeat(row.depth), *row.tree);
        println!("{indented:<48} = {:?}", row.value);
    }

    let wrong = Syntax::Fst(Box::new(Syntax::Int(1)));
    println!("\n{wrong:?} is refused: {}", check(&wrong).unwrap_err());
    Ok(())
}
