package qoa.exact.internal.search;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.beliefs.Beliefs;
import qoa.exact.internal.prices.PriceSearch;
import qoa.exact.internal.prices.Windows;
import qoa.heuristic.Countdown;
import qoa.instances.Schedule;

/**
 * One thread's part in the solver-free search. It follows the best open branch down, and looks for
 * schedules: it rounds the prices of some branch on the way, anneals the best that it met, and in a
 * sparse graph follows beliefs. The longer the best schedule has stood, the more time goes to
 * proof.
 *
 * <p>It counts its time in annealing's unit of work, a look at one link, and not by the clock. So
 * one thread takes the same steps on any machine.
 */
final class Diver {
  /**
   * Looking for schedules gets this share of the time, and no less than that as they stop coming.
   */
  private static final double FIRST_SHARE = 0.7;

  private static final double LEAST_SHARE = 0.15;

  /** Where the bound leaves no source out, branches seldom lower it. */
  private static final double LEAST_SHARE_FOR_ALL = 0.6;

  /**
   * The share is halved once the search has run so many times as long as it took to its last
   * record.
   */
  private static final double PATIENCE = 3;

  /** The part of that time which goes to beliefs, where they suit. */
  private static final double BELIEVING = 0.3;

  private static final double BELIEVING_FOR_ALL = 0.75;

  /** Most networks close sooner than a run of beliefs would end. */
  private static final double WARM_UP = 8e6;

  /** Annealing after a rounding, as a share of the work on that. */
  private static final double ANNEALING = 0.8;

  /** Every so many rounds, annealing starts from the incumbent and not from the round's best. */
  private static final int ROUNDS_PER_INCUMBENT = 3;

  /** What an evaluation costs. */
  private static final int ARC_SLOTS_PER_LOOK = 6;

  private static final int LOOKS_PER_CELL = 2;

  /** What a sweep of beliefs costs. */
  private static final int LOOKS_PER_ARC_SLOT_SWEPT = 8;

  /** Annealing after beliefs, in looks for each node. */
  private static final long POLISH = 20_000;

  private final GuidedStart root;
  private final SlotGraph graph;
  private final Branching branching;
  private final Reinforcement reinforcement;
  private final Incumbent incumbent;
  private final UniformRandomProvider random;
  private final PriceSearch priceSearch;

  /** Where the next rounding starts. */
  private PriceSearch.Start roundingStart;

  private Windows roundingWindows;
  private @Nullable Draft best;
  private int rounds;

  /** All its work, that on dives, that on beliefs, and all up to the last record. */
  private double spent;

  private double diving;
  private double believing;
  private double untilRecord;
  private int record;

  Diver(GuidedStart root, BranchTree tree, Incumbent incumbent, UniformRandomProvider random) {
    this.root = root;
    this.incumbent = incumbent;
    this.random = random;
    graph = root.graph();
    priceSearch = new PriceSearch(graph);
    branching = new Branching(graph, tree, priceSearch, incumbent);
    reinforcement = new Reinforcement(graph, incumbent, random);
    roundingStart = root.start();
    roundingWindows = new Windows(graph);
  }

  /** One dive, one run of beliefs or one rounding, whichever is behind its share. */
  void work(Countdown countdown) {
    long evaluations = priceSearch.evaluations();
    boolean all = incumbent.result().bound() >= graph.network.reachableWeight();
    double share =
        Math.max(
            all ? LEAST_SHARE_FOR_ALL : LEAST_SHARE,
            FIRST_SHARE / (1 + spent / (PATIENCE * untilRecord + 1)));
    if (diving < (1 - share) * spent && dive(countdown)) {
      double cost = looksSince(evaluations);
      diving += cost;
      spent += cost;
    } else if (Beliefs.suit(graph)
        && believing < (all ? BELIEVING_FOR_ALL : BELIEVING) * (spent - diving)
        && spent > WARM_UP) {
      double cost = believe(all, countdown);
      believing += cost;
      spent += cost;
    } else {
      spent += round(countdown);
    }
    if (incumbent.qoa() > record) {
      record = incumbent.qoa();
      untilRecord = spent;
    }
  }

  /** The work so far. */
  double spent() {
    return spent;
  }

  /** It adds one, so that even a step with no evaluation counts. */
  private double looksSince(long evaluations) {
    return (double) (priceSearch.evaluations() - evaluations + 1)
        * (double) (graph.arcSlots() / ARC_SLOTS_PER_LOOK + LOOKS_PER_CELL * graph.cells());
  }

  /** Returns its work. */
  private double believe(boolean all, Countdown countdown) {
    long before = reinforcement.sweepsDone();
    long budget = POLISH * graph.size;
    new Annealing(graph, reinforcement.run(all, countdown), root.guidance(), random)
        .run(budget, incumbent, countdown);
    return (double)
        (budget
            + (reinforcement.sweepsDone() - before) * LOOKS_PER_ARC_SLOT_SWEPT * graph.arcSlots());
  }

  /** Returns its work. */
  private double round(Countdown countdown) {
    long before = priceSearch.evaluations();
    double[] noise = random.doubles(graph.size, 1, 2).toArray();
    new Rounding(graph, priceSearch, incumbent, roundingStart, roundingWindows, node -> noise[node])
        .run(
            graph.deadline,
            GuidedStart.ROUNDING,
            rounds % 2 == 0 ? 0 : GuidedStart.ROUNDING / 2,
            countdown)
        .ifPresent(this::keepIfBest);
    long budget = (long) (ANNEALING * looksSince(before));
    if (++rounds % ROUNDS_PER_INCUMBENT == 0 || best == null) {
      root.anneal(budget, incumbent, random, countdown);
    } else {
      new Annealing(graph, best.local(), best.guidance(), random).run(budget, incumbent, countdown);
    }
    best = null;
    return looksSince(before) + (double) budget;
  }

  private void keepIfBest(Draft draft) {
    if (best == null || draft.qoa() >= best.qoa()) {
      best = draft;
    }
  }

  /** Says whether there was a branch to work on. */
  boolean dive(Countdown countdown) {
    return branching.dive(
        new Branching.Visitor() {
          private int depth;
          private boolean roundFromHere;

          @Override
          public void enter() {
            roundFromHere = random.nextInt(++depth) == 0;
          }

          @Override
          public void priced() {
            double[][] guidance = priceSearch.guidance();
            Schedule local =
                SlotMatching.build(graph, (node, slot) -> guidance[slot][node], countdown);
            incumbent.offer(graph.toNetwork(local));
            keepIfBest(new Draft(local, graph.qoa(local), guidance));
          }

          @Override
          public void split(PriceSearch.Start start, Windows windows) {
            if (roundFromHere) {
              roundingStart = start;
              roundingWindows = windows;
            }
          }
        },
        countdown);
  }
}
