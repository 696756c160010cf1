use std::time::{Duration, Instant};

/// Long enough that waking a thread is a small part of it.
const PERIOD: Duration = Duration::from_micros(100);

/// The most nodes between two looks at the clock.
const LONGEST_STRIDE: usize = 1024;

/// Beats as time passes. A count of nodes would not do, as one node may take any time.
pub(super) struct Pulse {
    last_beat: Instant,
    last_look: Instant,
    stride: usize,
    nodes_since_look: usize,
}

impl Pulse {
    pub(super) fn new() -> Self {
        let now = Instant::now();
        Pulse { last_beat: now, last_look: now, stride: 4, nodes_since_look: 0 }
    }

    /// How many nodes may go by between two looks at the clock: about a period's worth.
    pub(super) fn stride(&self) -> usize {
        self.stride
    }

    /// Counts the `nodes` that were just folded, and says whether a period has passed.
    #[inline]
    pub(super) fn beats_after(&mut self, nodes: usize) -> bool {
        self.nodes_since_look += nodes;
        self.nodes_since_look >= self.stride && self.look()
    }

    #[cold]
    fn look(&mut self) -> bool {
        let (now, nodes) = (Instant::now(), core::mem::take(&mut self.nodes_since_look));
        let in_a_period = nodes as f32 * PERIOD.div_duration_f32(now - self.last_look);
        // A few quick nodes say little about the next thousand.
        self.stride = (in_a_period as usize).clamp(1, LONGEST_STRIDE.min(16 * self.stride));
        self.last_look = now;

        let beats = now - self.last_beat >= PERIOD;
        if beats {
            self.last_beat = now;
        }
        beats
    }
}
