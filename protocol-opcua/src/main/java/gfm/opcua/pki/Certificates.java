package gfm.opcua.pki;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.Certificate;
import java.security.cert.CertificateEncodingException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.util.DigestUtil;

/** Reading and naming X.509 certificates. */
final class Certificates {
  private Certificates() {}

  /** The SHA-1 digest in hexadecimal, which is how OPC UA tools show a certificate. */
  static String thumbprint(X509Certificate certificate) {
    return HexFormat.of().formatHex(DigestUtil.sha1(encoded(certificate)));
  }

  static byte[] encoded(X509Certificate certificate) {
    try {
      return certificate.getEncoded();
    } catch (CertificateEncodingException e) {
      // A certificate that was parsed can always be encoded again.
      throw new IllegalStateException(e);
    }
  }

  /** The certificates in a PEM or DER file. */
  static List<X509Certificate> read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      List<X509Certificate> chain = new ArrayList<>();
      for (Certificate certificate :
          CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        chain.add((X509Certificate) certificate);
      }
      if (chain.isEmpty()) {
        throw new IOException(file + " holds no certificate");
      }
      return chain;
    } catch (CertificateException e) {
      throw new IOException(file + " is not a certificate in PEM or DER form");
    }
  }

  static List<X509CRL> readRevocations(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return CertificateFactory.getInstance("X.509").generateCRLs(in).stream()
          .map(X509CRL.class::cast)
          .toList();
    } catch (GeneralSecurityException e) {
      throw new IOException(file + " is not a revocation list in PEM or DER form");
    }
  }
}
