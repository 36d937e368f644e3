package gfm.standfile;

import gfm.standfile.yaml.Section;
import gfm.support.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Where the HTTP server listens, and how.
 *
 * @param hostNames further names by which clients dial it
 * @param tls its certificate and key, if it speaks TLS
 */
public record HttpSettings(String bind, int port, List<String> hostNames, Optional<Tls> tls) {
  /**
   * PEM files.
   *
   * @param selfMade whether the gateway makes them if they are missing
   */
  public record Tls(Path certificate, Path privateKey, boolean selfMade) {}

  static HttpSettings read(Section http, Path dataDirectory) {
    String bind = StandReader.host(http.get("bind"));
    boolean userCertificate = http.has("certificate") || http.has("private-key");
    if (userCertificate) {
      http.required("certificate", "console.crt");
      http.required("private-key", "console.key");
    }
    Path generatedDirectory = dataDirectory.resolve("pki/http").toAbsolutePath();
    Tls files =
        new Tls(
            http.get("certificate").path(generatedDirectory.resolve("certificate.pem").toString()),
            http.get("private-key").path(generatedDirectory.resolve("private-key.pem").toString()),
            !userCertificate);
    if (!isLoopback(bind) && !userCertificate && !http.has("tls")) {
      http.get("bind")
          .fault(
              "this opens the console to the network. Add `tls: true`, or `tls: false` to accept that passwords travel in clear.");
    }
    return new HttpSettings(
        bind,
        (int) http.get("port").integer(8080, 1, 65_535),
        http.get("host-names").items().stream().map(StandReader::host).toList(),
        http.get("tls").flag(userCertificate) ? Optional.of(files) : Optional.empty());
  }

  /** The address to give a client on this machine. */
  public String url() {
    return (tls.isPresent() ? "https://" : "http://") + Text.localHost(bind) + ":" + port;
  }

  /** Whether others on the network can read what is sent. */
  public boolean isExposed() {
    return tls.isEmpty() && !isLoopback(bind);
  }

  private static boolean isLoopback(String bind) {
    return bind.matches("localhost|::1|127(\\.\\d+){3}");
  }
}
