package gfm.realtime;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.cycle.device.LinkException;
import gfm.cycle.device.Point;
import gfm.cycle.device.PointLink;
import gfm.cycle.device.Profile;
import gfm.cycle.device.Scaling;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FoundEnabledTest {
  private static final Profile PROFILE =
      new Profile(
          Map.of(Point.ENABLE, new Scaling(1, 0, 3, 4, false), Point.RUNNING, Scaling.PLAIN),
          Profile.Heartbeat.NONE);

  private final List<Note> notes = new ArrayList<>();

  /** Connects twice to a device that has these registers, and refuses to read any other. */
  private void connect(Map<Point, Double> registers) throws LinkException {
    var link =
        (PointLink)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {PointLink.class},
                (proxy, method, arguments) -> {
                  assertThat(method.getName()).isEqualTo("readOne");
                  if (!registers.containsKey(arguments[0])) {
                    throw new LinkException(LinkException.Kind.REFUSED, "write-only");
                  }
                  return registers.get(arguments[0]);
                });
    PointLink.Opener opener = OutputAtConnection.inspecting(() -> link, PROFILE, notes::add);
    opener.open();
    opener.open();
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0", "0, 7, 7", "NaN, NaN, no valid value"})
  void anEnableWithNeitherValueIsNotCalledEnabled(double running, double enable, String shown)
      throws Exception {
    connect(Map.of(Point.RUNNING, running, Point.ENABLE, enable));
    assertThat(notes)
        .singleElement()
        .isInstanceOf(Note.UnknownEnable.class)
        .asString()
        .contains("held " + shown, "neither its true-value (3) nor its false-value (4)");
  }

  @ParameterizedTest
  @CsvSource({"1, 3, its output was on", "1, 0, its output was on", "0, 3, its enable was set"})
  void theAlarmSaysWhatWasRead(double running, double enable, String said) throws Exception {
    connect(Map.of(Point.RUNNING, running, Point.ENABLE, enable));
    assertThat(notes)
        .singleElement()
        .isInstanceOf(Note.FoundEnabled.class)
        .asString()
        .contains(said);
  }

  @Test
  void anInverterThatIsOffOrCannotBeReadBackRaisesNothing() throws Exception {
    connect(Map.of(Point.RUNNING, 0.0, Point.ENABLE, 4.0));
    connect(Map.of());

    assertThat(notes).isEmpty();
  }
}
