package gfm.cycle.protect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gfm.cycle.Fixtures;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.Event;
import gfm.cycle.record.GridCondition;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.cycle.settings.Islanding;
import gfm.cycle.settings.Settings;
import gfm.cycle.stage.Decision;
import gfm.cycle.stage.ProcessImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProtectStageTest {
  private static final Settings ISLANDS =
      Fixtures.SETTINGS.with(new Islanding(true, false, true, 2, Double.POSITIVE_INFINITY));

  private final ProcessImage image = Fixtures.running();
  private final Decision decision = image.decision;
  private final Inputs inputs = new Inputs();
  private final List<Event> events = new ArrayList<>();
  private ProtectStage stage = stage(Fixtures.SETTINGS);

  private ProtectStage stage(Settings settings) {
    inputs.written = true;
    return new ProtectStage(settings, Fixtures.PLAIN, image, events::add);
  }

  private void run(double seconds) {
    for (int i = 0; i < Fixtures.cycles(seconds); i++) {
      stage.run(inputs);
      stage.update();
    }
  }

  private void tryGains() {
    decision.inForce =
        new ActiveParameters(
            Fixtures.PARAMETERS.with(Map.of(Parameter.K11, 9.0)), Fixtures.PARAMETERS);
  }

  @Test
  void aLostGridTrips() {
    image.assessment.condition = GridCondition.ISLANDED;
    run(Fixtures.PERIOD_SECONDS);
    assertThat(decision.trip.cause()).isEqualTo(TripCause.GRID_LOST);
  }

  @ParameterizedTest
  @CsvSource({"false, RUNNING", "true, TRIPPED"})
  void anAllowedIslandFormsUnlessTheConvertersBreakerIsOpen(boolean open, State state) {
    stage = stage(ISLANDS);
    image.assessment.condition = GridCondition.ISLANDED;
    image.assessment.breakerOpened = open;
    run(Fixtures.PERIOD_SECONDS);
    assertThat(decision.state).isEqualTo(state);
    assertThat(decision.formsIsland).isEqualTo(!open);
  }

  @ParameterizedTest
  @CsvSource({"DEAD, SYNCHRONISING", "UNKNOWN, IDLE", "TIED, IDLE", "DISTURBED, IDLE"})
  void aBlackStartNeedsADeadBus(GridCondition condition, State state) {
    stage = stage(ISLANDS);
    decision.state = State.IDLE;
    image.output.off = true;
    image.assessment.condition = condition;
    inputs.blackStart = true;
    run(Fixtures.PERIOD_SECONDS);
    assertThat(decision.state).isEqualTo(state);
  }

  @Test
  void aStopEndsOnlyWhenTheOutputIsSeenToBeOff() {
    inputs.stop = true;
    image.demand.enable = false;
    run(1);
    assertThat(decision.state).isEqualTo(State.STOPPING);
    image.output.off = true;
    run(Fixtures.PERIOD_SECONDS);
    assertThat(decision.state).isEqualTo(State.IDLE);
  }

  /** The current trips at 1.5 pu at once, and the voltage at 0.85 pu after 0.2 s. */
  @ParameterizedTest
  @CsvSource({"1.3, 1, OVER_CURRENT", "0.5, 0.8, VOLTAGE"})
  void gainsOnTrialAreRolledBackWellBeforeATrip(double p, double voltage, TripCause cause) {
    tryGains();
    Fixtures.measure(image.measurement, p, 0, voltage);
    run(0.06);
    assertThat(decision.parameters()).isEqualTo(Fixtures.PARAMETERS);
    assertThat(events).singleElement().extracting("reason.cause").isEqualTo(cause);
  }

  @Test
  void aTrialPassesAfterItsTimeButNotDuringAGridEvent() {
    tryGains();
    image.assessment.gridCaused = true;
    run(3);
    image.assessment.gridCaused = false;
    run(1.9);
    assertThat(decision.trialSecondsLeft).isCloseTo(0.1, within(1e-9));
    run(0.2);
    assertThat(events).singleElement().isInstanceOf(Event.TrialPassed.class);
  }

  @Test
  void overrunsThatComeInBurstsAddUp() {
    for (int i = 0; i < Fixtures.cycles(5); i++) {
      inputs.missedCycles = i % 3 == 0 ? 0 : 9;
      run(Fixtures.PERIOD_SECONDS);
    }
    assertThat(decision.trip.cause()).isEqualTo(TripCause.OVERRUNS);
  }

  @ParameterizedTest
  @CsvSource({"1, 50, TRIPPED", "0.01, 400, TRIPPED", "0.01, 1e7, RUNNING"})
  void anImplausibleCurrentTripsAtOnceIfALineCouldCarryIt(
      double reactance, double current, State state) {
    decision.inForce =
        new ActiveParameters(
            Fixtures.PARAMETERS.with(Map.of(Parameter.REACTANCE, reactance)), null);
    image.measurement.usable = false;
    Fixtures.fill(inputs.sample, current, 0, 1);
    run(Fixtures.PERIOD_SECONDS);
    assertThat(decision.state).isEqualTo(state);
  }
}
