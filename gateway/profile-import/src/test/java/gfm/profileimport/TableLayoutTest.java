package gfm.profileimport;

import static gfm.profileimport.Import.active;
import static gfm.profileimport.Import.doubts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up tables, in the layouts that manuals use. */
class TableLayoutTest {
  private final Import importing = new Import();

  @Test
  void aGainDividesAndWritableThirtyThousandsAreNotModicon() throws Exception {
    ProfileImport result =
        importing.of(
            """
        #,Signal Name,Read/Write,Type,Unit,Gain,Address,Quantity,Scope
        1,Rated power,RO,U32,kW,1000,31000,2,
        2,Line voltage between phases A and B,RO,U16,V,10,31010,1,
        3,Phase A voltage,RO,U16,V,10,31011,1,
        4,Active power,RO,I32,kW,1000,31020,2,
        5,Reactive power,RO,I32,kVar,1000,31022,2,
        6,Grid frequency,RO,U16,Hz,100,31024,1,
        7,Active power,RW,I16,kW,10,31100,1,
        """);
    assertThat(active(result))
        .containsExactly(
            "address-base: 0",
            "v-rms: {table: holding, address: 31010, type: uint16, scale: 0.1, unit: V, basis: line-to-line}",
            "p: {table: holding, address: 31020, type: int32, scale: 0.001, unit: kW}",
            "q: {table: holding, address: 31022, type: int32, scale: 0.001, unit: kvar}",
            "frequency: {table: holding, address: 31024, type: uint16, scale: 0.01, unit: Hz}");
    assertThat(String.join(" ", result.assumptions()))
        .contains("--scale divide", "--addressing wire", "--registers holding", "--word-order");
    assertThat(result.faults()).isEmpty();
  }

  @Test
  void aSecondColumnProvesModiconNumbersUnderAHeaderOfTwoRows() throws Exception {
    ProfileImport result =
        importing.of(
            """
        Address (Register)|Input register parameter|||Protocol address
        |Description|Units|Format|Hex
        30001|Phase 1 line to neutral volts|Volts|Float|0000
        30013|Phase 1 power|Watts|Float|000C
        30017|Total system power|Watts|Float|0010
        30019|Total system power demand|Watts|Float|0012
        30021|Total system VAr|VAr|Float|0014
        30023|Average line to neutral volts|Volts|Float|0016
        """);
    assertThat(active(result))
        .containsExactly(
            "addressing: modicon",
            "v-rms: {table: input, address: 30023, type: float32, unit: V, basis: line-to-neutral}",
            "p: {table: input, address: 30017, type: float32, unit: W}",
            "q: {table: input, address: 30021, type: float32, unit: var}");
    assertThat(result.assumptions()).singleElement().asString().contains("--word-order");
  }

  @Test
  void germanTitlesFixedPointFormatsAndStatesWithCodes() throws Exception {
    importing.addressing = Optional.of(Addressing.WIRE);
    assertThat(
            active(
                importing.of(
                    """
        Registeradresse;Bezeichnung;Datentyp;Datenformat;Einheit;Zugriff;Werte
        30201;Fehler;U32;ENUM;;RO;35 = Fehler, 307 = Ok
        30775;Wirkleistung;S32;FIX0;W;RO;
        30803;Netzfrequenz;U32;FIX2;Hz;RO;
        """)))
        .containsExactly(
            "address-base: 0",
            "p: {table: holding, address: 30775, type: int32, scale: 1, unit: W}",
            "frequency: {table: holding, address: 30803, type: uint32, scale: 0.01, unit: Hz}",
            "fault: {table: holding, address: 30201, type: uint32, false-value: 307}");
  }

  @Test
  void headingsGiveTheTableAndBitsMayHaveRowsOfTheirOwn() throws Exception {
    assertThat(
            active(
                importing.of(
                    """
        Holding registers,,,,
        Address,Bit,Name,Type,Unit
        0010H,,Frequency,U16,0.01Hz
        Input registers,,,,
        Name,Address,Bit,Type,Unit
        Status,0020H,,U32,
        Not running,,2,,
        Running,,3,,
        Fault,0020H,17,,
        """)))
        .containsExactly(
            "address-base: 0",
            "frequency: {table: holding, address: 0x0010, type: uint16, scale: 0.01, unit: Hz}",
            "running: {table: input, address: 0x0020, type: uint32, bit: 3}",
            "fault: {table: input, address: 0x0020, type: uint32, bit: 17}");
  }

