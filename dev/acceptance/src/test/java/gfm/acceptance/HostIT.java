package gfm.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import gfm.acceptance.site.Await;
import gfm.acceptance.site.Child;
import gfm.acceptance.site.Peers;
import gfm.acceptance.site.SiteTestBase;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the daemon asks of the operating system, seen from outside. */
class HostIT extends SiteTestBase {

  @Test
  void onlyTheControlThreadIsTunedOrTheDaemonSaysWhatIsMissing() throws Exception {
    boolean allowed = new Child(Peers.program("chrt"), "-f", "40", "true").exitStatus() == 0;
    site.file.with("cycle: {period: 4 ms, max-sample-age: 1500 ms, cpu: 999}");
    site.run().daemon.await("without .*CPU 999");
    List<String> realTime = new ArrayList<>();
    try (Stream<Path> threads =
        Files.list(Path.of("/proc", String.valueOf(site.daemon.onlyChild().pid()), "task"))) {
      for (Path thread : threads.toList()) {
        String stat =
            new Child("cat", thread.resolve("stat").toString()).await("(?s).*\\n").group();
        // The policy is field 41, and the name, in brackets, is field 2.
        if (stat.matches("(?s).*\\)( \\S+){38} 1 .*")) {
          realTime.add(stat.substring(stat.indexOf('(') + 1, stat.lastIndexOf(')')));
        }
      }
    }
    assertThat(realTime).isEqualTo(allowed ? List.of("gfm-control") : List.of());
    assertThat(site.daemon.output().contains("ulimit -r")).isEqualTo(!allowed);
  }

  @Test
  void noOtherThreadOfItsProcessSharesTheControlThreadsProcessor() throws Exception {
    assumeTrue(
        Runtime.getRuntime().availableProcessors() > 1
            && new Child(Peers.program("chrt"), "-f", "40", "true").exitStatus() == 0,
        "this needs two processors and the right to SCHED_FIFO");
    site.file.with("cycle: {period: 4 ms, max-sample-age: 1500 ms}");
    site.run().status();
    List<BigInteger> control = new ArrayList<>();
    List<BigInteger> others = new ArrayList<>();
    Child threads =
        new Child(
            "sh",
            "-c",
            "grep -shE '^(Name|Cpus_allowed):' /proc/"
                + site.daemon.onlyChild().pid()
                + "/task/*/status; true");
    Pattern.compile("Name:\\s*(.*)\nCpus_allowed:\\s*(\\S+)")
        .matcher(threads.succeeds())
        .results()
        .forEach(
            thread ->
                (thread.group(1).equals("gfm-control") ? control : others)
                    .add(new BigInteger(thread.group(2).replace(",", ""), 16)));
    assertThat(control).singleElement().matches(mask -> mask.bitCount() == 1);
    assertThat(others)
        .hasSizeGreaterThan(5)
        .allMatch(mask -> mask.and(control.get(0)).signum() == 0);
  }

  @Test
  void systemdsWatchdogAndTheHealthCheckFailWhenTheCycleStalls() throws Exception {
    Path socket = site.directory.resolve("notify");
    Child systemd =
        site.opened.add(
            new Child(Peers.program("socat"), "-u", "-v", "UNIX-RECV:" + socket, "/dev/null"));
    Await.until("the socket", () -> Files.exists(socket));
    site.environment.put("NOTIFY_SOCKET", socket.toString());
    // With this time-out, a silent inverter holds the cycle up.
    site.file.inverter(
        "reference-inverter",
        "url: 'modbus-tcp://127.0.0.1:" + site.modbusPort + "', timeout: 30 s");
    site.simulate().run();
    systemd.await("(?s)READY=1.*WATCHDOG=1.*WATCHDOG=1");
    Await.until("health", () -> site.request("GET", "/healthz", "", "").statusCode() == 200);
    site.stand.signal("STOP");
    Await.until("ill health", () -> site.request("GET", "/healthz", "", "").statusCode() == 503);
    String fed = systemd.output();
    Thread.sleep(1500);
    assertThat(systemd.output()).isEqualTo(fed);
    site.stand.signal("CONT");
    Await.until("the watchdog's food", () -> !systemd.output().equals(fed));
  }
}
