package gfm.recorder;

import gfm.control.Droop;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.station.audit.Journal;
import gfm.station.audit.JournalEntry;
import gfm.support.Text;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Sets of parameters in the journal: those in force, their fallback, and the named ones. */
final class ParameterTable {
  private static final String NAMED = "named";
  private static final String IN_FORCE = "in-force";
  private static final String FALLBACK = "fallback";

  private final Database database;

  ParameterTable(Database database) {
    this.database = database;
  }

  void saveInForce(ActiveParameters inForce, JournalEntry cause) throws SQLException {
    save(IN_FORCE, new Journal.NamedSet("", cause.time(), cause.user(), inForce.parameters()));
    delete(FALLBACK, "");
    Parameters fallback = inForce.fallback();
    if (fallback != null) {
      save(FALLBACK, new Journal.NamedSet("", cause.time(), cause.user(), fallback));
    }
  }

  Optional<ActiveParameters> inForce() throws SQLException {
    Parameters fallback =
        load(FALLBACK).stream().map(Journal.NamedSet::parameters).findFirst().orElse(null);
    return load(IN_FORCE).stream()
        .findFirst()
        .map(set -> new ActiveParameters(set.parameters(), fallback));
  }

  void saveNamed(Journal.NamedSet set) throws SQLException {
    save(NAMED, set);
  }

  List<Journal.NamedSet> named() throws SQLException {
    return load(NAMED);
  }

  void deleteNamed(String name) throws SQLException {
    delete(NAMED, name);
  }

  private void save(String purpose, Journal.NamedSet set) throws SQLException {
    delete(purpose, set.name());
    database.update(
        "INSERT INTO parameter_sets VALUES (?, ?, ?, ?, ?)",
        purpose,
        set.name(),
        Database.micros(set.time()),
        set.user(),
        Text.key(set.parameters().droop().pairing()));
    for (Parameter parameter : Parameter.ALL) {
      database.update(
          "INSERT INTO parameter_values VALUES (?, ?, ?, ?)",
          purpose,
          set.name(),
          parameter.path(),
          set.parameters().get(parameter));
    }
  }

  private void delete(String purpose, String name) throws SQLException {
    database.update("DELETE FROM parameter_sets WHERE purpose = ? AND name = ?", purpose, name);
  }

  private List<Journal.NamedSet> load(String purpose) throws SQLException {
    return database.query(
        "SELECT name, time_us, user, pairing FROM parameter_sets WHERE purpose = ? ORDER BY name",
        row ->
            new Journal.NamedSet(
                row.getString(1),
                Database.instant(row.getLong(2)),
                row.getString(3),
                values(purpose, row.getString(1), row.getString(4))),
        purpose);
  }

  private Parameters values(String purpose, String name, String pairing) throws SQLException {
    Map<String, Double> values = new HashMap<>();
    database
        .query(
            "SELECT parameter, value FROM parameter_values WHERE purpose = ? AND name = ?",
            row -> Map.entry(row.getString(1), row.getDouble(2)),
            purpose,
            name)
        .forEach(value -> values.put(value.getKey(), value.getValue()));
    try {
      return Parameters.ofStored(
          Text.constant(Droop.Pairing.class, pairing)
              .orElseThrow(() -> new IllegalArgumentException("unknown pairing")),
          values);
    } catch (IllegalArgumentException e) {
      throw new SQLException("its " + purpose + " parameters are damaged: " + e.getMessage());
    }
  }
}
