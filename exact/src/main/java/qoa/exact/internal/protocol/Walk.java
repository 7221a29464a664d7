package qoa.exact.internal.protocol;

import static qoa.instances.Schedule.NONE;

import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import qoa.exact.internal.base.Series;
import qoa.exact.internal.base.SlotGraph;
import qoa.heuristic.Countdown;
import qoa.instances.Schedule;

/**
 * Local search under protocol interference: annealing on the slots and channels in an {@link Air}.
 * A move gives one node another slot or channel, or swaps those of two that are near each other. A
 * node that finds no room may push a rival into its own slot, and leaves that lose their parent may
 * drop out in the same move.
 *
 * <p>A source that stays out costs its weight. An orphan costs a fine as well, which rises while it
 * is one, so the search can pass through schedules that break the rule but cannot stay there. Work
 * is counted, not timed.
 */
final class Walk {
  /** The first and the last temperature, in mean weights. */
  private static final double HOT = 0.33;

  private static final double COLD = 0.19;
  private static final double LOG2_OF_E = 1.4427;

  /** An orphan's least fine, in mean weights, is this plus so much times the square of its slot. */
  private static final double BASE_FINE = 1.2;

  private static final double FINE_BY_SLOT = 0.15;

  /**
   * After each round, an orphan's fine rises by this share of the least, and all surcharges fade.
   */
  private static final double SURCHARGE = 0.1;

  private static final double FADE = 0.002;

  /** Where every source is wanted, one that stays out gains this much weight each round. */
  private static final double URGENCY = 0.05;

  /** What a relay costs, in mean weights, so that an idle one does not take room for nothing. */
  private static final double RELAY = 0.3;

  private static final int MOVES_PER_NODE_AND_ROUND = 2;

  /**
   * The shares of moves that start near a node in trouble, that swap, and that are made though they
   * leave their node an orphan.
   */
  private static final double FOCUSED = 0.7;

  private static final double SWAPS = 0.2;
  private static final double BLIND = 0.01;

  /**
   * The shares of swaps that reach over two hops, of moves without room that push, and of moves
   * after which orphaned leaves drop out.
   */
  private static final double FAR = 0.5;

  private static final double PUSHES = 0.5;
  private static final double DROPS = 0.8;

  /** Moves between two looks at the clock. */
  private static final int BATCH = 64;

  /** Up to this size each record is kept at once, and above it only at the end of a round. */
  private static final int SMALL = 500;

  private final SlotGraph graph;
  private final Air air;
  private final UniformRandomProvider random;
  private final Consumer<Schedule> records;
  private final int[] slot;
  private final int[] parent;
  private final double[] loss;
  private final double[] surcharge;

  /** The orphans and the sources that stay out, and each one's place in that list. */
  private final int[] troubled;

  private final int[] place;
  private int troubles;
  private int orphans;

  /** The weight of all that send, orphans too. */
  private int sending;

  private int record;

  /** Starts from the state of the air, and shows each valid schedule that beats a record. */
  Walk(
      SlotGraph graph,
      Air air,
      UniformRandomProvider random,
      int record,
      Consumer<Schedule> records) {
    this.graph = graph;
    this.air = air;
    this.random = random;
    this.record = record;
    this.records = records;
    slot = air.slot;
    parent = air.parent;
    loss = Arrays.stream(graph.worth).asDoubleStream().toArray();
    surcharge = new double[graph.size];
    troubled = new int[graph.size];
    place = new int[graph.size];
    Arrays.fill(place, NONE);
    for (int node = graph.sinks; node < graph.size; node++) {
      account(node, NONE, NONE);
    }
  }

  /** Cools once, over so many moves. */
  void run(long moves, boolean wantsAll, Countdown countdown) {
    long round = (long) MOVES_PER_NODE_AND_ROUND * graph.size;
    for (long done = 0; done < moves && troubles > 0 && !countdown.expired(); done += round) {
      double temperature = graph.unit * (HOT + (COLD - HOT) * done / moves);
      for (long move = 1;
          move <= round && troubles > 0 && (move % BATCH != 0 || !countdown.expired());
          move++) {
        move(temperature);
      }
      keepRecord();
      adjustCosts(wantsAll);
    }
  }

  private void keepRecord() {
    if (sending > record) {
      Schedule local = air.schedule();
      if (graph.qoa(local) > record) {
        record = graph.qoa(local);
        records.accept(local);
      }
    }
  }

  private void adjustCosts(boolean wantsAll) {
    for (int node = graph.sinks; node < graph.size; node++) {
      surcharge[node] *= 1 - FADE;
      loss[node] += (graph.worth[node] - loss[node]) * FADE;
    }
    for (int index = 0; index < troubles; index++) {
      int node = troubled[index];
      if (slot[node] != NONE) {
        surcharge[node] += SURCHARGE;
      } else if (wantsAll) {
        loss[node] += URGENCY * graph.unit;
      }
    }
  }

