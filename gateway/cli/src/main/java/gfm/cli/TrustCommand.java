package gfm.cli;

import gfm.cli.common.JsonOption;
import gfm.cli.common.StandGroup;
import gfm.console.Json;
import gfm.opcua.pki.Enrolment;
import gfm.opcua.pki.OwnCertificate;
import gfm.opcua.pki.TrustStore;
import gfm.standfile.yaml.ConfigException;
import gfm.support.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "trust",
    description = "Manages the OPC UA certificates of clients and devices, and the gateway's own.")
final class TrustCommand extends StandGroup {
  private static final String CLIENT =
      "For the certificate that the gateway shows to devices, instead of its server's.";

  @Command(
      description =
          "Lists the trusted and the quarantined certificates, the authorities and their revocation lists.")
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
                        each.expiry(),
                        "kind",
                        Text.key(each.kind())))
            .toList(),
        () -> print(known));
    warnOfGaps();
  }

  @Command(description = "Trusts a quarantined certificate, or one in a file.")
  void accept(
      @Parameters(
              paramLabel = "THUMBPRINT|FILE",
              description = "A thumbprint from `gfm trust list`, or a PEM or DER file.")
          String which)
      throws ConfigException, IOException {
    say("Trusted %s.", store().accept(which));
  }

  @Command(
      description =
          "Deletes a certificate or a revocation list. Connections that are open stay open.")
  void remove(
      @Parameters(paramLabel = "THUMBPRINT", description = "A thumbprint from `gfm trust list`.")
          String thumbprint)
      throws ConfigException, IOException {
    say("Removed %s.", store().remove(thumbprint));
  }

  @Command(
      description =
          "Trusts all that an authority issues. Of a chain in the file, only the lowest authority is trusted.")
  void authority(
      @Parameters(paramLabel = "FILE", description = "PEM, DER or PKCS #7.") Path file,
      @CommandLine.Option(
              names = "--issuer-only",
              description = "Only completes the chains of certificates that are trusted otherwise.")
          boolean issuerOnly)
      throws ConfigException, IOException {
    report(store().addAuthorities(file, issuerOnly));
  }

  @Command(
      description =
          "Adds an authority's revocation list, in place of its earlier one. Connections that are open stay open.")
  void revocations(@Parameters(paramLabel = "FILE", description = "PEM or DER.") Path file)
      throws ConfigException, IOException {
    report(store().addRevocations(file));
  }

  @Command(description = "Shows the gateway's own certificate.")
  void own(@CommandLine.Option(names = "--client", description = CLIENT) boolean client)
      throws ConfigException, IOException {
    Enrolment place = enrolment(client);
    OwnCertificate own = OwnCertificate.load(place.folder(), place.names());
    describe(own);
    own.concern(place.names(), Instant.now()).ifPresent(this::warn);
  }

  @Command(
      description = "Prints a signing request for the gateway's key, for the plant's authority.")
  void request(
      @CommandLine.Option(
              names = "--subject",
              paramLabel = "NAME",
              description =
                  "As in `CN=stand 3,O=Plant`. By default the stand's name, or the subject that was last issued.")
          @Nullable String subject,
      @CommandLine.Option(names = "--client", description = CLIENT) boolean client)
      throws ConfigException, IOException {
    enrolment(client).request(subject, stand().name()).lines().forEach(out()::println);
  }

  @Command(description = "Installs the certificate that the authority issued for a request.")
  void install(
      @Parameters(
              paramLabel = "FILE",
              arity = "1..*",
              description = "The certificate and its authorities, in any order.")
          List<Path> files,
      @CommandLine.Option(names = "--client", description = CLIENT) boolean client)
      throws ConfigException, IOException {
    Enrolment place = enrolment(client);
    place.install(files, store()).forEach(this::warn);
    describe(OwnCertificate.load(place.folder(), place.names()));
    say("Installed. Restart the gateway to use it.");
  }

  @Command(
      description = "Replaces the gateway's self-signed certificate by one for five more years.")
  void renew(@CommandLine.Option(names = "--client", description = CLIENT) boolean client)
      throws ConfigException, IOException {
    Enrolment place = enrolment(client);
    describe(OwnCertificate.renew(place.folder(), place.names()));
    say("Renewed. Restart the gateway to use it. Its peers must then trust it again.");
  }

  private void print(List<TrustStore.Known> known) {
    known.forEach(
        each ->
            say(
                "%s %-11s until %.10s %s",
                each.thumbprint(), Text.key(each.kind()), each.expiry(), each.subject()));
  }

  private void report(List<TrustStore.Known> added) throws ConfigException, IOException {
    print(added);
    warnOfGaps();
  }

  private void warnOfGaps() throws ConfigException, IOException {
    store().gaps(stand().opcUa().waivesMissingList()).forEach(this::warn);
  }

  private void describe(OwnCertificate own) {
    say(
        "Thumbprint  %s%nSubject     %s%nIssuer      %s%nURI         %s%nValid until %s",
        own.thumbprint(),
        own.subject(),
        own.issuer(),
        Text.printable(own.applicationUri()),
        own.expiry());
  }

  private void warn(String caution) {
    err().println("warning: " + caution);
  }

  private Enrolment enrolment(boolean client) throws ConfigException, IOException {
    return new Enrolment(
        stand().pkiDirectory().resolve(client ? "client" : "own"),
        client ? List.of() : stand().opcUa().names(),
        !client);
  }

  private TrustStore store() throws ConfigException {
    return new TrustStore(stand().pkiDirectory());
  }
}
