package gfm.cycle.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateTest {
  @ParameterizedTest
  @CsvSource({
    // from, then the state after START, CONNECTED, STOP, UNLOADED, TRIP and RESET
    "IDLE, SYNCHRONISING IDLE IDLE IDLE TRIPPED IDLE",
    "SYNCHRONISING, SYNCHRONISING RUNNING IDLE SYNCHRONISING TRIPPED SYNCHRONISING",
    "RUNNING, RUNNING RUNNING STOPPING RUNNING TRIPPED RUNNING",
    "STOPPING, STOPPING STOPPING STOPPING IDLE TRIPPED STOPPING",
    "TRIPPED, TRIPPED TRIPPED TRIPPED TRIPPED TRIPPED IDLE"
  })
  void everyTransitionIsTheOneInTheDiagram(State from, String expected) {
    assertThat(Stream.of(State.Trigger.values()).map(trigger -> from.after(trigger).name()))
        .containsExactly(expected.split(" "));
  }
}
