//! What one read remembers: where it is, and the first thing that it found wrong.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use serde::de;

use super::watched::Watched;
use super::{Layout, Style};
use crate::serial::{Problem, ReadError};

/// A length prefix costs a few bytes, and list items that take none could fill any memory. All
/// such items may have this much of it, and [`ALLOWED_FOR_EACH_READ`] more for each thing read.
const ALLOWED_UNREAD: usize = 64 << 20;
const ALLOWED_FOR_EACH_READ: usize = 1 << 10;

/// What such an item counts for beside its size, so that those of size zero end too.
const ITEM_OVERHEAD: usize = 64;

pub struct Reader {
    /// A step is not taken back after an error, so this then leads to it.
    path: RefCell<Vec<Turn>>,
    problem: Cell<Option<Problem>>,
    /// Counts the things read that take room in every format.
    progress: Cell<usize>,
    /// The sum of the sizes of the payloads so far.
    payload_bytes: Cell<usize>,
    /// About how much memory the payloads since the last flat node take.
    pub(crate) weight: Cell<usize>,
    /// The memory of the list items that took no bytes.
    unread_bytes: Cell<usize>,
    /// The number of nested terms that are open.
    pub(crate) depth: Cell<usize>,
    /// The sort of each flat node so far.
    pub(crate) sorts: RefCell<Vec<usize>>,
    /// And its `weight`.
    pub(crate) weights: RefCell<Vec<usize>>,
}

#[derive(Clone, Copy)]
pub(crate) enum Turn {
    /// A constructor, and a field of it.
    Field(&'static Layout, usize, usize),
    Item(usize),
}

impl Reader {
    /// Runs `read`, and says where it failed.
    pub(crate) fn run<T, E>(read: impl FnOnce(&Reader) -> Result<T, E>) -> Result<T, ReadError<E>> {
        let reader = Reader {
            path: RefCell::default(),
            problem: Cell::new(None),
            progress: Cell::new(0),
            payload_bytes: Cell::new(0),
            weight: Cell::new(0),
            unread_bytes: Cell::new(0),
            depth: Cell::new(0),
            sorts: RefCell::default(),
            weights: RefCell::default(),
        };
        read(&reader).map_err(|raised| ReadError {
            problem: reader.problem.take().unwrap_or(Problem::Malformed),
            place: reader.place(),
            raised: Some(raised),
        })
    }

    pub(crate) fn fail<E: de::Error>(&self, problem: Problem) -> E {
        let error = ReadError::<E> { problem, place: self.place(), raised: None };
        let raised = E::custom(&error);
        self.problem.set(Some(error.problem));
        raised
    }

    pub(crate) fn inside<T, E>(
        &self,
        turn: Turn,
        read: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        self.path.borrow_mut().push(turn);
        let value = read()?;
        self.path.borrow_mut().pop();
        Ok(value)
    }

    pub(crate) fn advance(&self) {
        self.progress.set(self.progress.get().wrapping_add(1));
    }

    pub(super) fn weigh(&self, bytes: usize) {
        self.weight.set(self.weight.get().saturating_add(bytes));
    }

    /// What a payload of the type `T` is read from.
    pub(super) fn for_payload<T, D>(&self, input: D) -> Watched<'_, D> {
        self.payload_bytes.set(self.payload_bytes.get().wrapping_add(size_of::<T>()));
        self.weigh(size_of::<T>());
        Watched { reader: self, inner: input }
    }

    /// Reads the item at `index` of a list or a map, if there is one.
    pub(crate) fn item<T, E: de::Error>(
        &self,
        index: usize,
        is_binary: bool,
        read: impl FnOnce() -> Result<Option<T>, E>,
    ) -> Result<Option<T>, E> {
        let (progress, payload_bytes) = (self.progress.get(), self.payload_bytes.get());
        let item = self.inside(Turn::Item(index), read)?;
        if is_binary && item.is_some() && self.progress.get() == progress {
            // Its payloads may be behind pointers, where its own size does not count them.
            let bytes = self.payload_bytes.get().wrapping_sub(payload_bytes).max(size_of::<T>());
            self.unread_bytes.set(self.unread_bytes.get().saturating_add(bytes + ITEM_OVERHEAD));
            let earned = progress.saturating_mul(ALLOWED_FOR_EACH_READ);
            if self.unread_bytes.get() > earned.saturating_add(ALLOWED_UNREAD) {
                return Err(self.fail(Problem::TooLarge));
            }
        }
        Ok(item)
    }

    fn place(&self) -> String {
        const SHOWN: usize = 4;
        let mut steps = Vec::<String>::new();
        for turn in self.path.borrow().iter() {
            match (*turn, steps.last_mut()) {
                (Turn::Item(index), Some(step)) => *step += &format!("[{index}]"),
                (Turn::Item(index), None) => steps.push(format!("[{index}]")),
                (Turn::Field(layout, constructor, field), _) => {
                    let name = layout.constructors[constructor];
                    steps.push(match layout.styles[constructor] {
                        Style::Named(names) => format!("{name}.{}", names[field]),
                        Style::Unit | Style::Tuple(_) => format!("{name}.{field}"),
                    });
                }
            }
        }
        if steps.len() > 2 * SHOWN + 1 {
            let middle = SHOWN..steps.len() - SHOWN;
            steps.splice(middle.clone(), [format!("({} more)", middle.len())]);
        }
        if steps.is_empty() { "the root".to_string() } else { steps.join(" > ") }
    }
}
