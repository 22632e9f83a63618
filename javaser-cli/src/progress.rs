//! A progress bar on standard error, shown only on a terminal and only once work has proved long.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const PATIENCE: Duration = Duration::from_millis(500);
const FRAME: Duration = Duration::from_millis(100);

/// The bar that owns the terminal's last line. Work inside other work gets no bar of its own.
static CURRENT: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// Clears the bar from the terminal when dropped.
#[derive(Debug)]
pub struct Progress {
    bar: ProgressBar,
    painter: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    pub fn files(verb: &'static str, total: usize) -> Self {
        if total > 1 {
            Self::start(
                verb,
                Some(total as u64),
                "{msg} {wide_bar} {pos}/{len} files",
            )
        } else {
            Self {
                bar: ProgressBar::hidden(),
                painter: None,
            }
        }
    }

    pub fn bytes(verb: &'static str, total: Option<u64>) -> Self {
        match total {
            Some(_) => Self::start(verb, total, "{msg} {wide_bar} {bytes}/{total_bytes}"),
            None => Self::start(verb, None, "{msg} {spinner} {bytes}"),
        }
    }

    pub fn unmeasured(verb: &'static str) -> Self {
        Self::start(verb, None, "{msg} {spinner} {elapsed}")
    }

    fn start(verb: &'static str, total: Option<u64>, template: &str) -> Self {
        let bar = ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden());
        let mut current = CURRENT.lock().unwrap_or_else(PoisonError::into_inner);
        if current.is_some() || !io::stderr().is_terminal() {
            return Self { bar, painter: None };
        }
        bar.set_style(ProgressStyle::with_template(template).expect("the templates are valid"));
        bar.set_message(verb);
        *current = Some(bar.clone());

        let (done, is_done) = mpsc::channel();
        let painted = bar.clone();
        let painter = thread::spawn(move || {
            let still_busy = |wait| is_done.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
            if still_busy(PATIENCE) {
                painted.set_draw_target(ProgressDrawTarget::stderr());
                while still_busy(FRAME) {
                    painted.tick();
                }
            }
        });
        Self {
            bar,
            painter: Some((done, painter)),
        }
    }

    pub fn step(&self) {
        self.bar.inc(1);
    }

    pub fn track<R: io::Read>(&self, reader: R) -> impl io::Read + use<R> {
        self.bar.wrap_read(reader)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((done, painter)) = self.painter.take() {
            drop(done);
            let _ = painter.join();
            self.bar.finish_and_clear();
            *CURRENT.lock().unwrap_or_else(PoisonError::into_inner) = None;
        }
    }
}

/// Takes the bar off the terminal while `print` runs.
pub fn suspend<T>(print: impl FnOnce() -> T) -> T {
    let current = CURRENT
        .lock()
        .unwrap_or_else(PoisonError::into_inner)
        .clone();
    match current {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}
