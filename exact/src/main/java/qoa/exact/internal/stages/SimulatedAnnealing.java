package qoa.exact.internal.stages;

import static qoa.instances.Schedule.NONE;

import org.apache.commons.rng.UniformRandomProvider;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.Series;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.base.Tuning.Anneal;
import qoa.exact.internal.base.Tuning.Ticks;
import qoa.exact.internal.search.Incumbent;
import qoa.exact.internal.search.SlotLists;
import qoa.exact.internal.search.SlotTable;
import qoa.instances.Schedule;

/**
 * Simulated annealing on schedules, steered by prices.
 *
 * <p>A move gives one participant's place to a neighbour with an earlier slot, then repairs the
 * schedule from that slot down to 0. A node with no parent takes a free slot or else falls by one,
 * which costs it its last child. A slot that opens goes to the neighbour that gains most by the
 * prices. The whole is kept or rolled back by the Metropolis rule on QoA.
 */
final class SimulatedAnnealing {

  /** Moves between two looks at the clock. */
  private static final int BATCH = 64;

  private final SlotGraph graph;
  private final double[][] guidance;
  private final UniformRandomProvider random;
  private final SlotTable table;
  private final int[] waitingTime;
  private final int[] parent;

  /** Nodes that lost their parent and still have their subtree. */
  private final SlotLists orphans;

  /** Nodes that found no parent in the slot above. They choose after the orphans. */
  private final SlotLists fallen;

  /** Nodes that may have the slot free. */
  private final SlotLists vacancies;

  private int promoted;
  private long work;

  SimulatedAnnealing(
      SlotGraph graph, Schedule local, double[][] guidance, UniformRandomProvider random) {
    this.graph = graph;
    this.guidance = guidance;
    this.random = random;
    table = new SlotTable(graph, local);
    waitingTime = table.waitingTime;
    parent = table.parent;
    orphans = new SlotLists(graph.deadline);
    fallen = new SlotLists(graph.deadline);
    vacancies = new SlotLists(graph.deadline);
  }

  /** Cools once, in a time about that of looking at {@code looks} links, and offers each record. */
  void run(long looks, Incumbent incumbent, Budget budget) {
    while (work < looks && graph.size > graph.sinks && !budget.expired()) {
      double temperature = graph.unit * (Anneal.HOT + (Anneal.COLD - Anneal.HOT) * work / looks);
      int record = incumbent.qoa();
      long before = work;
      Schedule best = null;
      for (int move = 0; move < BATCH; move++) {
        move(temperature);
        if (table.qoa() > record) {
          record = table.qoa();
          best = table.schedule();
        }
      }
      budget.spend(Ticks.LOOK * (double) (work - before));
      if (best != null) {
        incumbent.offer(graph.toNetwork(best));
      }
    }
  }

  private void move(double temperature) {
    work += Ticks.LOOKS_PER_MOVE;
    int holder = graph.sinks + below(graph.size - graph.sinks);
    if (waitingTime[holder] == NONE) {
      holder = anyNeighbour(holder);
    }
    if (parent[holder] == NONE) {
      return;
    }
    int slot = waitingTime[holder];
    int host = parent[holder];
    int rival = anyNeighbour(host);
    if (waitingTime[rival] == slot) {
      swapParents(holder, rival);
      return;
    }
    promoted = bestOfFew(host, slot);
    if (promoted == NONE) {
      return;
    }
    int before = table.qoa();
    table.set(holder, slot, NONE);
    orphans.add(slot, holder);
    promote(promoted, slot, host);
    repair(slot);
    if (table.qoa() >= before
        || random.nextDouble() < Series.metropolis(before - table.qoa(), temperature)) {
      table.commit();
    } else {
      table.rollBack();
    }
  }

  private void swapParents(int node, int other) {
    int slot = waitingTime[node];
    int host = parent[node];
    int otherHost = parent[other];
    if (node != other && graph.linked(node, otherHost)) {
      table.set(node, slot, NONE);
      table.set(other, slot, host);
      table.set(node, slot, otherHost);
      table.commit();
    }
  }

  private int bestOfFew(int host, int slot) {
    int best = NONE;
    for (int draws = 0, found = 0;
        draws < Anneal.DRAWS_PER_CANDIDATE * Anneal.CANDIDATES && found < Anneal.CANDIDATES;
        draws++) {
      int node = anyNeighbour(host);
      if (waitingTime[node] < slot) {
        found++;
        best = best == NONE || rise(node, slot) > rise(best, slot) ? node : best;
      }
    }
    return best;
  }

  /** What a node gains, by the prices, if it moves up to a slot. */
  private double rise(int node, int slot) {
    int present = waitingTime[node];
    return guidance[slot][node]
        - (present == NONE ? guidance[0][node] - graph.worth[node] : guidance[present][node]);
  }

