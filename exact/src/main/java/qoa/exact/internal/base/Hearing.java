package qoa.exact.internal.base;

import java.util.Arrays;
import java.util.stream.IntStream;
import qoa.instances.Schedule;

/**
 * Who hears whom under protocol interference, in the numbers of a {@link SlotGraph}. The arrays are
 * shared, and never written.
 */
public final class Hearing {
  /**
   * The nodes that v hears are {@code heard[first[v]]} up to {@code heard[first[v + 1]]}, in
   * ascending order.
   */
  public final int[] first;

  public final int[] heard;

  public Hearing(SlotGraph graph) {
    first = new int[graph.size + 1];
    IntStream.Builder all = IntStream.builder();
    for (int node = 0; node < graph.size; node++) {
      int[] own =
          Arrays.stream(graph.network.heard(graph.original[node]))
              .map(graph::local)
              .filter(other -> other != Schedule.NONE)
              .sorted()
              .toArray();
      Arrays.stream(own).forEach(all);
      first[node + 1] = first[node] + own.length;
    }
    heard = all.build().toArray();
  }
}
