package gfm.opcua.model;

import gfm.station.audit.Actor;
import gfm.station.audit.Refusal;
import gfm.station.design.MeasuredModel;
import java.util.Optional;

/** Runs identifications for the server's clients, and keeps the measured model. */
public interface Identifier {
  /** What to measure, and what may be changed for it. */
  record Request(boolean start, boolean apply, boolean lineOnly) {}

  /** A fit of the line alone. */
  record Line(
      MeasuredModel.Estimate resistancePu,
      MeasuredModel.Estimate reactancePu,
      MeasuredModel.Estimate gridVoltagePu,
      MeasuredModel.Estimate delaySeconds) {}

  /**
   * The latest identification, whichever front end started it.
   *
   * @param outcome empty until it has ended
   */
  record Run(
      long id,
      boolean running,
      String progress,
      boolean succeeded,
      String outcome,
      Optional<Line> line) {
    public static final Run NONE = new Run(0, false, "", false, "", Optional.empty());
  }

  /**
   * Returns the run's id. The run is cancelled unless {@link #keepAlive} follows every few seconds.
   */
  long start(Actor actor, Request request) throws Refusal;

  void keepAlive();

  void cancel(Actor actor) throws Refusal;

  Run latest();

  void applyModel(Actor actor) throws Refusal;

  void discardModel(Actor actor) throws Refusal;

  /** One finding a line. */
  String findings(MeasuredModel model);

  /** The lines that describe this hardware in a stand file. */
  String standFile(MeasuredModel model);
}
