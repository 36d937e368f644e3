package gfm.modbus.map;

import gfm.cycle.device.Point;

/**
 * One stored number and its weight in a point. A point's raw value is the weighted sum of its
 * terms.
 */
public record PointTerm(Point point, Location location, double weight) {}
