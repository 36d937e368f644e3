package gfm.opcua.pki;

import gfm.support.PrivateFiles;
import gfm.support.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.util.DigestUtil;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The certificates of other OPC UA applications, stored in folders. The folders are read at each
 * connection, so a change needs no restart.
 */
public final class TrustStore {
  private static final int MAX_REJECTED = 100;
  private static final int MIN_PREFIX_LENGTH = 8;

  private static final Logger LOG = LoggerFactory.getLogger(TrustStore.class);

  /** What a stored file is to the gateway. */
  public enum Kind {
    TRUSTED("trusted"),
    /** A trusted certificate that vouches for all that it issues. */
    AUTHORITY("trusted"),
    /** An authority that completes chains, and makes nobody trusted. */
    ISSUER("issuers"),
    REVOCATIONS("revoked"),
    QUARANTINED("rejected");

    private final String folder;

    Kind(String folder) {
      this.folder = folder;
    }
  }

  /** A stored certificate, or a revocation list with its authority as the subject. */
  public record Known(String thumbprint, Kind kind, String subject, Instant expiry, Path file) {
    public boolean trusted() {
      return kind == Kind.TRUSTED || kind == Kind.AUTHORITY;
    }
  }

  private final Path pki;

  public TrustStore(Path pki) {
    this.pki = pki;
  }

  /**
   * The trusted certificates, the issuers, the revocation lists, and then the quarantined
   * certificates.
   */
  public List<Known> list() throws IOException {
    List<Known> known = new ArrayList<>();
    for (Kind kind : List.of(Kind.TRUSTED, Kind.ISSUER, Kind.REVOCATIONS, Kind.QUARANTINED)) {
      for (Path file : files(kind.folder)) {
        if (kind == Kind.REVOCATIONS) {
          Certificates.readRevocations(file).forEach(list -> known.add(known(list, file)));
        } else {
          Certificates.read(file).forEach(certificate -> known.add(known(certificate, kind, file)));
        }
      }
    }
    return known;
  }

  /**
   * Adds the authorities in a file. Of a chain only the lowest is trusted, since its root may vouch
   * for far more than the plant.
   *
   * @param issuerOnly whether none is trusted
   */
  public List<Known> addAuthorities(Path file, boolean issuerOnly) throws IOException {
    List<X509Certificate> given = Certificates.read(file);
    for (X509Certificate each : given) {
      if (!Certificates.isAuthority(each)) {
        throw new IOException(
            Certificates.subject(each)
                + " is not an authority. `gfm trust accept` takes an application's certificate.");
      }
      if (!Certificates.isValidAt(each, Instant.now())) {
        throw new IOException(
            Certificates.subject(each) + " is " + Certificates.validity(each) + ".");
      }
    }
    List<X509Certificate> trusted = certificates("trusted");
    if (issuerOnly && trusted.containsAll(given)) {
      throw new IOException(
          "That authority is trusted. To make it an issuer only, first: gfm trust remove "
              + Certificates.thumbprint(given.get(0)));
    }
    List<Known> added = new ArrayList<>();
    for (X509Certificate each : given) {
      boolean lowest =
          given.stream()
              .noneMatch(other -> !other.equals(each) && Certificates.isIssuedBy(other, each));
      Kind kind = trusted.contains(each) || (lowest && !issuerOnly) ? Kind.AUTHORITY : Kind.ISSUER;
      PrivateFiles.write(fileOf(kind.folder, each), Certificates.encoded(each));
      if (kind == Kind.AUTHORITY) {
        Files.deleteIfExists(fileOf("issuers", each));
      }
      added.add(known(each, kind, fileOf(kind.folder, each)));
    }
    return added;
  }

  /** Adds the revocation lists in a file, each in place of its authority's earlier one. */
  public List<Known> addRevocations(Path file) throws IOException {
    List<X509CRL> given = Certificates.readRevocations(file);
    if (given.isEmpty()) {
      throw new IOException(file + " holds no revocation list");
    }
    Map<Path, X509CRL> byFile = new LinkedHashMap<>();
    for (X509CRL list : given) {
      byFile.merge(checkedFileOf(list), list, BinaryOperator.maxBy(RevocationLists.OLDEST_FIRST));
    }
    List<Known> added = new ArrayList<>();
    for (Map.Entry<Path, X509CRL> entry : byFile.entrySet()) {
      PrivateFiles.write(entry.getKey(), Certificates.encoded(entry.getValue()));
      added.add(known(entry.getValue(), entry.getKey()));
    }
    return added;
  }

  private Path checkedFileOf(X509CRL list) throws IOException {
    String name = Certificates.name(list.getIssuerX500Principal());
    X509Certificate authority =
        authorities().stream()
            .filter(each -> RevocationLists.isSignedBy(list, each))
            .findFirst()
            .orElseThrow(
                () ->
                    new IOException(
                        "No known authority signed this list of "
                            + name
                            + ". Add the authority first, with `gfm trust authority`."));
    String subject = "This list of " + name;
    if (RevocationLists.isDelta(list)) {
      throw new IOException(subject + " holds only changes. Give the complete list.");
    }
    if (RevocationLists.expiry(list).isBefore(Instant.now())) {
      throw new IOException(
          subject + " expired on " + RevocationLists.expiry(list) + ". Get a current one.");
    }
    String scope = RevocationLists.scope(list);
    if (RevocationLists.newest(authority, revocations()).stream()
        .anyMatch(
            stored ->
                RevocationLists.scope(stored).equals(scope)
                    && RevocationLists.OLDEST_FIRST.compare(stored, list) > 0)) {
      throw new IOException(
          subject + " is older than the stored one, and could undo a revocation.");
    }
    byte[] digest =
        DigestUtil.sha1(
            (Certificates.thumbprint(authority) + scope).getBytes(StandardCharsets.US_ASCII));
    return pki.resolve("revoked").resolve(HexFormat.of().formatHex(digest) + ".crl");
  }

