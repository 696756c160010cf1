use std::time::{Duration, Instant};

/// Long enough that waking a thread is a small part of it.
const PERIOD: Duration = Duration::from_micros(100);

/// The most nodes between two looks at the clock.
const LONGEST_STRIDE: u32 = 256;

/// Beats as time passes. A count of nodes would not do, as one node may take any time.
pub(super) struct Pulse {
    last_beat: Instant,
    stride: u32,
    countdown: u32,
}

impl Pulse {
    pub(super) fn new() -> Self {
        Pulse { last_beat: Instant::now(), stride: 2, countdown: 2 }
    }

    /// Counts a node, and says whether a period has passed.
    #[inline(always)]
    pub(super) fn beats(&mut self) -> bool {
        self.countdown -= 1;
        self.countdown == 0 && self.look()
    }

    #[cold]
    fn look(&mut self) -> bool {
        let now = Instant::now();
        let beats = now - self.last_beat >= PERIOD;
        if beats {
            self.last_beat = now;
            self.stride = self.stride.div_ceil(2);
        } else {
            self.stride = LONGEST_STRIDE.min(2 * self.stride);
        }
        self.countdown = self.stride;
        beats
    }
}
