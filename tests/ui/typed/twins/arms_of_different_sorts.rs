#[path = "../../../../examples/lang/mod.rs"]
pub mod lang;

use lang::{ExprSig as E, x, y};

fn main() {
    let _ = E::cond(x(), y(), y());
}
