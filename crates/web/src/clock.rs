//! The browser's clocks.

use std::time::Duration;

use filesystems::Timestamp;
use station::HostTime;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn steady_milliseconds() -> f64;

    #[wasm_bindgen(js_namespace = Date, js_name = now)]
    fn unix_milliseconds() -> f64;
}

/// A steady clock that can be stopped, so that the machine has no time to make up afterwards.
#[derive(Default)]
pub struct Clock {
    stopped_at: Option<HostTime>,
    time_stopped: Duration,
}

impl Clock {
    pub fn now(&self) -> HostTime {
        self.stopped_at.unwrap_or_else(|| self.unstopped())
    }

    pub fn stop(&mut self) {
        self.stopped_at = Some(self.now());
    }

    pub fn start(&mut self) {
        if let Some(stopped_at) = self.stopped_at.take() {
            self.time_stopped += self.unstopped() - stopped_at;
        }
    }

    fn unstopped(&self) -> HostTime {
        let since_load = Duration::from_secs_f64(steady_milliseconds() / 1e3);
        HostTime(since_load.saturating_sub(self.time_stopped))
    }
}

pub fn today() -> Option<Timestamp> {
    Timestamp::from_unix(unix_milliseconds() as u64 / 1000)
}
