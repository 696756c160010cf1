//! Random terms for proptest, their shrinking, and the checks of the laws.
#![cfg(feature = "proptest")]

#[path = "../support/languages.rs"]
mod languages;
mod laws;
#[cfg(feature = "serde")]
mod round_trips;
mod terms;
