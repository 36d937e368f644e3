package gfm.opcua.pki;

import static gfm.opcua.pki.TestCertificates.CA_KEYS;
import static gfm.opcua.pki.TestCertificates.FUTURE;
import static gfm.opcua.pki.TestCertificates.KEYS;
import static gfm.opcua.pki.TestCertificates.PAST;
import static gfm.opcua.pki.TestCertificates.URI;
import static gfm.opcua.pki.TestCertificates.onlyFor;
import static gfm.opcua.pki.TestCertificates.writePem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.opcua.pki.TestCertificates.Issued;
import java.io.IOException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EnrolmentTest {
  private static final List<String> NAMES = List.of("localhost");

  private final Path pki;
  private final Path own;
  private final Issued root;
  private final X509Certificate generated;

  EnrolmentTest(@TempDir Path pki) throws Exception {
    this.pki = pki;
    own = pki.resolve("own");
    writePem(own.resolve("private-key.pem"), KEYS.getPrivate());
    generated = OwnCertificate.load(own, NAMES).certificate();
    root = Issued.root("CN=Root", CA_KEYS, FUTURE);
  }

  @Test
  void anIssuedCertificateIsInstalledWithItsChainAndNeverReplaced() throws Exception {
    X509Certificate issued = root.application("CN=gfm-gateway,O=gfm-gateway self-signed");
    assertThat(install(root.certificate(), issued))
        .containsExactly("it changes the application URI to " + URI + ".");

    assertThat(OwnCertificate.load(own, List.of("stand.example")).chain())
        .containsExactly(issued, root.certificate());
    assertThat(Certificates.read(own.resolve("previous-certificate.pem")))
        .containsExactly(generated);
    assertThatThrownBy(() -> OwnCertificate.renew(own, NAMES))
        .hasMessageContaining("issued by CN=Root");
  }

  @Test
  void theStoreCompletesTheChainAndItsAuthoritysExpiryWarns() throws Exception {
    Instant end = Instant.now().plus(Duration.ofDays(60));
    Issued brief = Issued.root("CN=Brief", CA_KEYS, end);
    new TrustStore(pki)
        .addAuthorities(writePem(pki.resolve("brief.pem"), brief.certificate()), true);
    install(brief.application("CN=Stand"));

    OwnCertificate installed = OwnCertificate.load(own, NAMES);
    assertThat(installed.concern(NAMES, end.minus(Duration.ofDays(31)))).isEmpty();
    assertThat(installed.concern(NAMES, end.minus(Duration.ofDays(29))).orElseThrow())
        .contains("its authority CN=Brief is valid until", "gfm trust request");
  }

  @Test
  void aCertificateThatCannotServeChangesNothing() throws Exception {
    Issued old = Issued.root("CN=Old", CA_KEYS, PAST);
    assertRefused("No certificate given is for the key", root.certificate());
    assertRefused("The chain lacks the certificate of CN=Root", root.application("CN=Stand"));
    assertRefused(
        "no application URI",
        root.authority("CN=Stand", KEYS, FUTURE).certificate(),
        root.certificate());
    assertRefused(
        "lacks serverAuth",
        root.application("CN=Stand", onlyFor(KeyPurposeId.id_kp_clientAuth)),
        root.certificate());
    assertRefused(
        "keyEncipherment",
        root.application(
            "CN=Stand",
            Extension.create(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature))),
        root.certificate());
    assertRefused("CN=Old is valid only from", old.application("CN=Stand"), old.certificate());
    assertThatThrownBy(() -> new Enrolment(own, NAMES, true).request("stand 3", ""))
        .hasMessageContaining("is not a subject");
  }

  @Test
  void renewalKeepsTheKeyAndTheUri() throws Exception {
    String uri = OwnCertificate.load(own, NAMES).applicationUri();
    OwnCertificate.renew(own, NAMES);

    OwnCertificate renewed = OwnCertificate.load(own, NAMES);
    assertThat(renewed.certificate().getPublicKey()).isEqualTo(KEYS.getPublic());
    assertThat(renewed.applicationUri()).isEqualTo(uri);
    assertThat(renewed.certificate()).isNotEqualTo(generated);
  }

  private void assertRefused(String reason, X509Certificate... given) throws IOException {
    assertThatThrownBy(() -> install(given)).hasMessageContaining(reason);
    assertThat(OwnCertificate.load(own, NAMES).chain()).containsExactly(generated);
  }

  private List<String> install(X509Certificate... given) throws IOException {
    List<Path> files = new ArrayList<>();
    for (X509Certificate each : given) {
      files.add(writePem(pki.resolve("given-" + files.size()), each));
    }
    return new Enrolment(own, NAMES, true).install(files, new TrustStore(pki));
  }
}
