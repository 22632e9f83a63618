//! `javax.crypto.SealedObject`.

use javaser_derive::JavaSerializable;
use zeroize::Zeroizing;

use super::{Cipher, SecretKey, invalid};
use crate::{FromJava, ReadOptions, Result, ToJava};

/// An encrypted object: Java's `javax.crypto.SealedObject`.
///
/// One of any algorithm can be read and written back. Those of [`Cipher`] can be opened.
#[derive(Clone, Debug, PartialEq, Eq, JavaSerializable)]
#[java(crate = "crate", class = "javax.crypto.SealedObject")]
#[serial_version_uid(4482838265551344752)]
pub struct SealedObject {
    encoded_params: Option<Vec<u8>>,
    encrypted_content: Vec<u8>,
    params_alg: Option<String>,
    seal_alg: String,
}

impl SealedObject {
    /// Serializes `value` and encrypts it with AES/GCM, under a fresh random nonce.
    ///
    /// # Errors
    ///
    /// If `value` cannot be written, or the operating system's random number generator fails.
    pub fn seal<T: ToJava + ?Sized>(value: &T, key: &SecretKey) -> Result<Self> {
        Self::seal_with(value, key, Cipher::default())
    }

    /// Like [`seal`](Self::seal), for a peer that needs another cipher.
    ///
    /// # Errors
    ///
    /// As for [`seal`](Self::seal).
    pub fn seal_with<T: ToJava + ?Sized>(
        value: &T,
        key: &SecretKey,
        cipher: Cipher,
    ) -> Result<Self> {
        let encrypted = cipher.encrypt(key, &Zeroizing::new(crate::to_vec(value)?))?;
        Ok(Self {
            encoded_params: encrypted.parameters,
            encrypted_content: encrypted.content,
            params_alg: cipher.parameters_algorithm().map(str::to_owned),
            seal_alg: cipher.transformation().to_owned(),
        })
    }

    /// Decrypts the object, which must be sealed with `cipher`, and reads it.
    ///
    /// Name the cipher that the sender uses, and do not take it from [`cipher`](Self::cipher):
    /// nothing protects the name in the object.
    ///
    /// # Errors
    ///
    /// [`InvalidObject`](crate::ErrorKind::InvalidObject) if the object names another cipher, the
    /// key is wrong, or the data was changed (certain only under GCM). Then any error of reading
    /// a `T`, with an offset into the decrypted stream.
    pub fn open_as<T: FromJava>(&self, key: &SecretKey, cipher: Cipher) -> Result<T> {
        self.open_as_with(key, cipher, &ReadOptions::new())
    }

    /// Like [`open_as`](Self::open_as), with limits or a filter for the content.
    ///
    /// # Errors
    ///
    /// As for [`open_as`](Self::open_as).
    pub fn open_as_with<T: FromJava>(
        &self,
        key: &SecretKey,
        cipher: Cipher,
        options: &ReadOptions,
    ) -> Result<T> {
        if self.supported_cipher()? != cipher {
            return Err(invalid(format!(
                "the SealedObject names the cipher {:?}, not {}: the sender uses another cipher, \
                 or the data was changed",
                self.seal_alg,
                cipher.transformation()
            )));
        }
        let named = self.params_alg.as_deref().unwrap_or_default();
        if cipher
            .parameters_algorithm()
            .is_some_and(|expected| !expected.eq_ignore_ascii_case(named))
        {
            return Err(
                cipher.bad_parameters(format_args!("they are marked as those of {named:?}"))
            );
        }
        let plain = cipher.decrypt(key, &self.encrypted_content, self.encoded_params.as_deref())?;
        crate::from_slice_with(&plain, options)
    }

    /// Opens the object with the cipher that it names, like Java's `getObject(key)`.
    ///
    /// Whoever has seen one GCM object can, without the key, make a CBC object of it that opens
    /// as a short value of their choice. [`open_as`](Self::open_as) refuses that.
    ///
    /// # Errors
    ///
    /// As for [`open_as`](Self::open_as).
    #[deprecated(
        note = "follows the cipher that the object names, which a forger can change; use `open_as`"
    )]
    pub fn open<T: FromJava>(&self, key: &SecretKey) -> Result<T> {
        self.open_as(key, self.supported_cipher()?)
    }

    /// Like [`open`](Self::open), with limits or a filter for the content.
    ///
    /// # Errors
    ///
    /// As for [`open_as`](Self::open_as).
    #[deprecated(
        note = "follows the cipher that the object names, which a forger can change; use `open_as_with`"
    )]
    pub fn open_with<T: FromJava>(&self, key: &SecretKey, options: &ReadOptions) -> Result<T> {
        self.open_as_with(key, self.supported_cipher()?, options)
    }

    fn supported_cipher(&self) -> Result<Cipher> {
        self.cipher().ok_or_else(|| {
            invalid(format!(
                "the SealedObject's cipher {:?} is not supported; seal it with AES/GCM/NoPadding, \
                 AES/CBC/PKCS5Padding or AES",
                self.seal_alg
            ))
        })
    }

    /// The cipher that the object names, if it is one that can be opened.
    pub fn cipher(&self) -> Option<Cipher> {
        Cipher::from_transformation(&self.seal_alg)
    }

    /// The cipher's name, as the program that sealed the object spelled it.
    pub fn algorithm(&self) -> &str {
        &self.seal_alg
    }
}
