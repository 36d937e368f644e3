package gfm.standfile;

import gfm.control.Bases;
import gfm.control.Range;
import gfm.cycle.device.Point;
import gfm.cycle.device.Profile;
import gfm.standfile.yaml.ConfigFindings;
import gfm.standfile.yaml.Section;

/** Reads the keys of a profile that are specific to one protocol. */
interface LinkReader {
  /** Makes the reader from the device's section of the stand file, its URL and its profile. */
  @FunctionalInterface
  interface Factory {
    LinkReader create(Section device, DeviceUrl url, Section profile, ConfigFindings faults);
  }

  /** Whether the measurements come from SunSpec models rather than from points. */
  boolean isSunSpec();

  /** Reads one point's address. */
  void locate(Point point, Section section);

  /** Is told what the points mean, once they are located. Few links need to know. */
  default void setMeaning(Profile profile, Bases bases, boolean isGrid) {}

  /** The result, once every point is located. */
  Device.Link link();

  /** Refuses what the link cannot carry, given the ranges of the two references in per unit. */
  void check(Profile profile, Bases bases, Range frequency, Range voltage);
}
