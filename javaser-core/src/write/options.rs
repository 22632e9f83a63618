use std::time::Duration;

use crate::wire::stack::DEFAULT_MAX_DEPTH;

/// How a stream frames the data of `Externalizable` objects.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Protocol {
    /// Unframed, as before JDK 1.2. Only a reader that has the class can find the data's end.
    V1,
    /// In blocks, with an end marker.
    #[default]
    V2,
}

/// Settings for writing. The defaults give the bytes of a plain `ObjectOutputStream`.
///
/// ```
/// use javaser_core::{WriteOptions, to_vec_with};
///
/// let bytes = to_vec_with("hi", &WriteOptions::new().header(false))?;
/// assert_eq!(bytes, [0x74, 0, 2, b'h', b'i']);
/// # javaser_core::Result::<()>::Ok(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct WriteOptions {
    pub(crate) max_depth: u32,
    pub(crate) protocol: Protocol,
    pub(crate) header: bool,
    pub(crate) lock_timeout: Duration,
}

impl WriteOptions {
    /// The default settings.
    pub const fn new() -> Self {
        Self {
            max_depth: DEFAULT_MAX_DEPTH,
            protocol: Protocol::V2,
            header: true,
            lock_timeout: Duration::from_secs(2),
        }
    }

    /// How deeply objects and arrays may nest. The default is 10,000.
    pub const fn max_depth(mut self, depth: usize) -> Self {
        self.max_depth = if depth < u32::MAX as usize {
            depth as u32
        } else {
            u32::MAX
        };
        self
    }

    /// Java's `useProtocolVersion`.
    pub const fn protocol(mut self, protocol: Protocol) -> Self {
        self.protocol = protocol;
        self
    }

    /// Whether the stream starts with its four-byte header. The default is `true`.
    ///
    /// To append to a stream that Java will read, turn it off and call `reset` first.
    pub const fn header(mut self, header: bool) -> Self {
        self.header = header;
        self
    }

    /// How long to wait for a `Mutex` or `RwLock` inside a value. The default is two seconds.
    ///
    /// The wait is bounded because the holder may be the calling thread itself.
    pub const fn lock_timeout(mut self, timeout: Duration) -> Self {
        self.lock_timeout = timeout;
        self
    }
}

impl Default for WriteOptions {
    fn default() -> Self {
        Self::new()
    }
}
