package gfm.cycle.assess;

import gfm.cycle.record.Sample;
import gfm.cycle.settings.Settings;
import java.util.Arrays;

/**
 * Watches, without touching the converter, for what an island looks like: powers that jump and then
 * stand still, or that stand still while the law moves the frequency. It works on means over blocks
 * of two grid cycles.
 */
final class IslandSigns {
  /** What a block's end has shown. */
  enum Sign {
    NONE,
    SUSPECT,
    /** A wide swing has ended abruptly. The end of a probe looks like this too. */
    SWING_ENDED,
    /** The current has gone, and stays away although the angle has moved. */
    OPEN_LINE
  }

  private static final double JUMP_PU = 0.05;
  private static final double WIDE_STEP_PU = 0.2;

  /** How far the powers may have been from their usual values before a jump: a probe moves them. */
  private static final double UNREST_PU = 0.05;

  /** The large probe of a noisy stand moves them this far. */
  private static final double MOST_UNREST_PU = 0.2;

  private static final double USUAL_SECONDS = 0.15;
  private static final double ASKED_SECONDS = 0.4;
  private static final int EXPECTED_BLOCKS = 10; // At least; they are long on a slow grid.
  private static final double STILL_PU = 0.02;
  private static final double STILL_SECONDS = 0.4;
  private static final double LEAST_OMEGA_MOVE_PU = 0.0005;
  private static final int BLOCKS_TO_SETTLE = 4;
  private static final int BLOCKS_TO_WATCH = 8;

  /** Through the weakest line, this angle would drive well over {@link #NO_POWER_PU}. */
  private static final double OPEN_RADIANS = 0.05;

  private static final double NO_POWER_PU = 0.02;
  private static final int P = 0;
  private static final int Q = 1;
  private static final int RAW_P = 2;
  private static final int RAW_Q = 3;
  private static final int OMEGA = 4;

  private final double blockSeconds;
  private final double omegaBase;

  /** The sums of the block that is filling, and then the means of the last four, newest first. */
  private final double[][] blocks = new double[5][5];

  private final double[] anchor = new double[5];

  /** A low-pass of the blocks that are too old to hold a jump. */
  private final double[] usual = new double[5];

  private double stretch = 1;
  private double filledSeconds;
  private long samples;
  private long finished;
  private double stillSeconds;
  private double calmSeconds;

  /** ω_u when the powers last stood still. On a grid it comes back to this after a step. */
  private double calmOmega;

  private double askedPu;
  private double jump;
  private long blocksSinceJump;
  private boolean vanishing;
  private boolean reported;
  private double omegaBefore;
  private double movedRadians;
  private double doubtRadiansPerSecond;

  IslandSigns(Settings settings) {
    blockSeconds = 2 / settings.bases().frequencyHz();
    omegaBase = settings.bases().radiansPerSecond();
  }

  void clear() {
    finished = 0;
    jump = 0;
    startBlock();
  }

  /** Lengthens its times by this factor, for a device whose samples are longer than a block. */
  void stretchTimes(double factor) {
    stretch = factor;
  }

  /** For a moment a jump is no sign: one of at least the first size, and larger by the second. */
  void expect(double atLeastPu, double morePu) {
    askedPu = Math.max(askedPu, atLeastPu) + morePu;
  }

  /**
   * Takes a sample.
   *
   * @param droop how far ω_u must move to ask for a unit of power
   * @param noisePu the standard deviation of a sample of p or q
   */
  Sign observe(
      Sample raw, Sample clean, double omegaU, double droop, double noisePu, double seconds) {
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
    double doubtPu = 3 * noisePu / Math.sqrt((double) samples);
    startBlock();
    if (++finished < blocks.length) {
      anchor();
      System.arraycopy(blocks[1], 0, usual, 0, usual.length);
      calmOmega = blocks[1][OMEGA];
      return Sign.NONE;
    }
    Sign afterJump = jump == 0 ? lookForJump(doubtPu) : afterJump(doubtPu, length);
    for (int i = 0; i < usual.length; i++) {
      usual[i] += Math.min(1, length / (stretch * USUAL_SECONDS)) * (blocks[3][i] - usual[i]);
    }
    askedPu *=
        Math.max(0, 1 - length / Math.max(stretch * ASKED_SECONDS, EXPECTED_BLOCKS * blockSeconds));
    return isStillAgainstTheLaw(droop, length) && afterJump != Sign.OPEN_LINE
        ? Sign.SUSPECT
        : afterJump;
  }

