package qoa.exact.internal.beliefs;

import java.util.Arrays;

/**
 * Adds up the ways for one node to take part: a waiting time, a parent in that slot, and at most
 * one child in each slot before. A way weighs the product of what its choices weigh.
 *
 * <p>The first few links are <em>tracked</em>: no way uses one twice, which takes a sum for each
 * subset of them. That is what prices cannot see in a sparse graph, where a node that waits long
 * needs as many neighbours as it has slots.
 */
final class NodeFactor {
  /** By slot and tracked link: what the neighbour weighs as a child, and as a parent. */
  final double[][] child;

  final double[][] parent;

  /** By slot: the same for all other links together, and as a child also for none. */
  final double[] otherChild;

  final double[] otherParent;

  /** The derivatives of the total by each of those four. */
  final double[][] byChild;

  final double[][] byParent;
  final double[] byOtherChild;
  final double[] byOtherParent;

  /** By slot: the ways that send in it. */
  final double[] sending;

  /** By slot and subset: the ways to fill the slots before with just those links. */
  private final double[][] before;

  private double[] after;
  private double[] from;

  NodeFactor(int slots, int mostTracked) {
    child = new double[slots][mostTracked];
    parent = new double[slots][mostTracked];
    byChild = new double[slots][mostTracked];
    byParent = new double[slots][mostTracked];
    otherChild = new double[slots];
    otherParent = new double[slots];
    byOtherChild = new double[slots];
    byOtherParent = new double[slots];
    sending = new double[slots];
    before = new double[slots][1 << mostTracked];
    after = new double[1 << mostTracked];
    from = new double[1 << mostTracked];
    before[0][0] = 1;
  }

  /** The total of all ways, over so many slots and tracked links. */
  double total(int slots, int tracked) {
    int subsets = 1 << tracked;
    for (int slot = 0; slot + 1 < slots; slot++) {
      fill(slot, tracked, subsets);
    }
    Arrays.fill(after, 0, subsets, 0);
    for (int slot = slots - 1; slot >= 0; slot--) {
      finish(slot, tracked, subsets);
    }
    return after[0];
  }

  private void fill(int slot, int tracked, int subsets) {
    double[] past = before[slot];
    double[] next = before[slot + 1];
    double other = otherChild[slot];
    for (int used = 0; used < subsets; used++) {
      next[used] = past[used] * other;
    }
    for (int link = 0; link < tracked; link++) {
      double weight = child[slot][link];
      int bit = 1 << link;
      for (int used = bit; used < subsets; used = (used + 1) | bit) {
        next[used] += weight * past[used ^ bit];
      }
    }
  }

  /** From the ways to go on after a slot with some links used, finds those to go on from it. */
  private void finish(int slot, int tracked, int subsets) {
    double[] past = before[slot];
    double[] later = after;
    double[] now = from;
    double ending = otherParent[slot];
    double going = otherChild[slot];
    double toHere = 0;
    double through = 0;
    for (int used = 0; used < subsets; used++) {
      now[used] = ending + going * later[used];
      toHere += past[used];
      through += past[used] * later[used];
    }
    byOtherChild[slot] = through;
    byOtherParent[slot] = toHere;
    double sent = toHere * ending;
    for (int link = 0; link < tracked; link++) {
      double asChild = child[slot][link];
      double asParent = parent[slot][link];
      toHere = 0;
      through = 0;
      int bit = 1 << link;
      for (int used = bit; used < subsets; used = (used + 1) | bit) {
        int without = used ^ bit;
        now[without] += asParent + asChild * later[used];
        through += past[without] * later[used];
        toHere += past[without];
      }
      byChild[slot][link] = through;
      byParent[slot][link] = toHere;
      sent += toHere * asParent;
    }
    sending[slot] = sent;
    after = now;
    from = later;
  }
}
