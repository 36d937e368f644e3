package gfm.station;

import gfm.control.Gains;
import gfm.cycle.parameter.Ask;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.ring.Mailbox;
import gfm.station.audit.Actor;
import gfm.station.audit.Audit;
import gfm.station.audit.Journal;
import gfm.station.audit.JournalEntry;
import gfm.station.audit.Refusal;
import gfm.station.audit.Role;
import gfm.station.design.Designer;
import gfm.support.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Gains kept under names. Loading one leaves the setpoints and the model of the line alone. */
public final class GainSets {
  private static final int MOST_SETS = 200;
  private static final int LONGEST_NAME = 64;

  private final Mailbox mailbox;
  private final ParameterChanges changes;
  private final Journal journal;
  private final Audit audit;
  private volatile List<Journal.NamedSet> sets;

  GainSets(Mailbox mailbox, ParameterChanges changes, Journal journal, Audit audit)
      throws IOException {
    sets = journal.sets();
    this.mailbox = mailbox;
    this.changes = changes;
    this.journal = journal;
    this.audit = audit;
  }

  /** The sets by name, from memory. */
  public List<Journal.NamedSet> list() {
    return sets;
  }

  public Journal.NamedSet get(String name) throws Refusal {
    return list().stream()
        .filter(set -> set.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new Refusal(
                    Refusal.Kind.INVALID, "There is no set named '" + Text.printable(name) + "'."));
  }

  /** The set of this name, or the parameters in force for an empty name. */
  public Parameters parameters(String name) throws Refusal {
    return name.isEmpty() ? mailbox.inForce().parameters() : get(name).parameters();
  }

  /** Saves the gains in force. A name in use is refused, so that no set is overwritten. */
  public synchronized void save(Actor actor, String name) throws Refusal {
    JournalEntry entry = audit.entry(JournalEntry.Kind.COMMAND, actor, "Save set", name);
    audit.attempt(
        actor,
        Role.ENGINEER,
        entry.subject(),
        Text.printable(name),
        () -> {
          if (name.isBlank()
              || name.length() > LONGEST_NAME
              || !name.equals(Text.printable(name).strip())) {
            throw new Refusal(
                Refusal.Kind.INVALID,
                "A set's name has 1 to "
                    + LONGEST_NAME
                    + " printable characters, without spaces at its ends.");
          }

          if (sets.stream().anyMatch(set -> set.name().equals(name))) {
            throw new Refusal(
                Refusal.Kind.WRONG_STATE,
                "A set of that name exists. Delete it first, or choose another name.");
          }
          if (sets.size() >= MOST_SETS) {
            throw new Refusal(
                Refusal.Kind.WRONG_STATE,
                "There are " + MOST_SETS + " sets already. Delete one first.");
          }
          try {
            journal.saveSet(
                new Journal.NamedSet(
                    name, entry.time(), actor.user(), mailbox.inForce().parameters()));
            sets = journal.sets();
            return name;
          } catch (IOException e) {
            throw unavailable(e);
          }
        });
    audit.note(entry);
  }

  /** A line for each parameter in which two sets differ; see {@link #parameters}. */
  public String compare(String first, String second) throws Refusal {
    Parameters a = parameters(first);
    Parameters b = parameters(second);
    return a.differencesFrom(b).stream()
        .filter(each -> each.kind() != Parameter.Kind.SETPOINT)
        .map(
            each ->
                each.path()
                    + ": "
                    + each.quantity().text(a.get(each), 6)
                    + " -> "
                    + each.quantity().text(b.get(each), 6)
                    + "\n")
        .collect(Collectors.joining());
  }

