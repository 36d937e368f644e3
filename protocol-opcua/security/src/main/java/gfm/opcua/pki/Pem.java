package gfm.opcua.pki;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;

/** Keys and certificates as PEM text. */
final class Pem {
  static final String PRIVATE_KEY = "PRIVATE KEY";

  private Pem() {}

  static byte[] encode(String label, byte[] der) {
    String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
    return ("-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n")
        .getBytes(StandardCharsets.US_ASCII);
  }

  static PrivateKey readPrivateKey(Path file) throws IOException {
    String text = Files.readString(file, StandardCharsets.ISO_8859_1);
    // Try the JDK first, which reads PKCS #8. Loading Bouncy Castle slows the start, because its
    // signed jar must be verified.
    try {
      String body = text.replaceAll("-----(BEGIN|END) " + PRIVATE_KEY + "-----|\\s", "");
      return KeyFactory.getInstance("RSA")
          .generatePrivate(new PKCS8EncodedKeySpec(Base64.getDecoder().decode(body)));
    } catch (GeneralSecurityException | IllegalArgumentException anotherForm) {
      return parseAnyForm(text, file);
    }
  }

  private static PrivateKey parseAnyForm(String text, Path file) throws IOException {
    String problem = file + " is not an unencrypted private key in PEM form";
    try (PEMParser parser = new PEMParser(new StringReader(text))) {
      Object content = parser.readObject();
      if ((content instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : content)
          instanceof PrivateKeyInfo key) {
        return new JcaPEMKeyConverter().getPrivateKey(key);
      }
    } catch (IOException | IllegalArgumentException | IllegalStateException damaged) {
      throw new IOException(problem, damaged);
    }
    throw new IOException(problem);
  }
}
