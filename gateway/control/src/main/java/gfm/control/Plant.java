package gfm.control;

/** What is controlled: a converter with its droops, on a line to a grid. */
public record Plant(Bases bases, Line line, Droop droop, Grid grid) {
  public Plant withLine(Line other) {
    return new Plant(bases, other, droop, grid);
  }
}
