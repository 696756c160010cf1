//! The way to each place that an edit may change, as a walk notes it.

use alloc::vec::Vec;

use super::scopes::Stack;

/// In pre-order.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// To the child at this position, where the next `len` steps are taken.
    Down { position: usize, len: usize },
    /// The `nth` name of this node goes with this target.
    Name { nth: usize, to: Target },
    /// This node gives way to a copy of the value with this number.
    Replace(usize),
    /// This node is a shorthand, which needs its long form if its name changes.
    Expand(Target),
}

/// What decides a new name.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Target {
    Binder(usize),
    /// The value with this number, which must be a variable.
    Value(usize),
}

impl Step {
    pub(super) fn target(self) -> Option<Target> {
        match self {
            Step::Down { .. } => None,
            Step::Name { to, .. } | Step::Expand(to) => Some(to),
            Step::Replace(value) => Some(Target::Value(value)),
        }
    }
}

/// Ends the steps for a child, and takes back the step `down` if it led to nothing.
#[inline]
pub(super) fn come_up(steps: &mut Stack<Step>, down: usize) {
    let below = steps.len() - down - 1;
    match &mut steps[down] {
        Step::Down { len, .. } if below > 0 => *len = below,
        _ => steps.truncate(down),
    }
}

/// The steps that are `wanted`, and those down to them.
pub(super) fn only(steps: &[Step], wanted: impl Fn(Step) -> bool) -> Stack<Step> {
    // For each step down that is open: where it ends in `steps`, and where it is in `kept`.
    let (mut kept, mut open) = (Stack::new(), Vec::new());
    for (index, &step) in steps.iter().enumerate() {
        match step {
            Step::Down { len, .. } => {
                open.push((index + len, kept.len()));
                kept.push(step);
            }
            _ => kept.extend(wanted(step).then_some(step)),
        }
        while let Some((_, down)) = open.pop_if(|(end, _)| *end == index) {
            come_up(&mut kept, down);
        }
    }
    kept
}

/// The position of each child on the way to the step at `index`.
pub(super) fn positions_at(steps: &[Step], index: usize) -> Vec<usize> {
    let above = steps[..index].iter().enumerate().filter_map(|(at, step)| match *step {
        Step::Down { position, len } if at + len >= index => Some(position),
        _ => None,
    });
    above.collect()
}
