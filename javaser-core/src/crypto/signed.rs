//! `java.security.SignedObject`.

use javaser_derive::JavaSerializable;

use super::{PrivateKey, PublicKey, SignatureAlgorithm, invalid};
use crate::{FromJava, ReadOptions, Result, ToJava};

/// An object with a signature: Java's `java.security.SignedObject`.
///
/// The content is not secret, but this type parses it only once the signature verifies.
#[derive(Clone, Debug, PartialEq, Eq, JavaSerializable)]
#[java(crate = "crate", class = "java.security.SignedObject")]
#[serial_version_uid(720502720485447167)]
pub struct SignedObject {
    content: Vec<u8>,
    signature: Vec<u8>,
    #[java(rename = "thealgorithm")]
    algorithm: String,
}

impl SignedObject {
    /// Serializes `value` and signs it with `Ed25519`, `SHA256withECDSA` or `SHA256withRSA`,
    /// according to the key.
    ///
    /// # Errors
    ///
    /// If `value` cannot be written, or the operating system's random number generator fails.
    pub fn sign<T: ToJava + ?Sized>(value: &T, key: &PrivateKey) -> Result<Self> {
        Self::sign_with(value, key, key.scheme().algorithms()[0])
    }

    /// Like [`sign`](Self::sign), for a peer that needs another digest.
    ///
    /// # Errors
    ///
    /// As for [`sign`](Self::sign), or if the algorithm is for another kind of key.
    pub fn sign_with<T: ToJava + ?Sized>(
        value: &T,
        key: &PrivateKey,
        algorithm: SignatureAlgorithm,
    ) -> Result<Self> {
        if !key.scheme().algorithms().contains(&algorithm) {
            return Err(invalid(format!(
                "this key signs with {}, not {}",
                key.scheme().algorithm_names(),
                algorithm.name()
            )));
        }
        let content = crate::to_vec(value)?;
        let signature = key.sign(algorithm, &content)?;
        let algorithm = algorithm.name().to_owned();
        Ok(Self {
            content,
            signature,
            algorithm,
        })
    }

    /// Checks the signature, and leaves the content unread.
    ///
    /// # Errors
    ///
    /// [`InvalidObject`](crate::ErrorKind::InvalidObject) if the key is wrong, the content or the
    /// signature was changed, or the algorithm is not a [`SignatureAlgorithm`] for this key.
    pub fn verify(&self, key: &PublicKey) -> Result<()> {
        let mut algorithms = key.scheme.algorithms().iter();
        let Some(&algorithm) = algorithms.find(|known| known.is_named(&self.algorithm)) else {
            return Err(invalid(format!(
                "the SignedObject's algorithm is {:?}, but this key verifies {}; use the signer's \
                 key, or check signature() over content() with another library",
                self.algorithm,
                key.scheme.algorithm_names()
            )));
        };
        key.verify(algorithm, &self.content, &self.signature).map_err(|_| {
            invalid(format!(
                "the SignedObject's {} signature does not verify: the key is wrong, or the data \
                 was changed",
                algorithm.name()
            ))
        })
    }

    /// Checks the signature, then reads the content.
    ///
    /// # Errors
    ///
    /// Those of [`verify`](Self::verify). Then any error of reading a `T`, with an offset into
    /// the content.
    pub fn open<T: FromJava>(&self, key: &PublicKey) -> Result<T> {
        self.open_with(key, &ReadOptions::new())
    }

    /// Like [`open`](Self::open), with limits or a filter for the content.
    ///
    /// # Errors
    ///
    /// As for [`open`](Self::open).
    pub fn open_with<T: FromJava>(&self, key: &PublicKey, options: &ReadOptions) -> Result<T> {
        self.verify(key)?;
        crate::from_slice_with(&self.content, options)
    }

    /// The stream that was signed, **not verified**.
    ///
    /// For an algorithm that [`verify`](Self::verify) lacks, such as DSA, check
    /// [`signature`](Self::signature) over these bytes yourself, and only then read them with
    /// [`from_slice`](crate::from_slice). Use the algorithm that you expect: the object's own
    /// [`algorithm`](Self::algorithm) is not signed.
    pub fn content(&self) -> &[u8] {
        &self.content
    }

    /// The signature algorithm's name, as the program that signed the object spelled it.
    pub fn algorithm(&self) -> &str {
        &self.algorithm
    }

    /// The signature, in the encoding of Java's `Signature.sign()`.
    pub fn signature(&self) -> &[u8] {
        &self.signature
    }
}
