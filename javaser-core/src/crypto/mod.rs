//! Objects that are encrypted or signed: Java's `SealedObject` and `SignedObject`.
//!
//! Both hold a whole serialized stream as bytes. Each is itself an ordinary Java object, which
//! can be written alone or be the field of a derived type.
//!
//! ```
//! # use javaser_core as javaser;
//! use javaser::crypto::{Cipher, PrivateKey, SealedObject, SecretKey, SignedObject};
//!
//! let (secret, private) = (SecretKey::generate()?, PrivateKey::generate()?);
//! let signed = SignedObject::sign("pay 5", &private)?;
//! let bytes = javaser::to_vec(&SealedObject::seal(&signed, &secret)?)?;
//!
//! let sealed: SealedObject = javaser::from_slice(&bytes)?;
//! let signed: SignedObject = sealed.open_as(&secret, Cipher::AesGcm)?;
//! assert_eq!(signed.open::<String>(&private.public_key())?, "pay 5");
//! # Ok::<(), javaser::Error>(())
//! ```

mod algorithm;
mod cipher;
mod sealed;
mod secret_key;
mod signature;
mod signed;

pub use algorithm::SignatureAlgorithm;
pub use cipher::Cipher;
pub use sealed::SealedObject;
pub use secret_key::SecretKey;
pub use signature::{PrivateKey, PublicKey};
pub use signed::SignedObject;

use crate::{Error, Result};

fn fill_random(bytes: &mut [u8]) -> Result<()> {
    getrandom::fill(bytes).map_err(|error| {
        std::io::Error::other(format!("the system gave no random bytes: {error}")).into()
    })
}

fn invalid(message: impl Into<String>) -> Error {
    Error::invalid_object(message.into())
}
