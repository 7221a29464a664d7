package qoa.exact.internal.search;

import static qoa.instances.Schedule.NONE;

import java.util.Arrays;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.base.Tuning.Anneal;
import qoa.instances.Schedule;

/** A schedule that can be edited and rolled back, with the child of each node in each slot. */
public final class SlotTable {

  /** Read these freely; write them through {@link #set}. */
  public final int[] waitingTime;

  public final int[] parent;

  private final SlotGraph graph;
  private final int[] firstSlot;
  private final int[] children;
  private int[] journal = new int[96];
  private int journalSize;
  private int qoa;

  public SlotTable(SlotGraph graph, Schedule local) {
    this.graph = graph;
    waitingTime = new int[graph.size];
    Arrays.fill(waitingTime, NONE);
    parent = waitingTime.clone();
    firstSlot = new int[graph.size + 1];
    for (int node = 0; node < graph.size; node++) {
      firstSlot[node + 1] = firstSlot[node] + graph.latest[node];
    }
    children = new int[firstSlot[graph.size]];
    Arrays.fill(children, NONE);
    for (int node = 0; node < graph.size; node++) {
      write(node, local.waitingTime(node), local.parent(node));
    }
  }

  public int qoa() {
    return qoa;
  }

  public int child(int node, int slot) {
    return children[firstSlot[node] + slot];
  }

  /** Gives a node a waiting time and a parent, whose slot must be free. Either may be NONE. */
  public void set(int node, int slot, int newParent) {
    if (journalSize == journal.length) {
      journal = Arrays.copyOf(journal, 2 * journalSize);
    }
    journal[journalSize++] = node;
    journal[journalSize++] = waitingTime[node];
    journal[journalSize++] = parent[node];
    write(node, slot, newParent);
  }

  public void commit() {
    journalSize = 0;
  }

  public void rollBack() {
    for (; journalSize > 0; journalSize -= 3) {
      write(journal[journalSize - 3], journal[journalSize - 2], journal[journalSize - 1]);
    }
  }

  private void write(int node, int slot, int newParent) {
    if (parent[node] != NONE) {
      children[firstSlot[parent[node]] + waitingTime[node]] = NONE;
    }
    qoa += graph.worth[node] * ((slot == NONE ? 0 : 1) - (waitingTime[node] == NONE ? 0 : 1));
    waitingTime[node] = slot;
    parent[node] = newParent;
    if (newParent != NONE) {
      children[firstSlot[newParent] + slot] = node;
    }
  }

  /**
   * The weight in a node's subtree, counted no further than the limit or a few levels. A recursion
   * would be inlined into every move, and keep the JIT from the rest of a cold search.
   */
  public int weightBelow(int node, int limit) {
    int weight = graph.worth[node];
    for (int at = node, slot = waitingTime[node] - 1, depth = 0;
        weight < limit && (slot >= 0 || depth > 0);
        slot--) {
      if (slot < 0 || depth == Anneal.LEVELS_COUNTED) {
        slot = waitingTime[at];
        at = parent[at];
        depth--;
      } else if (child(at, slot) != NONE) {
        at = child(at, slot);
        weight += graph.worth[at];
        depth++;
      }
    }
    return weight;
  }

  public Schedule schedule() {
    return new Schedule(parent, waitingTime);
  }
}
