//! Java's AES transformations and the DER form of their parameters.

use aes::cipher::array::ArraySize;
use aes::cipher::block_padding::Pkcs7;
use aes::cipher::common::InnerInit;
use aes::cipher::consts::{U8, U12, U13, U14, U15, U16, U24, U32, U64, U96, U128};
use aes::cipher::{BlockModeDecrypt, BlockModeEncrypt, InnerIvInit};
use aes_gcm::aead::Aead;
use aes_gcm::{AesGcm, Nonce, TagSize};
use der::asn1::OctetString;
use der::{Decode, Encode, Sequence};
use zeroize::Zeroizing;

use super::secret_key::Aes;
use super::{SecretKey, fill_random, invalid};
use crate::{Error, Result};

/// How a [`SealedObject`](super::SealedObject) is encrypted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cipher {
    /// `AES/GCM/NoPadding`, the only one of these that detects changed data.
    #[default]
    AesGcm,
    /// `AES/CBC/PKCS5Padding`.
    AesCbc,
    /// What Java makes of plain `AES`: ECB with PKCS#5 padding. Equal blocks of content show as
    /// equal blocks of the sealed object.
    AesEcb,
}

/// Encrypted content, and the encoded parameters that decrypting it takes.
pub(super) struct Encrypted {
    pub(super) content: Vec<u8>,
    pub(super) parameters: Option<Vec<u8>>,
}

/// `GCMParameters` of RFC 5084.
#[derive(Sequence)]
struct GcmParameters {
    nonce: OctetString,
    #[asn1(default = "default_tag_len")]
    tag_len: u8,
}

fn default_tag_len() -> u8 {
    12
}

impl Cipher {
    /// The name for Java's `Cipher.getInstance`.
    pub(super) fn transformation(self) -> &'static str {
        match self {
            Self::AesGcm => "AES/GCM/NoPadding",
            Self::AesCbc => "AES/CBC/PKCS5Padding",
            Self::AesEcb => "AES",
        }
    }

    /// The name for Java's `AlgorithmParameters.getInstance`.
    pub(super) fn parameters_algorithm(self) -> Option<&'static str> {
        match self {
            Self::AesGcm => Some("GCM"),
            Self::AesCbc => Some("AES"),
            Self::AesEcb => None,
        }
    }

    /// Java stores the name as the program spelled it, and ignores case and spaces around its parts.
    pub(super) fn from_transformation(name: &str) -> Option<Self> {
        let name = name.to_ascii_uppercase();
        let parts: Vec<_> = name.splitn(4, '/').map(str::trim).collect();
        match parts[..] {
            ["AES"] => Some(Self::AesEcb),
            ["AES" | "AES_128" | "AES_192" | "AES_256", mode, padding] => match (mode, padding) {
                // Java 8 took PKCS5Padding for GCM too, and padded nothing.
                ("GCM", "NOPADDING" | "PKCS5PADDING") => Some(Self::AesGcm),
                ("CBC", "PKCS5PADDING" | "PKCS7PADDING") => Some(Self::AesCbc),
                ("ECB", "PKCS5PADDING" | "PKCS7PADDING") => Some(Self::AesEcb),
                _ => None,
            },
            _ => None,
        }
    }

    pub(super) fn encrypt(self, key: &SecretKey, plain: &[u8]) -> Result<Encrypted> {
        let aes = &key.aes;
        let (content, parameters) = match self {
            Self::AesGcm => {
                let mut nonce = [0; 12];
                fill_random(&mut nonce)?;
                let content = AesGcm::<_, U12>::from(aes)
                    .encrypt(&nonce.into(), plain)
                    .map_err(|_| {
                        invalid("the object is too large for AES/GCM; seal it in parts")
                    })?;
                let parameters = OctetString::new(nonce)
                    .and_then(|nonce| GcmParameters { nonce, tag_len: 16 }.to_der());
                (content, Some(parameters))
            }
            Self::AesCbc => {
                let mut iv = [0; 16];
                fill_random(&mut iv)?;
                let content = cbc::Encryptor::inner_iv_init(aes, &iv.into())
                    .encrypt_padded_vec::<Pkcs7>(plain);
                (
                    content,
                    Some(OctetString::new(iv).and_then(|iv| iv.to_der())),
                )
            }
            Self::AesEcb => (
                ecb::Encryptor::inner_init(aes).encrypt_padded_vec::<Pkcs7>(plain),
                None,
            ),
        };
        let parameters = parameters
            .transpose()
            .map_err(|error| self.bad_parameters(error))?;
        Ok(Encrypted {
            content,
            parameters,
        })
    }

    /// Decrypts a serialized stream.
    pub(super) fn decrypt(
        self,
        key: &SecretKey,
        content: &[u8],
        parameters: Option<&[u8]>,
    ) -> Result<Zeroizing<Vec<u8>>> {
        let aes = &key.aes;
        let parameters = || parameters.ok_or_else(|| self.bad_parameters("there are none"));
        let plain = match self {
            Self::AesGcm => {
                let parameters = GcmParameters::from_der(parameters()?)
                    .map_err(|error| self.bad_parameters(error))?;
                decrypt_gcm(aes, &parameters, content)?
            }
            Self::AesCbc => {
                let iv = OctetString::from_der(parameters()?)
                    .map_err(|error| self.bad_parameters(error))?;
                cbc::Decryptor::inner_iv_slice_init(aes, iv.as_bytes())
                    .map_err(|_| self.bad_parameters("the IV is not 16 bytes long"))?
                    .decrypt_padded_vec::<Pkcs7>(content)
                    .ok()
            }
            Self::AesEcb => ecb::Decryptor::inner_init(aes)
                .decrypt_padded_vec::<Pkcs7>(content)
                .ok(),
        };
        // One wrong key in 256 leaves valid padding, so the stream header has to confirm it.
        plain
            .map(Zeroizing::new)
            .filter(|plain| plain.starts_with(&[0xac, 0xed, 0, 5]))
            .ok_or_else(|| {
                invalid(format!(
                    "the SealedObject ({}) does not open: the key is wrong, or the data was changed",
                    self.transformation()
                ))
            })
    }

    pub(super) fn bad_parameters(self, why: impl std::fmt::Display) -> Error {
        invalid(format!(
            "the SealedObject's parameters for {} are not usable: {why}",
            self.transformation()
        ))
    }
}

