package gfm.profileimport;

import gfm.cycle.device.Point;
import gfm.profileimport.table.Register;

/**
 * A register that could be a point.
 *
 * @param score higher is likelier; it is compared only among the candidates of one point
 * @param understood whether every word of the name is known
 */
record Candidate(Point point, Register register, int score, boolean understood) {}
