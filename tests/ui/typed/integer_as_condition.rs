#[path = "../../../examples/lang/mod.rs"]
pub mod lang;

use lang::{ExprSig as E, y};

fn main() {
    let _ = E::cond(y(), y(), y());
}