  private void promote(int node, int slot, int host) {
    int present = waitingTime[node];
    if (parent[node] != NONE) {
      vacancies.add(present, parent[node]);
    }
    table.set(node, slot, host);
    for (int opened = Math.max(0, present); opened < slot; opened++) {
      vacancies.add(opened, node);
    }
  }

  private void repair(int from) {
    for (int slot = from; slot >= 0; slot--) {
      placeAll(orphans, slot);
      placeAll(fallen, slot);
      for (int index = 0; index < vacancies.size(slot); index++) {
        int host = vacancies.get(slot, index);
        if (waitingTime[host] > slot && table.child(host, slot) == NONE && !recruit(host, slot)) {
          recruitByExchange(host, slot);
        }
      }
      vacancies.clear(slot);
    }
  }

  private void placeAll(SlotLists waiting, int slot) {
    for (int index = 0; index < waiting.size(slot); index++) {
      int node = waiting.get(slot, index);
      if (waitingTime[node] == slot && parent[node] == NONE) {
        place(node, slot);
      }
    }
    waiting.clear(slot);
  }

  private void place(int node, int slot) {
    int end = graph.first[node + 1];
    work += end - graph.first[node] + Ticks.LOOKS_PER_SCAN;
    for (int arc = graph.first[node]; arc < end; arc++) {
      int host = graph.neighbour[arc];
      if (waitingTime[host] > slot && table.child(host, slot) == NONE) {
        table.set(node, slot, host);
        return;
      }
    }
    int weaker = weakerHolder(node, slot);
    if (weaker == NONE) {
      demote(node, slot);
    } else {
      int host = parent[weaker];
      demote(weaker, slot);
      table.set(node, slot, host);
    }
  }

  /** A holder of a slot in reach that has under half as much to lose by a fall; else NONE. */
  private int weakerHolder(int node, int slot) {
    int least = (stake(node, slot, (int) (Anneal.MAX_STAKE * graph.unit)) + 1) / 2;
    int weakest = NONE;
    for (int arc = graph.first[node]; arc < graph.first[node + 1] && least > 0; arc++) {
      int host = graph.neighbour[arc];
      if (waitingTime[host] > slot && table.child(host, slot) != promoted) {
        int stake = stake(table.child(host, slot), slot, least);
        if (stake < least) {
          least = stake;
          weakest = table.child(host, slot);
        }
      }
    }
    return weakest;
  }

  /** The weight that a node cuts off if it falls from its slot. */
  private int stake(int node, int slot, int limit) {
    int last = slot == 0 ? node : table.child(node, slot - 1);
    int weight = last == NONE ? 0 : table.weightBelow(last, limit);
    work += Ticks.LOOKS_PER_COUNT + (long) (Ticks.LOOKS_PER_SOURCE * (weight / graph.unit));
    return weight;
  }

  private void demote(int node, int slot) {
    table.set(node, slot - 1, NONE);
    if (slot > 0) {
      fallen.add(slot - 1, node);
      int last = table.child(node, slot - 1);
      if (last != NONE) {
        table.set(last, slot - 1, NONE);
        orphans.add(slot - 1, last);
      }
    }
  }

  private boolean recruit(int host, int slot) {
    int best = NONE;
    double bestRise = Double.NEGATIVE_INFINITY;
    int end = graph.first[host + 1];
    work += end - graph.first[host] + Ticks.LOOKS_PER_SCAN;
    for (int arc = graph.first[host]; arc < end; arc++) {
      int node = graph.neighbour[arc];
      if (waitingTime[node] < slot && (slot > 0 || graph.worth[node] > 0)) {
        double rise = rise(node, slot) + Anneal.NOISE * graph.unit * random.nextDouble();
        if (rise > bestRise) {
          bestRise = rise;
          best = node;
        }
      }
    }
    if (best != NONE) {
      promote(best, slot, host);
    }
    return best != NONE;
  }

  /** Takes over another host's child, if that host can then recruit. */
  private void recruitByExchange(int host, int slot) {
    for (int arc = graph.first[host], end = graph.first[host + 1]; arc < end; arc++) {
      int node = graph.neighbour[arc];
      if (waitingTime[node] == slot) {
        int former = parent[node];
        table.set(node, slot, host);
        if (recruit(former, slot)) {
          return;
        }
        table.set(node, slot, former);
      }
    }
  }

  private int anyNeighbour(int node) {
    return graph.neighbour[graph.first[node] + below(graph.first[node + 1] - graph.first[node])];
  }

  private int below(int bound) {
    return (int) (((random.nextLong() >>> 33) * bound) >>> 31);
  }
}
