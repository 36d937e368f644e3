package gfm.station;

import gfm.control.Setpoints;
import gfm.cycle.parameter.ActiveParameters;
import gfm.cycle.parameter.Parameter;
import gfm.cycle.parameter.Parameters;
import gfm.cycle.record.State;
import gfm.cycle.ring.Mailbox;
import gfm.cycle.settings.Settings;
import gfm.station.audit.Actor;
import gfm.station.audit.Audit;
import gfm.station.audit.Journal;
import gfm.station.audit.JournalEntry;
import gfm.station.audit.Refusal;
import gfm.station.design.Gate;
import gfm.station.design.OperatingConditions;
import gfm.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes parameter changes one at a time through the gate, to the disk, and then to the cycle. */
final class ParameterChanges {
  private static final long PATIENCE_SECONDS = 5;
  private static final int ATTEMPTS = 3;

  /** Waiting changes must not take all the threads that a stop could come through. */
  private static final int MOST_WAITING = 16;

  /** Makes the wanted parameters from those in force. */
  @FunctionalInterface
  interface Edit {
    Parameters apply(ActiveParameters basis, OperatingConditions now) throws Refusal;
  }

  private final Mailbox mailbox;
  private final Journal journal;
  private final Audit audit;
  private final Gate gate;
  private final Supplier<OperatingConditions> conditions;
  private final boolean trials;
  private final ReentrantLock turn = new ReentrantLock(true);

  /** While a change is between the disk and the cycle, nothing older may be stored after it. */
  private boolean inFlight;

  private volatile @Nullable Parameters previous;

  /** While setpoints are only borrowed, the ones that a restart must come back to. */
  private volatile @Nullable Setpoints lent;

  /** Likewise the gains, while a procedure runs under others. */
  private volatile @Nullable ActiveParameters lentGains;

  ParameterChanges(
      Settings settings,
      Mailbox mailbox,
      Journal journal,
      Audit audit,
      Supplier<OperatingConditions> conditions) {
    this.mailbox = mailbox;
    this.journal = journal;
    this.audit = audit;
    this.conditions = conditions;
    gate = new Gate(settings);
    trials = settings.trialSeconds() > 0;
  }

  /** Returns, with the gate's cautions, once the change is on disk and in force. */
  List<String> apply(Actor actor, String subject, Edit edit) throws Refusal {
    return apply(actor, subject, edit, trials);
  }

  List<String> borrowGains(Actor actor, String subject, Parameters borrowed) throws Refusal {
    Parameters earlier = previous;
    lentGains = mailbox.inForce();
    try {
      return apply(actor, subject, (basis, now) -> borrowed, false);
    } finally {
      previous = earlier;
    }
  }

  /** Applies a change that ends the loan of the gains. Revert then returns to the lent ones. */
  List<String> replaceGains(Actor actor, String subject, Edit edit) throws Refusal {
    ActiveParameters home = lentGains;
    lentGains = null;
    try {
      List<String> cautions = apply(actor, subject, edit);
      previous = home == null ? previous : home.parameters();
      return cautions;
    } catch (Refusal refusal) {
      lentGains = home;
      storeInForce(
          audit.entry(
              JournalEntry.Kind.DAEMON, Actor.GATEWAY, subject, "The gains stay as they were."));
      throw refusal;
    }
  }

