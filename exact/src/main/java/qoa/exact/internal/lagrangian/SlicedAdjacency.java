package qoa.exact.internal.lagrangian;

import java.util.Arrays;
import qoa.exact.internal.base.SlotGraph;
import qoa.instances.Schedule;

/**
 * A graph laid out for sums over neighbours, in the sliced ELLPACK format. Nodes of one distance
 * and about one degree stand in groups of four, whose neighbours are interleaved. So a loop has
 * four sums that do not wait for one another, and ends where the processor expects it to.
 *
 * <p>A node's <em>place</em> is its index in this layout. Place 0 holds no node, and fills the
 * gaps.
 */
final class SlicedAdjacency {
  static final int WIDTH = 4;

  /** By node. */
  final int[] place;

  /** By place; NONE in a gap. */
  final int[] node;

  /** The places of a group's neighbours run from {@code first[group]} to the next group's. */
  final int[] first;

  final int[] neighbour;

  private final int[] firstAtDistance;

  SlicedAdjacency(SlotGraph graph) {
    int distances = graph.deadline - graph.latest[graph.size - 1] + 1;
    firstAtDistance = new int[distances + 1];
    place = new int[graph.size];
    int next = WIDTH;
    for (int distance = 0, from = 0; distance < distances; distance++) {
      firstAtDistance[distance] = next;
      int to = graph.senders(graph.deadline - distance);
      long[] byDegree = new long[to - from];
      for (int each = from; each < to; each++) {
        byDegree[each - from] = (long) -degree(graph, each) << 32 | each;
      }
      Arrays.sort(byDegree);
      for (long key : byDegree) {
        place[(int) key] = next++;
      }
      next += -next & (WIDTH - 1);
      from = to;
    }
    firstAtDistance[distances] = next;
    node = new int[next];
    Arrays.fill(node, Schedule.NONE);
    for (int each = 0; each < graph.size; each++) {
      node[place[each]] = each;
    }
    first = new int[next / WIDTH + 1];
    for (int group = 1; group < next / WIDTH; group++) {
      first[group + 1] = first[group] + WIDTH * degree(graph, node[WIDTH * group]);
    }
    neighbour = new int[first[next / WIDTH]];
    for (int each = 0; each < graph.size; each++) {
      int at = first[place[each] / WIDTH] + place[each] % WIDTH;
      for (int arc = graph.first[each]; arc < graph.first[each + 1]; arc++, at += WIDTH) {
        neighbour[at] = place[graph.neighbour[arc]];
      }
    }
  }

  private static int degree(SlotGraph graph, int node) {
    return graph.first[node + 1] - graph.first[node];
  }

  /** The first place of a node that is at least so many hops from the sinks. */
  int from(int distance) {
    return firstAtDistance[Math.max(0, Math.min(distance, firstAtDistance.length - 1))];
  }

  /** The neighbours of a place stand at every fourth index from here. */
  int firstAround(int at) {
    return first[at / WIDTH] + at % WIDTH;
  }

  int endAround(int at) {
    return first[at / WIDTH + 1];
  }

  /** Gives each place of some whole groups the sum of its neighbours' values. */
  void sumAround(double[] values, double[] sums, int from, int to) {
    int[] around = neighbour;
    for (int group = from / WIDTH; group < to / WIDTH; group++) {
      double sum0 = 0;
      double sum1 = 0;
      double sum2 = 0;
      double sum3 = 0;
      for (int at = first[group], end = first[group + 1]; at < end; at += WIDTH) {
        sum0 += values[around[at]];
        sum1 += values[around[at + 1]];
        sum2 += values[around[at + 2]];
        sum3 += values[around[at + 3]];
      }
      sums[WIDTH * group] = sum0;
      sums[WIDTH * group + 1] = sum1;
      sums[WIDTH * group + 2] = sum2;
      sums[WIDTH * group + 3] = sum3;
    }
  }
}
