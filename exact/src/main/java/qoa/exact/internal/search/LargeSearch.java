package qoa.exact.internal.search;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.prices.PriceSearch;
import qoa.exact.internal.prices.Windows;
import qoa.heuristic.Countdown;

/**
 * One thread's search for schedules in a network too large to branch on. It takes turns between
 * pulling and, if the time left allows, rounding with pins, and anneals after each. Later roundings
 * keep the last few slots of the best schedule.
 */
final class LargeSearch {
  /** A rounding takes at most so many evaluations, and this share of the time left. */
  private static final long MOST_EVALUATIONS = 12_000;

  private static final double ROUNDING_SHARE = 0.8;

  /** The share of its evaluations that may go to pins. */
  private static final double PIN_SHARE = 0.4;

  private static final int MOST_KEPT = 6;
  private static final double NOISE = 0.5;

  /** In links looked at for each node. */
  private static final long ANNEALING = 60_000;

  private final GuidedStart root;
  private final SlotGraph graph;
  private final Incumbent incumbent;
  private final UniformRandomProvider random;
  private final PriceSearch priceSearch;
  private double evaluationsPerSecond;
  private int turns;
  private int rounds;

  LargeSearch(
      GuidedStart root,
      Incumbent incumbent,
      UniformRandomProvider random,
      double evaluationsPerSecond) {
    this.root = root;
    this.incumbent = incumbent;
    this.random = random;
    this.evaluationsPerSecond = evaluationsPerSecond;
    graph = root.graph();
    priceSearch = new PriceSearch(graph);
  }

  void work(Countdown countdown) {
    long evaluations =
        (long)
            Math.min(
                MOST_EVALUATIONS, ROUNDING_SHARE * countdown.secondsLeft() * evaluationsPerSecond);
    Optional<Draft> draft =
        turns++ % 2 == 0 || evaluations < Rounding.LEAST_EVALUATIONS
            ? Optional.of(pull(countdown))
            : round(evaluations, countdown);
    if (draft.isPresent() && draft.get().qoa() >= Rounding.HOPELESS * incumbent.qoa()) {
      new Annealing(graph, draft.get().local(), draft.get().guidance(), random)
          .run(ANNEALING * graph.size, incumbent, countdown);
    } else {
      root.anneal(ANNEALING * graph.size, incumbent, random, countdown);
    }
  }

  private Draft pull(Countdown countdown) {
    Draft draft = new Pulling(graph, root.guidance(), random).run(countdown);
    incumbent.offer(graph.toNetwork(draft.local()));
    return draft;
  }

  private Optional<Draft> round(long evaluations, Countdown countdown) {
    int open = Math.max(1, graph.deadline - (rounds++ == 0 ? 0 : random.nextInt(MOST_KEPT)));
    Windows windows =
        new Windows(graph).keeping(graph.fromNetwork(incumbent.result().schedule()), open);
    double[] noise = random.doubles(graph.size, 1, 1 + NOISE).toArray();
    long start = System.nanoTime();
    long before = priceSearch.evaluations();
    Optional<Draft> draft =
        new Rounding(graph, priceSearch, incumbent, root.start(), windows, node -> noise[node])
            .run(open, evaluations, (long) (PIN_SHARE * (double) evaluations), countdown);
    evaluationsPerSecond =
        1e9 * (double) (priceSearch.evaluations() - before) / (double) (System.nanoTime() - start);
    return draft;
  }
}
