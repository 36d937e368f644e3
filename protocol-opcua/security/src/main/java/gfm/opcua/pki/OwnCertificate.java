package gfm.opcua.pki;

import gfm.support.PrivateFiles;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.security.interfaces.RSAPrivateCrtKey;
import java.security.spec.RSAPublicKeySpec;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The gateway's key and certificate. If the site has not installed its own, they are generated. */
public record OwnCertificate(KeyPair keys, List<X509Certificate> chain) {
  private static final String GENERATED_ORGANIZATION = "gfm-gateway self-signed";
  private static final Duration EXPIRY_WARNING_PERIOD = Duration.ofDays(30);
  private static final Set<String> LOOPBACK = Set.of("localhost", "127.0.0.1", "::1");
  private static final Logger LOG = LoggerFactory.getLogger(OwnCertificate.class);

  /**
   * Loads the key and the certificate from a folder, and generates them if they are missing. If a
   * generated certificate has expired or lacks one of the host names, it is renewed with the same
   * key.
   */
  public static OwnCertificate load(Path folder, List<String> names) throws IOException {
    Path certificateFile = folder.resolve("certificate.pem");
    Path keyFile = folder.resolve("private-key.pem");
    if (!Files.exists(certificateFile)) {
      return create(
          loadOrGenerateKeys(keyFile),
          "urn:gfm-gateway:" + UUID.randomUUID(),
          names,
          certificateFile);
    }
    OwnCertificate own = read(folder);
    if (own.isGenerated()
        && (!own.missingNames(names).isEmpty() || own.expiry().isBefore(Instant.now()))) {
      LOG.warn(
          "A new OPC UA certificate was generated for {}. Clients must trust it again.", names);
      return create(own.keys, own.applicationUri(), names, certificateFile);
    }
    return own;
  }

  /** Only reads. Empty if {@link #load} would make a new certificate, or report a problem. */
  public static Optional<OwnCertificate> installed(Path folder) {
    try {
      return Optional.of(read(folder))
          .filter(own -> !own.isGenerated() || own.expiry().isAfter(Instant.now()));
    } catch (IOException unusable) {
      return Optional.empty();
    }
  }

  /** Replaces a generated certificate by one for another five years, with the same key and URI. */
  public static OwnCertificate renew(Path folder, List<String> names) throws IOException {
    OwnCertificate own = load(folder, names);
    if (!own.isGenerated()) {
      throw new IOException(
          "The certificate was issued by "
              + own.issuer()
              + ". Ask for the next one with `gfm trust request`.");
    }
    return create(own.keys, own.applicationUri(), names, folder.resolve("certificate.pem"));
  }

  /**
   * Whether the gateway made it. An authority may have copied the subject, so that alone does not
   * tell.
   */
  boolean isGenerated() {
    return certificate().getSubjectX500Principal().getName().contains(GENERATED_ORGANIZATION)
        && Certificates.isSelfSigned(certificate());
  }

  public String thumbprint() {
    return Certificates.thumbprint(certificate());
  }

  public String subject() {
    return Certificates.subject(certificate());
  }

  public String issuer() {
    return Certificates.name(certificate().getIssuerX500Principal());
  }

  public X509Certificate certificate() {
    return chain.get(0);
  }

  public String applicationUri() {
    return CertificateUtil.getSanUri(certificate()).orElseThrow();
  }

  /**
   * Returns a warning if the certificate or one of its issuers expires within 30 days, or if it
   * lacks a host name.
   */
  public Optional<String> concern(List<String> names, Instant now) {
    for (X509Certificate each : chain) {
      Instant end = each.getNotAfter().toInstant();
      if (end.isBefore(now.plus(EXPIRY_WARNING_PERIOD))) {
        return Optional.of(
            (each.equals(certificate()) ? "it" : "its authority " + Certificates.subject(each))
                + " is valid until "
                + end
                + ". Replace it with "
                + (isGenerated()
                    ? "`gfm trust renew`"
                    : "`gfm trust request` and `gfm trust install`")
                + ", and restart.");
      }
    }
    // Many authorities refuse to sign the loopback names, which no remote client dials.
    List<String> remote =
        names.stream().filter(name -> !LOOPBACK.contains(canonical(name))).toList();
    List<String> missing = missingNames(remote.isEmpty() ? names : remote);
    return missing.isEmpty()
        ? Optional.empty()
        : Optional.of("it does not cover " + String.join(", ", missing) + ".");
  }

