package gfm.modbus;

import gfm.cycle.device.Point;

/**
 * One stored number and its weight in a point. A point's raw value is the weighted sum of its
 * terms.
 */
record PointTerm(Point point, Location location, double weight) {}
