package gfm.cli;

import gfm.cli.common.ExitStatus;
import gfm.cli.common.JsonOption;
import gfm.cli.common.Subcommand;
import gfm.modbus.map.DataType;
import gfm.modbus.map.Table;
import gfm.modbus.map.TypeNames;
import gfm.modbus.map.WordOrder;
import gfm.profileimport.Addressing;
import gfm.profileimport.ImportOptions;
import gfm.profileimport.ProfileImport;
import gfm.profileimport.Proposal;
import gfm.profileimport.ScaleRule;
import gfm.standfile.yaml.ConfigException;
import gfm.support.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    sortOptions = false,
    description =
        "Proposes a Modbus profile from a register table, and lists what it could not decide. A point that the gateway writes is used only if you name it with --point.")
final class ProfileImportCommand extends Subcommand implements Callable<Integer> {
  @Parameters(paramLabel = "TABLE", description = "A CSV or xlsx file.")
  private Path table = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "A new file for the profile. The default is standard output.")
  private @Nullable Path output;

  @Option(
      names = "--point",
      paramLabel = "POINT=ROW",
      description =
          "A point's row: its address, its name, row:N or SHEET!N. With none, the point is left out.")
  private Map<String, String> points = new LinkedHashMap<>();

  @Option(
      names = "--set",
      paramLabel = "POINT.KEY=VALUE",
      description = "A key of a point, such as enable.true-value=1.")
  private Map<String, String> keys = new LinkedHashMap<>();

  @Option(
      names = "--addressing",
      paramLabel = "KIND",
      description = "How the table counts: wire, from-1 or modicon.")
  private @Nullable String addressing;

  @Option(
      names = "--radix",
      paramLabel = "10|16",
      description = "Whether addresses such as 0010 are decimal or hexadecimal.")
  private @Nullable Integer radix;

  @Option(
      names = "--registers",
      paramLabel = "KIND",
      description = "input or holding, for read-only rows that do not say.")
  private @Nullable String registers;

  @Option(names = "--type", paramLabel = "TYPE", description = "The type of rows that have none.")
  private @Nullable String type;

  @Option(
      names = "--scale",
      paramLabel = "RULE",
      description =
          "What the column of scales does to a raw value: multiply, divide, exponent or decimals.")
  private @Nullable String scale;

  @Option(names = "--word-order", paramLabel = "ORDER", description = "ABCD, CDAB, BADC or DCBA.")
  private @Nullable WordOrder wordOrder;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "A sheet to read. The default is every visible sheet.")
  private List<String> sheets = new ArrayList<>();

  @Option(
      names = "--only",
      paramLabel = "TEXT",
      description = "Uses only the rows that contain this text.")
  private String only = "";

  @Option(
      names = "--column",
      paramLabel = "ROLE=TITLE",
      description = "A column that is not recognised, by its title or letter, such as address=B.")
  private Map<String, String> columns = new LinkedHashMap<>();

  @Option(names = "--grid", description = "The device is a grid simulator.")
  private boolean grid;

  @Mixin private JsonOption json = new JsonOption();

  @Override
  public Integer call() throws ConfigException, IOException {
    Path file = output;
    if (file != null && Files.exists(file)) {
      throw new ConfigException(
          "Nothing was written, because " + file + " exists. Remove it, or choose another name.");
    }
    ProfileImport result =
        ProfileImport.of(table, file == null ? Path.of("profile") : file, options());
    if (file != null) {
      Files.createDirectories(file.toAbsolutePath().getParent());
      Files.writeString(file, result.profile(), StandardOpenOption.CREATE_NEW);
    }
    json.show(
        out(),
        result,
        () -> {
          if (file == null) {
            out().print(result.profile());
            out().flush();
          }
          report(file == null ? err() : out(), result);
        });
    return result.faults().isEmpty() ? ExitStatus.DONE : ExitStatus.FAILED;
  }

  private ImportOptions options() throws ConfigException {
    Optional<DataType> dataType = Optional.ofNullable(type).flatMap(TypeNames::find);
    if (type != null && dataType.isEmpty()) {
      throw new ConfigException("--type: give a type such as int16, uint32 or float32.");
    }
    if (radix != null && radix != 10 && radix != 16) {
      throw new ConfigException("--radix: use 10 or 16.");
    }
    return new ImportOptions(
        grid,
        sheets,
        only,
        columns,
        choice("--addressing", addressing, List.of(Addressing.values())),
        Optional.ofNullable(radix),
        choice("--registers", registers, List.of(Table.INPUT, Table.HOLDING)),
        dataType,
        choice("--scale", scale, List.of(ScaleRule.values())),
        Optional.ofNullable(wordOrder),
        points,
        keys);
  }

  private static <E extends Enum<E>> Optional<E> choice(
      String option, @Nullable String text, List<E> choices) throws ConfigException {
    Optional<E> choice =
        choices.stream().filter(each -> Text.key(each).equalsIgnoreCase(text)).findFirst();
    if (text != null && choice.isEmpty()) {
      throw new ConfigException(
          option
              + ": use one of "
              + choices.stream().map(Text::key).collect(Collectors.joining(", "))
              + ".");
    }
    return choice;
  }

  private void report(PrintWriter to, ProfileImport result) {
    to.println("Found " + result.registers() + " registers and bits.");
    result.cautions().forEach(caution -> to.println("warning: " + caution));
    list(to, "In use:", lines(result, Proposal.Status.IN_USE));
    list(to, "Assumed for the whole table:", result.assumptions());
    list(
        to,
        "Written by the gateway, so not used until you confirm:",
        lines(result, Proposal.Status.TO_CONFIRM));
    list(to, "Undecided, and not used:", lines(result, Proposal.Status.UNDECIDED));
    list(to, "The profile is not ready:", result.faults());
    boolean writes =
        result.proposals().stream()
            .anyMatch(it -> it.point().isWritten() && it.status() == Proposal.Status.IN_USE);
    if (output != null) {
      to.println("Wrote " + output + ".");
    }
    if (result.faults().isEmpty()) {
      to.println(
          (writes ? "The profile writes to the device." : "The profile only monitors.")
              + " Name it in a stand file, and run `gfm probe`.");
    }
  }

  private static List<String> lines(ProfileImport result, Proposal.Status status) {
    List<String> lines = new ArrayList<>();
    for (Proposal proposal :
        result.proposals().stream().filter(it -> it.status() == status).toList()) {
      lines.add("%-15s %s".formatted(proposal.point().key(), proposal.row()));
      if (status != Proposal.Status.IN_USE) {
        proposal.alternatives().forEach(other -> lines.add(" ".repeat(13) + "or " + other));
      }
      proposal.doubts().forEach(doubt -> lines.add("    " + doubt));
    }
    return lines;
  }

  private static void list(PrintWriter to, String title, List<String> lines) {
    if (!lines.isEmpty()) {
      to.println(title);
      lines.forEach(line -> to.println("  " + line));
    }
  }
}
