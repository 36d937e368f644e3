package gfm.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.rig.VirtualRig;
import gfm.standfile.StandFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class TroubleshootingTest {
  @Test
  void everyAlarmHasAnEntryUnderItsOwnName() throws Exception {
    List<String> entries =
        Pattern.compile(
                "(?m)^### (.*)\\n\\n\\*\\*(.*)\\*\\*\\n\\n- Likely cause: .+\\n- What to do: .+")
            .matcher(Files.readString(Path.of("../../docs/troubleshooting.md")))
            .results()
            .map(entry -> entry.group(1) + ": " + entry.group(2))
            .toList();
    assertThat(new VirtualRig(new StandFiles().read()).station().alarms().all())
        .map(alarm -> alarm.id() + ": " + alarm.name())
        .containsExactlyInAnyOrderElementsOf(entries);
  }
}
