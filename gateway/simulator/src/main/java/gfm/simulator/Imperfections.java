package gfm.simulator;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * How a stand differs from an ideal source that follows every command, on an undistorted grid.
 *
 * @param converter empty for an ideal voltage source
 * @param load at the grid end of the line; the converter keeps supplying it when the grid's
 *     contactor opens
 */
public record Imperfections(
    Optional<ConverterModel> converter,
    List<Harmonic> distortion,
    Load load,
    SensorErrors sensors,
    Breaker breaker,
    Set<Command> ignored) {

  /**
   * One more component of the grid's voltage. Phase a has amplitude × cos(|order| θ + phase).
   *
   * @param order negative for the negative sequence, so unbalance is −1 and the fifth is −5. A
   *     multiple of three is the same in all phases, and drives no current through three wires
   */
  public record Harmonic(int order, double amplitudePu, double phaseRadians) {
    /** This harmonic in the sequence that it has in a balanced system. */
    public static Harmonic natural(int order, double amplitudePu, double phaseRadians) {
      return new Harmonic(order % 3 == 2 ? -order : order, amplitudePu, phaseRadians);
    }
  }

  /** A constant impedance, by the powers that it takes at the rated voltage. */
  public record Load(double p, double q) {
    public static final Load NONE = new Load(0, 0);
  }

  /**
   * Each sensor gets a fixed offset and gain error of these sizes, with a seeded sign.
   *
   * @param averaged whether powers and RMS values are means over the time since the last sample
   */
  public record SensorErrors(double offsetPu, double gainError, boolean averaged) {}

  /** The switch between converter and line: the gateway's breaker, or the inverter's own. */
  public record Breaker(double closingSeconds, Sticking sticks) {}

  /** The position in which a breaker sticks, once it has reached it. */
  public enum Sticking {
    NEVER,
    OPEN,
    CLOSED
  }

  /** A command that faulty firmware may acknowledge and then ignore. */
  public enum Command {
    ENABLE,
    DISABLE,
    REFERENCES
  }

  /** Returns a stand without imperfections, whose breaker takes this long to close. */
  public static Imperfections none(double closingSeconds) {
    return new Imperfections(
        Optional.empty(),
        List.of(),
        Load.NONE,
        new SensorErrors(0, 0, false),
        new Breaker(closingSeconds, Sticking.NEVER),
        Set.of());
  }
}
