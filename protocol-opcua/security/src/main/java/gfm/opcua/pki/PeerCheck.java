package gfm.opcua.pki;

import static gfm.opcua.pki.Certificates.subject;

import gfm.support.Text;
import java.security.GeneralSecurityException;
import java.security.cert.CertPathValidator;
import java.security.cert.PKIXCertPathBuilderResult;
import java.security.cert.PKIXParameters;
import java.security.cert.X509CRL;
import java.security.cert.X509CRLEntry;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.validation.CertificateValidationUtil;
import org.jspecify.annotations.Nullable;

/** Decides on a peer's certificate. A refusal names its cause, and what mends it. */
record PeerCheck(
    TrustPolicy policy,
    List<X509Certificate> trusted,
    List<X509Certificate> issuers,
    List<X509CRL> lists) {
  private static final String KEY_USAGE = "2.5.29.15";
  private static final String EXTENDED_KEY_USAGE = "2.5.29.37";

  /** Its message continues a sentence about the certificate. */
  static final class Refused extends Exception {
    private static final long serialVersionUID = 1;

    /** What the peer is told. One that is not trusted learns nothing about the trust list. */
    final long status;

    /** Whether an engineer may want to accept the certificate. */
    final boolean unknown;

    Refused(long status, boolean unknown, String reason) {
      super(reason);
      this.status = status;
      this.unknown = unknown;
    }
  }

  static void requireDates(X509Certificate peer) throws Refused {
    Instant now = Instant.now();
    if (!Certificates.isValidAt(peer, now)) {
      throw new Refused(
          StatusCodes.Bad_CertificateTimeInvalid,
          false,
          "is "
              + Certificates.validity(peer)
              + ". "
              + (now.isBefore(peer.getNotBefore().toInstant())
                  ? "Check the clocks of both machines."
                  : "The peer needs a new one."));
    }
  }

  /**
   * Checks what the peer sent, its own certificate first. The URI is null until it asks for a
   * session.
   */
  void check(List<X509Certificate> sent, @Nullable String uri) throws Refused {
    List<X509Certificate> path = trustedPath(sent);
    requireValidIssuers(path);
    // From the root down, since a revoked authority makes its own list worthless.
    for (int i = path.size() - 2; i >= 0; i--) {
      requireNotRevoked(
          path.get(i), path.get(i + 1), i == 0 ? "it" : "its authority " + subject(path.get(i)));
    }
    requireUsage(sent.get(0));
    if (uri != null) {
      requireUri(sent.get(0), uri);
    }
  }

  private List<X509Certificate> trustedPath(List<X509Certificate> sent) throws Refused {
    try {
      PKIXCertPathBuilderResult built =
          CertificateValidationUtil.buildTrustedCertPath(sent, trusted, issuers);
      var parameters = new PKIXParameters(Set.of(built.getTrustAnchor()));
      parameters.setRevocationEnabled(false);
      CertPathValidator.getInstance("PKIX").validate(built.getCertPath(), parameters);
      return Stream.concat(
              built.getCertPath().getCertificates().stream().map(X509Certificate.class::cast),
              Stream.of(built.getTrustAnchor().getTrustedCert()))
          .toList();
    } catch (UaException | GeneralSecurityException e) {
      throw whyNoPath(sent, e);
    }
  }

  /**
   * The path builder says only that it found none, so the chain is followed again to see where it
   * ends.
   */
  private Refused whyNoPath(List<X509Certificate> sent, Exception failure) throws Refused {
    X509Certificate peer = sent.get(0);
    List<X509Certificate> known = Stream.concat(trusted.stream(), issuers.stream()).toList();
    List<X509Certificate> chain =
        Certificates.chainOf(peer, Stream.concat(known.stream(), sent.stream()).toList());
    X509Certificate top = chain.get(chain.size() - 1);
    boolean rooted = Certificates.isSelfSigned(top) && known.contains(top);
    String lacking =
        Certificates.name(top.getIssuerX500Principal())
            + (!rooted
                    && known.stream()
                        .anyMatch(
                            each ->
                                each.getSubjectX500Principal().equals(top.getIssuerX500Principal()))
                ? " (the known one of that name has another key)"
                : "");
    if (chain.stream().noneMatch(trusted::contains)) {
      return new Refused(
          StatusCodes.Bad_SecurityChecksFailed, true, untrusted(peer, rooted, lacking));
    }
    if (!rooted) {
      return refusal(
          "the certificate of its authority "
              + lacking
              + " is missing. To add it: "
              + policy.command("authority FILE --issuer-only"));
    }
    requireValidIssuers(chain);
    for (X509Certificate each : chain) {
      if (each.getSigAlgName().startsWith("MD")) {
        return refusal(
            subject(each)
                + " is signed with "
                + each.getSigAlgName()
                + ", which is not secure. It must be issued again.");
      }
      if (!each.equals(peer) && !Certificates.isAuthority(each)) {
        return notAnAuthority(each);
      }
    }
    return refusal(
        "its chain breaks a rule of X.509, such as a limit on its length or its names: "
            + Text.printable(Text.reason(failure))
            + ". `openssl verify` shows which.");
  }

  private String untrusted(X509Certificate peer, boolean rooted, String lacking) {
    String accept = policy.command("accept " + Certificates.thumbprint(peer));
    if (Certificates.isSelfSigned(peer)) {
      return "is not trusted. To accept it: " + accept;
    }
    return "is not trusted, and neither is its authority "
        + Certificates.name(peer.getIssuerX500Principal())
        + ". To trust all that it issues: "
        + policy.command("authority FILE")
        + (rooted
            ? " ; to accept this one alone: "
            : " ; to accept this one alone, add " + lacking + " with --issuer-only, and: ")
        + accept;
  }

  private void requireValidIssuers(List<X509Certificate> chain) throws Refused {
    for (X509Certificate issuer : chain.subList(1, chain.size())) {
      if (!Certificates.isValidAt(issuer, Instant.now())) {
        throw refusal(
            "its authority "
                + subject(issuer)
                + " is "
                + Certificates.validity(issuer)
                + ". Remove that certificate, and add the current one: "
                + policy.command("remove " + Certificates.thumbprint(issuer))
                + " ; "
                + policy.command(
                    "authority FILE" + (trusted.contains(issuer) ? "" : " --issuer-only")));
      }
    }
  }

  private void requireNotRevoked(X509Certificate certificate, X509Certificate issuer, String who)
      throws Refused {
    List<X509CRL> own = RevocationLists.newest(issuer, lists);
    if (own.isEmpty()) {
      requireWaiver(issuer);
      return;
    }
    // A revocation counts even if its list has expired.
    for (X509CRL list : own) {
      X509CRLEntry entry = list.getRevokedCertificate(certificate);
      if (entry != null) {
        throw refusal(
            who
                + " has been revoked by "
                + subject(issuer)
                + ", on "
                + entry.getRevocationDate().toInstant()
                + ". The peer needs a new certificate.");
      }
    }
    if (!RevocationLists.clear(certificate, issuer, own)) {
      throw refusal(
          "the revocation list of "
              + subject(issuer)
              + " "
              + flaw(Collections.max(own, RevocationLists.OLDEST_FIRST))
              + ". To add a current one: "
              + policy.command("revocations FILE"));
    }
  }

  private static String flaw(X509CRL list) {
    Instant now = Instant.now();
    if (list.getThisUpdate().toInstant().isAfter(now)) {
      return "is valid only from "
          + list.getThisUpdate().toInstant()
          + ", so check this machine's clock";
    }
    return RevocationLists.expiry(list).isBefore(now)
        ? "expired on " + RevocationLists.expiry(list)
        : "does not cover it, or is not a complete list";
  }

  private void requireWaiver(X509Certificate issuer) throws Refused {
    // Otherwise the waiver would let every accepted client issue certificates for others.
    if (!Certificates.isAuthority(issuer)) {
      throw notAnAuthority(issuer);
    }
    if (!policy.waivesMissingList()) {
      boolean namesake =
          lists.stream()
              .anyMatch(
                  list -> list.getIssuerX500Principal().equals(issuer.getSubjectX500Principal()));
      throw refusal(
          "its authority "
              + subject(issuer)
              + " has no revocation list"
              + (namesake ? " (the one under that name was signed with another key)" : "")
              + ". To add it: "
              + policy.command("revocations FILE")
              + " ; to do without, set opcua.revocation-lists: optional");
    }
  }

  /** As in Milo, a usage binds only where the certificate marks it as critical. */
  private void requireUsage(X509Certificate peer) throws Refused {
    Set<String> critical = Objects.requireNonNullElse(peer.getCriticalExtensionOIDs(), Set.of());
    boolean client = policy.peer() == TrustPolicy.Peer.CLIENT;
    try {
      if (critical.contains(KEY_USAGE)) {
        CertificateValidationUtil.checkEndEntityKeyUsage(peer);
      }
    } catch (UaException e) {
      throw wrongUsage(
          "its key usage is too narrow (" + e.getMessage() + ")",
          "digitalSignature, nonRepudiation, keyEncipherment and dataEncipherment"
              + (Certificates.isSelfSigned(peer) ? ", and keyCertSign" : ""));
    }
    try {
      if (critical.contains(EXTENDED_KEY_USAGE)) {
        CertificateValidationUtil.checkEndEntityExtendedKeyUsage(peer, client);
      }
    } catch (UaException e) {
      throw wrongUsage(
          "its extended key usage does not allow a " + (client ? "client" : "server"),
          client ? "clientAuth" : "serverAuth");
    }
  }

  private static void requireUri(X509Certificate peer, String uri) throws Refused {
    try {
      CertificateValidationUtil.checkApplicationUri(peer, uri);
    } catch (UaException e) {
      throw new Refused(
          StatusCodes.Bad_CertificateUriInvalid,
          false,
          CertificateUtil.getSanUri(peer)
              .map(
                  own ->
                      "is refused, because its URI "
                          + Text.printable(own)
                          + " differs from the application URI that the peer sent, "
                          + Text.printable(uri)
                          + ". Set the peer's application URI to the certificate's.")
              .orElse(
                  "is refused, because it has no URI. The peer needs one with URI:"
                      + Text.printable(uri)
                      + " among its alternative names."));
    }
  }

  private static Refused wrongUsage(String cause, String needed) {
    return new Refused(
        StatusCodes.Bad_CertificateUseNotAllowed,
        false,
        "is refused, because " + cause + ". The peer needs one with " + needed + ".");
  }

  private static Refused notAnAuthority(X509Certificate issuer) {
    return refusal(
        "its issuer "
            + subject(issuer)
            + " is not an authority. The peer needs a certificate from one, or a self-signed one.");
  }

  private static Refused refusal(String cause) {
    return new Refused(StatusCodes.Bad_SecurityChecksFailed, false, "is refused, because " + cause);
  }
}
