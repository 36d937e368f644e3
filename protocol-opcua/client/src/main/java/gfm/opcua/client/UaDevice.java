package gfm.opcua.client;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.opcua.pki.OwnCertificate;
import gfm.opcua.pki.TrustPolicy;
import gfm.opcua.pki.TrustStore;
import gfm.opcua.security.MessageSecurity;
import gfm.opcua.security.PssProvider;
import gfm.support.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfig;
import org.eclipse.milo.opcua.sdk.client.identity.AnonymousProvider;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;

/** Opens sessions to one OPC UA server, whose certificate must be in the trust list. */
public final class UaDevice implements PointLink.Opener {
  private static final Duration OPENING = Duration.ofSeconds(15);

  /** Short, so that a device with few sessions soon frees one that a lost link has left behind. */
  private static final int SESSION_MILLIS = 10_000;

  /**
   * How to get in.
   *
   * @param user empty for an anonymous session
   * @param standFile for the command that an error suggests
   */
  public record Access(
      String url,
      MessageSecurity protection,
      String user,
      Supplier<String> password,
      Path pki,
      String standFile,
      boolean acceptsClearPassword,
      boolean waivesMissingList) {
    /** Never sends the password in clear, and needs every revocation list. */
    public Access(
        String url,
        MessageSecurity protection,
        String user,
        Supplier<String> password,
        Path pki,
        String standFile) {
      this(url, protection, user, password, pki, standFile, false, false);
    }
  }

  private final Access access;
  private final Map<Point, NodeAddress> nodes;
  private final Duration timeout;
  private final OwnCertificate own;

  public UaDevice(Access access, Map<Point, NodeAddress> nodes, Duration timeout)
      throws IOException {
    this.access = access;
    this.nodes = nodes;
    this.timeout = timeout;
    PssProvider.register();
    own = OwnCertificate.load(access.pki().resolve("client"), List.of());
  }

  @Override
  public PointLink open() throws LinkException {
    UaSession session = new UaSession(access.url());
    try {
      LoginChoice login =
          choose(
              session.await(
                  DiscoveryClient.getEndpoints(access.url(), session::configureDiscovery),
                  OPENING,
                  LinkException.Kind.TIMEOUT));
      session.connect(config(login, checkedCertificate(login)), OPENING);
      return new UaLink(session, nodes, timeout, OPENING);
    } catch (LinkException e) {
      session.close();
      throw e;
    }
  }

  private LoginChoice choose(List<EndpointDescription> endpoints) throws LinkException {
    UserTokenType token =
        access.user().isEmpty() ? UserTokenType.Anonymous : UserTokenType.UserName;
    List<EndpointDescription> suitable =
        endpoints.stream()
            .filter(each -> each.getSecurityMode() == access.protection().mode())
            .filter(
                each ->
                    access.protection().policies().stream()
                        .anyMatch(policy -> policy.getUri().equals(each.getSecurityPolicyUri())))
            .toList();
    LoginChoice login =
        LoginChoice.best(suitable, token)
            .orElseThrow(
                () ->
                    new LinkException(
                        LinkException.Kind.REFUSED,
                        access.url()
                            + " offers no "
                            + Text.key(access.protection())
                            + " endpoint for "
                            + (access.user().isEmpty()
                                ? "an anonymous session; give a user"
                                : "a login by password")));
    if (login.exposesPassword() && !access.acceptsClearPassword()) {
      throw new LinkException(
          LinkException.Kind.REFUSED,
          access.url()
              + " wants the password in clear, so it was not sent. Use `security: sign-and-encrypt`, or accept the risk with `accept-clear-password: true`");
    }
    return login;
  }

  /**
   * Checks the certificate before anything is sent. A password is encrypted with it, even with no
   * security.
   */
  private CertificateValidator checkedCertificate(LoginChoice login) throws LinkException {
    AtomicReference<String> why = new AtomicReference<>("its certificate cannot be read.");
    CertificateValidator validator =
        new TrustStore(access.pki())
            .validator(
                new TrustPolicy(
                    TrustPolicy.Peer.DEVICE, false, access.waivesMissingList(), access.standFile()),
                why::set);
    if (access.protection() == MessageSecurity.NONE
        && (access.user().isEmpty() || login.exposesPassword())) {
      return validator;
    }
    try {
      validator.validateCertificateChain(
          CertificateUtil.decodeCertificates(
              login.endpoint().getServerCertificate().bytesOrEmpty()),
          null,
          null);
      return validator;
    } catch (UaException | IndexOutOfBoundsException e) {
      throw new LinkException(LinkException.Kind.REFUSED, access.url() + ": " + why.get());
    }
  }

  private OpcUaClientConfig config(LoginChoice login, CertificateValidator validator) {
    // The server may advertise a name that does not resolve here, so the one dialled is kept.
    EndpointDescription endpoint =
        EndpointUtil.updateUrl(
            login.endpoint(),
            EndpointUtil.getHost(access.url()),
            EndpointUtil.getPort(access.url()));
    return OpcUaClientConfig.builder()
        .setEndpoint(endpoint)
        .setApplicationName(LocalizedText.english("gfm-gateway"))
        .setApplicationUri(own.applicationUri())
        .setKeyPair(own.keys())
        .setCertificate(own.certificate())
        .setCertificateChain(own.chain().toArray(X509Certificate[]::new))
        .setCertificateValidator(validator)
        .setIdentityProvider(
            access.user().isEmpty()
                ? new AnonymousProvider()
                : new UsernameProvider(
                    access.user(), access.password().get(), validator, offered -> login.token()))
        .setSessionTimeout(uint(SESSION_MILLIS))
        .setRequestTimeout(uint(Math.max(OPENING.toMillis(), timeout.toMillis())))
        .build();
  }
}
