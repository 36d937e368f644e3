package gfm.standfile;

import gfm.cycle.device.LinkHealth;
import gfm.cycle.device.LinkSpec;
import gfm.cycle.device.PointLink;
import gfm.opcua.client.UaDevice;
import gfm.standfile.yaml.ConfigException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/** An OPC UA device whose stand file accepts that the password may be sent in clear. */
public record ClearPasswordLink(Device.OpcUa server) implements Device.Link {
  @Override
  public LinkSpec resolve(Stand stand) throws ConfigException {
    return new Access(
        server,
        server.login().orElseThrow().password(),
        stand.pkiDirectory(),
        stand.file().toString(),
        stand.opcUa().waivesMissingList());
  }

  @Override
  public String toString() {
    return server.url();
  }

  private record Access(
      Device.OpcUa server, String password, Path pki, String standFile, boolean waivesMissingList)
      implements LinkSpec {
    @Override
    public PointLink.Opener opener(Duration timeout, LinkHealth health) throws IOException {
      String user = server.login().orElseThrow().user();
      return new UaDevice(
          new UaDevice.Access(
              server.url(),
              server.protection(),
              user,
              () -> password,
              pki,
              standFile,
              true,
              waivesMissingList),
          server.nodes(),
          timeout);
    }

    /** Without the password. */
    @Override
    public String toString() {
      return server.url();
    }
  }
}