  private void move(double temperature) {
    int node = below(graph.size);
    if (random.nextDouble() < FOCUSED) {
      node = troubled[below(troubles)];
      for (int steps = below(3); steps > 0; steps--) {
        node = anyHeard(node);
      }
    }
    if (node < graph.sinks || !(random.nextDouble() < SWAPS ? swap(node) : shift(node))) {
      return;
    }
    air.settle();
    if (random.nextDouble() < DROPS) {
      dropOrphanedLeaves(node);
    }
    double rise = 0;
    for (int index = 0; index < air.changes; index++) {
      int each = air.changed[index];
      rise +=
          cost(each, slot[each], parent[each])
              - cost(each, air.slotBefore[each], air.parentBefore[each]);
    }
    if (rise > 0 && random.nextDouble() >= Series.exp2(-rise * LOG2_OF_E / temperature)) {
      air.rollBack();
      return;
    }
    for (int index = 0; index < air.changes; index++) {
      int each = air.changed[index];
      account(each, air.slotBefore[each], air.parentBefore[each]);
    }
    air.commit();
    if (orphans == 0 && graph.size <= SMALL) {
      keepRecord();
    }
  }

  private void dropOrphanedLeaves(int moved) {
    for (int index = 0, end = air.changes; index < end; index++) {
      int node = air.changed[index];
      if (node != moved
          && air.isOrphan(node)
          && air.parentBefore[node] != NONE
          && air.lastReception(node) == NONE) {
        air.move(node, NONE, 0);
        air.settle();
      }
    }
  }

  private boolean swap(int node) {
    int other = anyHeard(random.nextDouble() < FAR ? anyHeard(node) : node);
    int when = slot[node];
    int on = air.channel[node];
    if (other < graph.sinks
        || (slot[other] == when && air.channel[other] == on)
        || slot[other] > graph.latest[node]
        || when > graph.latest[other]) {
      return false;
    }
    air.move(node, slot[other], air.channel[other]);
    air.move(other, when, on);
    return true;
  }

  private boolean shift(int node) {
    int when = below(graph.latest[node] + 2) - 1;
    int on = when == NONE || air.channels == 1 ? 0 : below(air.channels);
    boolean goes =
        when == slot[node]
            ? on != air.channel[node]
            : when == NONE
                || air.hasRoom(node, when, on)
                || random.nextDouble() < BLIND
                || (random.nextDouble() < PUSHES && push(node, when, on));
    if (goes) {
      air.move(node, when, on);
    }
    return goes;
  }

  /** Makes room for a node, if one rival is in its way and can keep its children. */
  private boolean push(int node, int when, int on) {
    int rival = air.loneRival(node, when, on, below(Integer.MAX_VALUE));
    if (rival == NONE || air.lastReception(rival) > slot[node]) {
      return false;
    }
    if (slot[node] > graph.latest[rival]) {
      air.move(rival, NONE, 0);
    } else {
      air.move(rival, slot[node], air.channel[node]);
    }
    return true;
  }

  private double cost(int node, int when, int host) {
    if (host != NONE) {
      return graph.worth[node] == 0 ? RELAY * graph.unit : 0;
    }
    return when == NONE
        ? loss[node]
        : loss[node]
            + graph.unit * (BASE_FINE + FINE_BY_SLOT * when * when) * (1 + surcharge[node]);
  }

  /** Brings the counts and the list up to date for a node that has changed. */
  private void account(int node, int slotBefore, int parentBefore) {
    sending += graph.worth[node] * ((slot[node] == NONE ? 0 : 1) - (slotBefore == NONE ? 0 : 1));
    orphans += (air.isOrphan(node) ? 1 : 0) - (slotBefore != NONE && parentBefore == NONE ? 1 : 0);
    boolean inTrouble = parent[node] == NONE && (slot[node] != NONE || graph.worth[node] > 0);
    if (inTrouble && place[node] == NONE) {
      place[node] = troubles;
      troubled[troubles++] = node;
    } else if (!inTrouble && place[node] != NONE) {
      int last = troubled[--troubles];
      troubled[place[node]] = last;
      place[last] = place[node];
      place[node] = NONE;
    }
  }

  private int anyHeard(int node) {
    return air.heard[air.firstHeard[node] + below(air.firstHeard[node + 1] - air.firstHeard[node])];
  }

  private int below(int bound) {
    return (int) (((random.nextLong() >>> 33) * bound) >>> 31);
  }
}
