//! A stream that is written to memory, for a caller that sends the bytes when it can.

use super::engine::{Annotator, Root, State, broken};
use super::options::WriteOptions;
use super::{ObjectOutput, ToJava};
use crate::error::Result;
use crate::wire::output::Output;
use crate::wire::tag;

/// The capacity that the buffer keeps once all is sent.
const KEPT_CAPACITY: usize = 128 << 10;

/// An object that fails is taken back whole. An `Rc` is known only within one object, so that the
/// outbox may cross threads.
pub(crate) struct Outbox {
    /// `None` during a call, and for good if that call panicked.
    state: Option<State>,
    /// How many of the buffer's bytes have been sent.
    sent: usize,
}

impl Outbox {
    /// It begins with the header, if the options ask for one.
    pub(crate) fn new(options: &WriteOptions) -> Self {
        let mut out = Output::default();
        if options.header {
            out.put(&tag::HEADER);
        }
        Self {
            state: Some(State::new(out, options)),
            sent: 0,
        }
    }

    pub(crate) fn object<T: ToJava + ?Sized>(&mut self, value: &T, unshared: bool) -> Result<()> {
        let value: &dyn Root = &value;
        self.run(|out| out.top_level(value, unshared))
    }

    pub(crate) fn data(&mut self, bytes: &[u8]) -> Result<()> {
        if (self.state.as_mut()).is_some_and(|state| state.out.try_block_data(bytes)) {
            return Ok(());
        }
        self.run(|out| out.write_all(bytes))
    }

    /// Makes the waiting primitive data ready.
    pub(crate) fn end_block(&mut self) -> Result<()> {
        self.run(|out| out.flush())
    }

    pub(crate) fn reset(&mut self) -> Result<()> {
        self.run(|out| out.reset())
    }

    pub(crate) fn set_annotator(&mut self, annotator: Annotator) {
        if let Some(state) = &mut self.state {
            state.annotator = Some(annotator);
        }
    }

    /// The bytes that are ready, and have not been sent.
    pub(crate) fn ready(&self) -> &[u8] {
        let out = self.state.as_ref().map(|state| &state.out);
        out.map_or(&[], |out| &out.bytes[self.sent..out.settled()])
    }

    /// Says that the first `count` of them have been sent.
    pub(crate) fn consume(&mut self, count: usize) {
        self.sent += count;
        if let Some(state) = &mut self.state
            && self.sent == state.out.settled()
        {
            state.out.consume(std::mem::take(&mut self.sent));
            state.out.bytes.shrink_to(KEPT_CAPACITY);
        }
    }

    fn run(&mut self, call: impl FnOnce(&mut ObjectOutput<'_>) -> Result<()>) -> Result<()> {
        let state = self.state.take().ok_or_else(broken)?;
        let mut out = ObjectOutput::new(state, Default::default(), None);
        let outcome = call(&mut out);
        self.state = Some(out.state);
        outcome
    }
}