/// Gives `None` if the tag does not match. The lengths are types to `aes_gcm`, hence the lists.
fn decrypt_gcm(aes: &Aes, parameters: &GcmParameters, content: &[u8]) -> Result<Option<Vec<u8>>> {
    fn with_tag<T: TagSize>(aes: &Aes, nonce: &[u8], content: &[u8]) -> Result<Option<Vec<u8>>> {
        let decrypt = match nonce.len() {
            8 => with_nonce::<U8, T>,
            12 => with_nonce::<U12, T>,
            16 => with_nonce::<U16, T>,
            24 => with_nonce::<U24, T>,
            32 => with_nonce::<U32, T>,
            64 => with_nonce::<U64, T>,
            96 => with_nonce::<U96, T>,
            128 => with_nonce::<U128, T>,
            len => {
                return Err(Cipher::AesGcm.bad_parameters(format_args!(
                    "the nonce has {len} bytes; seal with 12 (8, 16, 24, 32, 64, 96 and 128 also open)"
                )));
            }
        };
        Ok(decrypt(aes, nonce, content))
    }

    fn with_nonce<N: ArraySize, T: TagSize>(
        aes: &Aes,
        nonce: &[u8],
        content: &[u8],
    ) -> Option<Vec<u8>> {
        let nonce = <&Nonce<N>>::try_from(nonce).ok()?;
        AesGcm::<_, N, T>::from(aes).decrypt(nonce, content).ok()
    }

    let decrypt = match parameters.tag_len {
        12 => with_tag::<U12>,
        13 => with_tag::<U13>,
        14 => with_tag::<U14>,
        15 => with_tag::<U15>,
        16 => with_tag::<U16>,
        len => {
            return Err(Cipher::AesGcm
                .bad_parameters(format_args!("the tag has {len} bytes, not 12 to 16")));
        }
    };
    decrypt(aes, parameters.nonce.as_bytes(), content)
}
