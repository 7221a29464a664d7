package qoa.exact.internal.base;

import java.util.Arrays;
import java.util.stream.IntStream;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.internal.rules.Rules;
import qoa.instances.internal.rules.Shape;

/**
 * The part of a network that a deadline leaves in reach, renumbered by hops so that the sinks come
 * first and the nodes that can use a slot are a prefix. The arrays are shared, and never written.
 */
public final class SlotGraph {

  public final Network network;
  public final int deadline;
  public final int size;

  /** The number of sinks, which is also the number of the first sensor. */
  public final int sinks;

  /** The neighbours of v are {@code neighbour[first[v]]} up to {@code neighbour[first[v + 1]]}. */
  public final int[] first;

  public final int[] neighbour;

  /** The paper's F: a source's weight, else 0. */
  public final int[] worth;

  /**
   * The mean weight of a source, which is the unit of temperatures and of all else that is tuned.
   */
  public final double unit;

  /** Whether the rules add {@link Shape#CLASH}es. */
  public final boolean clashes;

  /** The largest waiting time that a node's distance from the sinks allows. */
  public final int[] latest;

  /** A node's number in the network. */
  public final int[] original;

  private final int[] renumbered;
  private final int[] withinHops;
  private final long cells;
  private final long arcSlots;

  public SlotGraph(Network network, int deadline) {
    this.network = network;
    this.deadline = deadline;
    int reach = Math.min(deadline, network.size());
    original =
        IntStream.range(0, network.size())
            .filter(node -> network.hops(node) <= reach)
            .mapToLong(node -> (long) network.hops(node) << 32 | node)
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
    size = original.length;
    sinks = network.sinkCount();
    clashes = Rules.add(network, Shape.CLASH);

    renumbered = new int[network.size()];
    Arrays.fill(renumbered, Schedule.NONE);
    worth = new int[size];
    latest = new int[size];
    withinHops = new int[network.hops(original[size - 1]) + 1];
    for (int node = 0; node < size; node++) {
      renumbered[original[node]] = node;
      worth[node] = network.weight(original[node]);
      latest[node] = deadline - network.hops(original[node]);
      withinHops[network.hops(original[node])] = node + 1;
    }
    int sources = network.sourcesWithin(reach);
    unit = sources == 0 ? 1 : (double) network.weightWithin(reach) / sources;
    first = new int[size + 1];
    int[] all = new int[2 * network.linkCount()];
    for (int node = 0; node < size; node++) {
      int end = first[node];
      for (int other : network.neighbours(original[node])) {
        if (renumbered[other] != Schedule.NONE) {
          all[end++] = renumbered[other];
        }
      }
      Arrays.sort(all, first[node], end);
      first[node + 1] = end;
    }
    neighbour = Arrays.copyOf(all, first[size]);
    long pairs = 0;
    long ways = 0;
    for (int node = 0; node < size; node++) {
      pairs += latest[node] + 1L;
      ways += (long) latest[node] * (first[node + 1] - first[node]);
    }
    cells = pairs;
    arcSlots = ways;
  }

  /** How many nodes can send in a slot, counting the sinks, which never do. */
  public int senders(int slot) {
    return withinHops[Math.min(deadline - slot, withinHops.length - 1)];
  }

  /** How many nodes can receive in a slot. */
  public int receivers(int slot) {
    return senders(slot + 1);
  }

  /** The number of pairs of a node and a slot in which it can send or receive. */
  public long cells() {
    return cells;
  }

  /** The number of ways for one node to receive from another in some slot. */
  public long arcSlots() {
    return arcSlots;
  }

  /**
   * The channels that a slot could use. Each transmission takes two nodes, so more are of no use.
   */
  public int usableChannels() {
    return Math.max(1, Math.min(network.interference().channels(), size / 2));
  }

  /**
   * The number of ways for one node to hear another on some channel in a slot in which it can
   * receive.
   */
  public long hearingSlots() {
    return usableChannels()
        * IntStream.range(0, size)
            .mapToLong(node -> (long) latest[node] * network.heard(original[node]).length)
            .sum();
  }

  /** A number for each slot and each node that can send in it. */
  public double[][] table() {
    double[][] table = new double[deadline][];
    Arrays.setAll(table, slot -> new double[senders(slot)]);
    return table;
  }

  /** The number here of a node of the network, or NONE if it is out of reach. */
  public int local(int node) {
    return renumbered[node];
  }

  /** The place of a child among its parent's neighbours; negative if it is none of them. */
  public int arc(int child, int parent) {
    return Arrays.binarySearch(neighbour, first[parent], first[parent + 1], child);
  }

  public boolean linked(int node, int other) {
    return arc(other, node) >= 0;
  }

  /** The QoA of a schedule in these numbers. */
  public int qoa(Schedule local) {
    int qoa = 0;
    for (int node = sinks; node < size; node++) {
      qoa += local.participates(node) ? worth[node] : 0;
    }
    return qoa;
  }

  /** Turns a schedule in these numbers into one in the network's. */
  public Schedule toNetwork(Schedule local) {
    int[] parents = Schedule.empty(network, deadline).parents();
    int[] waitingTimes = parents.clone();
    int[] channels = new int[network.interference().channels() > 1 ? network.size() : 0];
    for (int node = 0; node < size; node++) {
      waitingTimes[original[node]] = local.waitingTime(node);
      if (node >= sinks && local.participates(node)) {
        parents[original[node]] = original[local.parent(node)];
        if (channels.length > 0) {
          channels[original[node]] = local.channel(node);
        }
      }
    }
    return new Schedule(parents, waitingTimes, channels);
  }

  /** Turns a valid schedule of the network into one in these numbers. */
  public Schedule fromNetwork(Schedule schedule) {
    int[] parents = new int[size];
    int[] waitingTimes = new int[size];
    int[] channels = new int[size];
    for (int node = 0; node < size; node++) {
      waitingTimes[node] = schedule.waitingTime(original[node]);
      boolean sends = node >= sinks && schedule.participates(original[node]);
      parents[node] = sends ? renumbered[schedule.parent(original[node])] : Schedule.NONE;
      channels[node] = schedule.channel(original[node]);
    }
    return new Schedule(parents, waitingTimes, channels);
  }
}
