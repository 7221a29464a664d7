package qoa.exact.internal.stages;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.base.Tuning.Crowds;
import qoa.exact.internal.base.Tuning.Ticks;
import qoa.exact.internal.base.Window;
import qoa.exact.internal.clauses.ClauseSearch;
import qoa.exact.internal.lagrangian.LagrangianBound;
import qoa.exact.internal.search.Incumbent;
import qoa.heuristic.Result;
import qoa.instances.Schedule;

/**
 * Refutes a deadline in a large field by the Lagrangian relaxation of a {@link Window} round a
 * crowd of sources that have few slots. A brief clause search first passes over the windows that
 * fit. Each round has windows of twice the size, round the harder half of the centres.
 */
final class WindowRelaxation extends Stage {
  private record Tried(int centre, double work) {}

  private final Deque<Integer> waiting = new ArrayDeque<>();
  private final List<Tried> tried = new ArrayList<>();
  private int size = Crowds.FIRST_SIZE;

  WindowRelaxation(Worker worker) {
    super(worker);
  }

  @Override
  double share() {
    boolean open = worker.wantsAllOfLargeField() && incumbent.result().bound() >= graph.totalWorth;
    if (!open || size > Crowds.LAST_SIZE || size * Crowds.LEAST_SHRINKING > graph.size) {
      return 0;
    }
    return size <= Crowds.QUICK_SIZE ? AT_ONCE : Crowds.SHARE;
  }

  @Override
  void step(Budget budget) {
    if (steps == 0) {
      findCentres(budget);
    }
    int centre = waiting.remove();
    double before = budget.spent();
    ask(new Window(graph, around(centre, size)), budget);
    tried.add(new Tried(centre, budget.spent() - before));
    if (waiting.isEmpty()) {
      tried.sort(Comparator.comparingDouble(each -> -each.work));
      tried.subList(0, (tried.size() + 1) / 2).forEach(each -> waiting.add(each.centre));
      tried.clear();
      size *= 2;
    }
  }

  /** The sensors whose neighbours have the fewest slots to spare, no two in one first window. */
  private void findCentres(Budget budget) {
    double[] spare = new double[graph.size];
    for (int node = graph.sinks; node < graph.size; node++) {
      double slots = graph.receptions(node);
      for (int at = graph.first[node]; at < graph.first[node + 1]; at++) {
        slots += graph.receptions(graph.neighbour[at]);
        spare[node] -= Crowds.SLOTS_PER_SOURCE * Integer.signum(graph.worth[graph.neighbour[at]]);
      }
      spare[node] += slots / (degree(node) + 1);
    }
    budget.spend(Ticks.SETUP_ARC * graph.neighbour.length);
    BitSet covered = new BitSet();
    IntStream.range(graph.sinks, graph.size)
        .boxed()
        .sorted(Comparator.comparingDouble(node -> spare[node]))
        .forEachOrdered(
            node -> {
              if (!covered.get(node) && waiting.size() < Crowds.CENTRES) {
                waiting.add(node);
                Arrays.stream(around(node, 2 * Crowds.FIRST_SIZE)).forEach(covered::set);
              }
            });
  }

  private int degree(int node) {
    return graph.first[node + 1] - graph.first[node];
  }

  /** Grows by the sensor that is most tied to those so far, which keeps the rim short. */
  private int[] around(int centre, int most) {
    int[] ties = new int[graph.size];
    BitSet near = new BitSet();
    IntStream.Builder sensors = IntStream.builder();
    for (int next = centre, count = 0; next != Schedule.NONE && count < most; count++) {
      sensors.add(next);
      near.clear(next);
      ties[next] = Integer.MIN_VALUE;
      for (int at = graph.first[next]; at < graph.first[next + 1]; at++) {
        int other = graph.neighbour[at];
        near.set(other, ++ties[other] > 0 && other >= graph.sinks);
      }
      next =
          near.stream()
              .boxed()
              .max(Comparator.comparingDouble(node -> ties[node] / Math.sqrt(degree(node))))
              .orElse(Schedule.NONE);
    }
    return sensors.build().toArray();
  }

  private void ask(Window window, Budget budget) {
    int deadline = incumbent.deadline;
    SlotGraph part = new SlotGraph(window.network, deadline);
    double brief = Crowds.CLAUSE_TICKS * (double) part.arcSlots() / Budget.TICKS_PER_UNIT;
    if (new ClauseSearch(part, worker.random, budget).run(budget.atMost(brief))
        == ClauseSearch.Answer.FITS) {
      return;
    }
    Result empty = Result.of(Schedule.empty(window.network, deadline));
    Search priced =
        new Search(
            part,
            Set.of(Technique.LAGRANGIAN, Technique.CLIQUE_CUTS),
            search.settings,
            search.log,
            budget);
    Incumbent question = new Incumbent(window.network, deadline, empty, part.totalWorth, all -> {});
    LagrangianBound bound = LagrangianRoot.withCuts(priced, question, budget).bound();
    if (bound.floor() < part.totalWorth) {
      incumbent.offerCertificate(
          graph.totalWorth - part.totalWorth + bound.floor(),
          () -> window.lift(bound.certificate(), sink -> bound.gain(part.local(sink))));
    }
  }
}
