import java.io.*;
import java.nio.file.*;
import java.security.*;
import java.security.spec.X509EncodedKeySpec;
import javax.crypto.*;
import javax.crypto.spec.SecretKeySpec;

/** The other half of the example seal_and_sign: {@code send DIR} or {@code receive DIR}. */
public class SealAndSign {
    record Order(String item, int quantity) implements Serializable {}

    public static void main(String[] args) throws Exception {
        if (args[0].equals("send")) send(Path.of(args[1]));
        else receive(Path.of(args[1]));
    }

    static void send(Path dir) throws Exception {
        SecretKey secret = KeyGenerator.getInstance("AES").generateKey();
        KeyPair sender = KeyPairGenerator.getInstance("EC").generateKeyPair();
        Files.write(dir.resolve("secret.key"), secret.getEncoded());
        Files.write(dir.resolve("sender.x509"), sender.getPublic().getEncoded());

        var engine = Signature.getInstance("SHA256withECDSA");
        var signed = new SignedObject(new Order("rocket", 5), sender.getPrivate(), engine);
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(Cipher.ENCRYPT_MODE, secret);
        try (var out = new ObjectOutputStream(Files.newOutputStream(dir.resolve("order.ser")))) {
            out.writeObject(new SealedObject(signed, cipher));
        }
    }

    static void receive(Path dir) throws Exception {
        var secret = new SecretKeySpec(Files.readAllBytes(dir.resolve("secret.key")), "AES");
        var encoded = new X509EncodedKeySpec(Files.readAllBytes(dir.resolve("sender.x509")));
        PublicKey sender = KeyFactory.getInstance("Ed25519").generatePublic(encoded);
        try (var in = new ObjectInputStream(Files.newInputStream(dir.resolve("order.ser")))) {
            var signed = (SignedObject) ((SealedObject) in.readObject()).getObject(secret);
            if (!signed.verify(sender, Signature.getInstance("Ed25519"))) throw new SignatureException("forged");
            var order = (Order) signed.getObject();
            System.out.println(order.quantity + " x " + order.item + ", signed with " + signed.getAlgorithm());
        }
    }
}
