package gfm.standfile.yaml;

/** Files or arguments that cannot be used. The message lists every fault, one to a line. */
public final class ConfigException extends Exception {
  private static final long serialVersionUID = 1;

  public ConfigException(String message) {
    super(message);
  }
}
