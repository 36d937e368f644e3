package gfm.opcua.pki;

import gfm.support.PrivateFiles;
import gfm.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.DefaultClientCertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.security.TrustListManager;
import org.eclipse.milo.opcua.stack.core.util.validation.ValidationCheck;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The certificates of other OPC UA applications, stored in folders. The folders are read at each
 * connection, so a change needs no restart.
 */
public final class TrustStore {
  private static final int MAX_REJECTED = 100;
  private static final int MIN_PREFIX_LENGTH = 8;

  /** The checks are listed because Milo's default accepts an expired certificate. */
  private static final Set<ValidationCheck> CHECKS =
      Set.of(ValidationCheck.VALIDITY, ValidationCheck.APPLICATION_URI, ValidationCheck.REVOCATION);

  private static final Logger LOG = LoggerFactory.getLogger(TrustStore.class);

  /** A certificate in the trusted or the rejected folder. */
  public record Known(
      String thumbprint, boolean trusted, String subject, Instant expiry, Path file) {}

  private final Path pki;

  public TrustStore(Path pki) {
    this.pki = pki;
  }

  /** The trusted certificates, then the quarantined ones. */
  public List<Known> list() throws IOException {
    List<Known> known = new ArrayList<>();
    for (String folder : List.of("trusted", "rejected")) {
      for (Path file : files(folder)) {
        X509Certificate certificate = Certificates.read(file).get(0);
        known.add(
            new Known(
                Certificates.thumbprint(certificate),
                folder.equals("trusted"),
                Text.printable(certificate.getSubjectX500Principal().getName()),
                certificate.getNotAfter().toInstant(),
                file));
      }
    }
    return known;
  }

  /** Trusts a quarantined certificate, named by the start of its thumbprint, or one in a file. */
  public String accept(String thumbprintOrFile) throws IOException {
    boolean isThumbprint = thumbprintOrFile.matches("\\p{XDigit}+");
    X509Certificate certificate =
        Certificates.read(
                isThumbprint ? find(thumbprintOrFile).get(0).file() : Path.of(thumbprintOrFile))
            .get(0);
    if (certificate.getNotAfter().toInstant().isBefore(Instant.now())) {
      throw new IOException(
          "That certificate expired on "
              + certificate.getNotAfter().toInstant()
              + ", so it would be refused even if it were trusted.");
    }
    PrivateFiles.write(fileOf("trusted", certificate), Certificates.encoded(certificate));
    Files.deleteIfExists(fileOf("rejected", certificate));
    return Certificates.thumbprint(certificate);
  }

  /** Deletes a trusted or quarantined certificate, and returns its full thumbprint. */
  public String remove(String thumbprint) throws IOException {
    List<Known> copies = find(thumbprint);
    for (Known copy : copies) {
      Files.delete(copy.file());
    }
    return copies.get(0).thumbprint();
  }

  /**
   * Returns a validator that checks a peer's certificate and quarantines it if it is not trusted.
   *
   * @param trustAny whether to accept any certificate that is within its validity period
   * @param onRefusal receives the reason, with the {@code gfm trust accept} command if that would
   *     help
   */
  public CertificateValidator validator(
      boolean trustAny, String standFile, Consumer<String> onRefusal) {
    return (chain, uri, hosts) -> {
      X509Certificate peer = chain.get(0);
      String name =
          "The certificate of " + Text.printable(peer.getSubjectX500Principal().getName());
      try {
        peer.checkValidity();
        if (!trustAny) {
          // Milo's client and server validators make the same checks, but the server's hides the
          // reason for a failure.
          new DefaultClientCertificateValidator(
                  trustList(), CHECKS, new MemoryCertificateQuarantine())
              .validateCertificateChain(chain, uri, hosts);
        }
      } catch (CertificateException e) {
        onRefusal.accept(
            name
                + " is valid only from "
                + peer.getNotBefore().toInstant()
                + " to "
                + peer.getNotAfter().toInstant()
                + ".");
        throw new UaException(StatusCodes.Bad_CertificateTimeInvalid);
      } catch (UaException e) {
        quarantine(peer);
        onRefusal.accept(name + refusalReason(e, peer, standFile));
        throw new UaException(
            StatusCodes.Bad_SecurityChecksFailed, "the certificate is not trusted");
      } catch (IOException e) {
        onRefusal.accept("The trust list cannot be read: " + e.getMessage());
        throw new UaException(StatusCodes.Bad_SecurityChecksFailed);
      }
    };
  }

  private String refusalReason(UaException failure, X509Certificate peer, String standFile) {
    long code = failure.getStatusCode().value();
    if (code == StatusCodes.Bad_CertificateRevoked
        || code == StatusCodes.Bad_CertificateIssuerRevoked) {
      return " is refused, because it or its issuer has been revoked.";
    }
    if (code == StatusCodes.Bad_CertificateRevocationUnknown
        || code == StatusCodes.Bad_CertificateIssuerRevocationUnknown) {
      return " is refused, because its issuer has no current revocation list in "
          + pki.resolve("revoked")
          + ".";
    }
    if (code == StatusCodes.Bad_CertificateUriInvalid) {
      return " is refused, because its URI differs from the application URI that the peer sent.";
    }
    return " is not trusted. To accept it: gfm trust accept "
        + Certificates.thumbprint(peer)
        + " --stand "
        + standFile;
  }

  private TrustListManager trustList() throws IOException {
    var list = new MemoryTrustListManager();
    for (Path file : files("trusted")) {
      Certificates.read(file).forEach(list::addTrustedCertificate);
    }
    for (Path file : files("issuers")) {
      Certificates.read(file).forEach(list::addIssuerCertificate);
    }
    List<X509CRL> revocations = new ArrayList<>();
    for (Path file : files("revoked")) {
      revocations.addAll(Certificates.readRevocations(file));
    }
    list.setTrustedCrls(revocations);
    return list;
  }

  private synchronized void quarantine(X509Certificate certificate) {
    try {
      if (!Files.exists(fileOf("rejected", certificate))) {
        PrivateFiles.write(fileOf("rejected", certificate), Certificates.encoded(certificate));
      }
      List<Path> oldestFirst =
          files("rejected").stream()
              .sorted(Comparator.comparingLong(file -> file.toFile().lastModified()))
              .toList();
      for (Path file : oldestFirst.subList(0, Math.max(0, oldestFirst.size() - MAX_REJECTED))) {
        Files.delete(file);
      }
    } catch (IOException e) {
      LOG.warn("A refused certificate could not be quarantined: {}", e.toString());
    }
  }

  private List<Known> find(String prefix) throws IOException {
    List<Known> matches =
        list().stream()
            .filter(known -> known.thumbprint().startsWith(prefix.toLowerCase(Locale.ROOT)))
            .toList();
    if (prefix.length() < MIN_PREFIX_LENGTH
        || matches.stream().map(Known::thumbprint).distinct().count() != 1) {
      throw new IOException(
          "'"
              + Text.printable(prefix)
              + "' does not name one certificate. Give at least "
              + MIN_PREFIX_LENGTH
              + " digits of a thumbprint from `gfm trust list`.");
    }
    return matches;
  }

  private Path fileOf(String folder, X509Certificate certificate) {
    return pki.resolve(folder).resolve(Certificates.thumbprint(certificate) + ".der");
  }

  private List<Path> files(String folder) throws IOException {
    if (!Files.isDirectory(pki.resolve(folder))) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(pki.resolve(folder))) {
      return files
          .filter(
              file -> Files.isRegularFile(file) && !file.getFileName().toString().startsWith("."))
          .sorted()
          .toList();
    }
  }
}
