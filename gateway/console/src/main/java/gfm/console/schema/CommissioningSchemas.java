package gfm.console.schema;

import static gfm.console.schema.Schema.FLAG;
import static gfm.console.schema.Schema.INTEGER;
import static gfm.console.schema.Schema.NUMBER;
import static gfm.console.schema.Schema.OBJECT;
import static gfm.console.schema.Schema.TEXT;
import static gfm.console.schema.Schema.TIME;

/** The answers about designs, measurements, plans and jobs. */
final class CommissioningSchemas {
  private static final Schema BODE =
      OBJECT.with(NUMBER.list(), "hertz", "decibels", "degrees").named("Bode");

  static final Schema PREVIEW =
      OBJECT
          .about("The optional properties are there if the parameters have an operating point")
          .with(FLAG, "accepted")
          .with(TEXT.orNull(), "refusal")
          .with(TEXT.list(), "cautions")
          .with(NUMBER, "steepestRampHertzPerSecond", "kp", "kq")
          .with(TEXT.about("What the gains were designed for"), "ask")
          .with(NUMBER.about("The equivalent inertia, 1 / (2 k11 Dp)"), "inertiaSeconds")
          .with(NUMBER.list().list().about("Two rows of three"), "gains")
          .with(StationSchemas.PARAMETERS, "parameters")
          .withOptional(FLAG, "stable")
          .withOptional(OBJECT.with(NUMBER, "re", "im", "damping").list(), "loopPoles")
          .withOptional(
              NUMBER,
              "overshootPercent",
              "settlingSeconds",
              "delayMarginSeconds",
              "gainMarginDb",
              "phaseMarginDegrees")
          .withOptional(BODE, "openLoop")
          .withOptional(StationSchemas.RANGE.orNull(), "stableImpedancePu")
          .withOptional(
              OBJECT.with(NUMBER, "from", "to", "intervalSeconds").with(NUMBER.list(), "p"), "step")
          .withOptional(
              OBJECT
                  .with(NUMBER, "from", "to", "intervalSeconds")
                  .with(NUMBER, "overshootPercent", "settlingSeconds")
                  .with(NUMBER.list(), "q"),
              "reactiveStep")
          .named("Preview");

  private static final Schema LINE =
      OBJECT
          .with(NUMBER, "resistancePu", "resistanceUncertaintyPu", "resistanceOhms")
          .with(NUMBER, "reactancePu", "reactanceUncertaintyPu", "inductanceHenries")
          .with(NUMBER, "gridVoltagePu", "gridVoltageUncertaintyPu", "shortCircuitRatio")
          .with(NUMBER, "delaySeconds", "delayUncertaintySeconds", "assumedDelaySeconds")
          .named("Line");

  private static final Schema RESPONSE =
      OBJECT.with(TEXT, "name").with(BODE, "measured", "modelled").with(NUMBER.list(), "coherence");

  static final Schema MODEL =
      LINE.with(NUMBER, "outputResistancePu", "outputResistanceUncertaintyPu")
          .with(NUMBER, "outputReactancePu", "outputReactanceUncertaintyPu")
          .with(NUMBER, "ownDp", "ownDpUncertainty", "ownDq", "ownDqUncertainty")
          .with(NUMBER, "bandwidthHertz", "bandwidthUncertaintyHertz", "freshDataError")
          .with(TIME, "measuredAt")
          .with(TEXT.byKey("label"), "findings")
          .with(TEXT, "standFile")
          .with(RESPONSE.list(), "responses");

  private static final Schema IDENTIFICATION =
      MODEL
          .with(FLAG, "applied")
          .with(PREVIEW.orNull(), "design")
          .with(TEXT, "designFailure")
          .named("Identification");

  private static final Schema PLAN_RESULT =
      OBJECT
          .with(TEXT, "plan", "ending", "html", "junit")
          .with(FLAG, "passed", "simulated")
          .with(INTEGER, "checks", "failed", "notJudged")
          .orNull()
          .named("PlanResult");

  static final Schema JOB =
      OBJECT
          .with(INTEGER.about("0 before the first job"), "id")
          .with(TEXT, "kind")
          .with(FLAG, "running")
          .with(TEXT.list(), "progress")
          .with(
              Schema.anyOf(PLAN_RESULT, IDENTIFICATION, LINE)
                  .about("Null while it runs, and if it ended without a result"),
              "result")
          .with(TEXT.about("Why there is no result"), "error")
          .with(FLAG.about("Whether the error is in the request"), "invalid")
          .with(
              TEXT.about(
                  "Empty while it runs. Then completed, cancelled, not-polled, stopped, tripped, shutdown or failed"),
              "endedBecause")
          .named("Job");

  static final Schema PROBE =
      OBJECT
          .with(TEXT, "device")
          .with(
              OBJECT.with(TEXT, "point", "address", "words", "unit").with(NUMBER, "value").list(),
              "points")
          .with(INTEGER, "reads")
          .with(NUMBER, "roundTripP50Seconds", "roundTripP99Seconds", "roundTripMaxSeconds")
          .with(NUMBER, "refreshSeconds", "shortestPeriodSeconds")
          .with(FLAG, "freshOnEveryRead")
          .with(TEXT.list(), "mistakes", "notes")
          .named("Probe");

  static final Schema PLAN_FAULT =
      OBJECT.with(INTEGER.about("From 1; 0 if it has none"), "line").with(TEXT, "message");

  private CommissioningSchemas() {}
}
