package gfm.profileimport;

import static gfm.profileimport.Import.active;
import static gfm.profileimport.Import.doubts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.modbus.map.WordOrder;
import gfm.standfile.yaml.ConfigException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WrittenPointsTest {
  private static final String TABLE =
      """
      Register;Name;Access;Type;Scale;Unit;Remarks
      30001;Voltage L-L;R;U16;0.1;V;
      30002;Active power;R;S16;1;W;
      30003;Reactive power;R;S16;1;var;
      40001;Frequency setpoint;RW;U32;0.001;Hz;
      40003;Voltage setpoint;RW;U16;0.1;V;line to neutral
      40004;Start/stop;RW;U16;;;0xCF: start, 0xCE: stop
      """;

  private final Import importing = new Import();

  private void confirmEverything() {
    importing.addressing = Optional.of(Addressing.MODICON);
    importing.wordOrder = Optional.of(WordOrder.ABCD);
    importing.points.putAll(
        Map.of("frequency-ref", "40001", "voltage-ref", "row:6", "enable", "start/stop"));
  }

  private static List<String> written(ProfileImport result) {
    return active(result).stream()
        .filter(line -> line.matches("(\\S+-ref|enable|heartbeat|breaker|fault-reset|commit):.*"))
        .toList();
  }

  @Test
  void theyAreOnlyCommentsUntilTheUserNamesThem() throws Exception {
    confirmEverything();
    ProfileImport confirmed = importing.of(TABLE);
    assertThat(written(confirmed))
        .containsExactly(
            "frequency-ref: {table: holding, address: 40001, type: uint32, scale: 0.001, unit: Hz}",
            "voltage-ref: {table: holding, address: 40003, type: uint16, scale: 0.1, unit: V, basis: line-to-neutral}",
            "enable: {table: holding, address: 40004, type: uint16, true-value: 207, false-value: 206}");
    assertThat(confirmed.faults()).isEmpty();
    importing.points.clear();
    ProfileImport proposed = importing.of(TABLE);
    assertThat(written(proposed)).isEmpty();
    assertThat(proposed.profile()).contains("# " + written(confirmed).get(0), "--point");
    assertThat(proposed.faults()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "line to neutral | ''          | voltage-ref.basis   | line-to-line",
        "line to neutral | L-N peak    | voltage-ref.scale   | 0.0707",
        "U32;0.001       | U32;        | frequency-ref.scale | 0.001",
        "U32             | integer     | frequency-ref.type  | uint32",
        "0.001;Hz        | 0.001;%     | frequency-ref.unit  | %",
        "Frequency setpoint | Frequency deviation | frequency-ref.from-rated | true",
        "0xCE: stop      | ''          | enable.false-value  | 0"
      })
  void oneOpenFactHoldsBackAllOfThem(String old, String edit, String key, String value)
      throws Exception {
    confirmEverything();
    ProfileImport open = importing.of(TABLE.replace(old, edit));
    assertThat(written(open)).isEmpty();
    assertThat(open.faults()).isNotEmpty();
    assertThat(doubts(open, key.substring(0, key.indexOf('.')))).contains("--set " + key + "=");
    importing.keys.put(key, value);
    ProfileImport settled = importing.of(TABLE.replace(old, edit));
    assertThat(written(settled)).hasSize(3);
    assertThat(settled.faults()).isEmpty();
  }

  @Test
  void soDoesAnAssumptionAboutTheWholeTable() throws Exception {
    confirmEverything();
    importing.addressing = Optional.empty();
    assertThat(written(importing.of(TABLE))).isEmpty();
    confirmEverything();
    importing.wordOrder = Optional.empty();
    assertThat(written(importing.of(TABLE))).isEmpty();
    confirmEverything();
    String gains = TABLE.replace("0.001", "1000").replace("0.1", "10");
    assertThat(written(importing.of(gains))).isEmpty();
    importing.scale = Optional.of(ScaleRule.DIVIDE);
    assertThat(written(importing.of(gains)).get(0)).contains("scale: 0.001");
  }

  @Test
  void aRowThatIsReadOnlyOrNotUniqueIsRefused() {
    importing.points.put("voltage-ref", "30001");
    assertThatThrownBy(() -> importing.of(TABLE)).hasMessageContaining("is read-only");
    importing.points.put("voltage-ref", "40003");
    assertThatThrownBy(() -> importing.of(TABLE + "40003;Other;RW;U16;;;\n"))
        .hasMessageContaining("(row:6) or 40003");
  }

  @Test
  void theProfileReaderHasTheLastWord() throws Exception {
    confirmEverything();
    assertThat(importing.of(TABLE.replace("U32", "U64")).faults())
        .anyMatch(fault -> fault.contains("overlaps"));
  }

  @Test
  void noDamageToTheTableWritesAPointOrBreaksTheYaml() throws Exception {
    List<String> pieces =
        List.of(
            ";",
            "\"",
            "\n",
            "#",
            "0",
            "-",
            ".",
            "x",
            ": ",
            "Bit 9",
            "\u2028",
            "\uffff",
            "\u001b",
            "1e99",
            "'",
            "{",
            "\"\nenable: {address: 1}\n\"");
    int imported = 0;
    for (int seed = 0; seed < 300; seed++) {
      var random = new Random(seed);
      var text = new StringBuilder(TABLE);
      for (int edit = 0; edit < 4; edit++) {
        text.insert(
            TABLE.indexOf('\n') + 1 + random.nextInt(text.length() - TABLE.indexOf('\n')),
            pieces.get(random.nextInt(pieces.size())));
      }
      try {
        ProfileImport result = importing.of(text.toString());
        assertThat(written(result)).as("seed %d", seed).isEmpty();
        assertThat(result.faults())
            .as("seed %d", seed)
            .noneMatch(fault -> fault.matches(".*(YAML|control character).*"));
        imported++;
      } catch (ConfigException e) {
        assertThat(e)
            .as("seed %d", seed)
            .hasMessageMatching(".*(no register table|no row can be used).*");
      }
    }
    assertThat(imported).isGreaterThan(250);
  }
}
