package dev.jhlo.internal.fusion.group;

import dev.jhlo.bindings.Kernels;
import dev.jhlo.internal.fusion.index.IndexMap;
import dev.jhlo.internal.fusion.index.IndexMap.Digit;
import java.util.ArrayList;
import java.util.List;

/** Finds the loads or stores that together cover interleaved data, such as pixels. */
public final class Channels {
  private Channels() {}

  /** How many channels there would be if the map were one of them; 0 if it cannot be. */
  public static int of(IndexMap map, int elementBytes) {
    long stride = 0;
    for (Digit digit : map.digits) {
      stride = digit.stride() == 0 ? stride : digit.stride();
    }
    boolean few = stride >= 2 && stride <= Kernels.JHLO_MOST_CHANNELS();
    return few && elementBytes <= Long.BYTES && map.isEven() ? (int) stride : 0;
  }

  /** How many channels in a row read the same element, as a pixel's do its mask; 0 if none do. */
  static long sharing(IndexMap map) {
    Digit last = map.digits.size() < 2 ? null : map.digits.getLast();
    return last != null && last.stride() == 0 && last.size() <= Kernels.JHLO_MOST_CHANNELS()
        ? last.size()
        : 0;
  }

  /** The loads of all the channels that the node's is one of, in order; or else that node alone. */
  public static List<Node> around(Node load) {
    int count = of(load.map, load.instruction.type().byteSize());
    long first = count == 0 ? 0 : load.map.offset - Math.floorMod(load.map.offset, count);
    var channels = new ArrayList<Node>();
    for (int i = 0; i < count; i++) {
      Node channel = load.group.find(load.instruction, load.map.movedTo(first + i));
      if (channel != null && channel.origin == Node.Origin.LOAD) {
        channels.add(channel);
      }
    }
    return count > 0 && channels.size() == count ? channels : List.of(load);
  }
}
