package gfm.opcua.pki;

import static gfm.opcua.pki.TestCertificates.PAST;
import static gfm.opcua.pki.TestCertificates.URI;
import static gfm.opcua.pki.TestCertificates.ca;
import static gfm.opcua.pki.TestCertificates.issuedByCa;
import static gfm.opcua.pki.TestCertificates.revocationList;
import static gfm.opcua.pki.TestCertificates.selfSigned;
import static gfm.opcua.pki.TestCertificates.sha1;
import static gfm.opcua.pki.TestCertificates.writePem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrustStoreTest {
  private static final String ACCEPTED = "accepted";

  private final Path pki;
  private final TrustStore store;

  TrustStoreTest(@TempDir Path pki) {
    this.pki = pki;
    store = new TrustStore(pki);
  }

  @Test
  void unknownCertificateIsQuarantinedUntilItIsAccepted() throws Exception {
    X509Certificate scada = selfSigned("CN=SCADA");
    String thumbprint = sha1(scada);

    assertThat(verdict(scada))
        .isEqualTo(
            "The certificate of CN=SCADA is not trusted. To accept it: gfm trust accept "
                + thumbprint
                + " --stand stand.yaml");
    assertThat(pki.resolve("rejected/" + thumbprint + ".der")).hasBinaryContent(scada.getEncoded());

    assertThat(store.accept(thumbprint.substring(0, 8).toUpperCase(Locale.ROOT)))
        .isEqualTo(thumbprint);
    assertThat(verdict(scada)).isEqualTo(ACCEPTED);
    assertThat(store.list())
        .containsExactly(
            new TrustStore.Known(
                thumbprint,
                TrustStore.Kind.TRUSTED,
                "CN=SCADA",
                TestCertificates.FUTURE,
                pki.resolve("trusted/" + thumbprint + ".der")));

    store.remove(thumbprint);
    assertThat(verdict(scada)).contains("is not trusted");
  }

  @Test
  void certificateIsAcceptedFromAPemFile() throws Exception {
    X509Certificate scada = selfSigned("CN=SCADA");

    store.accept(writePem(pki.resolve("scada.pem"), scada).toString());

    assertThat(verdict(scada)).isEqualTo(ACCEPTED);
    assertThat(verdict(selfSigned("CN=Other"))).contains("is not trusted");
  }

  @Test
  void shortOrUnknownThumbprintChangesNothing() throws Exception {
    X509Certificate scada = selfSigned("CN=SCADA");
    verdict(scada);

    for (String prefix : List.of(sha1(scada).substring(0, 7), "0".repeat(40))) {
      assertThatThrownBy(() -> store.accept(prefix)).hasMessageContaining("at least 8 digits");
      assertThatThrownBy(() -> store.remove(prefix)).hasMessageContaining("at least 8 digits");
    }
    assertThat(store.list()).extracting(TrustStore.Known::trusted).containsExactly(false);
  }

  @Test
  void expiredCertificateIsRefusedEvenIfTrusted() throws Exception {
    X509Certificate expired = selfSigned("CN=Old", PAST);
    Path file = writePem(pki.resolve("trusted/old.pem"), expired);
    String reason = "valid only from 2020-01-01T00:00:00Z to 2021-01-01T00:00:00Z";

    assertThat(verdict(expired)).contains(reason);
    assertThat(verdict(expired, URI, true)).contains(reason);
    assertThatThrownBy(() -> store.accept(file.toString()))
        .hasMessageContaining("expired on 2021-01-01");
  }

  @Test
  void trustAnyAcceptsAnUnknownCertificateWithoutStoringIt() throws Exception {
    assertThat(verdict(selfSigned("CN=SCADA"), URI, true)).isEqualTo(ACCEPTED);
    assertThat(store.list()).isEmpty();
  }

  @Test
  void certificateIsTrustedThroughItsCaOnlyIfTheCaIsTrusted() throws Exception {
    X509Certificate scada = issuedByCa("CN=SCADA");
    X509Certificate ca = ca();

    writeRevocationList(issuedByCa("CN=Retired"));

    Path issuer = writePem(pki.resolve("issuers/ca.pem"), ca);
    assertThat(verdict(scada)).contains("is not trusted");

    Files.delete(issuer);
    writePem(pki.resolve("trusted/ca.pem"), ca);
    assertThat(verdict(scada)).isEqualTo(ACCEPTED);
  }

  @Test
  void trustedCaNeedsARevocationList() throws Exception {
    writePem(pki.resolve("trusted/ca.pem"), ca());

    assertThat(verdict(issuedByCa("CN=SCADA"))).contains("CN=Site CA has no revocation list");
  }

  @Test
  void revokedCertificateIsRefused() throws Exception {
    X509Certificate revoked = issuedByCa("CN=Retired");
    writePem(pki.resolve("trusted/ca.pem"), ca());
    writeRevocationList(revoked);

    assertThat(verdict(issuedByCa("CN=SCADA"))).isEqualTo(ACCEPTED);
    assertThat(verdict(revoked))
        .contains("CN=Retired", "has been revoked")
        .doesNotContain("gfm trust accept");
  }

  @Test
  void trustedCertificateIsRefusedForAnotherApplicationUri() throws Exception {
    X509Certificate scada = selfSigned("CN=SCADA");
    writePem(pki.resolve("trusted/scada.pem"), scada);

    assertThat(verdict(scada, "urn:test:other", false))
        .contains("differs from the application URI")
        .doesNotContain("gfm trust accept");
  }

  @Test
  void damagedFileInTheTrustListIsNamed() throws Exception {
    X509Certificate scada = selfSigned("CN=SCADA");
    writePem(pki.resolve("trusted/scada.pem"), scada);
    Files.writeString(pki.resolve("trusted/notes.txt"), "not a certificate");

    assertThat(verdict(scada)).contains("The trust list cannot be read", "notes.txt");
  }

  @Test
  void quarantineKeepsTheNewestHundred() throws Exception {
    Path rejected = Files.createDirectory(pki.resolve("rejected"));
    byte[] earlier = selfSigned("CN=Earlier").getEncoded();
    for (int age = 0; age < 100; age++) {
      Files.setLastModifiedTime(
          Files.write(rejected.resolve(age + ".der"), earlier),
          FileTime.from(PAST.minusSeconds(age)));
    }

    verdict(selfSigned("CN=Newest"));

    assertThat(store.list())
        .hasSize(100)
        .extracting(TrustStore.Known::subject)
        .contains("CN=Newest");
    assertThat(rejected.resolve("99.der")).doesNotExist();
  }

  private void writeRevocationList(X509Certificate revoked) throws Exception {
    Files.write(
        Files.createDirectory(pki.resolve("revoked")).resolve("ca.crl"), revocationList(revoked));
  }

  private String verdict(X509Certificate peer) {
    return verdict(peer, URI, false);
  }

  /** Returns {@link #ACCEPTED}, or the reason that the operator is given. */
  private String verdict(X509Certificate peer, String applicationUri, boolean trustAny) {
    List<String> reasons = new ArrayList<>();
    try {
      store
          .validator(
              new TrustPolicy(TrustPolicy.Peer.CLIENT, trustAny, false, "stand.yaml"), reasons::add)
          .validateCertificateChain(List.of(peer), applicationUri, new String[] {"localhost"});
      assertThat(reasons).isEmpty();
      return ACCEPTED;
    } catch (UaException refused) {
      assertThat(reasons).hasSize(1);
      return reasons.get(0);
    }
  }
}
