package gfm.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.cycle.parameter.Parameter;
import gfm.standfile.StandFiles;
import gfm.standfile.yaml.ConfigException;
import gfm.station.design.MeasuredModel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFileTest {
  @TempDir Path directory;
  private Path file;

  /**
   * Written by hand from docs/formats.md. It was measured on the paper's stand, whose X is 0.098.
   */
  @BeforeEach
  void store() throws Exception {
    String response =
        "{'input': 'omega_u', 'output': 'p', 'points': [{'hertz': 1, 'measured': {'re': 1, 'im': 2}, 'modelled': {'re': 1, 'im': 2}, 'coherence': 1}]}";
    file =
        Files.writeString(
            directory.resolve("model.json"),
"""
{'version': 1,
 'hardware': {'inverter': 'Modbus 127.0.0.1:5020 unit 1', 'ratings': [5000, 200, 50], 'periodSeconds': 0.004,
   'transportDelaySeconds': 0, 'described': {'Design.Reactance': %s}},
 'model': {'values': {'Design.Resistance': 0.01, 'Design.Reactance': 0.13, 'Converter.OwnDp': 0.03,
     'Converter.Delay': 0.002, 'Converter.SampleInterval': 0.004, 'Converter.MeasuredAt': 1800000000},
   'uncertainties': {}, 'gridVoltagePu': {'value': 1, 'uncertainty': 0}, 'bandwidthHertz': {'value': 30, 'uncertainty': 1},
   'freshDataError': 0.01, 'responses': %s}}
"""
                .formatted(
                    new StandFiles().read().control().line().reactancePu(),
                    Collections.nCopies(6, response))
                .replace('\'', '"'));
  }

  private ModelFile open(StandFiles stand) throws Exception {
    return new ModelFile(file, file, stand.read());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name: renamed",
        "design: {damping: 0.5}",
        "line: {resistance: 0.01 pu, reactance: 0.128 pu}"
      })
  void itOutlastsEditsThatDescribeTheSameHardware(String edit) throws Exception {
    assertThat(open(new StandFiles(edit)).model().orElseThrow().get(Parameter.REACTANCE))
        .isEqualTo(0.13);
  }

  @Test
  void anotherPeriodChangesOnlyItsTiming() throws Exception {
    MeasuredModel model = open(new StandFiles("cycle: {period: 8 ms}")).model().orElseThrow();
    assertThat(model.values())
        .containsEntry("Converter.SampleInterval", 0.008)
        .containsEntry("Converter.OwnDp", 0.03);
  }

  @Test
  void itIsDroppedForOtherHardwareAndKeptBesideTheFile() throws Exception {
    Map<StandFiles, String> reasons =
        Map.of(
            new StandFiles("line: {inductance: 10 mH}"),
            "Design.Reactance = 0.393",
            new StandFiles("ratings: {power: 6 kVA, voltage: 200 V, frequency: 50 Hz}"),
            "other ratings",
            new StandFiles().inverter("reference-inverter", "droop: {dp: 1 %}"),
            "Converter.OwnDp = 0.01",
            new StandFiles().inverter("reference-inverter", "url: 'modbus-tcp://127.0.0.1:5021'"),
            "127.0.0.1:5020");
    for (var each : reasons.entrySet()) {
      assertThat(open(each.getKey()).model()).isEmpty();
      assertThat(open(each.getKey()).mismatch().orElseThrow()).contains(each.getValue());
    }
    String before = Files.readString(file);
    open(new StandFiles("line: {inductance: 10 mH}")).follow(Optional.empty());
    assertThat(file).doesNotExist();
    assertThat(directory.resolve("model.previous.json")).hasContent(before);
  }

  @Test
  void whatItWritesItReadsBack() throws Exception {
    Optional<MeasuredModel> model = open(new StandFiles()).model();
    Files.delete(file);
    open(new StandFiles()).follow(model);
    assertThat(open(new StandFiles()).model()).isPresent().isEqualTo(model);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "version\": 1 | version\": 2 | a later release",
        "0.13 | -4 | cannot be read",
        "\"model\" | \"other\" | cannot be read",
        "0.01, \"responses | 0.01 | cannot be read"
      })
  void aFileThatCannotBeReadIsAnErrorAndStays(String from, String to, String message)
      throws Exception {
    Files.writeString(file, Files.readString(file).replace(from, to));
    assertThatThrownBy(() -> open(new StandFiles()))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining(message);
    assertThat(file).exists();
  }
}
