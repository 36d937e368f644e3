package gfm.modbus;

import gfm.cycle.device.Point;

/** One stored number's part in a point, whose raw value is the weighted sum of its terms. */
record PointTerm(Point point, Location location, double weight) {}
