package gfm.opcua.pki;

import static gfm.opcua.pki.TestCertificates.CA_KEYS;
import static gfm.opcua.pki.TestCertificates.FUTURE;
import static gfm.opcua.pki.TestCertificates.KEYS;
import static gfm.opcua.pki.TestCertificates.PAST;
import static gfm.opcua.pki.TestCertificates.URI;
import static gfm.opcua.pki.TestCertificates.ca;
import static gfm.opcua.pki.TestCertificates.selfSigned;
import static gfm.opcua.pki.TestCertificates.writePem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnCertificateTest {
  // The kinds of subject alternative name, from RFC 5280.
  private static final int DNS_NAME = 2;
  private static final int URI_NAME = 6;
  private static final int IP_ADDRESS = 7;

  private final Path folder;
  private final Path certificateFile;
  private final Path keyFile;

  OwnCertificateTest(@TempDir Path folder) {
    this.folder = folder;
    certificateFile = folder.resolve("certificate.pem");
    keyFile = folder.resolve("private-key.pem");
  }

  @Test
  void firstStartCreatesACertificateThatLaterStartsKeep() throws Exception {
    OwnCertificate own = OwnCertificate.load(folder, List.of("stand.example", "::1"));

    X509Certificate stored = stored();
    stored.checkValidity();
    stored.verify(own.keys().getPublic());
    assertThat(stored.getSubjectAlternativeNames())
        .containsExactlyInAnyOrder(
            List.of(URI_NAME, own.applicationUri()),
            List.of(DNS_NAME, "stand.example"),
            List.of(IP_ADDRESS, "0:0:0:0:0:0:0:1"));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(keyFile)))
        .isEqualTo("rw-------");
    assertThat(OwnCertificate.load(folder, List.of("STAND.example", "0::1")).certificate())
        .isEqualTo(stored);
  }

  @Test
  void newHostNameRenewsTheCertificateWithTheSameKeyAndUri() throws Exception {
    writePem(keyFile, KEYS.getPrivate());
    String uri = OwnCertificate.load(folder, List.of("localhost")).applicationUri();

    OwnCertificate.load(folder, List.of("stand.example"));

    assertThat(stored().getPublicKey()).isEqualTo(KEYS.getPublic());
    assertThat(stored().getSubjectAlternativeNames())
        .containsExactlyInAnyOrder(List.of(URI_NAME, uri), List.of(DNS_NAME, "stand.example"));
  }

  @Test
  void expiredCertificateIsRenewedIfTheGatewayMadeIt() throws Exception {
    writePem(keyFile, KEYS.getPrivate());
    writePem(certificateFile, selfSigned("CN=gfm-gateway,O=gfm-gateway self-signed", PAST));

    assertThat(OwnCertificate.load(folder, List.of()).applicationUri()).isEqualTo(URI);
    stored().checkValidity();
  }

  @Test
  void siteCertificateIsNeverReplaced() throws Exception {
    X509Certificate expired = selfSigned("CN=Site", PAST);
    writePem(keyFile, KEYS.getPrivate());
    writePem(certificateFile, expired);

    OwnCertificate.load(folder, List.of("stand.example"));

    assertThat(stored()).isEqualTo(expired);
  }

  @Test
  void warnsOfAMissingNameAndThirtyDaysBeforeExpiry() throws Exception {
    var own = new OwnCertificate(KEYS, List.of(selfSigned("CN=Site")));
    List<String> covered = List.of("localhost", "127.0.0.1");

    assertThat(own.concern(covered, FUTURE.minus(Duration.ofDays(31)))).isEmpty();
    assertThat(own.concern(covered, FUTURE.minus(Duration.ofDays(29))).orElseThrow())
        .contains("valid until 2099-01-01");
    assertThat(own.concern(List.of("localhost", "stand.example"), PAST))
        .hasValue("it does not cover stand.example.");
  }

  @Test
  void keyOfAnotherCertificateIsRefused() throws Exception {
    writePem(keyFile, CA_KEYS.getPrivate());
    writePem(certificateFile, selfSigned("CN=Site"));

    assertLoadFails(keyFile + " is not the RSA key of " + certificateFile);
  }

  @Test
  void certificateWithoutAnApplicationUriIsRefused() throws Exception {
    writePem(keyFile, CA_KEYS.getPrivate());
    writePem(certificateFile, ca());

    assertLoadFails("needs the application's URI");
  }

  @Test
  void keyThatIsNotRsaIsRefusedAndKept() throws Exception {
    writePem(
        keyFile,
        new JcaPKCS8Generator(TestCertificates.generateKeys("EC", 256).getPrivate(), null));
    String before = Files.readString(keyFile);

    assertLoadFails(keyFile + " is not an RSA key");
    assertThat(keyFile).hasContent(before);
  }

  @Test
  void damagedKeyFileIsNamed() throws Exception {
    for (String body : List.of("not base 64!", "AAAA")) {
      Files.writeString(
          keyFile, "-----BEGIN PRIVATE KEY-----\n" + body + "\n-----END PRIVATE KEY-----\n");

      assertLoadFails(keyFile + " is not an unencrypted private key in PEM form");
    }
  }

  private void assertLoadFails(String reason) {
    assertThatThrownBy(() -> OwnCertificate.load(folder, List.of()))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(reason);
  }

  private X509Certificate stored() throws Exception {
    try (InputStream in = Files.newInputStream(certificateFile)) {
      return (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(in);
    }
  }
}
