package gfm.recorder.cycles;

/**
 * How much is kept.
 *
 * @param maxBytes for the rolling recording
 * @param maxCaptureBytes for the captures, which the rolling recording's rotation never touches
 */
public record RecordingSettings(
    boolean enabled,
    long maxBytes,
    long maxCaptureBytes,
    double beforeSeconds,
    double afterSeconds) {}
