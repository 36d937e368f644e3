package gfm.benchmarks;

import gfm.control.Bases;
import gfm.cycle.Supervisor;
import gfm.cycle.device.Point;
import gfm.cycle.device.Profile;
import gfm.cycle.device.SampleDecoder;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Inputs;
import gfm.cycle.record.References;
import gfm.cycle.record.Signal;
import gfm.standfile.Stand;
import gfm.standfile.StandReader;
import gfm.standfile.yaml.ConfigException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.TearDown;

/** JMH: from six samples to the references, protections included, while the converter runs. */
@org.openjdk.jmh.annotations.State(Scope.Thread)
public class ComputeStep {
  private static final int CYCLES_PER_TURN = 20;
  private static final long PERIOD_NANOS = 1_000_000;

  private final double[][] turn = new double[CYCLES_PER_TURN][Point.ALL.size()];
  private final Inputs inputs = new Inputs();
  private final Stand stand;
  private final SampleDecoder decoder;
  private final Supervisor supervisor;
  private final CycleRecord record;
  private long cycles;

  public ComputeStep() {
    try {
      stand =
          StandReader.read(
              Gateway.writeStand(
                  Files.createDirectories(Path.of("target/step")),
                  502,
                  PERIOD_NANOS,
                  16,
                  "realtime: off"));
      Profile profile = stand.requireInverter().profile();
      record = new CycleRecord(new ActiveParameters(stand.parameters(), null));
      decoder = new SampleDecoder(profile, stand.settings().bases());
      supervisor =
          new Supervisor(stand.settings(), profile.capabilities(), record.inForce, event -> {});
    } catch (IOException | ConfigException e) {
      throw new IllegalStateException(e);
    }
    // A quasi-static line through the start and its ramp. The timed steps then keep its last power.
    inputs.written = true;
    double deltaRadians = 0;
    for (int i = 0; i < 20_000; i++) {
      supervisor.describe(record);
      double slipPu = record.enabled ? record.get(Signal.OMEGA_U) - 1 : 0;
      deltaRadians += stand.settings().bases().radiansPerSecond() * slipPu * PERIOD_NANOS * 1e-9;
      carry(deltaRadians / record.inForce.parameters().line().reactancePu(), record.enabled);
      inputs.start = record.state == gfm.cycle.record.State.IDLE && record.gridKnown;
      step();
    }
    carry(record.inForce.parameters().get(Parameter.P_SET), true);
  }

  @Benchmark
  public final References step() {
    double[] raw = turn[(int) (cycles++ % CYCLES_PER_TURN)];
    raw[Point.SAMPLE_COUNTER.ordinal()] = (double) (cycles & 0xFFFF);
    inputs.nanos = cycles * PERIOD_NANOS;
    inputs.sample.nanos = inputs.nanos;
    decoder.decode(raw, inputs.sample);
    return supervisor.decide(inputs);
  }

  /** A converter that had tripped would have been timed doing less. */
  @TearDown
  public void stillRunning() {
    supervisor.describe(record);
    if (record.state != gfm.cycle.record.State.RUNNING) {
      throw new IllegalStateException(record.state + ": " + record.trip);
    }
  }

  private void carry(double powerPu, boolean running) {
    Bases bases = stand.settings().bases();
    for (int i = 0; i < CYCLES_PER_TURN; i++) {
      for (int phase = 0; phase < 3; phase++) {
        double wave =
            Math.sqrt(2) * Math.cos(2 * Math.PI * ((double) i / CYCLES_PER_TURN - phase / 3.0));
        turn[i][List.of(Point.VA, Point.VB, Point.VC).get(phase).ordinal()] =
            wave * bases.voltageVolts() / Math.sqrt(3);
        turn[i][List.of(Point.IA, Point.IB, Point.IC).get(phase).ordinal()] =
            wave * powerPu * bases.currentAmps();
      }
      turn[i][Point.RUNNING.ordinal()] = running ? 1 : 0;
    }
  }
}
