package gfm.standfile;

import java.util.regex.Pattern;

/** How reports and recordings name the inverter. */
public final class ReportedInverter {
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(//| )(localhost|127(\\.\\d+){3}|\\[?::1]?)([:/]|$)");

  private ReportedInverter() {}

  public static String name(Device inverter, boolean simulated) {
    String address = inverter.link().toString();
    if (simulated) {
      return "the virtual stand, in place of " + address;
    }
    return LOOPBACK.matcher(address).find()
        ? address
            + ". This address is on the gateway's own computer: check that hardware answered, and not gfm simulate."
        : address;
  }
}
