package gfm.opcua.pki;

import gfm.support.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.CRLException;
import java.security.cert.Certificate;
import java.security.cert.CertificateEncodingException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import javax.security.auth.x500.X500Principal;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.DigestUtil;

/** Reading, naming and chaining X.509 certificates. */
final class Certificates {
  // The bits of the key usage, from RFC 5280.
  static final int DIGITAL_SIGNATURE = 0;
  static final int NON_REPUDIATION = 1;
  static final int KEY_ENCIPHERMENT = 2;
  static final int DATA_ENCIPHERMENT = 3;

  private static final int LONGEST_CHAIN = 10;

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

  static String thumbprint(X509CRL list) {
    return HexFormat.of().formatHex(DigestUtil.sha1(encoded(list)));
  }

  static byte[] encoded(X509CRL list) {
    try {
      return list.getEncoded();
    } catch (CRLException e) {
      throw new IllegalStateException(e);
    }
  }

  static String subject(X509Certificate certificate) {
    return name(certificate.getSubjectX500Principal());
  }

  static String name(X500Principal principal) {
    return Text.printable(principal.getName());
  }

  static boolean isValidAt(X509Certificate certificate, Instant now) {
    return !now.isBefore(certificate.getNotBefore().toInstant())
        && !now.isAfter(certificate.getNotAfter().toInstant());
  }

  static String validity(X509Certificate certificate) {
    return "valid only from "
        + certificate.getNotBefore().toInstant()
        + " to "
        + certificate.getNotAfter().toInstant();
  }

  static boolean isIssuedBy(X509Certificate certificate, X509Certificate issuer) {
    if (!certificate.getIssuerX500Principal().equals(issuer.getSubjectX500Principal())) {
      return false;
    }
    try {
      certificate.verify(issuer.getPublicKey());
      return true;
    } catch (GeneralSecurityException anotherKey) {
      return false;
    }
  }

  static boolean isSelfSigned(X509Certificate certificate) {
    return isIssuedBy(certificate, certificate);
  }

  /**
   * Many self-signed applications set the CA flag too. Their URI and their key's use give them
   * away.
   */
  static boolean isAuthority(X509Certificate certificate) {
    return certificate.getBasicConstraints() >= 0
        && !(CertificateUtil.getSanUri(certificate).isPresent()
            && allows(certificate, KEY_ENCIPHERMENT));
  }

  /** Whether the key may be used so. Without the extension, every use is allowed. */
  static boolean allows(X509Certificate certificate, int keyUsageBit) {
    boolean[] usage = certificate.getKeyUsage();
    return usage == null || usage[keyUsageBit];
  }

  /** The certificate and its issuers in order, as far as the candidates reach. */
  static List<X509Certificate> chainOf(X509Certificate leaf, List<X509Certificate> candidates) {
    List<X509Certificate> chain = new ArrayList<>();
    Instant now = Instant.now();
    Optional<X509Certificate> next = Optional.of(leaf);
    while (next.isPresent() && chain.size() < LONGEST_CHAIN) {
      X509Certificate last = next.get();
      chain.add(last);
      // An authority that was renewed with the same key may be there twice.
      next =
          isSelfSigned(last)
              ? Optional.empty()
              : candidates.stream()
                  .filter(each -> !chain.contains(each) && isIssuedBy(last, each))
                  .max(Comparator.comparing(each -> isValidAt(each, now)));
    }
    return chain;
  }
}
