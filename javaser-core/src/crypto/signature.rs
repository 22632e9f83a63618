//! The key pairs of signed objects.

use std::fmt;

use ed25519_dalek::pkcs8::KeypairBytes;
use getrandom::SysRng;
use pkcs8::spki::{AlgorithmIdentifierRef, SubjectPublicKeyInfoRef};
use pkcs8::{
    AssociatedOid, EncodePrivateKey, EncodePublicKey, ObjectIdentifier, PrivateKeyInfoRef,
};
use rsa::signature::hazmat::{PrehashSigner, PrehashVerifier};
use rsa::signature::{self, SignatureEncoding, Signer};
use rsa::traits::PublicKeyParts;
use zeroize::{Zeroize, Zeroizing};

use super::{SignatureAlgorithm, fill_random, invalid};
use crate::{Error, Result};

/// A kind of key. It settles the signature algorithm, so that a stream can choose only the digest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scheme {
    Ed25519,
    P256,
    P384,
    P521,
    Rsa,
}

impl Scheme {
    fn of(algorithm: AlgorithmIdentifierRef<'_>) -> Result<Self> {
        const EC: ObjectIdentifier = p256::elliptic_curve::ALGORITHM_OID;
        let curve = algorithm.parameters_oid().ok();
        match (algorithm.oid, curve) {
            (ed25519_dalek::pkcs8::ALGORITHM_OID, _) => Ok(Self::Ed25519),
            (rsa::pkcs1::ALGORITHM_OID, _) => Ok(Self::Rsa),
            (EC, Some(p256::NistP256::OID)) => Ok(Self::P256),
            // Newer JDKs make P-384 keys by default, also for use with SHA-256.
            (EC, Some(p384::NistP384::OID)) => Ok(Self::P384),
            (EC, Some(p521::NistP521::OID)) => Ok(Self::P521),
            (oid, curve) => Err(invalid(format!(
                "keys of the kind {} are not supported; use Ed25519, RSA, or EC on secp256r1, \
                 secp384r1 or secp521r1",
                curve.unwrap_or(oid)
            ))),
        }
    }

    /// The algorithms for this kind of key, the default first. None has a weak digest.
    pub(super) fn algorithms(self) -> &'static [SignatureAlgorithm] {
        use SignatureAlgorithm::*;
        match self {
            Self::Ed25519 => &[Ed25519],
            Self::P256 | Self::P384 | Self::P521 => {
                &[Sha256WithEcdsa, Sha384WithEcdsa, Sha512WithEcdsa]
            }
            Self::Rsa => &[Sha256WithRsa, Sha384WithRsa, Sha512WithRsa],
        }
    }

    pub(super) fn algorithm_names(self) -> String {
        Vec::from_iter(self.algorithms().iter().map(|algorithm| algorithm.name())).join(", ")
    }

    fn unusable(self, error: impl fmt::Display) -> Error {
        let sizes = match self {
            Self::Rsa => "; RSA keys have 1024 to 8192 bits",
            _ => "",
        };
        invalid(format!(
            "the key is not usable for {}: {error}{sizes}",
            self.algorithms()[0].name()
        ))
    }
}

/// A key that signs: Ed25519, EC (secp256r1, secp384r1 or secp521r1) or RSA.
///
/// It is wiped from memory when dropped.
#[derive(Clone)]
pub struct PrivateKey {
    der: Zeroizing<Vec<u8>>,
    key: Box<Signing>,
    public: PublicKey,
}

#[derive(Clone)]
enum Signing {
    Ed25519(ed25519_dalek::SigningKey),
    P256(p256::ecdsa::SigningKey),
    P384(p384::ecdsa::SigningKey),
    P521(p521::ecdsa::SigningKey),
    Rsa(rsa::PrivateKey),
}

impl PrivateKey {
    /// The key whose `getEncoded()` in Java is `der`: unencrypted PKCS#8.
    ///
    /// # Errors
    ///
    /// If the bytes are not such a key, or the key is of another kind.
    pub fn from_pkcs8_der(der: &[u8]) -> Result<Self> {
        let info = PrivateKeyInfoRef::try_from(der)
            .map_err(|error| not_a_key(der, "PKCS#8", "PrivateKey", error))?;
        let scheme = Scheme::of(info.algorithm)?;
        let key = match scheme {
            Scheme::Ed25519 => info.try_into().map(Signing::Ed25519),
            Scheme::P256 => info.try_into().map(Signing::P256),
            Scheme::P384 => info.try_into().map(Signing::P384),
            Scheme::P521 => info.try_into().map(Signing::P521),
            Scheme::Rsa => info.try_into().map(Signing::Rsa),
        };
        let key = Box::new(key.map_err(|error| scheme.unusable(error))?);
        let public = match &*key {
            Signing::Ed25519(key) => key.verifying_key().to_public_key_der(),
            Signing::P256(key) => key.verifying_key().to_public_key_der(),
            Signing::P384(key) => key.verifying_key().to_public_key_der(),
            Signing::P521(key) => key.verifying_key().to_public_key_der(),
            Signing::Rsa(key) => key.to_public_key().to_public_key_der(),
        };
        let public = public.map_err(|error| scheme.unusable(error))?;
        let public = PublicKey::from_x509_der(public.as_bytes())?;
        Ok(Self {
            der: Zeroizing::new(der.to_vec()),
            key,
            public,
        })
    }

    /// A new random Ed25519 key.
    ///
    /// # Errors
    ///
    /// If the operating system's random number generator fails.
    pub fn generate() -> Result<Self> {
        let mut pair = KeypairBytes {
            secret_key: [0; 32],
            public_key: None,
        };
        fill_random(&mut pair.secret_key)?;
        let der = pair.to_pkcs8_der();
        pair.secret_key.zeroize();
        let der = der.map_err(|error| Scheme::Ed25519.unusable(error))?;
        Self::from_pkcs8_der(der.as_bytes())
    }

