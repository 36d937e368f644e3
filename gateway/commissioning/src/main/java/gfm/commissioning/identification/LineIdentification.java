package gfm.commissioning.identification;

import gfm.commissioning.procedure.ProcedureSession;
import gfm.control.Bases;
import gfm.control.DesignException;
import gfm.control.Droop;
import gfm.control.Line;
import gfm.control.OperatingPoint;
import gfm.control.Plant;
import gfm.control.Setpoints;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Sample;
import gfm.cycle.record.Signal;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.cycle.settings.Limits;
import gfm.cycle.settings.Settings;
import gfm.station.audit.Refusal;
import gfm.station.design.OperatingConditions;
import gfm.station.monitor.Monitor;
import gfm.station.monitor.SampleDecimator;
import gfm.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;

/** Finds the line and the loop's delay from small moves of the setpoints. */
public final class LineIdentification {
  private static final double DWELL_SECONDS = 3.6;
  private static final double SKIPPED_SECONDS = 1;
  private static final double WINDOW_SECONDS = 0.26;
  private static final double P_MOVE = 0.2;
  private static final double Q_MOVE = 0.4;
  private static final int MOST_SAMPLES = 60_000;

  /** If the uncertainty exceeds this share of the impedance, the result is refused. */
  private static final double WORST_UNCERTAINTY = 0.1;

  /** The identified line, grid voltage and delay. Each uncertainty is two standard errors. */
  public record Result(
      double resistancePu,
      double resistanceUncertaintyPu,
      double reactancePu,
      double reactanceUncertaintyPu,
      double gridVoltagePu,
      double gridVoltageUncertaintyPu,
      double shortCircuitRatio,
      double resistanceOhms,
      double inductanceHenries,
      double delaySeconds,
      double delayUncertaintySeconds,
      double assumedDelaySeconds) {}

  private final ProcedureSession session;
  private final long originNanos;
  private final SampleDecimator decimator;
  private final List<LineEstimator.Observation> observations = new ArrayList<>();

  private LineIdentification(ProcedureSession session) {
    this.session = session;
    originNanos = session.nanos();
    decimator = new SampleDecimator(session.station.settings().sampling().periodSeconds());
  }

  /** Takes about 22 s. The session restores the setpoints. */
  public static Result run(ProcedureSession session) throws Refusal {
    if (session.latest().state != State.RUNNING) {
      throw new Refusal(
          Refusal.Kind.WRONG_STATE, "Identification needs the converter running. Start it first.");
    }
    session.needsRunning = true;
    LineIdentification identification = new LineIdentification(session);
    Monitor.Subscription subscription = session.station.monitor().onRecord(identification::observe);
    try (subscription) {
      return identification.measure();
    }
  }

  /** Returns the time of each move, in seconds. */
  private List<Double> visitOperatingPoints() throws Refusal {
    Setpoints original = session.parameters().setpoints();
    double[][] moves = {{P_MOVE, 0}, {-P_MOVE, 0}, {0, 0}, {0, Q_MOVE}, {0, -Q_MOVE}, {0, 0}};
    List<Double> times = new ArrayList<>();
    session.pause(0.3);
    for (double[] move : moves) {
      Setpoints to = limitedMove(original, move[0], move[1]);
      session.progress(
          "Point "
              + (times.size() + 1)
              + " of "
              + moves.length
              + ": P_set "
              + Text.number(to.p(), 3)
              + ", Q_set "
              + Text.number(to.q(), 3));
      session
          .station
          .tuner()
          .set(session.actor, Map.of(Parameter.P_SET, to.p(), Parameter.Q_SET, to.q()));
      times.add((session.nanos() - originNanos) * 1e-9);
      session.pause(DWELL_SECONDS);
    }
    return times;
  }

