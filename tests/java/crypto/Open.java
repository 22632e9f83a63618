import java.io.ObjectInputStream;
import java.security.*;
import java.security.spec.*;
import javax.crypto.SealedObject;
import javax.crypto.spec.SecretKeySpec;

/**
 * Reads sealed and signed objects up to a null, each followed by its keys, and prints their content.
 * The name of a DSA algorithm is followed by a key, content and a signature, which are verified.
 */
public class Open {
    public static void main(String[] args) throws Exception {
        var in = new ObjectInputStream(System.in);
        for (Object object; (object = in.readObject()) != null; ) {
            byte[] key = (byte[]) in.readObject();
            if (object instanceof SealedObject sealed) {
                System.out.println(sealed.getAlgorithm() + " " + sealed.getObject(new SecretKeySpec(key, "AES")));
            } else if (object instanceof String algorithm) {
                var engine = Signature.getInstance(algorithm);
                engine.initVerify(KeyFactory.getInstance("DSA").generatePublic(new X509EncodedKeySpec(key)));
                engine.update((byte[]) in.readObject());
                System.out.println(algorithm + " " + engine.verify((byte[]) in.readObject()));
            } else {
                var signed = (SignedObject) object;
                String usual = signed.getAlgorithm().replaceFirst("SHA\\d+", "SHA256");
                var signer = Fixtures.SIGNERS.stream().filter(s -> s.algorithm().equals(usual));
                var factory = KeyFactory.getInstance(signer.findFirst().orElseThrow().keyAlgorithm());
                var publicKey = factory.generatePublic(new X509EncodedKeySpec(key));
                var privateKey = factory.generatePrivate(new PKCS8EncodedKeySpec((byte[]) in.readObject()));
                var engine = Signature.getInstance(signed.getAlgorithm());
                boolean paired = new SignedObject("", privateKey, engine).verify(publicKey, engine);
                boolean verified = signed.verify(publicKey, engine);
                System.out.println(signed.getAlgorithm() + " " + paired + " " + verified + " " + signed.getObject());
            }
        }
    }
}
