package qoa.instances;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A parent and a waiting time for each node, by node number. Immutable, and not known to be valid
 * until the checker has passed it.
 *
 * <p>A node participates if it has a waiting time. One that does not may still name its parent in
 * the tree. The sink waits for the deadline.
 */
public final class Schedule {
  /** No parent, or no waiting time. */
  public static final int NONE = Tree.NONE;

  private final int[] parents;
  private final int[] waitingTimes;

  /** Takes each node's parent and waiting time, or {@link #NONE}. */
  public Schedule(int[] parents, int[] waitingTimes) {
    if (parents.length != waitingTimes.length) {
      throw new IllegalArgumentException("parents and waiting times differ in length");
    }
    this.parents = parents.clone();
    this.waitingTimes = waitingTimes.clone();
  }

  /** The schedule in which no sensor participates. */
  public static Schedule empty(Network network, int deadline) {
    if (deadline < 0) {
      throw new InputException("the deadline must not be negative");
    }
    int[] none = new int[network.size()];
    Arrays.fill(none, NONE);
    int[] waitingTimes = none.clone();
    waitingTimes[network.sink()] = deadline;
    return new Schedule(none, waitingTimes);
  }

  /** The number of nodes. */
  public int size() {
    return parents.length;
  }

  /** A node's parent, or {@link #NONE}. */
  public int parent(int node) {
    return parents[node];
  }

  /** A node's waiting time, or {@link #NONE}. */
  public int waitingTime(int node) {
    return waitingTimes[node];
  }

  /** Whether a node has a waiting time. */
  public boolean participates(int node) {
    return waitingTimes[node] != NONE;
  }

  /** A copy of each node's parent. */
  public int[] parents() {
    return parents.clone();
  }

  /** A copy of each node's waiting time. */
  public int[] waitingTimes() {
    return waitingTimes.clone();
  }

  /** The number of sources with a waiting time: the QoA, if the schedule is valid. */
  public int sourceCount(Network network) {
    int count = 0;
    for (int node = 0; node < size(); node++) {
      count += participates(node) && network.isSource(node) ? 1 : 0;
    }
    return count;
  }

  /** Adds {@code slots} to every waiting time, and drops the nodes that fall below zero. */
  public Schedule shifted(int slots) {
    int[] shifted = new int[size()];
    Arrays.setAll(
        shifted, node -> participates(node) ? Math.max(NONE, waitingTimes[node] + slots) : NONE);
    return new Schedule(parents, shifted);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Schedule schedule
        && Arrays.equals(parents, schedule.parents)
        && Arrays.equals(waitingTimes, schedule.waitingTimes);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(parents) + Arrays.hashCode(waitingTimes);
  }

  @Override
  public String toString() {
    return "parents "
        + Arrays.toString(parents)
        + ", waiting times "
        + Arrays.toString(waitingTimes);
  }
}
