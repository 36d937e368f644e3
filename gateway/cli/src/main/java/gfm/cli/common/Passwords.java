package gfm.cli.common;

import gfm.standfile.yaml.ConfigException;
import gfm.support.Text;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;

/** Reads passwords. They are never command-line arguments, because other users can see those. */
public final class Passwords {
  private Passwords() {}

  /** Returns the password to log in with, from GFM_PASSWORD or from a prompt. */
  public static String readForLogin(String user) throws ConfigException {
    String given = System.getenv("GFM_PASSWORD");
    return given != null
        ? given
        : prompt("Password of " + Text.printable(user) + ": ", "set GFM_PASSWORD");
  }

  /**
   * Returns a new password to store: the first line of standard input, or one typed twice at a
   * prompt.
   */
  public static String readNew(boolean fromStandardInput) throws ConfigException, IOException {
    if (fromStandardInput) {
      String line =
          new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).readLine();
      return line == null ? "" : line.replace("\uFEFF", "");
    }
    String remedy = "use --password-stdin";
    String password = prompt("New password: ", remedy);
    if (!password.equals(prompt("Once more: ", remedy))) {
      throw new ConfigException("The two passwords differ. Nothing was changed.");
    }
    return password;
  }

  @SuppressWarnings("SystemConsoleNull") // On JDK 22 to 24 the read fails instead.
  private static String prompt(String question, String remedy) throws ConfigException {
    Console console = System.console();
    char[] answer = console == null ? null : console.readPassword("%s", question);
    if (answer == null) {
      throw new ConfigException("There is no terminal to ask for the password; " + remedy + ".");
    }
    return new String(answer);
  }
}
