package qoa.exact.internal.search;

import static qoa.instances.Schedule.NONE;

import java.util.Arrays;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.base.Tuning.Ticks;
import qoa.instances.Schedule;

/**
 * Builds a schedule from the last slot down to 0. In each it matches the participants to outside
 * neighbours, which it takes by falling priority and fits in by augmenting paths. That is a
 * matching of the greatest total priority, since the sets that can be matched form a matroid.
 */
public final class SlotMatching {
  public interface Priority {
    double of(int node, int slot);
  }

  private final SlotGraph graph;
  private final int[] parent;
  private final int[] waitingTime;

  /** A participant's child in the slot {@code busyIn}. */
  private final int[] child;

  private final int[] busyIn;
  private final int[] seen;
  private final int[] wantedBy;
  private final int[] queue;
  private final boolean[] met;
  private final int[] frontier;
  private int frontierSize;
  private int stamp;
  private int participants;

  private SlotMatching(SlotGraph graph) {
    this.graph = graph;
    parent = new int[graph.size];
    Arrays.fill(parent, NONE);
    waitingTime = parent.clone();
    busyIn = parent.clone();
    child = new int[graph.size];
    seen = new int[graph.size];
    wantedBy = new int[graph.size];
    queue = new int[graph.size];
    met = new boolean[graph.size];
    frontier = new int[graph.size];
  }

  /** A schedule in the graph's numbers. If time runs out, the earlier slots stay empty. */
  public static Schedule build(SlotGraph graph, Priority priority, Budget budget) {
    SlotMatching matching = new SlotMatching(graph);
    Arrays.fill(matching.waitingTime, 0, graph.sinks, graph.deadline);
    Arrays.fill(matching.met, 0, graph.sinks, true);
    for (int sink = 0; sink < graph.sinks; sink++) {
      matching.join(sink);
    }
    for (int slot = graph.deadline - 1;
        slot >= 0 && matching.frontierSize > 0 && !budget.expired();
        slot--) {
      matching.fill(slot, priority);
    }
    budget.spend(Ticks.MATCHING_ARC * graph.neighbour.length + Ticks.MATCHING_NODE * graph.size);
    return new Schedule(matching.parent, matching.waitingTime);
  }

  /**
   * With no prices: first the nodes with the most distant sources beyond them, then the best
   * linked.
   */
  public static Priority byDepth(SlotGraph graph) {
    int[] depth = new int[graph.size];
    double[] tie = new double[graph.size];
    for (int node = graph.size - 1; node >= graph.sinks; node--) {
      int outward = 0;
      for (int arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
        int other = graph.neighbour[arc];
        if (graph.latest[other] < graph.latest[node]
            && (depth[other] > 0 || graph.worth[other] > 0)) {
          depth[node] = Math.max(depth[node], depth[other] + 1);
          outward++;
        }
      }
      tie[node] = 1.5 * graph.worth[node] / graph.unit + outward / (outward + 4.0);
    }
    return (node, slot) -> Math.min(depth[node], slot) + tie[node];
  }

  private void fill(int slot, Priority priority) {
    long[] ranked = new long[frontierSize];
    for (int index = 0; index < frontierSize; index++) {
      int node = frontier[index];
      int bits =
          Float.floatToIntBits(slot == 0 ? -graph.worth[node] : (float) -priority.of(node, slot));
      ranked[index] = (long) (bits ^ (bits >> 31 >>> 1)) << 32 | node; // sorts as the float does
    }
    Arrays.sort(ranked);
    frontierSize = 0;
    // What a failed search has seen leads to no free parent, and so stays marked.
    stamp++;
    int full = 2 * participants;
    for (long key : ranked) {
      int node = (int) key;
      if (participants < full && augment(node, slot)) {
        waitingTime[node] = slot;
        join(node);
        stamp++;
      } else {
        frontier[frontierSize++] = node;
      }
    }
  }

  private boolean augment(int newcomer, int slot) {
    queue[0] = newcomer;
    for (int head = 0, tail = 1; head < tail; head++) {
      int node = queue[head];
      for (int arc = graph.first[node], end = graph.first[node + 1]; arc < end; arc++) {
        int host = graph.neighbour[arc];
        if (waitingTime[host] > slot && seen[host] != stamp) {
          seen[host] = stamp;
          wantedBy[host] = node;
          if (busyIn[host] != slot) {
            busyIn[host] = slot;
            shiftAlong(host);
            return true;
          }
          queue[tail++] = child[host];
        }
      }
    }
    return false;
  }

  private void shiftAlong(int freeHost) {
    for (int host = freeHost; host != NONE; ) {
      int node = wantedBy[host];
      int left = parent[node];
      parent[node] = host;
      child[host] = node;
      host = left;
    }
  }

  private void join(int node) {
    participants++;
    for (int arc = graph.first[node], end = graph.first[node + 1]; arc < end; arc++) {
      int other = graph.neighbour[arc];
      if (!met[other]) {
        met[other] = true;
        frontier[frontierSize++] = other;
      }
    }
  }
}
