package gfm.commissioning;

import gfm.commissioning.procedure.ProcedureSession;
import gfm.control.Grid;
import gfm.station.GridSegment;
import gfm.station.audit.Refusal;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;

/** The grid during a plan. It notes what the plan changes, and puts it back. */
public final class PlanGrid {
  private final ProcedureSession session;
  private final Optional<VirtualStandControl> virtualStand;
  private final Map<GridQuantity, Double> before = new EnumMap<>(GridQuantity.class);
  private boolean circuitChanged;

  PlanGrid(ProcedureSession session, Optional<VirtualStandControl> virtualStand) {
    this.session = session;
    this.virtualStand = virtualStand;
  }

  public Grid setting() {
    return forEvents().setting();
  }

  public void set(GridQuantity quantity, double perUnit) throws Refusal {
    before.putIfAbsent(quantity, quantity.of(setting()));
    quantity.set(forSettings(), perUnit);
  }

  /**
   * Plays the segments to their end, and tells when they began. If it is interrupted, the grid goes
   * back.
   */
  public void play(List<GridSegment> segments, LongConsumer onStart) throws Refusal {
    GridControl control = forEvents();
    Grid left = control.setting();
    Grid end = segments.get(segments.size() - 1).to();
    for (GridQuantity quantity : GridQuantity.values()) {
      if (quantity.of(end) != quantity.of(left)) {
        before.putIfAbsent(quantity, quantity.of(left));
      }
    }
    try {
      long startNanos = control.play(segments);
      onStart.accept(startNanos);
      double seconds = segments.stream().mapToDouble(GridSegment::seconds).sum();
      session.pause(seconds - (session.nanos() - startNanos) * 1e-9);
      left = end;
    } finally {
      control.endPlaying(left);
    }
  }

  /**
   * Switches the virtual contactor, or the grid simulator's output. The plan's end leaves that
   * output as it is.
   */
  public void switchSupply(boolean on) throws Refusal {
    if (virtualStand.isPresent()) {
      circuit().setContactor(on);
    } else {
      session.station.grid().orElseThrow().setOutput(session.actor, on);
    }
  }

  /** For a change of the line, the load or the contactor. */
  public VirtualStandControl circuit() {
    circuitChanged = true;
    return virtualStand.orElseThrow();
  }

  void restore() throws Refusal {
    if (virtualStand.filter(stand -> !stand.outlastsThePlan()).isPresent()) {
      return;
    }
    if (circuitChanged) {
      // The grid must not come back onto an island, nor the line change under a running converter.
      if (session.latest().state.isActive() && !session.isHalted()) {
        session.stopConverter();
      }
      session.awaitOff();
      circuit().restoreCircuit();
    }
    for (Map.Entry<GridQuantity, Double> setting : before.entrySet()) {
      setting
          .getKey()
          .set(virtualStand.isPresent() ? virtualStand.get() : forSettings(), setting.getValue());
    }
  }

  private GridControl forSettings() {
    return session
        .station
        .grid()
        .map(port -> GridControl.of(port, session.actor))
        .orElseGet(virtualStand::orElseThrow);
  }

  /** The virtual stand can do more than the grid simulator that it emulates. */
  private GridControl forEvents() {
    return virtualStand.isPresent() ? virtualStand.get() : forSettings();
  }
}
