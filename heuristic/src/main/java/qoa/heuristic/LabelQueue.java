package qoa.heuristic;

import java.util.Arrays;

/**
 * Nodes in the order of their labels: by hops, then by a tie, then by number. It is a binary heap
 * in which a node's new label replaces its old one, so it never holds more labels than there are
 * nodes.
 */
final class LabelQueue {
  private static final int ABSENT = -1;

  // The labels, by their place in the heap.
  private final int[] hops;
  private final double[] ties;
  private final int[] nodes;

  private final int[] placeOf;
  private int size;

  LabelQueue(int nodeCount) {
    hops = new int[nodeCount];
    ties = new double[nodeCount];
    nodes = new int[nodeCount];
    placeOf = new int[nodeCount];
    Arrays.fill(placeOf, ABSENT);
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** The tie of the node that {@link #poll} gives next. */
  double firstTie() {
    return ties[0];
  }

  /** Removes the node with the least label. */
  int poll() {
    int first = nodes[0];
    size--;
    settle(0, nodes[size], hops[size], ties[size]);
    placeOf[first] = ABSENT;
    return first;
  }

  /** Adds a node, or changes its label. */
  void put(int node, int hopCount, double tie) {
    settle(placeOf[node] == ABSENT ? size++ : placeOf[node], node, hopCount, tie);
  }

  /** Moves a free place up or down until a label fits it. */
  private void settle(int free, int node, int hopCount, double tie) {
    int place = free;
    while (place > 0 && !precedes((place - 1) / 2, node, hopCount, tie)) {
      place = fillFrom((place - 1) / 2, place);
    }
    for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && precedes(child + 1, nodes[child], hops[child], ties[child])) {
        child++;
      }
      if (!precedes(child, node, hopCount, tie)) {
        break;
      }
      place = fillFrom(child, place);
    }
    set(place, node, hopCount, tie);
  }

  private boolean precedes(int place, int node, int hopCount, double tie) {
    if (hops[place] != hopCount) {
      return hops[place] < hopCount;
    }
    return ties[place] == tie ? nodes[place] < node : ties[place] < tie;
  }

  /** Returns the place that is free after it. */
  private int fillFrom(int taken, int free) {
    set(free, nodes[taken], hops[taken], ties[taken]);
    return taken;
  }

  private void set(int place, int node, int hopCount, double tie) {
    nodes[place] = node;
    hops[place] = hopCount;
    ties[place] = tie;
    placeOf[node] = place;
  }
}
