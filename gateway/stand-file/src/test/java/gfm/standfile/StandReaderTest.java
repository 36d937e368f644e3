package gfm.standfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import gfm.cycle.device.Point;
import gfm.cycle.device.Profile;
import gfm.modbus.map.Location;
import gfm.modbus.map.WordOrder;
import gfm.standfile.yaml.ConfigException;
import gfm.standfile.yaml.Dimension;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StandReaderTest {
  @TempDir Path directory;

  private static String faults(StandFiles file) {
    return Assertions.assertThrows(ConfigException.class, file::read).getMessage();
  }

  @Test
  void aProfileThatDeclinesSunSpecNeedsPoints(@TempDir Path folder) throws Exception {
    Path profile = Files.writeString(folder.resolve("empty.yaml"), "version: 1\nsunspec: false\n");
    assertThatThrownBy(() -> new StandFiles().inverter(profile.toString(), "").read())
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining("points");
  }

  @Test
  void everyFaultIsListedWithFileLineKeyAndRemedy() throws Exception {
    String profile =
        StandFiles.profile(
            directory,
            "reference-inverter",
            "address: 2,",
            "address: 1,",
            "style: counter",
            "style: pulse");
    Path file =
        new StandFiles(
                "ratings: {power: 5000, voltage: 200 V, frequncy: 50 Hz}",
                "droop: {dp: 0,01, dq: 0.05, dq: 0.06}")
            .inverter(profile, "")
            .write(directory);
    assertThat(
            Assertions.assertThrows(ConfigException.class, () -> StandReader.read(file))
                .getMessage()
                .lines())
        .containsExactly(
            file + ":2: ratings.power: '5000' has no unit. Add one of VA, kVA, MVA, W, kW, MW.",
            file + ":2: ratings.frequency: this is missing. Add `frequency: 50 Hz`, for example.",
            file + ":2: ratings.frequncy: unknown key. The nearest valid key is 'frequency'.",
            file
                + ":4: droop.dp: the comma before '01' ends the value. Use a decimal point, and no separator for thousands.",
            file + ":4: droop.dq: this key is given twice, first on line 4. Remove one.",
            profile
                + ":8: points.vb.address: this overlaps va, which takes 2 register(s) from 0. Correct the address or the type.",
            profile
                + ":19: points.heartbeat.style: 'pulse' is not one of counter, toggle, constant, control-word.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "line: {inductance: '2,5 mH'} | decimal comma",
        "line: {inductance: 2.5 V} | not a unit for this key",
        "line: {inductance: 0 mH} | almost no impedance",
        "line: {inductance: 1 mH, reactance: 1 ohm} | not both",
        "ratings: {power: 5 mVA, voltage: 200 V, frequency: 50 Hz} | milli or mega",
        "ratings: {power: 5 000 VA, voltage: 200 V, frequency: 50 Hz} | thousands",
        "droop: {dp: .nan, dq: 0.05} | is not a number",
        "droop: {dp: 0.01, dq: -0.05} | at least 0",
        "version: 2 | reads version 1",
        "setpoints: {p: 7 kW} | widen limits.setpoints.p",
        "design: {gains: [1, 2, 3, 4, 5, 6]} | method: manual",
        "design: {method: manual, gains: [[1,5, 0, 0], [0, 1, 0]]} | expected 6 numbers, not 7",
        "design: {damping: 0.5, overshoot: 5 %} | not both",
        "cycle: {period: 100 ms, max-sample-age: 100 ms} | at least 0.2 s",
        "cycle: {period: } | there is no value",
        "cycle: 4 ms | expected keys and values",
        "limits: {voltage: {min: 1.2 pu}} | is above max",
        "limits: {references: {voltage: {max: 2 pu}}, curent: 1 pu} | nearest valid key is 'current'",
        "http: {bind: 'localhost:80'} | The port has a key of its own",
        "opcua: {port: 70000} | at most 65535",
        "inverter: {url: 'http://x', profile: none.yaml} | must start with one of",
        "name: [[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]] | limit of 16 levels",
        "name: {a: b | not valid YAML"
      })
  void namesWhatIsWrong(String line, String reason) {
    assertThat(faults(new StandFiles(line))).contains(reason).containsPattern("\\.yaml:\\d+: ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "type: uint32, scale: 0.00001 | type: uint16, scale: 0.0007 | 52 Hz, which is 74285.7 here and does not fit uint16",
        "scale: 0.01, unit: V | scale: 0.01, from-rated: true, unit: V | does not fit uint16",
        "true-value: 1 | true-value: 70000 | must fit uint16",
        "  heartbeat | # | accept-risks: [no-heartbeat]",
        "  enable | # | accept-risks: [no-enable]",
        "  ic: | # | no measurement set is complete. Add ic",
        "  voltage-ref | # | also needs voltage-ref",
        "holding, address: 103 | input, address: 103 | must be in holding or coil",
        "points: | request-gap: 25 ms\\npoints: | need at least 50 ms",
        "points: | write-function: 6\\npoints: | half of this value",
        "points: | write-function: 23\\npoints: | function 23 needs",
        "address-base: 0 | address-base: 1 | at least 1"
      })
  void refusesAProfileThatCannotBeSafe(String from, String to, String reason) throws Exception {
    assertThat(
            faults(
                new StandFiles()
                    .inverter(
                        StandFiles.profile(
                            directory, "reference-inverter", from, to.replace("\\n", "\n")),
                        "")))
        .contains(reason);
  }

  @Test
  void aMissingHeartbeatCanBeAcknowledged() throws Exception {
    Stand stand =
        new StandFiles()
            .inverter(
                StandFiles.profile(directory, "reference-inverter", "  heartbeat", "#"),
                "accept-risks: [no-heartbeat]")
            .read();
    assertThat(stand.requireInverter().profile().heartbeat()).isEqualTo(Profile.Heartbeat.NONE);
  }

  @Test
  void aPeriodThatAliasesOrThatTheLinkCannotFitIsNamed() throws Exception {
    assertThat(new StandFiles("cycle: {period: 10 ms}").read().cautions()).isEmpty();
    assertThat(new StandFiles("cycle: {period: 10 ms, stagger: off}").read().cautions())
        .singleElement()
        .asString()
        .contains("aliasing", "8 ms", "up to 0.2 pu at 2 % unbalance");
    assertThat(new StandFiles("cycle: {period: 8 ms, stagger: off}").read().cautions()).isEmpty();
    assertThat(
            faults(
                new StandFiles("cycle: {period: 20 ms, stagger: off}")
                    .inverter("reference-inverter-breaker", "")))
        .contains("phase rotation");
    assertThat(
            faults(
                new StandFiles()
                    .inverter("reference-inverter", "url: 'modbus-rtu:COM3?baud=9600'")))
        .contains("need at least 91.7 ms");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
  void aFileFromAWindowsEditorReadsTheSame(String encoding) throws Exception {
    Stand clean = StandFiles.paper(5, "paper").with("name: Prüfstand").read();
    String typed =
        StandFiles.paper(5, "PAPER")
            .with(
                "name: Prüfstand",
                "ratings: {power: 5KW, voltage: 0.2\u00a0kV, frequency: 50 hz}",
                "line: {resistance: 0.6 "
                    + (encoding.startsWith("UTF") ? "\u2126" : "Ohms")
                    + ", inductance: 2000µH}")
            .text()
            .replace("\n", "\r\n");
    for (String mark : encoding.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
      Stand read =
          StandReader.read(
              Files.write(directory.resolve("stand.yaml"), (mark + typed).getBytes(encoding)));
      assertThat(read.name()).isEqualTo(clean.name());
      assertThat(read.cautions().toString().contains("Windows-1252"))
          .isEqualTo(!encoding.startsWith("UTF"));
      assertThat(read.parameters().tuning().gains().toArray())
          .containsExactly(clean.parameters().tuning().gains().toArray(), within(1e-9));
    }
  }

  @Test
  void addressesAndScalesAreReadAsTheManualGivesThem() throws Exception {
    Device device =
        new StandFiles()
            .inverter(
                StandFiles.profile(
                    directory,
                    "reference-inverter-powers",
                    "address-base: 0",
                    "address-base: 1",
                    "address: 0,",
                    "address: 0x2A,",
                    "unit: var",
                    "unit: kvar, invert: true",
                    "uint32, scale: 0.00001, unit: Hz",
                    "int16, scale: 0.001, unit: '%', from-rated: true, word-order: badc",
                    "line-to-line",
                    "line-to-neutral"),
                "")
            .read()
            .requireInverter();
    Map<Point, Location> locations = ((Device.Modbus) device.link()).map().locations();
    assertThat(locations.get(Point.P).address()).isEqualTo(41);
    assertThat(locations.get(Point.FREQUENCY_REF).order()).isEqualTo(WordOrder.BADC);
    assertThat(device.profile().scaling(Point.Q).value(2)).isEqualTo(-2000);
    assertThat(device.profile().scaling(Point.FREQUENCY_REF).raw(49.9))
        .isCloseTo(-200, within(1e-6));
    assertThat(device.profile().scaling(Point.VOLTAGE_REF).raw(200)).isCloseTo(11_547, within(0.1));
  }

  @Test
  void aHugeFileIsRefusedByItsSize() {
    assertThat(faults(new StandFiles("name: " + "x".repeat(300_000)))).contains("limit of 256 KiB");
  }

  @Test
  void noMutationOfTheShippedFilesGivesAnythingButAStandOrItsFaults() throws Exception {
    var random = new SplittableRandom(7);
    List<String> pieces =
        List.of(
            ",",
            ":",
            "{",
            "]",
            "-",
            "e99",
            "0x",
            "\t",
            "&a ",
            "*a",
            "!!",
            "\"",
            "\n",
            " ",
            "9999999999",
            "\u0000",
            "%",
            "\n---\n",
            "? ",
            "0",
            ".");
    Files.createDirectory(directory.resolve("profiles"));
    Files.copy(
        StandFiles.CONFIG.resolve("profiles/chroma-61800.yaml"),
        directory.resolve("profiles/chroma-61800.yaml"));
    int accepted = 0;
    for (int i = 0; i < 1500; i++) {
      for (String name : List.of("stand.yaml", "profiles/reference-inverter.yaml")) {
        var text =
            new StringBuilder(
                Files.readString(StandFiles.CONFIG.resolve(name)).replaceAll("#.*", ""));
        int at = random.nextInt(text.length());
        boolean mutated = name.startsWith("stand") == (i % 2 == 0);
        Files.writeString(
            directory.resolve(name),
            mutated
                ? text.replace(
                    at, at + random.nextInt(3), pieces.get(random.nextInt(pieces.size())))
                : text);
      }
      try {
        assertThat(StandReader.read(directory.resolve("stand.yaml")).parameters()).isNotNull();
        accepted++;
      } catch (ConfigException e) {
        assertThat(e.getMessage()).startsWith(directory.toString());
      }
    }
    assertThat(accepted).isBetween(15, 750);
  }

  @Test
  void aQuantityIsReadRightOrRefused() {
    var random = new SplittableRandom(8);
    List<String> pieces =
        List.of("1", "25", "0", ".", ",", "-", "e", " ", "m", "s", "ms", "ms", "µ", "_");
    int read = 0;
    for (int i = 0; i < 50_000; i++) {
      String text =
          random
              .ints(random.nextInt(1, 6), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining())
              .strip();
      try {
        double value = Dimension.TIME.parse(text);
        String unit = text.replace(" ", "").replaceFirst(".*[\\d.]", "");
        double expected =
            Double.parseDouble(text.replaceFirst("[ mµs]+$", ""))
                * Map.of("s", 1.0, "ms", 1e-3, "µs", 1e-6).get(unit);
        assertThat(value).as(text).isCloseTo(expected, withinPercentage(1e-10));
        read++;
      } catch (IllegalArgumentException e) {
        assertThat(e)
            .as(text)
            .isExactlyInstanceOf(IllegalArgumentException.class)
            .hasMessageStartingWith("'");
      }
    }
    assertThat(read).isGreaterThan(500);
  }
}
