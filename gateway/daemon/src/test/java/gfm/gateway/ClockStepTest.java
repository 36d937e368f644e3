package gfm.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.console.route.ReportStore;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.Signal;
import gfm.recorder.SqliteJournal;
import gfm.recorder.cycles.Header;
import gfm.recorder.cycles.Recorder;
import gfm.recorder.cycles.RecordingFiles;
import gfm.recorder.cycles.RecordingFolder;
import gfm.recorder.cycles.RecordingSettings;
import gfm.recorder.export.ComtradeExport;
import gfm.recorder.export.CsvExport;
import gfm.recorder.replay.Replay;
import gfm.rig.Bench;
import gfm.rig.SteppedClockRig;
import gfm.standfile.Stand;
import gfm.standfile.StandFiles;
import gfm.station.Recordings;
import gfm.station.alarm.Alarm;
import gfm.station.alarm.AlarmCommands;
import gfm.station.audit.Actor;
import gfm.station.audit.Journal;
import gfm.station.audit.JournalEntry;
import gfm.station.audit.MemoryJournal;
import gfm.station.monitor.Warning;
import gfm.station.monitor.Warnings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The calendar is set back, while the daemon runs or between two runs. */
class ClockStepTest {
  private static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");
  private static final long END = Long.MAX_VALUE;
  private static final long AMPLE = 1L << 30;
  private static final int PER_SECOND = 250;

  @TempDir Path directory;
  private RecordingFolder archive;
  private SteppedClockRig rig;
  private Recorder recorder;

  private void start(Instant time, long maxBytes) throws Exception {
    Stand stand = new StandFiles().read();
    archive = new RecordingFolder(directory);
    rig = new SteppedClockRig(stand, time, new MemoryJournal());
    recorder =
        new Recorder(
            rig.station,
            archive,
            new RecordingSettings(true, maxBytes, maxBytes, 2, 1),
            Header.of("", "", stand.settings(), stand.requireInverter().profile().capabilities()),
            Runnable::run);
  }

  private void setBack(long seconds, boolean restart, long maxBytes) throws Exception {
    if (restart) {
      recorder.close();
      start(rig.now().minusSeconds(seconds), maxBytes);
    } else {
      rig.stepCalendar(-seconds);
    }
  }

  private static long at(double secondsAfterNoon) {
    return Recordings.epochNanos(NOON) + Math.round(secondsAfterNoon * 1e9);
  }

  private static List<Long> times(Recordings recordings, long from, long to) throws IOException {
    List<Long> times = new ArrayList<>();
    recordings.scan(from, to, (record, time, gap) -> times.add(time));
    return times;
  }

