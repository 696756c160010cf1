//! `#[derive(Recursive)]` and `group!` on types as users have them.

mod containers;
mod declarations;
mod deep_traits;
mod first_screen;
mod foreign;
mod generics;
mod in_macros;
mod steps;
mod wide;
