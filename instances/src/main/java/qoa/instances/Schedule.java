package qoa.instances;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A parent and a waiting time for each node, by node number. Immutable, and not known to be valid
 * until the checker has passed it.
 *
 * <p>A node participates if it has a waiting time. One that does not may still name its parent in
 * the tree. A sink waits for the deadline.
 */
public final class Schedule {
  /** No parent, or no waiting time. */
  public static final int NONE = Tree.NONE;

  private final int[] parents;
  private final int[] waitingTimes;

  /** Empty where every node is on channel 0. */
  private final int[] channels;

  /** Takes each node's parent and waiting time, or {@link #NONE}. */
  public Schedule(int[] parents, int[] waitingTimes) {
    this(parents, waitingTimes, new int[0]);
  }

  /** Also takes the channel on which each node sends, or no channels if all use channel 0. */
  public Schedule(int[] parents, int[] waitingTimes, int[] channels) {
    if (parents.length != waitingTimes.length) {
      throw new IllegalArgumentException("parents and waiting times differ in length");
    }
    if (channels.length > 0 && channels.length != parents.length) {
      throw new IllegalArgumentException("parents and channels differ in length");
    }
    this.parents = parents.clone();
    this.waitingTimes = waitingTimes.clone();
    this.channels =
        Arrays.equals(channels, new int[channels.length]) ? new int[0] : channels.clone();
  }

  /** The schedule in which no sensor participates. */
  public static Schedule empty(Network network, int deadline) {
    if (deadline < 0) {
      throw new InputException("the deadline must not be negative");
    }
    int[] none = new int[network.size()];
    Arrays.fill(none, NONE);
    int[] waitingTimes = none.clone();
    for (int sink : network.sinks()) {
      waitingTimes[sink] = deadline;
    }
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

  /** The channel on which a node sends. It matters only under protocol interference. */
  public int channel(int node) {
    return channels.length == 0 ? 0 : channels[node];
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

  /** The weight of the sources with a waiting time: the QoA, if the schedule is valid. */
  public int qoa(Network network) {
    int qoa = 0;
    for (int node = 0; node < size(); node++) {
      qoa += participates(node) ? network.weight(node) : 0;
    }
    return qoa;
  }

  /** The number of sources with a waiting time. With no weights, that is the {@link #qoa}. */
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
    return new Schedule(parents, shifted, channels);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Schedule schedule
        && Arrays.equals(parents, schedule.parents)
        && Arrays.equals(waitingTimes, schedule.waitingTimes)
        && Arrays.equals(channels, schedule.channels);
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
        + Arrays.toString(waitingTimes)
        + (channels.length == 0 ? "" : ", channels " + Arrays.toString(channels));
  }
}
