package gfm.commissioning.identification;

import gfm.commissioning.fit.ConverterFit;
import gfm.commissioning.fit.MeasuredResponses;
import gfm.commissioning.fit.Multisine;
import gfm.commissioning.fit.Spectrum;
import gfm.commissioning.procedure.ProcedureSession;
import gfm.control.LoopModel;
import gfm.control.OperatingPoint;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Excitation;
import gfm.cycle.record.Signal;
import gfm.cycle.record.TripCause;
import gfm.cycle.settings.Limits;
import gfm.cycle.settings.Settings;
import gfm.station.audit.Refusal;
import gfm.station.design.MeasuredModel;
import gfm.station.monitor.Monitor;
import gfm.support.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Measures the running converter: a small experiment, one to fit, and one to check the fit. */
public final class ConverterMeter {
  /** The first excitation is sized from the nameplate alone, so it is small. */
  private static final double PILOT_SHARE = 0.35;

  /** A converter's own droop makes the first excitation too weak. It is then repeated, larger. */
  private static final double WORST_PILOT_ERROR = 0.2;

  private static final int MOST_PILOTS = 4;
  private static final double MOST_GROWTH = 5;

  private static final double LEAST_PEAK_PU = 0.02;
  private static final double WORST_FRESH_DATA_ERROR = 0.2;

  /** Of the impedance between the converter's source and the grid. */
  private static final double WORST_UNCERTAINTY = 0.15;

  private final ProcedureSession session;
  private final Settings settings;
  private final Experiments experiments;
  private final double mostPowerPu;

  private ConverterMeter(ProcedureSession session) {
    this.session = session;
    settings = session.station.settings();
    experiments = new Experiments(session);
    Limits limits = settings.limits();
    mostPowerPu =
        Math.min(
            0.8 * limits.trip(TripCause.OVER_CURRENT).allowed().max(),
            Math.min(
                limits.trip(TripCause.OVERLOAD).allowed().max(),
                limits.trip(TripCause.OVER_POWER).allowed().max()));
  }

  /** Refuses if the fit is poor. */
  public static MeasuredModel measure(ProcedureSession session) throws Refusal {
    ConverterMeter meter = new ConverterMeter(session);
    Monitor.Subscription subscription = session.station.monitor().onRecord(meter.experiments);
    try (subscription) {
      return meter.measure();
    } finally {
      session.station.models().endExcitation();
    }
  }

  private MeasuredModel measure() throws Refusal {
    session.pause(0.3);
    experiments.awaitSamples();
    var fit = new ConverterFit(settings, session.parameters(), experiments.intervalSeconds());

    Multisine first = experiments.multisine(1);
    Multisine second = first.swapped();
    runPilots(fit);
    Spectrum fitted =
        play("Experiment 2 of 3, to fit the model", first, tones(first, fit, 1)).spectrum();
    Experiments.Playing last =
        play("Experiment 3 of 3, to check it on fresh data", second, tones(second, fit, 1));
    fit.search(List.of(fitted));
    Spectrum fresh = last.spectrum();
    double error = fit.errorOn(fresh);
    if (!(error <= WORST_FRESH_DATA_ERROR)) {
      throw poorFit(
          "it misses fresh data by "
              + percent(error)
              + ", and at most "
              + percent(WORST_FRESH_DATA_ERROR)
              + " is accepted");
    }
    session.progress("The model predicts fresh data to within " + percent(error));
    fit.finish(List.of(fitted, fresh));
    MeasuredModel model = describe(fit, error, fitted, fresh);
    requirePlausible(model);
    return model;
  }

  private void runPilots(ConverterFit fit) throws Refusal {
    Multisine pilot = experiments.multisine(0.5);
    List<Excitation.Tone> tones = tones(pilot, fit, PILOT_SHARE);
    for (int round = 1; round <= MOST_PILOTS; round++) {
      Spectrum spectrum =
          play(
                  round == 1
                      ? "Experiment 1 of 3, a small excitation to size the others"
                      : "Experiment 1 again, larger",
                  pilot,
                  tones)
              .spectrum();
      fit.search(List.of(spectrum));
      List<Excitation.Tone> wanted = tones(pilot, fit, PILOT_SHARE);
      List<Excitation.Tone> next = Multisine.grownAtMost(wanted, tones, MOST_GROWTH);
      if (fit.errorOn(spectrum) <= WORST_PILOT_ERROR || next.equals(wanted)) {
        return;
      }
      tones = next;
    }
  }

