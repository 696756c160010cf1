//! `#[derive(Recursive)]` and `group!` on types as users have them.

mod containers;
mod declarations;
mod first_screen;
mod foreign;
mod generics;
mod steps;
