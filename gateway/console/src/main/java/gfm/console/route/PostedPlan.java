package gfm.console.route;

import com.fasterxml.jackson.databind.JsonNode;
import gfm.commissioning.Plan;
import gfm.commissioning.PlanCheck;
import gfm.console.ApiCall;
import gfm.console.Json;
import gfm.console.Route;
import gfm.control.Bases;
import gfm.standfile.plan.PlanFolder;
import gfm.standfile.plan.PlanReader;
import gfm.standfile.playback.Recording;
import gfm.standfile.yaml.ConfigException;
import gfm.standfile.yaml.ConfigFindings;
import gfm.standfile.yaml.Value;
import gfm.standfile.yaml.YamlFile;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The plan in a request's body, with the source of its recordings.
 *
 * @param text as YAML, of which JSON is a subset
 * @param hasLines false for a plan that was posted as an object
 */
record PostedPlan(String text, boolean hasLines, Recording.Source recordings) {
  private static final Path NAME = Path.of("plan");
  private static final Pattern PLACE = Pattern.compile("plan(?::(\\d+))?: ");

  /** Something that is wrong with a plan. The line is counted from 1, and is 0 if there is none. */
  record Fault(int line, String message) {}

  /** Declares the arguments that {@link #of} reads. */
  static Route declaredOn(Route route) {
    return route
        .takes(
            "plan",
            "string",
            "The plan, as YAML text. A JSON object with the same keys is taken too")
        .takes(
            "recordings",
            "array",
            "Optional. For each playback step: {rows: [[seconds, frequency, voltage]], remark}, in per unit, with 0 for what it lacks. Without it, the files are read from the plans' folder");
  }

  static PostedPlan of(ApiCall call, PlanFolder folder) throws Refusal {
    JsonNode body = call.body();
    JsonNode plan = body.path("plan");
    if (!plan.isTextual() && !plan.isObject()) {
      throw call.invalid("The body needs \"plan\", a string of YAML or an object.");
    }
    // The plan is read before the role is checked, and a fault may quote from a recording.
    boolean readsFiles = !body.has("recordings") && call.actor().role().includes(Role.ENGINEER);
    return new PostedPlan(
        plan.isTextual() ? plan.asText() : Json.write(plan),
        plan.isTextual(),
        readsFiles ? folder::recording : attached(body));
  }

  /** Reads the plan. Call it once, since it uses up the attached recordings. */
  Plan read(Bases bases) throws ConfigException {
    try {
      return PlanReader.load(NAME, text, bases, recordings).plan();
    } catch (ConfigException e) {
      throw hasLines
          ? e
          : new ConfigException(
              String.valueOf(e.getMessage()).replaceAll("(?m)^plan:\\d+", "plan"));
    }
  }

  /** The faults that {@link #read} has thrown. */
  static List<Fault> faults(ConfigException thrown) {
    return String.valueOf(thrown.getMessage()).lines().map(PostedPlan::fault).toList();
  }

  /** The faults of steps, each on the line where its step begins. */
  List<Fault> located(List<PlanCheck.Fault> faults) {
    List<Value> steps =
        YamlFile.parse(NAME, text, new ConfigFindings()).orElseThrow().get("steps").items();
    return faults.stream()
        .map(fault -> new Fault(hasLines ? steps.get(fault.step()).line() : 0, fault.message()))
        .toList();
  }

  private static Fault fault(String described) {
    Matcher place = PLACE.matcher(described);
    if (!place.lookingAt()) {
      return new Fault(0, described);
    }
    return new Fault(
        place.group(1) == null ? 0 : Integer.parseInt(place.group(1)),
        described.substring(place.end()));
  }

  /** The client has read the recordings, and sent them along. */
  private static Recording.Source attached(JsonNode body) {
    Iterator<JsonNode> recordings = body.path("recordings").elements();
    return (file, options) -> {
      if (!recordings.hasNext()) {
        throw new IOException(
            "the daemon reads no files for this request. Send it under `recordings`, or run this plan with `gfm test`");
      }
      try {
        return Json.bind(recordings.next(), Recording.Plain.class).recording();
      } catch (IOException | RuntimeException e) {
        throw new IOException("the recording that was sent is not valid", e);
      }
    };
  }
}
