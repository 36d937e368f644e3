package gfm.profileimport;

import gfm.modbus.map.DataType;
import gfm.modbus.map.Table;
import gfm.modbus.map.WordOrder;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the user knows and the table does not say.
 *
 * @param sheets the sheets to read; all visible ones if it is empty
 * @param only text that a row must contain to be proposed
 * @param columns a column's title or letter, by its role
 * @param radix 10 or 16, for addresses without a prefix
 * @param points the row of a point, by the point's key; "none" leaves the point out
 * @param keys values for the profile, each under "point.key"
 */
public record ImportOptions(
    boolean grid,
    List<String> sheets,
    String only,
    Map<String, String> columns,
    Optional<Addressing> addressing,
    Optional<Integer> radix,
    Optional<Table> table,
    Optional<DataType> type,
    Optional<ScaleRule> scale,
    Optional<WordOrder> wordOrder,
    Map<String, String> points,
    Map<String, String> keys) {}
