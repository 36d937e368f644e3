package gfm.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.State;
import gfm.cycle.record.TripCause;
import gfm.cycle.settings.Limits;
import gfm.cycle.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class CheckpointTest {
  private static final class Part {
    final double[] values = new double[2];
    long count;
  }

  private static final class Whole {
    final Part part = new Part();
    final Part[] again = {part, null};
    double value;
    boolean flag;
    State state = State.IDLE;
    @Nullable TripCause cause = TripCause.OPERATOR;
    transient double scratch;
  }

  private static final class WithText {
    @SuppressWarnings("unused")
    String text = "";
  }

  private final long[] words = new long[CycleRecord.CHECKPOINT_WORDS];

  @Test
  void everyDeclaredFieldIsRestoredUnlessItIsTransient() {
    Whole saved = new Whole();
    saved.part.values[1] = -0.0;
    saved.part.count = Long.MIN_VALUE;
    saved.value = Double.NaN;
    saved.flag = true;
    saved.state = State.STOPPING;
    saved.cause = null;
    saved.scratch = 7;
    new Checkpoint(saved).save(words);

    Whole restored = new Whole();
    assertThat(new Checkpoint(restored).restore(words)).isTrue();
    assertThat(restored.again[0].values).containsExactly(0.0, -0.0);
    assertThat(restored.part.count).isEqualTo(Long.MIN_VALUE);
    assertThat(restored.value).isNaN();
    assertThat(restored.flag).isTrue();
    assertThat(restored.state).isEqualTo(State.STOPPING);
    assertThat(restored.cause).isNull();
    assertThat(restored.scratch).isZero();
  }

  @Test
  void stateThatCannotBeSavedIsRefusedAtOnce() {
    assertThatThrownBy(() -> new Checkpoint(new WithText())).hasMessageContaining("WithText.text");
    assertThatThrownBy(() -> new Checkpoint(new ArrayList<>())).hasMessageContaining("ArrayList");
  }

  @Test
  void wordsOfOtherFieldsAreNotRestored() {
    Whole whole = new Whole();
    whole.part.count = 5;
    new Checkpoint(whole.part).save(words);
    whole.part.count = 6;

    assertThat(new Checkpoint(whole).restore(words)).isFalse();
    assertThat(whole.part.count).isEqualTo(6);
  }

  @Test
  void thereIsRoomForEveryLevelThatAStandFileMaySet() {
    Limits limits = Fixtures.LIMITS;
    for (TripCause cause : Fixtures.LIMITS.trips().keySet()) {
      limits =
          limits.with(
              cause,
              Limits.Limit.of(Collections.nCopies(Limits.Limit.MOST_LEVELS, limits.trip(cause))));
    }
    supervisor(limits).save(words);

    assertThat(supervisor(limits).restore(words)).isTrue();
  }

  /** So a recording that is older than a protection still starts from its own checkpoints. */
  @Test
  void aProtectionWithoutALimitTakesNoPlace() {
    Map<TripCause, Limits.Limit> older = new EnumMap<>(Fixtures.LIMITS.trips());
    older.remove(TripCause.OVERRUNS);
    assertThat(usedWords(new Limits(older, Fixtures.LIMITS.references(), Map.of())))
        .isEqualTo(usedWords(Fixtures.LIMITS) - 1);
  }

  private long usedWords(Limits limits) {
    long unused = 0x5A5A_5A5A_5A5AL;
    Arrays.fill(words, unused);
    supervisor(limits).save(words);
    return Arrays.stream(words).filter(word -> word != unused).count();
  }

  private static Supervisor supervisor(Limits limits) {
    return new Supervisor(
        Fixtures.settings(limits, Settings.GridProbe.OFF),
        Fixtures.WITH_BREAKER,
        new ActiveParameters(Fixtures.PARAMETERS, null),
        event -> {});
  }
}
