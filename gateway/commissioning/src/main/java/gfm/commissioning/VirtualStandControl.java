package gfm.commissioning;

import gfm.control.Line;

/** What a plan can do to the virtual stand alone. */
public interface VirtualStandControl extends GridControl {
  /** False for a stand that was made for one plan, and needs no restoring. */
  boolean outlastsThePlan();

  void rewire(Line line);

  /** Sets the load at the line's far end, by its powers at the rated voltage. */
  void setLoad(double p, double q);

  void setContactor(boolean closed);

  /** Returns to the line and the load of the stand file, with the contactor closed. */
  void restoreCircuit();
}
