package gfm.acceptance.scada;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.acceptance.site.Child;
import gfm.acceptance.site.Peers;
import gfm.acceptance.site.SiteTestBase;
import gfm.acceptance.site.UaClient;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Certificates from OpenSSL, shown by node-opcua. The gateway's own comes from the plant's
 * authority too.
 */
class PlantCertificatesIT extends SiteTestBase {
  private OpenSslAuthority plant;

  @Test
  void theLogLeadsThroughEveryRefusalOfAPlantsCertificates() throws Exception {
    plant = new OpenSslAuthority(site.directory.resolve("plant"), "Plant");
    plant.issue("scada", "clientAuth");
    plant.issue("historian", "clientAuth");
    plant.issue("web", "serverAuth");
    site.closesALoop = false;
    site.opcUa("host-names: [gateway.example]");
    enrol();
    site.run().daemon.await("needs attention: it is valid until .*gfm trust request");
    var shown =
        (X509Certificate)
            CertificateFactory.getInstance("X.509")
                .generateCertificate(
                    new ByteArrayInputStream(
                        Base64.getDecoder()
                            .decode(
                                UaClient.endpoints(site.opcUaUrl())
                                    .at("/0/certificate")
                                    .asText())));
    assertThat(shown.getIssuerX500Principal().getName()).isEqualTo("CN=Plant");

    trust(
        "accept",
        refused(
                "scada",
                "is not trusted, and neither is its authority CN=Plant.*gfm trust accept (\\w+)")
            .group(1));
    refused(
        "scada",
        "is refused, because the certificate of its authority CN=Plant is missing.*--issuer-only --stand .*stand.yaml");
    assertThat(trust("authority", plant.file("ca.der"), "--issuer-only"))
        .contains("issuer", "has no current revocation list");
    refused(
        "scada",
        "is refused, because its authority CN=Plant has no revocation list.*gfm trust revocations FILE");
    plant.publish("-crl_lastupdate 20200101000000Z -crl_nextupdate 20200201000000Z");
    Files.copy(
        Path.of(plant.file("list.pem")),
        Files.createDirectories(site.data().resolve("pki/revoked")).resolve("old.pem"));
    refused("scada", "is refused, because the revocation list of CN=Plant expired on 2020-02-01");
    plant.publish("");
    trust("revocations", plant.file("list.der"));
    connect("scada");

    assertThat(
            site.opened
                .add(
                    Peers.node(
                        "opcua-wrong-uri.js",
                        site.opcUaUrl(),
                        clientPki().toString(),
                        plant.file("scada.pem"),
                        plant.file("client.key"),
                        "urn:elsewhere"))
                .take("ANSWER "))
        .contains("BadCertificateUriInvalid");
    site.daemon.await(
        "its URI urn:scada differs from the application URI that the peer sent, urn:elsewhere");
    refused("historian", "is not trusted");
    trust("authority", plant.file("ca.pem"));
    connect("historian");
    refused("web", "is refused, because its extended key usage does not allow a client");
    plant.revoke("historian");
    plant.publish("");
    trust("revocations", plant.file("list.pem"));
    refused("historian", "is refused, because it has been revoked by CN=Plant");

    waiveTheListOfAnotherAuthority();
  }

  private void enrol() throws IOException {
    Files.writeString(
        Path.of(plant.file("gateway.csr")),
        site.onStand("trust", "request", "--subject", "CN=stand 3").succeeds());
    assertThat(plant.openssl("req -in gateway.csr -noout -verify -text"))
        .contains(
            "stand 3",
            "URI:urn:gfm-gateway:",
            "DNS:gateway.example",
            "IP Address:127.0.0.1",
            "Server Authentication",
            "Data Encipherment");
    assertThat(trust("install", plant.sign("gateway", 20), plant.file("ca.der")))
        .contains("Issuer      CN=Plant", "warning: it is valid until");
    plant.publish("");
    // The client checks the gateway's chain against these.
    Path trusted = clientPki().resolve("trusted");
    Files.copy(
        Path.of(plant.file("ca.pem")),
        Files.createDirectories(trusted.resolve("certs")).resolve("ca.pem"));
    Files.copy(
        Path.of(plant.file("list.pem")),
        Files.createDirectories(trusted.resolve("crl")).resolve("list.pem"));
  }

  private void waiveTheListOfAnotherAuthority() throws IOException {
    site.daemon.signal("TERM");
    site.daemon.succeeds();
    site.opcUa("revocation-lists: optional").run();
    refused("historian", "is refused, because it has been revoked");
    plant = new OpenSslAuthority(site.directory.resolve("vendor"), "Vendor");
    plant.issue("service", "clientAuth");
    assertThat(trust("authority", plant.file("ca.pem"))).doesNotContain("warning");
    connect("service");
  }

  private Path clientPki() {
    return site.directory.resolve("client-pki");
  }

  private String trust(String... words) throws IOException {
    Child command =
        site.onStand(Stream.concat(Stream.of("trust"), Stream.of(words)).toArray(String[]::new));
    command.succeeds();
    return command.output();
  }

  private MatchResult refused(String name, String logged) {
    assertThatThrownBy(() -> connect(name)).isInstanceOf(IOException.class);
    return site.daemon.await("The certificate of CN=" + name + " " + logged);
  }

  private void connect(String name) throws IOException {
    try (UaClient client =
        new UaClient(
            site,
            "observer",
            "certificate",
            plant.file(name + ".pem"),
            "key",
            plant.file("client.key"),
            "uri",
            "urn:" + name,
            "pki",
            clientPki().toString())) {
      assertThat(client.value("Status.OnTrial").isBoolean()).isTrue();
    }
  }
}
