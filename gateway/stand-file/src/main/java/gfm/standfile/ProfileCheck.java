package gfm.standfile;

import gfm.control.Bases;
import gfm.standfile.quantity.PerUnit;
import gfm.standfile.yaml.ConfigException;
import gfm.standfile.yaml.ConfigFindings;
import gfm.standfile.yaml.YamlFile;
import java.nio.file.Path;
import java.util.List;

/** Reads a Modbus profile without a stand file. What depends on the stand is left to its check. */
public final class ProfileCheck {
  /** The ratings only scale the points, so any will do. */
  private static final PerUnit ANY_RATINGS = new PerUnit(new Bases(1, 1, 50));

  private ProfileCheck() {}

  /** The reader's messages; none if it accepts the text. The name is for those messages. */
  public static List<String> faults(Path name, String text, boolean isGrid) {
    var findings = new ConfigFindings();
    YamlFile.parse(name, text, findings)
        .ifPresent(
            top -> {
              var link =
                  new RegisterMapReader(
                      top, findings, DeviceUrl.parse("modbus-tcp://127.0.0.1").modbusEndpoint(), 1);
              var reader = new ProfileReader(top, ANY_RATINGS);
              if (isGrid) {
                reader.grid(link::locate, false);
              } else {
                reader.inverter(link::locate, false);
              }
              link.link();
            });
    try {
      findings.finish();
      return List.of();
    } catch (ConfigException e) {
      return String.valueOf(e.getMessage()).lines().toList();
    }
  }
}
