/// What kind of failure an [`Error`](crate::Error) is. The names follow Java's exceptions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The stream's version of a class cannot be read into the Rust type: another
    /// `serialVersionUID`, another type for a field, or a needed field that is absent.
    InvalidClass,
    /// An object's contents were refused, by a hook or because the Rust type cannot hold them.
    InvalidObject,
    /// The bytes do not follow the stream grammar.
    StreamCorrupted,
    /// A value cannot be written.
    NotSerializable,
    /// An object was asked for, but primitive data or the end of a hook's data comes next.
    OptionalData,
    /// The Java program failed while it wrote this object, and recorded its exception instead.
    WriteAborted,
    /// The input, or the primitive data at this place in it, has ended.
    Eof,
    /// The underlying reader or writer failed.
    Io,
    /// The stream holds null, or an object of another class, where the Rust type allows neither.
    TypeMismatch,
    /// A limit was reached. The message names the option that raises it.
    LimitExceeded,
    /// The class filter refused the stream.
    Rejected,
}