    /// The bytes for Java's `PKCS8EncodedKeySpec`.
    pub fn as_pkcs8_der(&self) -> &[u8] {
        &self.der
    }

    /// The key that verifies this one's signatures.
    pub fn public_key(&self) -> PublicKey {
        self.public.clone()
    }

    pub(super) fn scheme(&self) -> Scheme {
        self.public.scheme
    }

    pub(super) fn sign(&self, algorithm: SignatureAlgorithm, content: &[u8]) -> Result<Vec<u8>> {
        fn ecdsa<S: SignatureEncoding>(
            key: &impl PrehashSigner<S>,
            digest: &[u8],
        ) -> signature::Result<Vec<u8>> {
            Ok(key.sign_prehash(digest)?.to_vec())
        }

        let digest = || algorithm.digest(content);
        let signature = match &*self.key {
            Signing::Ed25519(key) => key.try_sign(content).map(|signature| signature.to_vec()),
            Signing::P256(key) => ecdsa::<p256::ecdsa::DerSignature>(key, &digest().0),
            Signing::P384(key) => ecdsa::<p384::ecdsa::DerSignature>(key, &digest().0),
            Signing::P521(key) => ecdsa::<p521::ecdsa::DerSignature>(key, &digest().0),
            // The random numbers blind the private operation. The signature does not depend on them.
            Signing::Rsa(key) => {
                let (digest, padding) = digest();
                key.sign_with_rng(&mut SysRng, padding, &digest)
                    .map_err(Into::into)
            }
        };
        signature.map_err(|error| self.scheme().unusable(error))
    }
}

impl fmt::Debug for PrivateKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PrivateKey")
            .field("kind", &self.scheme())
            .finish_non_exhaustive()
    }
}

/// A key that verifies: Ed25519, EC (secp256r1, secp384r1 or secp521r1) or RSA.
#[derive(Clone, PartialEq)]
pub struct PublicKey {
    der: Vec<u8>,
    pub(super) scheme: Scheme,
    key: Box<Verifying>,
}

#[derive(Clone, PartialEq)]
enum Verifying {
    Ed25519(ed25519_dalek::VerifyingKey),
    P256(p256::ecdsa::VerifyingKey),
    P384(p384::ecdsa::VerifyingKey),
    P521(p521::ecdsa::VerifyingKey),
    Rsa(rsa::PublicKey),
}

impl PublicKey {
    /// The key whose `getEncoded()` in Java is `der`: an X.509 `SubjectPublicKeyInfo`.
    ///
    /// # Errors
    ///
    /// If the bytes are not such a key, or the key is of another kind.
    pub fn from_x509_der(der: &[u8]) -> Result<Self> {
        let info = SubjectPublicKeyInfoRef::try_from(der)
            .map_err(|error| not_a_key(der, "X.509", "PublicKey", error))?;
        let scheme = Scheme::of(info.algorithm)?;
        let key = match scheme {
            Scheme::Ed25519 => info.try_into().map(Verifying::Ed25519),
            Scheme::P256 => info.try_into().map(Verifying::P256),
            Scheme::P384 => info.try_into().map(Verifying::P384),
            Scheme::P521 => info.try_into().map(Verifying::P521),
            Scheme::Rsa => info.try_into().map(Verifying::Rsa),
        };
        let key = Box::new(key.map_err(|error| scheme.unusable(error))?);
        Ok(Self {
            der: der.to_vec(),
            scheme,
            key,
        })
    }

    /// The bytes for Java's `X509EncodedKeySpec`.
    pub fn as_x509_der(&self) -> &[u8] {
        &self.der
    }

    pub(super) fn verify(
        &self,
        algorithm: SignatureAlgorithm,
        content: &[u8],
        signature: &[u8],
    ) -> signature::Result<()> {
        fn ecdsa<S: SignatureEncoding>(
            key: &impl PrehashVerifier<S>,
            digest: &[u8],
            signature: &[u8],
        ) -> signature::Result<()> {
            let signature = S::try_from(signature).map_err(|_| signature::Error::new())?;
            key.verify_prehash(digest, &signature)
        }

        let digest = || algorithm.digest(content);
        match &*self.key {
            Verifying::Ed25519(key) => key.verify_strict(content, &signature.try_into()?),
            Verifying::P256(key) => ecdsa::<p256::ecdsa::DerSignature>(key, &digest().0, signature),
            Verifying::P384(key) => ecdsa::<p384::ecdsa::DerSignature>(key, &digest().0, signature),
            Verifying::P521(key) => ecdsa::<p521::ecdsa::DerSignature>(key, &digest().0, signature),
            Verifying::Rsa(key) if signature.len() != key.size() => Err(signature::Error::new()),
            Verifying::Rsa(key) => {
                let (digest, padding) = digest();
                Ok(key.verify(padding, &digest, signature)?)
            }
        }
    }
}

impl Eq for PublicKey {}

impl fmt::Debug for PublicKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PublicKey")
            .field("kind", &self.scheme)
            .finish_non_exhaustive()
    }
}

fn not_a_key(der: &[u8], encoding: &str, java_type: &str, error: impl fmt::Display) -> Error {
    let cure = if der.trim_ascii_start().starts_with(b"-----BEGIN") {
        "this is PEM text, so decode the base64 between its BEGIN and END lines".to_owned()
    } else {
        format!("pass the bytes of Java's {java_type}.getEncoded()")
    };
    invalid(format!(
        "not a key in {encoding} encoding ({error}); {cure}"
    ))
}