  private Result measure() throws Refusal {
    List<Double> times = visitOperatingPoints();
    List<List<LineEstimator.Observation>> means = times.stream().map(this::windowMeans).toList();
    if (means.stream().anyMatch(List::isEmpty)) {
      throw poorDataRefusal("too few samples arrived");
    }
    LineEstimator.Fit fit = LineEstimator.fit(means, session.parameters().line());
    double r = fit.values().get(0);
    double x = fit.values().get(1);
    double z = Math.hypot(r, x);
    SimpleMatrix uncertainty = fit.errors().scale(2);
    if (!(Math.max(uncertainty.get(0), uncertainty.get(1)) <= WORST_UNCERTAINTY * z)
        || Math.min(r, x) < -WORST_UNCERTAINTY * z) {
      throw poorDataRefusal(
          "R = "
              + Text.number(r, 2)
              + " ± "
              + Text.number(uncertainty.get(0), 2)
              + " and X = "
              + Text.number(x, 2)
              + " ± "
              + Text.number(uncertainty.get(1), 2)
              + " pu");
    }
    Line line = new Line(Math.max(0, r), Math.max(0, x));
    Bases bases = session.station.settings().bases();
    // The delay shows only in steps of the power that the frequency droop controls.
    int first = session.parameters().droop().pairing() == Droop.Pairing.P_F_Q_V ? 0 : 3;
    double[] delays =
        times.subList(first, first + 3).stream()
            .mapToDouble(
                time ->
                    LineEstimator.delaySeconds(
                        between(time - 0.3, time + 1.2), line, bases.radiansPerSecond()))
            .toArray();
    double delay = Arrays.stream(delays).average().orElseThrow();
    // The fit holds each ω_u until the next decimated sample. That shortens the fitted delay by
    // half of the skipped time.
    double decimationDelay =
        (decimator.intervalSeconds() - session.station.settings().sampling().periodSeconds()) / 2;
    double spread =
        Math.sqrt(Arrays.stream(delays).map(each -> Math.pow(each - delay, 2)).sum() / 6);
    return new Result(
        line.resistancePu(),
        uncertainty.get(0),
        line.reactancePu(),
        uncertainty.get(1),
        fit.values().get(2),
        uncertainty.get(2),
        1 / z,
        line.resistancePu() * bases.impedanceOhms(),
        line.reactancePu() * bases.inductanceHenries(),
        Math.max(0, delay + decimationDelay),
        Math.max(0.0005, 2 * spread),
        session.station.settings().sampling().delaySeconds());
  }

  /** Reduces the move until it is within the setpoints' ranges and well within the trip levels. */
  private Setpoints limitedMove(Setpoints original, double dp, double dq) {
    Settings settings = session.station.settings();
    Limits limits = settings.limits();
    double mostCurrent =
        0.85
            * Stream.of(TripCause.OVER_CURRENT, TripCause.OVERLOAD, TripCause.OVER_POWER)
                .mapToDouble(cause -> limits.trip(cause).allowed().max())
                .min()
                .orElseThrow();
    Plant plant =
        session
            .parameters()
            .plant(settings.bases(), OperatingConditions.of(session.latest()).grid());
    return DoubleStream.of(1, 0.5, 0.25)
        .mapToObj(
            share ->
                new Setpoints(
                    limits.range(Parameter.P_SET).clamp(original.p() + share * dp),
                    limits.range(Parameter.Q_SET).clamp(original.q() + share * dq),
                    original.voltage(),
                    original.frequency()))
        .filter(to -> isWellWithinLimits(plant, to, mostCurrent, limits))
        .findFirst()
        .orElse(original);
  }

  private static boolean isWellWithinLimits(
      Plant plant, Setpoints to, double mostCurrent, Limits limits) {
    try {
      OperatingPoint point = OperatingPoint.solve(plant, to);
      return point.current() <= mostCurrent
          && limits.trip(TripCause.VOLTAGE).allowed().contains(point.voltage())
          && Math.abs(point.deltaRadians())
              <= 0.7 * limits.trip(TripCause.LOSS_OF_SYNCHRONISM).allowed().max();
    } catch (DesignException e) {
      return false;
    }
  }

  private List<LineEstimator.Observation> windowMeans(double moveSeconds) {
    return DoubleStream.iterate(
            moveSeconds + SKIPPED_SECONDS,
            from -> from + WINDOW_SECONDS <= moveSeconds + DWELL_SECONDS,
            from -> from + WINDOW_SECONDS)
        .mapToObj(from -> between(from, from + WINDOW_SECONDS))
        .filter(window -> !window.isEmpty())
        .map(
            window ->
                new LineEstimator.Observation(
                    0,
                    mean(window, LineEstimator.Observation::p),
                    mean(window, LineEstimator.Observation::q),
                    mean(window, LineEstimator.Observation::v),
                    0))
        .toList();
  }

  private synchronized void observe(CycleRecord record) {
    Sample sample = record.inputs.sample;
    if (decimator.keeps(record) && observations.size() < MOST_SAMPLES) {
      observations.add(
          new LineEstimator.Observation(
              (sample.nanos - originNanos) * 1e-9,
              sample.p,
              sample.q,
              sample.voltage,
              record.get(Signal.OMEGA_U)));
    }
  }

  private synchronized List<LineEstimator.Observation> between(
      double fromSeconds, double toSeconds) {
    return observations.stream()
        .filter(at -> at.seconds() >= fromSeconds && at.seconds() < toSeconds)
        .toList();
  }

  private static double mean(
      List<LineEstimator.Observation> window, ToDoubleFunction<LineEstimator.Observation> value) {
    return window.stream().mapToDouble(value).average().orElseThrow();
  }

  private static Refusal poorDataRefusal(String detail) {
    return new Refusal(
        Refusal.Kind.UNAVAILABLE,
        "The measurements are too poor to identify the line ("
            + detail
            + "). Check the sensors with `gfm probe`, that the grid holds steady, and that the limits leave room to move.");
  }
}
