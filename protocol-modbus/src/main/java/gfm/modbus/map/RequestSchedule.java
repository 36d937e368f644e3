package gfm.modbus.map;

import gfm.cycle.device.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * The requests of one cycle. Neighbouring points are merged into as few requests as the device
 * allows.
 */
public record RequestSchedule(List<PointTerm> terms, List<Block> reads, List<Block> writes) {
  /** The limit of function 23, which is lower than that of function 16. */
  private static final int MAX_WRITE_REGISTERS = 121;

  /**
   * Plans the requests. A read may span up to {@code maxGap} unused registers. If that is negative,
   * reads are not merged.
   */
  public static RequestSchedule of(List<PointTerm> terms, RegisterMap map, int maxGap) {
    List<Block> reads = new ArrayList<>();
    List<Block> writes = new ArrayList<>();
    List<Block> unmergedWrites = new ArrayList<>();
    for (PointTerm term : terms) {
      Location at = term.location();
      Block value = new Block(at.table(), at.address(), at.type().words(), List.of(term));
      Block factor = new Block(at.table(), at.scaleFactor(), 1, List.of(term));
      boolean scaled = at.scaleFactor() != Location.NONE;
      if (term.point().isWritten()) {
        // A commit must follow the references, and a coil or function 6 takes one value at a time.
        boolean single = term.point() == Point.COMMIT || at.table() == Table.COIL;
        (single ? unmergedWrites : writes).add(value);
      } else if (scaled && maxGap >= 0 && joined(value, factor).count() <= map.maxBlock()) {
        reads.add(
            // Read both in one request, because the scale factor may change together with the
            // value.
            joined(value, factor));
        continue;
      } else {
        reads.add(value);
      }
      if (scaled) {
        reads.add(factor);
      }
    }
    List<Block> merged =
        merge(
            writes,
            0,
            map.writeFunction() == 6 ? 1 : Math.min(map.maxBlock(), MAX_WRITE_REGISTERS));
    merged.addAll(unmergedWrites);
    return new RequestSchedule(terms, merge(reads, maxGap, map.maxBlock()), merged);
  }

  /**
   * Returns the writes in a safe order: the enable and the breaker go last if the output is to be
   * on, and first if it is to be off.
   */
  public List<Block> writesFor(boolean outputOn) {
    ToIntFunction<Block> rank =
        block -> {
          boolean switches = block.has(Point.ENABLE) || block.has(Point.BREAKER);
          return switches ? (outputOn ? 2 : -1) : block.has(Point.COMMIT) ? 1 : 0;
        };
    return writes.stream().sorted(Comparator.comparingInt(rank)).toList();
  }

  private static List<Block> merge(List<Block> blocks, int maxGap, int maxCount) {
    List<Block> merged = new ArrayList<>();
    for (Block block :
        blocks.stream()
            .sorted(Comparator.comparing(Block::table).thenComparingInt(Block::address))
            .toList()) {
      Block last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
      boolean near =
          last != null
              && last.table() == block.table()
              && block.address() - last.address() - last.count() <= maxGap;
      if (last != null && near && joined(last, block).count() <= Math.max(maxCount, last.count())) {
        merged.set(merged.size() - 1, joined(last, block));
      } else {
        merged.add(block);
      }
    }
    return merged;
  }

  private static Block joined(Block a, Block b) {
    int first = Math.min(a.address(), b.address());
    int end = Math.max(a.address() + a.count(), b.address() + b.count());
    return new Block(
        a.table(),
        first,
        end - first,
        Stream.concat(a.terms().stream(), b.terms().stream()).distinct().toList());
  }
}