  public Instant expiry() {
    return certificate().getNotAfter().toInstant();
  }

  private List<String> missingNames(List<String> names) {
    Set<String> covered =
        Stream.concat(
                CertificateUtil.getSanDnsNames(certificate()).stream(),
                CertificateUtil.getSanIpAddresses(certificate()).stream())
            .map(OwnCertificate::canonical)
            .collect(Collectors.toSet());
    return names.stream().filter(name -> !covered.contains(canonical(name))).toList();
  }

  private static String canonical(String name) {
    byte[] address = NetUtil.createByteArrayFromIpAddressString(name);
    return address == null ? name.toLowerCase(Locale.ROOT) : NetUtil.bytesToIpAddress(address);
  }

  private static OwnCertificate read(Path folder) throws IOException {
    Path certificateFile = folder.resolve("certificate.pem");
    Path keyFile = folder.resolve("private-key.pem");
    List<X509Certificate> chain = Certificates.read(certificateFile);
    OwnCertificate own =
        new OwnCertificate(
            new KeyPair(chain.get(0).getPublicKey(), Pem.readPrivateKey(keyFile)), chain);
    if (!(own.keys.getPublic() instanceof RSAKey a
        && own.keys.getPrivate() instanceof RSAKey b
        && a.getModulus().equals(b.getModulus()))) {
      throw new IOException(keyFile + " is not the RSA key of " + certificateFile);
    }
    if (CertificateUtil.getSanUri(own.certificate()).isEmpty()) {
      throw new IOException(
          certificateFile + " needs the application's URI among its subject alternative names");
    }
    return own;
  }

  private static KeyPair loadOrGenerateKeys(Path keyFile) throws IOException {
    try {
      // Never replace an existing key. The site may have installed it before its certificate.
      if (Files.exists(keyFile)) {
        if (!(Pem.readPrivateKey(keyFile) instanceof RSAPrivateCrtKey key)) {
          throw new IOException(
              keyFile
                  + " is not an RSA key. Replace it, or move it away to have a new key generated.");
        }
        return new KeyPair(
            KeyFactory.getInstance("RSA")
                .generatePublic(new RSAPublicKeySpec(key.getModulus(), key.getPublicExponent())),
            key);
      }
      KeyPair keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
      PrivateFiles.write(keyFile, Pem.encode(Pem.PRIVATE_KEY, keys.getPrivate().getEncoded()));
      return keys;
    } catch (GeneralSecurityException e) {
      throw new IOException("An RSA key cannot be made", e);
    }
  }

  private static OwnCertificate create(KeyPair keys, String uri, List<String> names, Path file)
      throws IOException {
    var builder =
        new SelfSignedCertificateBuilder(keys)
            .setCommonName("gfm-gateway")
            .setOrganization(GENERATED_ORGANIZATION)
            .setApplicationUri(uri)
            .setValidityPeriod(Period.ofYears(5));
    for (String name : names) {
      if (NetUtil.createByteArrayFromIpAddressString(name) == null) {
        builder.addDnsName(name);
      } else {
        builder.addIpAddress(name);
      }
    }
    X509Certificate certificate;
    try {
      certificate = builder.build();
    } catch (Exception e) {
      throw new IOException("A certificate for " + names + " cannot be made", e);
    }
    PrivateFiles.write(file, Pem.encode("CERTIFICATE", Certificates.encoded(certificate)));
    return new OwnCertificate(keys, List.of(certificate));
  }
}
