//! Evaluates typed terms, and compares terms of different sorts. The algebra is in `lang/eval.rs`.

pub mod lang;

use hfix::AnyTerm;
use lang::ExprSig as E;
use lang::eval::{Overflow, eval};
use lang::print::print;

fn main() -> Result<(), Overflow> {
    let (x, y, product) = (lang::x(), lang::y(), E::mul(E::int(2), E::int(3)));

    // The sort of a term is the type of its value.
    let truth: bool = eval(&x)?;
    let number: i64 = eval(&y)?;
    println!("x = {} is {truth}", print(&x).text);
    println!("y = {} is {number}", print(&y).text);
    println!("{} is {}", print(&product).text, eval(&product)?);

    // `x == y` does not compile. `AnyTerm` forgets the sorts, and then they can be compared.
    let (x, y) = (AnyTerm::from(x), AnyTerm::from(y));
    let both = [x.clone(), y.clone()];
    println!("x equals x: {}", x == both[0]);
    println!("x equals y: {}", x == y);
    println!("x is in [x, y]: {}", both.contains(&x));
    Ok(())
}
