//! What a rule returns, and what a pass makes of it.

use core::convert::Infallible;

use crate::flow::Flow;

/// What a [`Rule`](crate::Rule) returns, and so its pass: `()`, `bool`, a [`Flow`], or one of those
/// in a `Result`.
///
/// The pass ends at the first `Err` or `Flow::Stop`, and returns it. Otherwise it returns `()`,
/// whether any call gave `true`, or `Flow::Continue`.
#[diagnostic::on_unimplemented(
    message = "a pass cannot go on from a `{Self}`",
    note = "return `()`, `bool` or a `Flow`, or one of those in a `Result`"
)]
pub trait Report {
    /// What a failure returns.
    type Error;

    #[doc(hidden)]
    const CAN_STOP: bool = false;

    #[doc(hidden)]
    const TRACKED: bool = false;

    #[doc(hidden)]
    #[inline]
    fn __flow(_: &Self) -> Flow {
        Flow::Continue
    }

    #[doc(hidden)]
    fn into_change(self) -> Result<bool, Self::Error>;

    #[doc(hidden)]
    fn from_change(change: Result<bool, Self::Error>) -> Self;
}

/// A [`Report`] that says whether the rule changed anything: `bool` or `Result<bool, E>`.
#[diagnostic::on_unimplemented(
    message = "a rule that returns `{Self}` does not say when a fixed point is reached",
    note = "return `true` when the rule changed something"
)]
pub trait Tracked: Report {}

impl Tracked for bool {}
impl<E> Tracked for Result<bool, E> {}

impl Report for () {
    type Error = Infallible;

    #[inline]
    fn into_change(self) -> Result<bool, Infallible> {
        Ok(false)
    }

    #[inline]
    fn from_change(_: Result<bool, Infallible>) {}
}

impl Report for bool {
    type Error = Infallible;

    const TRACKED: bool = true;

    #[inline]
    fn into_change(self) -> Result<bool, Infallible> {
        Ok(self)
    }

    #[inline]
    fn from_change(Ok(changed): Result<bool, Infallible>) -> bool {
        changed
    }
}

impl<B> Report for Flow<B> {
    type Error = Infallible;

    const CAN_STOP: bool = true;

    #[inline]
    fn __flow(flow: &Self) -> Flow {
        match flow {
            Flow::Continue => Flow::Continue,
            Flow::Skip => Flow::Skip,
            Flow::Stop(_) => Flow::Stop(()),
        }
    }

    #[inline]
    fn into_change(self) -> Result<bool, Infallible> {
        Ok(false)
    }

    #[inline]
    fn from_change(_: Result<bool, Infallible>) -> Self {
        Flow::Continue
    }
}

impl<T: Report<Error = Infallible>, E> Report for Result<T, E> {
    type Error = E;

    const CAN_STOP: bool = true;
    const TRACKED: bool = T::TRACKED;

    #[inline]
    fn __flow(result: &Self) -> Flow {
        result.as_ref().map_or(Flow::Stop(()), T::__flow)
    }

    #[inline]
    fn into_change(self) -> Result<bool, E> {
        self.map(|report| report.into_change() == Ok(true))
    }

    #[inline]
    fn from_change(change: Result<bool, E>) -> Self {
        change.map(|changed| T::from_change(Ok(changed)))
    }
}

#[inline]
pub(crate) fn unchanged<R: Report>() -> R {
    R::from_change(Ok(false))
}

#[inline]
fn is_change(report: impl Report) -> bool {
    matches!(report.into_change(), Ok(true))
}

/// Whether the call that made `report` may have changed something. Returns the report too.
pub(crate) fn may_have_changed<R: Report>(report: R) -> (bool, R) {
    if !R::TRACKED || R::__flow(&report) != Flow::Continue {
        return (true, report);
    }
    let is_changed = is_change(report);
    (is_changed, R::from_change(Ok(is_changed)))
}

/// The report of two rules at one node. The second runs unless the first stopped.
#[inline]
pub(crate) fn in_turn<R: Report>(first: R, second: impl FnOnce() -> R) -> R {
    if let Flow::Stop(()) = R::__flow(&first) {
        return first;
    }
    let second = second();
    match (R::__flow(&first), R::__flow(&second)) {
        (Flow::Continue, Flow::Continue) => {
            R::from_change(Ok(is_change(first) | is_change(second)))
        }
        (_, Flow::Continue) => first,
        _ => second,
    }
}

/// The reports of a pass so far.
pub(crate) struct Reports<R> {
    pub changes: usize,
    stop: Option<R>,
}

impl<R: Report> Reports<R> {
    #[inline]
    pub(crate) fn new() -> Self {
        Reports { changes: 0, stop: None }
    }

    /// Returns whether to go on below the node.
    #[inline]
    pub(crate) fn record(&mut self, report: R) -> bool {
        let flow = R::__flow(&report);
        match flow {
            Flow::Stop(()) => self.stop = Some(report),
            _ => self.changes += usize::from(is_change(report)),
        }
        matches!(flow, Flow::Continue)
    }

    #[inline]
    pub(crate) fn has_stopped(&self) -> bool {
        R::CAN_STOP && self.stop.is_some()
    }

    /// How many changes were made, if the reports tell. One that stopped the pass does not.
    pub(crate) fn known_changes(&self) -> Option<usize> {
        (R::TRACKED && !self.has_stopped()).then_some(self.changes)
    }

    #[inline]
    pub(crate) fn take_stop(&mut self) -> Option<R> {
        if R::CAN_STOP { self.stop.take() } else { None }
    }

    #[inline]
    pub(crate) fn finish(mut self) -> R {
        self.take_stop().unwrap_or_else(|| R::from_change(Ok(self.changes > 0)))
    }
}
