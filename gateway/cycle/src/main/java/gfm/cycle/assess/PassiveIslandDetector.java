package gfm.cycle.assess;

import gfm.cycle.record.Sample;
import gfm.cycle.settings.Settings;
import gfm.cycle.stage.Measurement;
import java.util.Arrays;

/**
 * Watches, without touching the converter, for what an island looks like: powers that jump and then
 * stand still, or that stand still while the law moves the frequency. It works on means over blocks
 * of two grid cycles.
 */
final class PassiveIslandDetector {
  /** What a block's end has shown. */
  enum Sign {
    NONE,
    SUSPECT,
    /** A wide swing has ended abruptly. The end of a probe looks like this too. */
    SWING_ENDED,
    /** The current has gone, and stays away although the angle has moved. */
    OPEN_LINE
  }

  private static final double JUMP_PU = 0.05; // An ordinary grid moves the powers by less.
  private static final double EMPTYING_JUMP_RATIO = 2; // A larger fall to zero always counts.
  private static final double FILTER_ONLY_RATIO = 3; // The raw powers must show a jump too.
  private static final double LAG_SHARE = 0.5; // A smooth move leaves the baseline behind.
  private static final double WIDE_STEP_PU = 0.2; // A probe's own swings are smaller.
  private static final double SWING_END_RATIO = 3; // A real swing slows down gradually.
  private static final double PROBE_DEVIATION_PU = 0.05; // A probe leaves the baseline by this.
  private static final double MOST_DEVIATION_PU = 0.2; // A noisy stand's probe does by this.
  private static final double BASELINE_SECONDS = 0.15; // This is longer than a probe's wave.
  private static final double EXPECTED_SECONDS = 0.4; // A setpoint's answer is smooth by then.
  private static final int EXPECTED_BLOCKS = 10; // At least; they are long on a slow grid.
  private static final double DRIFT_SHARE = 0.1; // A grid takes more of a jump back.
  private static final double DRIFT_PU = 0.005; // An island's load drifts by this much.
  private static final double STEADY_PU = 0.02; // Powers that move by less stand still.
  private static final double STEADY_SECONDS = 0.4; // A grid would have answered by then.
  private static final double LEAST_OMEGA_MOVE_PU = 0.0005; // A grid wanders by this much.
  private static final int BLOCKS_TO_SETTLE = 4; // An island's powers have settled by then.
  private static final int BLOCKS_TO_WATCH = 8; // A slow law needs this to turn the angle.
  private static final int OPEN_BLOCKS = 4; // A swing passes through zero sooner.
  private static final double OPEN_RADIANS = 0.05; // This drives power through any line.
  private static final double NO_POWER_PU = 0.02; // The sensors' offsets give this much.
  private static final double LOADED_RATIO = 5; // A smaller load may vanish on a grid too.
  private static final double NOISE_SIGMAS = 3; // Noise must not look like a sign.

  private static final int P = 0;
  private static final int Q = 1;
  private static final int RAW_P = 2;
  private static final int RAW_Q = 3;
  private static final int OMEGA = 4;

  private final double blockSeconds;
  private final double omegaBase;

  /** The sums of the block that is filling, and then the means of the last four, newest first. */
  private final double[][] blocks = new double[5][5];

  private final double[] steady = new double[5];

  /** A low-pass of the blocks that are too old to hold a jump. */
  private final double[] baseline = new double[5];

  private double filledSeconds;
  private long samples;
  private long finishedBlocks;
  private double unansweredSeconds;
  private double steadySeconds;

  /** ω_u when the powers last stood still. On a grid it comes back to this after a step. */
  private double steadyOmega;

  private double expectedPu;
  private double jumpPu;
  private long blocksSinceJump;
  private boolean powerLost;
  private boolean reported;
  private double omegaBefore;
  private double movedRadians;
  private double slipErrorPerSecond;

  PassiveIslandDetector(Settings settings) {
    blockSeconds = 2 / settings.bases().frequencyHz();
    omegaBase = settings.bases().radiansPerSecond();
  }

