package gfm.opcua;

import gfm.opcua.security.MessageSecurity;
import gfm.support.Text;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.server.util.HostnameUtil;

/**
 * Where the OPC UA server listens, and which clients it accepts.
 *
 * @param hostNames additional host names and addresses that clients connect to
 * @param trustAnyClient whether to accept a client certificate that is not in the trust list
 * @param waivesMissingList whether an authority of clients or devices may do without a revocation
 *     list
 */
public record ServerSettings(
    String bind,
    int port,
    List<String> hostNames,
    Set<MessageSecurity> security,
    boolean anonymousRead,
    boolean trustAnyClient,
    boolean waivesMissingList) {

  /** The address to give a client on this machine. */
  public String url() {
    return "opc.tcp://" + Text.localHost(bind) + ":" + port;
  }

  /** Every name under which endpoints are offered, and which the certificate must cover. */
  public List<String> names() throws IOException {
    Set<String> names = new LinkedHashSet<>(hostNames);
    InetAddress address = InetAddress.getByName(bind);
    if (address.isAnyLocalAddress()) {
      for (NetworkInterface each : Collections.list(NetworkInterface.getNetworkInterfaces())) {
        each.inetAddresses()
            .filter(Inet4Address.class::isInstance)
            .forEach(own -> names.add(own.getHostAddress()));
      }
      names.add(HostnameUtil.getHostname());
    } else {
      names.add(bind);
    }
    if (address.isAnyLocalAddress() || address.isLoopbackAddress()) {
      names.add("localhost");
    }
    return List.copyOf(names);
  }
}