  /** The sections of a stand file that give exactly this set's gains; see {@link #parameters}. */
  public String export(String name) throws Refusal {
    Parameters set = parameters(name);
    Gains k = set.tuning().gains();
    return "line: {resistance: "
        + set.line().resistancePu()
        + " pu, reactance: "
        + set.line().reactancePu()
        + " pu}\n"
        + "droop: {pairing: "
        + set.droop().pairing().label()
        + ", dp: "
        + set.droop().dp()
        + ", dq: "
        + set.droop().dq()
        + "}\n"
        + "design:\n  method: manual\n  gains:\n"
        + "    - "
        + List.of(k.k11(), k.k12(), k.k13())
        + "\n"
        + "    - "
        + List.of(k.k21(), k.k22(), k.k23())
        + "\n"
        + "  kp: "
        + set.get(Parameter.KP)
        + "\n  kq: "
        + set.get(Parameter.KQ)
        + "\n"
        + converterComment(set);
  }

  /** A comment, since the file has an inverter section already. */
  private static String converterComment(Parameters set) {
    String keys =
        Parameter.ALL.stream()
            .filter(
                each -> each.kind() == Parameter.Kind.FIXED && set.get(each) != each.defaultValue())
            .flatMap(
                each ->
                    each
                        .standKey()
                        .map(
                            key ->
                                ("#   "
                                            + key.path()
                                            + ": "
                                            + set.get(each)
                                            + " "
                                            + each.unit().symbol())
                                        .strip()
                                    + "\n")
                        .stream())
            .collect(Collectors.joining());
    return keys.isEmpty() ? "" : "# These gains were designed for a converter with:\n" + keys;
  }

  public synchronized void delete(Actor actor, String name) throws Refusal {
    Parameters deleted =
        audit.attempt(
            actor,
            Role.ENGINEER,
            "Delete set",
            Text.printable(name),
            () -> {
              Parameters parameters = get(name).parameters();
              try {
                journal.deleteSet(name);
                sets = journal.sets();
                return parameters;
              } catch (IOException e) {
                throw unavailable(e);
              }
            });
    audit.note(
        audit
            .entry(JournalEntry.Kind.COMMAND, actor, "Delete set", name)
            .withValues(deleted.describe(Parameter.ALL), ""));
  }

  /** The parameters that would result from loading the set while {@code basis} is in force. */
  public Parameters loadedOver(Parameters basis, String name) throws Refusal {
    Parameters set = get(name).parameters();
    if (set.droop().pairing() != basis.droop().pairing()) {
      throw new Refusal(
          Refusal.Kind.UNSAFE,
          "The set was made for the " + set.droop().pairing().label() + " pairing.");
    }
    Parameters loaded =
        Parameters.of(basis.droop().pairing(), each -> (isLoaded(each) ? set : basis).get(each));
    Designer.requireChangesInBounds(basis, loaded, "The set's ");
    return loaded;
  }

  /** Applies a set's gains and droops if they pass the gate, and returns any cautions. */
  public List<String> load(Actor actor, String name) throws Refusal {
    return audit.attempt(
        actor,
        Role.ENGINEER,
        "Load set",
        Text.printable(name),
        () -> {
          Parameters set = get(name).parameters();
          Parameters present = mailbox.inForce().parameters();

          List<String> cautions =
              new ArrayList<>(
                  changes.apply(
                      actor,
                      "Load set " + name,
                      (basis, now) -> loadedOver(basis.parameters(), name)));
          if (!set.line().equals(present.line())) {
            String caution =
                "The set was designed for another line ("
                    + set.describe(List.of(Parameter.RESISTANCE, Parameter.REACTANCE))
                    + ") and was checked against the present one.";
            audit.note(JournalEntry.Kind.WARNING, actor, "Load set " + name, caution);
            cautions.add(caution);
          }
          return cautions;
        });
  }

  private static boolean isLoaded(Parameter parameter) {
    return switch (parameter.kind()) {
      case GAIN, RESULT -> true;
      case DESIGN -> Ask.includes(parameter);
      case SETPOINT, SETTING, FIXED -> false;
    };
  }

  private static Refusal unavailable(IOException e) {
    return new Refusal(Refusal.Kind.UNAVAILABLE, "The journal failed: " + Text.reason(e));
  }
}
