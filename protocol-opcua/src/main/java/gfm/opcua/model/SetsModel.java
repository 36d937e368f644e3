package gfm.opcua.model;

import gfm.station.GainSets;
import gfm.station.audit.Journal;
import gfm.station.audit.Role;
import java.util.List;

/** Gains kept under names. */
final class SetsModel {
  private static final ModelMethod.Field NAME =
      new ModelMethod.Field("name", ValueType.STRING, "The set's name");

  private final GainSets sets;
  private volatile String report = "";

  SetsModel(GainSets sets) {
    this.sets = sets;
  }

  void addTo(InformationModel model) {
    model.add(
        ModelVariable.of(
            "Sets.Names",
            ValueType.STRINGS,
            "The names of the saved sets",
            record -> sets.list().stream().map(Journal.NamedSet::name).toArray(String[]::new)));
    addSetAction(
        model,
        "Save",
        "Keeps the gains in force under a name",
        (actor, name) -> sets.save(actor, (String) name));
    addSetAction(
        model, "Load", "Applies a saved set", (actor, name) -> sets.load(actor, (String) name));
    addSetAction(
        model, "Delete", "Deletes a saved set", (actor, name) -> sets.delete(actor, (String) name));
    model.add(
        new ModelMethod(
            "Sets.Compare",
            Role.OBSERVER,
            "Lists where two sets differ. An empty name is the gains in force",
            List.of(
                new ModelMethod.Field("first", ValueType.STRING, "A set's name"),
                new ModelMethod.Field("second", ValueType.STRING, "Another set's name")),
            List.of(
                new ModelMethod.Field("differences", ValueType.STRING, "One parameter to a line")),
            (actor, names) ->
                List.of(
                    model.inquire(
                        actor,
                        "Compare",
                        () -> sets.compare((String) names.get(0), (String) names.get(1))))));
    model.add(
        new ModelMethod(
            "Sets.Export",
            Role.OBSERVER,
            "Gives a set as sections of a stand file. An empty name is the gains in force",
            List.of(NAME),
            List.of(
                new ModelMethod.Field(
                    "yaml", ValueType.STRING, "The line, droop and design sections")),
            (actor, names) ->
                List.of(model.inquire(actor, "Export", () -> sets.export((String) names.get(0))))));
    addNameButton(
        model,
        "Compare",
        "Puts a set's differences from the gains in force in Sets.Report",
        (actor, name) ->
            report = model.inquire(actor, "Compare", () -> sets.compare("", (String) name)));
    addNameButton(
        model,
        "Export",
        "Puts a set's stand-file sections in Sets.Report",
        (actor, name) -> report = model.inquire(actor, "Export", () -> sets.export((String) name)));
    model.add(
        ModelVariable.of(
            "Sets.Report",
            ValueType.STRING,
            "The result of the last Commands.CompareSet or Commands.ExportSet",
            record -> report));
  }

  private static void addSetAction(
      InformationModel model, String verb, String description, ModelVariable.Setter action) {
    model.add(
        new ModelMethod(
            "Sets." + verb,
            Role.ENGINEER,
            description,
            List.of(NAME),
            List.of(),
            (actor, names) -> {
              action.set(actor, names.get(0));
              return List.of();
            }));
    addNameButton(model, verb, description, action);
  }

  private static void addNameButton(
      InformationModel model, String verb, String description, ModelVariable.Setter action) {
    model.add(
        ModelVariable.of(
                "Commands." + verb + "Set",
                ValueType.STRING,
                description + ". Write the name",
                record -> "")
            .writable(Role.ENGINEER, action));
  }
}
