package gfm.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.console.Json;
import gfm.control.Bases;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.standfile.Stand;
import gfm.standfile.yaml.ConfigException;
import gfm.station.design.MeasuredModel;
import gfm.support.PrivateFiles;
import gfm.support.Text;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The file that holds the measured model while it is in force. docs/formats.md has its layout. */
public final class ModelFile {
  private static final int VERSION = 1;
  private static final Logger LOG = LoggerFactory.getLogger(ModelFile.class);

  /**
   * A value in the stand file describes the measured hardware if it is this near the measurement.
   */
  private static final double NEAR_SHARE = 0.1;

  private static final Map<Parameter, Double> NEAR_PU =
      new EnumMap<>(
          Map.of(
              Parameter.RESISTANCE,
              0.02,
              Parameter.REACTANCE,
              0.005,
              Parameter.OWN_DP,
              0.001,
              Parameter.OWN_DQ,
              0.01,
              Parameter.OUTPUT_RESISTANCE,
              0.02,
              Parameter.OUTPUT_REACTANCE,
              0.02));

  /**
   * What the stand file said when the model came into force.
   *
   * @param described the line and the converter, by the path of their parameters
   */
  record Hardware(
      String inverter,
      List<Double> ratings,
      Map<String, Double> described,
      double periodSeconds,
      double transportDelaySeconds) {
    static Hardware of(Stand stand) {
      Bases bases = stand.settings().bases();
      Parameters file = stand.described();
      Map<String, Double> described = new LinkedHashMap<>();
      NEAR_PU.keySet().forEach(each -> described.put(each.path(), file.get(each)));
      return new Hardware(
          stand.inverter().map(device -> device.link().toString()).orElse(""),
          List.of(bases.powerVa(), bases.voltageVolts(), bases.frequencyHz()),
          described,
          stand.settings().sampling().periodSeconds(),
          stand.transportDelaySeconds());
    }
  }

  record Content(int version, Hardware hardware, MeasuredModel model) {}

  private final Path file;
  private final Hardware hardware;
  private Optional<MeasuredModel> model = Optional.empty();
  private Optional<String> mismatch = Optional.empty();
  private boolean failing;

  /**
   * Reads the model, if there is one. A file that cannot be read is an error, since the gains for
   * the nameplate may be unstable on the converter that it describes.
   *
   * @param source the file to read, which for a rehearsal may be the real stand's
   */
  ModelFile(Path file, Path source, Stand stand) throws ConfigException {
    this.file = file;
    hardware = Hardware.of(stand);
    if (Files.exists(source)) {
      Content content = read(source, stand);
      mismatch = mismatch(content);
      model = mismatch.isPresent() ? Optional.empty() : Optional.of(retimed(content));
    }
  }

  private static Content read(Path source, Stand stand) throws ConfigException {
    try {
      JsonNode tree = Json.read(Files.readString(source));
      if (tree.path("version").asInt() > VERSION) {
        throw new ConfigException(
            source
                + ": a later release wrote this model. Upgrade, or move the file away and measure again.");
      }
      Content content = Json.bind(tree, Content.class);
      Parameters parameters = content.model().appliedTo(stand.described());
      boolean whole =
          parameters.isMeasured()
              && content.model().responses().size() == 6
              && parameters.get(Parameter.SAMPLE_INTERVAL) > 0
              && content.model().responses().stream().noneMatch(each -> each.points().isEmpty())
              && Parameter.ALL.stream()
                  .filter(each -> content.model().values().containsKey(each.path()))
                  .allMatch(each -> each.bounds().contains(parameters.get(each)));
      if (!whole) {
        throw new IOException("a value is missing or out of range");
      }
      return content;
    } catch (IOException | RuntimeException e) {
      throw new ConfigException(
          source
              + ": the measured model cannot be read ("
              + Text.reason(e).lines().findFirst().orElse("")
              + "). Move the file away, and measure again.");
    }
  }

  private Optional<String> mismatch(Content content) {
    Hardware then = content.hardware();
    if (!then.inverter().equals(hardware.inverter())) {
      return Optional.of("it was measured on the inverter at " + then.inverter());
    }
    if (!then.ratings().equals(hardware.ratings())) {
      return Optional.of("the stand file now has other ratings");
    }
    return NEAR_PU.keySet().stream()
        .filter(
            each -> {
              double now = hardware.described().getOrDefault(each.path(), 0.0);
              double measured = content.model().get(each);
              double near =
                  Math.max(
                      NEAR_PU.getOrDefault(each, 0.0),
                      Math.max(NEAR_SHARE * measured, content.model().uncertainty(each)));
              return now != then.described().getOrDefault(each.path(), 0.0)
                  && Math.abs(now - measured) > near;
            })
        .findFirst()
        .map(
            each ->
                "the stand file now gives "
                    + each.path()
                    + " = "
                    + Text.number(hardware.described().getOrDefault(each.path(), 0.0), 3)
                    + ", and "
                    + Text.number(content.model().get(each), 3)
                    + " was measured");
  }

  /** Another period leaves the converter as it is, and changes the link's part of the model. */
  private MeasuredModel retimed(Content content) {
    Hardware then = content.hardware();
    MeasuredModel measured = content.model();
    if (then.periodSeconds() == hardware.periodSeconds()) {
      return measured;
    }
    double interval = measured.get(Parameter.SAMPLE_INTERVAL);
    double refresh = interval > 1.1 * then.periodSeconds() ? interval : 0;
    return measured.with(
        Map.of(
            Parameter.SAMPLE_INTERVAL,
            Math.max(refresh, hardware.periodSeconds()),
            Parameter.DELAY,
            Math.max(
                0,
                measured.get(Parameter.DELAY)
                    + hardware.transportDelaySeconds()
                    - then.transportDelaySeconds())));
  }

  /** The stored model, unless the stand file now describes other hardware. */
  public synchronized Optional<MeasuredModel> model() {
    return model;
  }

  /** Why the stored model does not fit the stand file, if it does not. */
  public synchronized Optional<String> mismatch() {
    return mismatch;
  }

  /**
   * Makes the file hold this model. One that it held before is kept beside it, in case it was of
   * value.
   */
  synchronized void follow(Optional<MeasuredModel> inForce) {
    try {
      if (inForce.equals(model) && Files.exists(file) == inForce.isPresent()) {
        return;
      }
      if (Files.exists(file)) {
        PrivateFiles.write(file.resolveSibling("model.previous.json"), Files.readAllBytes(file));
      }
      if (inForce.isPresent()) {
        PrivateFiles.write(
            file,
            Json.pretty(new Content(VERSION, hardware, inForce.get()))
                .getBytes(StandardCharsets.UTF_8));
      } else {
        Files.deleteIfExists(file);
      }
      model = inForce;
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        LOG.warn("{} cannot be written, and will be tried again: {}", file, Text.reason(e));
      }
      failing = true;
    }
  }
}
