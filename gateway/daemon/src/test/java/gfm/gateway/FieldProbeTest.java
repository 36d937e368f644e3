package gfm.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.commissioning.probe.ProbeReport;
import gfm.standfile.StandFiles;
import gfm.standfile.StandReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The probe on a 5 kVA, 200 V stand whose device bends the rules. */
class FieldProbeTest {
  /** 200 V, 50 Hz, −1200 W and 300 var. */
  private static final String STEADY = "4348 0000 1388 FFFF FB50 012C";

  private static final String POWERS =
      """
      version: 1
      points:
        v-rms: {table: input, address: 0, type: float32, unit: V}
        frequency: {table: input, address: 2, type: uint16, scale: 0.01, unit: Hz}
        p: {table: input, address: 3, type: int32, unit: W}
        q: {table: input, address: 5, type: int16, unit: var}
      """;

  @TempDir Path directory;

  private List<ProbeReport> probe(HexDevice device, String profile, String gridProfile)
      throws Exception {
    var stand =
        new StandFiles()
            .inverter(
                Files.writeString(directory.resolve("inverter.yaml"), profile).toString(),
                device.url() + ", timeout: 1 s");
    if (!gridProfile.isEmpty()) {
      stand.with(
          "grid: {"
              + device.url()
              + ", profile: '"
              + Files.writeString(directory.resolve("grid.yaml"), gridProfile)
              + "'}");
    }
    try (device) {
      return Probes.direct(StandReader.read(stand.write(directory)), device).orElseThrow();
    }
  }

  private ProbeReport probe(HexDevice device, String profile) throws Exception {
    return probe(device, profile, "").get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      4348 0000 1388 8000 0000 012C | '' | '' | p always holds -2147483648.*no-value: -2147483648
      4348 0000 1388 FFFF FB50 8000 | '' | '' | q always holds -32768.*no-value: -32768
      4348 0000 FFFF FFFF FB50 012C | '' | '' | frequency always holds 65535
      7FC0 0000 1388 FFFF FB50 012C | '' | '' | marks v-rms as not available
      4348 0000 1388 FFFF FB50 8000 | int16, unit | int16, no-value: 0x8000, unit | marks q as not available
      4348 0000 1388 FFFF FB50 012C | int32 | uint32 | p reads .* type: int32
      4348 0000 1388 FFFF FB50 012C | int32 | float32 | p reads .* type: int32
      4348 0000 1388 0000 04B0 012C | int32 | float32 | p reads .* type: int32
      4348 0000 1388 4496 0000 012C | '' | '' | p reads .* type: float32
      4348 0000 1388 FB50 FFFF 012C | '' | '' | p reads .* word-order: CDAB
      4348 0000 1388 FFFF FB50 FED4 | ' int16' | ' uint16' | q reads .* type: int16
      4348 0000 1388 FFFF FB50 012C | unit: W | unit: kW | p reads .* scale by 0.001
      4348 0000 1388 FFFF FB50 012C | float32 | uint32 | v-rms reads .* type: float32
      44FA 0000 1388 FFFF FB50 012C | '' | '' | v-rms reads 2000 V.* scale by 0.1
      4348 0000 01F4 FFFF FB50 012C | '' | '' | frequency reads 5 Hz.* scale by 10
      """)
  void namesTheOnePointThatIsWrong(String words, String from, String to, String expected)
      throws Exception {
    assertThat(probe(new HexDevice(time -> words), POWERS.replace(from, to)).mistakes())
        .singleElement()
        .asString()
        .containsPattern(expected)
        .doesNotContain("Wrong word order");
  }

  /** Six int16 registers: 163.3 V and 10 A peak, in steps of 0.1 V and 0.01 A. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 | -1 | int16 | Reversed voltage sensor: vb
      0 | -1 | int16 | Reversed voltage sensor: va
      2 | 10 | int16 | vc does not fit .* scale by 0.1
      1 | 0.1 | int16 | vb does not fit .* scale by 10
      0 | 1.732 | int16 | va does not fit .* Divide its scale by √3
      1 | 1 | uint16 | vb does not fit .* type: int16
      2 | 0 | int16 | vc does not fit .* Check its sensor
      3 | 10 | int16 | ia does not fit .* scale by 0.1
      4 | -1 | int16 | Reversed current sensor: ib
      5 | 1 | uint16 | ic does not fit .* type: int16
      """)
  void namesTheOnePhaseThatIsWrong(int wrong, double factor, String type, String expected)
      throws Exception {
    List<String> names = List.of("va", "vb", "vc", "ia", "ib", "ic");
    String profile =
        IntStream.range(0, 6)
            .mapToObj(
                i ->
                    "  %s: {table: input, address: %d, type: %s, %s}"
                        .formatted(
                            names.get(i),
                            i,
                            i == wrong ? type : "int16",
                            i < 3 ? "scale: 0.1, unit: V" : "scale: 0.01, unit: A"))
            .collect(Collectors.joining("\n", "version: 1\npoints:\n", ""));
    var device =
        new HexDevice(
            time ->
                IntStream.range(0, 6)
                    .mapToDouble(
                        i ->
                            (i == wrong ? factor : 1)
                                * (i < 3 ? 1633 : 1000)
                                * Math.cos(2 * Math.PI * (50 * time - i / 3.0)))
                    .mapToObj(value -> "%04x".formatted((short) value))
                    .collect(Collectors.joining()));
    assertThat(probe(device, profile).mistakes())
        .singleElement()
        .asString()
        .containsPattern(expected);
  }

