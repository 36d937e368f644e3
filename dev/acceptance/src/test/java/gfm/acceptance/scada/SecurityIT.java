package gfm.acceptance.scada;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.acceptance.site.Await;
import gfm.acceptance.site.Child;
import gfm.acceptance.site.Peers;
import gfm.acceptance.site.Site;
import gfm.acceptance.site.SiteTestBase;
import gfm.acceptance.site.UaClient;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SecurityIT extends SiteTestBase {
  /**
   * Written out here, so that a node added later needs a decision. Everything else is an
   * engineer's.
   */
  private static final String OPERATORS =
      "Setpoints\\..*|(Control|Commands)\\.(Start|Stop|Trip|Reset|BlackStart|Reconnect)|.*\\.CancelIdentification|Grid\\.Setpoints\\..*|(Grid|Commands)\\.ClearFault|.*\\.Acknowledge"
          + "|Alarms\\.\\w+\\.(AddComment|Confirm|ShelvingState\\.(TimedShelve|OneShotShelve|Unshelve))";

  private static final String ANYONES = "Sets\\.(Compare|Export)";

  @Test
  void everyVariableAndMethodIsClosedToEveryRoleBelowItsOwn() throws Exception {
    site.withGrid().opcUa("client-certificates: any, anonymous: read").run("--virtual");
    List<String> roles = List.of("", "observer", "operator", "engineer");
    Set<String> open = new TreeSet<>();
    JsonNode nodes = site.opened.add(new UaClient(site, "engineer")).ask("walk");
    for (String role : roles) {
      try (UaClient client = new UaClient(site, role)) {
        for (Map.Entry<String, JsonNode> answer :
            client.ask("knock", "nodes", nodes).properties()) {
          String path = answer.getKey();
          String status = answer.getValue().asText();
          if (!status.matches("BadUserAccessDenied|BadNotWritable")) {
            assertThat(status)
                .as(path)
                .matches("BadTypeMismatch|BadTooManyArguments|BadInvalidArgument");
            assertThat(roles.indexOf(role))
                .as("'%s' on %s", role, path)
                .isGreaterThanOrEqualTo(
                    path.matches(ANYONES) ? 0 : path.matches(OPERATORS) ? 2 : 3);
            open.add(role + " " + path);
          }
        }
      }
    }
    assertThat(open)
        .hasSizeGreaterThan(150)
        .contains(
            "operator Setpoints.P",
            "operator Control.Stop",
            "engineer Gains.K",
            "engineer Staged.P");
    for (String subject : List.of("Gains.K11", "Control.Start")) {
      assertThat(
              site.api("GET", "/journal?kind=refusal&text=" + subject, "").findValuesAsText("user"))
          .contains("observer", "(anonymous)");
    }
  }

  @Test
  void byDefaultOnlyTrustedCertificatesAndUsersGetIn() throws Exception {
    site.opcUa("host-names: [gateway.example, 192.0.2.7]").run();
    JsonNode endpoints = UaClient.endpoints("opc.tcp://localhost:" + site.opcUaPort);
    assertThat(endpoints.findValuesAsText("mode")).containsOnly("SignAndEncrypt");
    assertThat(endpoints.findValuesAsText("policy"))
        .containsOnly("Basic256Sha256", "Aes128_Sha256_RsaOaep", "Aes256_Sha256_RsaPss");
    assertThat(names(endpoints)).contains("localhost", "127.0.0.1", "gateway.example", "192.0.2.7");
    assertThatThrownBy(() -> new UaClient(site, "engineer", "mode", "None"))
        .isInstanceOf(IOException.class);
    assertThatThrownBy(() -> new UaClient(site, "engineer")).isInstanceOf(IOException.class);
    String thumbprint = site.daemon.await("gfm trust accept (\\w+) --stand ").group(1);
    assertThat(site.onStand("trust", "list").succeeds()).contains(thumbprint + " quarantined");
    site.onStand("trust", "accept", thumbprint).succeeds();
    for (String policy : Set.copyOf(endpoints.findValuesAsText("policy"))) {
      new UaClient(
              site, "engineer", "policy", policy, "url", "opc.tcp://localhost:" + site.opcUaPort)
          .close();
    }
    assertThatThrownBy(() -> new UaClient(site, "")).isInstanceOf(IOException.class);
    site.onStand("trust", "remove", thumbprint).succeeds();
    assertThatThrownBy(() -> new UaClient(site, "engineer")).isInstanceOf(IOException.class);
    assertThat(Stream.of("users.json", "pki/own/private-key.pem").map(site.data()::resolve))
        .allSatisfy(
            file ->
                assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                    .isEqualTo("rw-------"));
  }

  @Test
  void aSitesOwnCertificateIsUsedAndWarnsAndAnExpiredClientIsRefused() throws Exception {
    certificate(Files.createDirectories(site.data().resolve("pki/own")), 10);
    Path expired = certificate(Files.createDirectory(site.directory.resolve("expired")), -1);
    Files.copy(
        expired,
        Files.createDirectories(site.data().resolve("pki/trusted")).resolve("expired.pem"));
    site.opcUa("").run().daemon.await("certificate needs attention: it is valid until");
    assertThat(names(UaClient.endpoints(site.opcUaUrl()))).contains("urn:site");
    assertThatThrownBy(
            () ->
                new UaClient(
                    site,
                    "engineer",
                    "certificate",
                    expired.toString(),
                    "key",
                    expired.resolveSibling("private-key.pem").toString(),
                    "uri",
                    "urn:site"))
        .isInstanceOf(IOException.class);
    site.daemon.await("is valid only from");
  }

  @Test
  void guessingIsThrottledWithoutLockingOutAStopAndUsersChangeOnOpenConnections() throws Exception {
    UaClient operator = site.opened.add(new UaClient(site.run(), "operator"));
    Await.until(
        "the throttle",
        () -> {
          assertThatThrownBy(() -> new UaClient(site, "operator", "password", "guess"))
              .isInstanceOf(IOException.class);
          return site.daemon.output().contains("Too many failed logins");
        });
    assertThat(operator.call("Control.Stop")).isEqualTo("Good");
    assertThat(site.daemon.output()).doesNotContain("guess", Site.PASSWORD);

    site.onStand("user", "role", "operator", "--role", "observer").succeeds();
    Await.until(
        "the new role", () -> operator.write("Setpoints.P", 0.1).equals("BadUserAccessDenied"));
    site.onStand("user", "remove", "operator").succeeds();
    Await.until("the session's end", () -> site.metrics().contains("gfm_opcua_sessions 0.0"));
  }

  @Test
  void aSessionGetsNoDiagnosticsNodes() throws Exception {
    UaClient client = site.opened.add(new UaClient(site.run(), "observer"));
    String sessionsDiagnosticsSummary = "i=3706";
    assertThat(client.ask("walk", "from", sessionsDiagnosticsSummary).findValuesAsText("path"))
        .containsExactlyInAnyOrder("ns=0;i=3707", "ns=0;i=3708");
  }

  @Test
  void limitsAreEnforced() throws Exception {
    UaClient client = site.opened.add(new UaClient(site.run(), "observer"));
    JsonNode items =
        client.ask(
            "subscribe",
            "paths",
            Collections.nCopies(501, "Gains.K11"),
            "interval",
            1000,
            "queue",
            2000);
    assertThat(items.findValuesAsText("status")).containsOnlyOnce("BadTooManyMonitoredItems");
    assertThat(items.findValues("queue").subList(0, 500).stream().mapToInt(JsonNode::asInt).sum())
        .isBetween(100_000, 105_000);
    assertThatThrownBy(
            () -> {
              for (int i = 0; i < 10; i++) {
                client.ask(
                    "subscribe", "paths", List.of("Gains.K11"), "interval", 1000, "queue", 1);
              }
            })
        .hasMessageContaining("BadTooManySubscriptions");
    assertThatThrownBy(() -> client.write("Commands.SaveSet", "x".repeat(1_100_000)))
        .isInstanceOf(IOException.class);
    List<Socket> sockets = new ArrayList<>();
    for (int i = 0; i < 125; i++) {
      sockets.add(site.opened.add(new Socket(InetAddress.getLoopbackAddress(), site.opcUaPort)));
    }
    sockets.get(124).setSoTimeout(5000);
    assertThat(sockets.get(124).getInputStream().read()).isEqualTo(-1);
  }

  /** Made by OpenSSL, as a site's would be. */
  private static Path certificate(Path folder, int days) throws IOException {
    String openssl = Peers.program("openssl");
    Path certificate = folder.resolve("certificate.pem");
    String key = folder.resolve("private-key.pem").toString();
    String request = folder.resolve("request").toString();
    new Child(
            openssl,
            "req",
            "-new",
            "-newkey",
            "rsa:2048",
            "-nodes",
            "-keyout",
            key,
            "-out",
            request,
            "-subj",
            "/CN=site",
            "-addext",
            "subjectAltName=URI:urn:site,DNS:localhost,IP:127.0.0.1",
            "-addext",
            "keyUsage=digitalSignature,nonRepudiation,keyEncipherment,dataEncipherment,keyCertSign")
        .succeeds();
    new Child(
            openssl,
            "x509",
            "-req",
            "-in",
            request,
            "-signkey",
            key,
            "-copy_extensions",
            "copy",
            "-days",
            String.valueOf(days),
            "-out",
            certificate.toString())
        .succeeds();
    return certificate;
  }

  private static List<Object> names(JsonNode endpoints) throws GeneralSecurityException {
    var certificate =
        (X509Certificate)
            java.security.cert.CertificateFactory.getInstance("X.509")
                .generateCertificate(
                    new ByteArrayInputStream(
                        Base64.getDecoder().decode(endpoints.at("/0/certificate").asText())));
    return certificate.getSubjectAlternativeNames().stream()
        .<Object>map(name -> name.get(1))
        .toList();
  }
}
