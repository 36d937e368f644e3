package gfm.console;

import gfm.cycle.parameter.DesignMethod;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.record.Signal;
import gfm.cycle.settings.Settings;
import gfm.support.Text;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** What a client must know of a stand before it can show it. Nothing in it changes during a run. */
public final class StandDescription {
  private StandDescription() {}

  public static Route route(Settings settings, String name, String version, boolean virtual) {
    Map<String, Object> signals = new LinkedHashMap<>();
    for (Signal signal : Signal.ALL) {
      signals.put(
          signal.path(),
          Json.object(
              "description",
              signal.description(),
              "unit",
              signal.unit().symbol(),
              "siUnit",
              signal.siUnit().symbol(),
              "base",
              signal.siUnit().base(settings.bases())));
    }
    Map<String, Object> parameters = new LinkedHashMap<>();
    for (Parameter parameter : Parameter.ALL) {
      parameters.put(
          parameter.path(),
          Json.object(
              "description",
              parameter.description(),
              "unit",
              parameter.unit().symbol(),
              "kind",
              Text.key(parameter.kind()),
              "bounds",
              parameter.bounds(),
              "choices",
              parameter.quantity().choices(),
              "methods",
              Stream.of(DesignMethod.values())
                  .filter(method -> method.reads(parameter))
                  .map(Text::key)
                  .toList(),
              "range",
              settings.limits().setpoints().get(parameter)));
    }
    Object catalogue =
        Json.object(
            "name",
            name,
            "version",
            version,
            "virtual",
            virtual,
            "islands",
            settings.islanding().allowed(),
            "periodSeconds",
            settings.sampling().periodSeconds(),
            "trialSeconds",
            settings.trialSeconds(),
            "signals",
            signals,
            "parameters",
            parameters,
            "columns",
            MinMaxDecimator.COLUMNS);
    return Route.get(
        "/catalogue",
        "The stand's signals and parameters with their units, and the columns of a plot row",
        call -> catalogue);
  }
}