  @Test
  void judgesAGridSimulatorsPointsToo() throws Exception {
    List<ProbeReport> reports =
        probe(
            new HexDevice(time -> STEADY + " 8000 0483 2D1E 0483"),
            POWERS,
            """
            version: 1
            points:
              p: {table: input, address: 6, type: int16, unit: W}
              va-rms: {table: input, address: 7, type: uint16, scale: 0.1, unit: V}
              vb-rms: {table: input, address: 8, type: uint16, scale: 0.1, unit: V}
              vc-rms: {table: input, address: 9, type: uint16, scale: 0.1, unit: V}
            """);
    assertThat(reports.get(0).mistakes()).isEmpty();
    assertThat(reports.get(1).mistakes())
        .hasSize(2)
        .anyMatch(found -> found.contains("p always holds -32768"))
        .anyMatch(found -> found.matches(".*vb-rms reads.*scale by 0.1."));
  }

  @Test
  void countsBusyReplies() throws Exception {
    var device = new HexDevice(time -> STEADY);
    device.exceptions = number -> number <= 2 || number == 9 ? 6 : 0;
    ProbeReport report = probe(device, POWERS);
    assertThat(report.mistakes()).isEmpty();
    assertThat(report.notes())
        .anyMatch(note -> note.startsWith("Busy replies (exception 5, 6, 10 or 11): 3."));
  }

  @Test
  void aDeviceThatStaysBusyIsNamedAsThat() throws Exception {
    var device = new HexDevice(time -> STEADY);
    device.exceptions =
        number -> {
          device.pause(500_000_000);
          return 6;
        };
    assertThat(probe(device, POWERS).mistakes())
        .singleElement()
        .asString()
        .contains("exception 6 (busy)", "request-gap");
  }

  @ParameterizedTest
  @CsvSource({"false", "true"})
  void suggestsModiconAddressing(boolean answersAnyAddress) throws Exception {
    String profile =
        Pattern.compile("address: (\\d)")
            .matcher(POWERS)
            .replaceAll(at -> "address: " + (30_001 + Integer.parseInt(at.group(1))));
    var device = new HexDevice(time -> STEADY);
    device.answersAnyAddress = answersAnyAddress;
    assertThat(probe(device, profile).mistakes())
        .singleElement()
        .asString()
        .contains("Add addressing: modicon");
    assertThat(probe(new HexDevice(time -> STEADY), profile + "addressing: modicon\n").mistakes())
        .isEmpty();
  }
}
