package gfm.standfile;

import gfm.modbus.transport.Endpoint;
import gfm.support.Text;
import gfm.udp.UdpEndpoint;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A device's URL, taken apart. */
record DeviceUrl(Scheme scheme, String host, int port, String path, Map<String, String> options) {
  /** The protocols, each with its usual port and the reader of its half of a profile. */
  enum Scheme {
    MODBUS_TCP("modbus-tcp", 502, RegisterMapReader::of),
    MODBUS_RTU_TCP("modbus-rtu-tcp", 502, RegisterMapReader::of),
    MODBUS_RTU("modbus-rtu", 0, RegisterMapReader::of),
    OPC_UA(
        "opc.tcp", 4840, (device, url, profile, faults) -> new NodeMapReader(device, url, profile)),
    SCPI("scpi", 2101, (device, url, profile, faults) -> new DialectReader(url, profile)),
    UDP(
        "udp",
        0,
        (device, url, profile, faults) -> new PacketMapReader(url.udpEndpoint(), profile, faults));

    final String label;
    final int port;

    @SuppressWarnings("ImmutableEnumChecker") // The factories have no state.
    final LinkReader.Factory reader;

    Scheme(String label, int port, LinkReader.Factory reader) {
      this.label = label;
      this.port = port;
      this.reader = reader;
    }
  }

  /** Throws {@link IllegalArgumentException} with a message for the user. */
  static DeviceUrl parse(String text) {
    String[] parts = text.split(":", 2);
    Scheme scheme =
        Stream.of(Scheme.values())
            .filter(each -> parts.length == 2 && each.label.equalsIgnoreCase(parts[0]))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "it must start with one of "
                            + Stream.of(Scheme.values())
                                .map(each -> each.label + ":")
                                .collect(Collectors.joining(", "))
                            + "."));
    if (scheme == Scheme.MODBUS_RTU) {
      return serial(parts[1]);
    }
    return scheme == Scheme.UDP ? udp(parts[1]) : network(scheme, parts[1]);
  }

  private static DeviceUrl network(Scheme scheme, String rest) {
    Matcher address =
        Pattern.compile("//(?:\\[([\\p{XDigit}:.]+)]|([\\w.-]+))(?::(\\d{1,5}))?(/[^\\s?#]*)?")
            .matcher(rest);
    int port =
        !address.matches()
            ? 0
            : address.group(3) == null ? scheme.port : Integer.parseInt(address.group(3));
    if (port < 1 || port > 65_535) {
      throw new IllegalArgumentException(
          "expected "
              + scheme.label
              + "://HOST:PORT, with a port from 1 to 65535 and no login in the URL.");
    }
    return new DeviceUrl(
        scheme,
        Objects.requireNonNullElse(address.group(1), address.group(2)),
        port,
        Objects.requireNonNullElse(address.group(4), ""),
        Map.of());
  }

  private static DeviceUrl udp(String rest) {
    Matcher ports =
        Pattern.compile("(//.*:\\d+)/?\\?listen=(\\d{1,5})", Pattern.CASE_INSENSITIVE)
            .matcher(rest);
    int listen = ports.matches() ? Integer.parseInt(ports.group(2)) : 0;
    if (listen < 1 || listen > 65_535) {
      throw new IllegalArgumentException(
          "expected udp://HOST:PORT?listen=PORT, with ports from 1 to 65535. The gateway sends to the first port and receives on the second.");
    }
    DeviceUrl peer = network(Scheme.UDP, ports.group(1));
    if (peer.host.matches(
        "0\\.0\\.0\\.0|[0:]+|255(\\.255){3}|2(2[4-9]|3\\d)(\\.\\d+){3}|(?i)ff\\w\\w:.*")) {
      throw new IllegalArgumentException(
          "give the simulator's own address. The gateway takes packets from that host only, and finds its own address from it.");
    }
    if (peer.port == listen && peer.host.matches("(?i)localhost|127(\\.\\d+){3}|::1")) {
      throw new IllegalArgumentException(
          "on one machine the two ports must differ, or the gateway would receive its own packets.");
    }
    return new DeviceUrl(
        Scheme.UDP, peer.host, peer.port, "", Map.of("listen", String.valueOf(listen)));
  }

  private static DeviceUrl serial(String rest) {
    String[] parts = rest.replaceFirst("^//", "").split("\\?", 2);
    Map<String, String> options = new HashMap<>();
    for (String option :
        parts.length == 2 ? parts[1].toLowerCase(Locale.ROOT).split("&", -1) : new String[0]) {
      String[] pair = option.split("=", 2);
      if (!option.matches("baud=[1-9]\\d{2,6}|parity=(none|odd|even)|stop-bits=[12]")
          || options.put(pair[0], pair[1]) != null) {
        throw new IllegalArgumentException(
            "'"
                + Text.printable(option)
                + "' is not understood, or is given twice. The options are baud=N, parity=none|odd|even and stop-bits=1|2.");
      }
    }
    if (parts[0].isBlank()) {
      throw new IllegalArgumentException(
          "expected a serial port, as in modbus-rtu:/dev/ttyUSB0?baud=115200 or modbus-rtu:COM3.");
    }
    return new DeviceUrl(Scheme.MODBUS_RTU, "", 0, parts[0], options);
  }

  UdpEndpoint udpEndpoint() {
    return new UdpEndpoint(host, port, Integer.parseInt(options.getOrDefault("listen", "0")));
  }

  String opcUaUrl() {
    return "opc.tcp://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port + path;
  }

  /** A serial line defaults to the standard's 19200 baud with even parity. */
  Endpoint modbusEndpoint() {
    if (scheme != Scheme.MODBUS_RTU) {
      return new Endpoint.Tcp(host, port, scheme == Scheme.MODBUS_RTU_TCP);
    }
    Endpoint.Parity parity =
        Text.constant(Endpoint.Parity.class, options.getOrDefault("parity", "even")).orElseThrow();
    return new Endpoint.Serial(
        path,
        Integer.parseInt(options.getOrDefault("baud", "19200")),
        parity,
        Integer.parseInt(options.getOrDefault("stop-bits", "1")));
  }
}
