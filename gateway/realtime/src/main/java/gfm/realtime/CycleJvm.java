package gfm.realtime;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * The command line of the cycle's process. docs/performance.md gives the measurements behind it.
 */
public final class CycleJvm {
  private static final String EXTRA_OPTIONS = "GFM_CYCLE_JAVA_OPTS";

  public static final List<String> OPTIONS =
      List.of(
          // Over Modbus the cycle leaves no garbage, so the simplest collector never runs.
          "-XX:+UseSerialGC",
          "-Xms12m",
          "-Xmn8m",
          "-Xmx128m",
          "-XX:MetaspaceSize=64m",
          // Code from the simple compiler is never thrown away when the converter changes its
          // state.
          "-XX:TieredStopAtLevel=1",
          // A busy disk would stall the JVM through its statistics file.
          "-XX:+PerfDisableSharedMem",
          // Without this, JDK 17 stops every thread once a second to tidy up.
          "-XX:+UnlockDiagnosticVMOptions",
          "-XX:GuaranteedSafepointInterval=0",
          "-XX:+DisplayVMOutputToStderr",
          // A selector boxes its socket's descriptor at each packet, which above 127 would
          // allocate.
          "-Djava.lang.Integer.IntegerCache.high=4095",
          // For Agrona, JNA and Netty.
          "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
          "--enable-native-access=ALL-UNNAMED",
          "-Dsun.misc.unsafe.memory.access=allow");

  private CycleJvm() {}

  /** The same Java and the same class path as this process. */
  static List<String> command(Path sharedFile) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(OPTIONS);
    Pattern.compile("\\s+")
        .splitAsStream(Objects.requireNonNullElse(System.getenv(EXTRA_OPTIONS), ""))
        .filter(option -> !option.isEmpty())
        .forEach(command::add);
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            CycleMain.class.getName(),
            sharedFile.toString()));
    return command;
  }
}
