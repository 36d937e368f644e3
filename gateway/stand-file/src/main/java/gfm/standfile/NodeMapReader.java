package gfm.standfile;

import static java.util.Objects.requireNonNull;

import gfm.control.Bases;
import gfm.control.Range;
import gfm.cycle.device.Point;
import gfm.cycle.device.Profile;
import gfm.opcua.client.NodeAddress;
import gfm.opcua.security.MessageSecurity;
import gfm.standfile.yaml.Section;
import gfm.standfile.yaml.Value;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Reads the OPC UA node of each point in a profile, and the login for the server. */
final class NodeMapReader implements LinkReader {
  private final String url;
  private final MessageSecurity protection;
  private final Optional<Device.Login> login;
  private final boolean acceptsClearPassword;
  private final Section top;
  private final Map<Point, NodeAddress> nodes = new EnumMap<>(Point.class);
  private final Map<Point, Section> sections = new EnumMap<>(Point.class);

  NodeMapReader(Section device, DeviceUrl address, Section top) {
    this.top = top;
    url = address.opcUaUrl();
    protection = device.get("security").choice(MessageSecurity.SIGN_AND_ENCRYPT);
    String user = device.get("user").text("");
    device.notBoth("password-env", "password-file");
    boolean hasSecret = device.has("password-env") || device.has("password-file");
    if (device.has("password")) {
      device
          .get("password")
          .fault(
              "a password does not belong in the stand file. Use password-env or password-file.");
    } else if (user.isEmpty() == hasSecret) {
      device.fault("a login needs user, and password-env or password-file. Add what is missing.");
    }
    login =
        user.isEmpty()
            ? Optional.empty()
            : Optional.of(
                new Device.Login(
                    user,
                    device.get("password-env").text(""),
                    device.get("password-file").path("")));
    Value risk = device.get("accept-clear-password");
    acceptsClearPassword =
        risk.flag(false) && login.isPresent() && protection != MessageSecurity.SIGN_AND_ENCRYPT;
    if (risk.flag(false) && !acceptsClearPassword) {
      risk.caution("this has no effect without a login, or on an encrypted channel.");
    }
  }

  @Override
  public boolean isSunSpec() {
    return false;
  }

  @Override
  public void locate(Point point, Section section) {
    String identifier =
        section
            .required("node", "s=Va")
            .parsed(
                text -> {
                  if (!NodeAddress.isIdentifier(text)) {
                    throw new IllegalArgumentException(
                        "expected an identifier such as s=Va or i=1001, without ns=. The namespace is given by its URI.");
                  }
                  return text;
                },
                "");
    String namespace =
        (section.has("namespace") ? section : top)
            .required("namespace", "urn:maker:inverter")
            .text("");
    boolean mayHaveBit = point.kind() == Point.Kind.FLAG && !point.isWritten();
    nodes.put(
        point,
        new NodeAddress(
            namespace,
            identifier,
            mayHaveBit ? (int) section.get("bit").integer(-1, 0, 31) : -1,
            (int) section.get("index").integer(-1, 0, 65_535)));
    sections.put(point, section);
  }

  @Override
  public Device.Link link() {
    top.get("namespace");
    var server = new Device.OpcUa(url, protection, login, nodes);
    return acceptsClearPassword ? new ClearPasswordLink(server) : server;
  }

  /**
   * Checks no ranges, because a node's type is known only after connecting. A value that does not
   * fit then counts as a failed write.
   */
  @Override
  public void check(Profile profile, Bases bases, Range frequency, Range voltage) {
    Map<NodeAddress, Point> taken = new HashMap<>();
    nodes.forEach(
        (point, node) -> {
          Point other = taken.put(node, point);
          if (other != null && !(other == Point.RUNNING && point == Point.ENABLE)) {
            requireNonNull(sections.get(point))
                .get("node")
                .fault(
                    "this overlaps "
                        + other.key()
                        + ". Correct one of them, or name their elements with `index` if the node is an array.");
          }
          if (!node.isElement()
              && nodes.values().stream().anyMatch(each -> isElementOf(each, node))) {
            requireNonNull(sections.get(point))
                .get("node")
                .fault("other points take this node as an array. Add an `index`.");
          }
        });
  }

  private static boolean isElementOf(NodeAddress element, NodeAddress node) {
    return element.isElement()
        && element.namespace().equals(node.namespace())
        && element.identifier().equals(node.identifier());
  }
}
