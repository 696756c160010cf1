//! `rules!` against the same rules by hand.
//!
//! Each is applied until a pass changes nothing. By hand, a rule tries the nodes that it has made at once.

pub mod algebra;
pub mod peano;
