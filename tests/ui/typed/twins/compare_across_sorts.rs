#[path = "../../../../examples/lang/mod.rs"]
pub mod lang;

use lang::{x, y};

fn main() {
    let _ = x() == x();
    let _ = hfix::AnyTerm::from(x()) == y().into();
}
