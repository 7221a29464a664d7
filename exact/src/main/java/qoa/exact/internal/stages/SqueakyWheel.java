package qoa.exact.internal.stages;

import java.util.stream.IntStream;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.Tuning.Wheel;
import qoa.exact.internal.search.SlotMatching;
import qoa.instances.Schedule;

/**
 * Squeaky wheel optimisation: mends a matching by prices that has lost whole parts of a large
 * network.
 *
 * <p>Settled prices leave many nodes about equally good for a late slot. A matching may take only
 * those that lead the same way, and no small move undoes that. A <em>pull</em> draws a source that
 * was lost, favours the nodes on a shortest path to it, and matches again. Pulls add up even where
 * the QoA falls, since one alone often only moves the loss elsewhere. Each costs one matching, and
 * no evaluation of prices.
 */
final class SqueakyWheel extends Stage {

  private double[][] guidance = {};

  /** By node: what the pulls so far add to its priority. */
  private double[] bonus = {};

  SqueakyWheel(Worker worker) {
    super(worker);
  }

  @Override
  double share() {
    return search.root != null && search.isLarge() ? Wheel.WEIGHT : 0;
  }

  @Override
  void step(Budget budget) {
    Draft draft = run(search.root().guidance(), budget);
    incumbent.offer(graph.toNetwork(draft.local()));
    Annealing.runLarge(worker, draft, budget);
  }

  /** The best matching that it met. */
  Draft run(double[][] worth, Budget budget) {
    guidance = worth;
    bonus = new double[graph.size];
    Draft best = match(budget);
    int[] lost = lost(best.local());
    int idle = 0;
    while (idle < Wheel.PATIENCE && lost.length > 0 && !budget.expired()) {
      pull(lost[worker.random.nextInt(lost.length)]);
      Draft draft = match(budget);
      idle = draft.qoa() > (1 + Wheel.LEAST_GAIN) * best.qoa() ? 0 : idle + 1;
      best = draft.qoa() > best.qoa() ? draft : best;
      lost = lost(draft.local());
    }
    return best;
  }

  /** In slot 0, a node's guidance is its worth less its price. */
  private int[] lost(Schedule local) {
    return IntStream.range(graph.sinks, graph.size)
        .filter(
            node ->
                !local.participates(node)
                    && graph.worth[node] > 0
                    && graph.latest[node] >= Wheel.LEAST_LATEST
                    && graph.worth[node] - guidance[0][node] >= Wheel.LEAST_PRICE * graph.unit)
        .toArray();
  }

  private void pull(int lost) {
    double strength = graph.unit * worker.random.nextDouble(Wheel.WEAKEST, Wheel.STRONGEST);
    for (int node = lost; node >= graph.sinks; node = inward(node)) {
      bonus[node] += strength;
    }
  }

  /** The best neighbour that is nearer to the sinks. Those come first in a node's list. */
  private int inward(int node) {
    int slot = graph.latest[node];
    int best = graph.neighbour[graph.first[node]];
    for (int arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
      int other = graph.neighbour[arc];
      if (graph.latest[other] > slot && guidance[slot][other] > guidance[slot][best]) {
        best = other;
      }
    }
    return best;
  }

  private Draft match(Budget budget) {
    Schedule local =
        SlotMatching.build(
            graph,
            (node, slot) ->
                guidance[slot][node]
                    + (graph.latest[node] - slot < Wheel.FAVOURED_SLOTS ? bonus[node] : 0),
            budget);
    return new Draft(local, graph.qoa(local), guidance);
  }
}
