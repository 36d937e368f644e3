package gfm.cycle.stage;

import gfm.cycle.record.Inputs;

/**
 * One step on the way from a sample to the references. A stage writes only its own result in the
 * {@link ProcessImage}, and calls no other stage.
 */
public interface Stage {
  /** Gives its result. Earlier results are this cycle's, and later ones the last cycle's. */
  void run(Inputs inputs);

  /** Follows what the later stages did. It is called once the references are final. */
  default void update() {}
}
