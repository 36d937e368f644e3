package gfm.rig.commissioning;

import gfm.commissioning.ConverterIdentification;
import gfm.commissioning.procedure.ProcedureSession;
import gfm.control.PoleSpec;
import gfm.control.StepResponse;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.State;
import gfm.rig.Bench;
import gfm.station.audit.Refusal;
import gfm.station.design.MeasuredModel;
import gfm.station.design.Preview;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * Identifies one drawn stand from Idle, applies the result, and measures a step of the true power.
 */
final class SurveyRun {
  final DrawnStand drawn;
  String refusal = "";
  boolean trippedInIdentification;
  boolean diverged;
  boolean rolledBack;
  boolean warnedBeforehand;
  double seconds;

  /** The true power less that of the droop line, at the end. */
  double offDroopPu = Double.NaN;

  PoleSpec asked;
  MeasuredModel model;
  StepResponse predicted;
  StepResponse real;

  SurveyRun(DrawnStand drawn) throws Exception {
    this.drawn = drawn;
    Bench bench = new Bench(drawn.file());
    asked = bench.parameters().spec();
    bench.rig.run(2);
    long since = bench.rig.nanos();
    ConverterIdentification.Result result;
    try {
      result = identify(bench, true, true, line -> {});
    } catch (Refusal refused) {
      refusal = refused.reason();
      trippedInIdentification = bench.trip() != null;
      return;
    }
    seconds = (bench.rig.nanos() - since) * 1e-9;
    model = result.model();
    Preview design = result.design().orElseThrow();
    warnedBeforehand = design.cautions().stream().anyMatch(text -> text.contains("cannot deliver"));
    predicted = design.analysis().orElseThrow().step();
    double settling = Math.min(10, Math.max(asked.settlingSeconds(), predicted.settlingSeconds()));
    bench.rig.run(4 * settling);
    real = trueStep(bench, 0.8, 4 * settling);
    bench.rig.run(8);
    offDroopPu = bench.meansOver(2).p() - 0.8;
    rolledBack = !bench.parameters().isMeasured();
    diverged = bench.state() != State.RUNNING;
    refusal =
        diverged
            ? bench.trip().describe()
            : bench.station.warnings().active().values().stream().collect(Collectors.joining(" "));
  }

  static ConverterIdentification.Result identify(
      Bench bench, boolean start, boolean apply, Consumer<String> progress) throws Refusal {
    try (var session =
        new ProcedureSession(
            bench.station,
            Bench.ENGINEER,
            "Identification",
            ProcedureSession.Observer.of(progress))) {
      return new ConverterIdentification(start, apply).run(session);
    }
  }

  /** The means of the true power over each cycle of the grid, which hold no ripple. */
  static StepResponse trueStep(Bench bench, double to, double seconds) throws Refusal {
    double cycle = 1 / bench.station.settings().bases().frequencyHz();
    double from = bench.meansOver(1).p();
    bench.set(Parameter.P_SET, to);
    double[] p =
        DoubleStream.generate(() -> bench.meansOver(cycle).p())
            .limit(Math.round(seconds / cycle))
            .toArray();
    return new StepResponse(p, cycle, from, bench.meansOver(seconds / 2).p());
  }

  double overshootMiss() {
    return real == null ? Double.NaN : real.overshootPercent() - asked.overshootPercent();
  }

  double settlingMiss() {
    return real == null ? Double.NaN : real.settlingSeconds() / asked.settlingSeconds() - 1;
  }

  double predictionMiss() {
    return real == null ? Double.NaN : real.overshootPercent() - predicted.overshootPercent();
  }

  boolean isOnTarget() {
    return drawn.slow()
        ? Math.abs(overshootMiss()) <= 5
        : Math.abs(overshootMiss()) <= 3 && Math.abs(settlingMiss()) <= 0.3;
  }

  @Override
  public String toString() {
    return "seed %d, %s: ".formatted(drawn.seed(), drawn.kind())
        + (real == null
            ? ""
            : "asked %.1f %%; predicted %.1f %% in %.2f s; real %.1f %% in %.2f s%s. "
                .formatted(
                    asked.overshootPercent(),
                    predicted.overshootPercent(),
                    predicted.settlingSeconds(),
                    real.overshootPercent(),
                    real.settlingSeconds(),
                    warnedBeforehand ? "; warned" : ""))
        + refusal;
  }
}
