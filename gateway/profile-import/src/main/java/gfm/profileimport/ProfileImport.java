package gfm.profileimport;

import gfm.cycle.device.MeasurementSet;
import gfm.cycle.device.Point;
import gfm.profileimport.table.Column;
import gfm.profileimport.table.Header;
import gfm.profileimport.table.Register;
import gfm.profileimport.table.RegisterRows;
import gfm.profileimport.table.Sheet;
import gfm.standfile.ProfileCheck;
import gfm.standfile.yaml.ConfigException;
import gfm.support.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The profile that a register table gives, and what could not be decided.
 *
 * @param registers how many registers and bits were found
 * @param assumptions what was assumed about the whole table
 * @param cautions rows and sheets that were left out, and doubts about the encoding
 * @param faults why the profile cannot be used yet; none if it can
 */
public record ProfileImport(
    String profile,
    int registers,
    List<Proposal> proposals,
    List<String> assumptions,
    List<String> cautions,
    List<String> faults) {
  private static final int MOST_SKIPPED_SHOWN = 10;
  private static final List<Column> ROLES =
      List.of(
          Column.ADDRESS,
          Column.NAME,
          Column.TYPE,
          Column.UNIT,
          Column.SCALE,
          Column.ACCESS,
          Column.TABLE,
          Column.BIT,
          Column.NOTES,
          Column.NO_VALUE);

  /** Imports a CSV or xlsx file. The profile's name is for messages; nothing is written. */
  public static ProfileImport of(Path table, Path profileName, ImportOptions options)
      throws ConfigException {
    checkPoints(options);
    List<String> cautions = new ArrayList<>();
    List<Register> all;
    try {
      all = read(table, options, cautions);
    } catch (IOException e) {
      throw new ConfigException(table + ": " + e.getMessage() + ".");
    }
    String only = options.only().toLowerCase(Locale.ROOT);
    List<Register> registers =
        all.stream()
            .filter(
                it ->
                    String.join("\t", it.whole().orElse(it).row().cells())
                        .toLowerCase(Locale.ROOT)
                        .contains(only))
            .toList();
    if (registers.isEmpty()) {
      throw new ConfigException(
          "--only: no row contains '" + Text.printable(options.only()) + "'.");
    }
    var conventions = new Conventions(all, options);
    var proposer = new Proposer(registers, conventions, options);
    List<Proposal> proposals = proposer.propose();
    String text =
        ProfileText.of(
            String.valueOf(table.getFileName()), conventions, proposer.tableDoubts(), proposals);
    List<String> faults = new ArrayList<>(ProfileCheck.faults(profileName, text, options.grid()));
    Set<Point> inUse =
        proposals.stream()
            .filter(it -> it.status() == Proposal.Status.IN_USE)
            .map(Proposal::point)
            .collect(Collectors.toSet());
    if (!options.grid() && MeasurementSet.among(inUse).isEmpty()) {
      faults.add(
          "Most devices give p, q and v-rms. Settle the undecided points, or name rows with --point. p and q must be totals of all phases.");
    }
    proposals.stream()
        .filter(
            it ->
                it.status() != Proposal.Status.IN_USE
                    && options.points().containsKey(it.point().key()))
        .forEach(
            it ->
                faults.add(it.point().key() + " was named with --point, but is still undecided."));
    options.keys().keySet().stream()
        .filter(path -> proposals.stream().noneMatch(it -> path.startsWith(it.point().key() + ".")))
        .forEach(
            path ->
                faults.add(
                    "--set "
                        + path
                        + " has no effect, because the point has no row. Name one with --point."));
    return new ProfileImport(
        text, registers.size(), proposals, proposer.tableDoubts(), cautions, faults);
  }

  private static void checkPoints(ImportOptions options) throws ConfigException {
    List<String> known =
        Point.ALL.stream()
            .filter(point -> options.grid() ? point.suitsGrid() : point.suitsInverter())
            .map(Point::key)
            .toList();
    for (Map.Entry<String, String> key : options.keys().entrySet()) {
      if (!key.getKey().matches("[a-z-]+\\.[a-z-]+")
          || !key.getValue().matches("[\\w.%°/+#$& -]{1,40}")) {
        throw new ConfigException(
            "--set "
                + Text.printable(key.getKey() + "=" + key.getValue())
                + ": write POINT.KEY=VALUE, such as voltage-ref.scale=0.01.");
      }
    }
    for (String name :
        Stream.concat(
                options.points().keySet().stream(),
                options.keys().keySet().stream().map(path -> path.substring(0, path.indexOf('.'))))
            .toList()) {
      if (!known.contains(name)) {
        throw new ConfigException(
            "'"
                + Text.printable(name)
                + "' is not a point of this device. Use one of "
                + String.join(", ", known)
                + ".");
      }
    }
  }

  private static Map<Column, String> columns(ImportOptions options) throws ConfigException {
    Map<Column, String> columns = new EnumMap<>(Column.class);
    for (Map.Entry<String, String> column : options.columns().entrySet()) {
      columns.put(
          Text.constant(Column.class, column.getKey())
              .filter(ROLES::contains)
              .orElseThrow(
                  () ->
                      new ConfigException(
                          "--column: '"
                              + Text.printable(column.getKey())
                              + "' is not a role. Use one of "
                              + ROLES.stream().map(Text::key).collect(Collectors.joining(", "))
                              + ".")),
          column.getValue());
    }
    return columns;
  }

  private static List<Register> read(Path table, ImportOptions options, List<String> cautions)
      throws IOException, ConfigException {
    Map<Column, String> columns = columns(options);
    List<Sheet> sheets =
        Sheet.read(
            table,
            cells -> Header.in(cells, columns).isPresent(),
            caution -> cautions.add("The file: " + caution));
    List<String> names = sheets.stream().map(Sheet::name).toList();
    for (String wanted : options.sheets()) {
      if (!names.contains(wanted)) {
        throw new IOException(
            "it has no sheet '"
                + Text.printable(wanted)
                + "'. "
                + (names.contains("")
                    ? "It is not a workbook"
                    : "Its sheets are " + Text.printable(String.join(", ", names))));
      }
    }
    List<String> skipped = new ArrayList<>();
    List<Register> registers = new ArrayList<>();
    for (Sheet sheet :
        sheets.stream()
            .filter(it -> options.sheets().isEmpty() || options.sheets().contains(it.name()))
            .toList()) {
      boolean isHidden = sheet.hidden() && options.sheets().isEmpty();
      List<Register> found =
          isHidden ? List.of() : RegisterRows.read(sheet, columns, options.radix(), skipped::add);
      if (found.isEmpty() && !sheet.rows().isEmpty()) {
        cautions.add(
            "The sheet '"
                + Text.printable(sheet.name())
                + "' was left out, because "
                + (isHidden ? "it is hidden." : "no register table was found in it."));
      }
      registers.addAll(found);
    }
    if (registers.isEmpty()) {
      throw new IOException(
          skipped.isEmpty()
              ? "no register table was found. It needs a header row with a column of addresses and a column of names, separated by commas, semicolons, tabs or bars. If they have other titles, give --column address=TITLE --column name=TITLE"
              : "no row can be used: " + skipped.get(0));
    }
    skipped.stream()
        .limit(MOST_SKIPPED_SHOWN)
        .forEach(reason -> cautions.add("Left out: " + reason + "."));
    if (skipped.size() > MOST_SKIPPED_SHOWN) {
      cautions.add("Left out: " + (skipped.size() - MOST_SKIPPED_SHOWN) + " more rows.");
    }
    return registers;
  }
}
