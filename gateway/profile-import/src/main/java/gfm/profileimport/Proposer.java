package gfm.profileimport;

import gfm.cycle.device.MeasurementSet;
import gfm.cycle.device.Point;
import gfm.profileimport.Proposal.Status;
import gfm.profileimport.table.Register;
import gfm.profileimport.table.Words;
import gfm.standfile.yaml.ConfigException;
import gfm.support.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Decides which row is which point. A point that is read may rest on an assumption, which is listed
 * and which a probe can test. A point that is written is used only if the user has named its row
 * and nothing about it is assumed.
 */
final class Proposer {
  private static final int MOST_ALTERNATIVES = 4;
  private static final List<Point> GRID_SIDE = List.of(Point.GRID_VA, Point.GRID_VB, Point.GRID_VC);

  private final List<Register> registers;
  private final Conventions conventions;
  private final ImportOptions options;
  private final PointKeys keys;
  private final Map<Point, Proposal> proposals = new EnumMap<>(Point.class);
  private final Map<Point, Set<String>> tableDoubts = new EnumMap<>(Point.class);

  Proposer(List<Register> registers, Conventions conventions, ImportOptions options) {
    this.registers = registers;
    this.conventions = conventions;
    this.options = options;
    keys = new PointKeys(conventions, options);
  }

  List<Proposal> propose() throws ConfigException {
    Map<Point, Register> chosen = new EnumMap<>(Point.class);
    for (Point point : Point.ALL) {
      String choice = options.points().getOrDefault(point.key(), "none");
      if (!choice.equals("none")) {
        chosen.put(point, RowChoice.find(point, choice, registers, conventions));
      }
    }
    chosen.forEach(
        (point, register) -> {
          PointDraft draft = keys.draft(point, register);
          add(
              draft,
              (point.isWritten() ? draft.isSure() : draft.isComplete())
                  ? Status.IN_USE
                  : Status.UNDECIDED,
              List.of());
        });
    registers.stream()
        .flatMap(this::candidates)
        .filter(
            it ->
                !options.points().containsKey(it.point().key())
                    && (it.point().kind() == Point.Kind.FLAG
                        || !chosen.containsValue(it.register())))
        .sorted(Comparator.comparingInt(Candidate::score).reversed())
        .collect(Collectors.groupingBy(Candidate::point))
        .values()
        .forEach(this::addBest);
    setAsideSpareMeasurements();
    holdBackPartialControl(chosen.keySet());
    return List.copyOf(proposals.values());
  }

  /** The assumptions about the whole table on which the proposed points rest. */
  List<String> tableDoubts() {
    return proposals.values().stream()
        .filter(it -> it.status() != Status.NOT_NEEDED)
        .flatMap(it -> tableDoubts.getOrDefault(it.point(), Set.of()).stream())
        .distinct()
        .toList();
  }

  private Stream<Candidate> candidates(Register register) {
    boolean isWritable = register.access() == Register.Access.WRITABLE;
    return Stream.concat(
            conventions.isSingleBit(register)
                ? Stream.empty()
                : QuantityNames.candidates(register, options.grid()).stream(),
            FlagNames.candidates(register, conventions).stream())
        .filter(it -> options.grid() ? it.point().suitsGrid() : it.point().suitsInverter())
        // A setting that is read back would pass for a perfectly steady measurement.
        .filter(it -> it.point().isWritten() ? !conventions.isReadOnly(register) : !isWritable);
  }

