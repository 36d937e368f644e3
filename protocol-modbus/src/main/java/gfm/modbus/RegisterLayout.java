package gfm.modbus;

import gfm.cycle.device.WireImage;
import gfm.cycle.device.WireLayout;
import gfm.modbus.map.Block;
import gfm.modbus.map.PointTerm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A read's content: the registers of each block in turn, and then each read term's scale factor.
 */
record RegisterLayout(List<Block> blocks, List<PointTerm> read, List<PointTerm> written)
    implements WireLayout {
  @Override
  public WireImage image(double[] wire) {
    List<RegisterImage.Words> replies = new ArrayList<>();
    int next = 0;
    for (Block block : blocks) {
      int[] words =
          Arrays.stream(wire, next, next + block.count()).mapToInt(w -> (int) w).toArray();
      replies.add(new RegisterImage.Words(block, words));
      next += block.count();
    }
    return new RegisterImage(
        Stream.concat(read.stream(), written.stream()).toList(),
        replies,
        Arrays.stream(wire, next, next + read.size()).boxed().toList());
  }
}