  void clear() {
    finishedBlocks = 0;
    jumpPu = 0;
    startBlock();
  }

  /** For a moment a jump is no sign: one of at least the first size, and larger by the second. */
  void expect(double atLeastPu, double morePu) {
    expectedPu = Math.max(expectedPu, atLeastPu) + morePu;
  }

  /** Takes a sample. The noise is its standard deviation, and the droop is |Δω_u / Δp|. */
  Sign observe(Measurement measured, double omegaU, double droop, double noisePu) {
    Sample raw = measured.raw;
    Sample clean = measured.trusted();
    double seconds = measured.intervalSeconds;
    double timeScale = measured.timeScale();
    double[] sums = blocks[0];
    sums[P] += clean.p;
    sums[Q] += clean.q;
    sums[RAW_P] += raw.p;
    sums[RAW_Q] += raw.q;
    sums[OMEGA] += omegaU;
    samples++;
    filledSeconds += seconds;
    if (filledSeconds + seconds / 2 < blockSeconds) {
      return Sign.NONE;
    }
    for (int i = 0; i < sums.length; i++) {
      sums[i] /= (double) samples;
    }
    for (int age = blocks.length - 1; age > 0; age--) {
      System.arraycopy(blocks[age - 1], 0, blocks[age], 0, sums.length);
    }
    double length = filledSeconds;
    double marginPu = NOISE_SIGMAS * noisePu / Math.sqrt((double) samples);
    startBlock();
    if (++finishedBlocks < blocks.length) {
      markSteady();
      System.arraycopy(blocks[1], 0, baseline, 0, baseline.length);
      steadyOmega = blocks[1][OMEGA];
      return Sign.NONE;
    }
    Sign afterJump = jumpPu == 0 ? lookForJump(marginPu) : afterJump(marginPu, length);
    for (int i = 0; i < baseline.length; i++) {
      baseline[i] +=
          Math.min(1, length / (timeScale * BASELINE_SECONDS)) * (blocks[3][i] - baseline[i]);
    }
    expectedPu *=
        Math.max(
            0, 1 - length / Math.max(timeScale * EXPECTED_SECONDS, EXPECTED_BLOCKS * blockSeconds));
    return isPowerIgnoringOmega(droop, length, timeScale * STEADY_SECONDS)
            && afterJump != Sign.OPEN_LINE
        ? Sign.SUSPECT
        : afterJump;
  }

  private Sign lookForJump(double marginPu) {
    double change = distance(blocks[1], blocks[3], P);
    // In an island the filter goes on subtracting the grid's ripple, so it may move by itself.
    boolean onlyFilter =
        distance(blocks[1], blocks[3], RAW_P) < change / FILTER_ONLY_RATIO
            || Math.max(size(blocks[1], RAW_P), size(blocks[3], RAW_P)) < NO_POWER_PU + marginPu;

    double deviationPu = distance(blocks[3], baseline, P);
    boolean fellToZero =
        size(blocks[1], RAW_P) < NO_POWER_PU + marginPu && change > EMPTYING_JUMP_RATIO * JUMP_PU;
    boolean abrupt = fellToZero || deviationPu < LAG_SHARE * change + marginPu;
    if (!onlyFilter && abrupt && change > JUMP_PU + expectedPu + marginPu) {
      beginJump(change);
      return Sign.NONE;
    }
    return hasSwingEndedAbruptly() ? Sign.SWING_ENDED : Sign.NONE;
  }

  private void beginJump(double sizePu) {
    jumpPu = sizePu;
    blocksSinceJump = 0;
    reported = false;
    // Only from a steady load is ω_u known to have been the grid's frequency. Through the weakest
    // line, each pu of deviation is a radian by which the angle has lately moved.
    double deviationPu = distance(blocks[3], baseline, P);
    powerLost = deviationPu < MOST_DEVIATION_PU && size(baseline, P) > LOADED_RATIO * NO_POWER_PU;
    slipErrorPerSecond = Math.max(0, deviationPu - PROBE_DEVIATION_PU) / BASELINE_SECONDS;
    omegaBefore = baseline[OMEGA];
    movedRadians = 0;
  }