  private void addBest(List<Candidate> ranked) {
    Candidate best = ranked.get(0);
    Point point = best.point();
    PointDraft draft = keys.draft(point, best.register());
    String option = "--point " + point.key() + "=" + selector(best.register());
    boolean isTied = ranked.size() > 1 && ranked.get(1).score() == best.score();
    Status status = Status.UNDECIDED;
    if (isTied) {
      draft.doubt("Several rows fit equally well. Choose one, for example with " + option + ".");
    } else if (point.isWritten()) {
      draft.doubt(
          "The gateway would write to this register. Check it in the manual, and confirm with "
              + option
              + ".");
      status = Status.TO_CONFIRM;
    } else if (!best.understood()) {
      draft.doubt("The name may mean something else. If it is right, confirm with " + option + ".");
    } else if (draft.isComplete()) {
      status = Status.IN_USE;
      measurementDoubt(point, best.register())
          .ifPresent(doubt -> draft.doubt(doubt + " Confirm with " + option + "."));
    }
    add(
        draft,
        status,
        ranked.stream()
            .skip(1)
            .limit(MOST_ALTERNATIVES)
            .map(it -> it.register().describe())
            .toList());
  }

  private static Optional<String> measurementDoubt(Point point, Register register) {
    if ((point == Point.V_RMS || point == Point.I_RMS) && QuantityNames.isOnePhase(register)) {
      return Optional.of("One phase stands for all three.");
    }
    boolean isSample = MeasurementSet.INSTANTANEOUS.points().contains(point);
    return isSample
            && !Words.of(register.name() + " " + register.notes()).has(QuantityNames.SURELY_SAMPLED)
        ? Optional.of(
            "This must be a sample of the waveform. Some manuals call an RMS value instantaneous.")
        : Optional.empty();
  }

  /** The address, or the place if another row has the same address. */
  private String selector(Register register) {
    boolean isShared =
        registers.stream()
                .filter(
                    it ->
                        it.address().number() == register.address().number()
                            && it.address().bit() == register.address().bit())
                .count()
            > 1;
    return isShared && !register.isFromListOfBits()
        ? "'" + Text.printable(register.place()).replace("'", "'\\''") + "'"
        : register.address().toString();
  }

  private void add(PointDraft draft, Status status, List<String> alternatives) {
    List<String> doubts = new ArrayList<>(draft.doubts());
    if (draft.point.isWritten() && status == Status.UNDECIDED && !draft.tableDoubts().isEmpty()) {
      doubts.add("It is not written until the assumptions about the whole table are confirmed.");
    }
    proposals.put(
        draft.point,
        new Proposal(
            draft.point, status, draft.register.describe(), draft.line(), doubts, alternatives));
    tableDoubts.put(draft.point, draft.tableDoubts());
  }

  private Set<Point> inUse() {
    return proposals.values().stream()
        .filter(it -> it.status() == Status.IN_USE)
        .map(Proposal::point)
        .collect(Collectors.toSet());
  }

  private void setAsideSpareMeasurements() {
    if (options.grid()) {
      return;
    }
    Set<Point> spare =
        new HashSet<>(options.points().containsKey(Point.BREAKER.key()) ? List.of() : GRID_SIDE);
    // A set in which the user has named a point comes first.
    Stream.of(MeasurementSet.values())
        .filter(set -> inUse().containsAll(set.points()))
        .min(
            Comparator.comparing(
                set ->
                    set.points().stream()
                        .noneMatch(
                            point ->
                                point != Point.V_RMS && options.points().containsKey(point.key()))))
        .ifPresent(
            used ->
                Stream.of(MeasurementSet.values())
                    .flatMap(set -> set.points().stream())
                    .filter(point -> !used.points().contains(point))
                    .forEach(spare::add));
    spare.removeIf(point -> options.points().containsKey(point.key()));
    proposals.replaceAll(
        (point, it) ->
            spare.contains(point)
                ? new Proposal(
                    point, Status.NOT_NEEDED, it.row(), it.line(), it.doubts(), List.of())
                : it);
  }

  /** References must not go into use while the point that turns the output off is still open. */
  private void holdBackPartialControl(Set<Point> chosen) {
    String open =
        chosen.stream()
            .filter(point -> point.isWritten() && !inUse().contains(point))
            .map(Point::key)
            .collect(Collectors.joining(", "));
    if (!open.isEmpty()) {
      proposals.replaceAll(
          (point, it) ->
              point.isWritten() && it.status() == Status.IN_USE
                  ? it.with(Status.UNDECIDED, "It waits for " + open + ".")
                  : it);
    }
  }
}
