package gfm.profileimport;

import static gfm.profileimport.Import.active;
import static gfm.profileimport.Import.doubts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableFileTest {
  /** One made-up workbook, as openpyxl wrote it and as LibreOffice saved it again. */
  private static final Path WORKBOOKS = Path.of("src/test/resources/registers");

  @TempDir Path directory;
  private final Import importing = new Import();

  @Test
  void aWorkbookGivesItsVisibleSheetsAndTheResultsOfItsFormulas() throws Exception {
    importing.points.put("enable", "0");
    ProfileImport result = importing.of(WORKBOOKS.resolve("libreoffice.xlsx"));
    assertThat(active(result))
        .containsExactly(
            "address-base: 0",
            "v-rms: {table: input, address: 0, type: uint16, scale: 0.1, unit: V, basis: line-to-line}",
            "p: {table: input, address: 1, type: int16, scale: 0.01, unit: kW}",
            "q: {table: input, address: 2, type: int16, scale: 0.01, unit: kvar}",
            "enable: {table: holding, address: 0, type: uint16, true-value: 1, false-value: 0}");
    assertThat(doubts(result, "frequency")).contains("The scale '#");
    assertThat(result.cautions())
        .anyMatch(caution -> caution.contains("'Old' was left out, because it is hidden"));
    importing.points.clear();
    importing.sheets.add("Old");
    assertThat(active(importing.of(WORKBOOKS.resolve("libreoffice.xlsx"))).get(1))
        .contains("address: 9,");
  }

  @Test
  void aFormulaWithoutAResultIsNotAnEmptyCell() throws Exception {
    ProfileImport result = importing.of(WORKBOOKS.resolve("openpyxl.xlsx"));
    assertThat(active(result)).hasSize(2).last().asString().startsWith("v-rms:");
    assertThat(result.cautions())
        .anyMatch(caution -> caution.contains("Input registers!5 has '=B4+1'"));
    assertThat(doubts(result, "frequency")).contains("'=1/0'");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, ','", "UTF-16, '\t'", "windows-1252, ;", "UTF-16LE, |"})
  void textInAnyEncodingAndWithAnySeparator(String encoding, String separator) throws Exception {
    String text =
        "Geräte, Liste; 2\r\n\r\nAddress_Name_Type_Unit\r\n___\r\n0_Phase angle_S16_\"0,1°\"\r\n"
            .replace("_", separator);
    Path file = Files.writeString(directory.resolve("table.xlsx"), text, Charset.forName(encoding));
    assertThat(active(importing.of(file)))
        .contains("phase-angle: {table: holding, address: 0, type: int16, scale: 0.1, unit: deg}");
  }

  @Test
  void otherFilesAreRefusedWithARemedy() throws Exception {
    byte[] workbook = Files.readAllBytes(WORKBOOKS.resolve("libreoffice.xlsx"));
    Path cut = Files.write(directory.resolve("cut.xlsx"), Arrays.copyOf(workbook, 3000));
    Path old =
        Files.write(directory.resolve("old.xls"), HexFormat.of().parseHex("d0cf11e0a1b11ae1"));
    assertThatThrownBy(() -> importing.of(cut)).hasMessageContaining("Save it again");
    assertThatThrownBy(() -> importing.of(old)).hasMessageContaining("Save it as .xlsx");
    assertThatThrownBy(() -> importing.of("%PDF-1.7")).hasMessageContaining("Copy its table");
    assertThatThrownBy(() -> importing.of("")).hasMessageContaining("no register table");
    assertThatThrownBy(() -> importing.of(directory.resolve("none")))
        .hasMessageContaining("no such file");
  }
}
