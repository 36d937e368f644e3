package gfm.cli;

import gfm.console.Json;
import gfm.opcua.pki.TrustStore;
import gfm.standfile.yaml.ConfigException;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "trust", description = "Manages the OPC UA certificates of clients and devices.")
final class TrustCommand extends StandGroup {
  @Command(description = "Lists the trusted and the quarantined certificates.")
  void list(@Mixin JsonOption json) throws ConfigException, IOException {
    List<TrustStore.Known> known = store().list();
    json.show(
        out(),
        known.stream()
            .map(
                each ->
                    Json.object(
                        "thumbprint",
                        each.thumbprint(),
                        "trusted",
                        each.trusted(),
                        "subject",
                        each.subject(),
                        "expiry",
                        each.expiry()))
            .toList(),
        () ->
            known.forEach(
                each ->
                    say(
                        "%s %-11s until %.10s %s",
                        each.thumbprint(),
                        each.trusted() ? "trusted" : "quarantined",
                        each.expiry(),
                        each.subject())));
  }

  @Command(description = "Trusts a quarantined certificate, or one in a file.")
  void accept(@Parameters(paramLabel = "THUMBPRINT|FILE") String which)
      throws ConfigException, IOException {
    say("Trusted %s.", store().accept(which));
  }

  @Command(description = "Deletes a certificate. Connections that are open stay open.")
  void remove(@Parameters(paramLabel = "THUMBPRINT") String thumbprint)
      throws ConfigException, IOException {
    say("Removed %s.", store().remove(thumbprint));
  }

  private TrustStore store() throws ConfigException {
    return new TrustStore(stand().pkiDirectory());
  }
}