  /**
   * A converter that is swinging widely has no baseline to jump from. But a swing slows down before
   * it turns: its last three steps are as 3, 1 and 1.
   */
  private boolean hasSwingEndedAbruptly() {
    double step = distance(blocks[3], blocks[4], RAW_P);
    double since = distance(blocks[2], blocks[3], RAW_P) + distance(blocks[1], blocks[2], RAW_P);
    return step > WIDE_STEP_PU + expectedPu && since < step / SWING_END_RATIO;
  }

  /** After a phase jump the powers come back. After the loss of the grid they do not. */
  private Sign afterJump(double marginPu, double seconds) {
    double[] now = blocks[1];
    blocksSinceJump++;
    jumpPu = blocksSinceJump == 1 ? Math.max(jumpPu, distance(now, blocks[4], P)) : jumpPu;
    boolean noPower = size(now, RAW_P) < NO_POWER_PU + marginPu;
    powerLost &= noPower;
    movedRadians += omegaBase * (now[OMEGA] - omegaBefore) * seconds;
    double marginRadians = 2 * marginPu + slipErrorPerSecond * (double) blocksSinceJump * seconds;
    boolean turned = Math.abs(movedRadians) > OPEN_RADIANS + marginRadians;
    if (powerLost && turned && blocksSinceJump >= OPEN_BLOCKS) {
      return Sign.OPEN_LINE;
    }
    double drift = Math.min(distance(now, blocks[2], P), distance(now, blocks[2], RAW_P));
    boolean suspect = !reported && (noPower || drift < DRIFT_SHARE * jumpPu + DRIFT_PU + marginPu);
    reported |= suspect;
    if (drift > jumpPu) {
      beginJump(drift); // The first one was only the forerunner of this.
    }
    jumpPu = blocksSinceJump < (powerLost ? BLOCKS_TO_WATCH : BLOCKS_TO_SETTLE) ? jumpPu : 0;
    return suspect ? Sign.SUSPECT : Sign.NONE;
  }

  /** Which way the law has lately been turning the angle. */
  double angleDirection() {
    return blocks[1][OMEGA] < baseline[OMEGA] ? -1 : 1;
  }

  /** On a grid, the droop moves the power whenever the frequency moves. */
  private boolean isPowerIgnoringOmega(double droop, double seconds, double waitSeconds) {
    double omega = blocks[1][OMEGA];
    boolean omegaMoved =
        Math.min(Math.abs(omega - steady[OMEGA]), Math.abs(omega - steadyOmega))
            > Math.max(LEAST_OMEGA_MOVE_PU, JUMP_PU * droop);
    unansweredSeconds = omegaMoved ? unansweredSeconds + seconds : 0;
    boolean powerMoved = distance(blocks[1], steady, P) > STEADY_PU;
    boolean suspect = !powerMoved && unansweredSeconds > waitSeconds;
    boolean wasSteady = steadySeconds > waitSeconds;
    steadySeconds = powerMoved ? 0 : steadySeconds + seconds;
    boolean settled = !wasSteady && steadySeconds > waitSeconds && !omegaMoved;
    if (suspect || settled) {
      steadyOmega = omega;
    }
    if (powerMoved || suspect) {
      markSteady();
    }
    return suspect;
  }

  private void markSteady() {
    System.arraycopy(blocks[1], 0, steady, 0, steady.length);
    unansweredSeconds = 0;
  }

  private void startBlock() {
    Arrays.fill(blocks[0], 0);
    samples = 0;
    filledSeconds = 0;
  }

  private static double size(double[] block, int first) {
    return Math.sqrt(block[first] * block[first] + block[first + 1] * block[first + 1]);
  }

  private static double distance(double[] a, double[] b, int first) {
    double p = a[first] - b[first];
    double q = a[first + 1] - b[first + 1];
    return Math.sqrt(p * p + q * q);
  }
}