  private static List<Long> cycles(RecordingFiles selection) throws IOException {
    List<Long> cycles = new ArrayList<>();
    selection.scan(0, END, (record, time, gap) -> cycles.add((long) record.get(Signal.CYCLES)));
    return cycles;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void rotationDeletesWhatWasRecordedFirst(boolean restart) throws Exception {
    start(NOON, 400_000);
    rig.run(60);
    assertThat(times(archive, 0, at(1))).as("the recording is full").isEmpty();
    setBack(3600, restart, 400_000);
    long since = Recordings.epochNanos(rig.now());
    rig.run(15);
    recorder.close();
    assertThat(times(archive.between(0, END), since + 1_000_000_000, since + 14_000_000_000L))
        .hasSize(13 * PER_SECOND);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theLastCaptureIsTheOneMadeLastAndIsKept(boolean restart) throws Exception {
    start(NOON, 200_000);
    for (int i = 0; i < 8; i++) {
      rig.run(4);
      recorder.capture(Actor.GATEWAY);
    }
    rig.run(4);
    assertThat(archive.captureNames()).as("the captures are full").hasSizeBetween(2, 7);
    setBack(3600, restart, 200_000);
    rig.run(4);
    recorder.capture(Actor.GATEWAY);
    rig.run(4);
    recorder.close();
    assertThat(archive.captureNames()).last().asString().startsWith("20260301T1100");
    assertThat(times(archive.capture("last").orElseThrow(), 0, at(0)))
        .hasSizeGreaterThan(3 * PER_SECOND);
  }

  @Test
  void aClockThatStartsAtTheSameTimeAgainLosesNothing() throws Exception {
    for (int run = 0; run < 3; run++) {
      start(NOON, AMPLE);
      rig.run(1);
      recorder.capture(Actor.GATEWAY);
      rig.run(2);
      recorder.close();
      assertThat(recorder.droppedCycles()).isZero();
      assertThat(rig.station.warnings().active()).doesNotContainKey(Warning.RECORDING);
    }
    assertThat(archive.captureNames()).hasSize(3);
    assertThat(times(archive.between(0, END), at(1), at(2))).hasSize(3 * PER_SECOND);
  }

  @ParameterizedTest
  @ValueSource(longs = {-3600, 3600})
  void aCaptureKeepsItsSecondsAcrossAStep(long step) throws Exception {
    start(NOON, AMPLE);
    rig.run(5);
    rig.stepCalendar(step);
    rig.run(1.2);
    recorder.capture(Actor.GATEWAY);
    long trigger = (long) rig.station.monitor().latest().get(Signal.CYCLES);
    rig.stepCalendar(step);
    rig.run(10);
    recorder.close();
    List<Long> cycles = cycles(archive.capture("last").orElseThrow());
    assertThat((trigger - cycles.get(0)) * 1.0 / PER_SECOND).isBetween(2.0, 2.6);
    assertThat((cycles.get(cycles.size() - 1) - trigger) * 1.0 / PER_SECOND).isBetween(1.0, 1.6);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRangeHoldsEveryCycleWithSuchATime(boolean restart) throws Exception {
    start(NOON, AMPLE);
    rig.run(10);
    setBack(6, restart, AMPLE);
    rig.run(10);
    setBack(60, restart, AMPLE);
    rig.run(3);
    recorder.close();
    assertThat(times(archive.between(at(6), at(8)), at(6), at(8))).hasSize(2 * 2 * PER_SECOND);
    assertThat(times(archive.between(at(-45), at(-44)), at(-45), at(-44))).hasSize(PER_SECOND);
    // OPC UA's history goes on from the last time of a page, so it needs them in order.
    assertThat(times(archive, at(2), at(12)))
        .isSorted()
        .hasSize((8 + 8) * PER_SECOND + (restart ? 1 : 0));
    List<Long> afterGaps = new ArrayList<>();
    archive.scan(0, at(1), (record, time, gap) -> !gap || afterGaps.add(time));
    assertThat(afterGaps).containsExactly(at(0));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void exportsAndReplayKeepTheOrderOfRecording(boolean restart) throws Exception {
    start(NOON, AMPLE);
    rig.run(3);
    setBack(3600, restart, AMPLE);
    rig.run(3);
    recorder.close();
    RecordingFiles all = archive.between(0, END);
    var csv = new ByteArrayOutputStream();
    int count = (int) CsvExport.write(all, 0, END, csv);
    List<String[]> rows =
        csv.toString(StandardCharsets.US_ASCII).lines().skip(1).map(row -> row.split(",")).toList();
    assertThat(rows.get(0)[0]).startsWith("2026-03-01T12:00:00");
    assertThat(rows.get(count - 1)[0]).startsWith("2026-03-01T11:00:0");
    assertThat(rows).map(row -> Double.parseDouble(row[1])).isSorted();
    assertThat(Double.parseDouble(rows.get(count - 1)[1])).isCloseTo(restart ? 7 : 6, within(0.01));

    var dat = new ByteArrayOutputStream();
    assertThat(ComtradeExport.write(all, 0, END, new ByteArrayOutputStream(), dat))
        .isEqualTo(count);
    ByteBuffer data = ByteBuffer.wrap(dat.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < count; i++) {
      assertThat(data.getInt(data.capacity() / count * i + 4) * 1e-6)
          .isCloseTo(Double.parseDouble(rows.get(i)[1]), within(2e-6));
    }
    assertThat(Replay.of(all, 0, END))
        .isEqualTo(
            restart
                ? new Replay.Result(count - 2, 2, 1, 0, "")
                : new Replay.Result(count - 1, 1, 0, 0, ""));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theLastSecondsAreThoseRecordedLast(boolean restart) throws Exception {
    start(NOON, AMPLE);
    rig.run(10);
    setBack(3600, restart, AMPLE);
    rig.run(2);
    recorder.close();
    long now = Recordings.epochNanos(rig.now());
    assertThat(cycles(archive.latest(1_000_000_000, now))).hasSizeBetween(250, 251);
    assertThat(times(archive.latest(5_000_000_000L, now), 0, END))
        .hasSizeBetween(1250, 1252)
        .contains(at(7.004))
        .doesNotContain(at(6.992));
    assertThat(cycles(archive.latest(5_000_000_000L, now + 4_000_000_000L)))
        .hasSizeBetween(250, 251);
    assertThat(cycles(archive.latest(5_000_000_000L, now + 6_000_000_000L))).isEmpty();
  }

  @Test
  void anOlderRecordingWithAStepInsideIsFoundByBothTimes() throws Exception {
    start(NOON, AMPLE);
    rig.run(2);
    rig.stepCalendar(-3600);
    recorder.capture(Actor.GATEWAY);
    rig.run(2);
    recorder.close();
    // Earlier releases went on in the same file, as a capture still does.
    Path older = Files.createDirectories(directory.resolve("older/recordings"));
    Files.copy(
        archive.capture("last").orElseThrow().files().get(0),
        older.resolve("20260301T120000.000Z.gfmrec"));
    var stored = new RecordingFolder(directory.resolve("older"));
    assertThat(times(stored, at(1), at(2))).hasSize(PER_SECOND);
    assertThat(times(stored, at(-3597.4), at(-3597))).hasSize(100);
  }

  @Test
  void theReportMadeLastIsFirstAndOverwritesNone() throws Exception {
    var reports = new ReportStore(directory, 3);
    List<Instant> times =
        List.of(
            NOON,
            NOON.plusSeconds(1),
            NOON.plusSeconds(2),
            NOON.minusSeconds(3600),
            NOON.minusSeconds(3600));
    for (int i = 0; i < times.size(); i++) {
      reports.keep(times.get(i), "-plan-passed", "report " + i);
    }
    assertThat(reports.names())
        .map(name -> new String(reports.read(name), StandardCharsets.UTF_8))
        .containsExactly("report 4", "report 3", "report 2");
  }

  @Test
  void gainsSetAsideAtTheSameTimeAgainAreBothKept() throws Exception {
    try (var journal = SqliteJournal.open(directory.resolve("journal.db"), new Warnings())) {
      for (int millihenries = 3; millihenries <= 5; millihenries++) {
        Stand stand = new StandFiles("line: {inductance: " + millihenries + " mH}").read();
        new StartupParameters(
            stand, stand.parameters(), journal, new SteppedClockRig(stand, NOON, journal));
        journal
            .commit(
                JournalEntry.of(NOON, JournalEntry.Kind.CHANGE, Actor.GATEWAY, "Set", ""),
                new ActiveParameters(
                    stand.parameters().with(Map.of(Parameter.K22, 1.0 * millihenries)), null))
            .get();
      }
      assertThat(journal.sets())
          .map(set -> set.parameters().get(Parameter.K22))
          .containsExactly(3.0, 4.0);
    }
  }

  @Test
  void theJournalSaysWhenTheClockWasSet() throws Exception {
    start(NOON, AMPLE);
    rig.run(1);
    rig.station.tend();
    rig.stepCalendar(-3600);
    rig.station.tend();
    rig.station.tend();
    recorder.close();
    assertThat(rig.station.journal().entries(Journal.Query.latest(9)))
        .map(each -> each.entry().describe())
        .containsExactly("Clock: the computer's clock was set back by 3600 s");
  }

  @Test
  void theJournalKeepsItsOrderItsRangesAndItsAlarms() throws Exception {
    Stand stand = new StandFiles().read();
    try (var journal = SqliteJournal.open(directory.resolve("journal.db"), new Warnings())) {
      rig = new SteppedClockRig(stand, NOON, journal);
      rig.station.audit().note(JournalEntry.Kind.TRIP, Actor.GATEWAY, "operator", "first");
      rig.station.alarmCommands().acknowledge(Actor.GATEWAY, "", "second");
      rig.stepCalendar(-3600);
      rig.station.audit().note(JournalEntry.Kind.TRIP, Actor.GATEWAY, "operator", "third");
      assertThat(journal.entries(Journal.Query.latest(9)))
          .map(each -> each.entry().detail())
          .containsExactly("third", "second", "first");
      assertThat(journal.entries(new Journal.Query(Instant.EPOCH, NOON, Set.of(), "", false, 0, 9)))
          .map(each -> each.entry().detail())
          .containsExactly("third");
      assertThat(new SteppedClockRig(stand, rig.now(), journal).station.alarms().retained())
          .map(Alarm::message)
          .containsExactly("third");
    }
  }

  @Test
  void shelvingOutlastsARestartButNeverItsTime() throws Exception {
    Stand stand = new StandFiles().read();
    try (var journal = SqliteJournal.open(directory.resolve("journal.db"), new Warnings())) {
      rig = new SteppedClockRig(stand, NOON, journal);
      AlarmCommands commands = rig.station.alarmCommands();
      commands.command(Bench.ENGINEER, AlarmCommands.Action.SHELVE, "trip.operator", "", 10);
      commands.command(
          Bench.ENGINEER, AlarmCommands.Action.SHELVE_ONCE, "trip.over-current", "", 0);
      commands.command(Bench.ENGINEER, AlarmCommands.Action.DISABLE, "warning.limiting", "", 0);
      assertThat(journal.entries(Journal.Query.latest(9))).hasSize(3);

      rig = new SteppedClockRig(stand, NOON.plusSeconds(6), journal);
      rig.stepCalendar(-3600);
      rig.run(3.9);
      assertThat(rig.station.alarms().retained())
          .map(Alarm::id)
          .containsExactly("trip.operator", "warning.limiting");
      rig.run(0.2);
      assertThat(rig.station.alarms().retained())
          .map(Alarm::id)
          .containsExactly("warning.limiting");
    }
  }
}