  private Experiments.Playing play(String title, Multisine multisine, List<Excitation.Tone> tones)
      throws Refusal {
    session.progress(title + " (" + Math.round(Experiments.seconds(multisine)) + " s)");
    return experiments.play(multisine, tones, mostPowerPu);
  }

  private List<Excitation.Tone> tones(Multisine multisine, ConverterFit fit, double share)
      throws Refusal {
    CycleRecord now = session.latest();
    var point = new OperatingPoint(0, now.get(Signal.V), now.get(Signal.P), now.get(Signal.Q));
    // Both powers move at once, and the protection against oscillation stays active.
    double peakPu =
        Math.min(
            Excitation.LARGEST_SWING_PU / 2,
            Math.min(
                (mostPowerPu - Math.hypot(point.p(), point.q())) / 2.5,
                0.3 * settings.limits().trip(TripCause.OSCILLATION).allowed().max()));
    if (!(peakPu >= LEAST_PEAK_PU)) {
      throw new Refusal(
          Refusal.Kind.UNAVAILABLE,
          "The limits leave no room for an excitation at p = "
              + Text.number(point.p(), 2)
              + " and q = "
              + Text.number(point.q(), 2)
              + " pu. Bring the setpoints nearer the grid's voltage and frequency, or raise the limits.");
    }
    return multisine.sizedFor(fit.model(), point, share * peakPu, settings.limits().references());
  }

  private MeasuredModel describe(ConverterFit fit, double error, Spectrum first, Spectrum second) {
    Map<Parameter, Double> values = fit.values();
    values.put(Parameter.MEASURED_AT, (double) session.station.clock().now().getEpochSecond());
    Map<Parameter, Double> uncertainties = fit.uncertainties();
    OperatingPoint point = second.point();
    LoopModel model = fit.model();
    // V_g ≈ V − (R p + X q) / V
    double gridUncertainty =
        Math.hypot(
            point.p() * uncertainties.getOrDefault(Parameter.RESISTANCE, 0.0),
            point.q() * uncertainties.getOrDefault(Parameter.REACTANCE, 0.0));
    return new MeasuredModel(
        byPath(values),
        byPath(uncertainties),
        new MeasuredModel.Estimate(
            model.plant().line().gridVoltage(point.p(), point.q(), point.voltage()),
            gridUncertainty),
        fit.bandwidthHertz(),
        error,
        MeasuredResponses.of(first, second, model));
  }

  private static Map<String, Double> byPath(Map<Parameter, Double> values) {
    Map<String, Double> named = new LinkedHashMap<>();
    values.forEach((parameter, value) -> named.put(parameter.path(), value));
    return named;
  }

  private static void requirePlausible(MeasuredModel model) throws Refusal {
    for (Parameter parameter : Parameter.ALL) {
      if (model.values().containsKey(parameter.path())
          && !parameter.bounds().contains(model.get(parameter))) {
        throw poorFit(
            parameter.path() + " = " + Text.number(model.get(parameter), 3) + " is not plausible");
      }
    }
    double impedance =
        Math.hypot(
            model.get(Parameter.RESISTANCE) + model.get(Parameter.OUTPUT_RESISTANCE),
            model.get(Parameter.REACTANCE) + model.get(Parameter.OUTPUT_REACTANCE));
    double uncertainty = model.uncertainty(Parameter.REACTANCE);
    if (!(uncertainty <= WORST_UNCERTAINTY * impedance)) {
      throw poorFit(
          "the line's reactance of "
              + Text.number(model.get(Parameter.REACTANCE), 2)
              + " pu is uncertain by "
              + Text.number(uncertainty, 2)
              + " pu");
    }
  }

  private static String percent(double share) {
    return Text.number(100 * share, 2) + " %";
  }

  private static Refusal poorFit(String detail) {
    return new Refusal(
        Refusal.Kind.UNAVAILABLE,
        "The model fits too poorly to be used: "
            + detail
            + ". Nothing was changed. Check the sensors with `gfm probe`, that the grid holds steady, and that the inverter follows both references and is not at its current limit. `gfm identify --line-only` needs less of the stand.");
  }
}