  /**
   * What the known authorities still lack before a certificate of theirs can pass, in sentences.
   */
  public List<String> gaps(boolean waivesMissingList) throws IOException {
    List<X509Certificate> authorities = authorities();
    List<X509CRL> lists = revocations();
    List<String> gaps = new ArrayList<>();
    for (X509Certificate each : authorities) {
      String name = Certificates.subject(each);
      List<X509CRL> own = RevocationLists.newest(each, lists);
      if (authorities.stream().noneMatch(issuer -> Certificates.isIssuedBy(each, issuer))) {
        gaps.add(
            name
                + " was issued by "
                + Certificates.name(each.getIssuerX500Principal())
                + ", which is missing. Add it with `gfm trust authority FILE --issuer-only`.");
      }
      if (own.isEmpty()
          ? !waivesMissingList
          : own.stream().allMatch(list -> RevocationLists.expiry(list).isBefore(Instant.now()))) {
        gaps.add(
            name + " has no current revocation list. Add one with `gfm trust revocations FILE`.");
      }
    }
    return gaps;
  }

  /** The trusted authorities and the issuers. */
  List<X509Certificate> authorities() throws IOException {
    return Stream.concat(certificates("trusted").stream(), certificates("issuers").stream())
        .filter(Certificates::isAuthority)
        .distinct()
        .toList();
  }

  /** Trusts a quarantined certificate, named by the start of its thumbprint, or one in a file. */
  public String accept(String thumbprintOrFile) throws IOException {
    boolean isThumbprint = thumbprintOrFile.matches("\\p{XDigit}+");
    X509Certificate certificate =
        isThumbprint
            ? stored(find(thumbprintOrFile).get(0))
            : Certificates.read(Path.of(thumbprintOrFile)).get(0);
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

  /** Deletes a certificate or a revocation list, and returns its full thumbprint. */
  public String remove(String thumbprint) throws IOException {
    List<Known> copies = find(thumbprint);
    for (Known copy : copies.stream().distinct().toList()) {
      // A file that was copied in may hold a whole chain, whose other members stay.
      ByteArrayOutputStream rest = new ByteArrayOutputStream();
      if (copy.kind() == Kind.REVOCATIONS) {
        Certificates.readRevocations(copy.file()).stream()
            .filter(each -> !Certificates.thumbprint(each).equals(copy.thumbprint()))
            .forEach(each -> rest.writeBytes(Pem.encode("X509 CRL", Certificates.encoded(each))));
      } else {
        Certificates.read(copy.file()).stream()
            .filter(each -> !Certificates.thumbprint(each).equals(copy.thumbprint()))
            .forEach(
                each -> rest.writeBytes(Pem.encode("CERTIFICATE", Certificates.encoded(each))));
      }
      if (rest.size() == 0) {
        Files.delete(copy.file());
      } else {
        PrivateFiles.write(copy.file(), rest.toByteArray());
      }
    }
    return copies.get(0).thumbprint();
  }

  /**
   * Returns a validator that checks a peer's certificate and quarantines it if it is unknown.
   *
   * @param onRefusal receives the cause, with the command that mends it
   */
  public CertificateValidator validator(TrustPolicy policy, Consumer<String> onRefusal) {
    return (chain, uri, hosts) -> {
      X509Certificate peer = chain.get(0);
      try {
        PeerCheck.requireDates(peer);
        if (!policy.trustAny()) {
          new PeerCheck(policy, certificates("trusted"), certificates("issuers"), revocations())
              .check(chain, uri);
        }
      } catch (PeerCheck.Refused refused) {
        if (refused.unknown) {
          quarantine(peer);
        }
        onRefusal.accept(
            "The certificate of " + Certificates.subject(peer) + " " + refused.getMessage());
        throw new UaException(refused.status);
      } catch (IOException e) {
        onRefusal.accept("The trust list cannot be read: " + e.getMessage());
        throw new UaException(StatusCodes.Bad_SecurityChecksFailed);
      }
    };
  }

  private List<X509Certificate> certificates(String folder) throws IOException {
    List<X509Certificate> certificates = new ArrayList<>();
    for (Path file : files(folder)) {
      certificates.addAll(Certificates.read(file));
    }
    return certificates;
  }

  private List<X509CRL> revocations() throws IOException {
    List<X509CRL> lists = new ArrayList<>();
    for (Path file : files("revoked")) {
      lists.addAll(Certificates.readRevocations(file));
    }
    return lists;
  }

  private static X509Certificate stored(Known known) throws IOException {
    return Certificates.read(known.file()).stream()
        .filter(each -> Certificates.thumbprint(each).equals(known.thumbprint()))
        .findFirst()
        .orElseThrow(() -> new IOException(known.file() + " has changed. Try again."));
  }

  private static Known known(X509Certificate certificate, Kind kind, Path file) {
    return new Known(
        Certificates.thumbprint(certificate),
        kind == Kind.TRUSTED && Certificates.isAuthority(certificate) ? Kind.AUTHORITY : kind,
        Certificates.subject(certificate),
        certificate.getNotAfter().toInstant(),
        file);
  }

  private static Known known(X509CRL list, Path file) {
    return new Known(
        Certificates.thumbprint(list),
        Kind.REVOCATIONS,
        Certificates.name(list.getIssuerX500Principal()),
        RevocationLists.expiry(list),
        file);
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
