package gfm.station.monitor;

import gfm.cycle.device.LinkHealth;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.Sample;
import gfm.cycle.record.Signal;
import gfm.cycle.settings.Settings;
import gfm.support.Text;
import java.util.Arrays;
import java.util.function.Consumer;

/** Warns when the inverter's link is down, or slower than the design assumed. */
public final class LinkWatch implements Consumer<CycleRecord> {
  private static final double WINDOW_SECONDS = 2;
  private static final double TOLERANCE_SECONDS = 0.002;

  private final Warnings warnings;
  private final LinkHealth health;
  private final WriteWatch writes;
  private final double periodSeconds;
  private final double assumedSeconds;
  private final double[] delays = new double[4096];
  private int samples;
  private int replies;
  private double watchedSeconds;
  private double silentSeconds;
  private double nextWarningSeconds = 1;

  /** A watch on a link for which the design allowed this delay, besides the device's own. */
  public LinkWatch(Settings settings, double assumedSeconds, LinkHealth health, Warnings warnings) {
    this.warnings = warnings;
    this.health = health;
    writes = new WriteWatch(settings, health, warnings);
    this.assumedSeconds = assumedSeconds;
    periodSeconds = settings.sampling().periodSeconds();
  }

  @Override
  public void accept(CycleRecord record) {
    writes.accept(record);
    double seconds = periodSeconds * (1.0 + (double) record.inputs.missedCycles);
    Sample.Reply reply = record.inputs.sample.reply;
    silentSeconds = reply == Sample.Reply.NONE ? silentSeconds + seconds : 0;
    // Warn at growing intervals, or a link that alternates between two errors floods the journal.
    if (silentSeconds > nextWarningSeconds && !health.lastError().isEmpty()) {
      nextWarningSeconds = 1.5 * silentSeconds;
      warnings.raise(Warning.INVERTER_LINK, health.lastError());
    }
    if (reply == Sample.Reply.NONE) {
      return;
    }
    nextWarningSeconds = 1;
    warnings.clear(Warning.INVERTER_LINK);
    replies++;
    watchedSeconds += seconds;
    if (reply != Sample.Reply.REPEATED) {
      delays[samples++] = record.get(Signal.LINK_DELAY);
    }
    if (watchedSeconds >= WINDOW_SECONDS || samples == delays.length) {
      checkDelay(record.inForce.parameters());
      samples = 0;
      replies = 0;
      watchedSeconds = 0;
    }
  }

  private void checkDelay(Parameters parameters) {
    if (samples == 0) {
      return;
    }
    // The median ignores stalls. A device that refreshes every n cycles holds each reference
    // n times as long, which adds half the difference.
    Arrays.sort(delays, 0, samples);
    double measured = delays[samples / 2] + periodSeconds * ((double) replies / samples - 1) / 2;
    // A measured model includes the link, and a slow refresh as a longer interval.
    double modelled =
        parameters.get(Parameter.DELAY)
            + (parameters.get(Parameter.SAMPLE_INTERVAL) - periodSeconds) / 2;
    double excess =
        measured - (parameters.isMeasured() ? Math.max(assumedSeconds, modelled) : assumedSeconds);
    if (excess > TOLERANCE_SECONDS) {
      warnings.raise(
          Warning.LINK_DELAY,
          "it adds "
              + Text.number(1e3 * measured, 2)
              + " ms, not "
              + Text.number(1e3 * assumedSeconds, 2)
              + " ms. Put the measured value in the stand file as inverter.link-delay.");
    } else if (excess < TOLERANCE_SECONDS / 2) {
      warnings.clear(Warning.LINK_DELAY);
    }
  }
}
