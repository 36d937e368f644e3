package gfm.rig.realtime;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.cycle.record.State;
import gfm.realtime.CycleSpec;
import gfm.realtime.WarmUp;
import gfm.standfile.Device;
import gfm.standfile.Stand;
import gfm.standfile.StandFiles;
import gfm.support.ValueCodec;
import java.util.OptionalInt;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CycleSpecTest {
  private static CycleSpec spec(StandFiles file) throws Exception {
    Stand stand = file.read();
    Device inverter = stand.requireInverter();
    return new CycleSpec(
        stand.settings(),
        inverter.profile(),
        inverter.link().resolve(stand),
        inverter.timeout(),
        stand.parameters(),
        true,
        OptionalInt.of(1),
        5);
  }

  @ParameterizedTest
  @CsvSource({
    "reference-inverter, modbus-tcp://127.0.0.1",
    "reference-inverter-breaker, modbus-rtu-tcp://127.0.0.1:502",
    "reference-inverter-powers, modbus-rtu:/dev/ttyS0?baud=115200",
    "reference-inverter-opcua, opc.tcp://127.0.0.1",
    "epc-power, modbus-tcp://127.0.0.1",
    "opal-rt, udp://127.0.0.1:12000?listen=12001",
    "sunspec-monitor, modbus-tcp://127.0.0.1"
  })
  void itReachesTheOtherProcessUnchanged(String profile, String url) throws Exception {
    CycleSpec sent =
        spec(
            new StandFiles("cycle: {period: 18 ms}", "design: {third-pole: 10}")
                .inverter(profile, "url: '" + url + "'"));
    assertThat(ValueCodec.decode(CycleSpec.class, ValueCodec.encode(sent))).isEqualTo(sent);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"reference-inverter", "reference-inverter-breaker", "reference-inverter-powers"})
  void theWarmUpVisitsEveryState(String profile) throws Exception {
    assertThat(WarmUp.run(spec(new StandFiles().inverter(profile, "")), () -> true))
        .contains(State.values());
  }
}
