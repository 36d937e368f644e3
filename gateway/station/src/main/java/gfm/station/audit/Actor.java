package gfm.station.audit;

/**
 * Who gives a command.
 *
 * @param origin the front end and the client's address
 */
public record Actor(String user, Role role, String origin) {
  /** The daemon itself. */
  public static final Actor GATEWAY = new Actor("", Role.ENGINEER, "gateway");
}
