//! Open sums: `#[derive(Fragment)]` and `language!`.

mod classify;
mod constructors;
mod dispatch;
pub mod fragment;
pub mod language;
mod nodes;
mod serde;
