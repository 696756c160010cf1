//! Pictures, proptest and serde, as a user sees them.

mod languages;
#[cfg(feature = "proptest")]
mod laws;
mod pictures;
#[cfg(feature = "serde")]
mod serial;
#[cfg(feature = "proptest")]
mod strategies;
