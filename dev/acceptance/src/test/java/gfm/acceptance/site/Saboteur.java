package gfm.acceptance.site;

import gfm.cli.Main;
import gfm.support.Threads;
import java.nio.charset.StandardCharsets;
import java.util.LinkedList;
import java.util.List;
import java.util.Scanner;

/** The packaged product, beside a thread that fails when it is told to. */
public final class Saboteur {
  private static final List<long[]> HOARD = new LinkedList<>();

  private Saboteur() {}

  public static void main(String[] arguments) {
    Threads.daemon(
            "saboteur",
            () -> {
              boolean hoard =
                  new Scanner(System.in, StandardCharsets.UTF_8).nextLine().equals("memory");
              while (hoard) {
                HOARD.add(new long[8192]);
              }
              throw new IllegalStateException("a bug");
            })
        .start();
    Main.main(arguments);
  }
}
