//! Java's `ObjectOutputStream`.

use std::fmt;
use std::io::{self, Write};
use std::sync::Arc;

use super::engine::{State, broken};
use super::options::WriteOptions;
use super::shared::{Identities, KeepRc};
use super::{ObjectOutput, ToJava};
use crate::error::Result;
use crate::threads::{Local, Sendable, Threading, Writes};
use crate::wire::data_output::data_output_methods;
use crate::wire::output::Output;
use crate::wire::tag;

/// Writes objects and primitive data to any [`Write`], with the bytes of Java's class of this name.
///
/// ```
/// let mut out = javaser_core::ObjectOutputStream::new(Vec::new())?;
/// out.write_object("hi")?;
/// out.write_byte(7)?;
/// assert_eq!(out.finish()?, [0xAC, 0xED, 0, 5, 0x74, 0, 2, b'h', b'i', 0x77, 1, 7]);
/// # javaser_core::Result::<()>::Ok(())
/// ```
///
/// The stream buffers, so the sink needs no `BufWriter`. As in Java, an object reaches the sink
/// when its call returns, and primitive data waits for the next object or [`flush`](Self::flush).
/// Dropping the stream writes what is waiting but cannot report a failure; call
/// [`finish`](Self::finish).
///
/// # Errors
///
/// Every method fails if the sink does, and the stream then refuses further use. An object that
/// fails for another reason is taken back whole and the stream goes on, unless it was so large that
/// a part had reached the sink. The sink never holds bytes that read as the complete object.
pub struct ObjectOutputStream<W: Write, S: Threading = Local> {
    /// `None` only once `finish` or `into_send` has taken it.
    sink: Option<W>,
    /// `None` during a call, and for good if that call panicked.
    state: Option<State>,
    rcs: S::Kept<Identities<KeepRc>>,
}

impl<W: Write> ObjectOutputStream<W> {
    /// Starts a stream and writes its header to `sink` at once, as Java does.
    pub fn new(sink: W) -> Result<Self> {
        Self::with_options(sink, &WriteOptions::new())
    }

    /// [`new`](Self::new) with other settings.
    pub fn with_options(mut sink: W, options: &WriteOptions) -> Result<Self> {
        if options.header {
            sink.write_all(&tag::HEADER)?;
        }
        let state = Some(State::new(Output::default(), options));
        Ok(Self {
            sink: Some(sink),
            state,
            rcs: Identities::default(),
        })
    }

    /// Turns the stream into one that can move to another thread.
    ///
    /// It then writes only `Sync` values, and forgets the `Rc`s written so far.
    pub fn into_send(mut self) -> ObjectOutputStream<W, Sendable> {
        ObjectOutputStream {
            sink: self.sink.take(),
            state: self.state.take(),
            rcs: (),
        }
    }
}

impl<W: Write, S: Threading> ObjectOutputStream<W, S> {
    /// Writes an object. An `Rc` or `Arc` written since the last [`reset`](Self::reset) is written
    /// as a handle, even if its contents have changed.
    pub fn write_object<T: ToJava + ?Sized>(&mut self, value: &T) -> Result<()>
    where
        S: Writes<T>,
    {
        self.run(|out| out.top_level(&value, false).and_then(|()| out.drain_all()))
    }

    /// Writes an object anew even if it was written before; nothing later refers to this copy.
    pub fn write_unshared<T: ToJava + ?Sized>(&mut self, value: &T) -> Result<()>
    where
        S: Writes<T>,
    {
        self.run(|out| out.top_level(&value, true).and_then(|()| out.drain_all()))
    }

    data_output_methods!();

    /// Writes bytes as primitive data, as Java's `write(byte[])` does.
    #[inline]
    pub fn write_all(&mut self, bytes: &[u8]) -> Result<()> {
        if self
            .state
            .as_mut()
            .is_some_and(|state| !state.broken && state.out.try_block_data(bytes))
        {
            return Ok(());
        }
        self.run(|out| out.write_all(bytes))
    }

    /// Forgets all objects and classes written so far, and tells the reader to do the same.
    ///
    /// That frees their memory on both sides, so a long stream should do it regularly.
    pub fn reset(&mut self) -> Result<()> {
        self.run(|out| out.reset())
    }

    /// Calls `annotate` with the name of each class as its descriptor is written, like Java's
    /// `annotateClass`. The name of a proxy class is empty.
    ///
    /// RMI's streams write one object there, the code base, which is usually null.
    pub fn annotate_classes(
        &mut self,
        annotate: impl Fn(&str, &mut ObjectOutput<'_>) -> Result<()> + Send + Sync + 'static,
    ) {
        if let Some(state) = &mut self.state {
            state.annotator = Some(Arc::new(annotate));
        }
    }

    /// Writes the waiting primitive data and flushes the sink.
    pub fn flush(&mut self) -> Result<()> {
        self.run(|out| out.flush().and_then(|()| out.drain_all()))?;
        Ok(self.sink.as_mut().ok_or_else(broken)?.flush()?)
    }

    /// Flushes the stream and returns the sink.
    pub fn finish(mut self) -> Result<W> {
        self.flush()?;
        self.sink.take().ok_or_else(broken)
    }

    /// The sink.
    pub fn get_ref(&self) -> &W {
        self.sink
            .as_ref()
            .expect("only methods that consume the stream take the sink")
    }

    /// The sink. Call [`flush`](Self::flush) before you write to it.
    pub fn get_mut(&mut self) -> &mut W {
        self.sink
            .as_mut()
            .expect("only methods that consume the stream take the sink")
    }

    fn run(&mut self, call: impl FnOnce(&mut ObjectOutput<'_>) -> Result<()>) -> Result<()> {
        let (Some(sink), Some(state)) = (&mut self.sink, self.state.take_if(|state| !state.broken))
        else {
            return Err(broken());
        };
        let mut out = ObjectOutput::new(state, S::take(&mut self.rcs), Some(sink));
        let outcome = call(&mut out);
        self.state = Some(out.state);
        S::keep(&mut self.rcs, out.rcs);
        outcome
    }
}

impl<W: Write, S: Threading> Write for ObjectOutputStream<W, S> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        ObjectOutputStream::write_all(self, bytes)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(ObjectOutputStream::flush(self)?)
    }
}

impl<W: Write, S: Threading> Drop for ObjectOutputStream<W, S> {
    fn drop(&mut self) {
        if self.sink.is_some()
            && self
                .state
                .as_ref()
                .is_some_and(|state| !state.out.bytes.is_empty())
        {
            // There is nobody to report to; `finish` exists for that.
            let _ = self.flush();
        }
    }
}

impl<W: Write, S: Threading> fmt::Debug for ObjectOutputStream<W, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let handles = self.state.as_ref().map(|state| state.next_handle);
        f.debug_struct("ObjectOutputStream")
            .field("handles", &handles)
            .finish_non_exhaustive()
    }
}