  private Sign lookForJump(double doubtPu) {
    double change = distance(blocks[1], blocks[3], P);
    if (distance(blocks[1], blocks[3], RAW_P) < change / 3
        || Math.max(size(blocks[1], RAW_P), size(blocks[3], RAW_P)) < NO_POWER_PU + doubtPu) {
      // Only the filter has moved. In an island it goes on subtracting the grid's ripple.
      return hasStoppedDead() ? Sign.SWING_ENDED : Sign.NONE;
    }
    // A smooth movement leaves the low-pass far behind.
    double unrest = distance(blocks[3], usual, P);
    boolean emptied = size(blocks[1], RAW_P) < NO_POWER_PU + doubtPu && change > 2 * JUMP_PU;
    if (change > JUMP_PU + askedPu + doubtPu && (emptied || unrest < 0.5 * change + doubtPu)) {
      beginJump(change);
      return Sign.NONE;
    }
    return hasStoppedDead() ? Sign.SWING_ENDED : Sign.NONE;
  }

  private void beginJump(double sizePu) {
    jump = sizePu;
    blocksSinceJump = 0;
    reported = false;
    // Only from a steady load is ω_u known to have been the grid's frequency. Through the weakest
    // line, each pu of unrest is a radian by which the angle has lately moved.
    double unrest = distance(blocks[3], usual, P);
    vanishing = unrest < MOST_UNREST_PU && size(usual, P) > 5 * NO_POWER_PU;
    doubtRadiansPerSecond = Math.max(0, unrest - UNREST_PU) / USUAL_SECONDS;
    omegaBefore = usual[OMEGA];
    movedRadians = 0;
  }

  /**
   * A converter that is swinging widely has no usual powers to jump from. But a swing slows down
   * before it turns: its last three steps are as 3, 1 and 1.
   */
  private boolean hasStoppedDead() {
    double step = distance(blocks[3], blocks[4], RAW_P);
    double since = distance(blocks[2], blocks[3], RAW_P) + distance(blocks[1], blocks[2], RAW_P);
    return step > WIDE_STEP_PU + askedPu && since < step / 3;
  }

  /** After a phase jump the powers come back. After the loss of the grid they do not. */
  private Sign afterJump(double doubtPu, double seconds) {
    double[] now = blocks[1];
    blocksSinceJump++;
    jump = blocksSinceJump == 1 ? Math.max(jump, distance(now, blocks[4], P)) : jump;
    boolean empty = size(now, RAW_P) < NO_POWER_PU + doubtPu;
    vanishing &= empty;
    movedRadians += omegaBase * (now[OMEGA] - omegaBefore) * seconds;
    double doubtRadians = 2 * doubtPu + doubtRadiansPerSecond * (double) blocksSinceJump * seconds;
    if (vanishing && blocksSinceJump >= 4 && Math.abs(movedRadians) > OPEN_RADIANS + doubtRadians) {
      return Sign.OPEN_LINE;
    }
    double drift = Math.min(distance(now, blocks[2], P), distance(now, blocks[2], RAW_P));
    boolean suspect = !reported && (empty || drift < 0.1 * jump + 0.005 + doubtPu);
    reported |= suspect;
    if (drift > jump) {
      beginJump(drift); // The first one was only the forerunner of this.
    }
    jump = blocksSinceJump < (vanishing ? BLOCKS_TO_WATCH : BLOCKS_TO_SETTLE) ? jump : 0;
    return suspect ? Sign.SUSPECT : Sign.NONE;
  }

  /** Which way the law has lately been turning the angle. */
  double heading() {
    return blocks[1][OMEGA] < usual[OMEGA] ? -1 : 1;
  }

  /** On a grid, the droop moves the power whenever the frequency moves. */
  private boolean isStillAgainstTheLaw(double droop, double seconds) {
    double omega = blocks[1][OMEGA];
    boolean omegaMoved =
        Math.min(Math.abs(omega - anchor[OMEGA]), Math.abs(omega - calmOmega))
            > Math.max(LEAST_OMEGA_MOVE_PU, JUMP_PU * droop);
    stillSeconds = omegaMoved ? stillSeconds + seconds : 0;
    boolean powerMoved = distance(blocks[1], anchor, P) > STILL_PU;
    boolean suspect = !powerMoved && stillSeconds > stretch * STILL_SECONDS;
    boolean wasCalm = calmSeconds > stretch * STILL_SECONDS;
    calmSeconds = powerMoved ? 0 : calmSeconds + seconds;
    boolean calmed = !wasCalm && calmSeconds > stretch * STILL_SECONDS && !omegaMoved;
    if (suspect || calmed) {
      calmOmega = omega;
    }
    if (powerMoved || suspect) {
      anchor();
    }
    return suspect;
  }

  private void anchor() {
    System.arraycopy(blocks[1], 0, anchor, 0, anchor.length);
    stillSeconds = 0;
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
