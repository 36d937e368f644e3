package gfm.opcua.pki;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Date;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicLong;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.CRLReason;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509v2CRLBuilder;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/**
 * Certificates for tests, made without the code under test. Key generation is slow, so keys are
 * shared.
 */
public final class TestCertificates {
  public static final KeyPair KEYS = generateKeys("RSA", 2048);
  static final KeyPair CA_KEYS = generateKeys("RSA", 2048);
  static final String URI = "urn:test:peer";
  static final Instant PAST = Instant.parse("2021-01-01T00:00:00Z");
  static final Instant FUTURE = Instant.parse("2099-01-01T00:00:00Z");

  private static final Date START = Date.from(Instant.parse("2020-01-01T00:00:00Z"));
  private static final X500Name CA = new X500Name("CN=Site CA");
  private static final AtomicLong SERIAL = new AtomicLong();

  private TestCertificates() {}

  static KeyPair generateKeys(String algorithm, int bits) {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
      generator.initialize(bits);
      return generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  public static X509Certificate selfSigned(String subject) throws Exception {
    return selfSigned(subject, FUTURE);
  }

  static X509Certificate selfSigned(String subject, Instant expiry) throws Exception {
    return sign(application(new X500Name(subject), subject, expiry), KEYS);
  }

  static X509Certificate issuedByCa(String subject) throws Exception {
    return sign(application(CA, subject, FUTURE), CA_KEYS);
  }

  /** A certificate with its key, which can sign others. */
  record Issued(X509Certificate certificate, KeyPair keys) {
    static Issued root(String subject, KeyPair keys, Instant expiry) throws Exception {
      var name = new X500Name(subject);
      return new Issued(sign(authorityBuilder(name, name, keys, expiry), keys), keys);
    }

    Issued authority(String subject, KeyPair own, Instant expiry) throws Exception {
      return new Issued(
          sign(authorityBuilder(name(), new X500Name(subject), own, expiry), keys), own);
    }

    /** For the key {@link #KEYS}. */
    X509Certificate application(String subject, Extension... more) throws Exception {
      X509v3CertificateBuilder builder = TestCertificates.application(name(), subject, FUTURE);
      for (Extension each : more) {
        builder.addExtension(each);
      }
      return sign(builder, keys);
    }

    byte[] list(Instant from, Instant to, X509Certificate... revoked) throws Exception {
      var builder = new X509v2CRLBuilder(name(), Date.from(from)).setNextUpdate(Date.from(to));
      for (X509Certificate each : revoked) {
        builder.addCRLEntry(each.getSerialNumber(), START, CRLReason.keyCompromise);
      }
      return builder.build(signer(keys)).getEncoded();
    }

    private X500Name name() {
      return X500Name.getInstance(certificate.getSubjectX500Principal().getEncoded());
    }
  }

  /** As many stacks make them: self-signed, with the CA flag. */
  static Issued applicationThatCanSign(String subject) throws Exception {
    return new Issued(
        sign(
            application(new X500Name(subject), subject, FUTURE)
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(true)),
            KEYS),
        KEYS);
  }

  static Extension onlyFor(KeyPurposeId purpose) throws IOException {
    return Extension.create(Extension.extendedKeyUsage, true, new ExtendedKeyUsage(purpose));
  }

  private static X509v3CertificateBuilder authorityBuilder(
      X500Name issuer, X500Name subject, KeyPair keys, Instant expiry) throws IOException {
    return new JcaX509v3CertificateBuilder(
            issuer, nextSerial(), START, Date.from(expiry), subject, keys.getPublic())
        .addExtension(Extension.basicConstraints, true, new BasicConstraints(true))
        .addExtension(
            Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign | KeyUsage.cRLSign));
  }

  /** It has no application URI. */
  static X509Certificate ca() throws Exception {
    return sign(authorityBuilder(CA, CA, CA_KEYS, FUTURE), CA_KEYS);
  }

  static byte[] revocationList(X509Certificate revoked) throws Exception {
    return new X509v2CRLBuilder(CA, START)
        .setNextUpdate(Date.from(FUTURE))
        .addCRLEntry(revoked.getSerialNumber(), START, CRLReason.keyCompromise)
        .build(signer(CA_KEYS))
        .getEncoded();
  }

  public static String sha1(X509Certificate certificate) throws GeneralSecurityException {
    return HexFormat.of()
        .formatHex(MessageDigest.getInstance("SHA-1").digest(certificate.getEncoded()));
  }

  /** Writes an RSA private key as PKCS #1, which is not the form that the gateway writes. */
  public static Path writePem(Path file, Object keyOrCertificate) throws IOException {
    Files.createDirectories(file.resolveSibling(""));
    try (var writer = new JcaPEMWriter(Files.newBufferedWriter(file))) {
      writer.writeObject(keyOrCertificate);
    }
    return file;
  }

  private static X509v3CertificateBuilder application(
      X500Name issuer, String subject, Instant expiry) throws IOException {
    GeneralName[] names = {
      new GeneralName(GeneralName.uniformResourceIdentifier, URI),
      new GeneralName(GeneralName.dNSName, "localhost"),
      new GeneralName(GeneralName.iPAddress, "127.0.0.1")
    };
    return new JcaX509v3CertificateBuilder(
            issuer, nextSerial(), START, Date.from(expiry), new X500Name(subject), KEYS.getPublic())
        .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(names));
  }

  private static BigInteger nextSerial() {
    return BigInteger.valueOf(SERIAL.incrementAndGet());
  }

  private static X509Certificate sign(X509v3CertificateBuilder builder, KeyPair keys)
      throws Exception {
    return new JcaX509CertificateConverter().getCertificate(builder.build(signer(keys)));
  }

  private static ContentSigner signer(KeyPair keys) throws Exception {
    return new JcaContentSignerBuilder("SHA256withRSA").build(keys.getPrivate());
  }
}
