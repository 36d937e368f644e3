package gfm.simulator;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** A 5 kVA, 200 V, 50 Hz stand on a clock of its own, without noise or a watchdog. */
final class TestStand {

  final VirtualStand stand;
  private long nanos;

  TestStand(double resistance, double reactance, boolean breaker, Imperfections imperfections) {
    var firmware = new StandModel.Firmware(breaker, false, true, StandModel.Watchdog.NONE, 1);
    stand =
        new VirtualStand(
            new StandModel(
                5000, 200, 50, resistance, reactance, true, 0, 0, 0, 0, 7, firmware, imperfections),
            () -> nanos);
  }

  /** An enabled converter, or with null an ideal source, that has synchronised itself. */
  static TestStand running(
      ConverterModel converter,
      double resistance,
      double reactance,
      Imperfections.Harmonic... distortion) {
    Imperfections none = Imperfections.none(0);
    var test =
        new TestStand(
            resistance,
            reactance,
            false,
            new Imperfections(
                Optional.ofNullable(converter),
                List.of(distortion),
                none.load(),
                none.sensors(),
                none.breaker(),
                Set.of()));
    test.write(Channel.ENABLE, 1);
    test.run(1e-9);
    return test;
  }

  void write(Channel channel, double value) {
    stand.apply(Map.of(channel, value));
  }

  double read(Channel channel) {
    return stand.sample()[channel.ordinal()];
  }

  void run(double seconds) {
    nanos += Math.round(seconds * 1e9);
  }

  VirtualStand.Means meansOver(double seconds) {
    Supplier<VirtualStand.Means> meter = stand.meter();
    run(seconds);
    return meter.get();
  }
}
