package gfm.gateway;

import gfm.console.http.HttpServer;
import gfm.opcua.pki.OwnCertificate;
import gfm.standfile.HttpSettings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.TrustManagerFactory;

/**
 * TLS for the console: the server's certificate, and certificate pinning for the command-line
 * client.
 */
public final class HttpTls {
  private HttpTls() {}

  static Optional<HttpServer.Tls> server(HttpSettings http, List<String> names) throws IOException {
    if (http.tls().isEmpty()) {
      return Optional.empty();
    }
    HttpSettings.Tls files = http.tls().get();
    if (files.selfMade()) {
      OwnCertificate.load(files.certificate().resolveSibling(""), names);
    }
    return Optional.of(new HttpServer.Tls(files.certificate(), files.privateKey()));
  }

  /** Pins a connection to the stand's own certificate. The host name is not checked. */
  public static void pin(HttpsURLConnection connection, HttpSettings.Tls files) throws IOException {
    try (InputStream in = Files.newInputStream(files.certificate())) {
      Certificate own = CertificateFactory.getInstance("X.509").generateCertificate(in);
      KeyStore trusted = KeyStore.getInstance("PKCS12");
      trusted.load(null, null);
      trusted.setCertificateEntry("gateway", own);
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(trusted);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      connection.setSSLSocketFactory(context.getSocketFactory());
      connection.setHostnameVerifier((name, session) -> presents(session, own));
    } catch (GeneralSecurityException e) {
      throw new IOException(files.certificate() + " is not a certificate in PEM form", e);
    }
  }

  private static boolean presents(SSLSession session, Certificate certificate) {
    try {
      return session.getPeerCertificates()[0].equals(certificate);
    } catch (SSLPeerUnverifiedException e) {
      return false;
    }
  }
}
