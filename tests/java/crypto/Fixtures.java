import static testkit.Streams.*;

import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.*;
import java.security.spec.*;
import java.util.*;
import javax.crypto.*;
import javax.crypto.spec.*;

/** Writes sealed and signed objects, and the test keys that open them. */
public class Fixtures {
    /** A key pair's name, its algorithm, and the signature algorithm for it. */
    record Signer(String name, String keyAlgorithm, AlgorithmParameterSpec spec, String algorithm) {}

    static final List<Signer> SIGNERS = List.of(
            new Signer("ed25519", "Ed25519", NamedParameterSpec.ED25519, "Ed25519"),
            new Signer("p256", "EC", new ECGenParameterSpec("secp256r1"), "SHA256withECDSA"),
            new Signer("p384", "EC", new ECGenParameterSpec("secp384r1"), "SHA256withECDSA"),
            new Signer("p521", "EC", new ECGenParameterSpec("secp521r1"), "SHA256withECDSA"),
            new Signer("rsa", "RSA", new RSAKeyGenParameterSpec(2048, RSAKeyGenParameterSpec.F4), "SHA256withRSA"));

    record Payment(String payee, long cents) implements Serializable {}

    static final Payment PAYMENT = new Payment("Zoë", 1250);

    /** The bytes 0, 1, 2 and so on. */
    static byte[] counting(int length) {
        var bytes = new byte[length];
        for (int i = 0; i < length; i++) bytes[i] = (byte) i;
        return bytes;
    }

    static SecretKey key(int length) {
        return new SecretKeySpec(counting(length), "AES");
    }

    static byte[] seal(String transformation, int keyLength, AlgorithmParameterSpec spec) throws Exception {
        Cipher cipher = Cipher.getInstance(transformation);
        cipher.init(Cipher.ENCRYPT_MODE, key(keyLength), spec);
        return serialize(new SealedObject(PAYMENT, cipher));
    }

    static byte[] sign(Serializable content, KeyPair pair, String algorithm) throws Exception {
        return serialize(new SignedObject(content, pair.getPrivate(), Signature.getInstance(algorithm)));
    }

    /** Takes the folder, and optionally "sealed" or "signed" to write only those. */
    public static void main(String[] args) throws Exception {
        if (args.length == 1 || args[1].equals("sealed")) sealed(args[0]);
        if (args.length == 1 || args[1].equals("signed")) signed(args[0]);
    }

    static void sealed(String dir) throws Exception {
        for (int length : new int[] {16, 24, 32}) {
            save(dir, "gcm_" + length, seal("AES/GCM/NoPadding", length, null));
            save(dir, "cbc_" + length, seal("AES/CBC/PKCS5Padding", length, null));
            save(dir, "ecb_" + length, seal("AES", length, null));
        }
        save(dir, "spelled_ecb", seal("AES/ECB/PKCS5Padding", 32, null));
        save(dir, "spelled_cbc", seal("aes/cbc/pkcs5padding", 32, null));
        save(dir, "spelled_gcm", seal("AES_256/GCM/NoPadding", 32, null));
        save(dir, "ctr", seal("AES/CTR/NoPadding", 32, null));
        save(dir, "gcm_odd_nonce", seal("AES/GCM/NoPadding", 32, new GCMParameterSpec(128, counting(5))));
        int[] nonces = {8, 12, 16, 24, 32, 64, 96, 128};
        for (int i = 0; i < nonces.length; i++) {
            var spec = new GCMParameterSpec(96 + 8 * (i % 5), counting(nonces[i]));
            save(dir, "gcm_nonce_" + nonces[i], seal("AES/GCM/NoPadding", 32, spec));
        }
    }

    /** The pair that the folder holds under this name, or else a new one, which is saved there. */
    static KeyPair pair(String dir, String name, KeyPairGenerator generator) throws Exception {
        Path pkcs8 = Path.of(dir, name + ".pkcs8"), x509 = Path.of(dir, name + ".x509");
        if (!Files.exists(pkcs8)) {
            KeyPair pair = generator.generateKeyPair();
            Files.write(pkcs8, pair.getPrivate().getEncoded());
            Files.write(x509, pair.getPublic().getEncoded());
        }
        var factory = KeyFactory.getInstance(generator.getAlgorithm());
        return new KeyPair(
                factory.generatePublic(new X509EncodedKeySpec(Files.readAllBytes(x509))),
                factory.generatePrivate(new PKCS8EncodedKeySpec(Files.readAllBytes(pkcs8))));
    }

    static void signed(String dir) throws Exception {
        for (Signer signer : SIGNERS) {
            var generator = KeyPairGenerator.getInstance(signer.keyAlgorithm);
            generator.initialize(signer.spec);
            KeyPair pair = pair(dir, signer.name, generator);
            Files.write(Path.of(dir, signer.name + "_other.x509"), generator.generateKeyPair().getPublic().getEncoded());
            save(dir, "signed_" + signer.name, sign(PAYMENT, pair, signer.algorithm));
            if (signer.algorithm.startsWith("SHA256")) {
                for (String digest : List.of("SHA384", "SHA512")) {
                    String algorithm = signer.algorithm.replace("SHA256", digest);
                    save(dir, "signed_" + signer.name + "_" + algorithm, sign(PAYMENT, pair, algorithm));
                }
            }
            switch (signer.name) {
                case "ed25519" -> save(dir, "signed_eddsa", sign(PAYMENT, pair, "EdDSA"));
                case "rsa" -> save(dir, "signed_sha1", sign(PAYMENT, pair, "SHA1withRSA"));
                default -> {}
            }
        }
        save(dir, "signed_dsa", sign(PAYMENT, pair(dir, "dsa", KeyPairGenerator.getInstance("DSA")), "SHA256withDSA"));
        KeyPair unsupported = KeyPairGenerator.getInstance("Ed448").generateKeyPair();
        Files.write(Path.of(dir, "ed448.x509"), unsupported.getPublic().getEncoded());
    }
}
