//! The methods through which a Java class takes part in its own serialization.
//!
//! Java ignores a hook whose signature is slightly wrong. Here each trait requires a marker that the
//! derive implements only if the hook is named in `#[java(..)]`, and the derive requires the trait
//! in turn, so neither compiles without the other.

use crate::error::Result;
use crate::read::ObjectInput;
use crate::write::{ObjectOutput, ToJava};

/// Java's `writeObject`: writes one class's part of an object. Name it in `#[java(write_object)]`.
///
/// ```
/// # use javaser_core::{ObjectInput, ObjectOutput, ReadObject, Result, WriteObject};
/// # use javaser_derive::JavaSerializable;
/// #[derive(JavaSerializable, Default)]
/// # #[java(crate = "javaser_core")]
/// #[java(write_object, read_object)]
/// struct Account {
///     name: String,
///     #[transient]
///     pin: i32,
/// }
///
/// impl WriteObject for Account {
///     fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
///         out.default_write_object(self)?;
///         out.write_int(!self.pin)
///     }
/// }
///
/// impl ReadObject for Account {
///     fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
///         input.default_read_object(self)?;
///         self.pin = !input.read_int()?;
///         Ok(())
///     }
/// }
///
/// let copy = javaser_core::deep_clone(&Account { name: "a".into(), pin: 1234 })?;
/// assert_eq!(copy.pin, 1234);
/// # Result::<()>::Ok(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has `#[java(write_object)]` but does not implement `WriteObject`",
    note = "add `impl WriteObject for {Self}`, or remove `write_object` from the attribute"
)]
pub trait WriteObject: declared::WriteObject {
    /// Writes the fields and any other data. The superclasses have been written already.
    fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()>;
}

/// Java's `readObject`: reads one class's part of an object. Name it in `#[java(read_object)]`.
///
/// The type needs `Default`. [`WriteObject`] has an example.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has `#[java(read_object)]` but does not implement `ReadObject`",
    note = "add `impl ReadObject for {Self}`, or remove `read_object` from the attribute"
)]
pub trait ReadObject: declared::ReadObject {
    /// Fills in `self`, which is the default value with its superclass already read.
    fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()>;
}

/// Java's `readObjectNoData`: runs for a superclass that the stream does not list. Name it in
/// `#[java(read_object_no_data)]`.
///
/// The type needs `Default`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has `#[java(read_object_no_data)]` but does not implement `ReadObjectNoData`",
    note = "add `impl ReadObjectNoData for {Self}`, or remove `read_object_no_data` from the attribute"
)]
pub trait ReadObjectNoData: declared::ReadObjectNoData {
    /// Fills in `self`, which is the default value, or refuses the stream.
    fn read_object_no_data(&mut self) -> Result<()>;
}

/// Java's `writeReplace`: writes another object in this one's place. Name it in
/// `#[java(write_replace)]`.
///
/// A value behind an `Rc` or `Arc` is replaced once, however often it is met.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has `#[java(write_replace)]` but does not implement `WriteReplace`",
    note = "add `impl WriteReplace for {Self}`, or remove `write_replace` from the attribute"
)]
pub trait WriteReplace: declared::WriteReplace {
    /// What is written. If it is `Self`, it is not replaced again.
    type Replacement: ToJava;

    /// Makes the replacement.
    fn write_replace(&self) -> Result<Self::Replacement>;
}

/// Java's `readResolve`: turns what was read into what the caller gets.
///
/// A type that resolves to itself has `#[java(read_resolve)]`. For a proxy or an old class that
/// resolves to another type `T`, that type has `#[java(resolved_from(Proxy))]`. An object read into
/// an `Rc` or `Arc` is resolved once, however often it is met.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `ReadResolve<{T}>`",
    note = "`#[java(read_resolve)]` and `#[java(resolved_from(..))]` need `impl ReadResolve<{T}> for {Self}`"
)]
pub trait ReadResolve<T = Self>: declared::ReadResolve<T> {
    /// Makes the result from the object that was read.
    fn read_resolve(self) -> Result<T>;
}

/// Java's `ObjectInputValidation`: checks an object that was read. Name it in
/// `#[java(validate_object)]`.
///
/// It runs once per object, after `read_resolve`, when everything that the object can reach is
/// complete. Superclasses are validated first.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has `#[java(validate_object)]` but does not implement `ValidateObject`",
    note = "add `impl ValidateObject for {Self}`, or remove `validate_object` from the attribute"
)]
pub trait ValidateObject: declared::ValidateObject {
    /// Refuses the object with [`Error::invalid_object`](crate::Error::invalid_object).
    fn validate_object(&self) -> Result<()>;
}

/// Java's `Externalizable`: the type writes and reads all its data, that of superclasses included.
/// Mark it `#[externalizable]`.
///
/// The type needs `Default`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is `#[externalizable]` but does not implement `Externalizable`",
    note = "add `impl Externalizable for {Self}`, or remove the attribute"
)]
pub trait Externalizable: declared::Externalizable {
    /// Writes the object's data.
    fn write_external(&self, out: &mut ObjectOutput<'_>) -> Result<()>;

    /// Fills in `self`, which is the default value.
    fn read_external(&mut self, input: &mut ObjectInput<'_>) -> Result<()>;
}

/// The markers that the derive implements for the hooks that a type names.
#[allow(missing_docs)]
pub mod declared {
    #[diagnostic::on_unimplemented(
        message = "`{Self}` implements `WriteObject`, but the hook is not declared and would never run",
        label = "add `#[java(write_object)]` to this type"
    )]
    pub trait WriteObject {}

    #[diagnostic::on_unimplemented(
        message = "`{Self}` implements `ReadObject`, but the hook is not declared and would never run",
        label = "add `#[java(read_object)]` to this type"
    )]
    pub trait ReadObject {}

    #[diagnostic::on_unimplemented(
        message = "`{Self}` implements `ReadObjectNoData`, but the hook is not declared and would never run",
        label = "add `#[java(read_object_no_data)]` to this type"
    )]
    pub trait ReadObjectNoData {}

    #[diagnostic::on_unimplemented(
        message = "`{Self}` implements `WriteReplace`, but the hook is not declared and would never run",
        label = "add `#[java(write_replace)]` to this type"
    )]
    pub trait WriteReplace {}

    #[diagnostic::on_unimplemented(
        message = "`{Self}` implements `ReadResolve<{T}>`, but the hook is not declared and would never run",
        label = "add `#[java(resolved_from({Self}))]` to `{T}`, or `#[java(read_resolve)]` if they are one type"
    )]
    pub trait ReadResolve<T> {}

    #[diagnostic::on_unimplemented(
        message = "`{Self}` implements `ValidateObject`, but the hook is not declared and would never run",
        label = "add `#[java(validate_object)]` to this type"
    )]
    pub trait ValidateObject {}

    #[diagnostic::on_unimplemented(
        message = "`{Self}` implements `Externalizable`, but is not declared so, and the hooks would never run",
        label = "add `#[externalizable]` to this type"
    )]
    pub trait Externalizable {}
}
