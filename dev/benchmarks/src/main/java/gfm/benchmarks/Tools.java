package gfm.benchmarks;

import gfm.recorder.cycles.Header;
import gfm.recorder.cycles.Recorder;
import gfm.recorder.cycles.RecordingSettings;
import gfm.rig.VirtualRig;
import gfm.standfile.Stand;
import gfm.standfile.StandReader;
import gfm.standfile.yaml.ConfigException;
import gfm.station.RunCommands;
import gfm.station.audit.Actor;
import gfm.station.audit.Refusal;
import gfm.station.design.OperatingConditions;
import gfm.support.CloseStack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How long an engineer waits for a design, and for the export of an hour. */
final class Tools {
  private static final int HOUR_SECONDS = 3600;

  private Tools() {}

  static String measure() throws IOException {
    Path folder = Files.createTempDirectory(Path.of("target"), "tools");
    try {
      Stand stand =
          StandReader.read(Gateway.writeStand(folder, 502, 1_000_000, 16, "realtime: off"));
      return design(stand) + export(stand, folder);
    } catch (ConfigException | Refusal e) {
      throw new IOException(e);
    } finally {
      Program.of("rm", "-r", folder).result();
    }
  }

  private static String design(Stand stand) throws ConfigException {
    double[] millis = new double[30];
    for (int i = 0; i < millis.length; i++) {
      long since = System.nanoTime();
      stand.designer().analyse(stand.parameters(), OperatingConditions.AT_REST);
      millis[i] = (double) (System.nanoTime() - since) / 1e6;
    }
    Arrays.sort(millis);
    return String.format(
        Locale.ROOT,
        "A design with its analysis: median %.0f ms, longest %.0f ms%n",
        millis[millis.length / 2],
        millis[millis.length - 1]);
  }

  /** Records a start and a steady run, in virtual time. */
  static VirtualRig record(Stand stand, int seconds) throws ConfigException, IOException, Refusal {
    VirtualRig rig = new VirtualRig(stand);
    Header header =
        Header.of("", "", stand.settings(), stand.requireInverter().profile().capabilities());
    try (CloseStack opened = new CloseStack()) {
      opened.add(
          new Recorder(
              rig.station(),
              stand.archive(),
              new RecordingSettings(true, 1L << 32, 1L << 30, 1, 1),
              header,
              Runnable::run));
      rig.run(2);
      rig.station().runCommands().command(Actor.GATEWAY, RunCommands.Action.START);
      rig.run(seconds - 2);
    }
    return rig;
  }

  private static String export(Stand stand, Path folder)
      throws ConfigException, IOException, Refusal {
    VirtualRig rig = record(stand, HOUR_SECONDS);
    long bytes =
        stand.archive().between(0, Long.MAX_VALUE).files().stream()
            .mapToLong(file -> file.toFile().length())
            .sum();
    StringBuilder report =
        new StringBuilder(
            "An hour at 1 kHz: "
                + bytes / 1_000_000
                + " MB, ending "
                + rig.station().monitor().latest().state
                + "\n");
    for (String name : List.of("hour.csv", "hour.cfg")) {
      long since = System.nanoTime();
      try (Program export =
          new Program(
              Map.of("GFM_JAVA_OPTS", "-Xmx128m"),
              Gateway.LAUNCHER,
              "export",
              "--stand",
              stand.file(),
              "--out",
              folder.resolve(name))) {
        report
            .append(export.result().strip())
            .append(
                String.format(
                    Locale.ROOT,
                    " %s: %.1f s%n",
                    name,
                    (double) (System.nanoTime() - since) / 1e9));
      }
    }
    return report.toString();
  }
}