  @Test
  void samplesOfTheWaveformReplaceThePowersAndRmsValuesDoNotPassForThem() throws Exception {
    var table = new StringBuilder("Address,Name,Type,Unit\n0,Active power,REAL,W\n");
    for (int phase = 1; phase <= 3; phase++) {
      table.append(
          "%d,Instantaneous voltage L%d,REAL,V\n%d,Instantaneous current L%d (A),REAL,\n"
              .formatted(4 * phase, phase, 4 * phase + 2, phase));
    }
    assertThat(active(importing.of(table.toString())))
        .hasSize(7)
        .contains(
            "vb: {table: holding, address: 8, type: float32, unit: V}",
            "ic: {table: holding, address: 14, type: float32, unit: A}");
    String rms = table.toString().replace("Instantaneous ", "");
    assertThat(active(importing.of(rms))).noneMatch(line -> line.matches("[vi][abc]:.*"));
    importing.grid = true;
    assertThat(active(importing.of(rms)))
        .contains("vc-rms: {table: holding, address: 12, type: float32, unit: V}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Scale        | 0,01  | Hz      | scale: 0.01, unit: Hz
      Scale        | 1E-2  | HZ      | scale: 0.01, unit: Hz
      Scale        | 1/100 | Hertz.  | scale: 0.01, unit: Hz
      Scale        | 10^-2 | [Hz]    | scale: 0.01, unit: Hz
      Scale factor | 100   | Hz      | scale: 0.01, unit: Hz
      SF           | -2    | Hz      | scale: 0.01, unit: Hz
      Decimals     | 2     | Hz      | scale: 0.01, unit: Hz
      Decimals     | 1     | 0.01 Hz | scale: 0.01, unit: Hz
      Resolution   | 0.01Hz| -       | scale: 0.01, unit: Hz
      Divisor      | 4     | mHz     | scale: 0.25, unit: mHz
      Scale        | Hz_SF | Hz      | scale-factor: 1, unit: Hz
      Scale        | 1,000 | Hz      |
      Scale        | 1.000 | Hz      |
      Scale        | 0.1   | 0.01 Hz |
      Scale        | 1     | Hz*100  |
      """)
  void scalesAreReadOrLeftUndecided(String title, String scale, String unit, @Nullable String keys)
      throws Exception {
    List<String> lines =
        active(
            importing.of(
                "Address;Name;Type;"
                    + title
                    + ";Unit\n0;Frequency;U16;"
                    + scale
                    + ";"
                    + unit
                    + "\n1;Hz_SF;S16;;\n"));
    assertThat(lines.subList(1, lines.size()))
        .isEqualTo(
            keys == null
                ? List.of()
                : List.of("frequency: {table: holding, address: 0, type: uint16, " + keys + "}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "30003|30003",
        "30,003|30003",
        "30 003|30003",
        "30003.0|30003",
        "30003-30004|30003",
        "30003 ~ 4|30003",
        "3x0003|300003",
        "0x1a|0x001A",
        "001Ah|0x001A",
        "001A|0x001A"
      })
  void addressesAreWrittenAsAProfileAcceptsThem(String printed, String written) throws Exception {
    assertThat(
            active(importing.of("Address;Name;Type;Unit\n" + printed + ";Frequency;Float;Hz\n"))
                .get(1))
        .contains("address: " + written + ",");
  }

  @Test
  void leadingZerosMayBeHexadecimal() throws Exception {
    String table = "Address,Name,Type,Unit\n0000,Model,U16,\n0010,Frequency,U16,0.01 Hz\n";
    assertThat(importing.of(table).assumptions()).anyMatch(doubt -> doubt.contains("--radix 16"));
    importing.radix = Optional.of(16);
    assertThat(active(importing.of(table)).get(1)).contains("address: 0x0010,");
    importing.points.put("frequency", "16");
    assertThatThrownBy(() -> importing.of(table)).hasMessageContaining("no row has this address");
  }

  @Test
  void tiesHalvesAndBrokenRowsAreListedAndNotUsed() throws Exception {
    String table =
        """
        Address,Name,Type,Scale,Unit
        0,Active power,S16,1,W
        1,Active power,S16,1,kW
        2,Frequency,U16,0,01,Hz
        3O,Output voltage,U16,1,V
        4,Reactive power (high word),S16,1,var
        """;
    importing.points.put("q", "4");
    ProfileImport result = importing.of(table);
    assertThat(active(result)).containsExactly("address-base: 0");
    assertThat(doubts(result, "p")).contains("Several rows");
    assertThat(doubts(result, "q")).contains("half of a value");
    assertThat(String.join(" ", result.cautions()))
        .contains("row:4 has more cells", "row:5 has '3O'");
    importing.only = "kW";
    importing.points.clear();
    assertThat(active(importing.of(table)).get(1)).startsWith("p: {table: holding, address: 1,");
  }

  @Test
  void aValueThatMeansNotAvailableIsKept() throws Exception {
    ProfileImport result =
        importing.of(
            """
     Address,Name,Type,Unit,NaN,Notes
     0,Active power,S32,W,0x8000 0000,
     2,Reactive power,S16,var,,-32768 = not available
     3,Voltage,U16,V,,0xFFFF: invalid
     """);
    assertThat(result.profile())
        .contains(
            "unit: W, no-value: 0x80000000}", "unit: var, no-value: -32768}", "no-value: 0xFFFF}");
    assertThat(result.faults()).isEmpty();
  }

  @Test
  void columnsWithUnknownTitlesCanBeNamed() throws Exception {
    String table = "Osoite,Nimi,Type,Unit\n0,Frequency,Float,Hz\n";
    assertThatThrownBy(() -> importing.of(table)).hasMessageContaining("--column address=");
    importing.columns.putAll(Map.of("address", "A", "name", "nimi"));
    assertThat(active(importing.of(table)))
        .contains("frequency: {table: holding, address: 0, type: float32, unit: Hz}");
  }
}