  private List<String> apply(Actor actor, String subject, Edit edit, boolean onTrial)
      throws Refusal {
    try {
      if (turn.getQueueLength() >= MOST_WAITING
          || !turn.tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        throw unavailable("Other changes are still being stored. Try again.");
      }
    } catch (InterruptedException e) {
      throw interrupted();
    }
    try {
      // A trial can end between reading the parameters and replacing them.
      for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        ActiveParameters basis = mailbox.inForce();
        OperatingConditions now = conditions.get();
        Parameters wanted = edit.apply(basis, now);
        List<String> cautions =
            new ArrayList<>(
                gate.checkChange(
                    basis.parameters(), wanted, now.afterChange(basis.parameters(), wanted)));
        ActiveParameters next = gate.withCheckedFallback(successor(basis, wanted, onTrial), now);
        if (next.isOnTrial() && !next.canRollBack()) {
          cautions.add(
              "The last good gains do not pass the gate at these setpoints. If the trial fails, the converter trips.");
        }
        List<Parameter> changed = wanted.differencesFrom(basis.parameters());
        JournalEntry entry =
            audit
                .entry(JournalEntry.Kind.CHANGE, actor, subject, String.join(" ", cautions))
                .withValues(basis.parameters().describe(changed), wanted.describe(changed));
        if (land(entry, basis, next)) {
          previous = wanted.isTunedLike(basis.parameters()) ? previous : basis.parameters();
          audit.announce(entry);
          return cautions;
        }
      }
      throw unavailable("The parameters kept changing meanwhile. Try again.");
    } finally {
      turn.unlock();
    }
  }

  /** From now until {@link #giveBack}, the disk keeps the setpoints that are in force now. */
  void lend() {
    lent = lent != null ? lent : mailbox.inForce().parameters().setpoints();
  }

  /**
   * Returns to the lent setpoints and gains. They are on disk already, so a full one cannot prevent
   * it.
   */
  void giveBack(Actor actor) throws Refusal {
    Setpoints home = lent;
    if (home != null) {
      restore(actor, "Restore setpoints", home);
      lent = null;
    }
  }

  /** Returns to the lent gains, if there are any, at these setpoints. It stores nothing. */
  void restore(Actor actor, String subject, Setpoints home) throws Refusal {
    turn.lock();
    try {
      for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        ActiveParameters basis = mailbox.inForce();
        ActiveParameters gains = Objects.requireNonNullElse(lentGains, basis);
        Parameters wanted = gains.parameters().withSetpoints(home);
        List<Parameter> changed = wanted.differencesFrom(basis.parameters());
        // Only a converter on the grid can be harmed, and its owner stops it if this is refused.
        if (mailbox.state() == State.RUNNING && !changed.isEmpty()) {
          gate.checkSteadyState(wanted, conditions.get().afterChange(basis.parameters(), wanted));
        }
        ActiveParameters next =
            gate.withCheckedFallback(
                new ActiveParameters(wanted, gains.fallback()), conditions.get());
        if (mailbox.change(basis, next).outcome() == Mailbox.Outcome.TAKEN) {
          lentGains = null;
          audit.note(
              audit
                  .entry(JournalEntry.Kind.CHANGE, actor, subject, "")
                  .withValues(basis.parameters().describe(changed), wanted.describe(changed)));
          return;
        }
      }
      throw unavailable("The control cycle is not running.");
    } finally {
      turn.unlock();
    }
  }

  /** What a restart would come back to. */
  ActiveParameters stored(ActiveParameters inForce) {
    Setpoints home = lent;
    ActiveParameters gains = Objects.requireNonNullElse(lentGains, inForce);
    return home == null
        ? inForce
        : new ActiveParameters(gains.parameters().withSetpoints(home), gains.fallback());
  }

  /** The gains before the last change of gains. */
  @Nullable Parameters previous() {
    return previous;
  }

  /** Stores what the cycle itself made of the parameters, at the end of a trial. */
  void record(JournalEntry entry, boolean rolledBack) {
    previous = rolledBack ? null : previous; // Revert must not bring back gains that failed.
    storeInForce(entry);
    audit.announce(entry);
  }

  private static ActiveParameters successor(
      ActiveParameters basis, Parameters wanted, boolean onTrial) {
    Parameters lastGood = Objects.requireNonNullElse(basis.fallback(), basis.parameters());
    return new ActiveParameters(wanted, onTrial && !wanted.isTunedLike(lastGood) ? lastGood : null);
  }

  private boolean land(JournalEntry entry, ActiveParameters basis, ActiveParameters next)
      throws Refusal {
    boolean landed = false;
    try {
      begin(entry, next).get(PATIENCE_SECONDS, TimeUnit.SECONDS);
      Mailbox.Outcome outcome = mailbox.change(basis, next).outcome();
      if (outcome == Mailbox.Outcome.WITHDRAWN) {
        throw unavailable("The control cycle is not running.");
      }
      landed = outcome == Mailbox.Outcome.TAKEN;
      return landed;
    } catch (ExecutionException e) {
      throw unavailable("The journal cannot be written, so nothing was changed: " + Text.reason(e));
    } catch (TimeoutException e) {
      throw unavailable("The journal's disk does not respond, so nothing was changed.");
    } catch (InterruptedException e) {
      throw interrupted();
    } finally {
      finish(entry, next, landed);
    }
  }

  private synchronized CompletableFuture<Void> begin(JournalEntry entry, ActiveParameters next) {
    inFlight = true;
    return journal.commit(entry, stored(next));
  }

  private synchronized void finish(JournalEntry entry, ActiveParameters next, boolean landed) {
    inFlight = false;
    if (!landed || !mailbox.inForce().equals(next)) {
      storeInForce(
          audit.entry(
              JournalEntry.Kind.DAEMON,
              Actor.GATEWAY,
              entry.subject(),
              landed ? "Its trial ended at once." : "The change did not take effect."));
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The journal raises its own warning.
  private synchronized void storeInForce(JournalEntry entry) {
    if (inFlight) {
      journal.note(entry);
    } else {
      journal.commit(entry, stored(mailbox.inForce()));
    }
  }

  private static Refusal interrupted() {
    Thread.currentThread().interrupt();
    return unavailable("The daemon is shutting down.");
  }

  private static Refusal unavailable(String reason) {
    return new Refusal(Refusal.Kind.UNAVAILABLE, reason);
  }
}
