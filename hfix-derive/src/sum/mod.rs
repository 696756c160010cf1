//! Open sums: `#[derive(Fragment)]` and `language!`.

mod classify;
mod constructors;
mod dispatch;
mod extension;
pub mod fragment;
pub mod language;
mod nodes;
mod serde;
