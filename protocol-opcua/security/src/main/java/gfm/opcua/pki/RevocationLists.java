package gfm.opcua.pki;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.cert.CertPathValidator;
import java.security.cert.CertStore;
import java.security.cert.CertificateFactory;
import java.security.cert.CollectionCertStoreParameters;
import java.security.cert.PKIXParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/** Which revocation lists speak for an authority, and what they say. */
final class RevocationLists {
  private static final String NUMBER = "2.5.29.20";
  private static final String DELTA = "2.5.29.27";
  private static final String PARTITION = "2.5.29.28";

  /** Dates have whole seconds, so the number decides between two lists of one second. */
  static final Comparator<X509CRL> OLDEST_FIRST =
      Comparator.comparing((X509CRL list) -> list.getThisUpdate().toInstant())
          .thenComparing(list -> new BigInteger(1, extension(list, NUMBER)));

  private RevocationLists() {}

  static boolean isSignedBy(X509CRL list, X509Certificate authority) {
    if (!list.getIssuerX500Principal().equals(authority.getSubjectX500Principal())) {
      return false;
    }
    try {
      list.verify(authority.getPublicKey());
      return true;
    } catch (GeneralSecurityException anotherKey) {
      return false;
    }
  }

  static boolean isDelta(X509CRL list) {
    return list.getExtensionValue(DELTA) != null;
  }

  /** Lists of one authority replace each other if they have the same scope. */
  static String scope(X509CRL list) {
    return isDelta(list) + HexFormat.of().formatHex(extension(list, PARTITION));
  }

  /** The authority's newest list of each scope. */
  static List<X509CRL> newest(X509Certificate authority, List<X509CRL> lists) {
    return List.copyOf(
        lists.stream()
            .filter(list -> isSignedBy(list, authority))
            .collect(
                Collectors.toMap(
                    RevocationLists::scope, list -> list, BinaryOperator.maxBy(OLDEST_FIRST)))
            .values());
  }

  /** A list without a next update is never current. */
  static Instant expiry(X509CRL list) {
    return (list.getNextUpdate() == null ? list.getThisUpdate() : list.getNextUpdate()).toInstant();
  }

  /**
   * Whether these lists prove, by RFC 5280, that the certificate is not revoked. Milo's check
   * cannot waive one authority's list, and gives no cause. The JDK's built-in one is used, which
   * unlike a {@code PKIXRevocationChecker} downloads nothing from the addresses in a certificate.
   */
  static boolean clear(X509Certificate certificate, X509Certificate issuer, List<X509CRL> lists) {
    try {
      var parameters = new PKIXParameters(Set.of(new TrustAnchor(issuer, null)));
      parameters.addCertStore(
          CertStore.getInstance("Collection", new CollectionCertStoreParameters(lists)));
      CertPathValidator.getInstance("PKIX")
          .validate(
              CertificateFactory.getInstance("X.509").generateCertPath(List.of(certificate)),
              parameters);
      return true;
    } catch (GeneralSecurityException unproven) {
      return false;
    }
  }

  private static byte[] extension(X509CRL list, String oid) {
    return Objects.requireNonNullElse(list.getExtensionValue(oid), new byte[0]);
  }
}
