package gfm.opcua.pki;

import static gfm.opcua.pki.TestCertificates.CA_KEYS;
import static gfm.opcua.pki.TestCertificates.FUTURE;
import static gfm.opcua.pki.TestCertificates.PAST;
import static gfm.opcua.pki.TestCertificates.URI;
import static gfm.opcua.pki.TestCertificates.onlyFor;
import static gfm.opcua.pki.TestCertificates.sha1;
import static gfm.opcua.pki.TestCertificates.writePem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.opcua.pki.TestCertificates.Issued;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuthoritiesTest {
  private static final String ACCEPTED = "accepted";
  private static final KeyPair OTHER_KEYS = TestCertificates.generateKeys("RSA", 2048);
  private static final Instant LATER = PAST.plusSeconds(86_400);

  private final Path folder;
  private final TrustStore store;
  private final Issued root;
  private final Issued plant;
  private final X509Certificate scada;
  private TrustPolicy.Peer peer = TrustPolicy.Peer.CLIENT;
  private boolean waived;

  AuthoritiesTest(@TempDir Path folder) throws Exception {
    this.folder = folder;
    store = new TrustStore(folder);
    root = Issued.root("CN=Root", CA_KEYS, FUTURE);
    plant = root.authority("CN=Plant", OTHER_KEYS, FUTURE);
    scada = plant.application("CN=SCADA");
  }

  @Test
  void eachRefusalLeadsToTheNextStepUntilTheClientIsIn() throws Exception {
    assertThat(verdict(scada))
        .contains(
            "neither is its authority CN=Plant",
            "gfm trust authority FILE --stand 'my stand.yaml'");
    store.accept(sha1(scada));
    assertThat(verdict(scada))
        .contains("authority CN=Plant is missing", "authority FILE --issuer-only");
    store.addAuthorities(pem(plant.certificate()), true);
    assertThat(verdict(scada)).contains("authority CN=Root is missing");
    assertThat(store.gaps(true))
        .singleElement()
        .asString()
        .contains("issued by CN=Root, which is missing");
    store.addAuthorities(pem(root.certificate()), true);
    assertThat(verdict(scada))
        .contains(
            "CN=Root has no revocation list",
            "gfm trust revocations FILE",
            "opcua.revocation-lists");
    store.addRevocations(file(root.list(PAST, FUTURE)));
    assertThat(verdict(scada)).contains("CN=Plant has no revocation list");
    store.addRevocations(file(plant.list(PAST, FUTURE)));
    assertThat(verdict(scada)).isEqualTo(ACCEPTED);
    assertThat(store.gaps(false)).isEmpty();
    assertThat(verdict(plant.application("CN=Other")))
        .contains("is not trusted")
        .doesNotContain("--issuer-only");
  }

  @Test
  void ofAChainOnlyTheLowestAuthorityIsTrusted() throws Exception {
    waived = true;
    assertThat(trustPlant())
        .extracting(TrustStore.Known::kind)
        .containsExactly(TrustStore.Kind.ISSUER, TrustStore.Kind.AUTHORITY);
    assertThat(verdict(scada)).isEqualTo(ACCEPTED);
    assertThat(verdict(root.application("CN=Office"))).contains("is not trusted");
    assertThatThrownBy(() -> store.addAuthorities(pem(plant.certificate()), true))
        .hasMessageContaining("gfm trust remove");
  }

  @Test
  void theWaiverCoversOnlyAListThatIsMissing() throws Exception {
    waived = true;
    trustPlant();
    Path list = Files.createDirectory(folder.resolve("revoked")).resolve("plant.crl");
    Files.write(list, plant.list(PAST, LATER));
    assertThat(verdict(scada))
        .contains("list of CN=Plant expired on 2021-01-02", "gfm trust revocations FILE");
    Files.write(list, plant.list(PAST, LATER, scada));
    assertThat(verdict(scada)).contains("it has been revoked by CN=Plant");
    Files.write(list, plant.list(FUTURE, FUTURE.plusSeconds(1)));
    assertThat(verdict(scada)).contains("check this machine's clock");
    store.remove(
        store.list().stream()
            .filter(each -> each.kind() == TrustStore.Kind.REVOCATIONS)
            .findFirst()
            .orElseThrow()
            .thumbprint());
    assertThat(verdict(scada)).isEqualTo(ACCEPTED);
    store.addRevocations(file(root.list(PAST, FUTURE, plant.certificate())));
    assertThat(verdict(scada)).contains("its authority CN=Plant has been revoked by CN=Root");
  }

  @Test
  void theWaiverDoesNotLetAnAcceptedClientIssueCertificates() throws Exception {
    waived = true;
    Issued client = TestCertificates.applicationThatCanSign("CN=Client");
    store.accept(pem(client.certificate()).toString());
    assertThat(verdict(client.certificate())).isEqualTo(ACCEPTED);
    assertThat(verdict(client.application("CN=Friend"))).contains("CN=Client is not an authority");
    assertThatThrownBy(() -> store.addAuthorities(pem(client.certificate()), false))
        .hasMessageContaining("is not an authority");
  }

  @Test
  void aNamesakeStandsInForNeitherAnAuthorityNorItsList() throws Exception {
    Issued namesake = Issued.root("CN=Root", OTHER_KEYS, FUTURE);
    store.addAuthorities(pem(root.certificate()), false);
    X509Certificate foreign = namesake.application("CN=Foreign");
    assertThat(verdict(foreign, namesake.certificate()))
        .contains("is not trusted", "has another key");
    assertThatThrownBy(() -> store.addRevocations(file(namesake.list(PAST, FUTURE))))
        .hasMessageContaining("No known authority signed");
    Files.write(
        Files.createDirectory(folder.resolve("revoked")).resolve("root.crl"),
        namesake.list(PAST, FUTURE));
    assertThat(verdict(root.application("CN=SCADA")))
        .contains("has no revocation list", "signed with another key");
  }

  @Test
  void anExpiredAuthorityIsNamed() throws Exception {
    waived = true;
    store.addAuthorities(pem(root.certificate()), false);
    Issued old = root.authority("CN=Old", OTHER_KEYS, PAST);
    assertThat(verdict(old.application("CN=SCADA"), old.certificate()))
        .contains("its authority CN=Old is valid only from");
    Issued oldRoot = Issued.root("CN=Old root", OTHER_KEYS, PAST);
    assertThatThrownBy(() -> store.addAuthorities(pem(oldRoot.certificate()), false))
        .hasMessageContaining("to 2021-01-01");
    writePem(folder.resolve("trusted/old.pem"), oldRoot.certificate());
    assertThat(verdict(oldRoot.application("CN=SCADA")))
        .contains(
            "CN=Old root is valid only from", "gfm trust remove " + sha1(oldRoot.certificate()));
  }

  @Test
  void aListReplacesOnlyAnOlderOne() throws Exception {
    waived = true;
    trustPlant();
    store.addRevocations(file(plant.list(PAST, FUTURE)));
    store.addRevocations(file(plant.list(LATER, FUTURE, scada)));
    assertThatThrownBy(() -> store.addRevocations(file(plant.list(PAST, FUTURE))))
        .hasMessageContaining("older than the stored one");
    assertThatThrownBy(() -> store.addRevocations(file(plant.list(LATER, LATER))))
        .hasMessageContaining("expired on");
    assertThatThrownBy(() -> store.addRevocations(pem(scada)))
        .hasMessageContaining("revocation list");
    assertThatThrownBy(() -> store.addRevocations(file(new byte[0])))
        .hasMessageContaining("holds no revocation list");
    assertThat(folder.resolve("revoked").toFile().list()).hasSize(1);
    assertThat(verdict(scada)).contains("has been revoked");
  }

  @Test
  void removingOneOfAChainFileKeepsTheOthers() throws Exception {
    Files.writeString(
        Files.createDirectory(folder.resolve("trusted")).resolve("chain.pem"),
        Files.readString(pem(plant.certificate())) + Files.readString(pem(root.certificate())));
    store.remove(sha1(root.certificate()));
    assertThat(store.list()).extracting(TrustStore.Known::subject).containsExactly("CN=Plant");
  }

  @Test
  void theUsageIsThatOfThePeersRole() throws Exception {
    waived = true;
    trustPlant();
    X509Certificate client = plant.application("CN=Client", onlyFor(KeyPurposeId.id_kp_clientAuth));
    X509Certificate server = plant.application("CN=Server", onlyFor(KeyPurposeId.id_kp_serverAuth));
    assertThat(verdict(client)).isEqualTo(ACCEPTED);
    assertThat(verdict(server)).contains("does not allow a client", "with clientAuth");
    peer = TrustPolicy.Peer.DEVICE;
    assertThat(verdict(server)).isEqualTo(ACCEPTED);
    assertThat(verdict(client)).contains("does not allow a server", "with serverAuth");
    assertThat(
            verdict(
                plant.application(
                    "CN=Web",
                    Extension.create(
                        Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature)))))
        .contains("key usage is too narrow", "dataEncipherment");
    assertThat(store.list())
        .extracting(TrustStore.Known::kind)
        .doesNotContain(TrustStore.Kind.QUARANTINED);
  }

  private List<TrustStore.Known> trustPlant() throws IOException {
    return store.addAuthorities(
        file(
            (Files.readString(pem(root.certificate())) + Files.readString(pem(plant.certificate())))
                .getBytes(StandardCharsets.US_ASCII)),
        false);
  }

  private Path pem(X509Certificate certificate) throws IOException {
    return writePem(file(new byte[0]), certificate);
  }

  private Path file(byte[] content) throws IOException {
    return Files.write(Files.createTempFile(folder, "given", ""), content);
  }

  private String verdict(X509Certificate... sent) {
    List<String> reasons = new ArrayList<>();
    try {
      store
          .validator(new TrustPolicy(peer, false, waived, "my stand.yaml"), reasons::add)
          .validateCertificateChain(List.of(sent), URI, null);
      return ACCEPTED;
    } catch (UaException refused) {
      return String.join("\n", reasons);
    }
  }
}
