package qoa.exact.internal.search;

import java.util.Arrays;

/** A first-in, first-out list of nodes for each slot, with no allocation once it has grown. */
public final class SlotLists {
  private final int[][] nodes;
  private final int[] sizes;

  public SlotLists(int slots) {
    nodes = new int[slots][4];
    sizes = new int[slots];
  }

  public void add(int slot, int node) {
    if (sizes[slot] == nodes[slot].length) {
      nodes[slot] = Arrays.copyOf(nodes[slot], 2 * sizes[slot]);
    }
    nodes[slot][sizes[slot]++] = node;
  }

  public int size(int slot) {
    return sizes[slot];
  }

  public int get(int slot, int index) {
    return nodes[slot][index];
  }

  public void clear(int slot) {
    sizes[slot] = 0;
  }
}
