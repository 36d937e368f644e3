package gfm.cycle;

import gfm.control.AngleEstimate;
import gfm.cycle.assess.AssessStage;
import gfm.cycle.law.LawStage;
import gfm.cycle.limit.LimitStage;
import gfm.cycle.measure.MeasureStage;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.protect.ProtectStage;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Event;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.References;
import gfm.cycle.record.Sample;
import gfm.cycle.record.Signal;
import gfm.cycle.record.StartWait;
import gfm.cycle.record.State;
import gfm.cycle.record.Violation;
import gfm.cycle.settings.InverterCapabilities;
import gfm.cycle.settings.Settings;
import gfm.cycle.stage.Decision;
import gfm.cycle.stage.Demand;
import gfm.cycle.stage.Measurement;
import gfm.cycle.stage.ProcessImage;
import gfm.cycle.stage.Stage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns each cycle's inputs into references, through five {@link Stage}s. It has no clock and does
 * no I/O, so the same inputs always give the same outputs. It allocates only when something
 * happens.
 */
public final class Supervisor {
  /** Goes up with any change to what it decides. Replay then reports differences. */
  public static final int VERSION = 3;

  private final boolean writes;
  private final ProcessImage image;
  private final Stage[] stages;
  private final Checkpoint checkpoint;

  /** A supervisor in Idle. The consumer of events is called on the deciding thread. */
  public Supervisor(
      Settings settings,
      InverterCapabilities capabilities,
      ActiveParameters initial,
      Consumer<Event> events) {
    writes = capabilities.writes();
    image = new ProcessImage(initial);
    stages =
        new Stage[] {
          new MeasureStage(settings, capabilities, image),
          new AssessStage(settings, capabilities, image),
          new ProtectStage(settings, capabilities, image, events),
          new LawStage(settings, capabilities, image),
          new LimitStage(settings, capabilities, image)
        };
    checkpoint = new Checkpoint(stages);
  }

  /** One cycle. The result is the same object each time. */
  public References decide(Inputs inputs) {
    for (Stage stage : stages) {
      stage.run(inputs);
    }
    for (Stage stage : stages) {
      stage.update();
    }
    return image.output.references;
  }

  /** Saves all that later decisions depend on, except the parameters. */
  public void save(long[] words) {
    checkpoint.save(words);
  }

  /** Restores what one with the same parameters saved; false if that one had other fields. */
  public boolean restore(long[] words) {
    return checkpoint.restore(words);
  }

  boolean isDeviceSlow() {
    return image.measurement.slowDevice;
  }

  boolean isOutputOff() {
    return image.output.off;
  }

  /** Why this cycle's command was refused, if it was. */
  @Nullable Violation refusal() {
    return image.decision.refusal;
  }

  /** Writes everything but the timing into the record. */
  public void describe(CycleRecord record) {
    describe(image.measurement, record);
    Decision decision = image.decision;
    Demand demand = image.demand;
    References sent = image.output.references;
    record.gridCondition = image.assessment.condition;
    record.state = decision.state;
    record.inForce = decision.inForce;
    record.trip = decision.trip;
    record.trialSecondsLeft = decision.trialSecondsLeft;
    record.enabled = sent.enable;
    StartWait wait =
        decision.state == State.SYNCHRONISING ? demand.startWait : demand.reconnectWait;
    record.waitingFor = demand.blackStarting ? StartWait.VOLTAGE_RAMP : wait;
    record.set(Signal.OMEGA_U, sent.sentOmega());
    record.set(Signal.E_U, sent.eU);
    record.set(Signal.E1, decision.state.isConnected() ? demand.e1 : 0);
    record.set(Signal.E2, decision.state.isConnected() ? demand.e2 : 0);
    record.set(Signal.RAMP, demand.share);
    record.set(Signal.LIMITING, image.output.limiting ? 1 : 0);
    record.set(Signal.ISLANDED, demand.islanded ? 1 : 0);
  }

  private void describe(Measurement measured, CycleRecord record) {
    Sample sample = measured.clean;
    AngleEstimate estimate = image.decision.parameters().tuning().estimate();
    record.dataGood = measured.good;
    record.gridKnown = measured.good && measured.grid.locked;
    record.sampleUsed = measured.usable;
    record.aliased = writes && measured.aliased;
    record.slipPu = measured.onGrid ? measured.slipPu : 0;
    record.set(Signal.P, sample.p);
    record.set(Signal.Q, sample.q);
    record.set(Signal.V, sample.voltage);
    record.set(Signal.I, measured.raw.current);
    record.set(Signal.DELTA_HAT, estimate.delta0() + estimate.deviationRadians(sample.p, sample.q));
    record.set(Signal.DELTA, measured.grid.deltaRadians);
    record.set(Signal.GRID_OMEGA, measured.grid.frequency);
    record.set(Signal.GRID_V, measured.grid.voltage);
    record.set(Signal.SAMPLE_AGE, measured.ageSeconds);
  }
}
