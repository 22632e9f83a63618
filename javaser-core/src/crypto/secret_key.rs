//! The AES key of a sealed object.

use std::fmt;

use aes::cipher::consts::U16;
use aes::cipher::{
    BlockCipherDecClosure, BlockCipherDecrypt, BlockCipherEncClosure, BlockCipherEncrypt,
    BlockSizeUser, KeyInit,
};
use aes::{Aes128, Aes192, Aes256};
use zeroize::Zeroizing;

use super::{fill_random, invalid};
use crate::Result;

/// An AES key of 128, 192 or 256 bits. It is wiped from memory when dropped.
#[derive(Clone)]
pub struct SecretKey {
    bytes: Zeroizing<Vec<u8>>,
    pub(super) aes: Aes,
}

impl SecretKey {
    /// The key whose `getEncoded()` in Java is `bytes`.
    ///
    /// # Errors
    ///
    /// If there are not 16, 24 or 32 bytes.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let aes = match bytes.len() {
            16 => Aes128::new_from_slice(bytes).map(|aes| Aes::Bits128(aes.into())),
            24 => Aes192::new_from_slice(bytes).map(|aes| Aes::Bits192(aes.into())),
            _ => Aes256::new_from_slice(bytes).map(|aes| Aes::Bits256(aes.into())),
        };
        let aes = aes.map_err(|_| {
            invalid(format!(
                "an AES key has 16, 24 or 32 bytes, not {}; pass the raw bytes of \
                 SecretKey.getEncoded(), not a password or their hex or base64 text",
                bytes.len()
            ))
        })?;
        let bytes = Zeroizing::new(bytes.to_vec());
        Ok(Self { bytes, aes })
    }

    /// A new random key of 256 bits.
    ///
    /// # Errors
    ///
    /// If the operating system's random number generator fails.
    pub fn generate() -> Result<Self> {
        let mut bytes = Zeroizing::new([0; 32]);
        fill_random(&mut *bytes)?;
        Self::from_bytes(&*bytes)
    }

    /// The bytes for Java's `new SecretKeySpec(bytes, "AES")`.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }
}

impl fmt::Debug for SecretKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SecretKey")
            .field("bits", &(self.bytes.len() * 8))
            .finish_non_exhaustive()
    }
}

/// AES with its key size chosen at run time, so that each mode is compiled once.
#[derive(Clone)]
pub(super) enum Aes {
    Bits128(Box<Aes128>),
    Bits192(Box<Aes192>),
    Bits256(Box<Aes256>),
}

impl BlockSizeUser for Aes {
    type BlockSize = U16;
}

impl BlockCipherEncrypt for Aes {
    fn encrypt_with_backend(&self, f: impl BlockCipherEncClosure<BlockSize = U16>) {
        match self {
            Self::Bits128(aes) => aes.encrypt_with_backend(f),
            Self::Bits192(aes) => aes.encrypt_with_backend(f),
            Self::Bits256(aes) => aes.encrypt_with_backend(f),
        }
    }
}

impl BlockCipherDecrypt for Aes {
    fn decrypt_with_backend(&self, f: impl BlockCipherDecClosure<BlockSize = U16>) {
        match self {
            Self::Bits128(aes) => aes.decrypt_with_backend(f),
            Self::Bits192(aes) => aes.decrypt_with_backend(f),
            Self::Bits256(aes) => aes.decrypt_with_backend(f),
        }
    }
}
