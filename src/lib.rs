//! Java Object Serialization for Rust: read what Java's `ObjectOutputStream` wrote, and write the
//! very bytes Java would, with no JVM.
//!
//! # A class
//!
//! [`#[derive(JavaSerializable)]`](derive@JavaSerializable) makes a struct stand for a Java class.
//! Its page lists the attributes.
//!
//! ```
//! use javaser::JavaSerializable;
//!
//! #[derive(JavaSerializable, Debug, PartialEq)]
//! #[java(class = "com.example.User")]
//! #[serial_version_uid(1)]
//! struct User {
//!     user_name: String,        // userName in Java, and never null
//!     email: Option<String>,    // may be null
//!     roles: Vec<String>,       // any list, set or array; written as an ArrayList
//!     #[transient]
//!     password: Option<String>, // never written
//! }
//!
//! let user = User { user_name: "ada".into(), email: None, roles: vec![], password: None };
//! let bytes = javaser::to_vec(&user)?;
//! assert_eq!(javaser::from_slice::<User>(&bytes)?, user);
//! # javaser::Result::<()>::Ok(())
//! ```
//!
//! [`to_writer`] and [`from_reader`] do the same on a file or socket. [`ToJava`] and [`FromJava`]
//! are the bounds for what can be written and read.
//!
//! | Rust | Java |
//! |---|---|
//! | `bool`, `i8` or `u8`, `i16`, `u16` or `char`, `i32`, `i64`, `f32`, `f64` | the primitives, boxed wherever an object is needed |
//! | `Option<T>` | a reference that may be null |
//! | `String`, `str`, [`JavaString`] | `String` |
//! | `Vec<primitive>`, `Box<[T]>`, `[T; N]` | arrays |
//! | `Vec<T>`, `HashMap`, `HashSet`, `BTreeMap`, `BTreeSet`, `VecDeque` | `ArrayList`, `HashMap`, `HashSet`, `TreeMap`, `TreeSet`, `ArrayDeque`; [`with`] has the other classes |
//! | `SystemTime`, and the types in [`jdk`] | dates and times, big numbers, exceptions and more |
//! | an enum without fields | an enum |
//! | `Rc`, `Arc` and `Weak`, around `RefCell`, `Mutex` or `RwLock` | shared objects and cycles |
//! | [`Value`] | any object at all |
//!
//! # Streams
//!
//! [`ObjectOutputStream`] and [`ObjectInputStream`] carry any number of objects, mixed with
//! primitive data. [`DataOutputStream`] and [`DataInputStream`] carry primitive data alone.
//! To hand an object stream to another thread, call its `into_send`.
//!
//! ```
//! use javaser::{ObjectInputStream, ObjectOutputStream};
//!
//! let mut out = ObjectOutputStream::new(Vec::new())?;
//! out.write_int(2)?;
//! out.write_object("one")?;
//! out.write_object("two")?;
//! let bytes = out.finish()?;
//!
//! let mut input = ObjectInputStream::new(&bytes[..])?;
//! assert_eq!(input.read_int()?, 2);
//! assert_eq!(input.objects().collect::<javaser::Result<Vec<String>>>()?, ["one", "two"]);
//! # javaser::Result::<()>::Ok(())
//! ```
//!
//! # Several classes in one place
//!
//! Where Java has an interface or a base class, list the classes that you expect. A variant holds a
//! value, as here, or is a class itself, like `Opened { owner: String }`.
//!
//! ```
//! use javaser::{JavaSerializable, Value};
//!
//! #[derive(JavaSerializable)]
//! #[java(one_of, class = "java.lang.Object")]
//! enum Setting {
//!     Text(String),
//!     Number(i32),
//!     Other(Value),
//! }
//!
//! let setting: Setting = javaser::from_slice(&javaser::to_vec(&7)?)?;
//! assert!(matches!(setting, Setting::Number(7)));
//! # javaser::Result::<()>::Ok(())
//! ```
//!
//! # Types from a stream
//!
//! With a blob and no Java source, install the crate `javaser-cli`: `javaser dump blob` shows what is
//! in it, and `javaser gen blob` writes the Rust types. It also takes `.class` files and JARs.
//!
//! # Hooks
//!
//! | Java | Trait | Declared with |
//! |---|---|---|
//! | `writeObject`, `readObject` | [`WriteObject`], [`ReadObject`] | `#[java(write_object, read_object)]` |
//! | `readObjectNoData` | [`ReadObjectNoData`] | `#[java(read_object_no_data)]` |
//! | `writeReplace`, `readResolve` | [`WriteReplace`], [`ReadResolve`] | `#[java(write_replace, read_resolve)]` |
//! | `validateObject` | [`ValidateObject`] | `#[java(validate_object)]` |
//! | `Externalizable` | [`Externalizable`] | `#[externalizable]` |
//!
//! # Without classes
//!
//! A [`Document`] holds any stream as a graph that can be walked, edited and encoded again.
//!
//! ```
//! let bytes = javaser::to_vec(&vec!["a", "b"])?;
//! let document = javaser::Document::from_slice(&bytes)?;
//! assert_eq!(document.root()?.class_name(), Some("java.util.ArrayList"));
//! assert_eq!(document.to_vec()?, bytes);
//! # javaser::Result::<()>::Ok(())
//! ```
//!
//! # Errors and untrusted input
//!
//! Nothing is guessed. A stream field that the type lacks is skipped, and an absent primitive or
//! `Option` is zero or `None`, as in Java. Any other mismatch is an [`Error`] that says where, what,
//! and the cure.
//!
//! Reading builds only the types that you ask for, and the limits of [`ReadOptions`] are on by
//! default. A [`Filter`] takes the JDK's `jdk.serialFilter` patterns.
//!
//! # Features
//!
//! None is on by default.
//!
//! | Feature | Adds |
//! |---|---|
//! | `chrono`, `jiff`, `time`, `uuid`, `url`, `num-bigint`, `bigdecimal`, `rust_decimal`, `indexmap`, `bytes`, `smallvec`, `compact_str`, `parking_lot` | That crate's types as fields |
//! | `serde` | `Serialize` for documents, a `Deserializer` that reads existing serde types, and both traits for the values of `jdk` |
//! | `polymorphic` | `#[javaser::polymorphic]`, for fields of `Box<dyn Trait>`, `Rc<dyn Trait>` and `Arc<dyn Trait>` |
//! | `tokio` | The module `tokio`, with async streams and a codec for `Framed` |
//! | `crypto` | The module `crypto`, with `SealedObject` and `SignedObject` |

#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[doc(inline)]
pub use javaser_core::*;
#[doc(inline)]
pub use javaser_derive::JavaSerializable;
#[cfg(feature = "polymorphic")]
#[doc(inline)]
pub use javaser_derive::polymorphic;

// Compiles and runs every Rust block of the manual.
#[cfg(doctest)]
#[path = "../docs/snippets.rs"]
mod manual;
