package qoa.exact;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import qoa.heuristic.Countdown;
import qoa.heuristic.Settings;
import qoa.instances.Network;

/**
 * The stages of {@code exact}, cheapest first, each of which runs only if those before left a gap.
 * Most networks close on the calling thread within milliseconds, before any other is started.
 */
final class Pipeline {
  /**
   * How long the solver-free search has to itself. Its proofs are certificates, and CP-SAT's are
   * not.
   */
  private static final double SECONDS_BEFORE_CPSAT = 3;

  /**
   * CP-SAT's time, as a share of one thread's other work: on the whole model, and on
   * neighbourhoods.
   */
  private static final double PROOF_SHARE = 0.5;

  private static final double NEIGHBOURHOOD_SHARE = 0.15;

  private static final long MAX_CELLS_IN_ALL_THREADS = 8_000_000;
  private static final long MAX_CELLS_FOR_CPSAT = 200_000;

  private final Incumbent incumbent;
  private final Settings settings;
  private final Countdown countdown;
  private final UniformRandomProvider random;
  private final List<Background> helpers = new ArrayList<>();
  private volatile boolean over;

  private Pipeline(Incumbent incumbent, Settings settings, Countdown clock) {
    this.incumbent = incumbent;
    this.settings = settings;
    countdown = clock.orWhen(() -> over || incumbent.closed());
    random = RandomSource.SPLIT_MIX_64.create(settings.seed());
  }

  /** Works until the gap is closed or the time is up. */
  static void run(
      Network network,
      int deadline,
      Incumbent incumbent,
      Settings settings,
      Countdown clock,
      boolean useCpSat) {
    GuidedStart.run(network, deadline, incumbent, clock)
        .ifPresent(start -> new Pipeline(incumbent, settings, clock).search(start, useCpSat));
  }

  /** Goes only as far as prices and a short annealing. */
  static void probe(
      Network network, int deadline, Incumbent incumbent, Settings settings, Countdown clock) {
    GuidedStart.run(network, deadline, incumbent, clock)
        .ifPresent(
            start -> {
              Pipeline pipeline = new Pipeline(incumbent, settings, clock);
              new Rounding(start.graph(), new Pricing(start.graph()), incumbent)
                  .run(start.start(), new Windows(start.graph()), node -> 1, pipeline.countdown);
              pipeline.coolRoot(start);
              start.anneal(
                  20_000L * start.graph().size, incumbent, pipeline.random, pipeline.countdown);
            });
  }

  private void search(GuidedStart start, boolean useCpSat) {

    Countdown alone =
        useCpSat
            ? countdown.atMost(Math.min(SECONDS_BEFORE_CPSAT, countdown.secondsLeft() / 2))
            : countdown;
    BranchTree tree = new BranchTree(start.graph(), incumbent, start.bound(), start.start());
    try {
      Diver diver = new Diver(start, tree, incumbent, random);
      Countdown brief = countdown.atMost(0.05);
      while (start.graph().arcSlots() < 20_000 && !brief.expired()) {
        diver.work(countdown);
      }
      startHelpers(start, tree);
      PricedBound prices = coolRoot(start);
      while (!alone.expired()) {
        diver.work(countdown);
      }
      alternate(diver, start.graph(), prices);
    } finally {
      over = true;
      helpers.forEach(helper -> helper.await(() -> true));
    }
  }

  private void startHelpers(GuidedStart start, BranchTree tree) {
    long threads = Math.min(settings.threads(), MAX_CELLS_IN_ALL_THREADS / start.graph().cells());
    for (int thread = 1; thread < threads && !countdown.expired(); thread++) {
      UniformRandomProvider own = RandomSource.SPLIT_MIX_64.create(random.nextLong());
      helpers.add(
          Background.start(
              () -> {
                Diver diver = new Diver(start, tree, incumbent, own);
                try {
                  while (!countdown.expired()) {
                    diver.work(countdown);
                  }
                } finally {
                  over = true; // a failure ends the solve now, not at the time limit
                }
              }));
    }
  }

  /** Cools the prices of the whole problem for as long as that can lower the bound by much. */
  private PricedBound coolRoot(GuidedStart start) {
    Countdown share = countdown.atMost(countdown.secondsLeft() / 2);
    GuidedStart cooled = start;
    while (!share.expired()
        && cooled.pricing().temperature() > 1e-4
        && cooled.bound().value() - cooled.pricing().limit() > 0.1) {
      cooled = cooled.cooler(incumbent, share);
    }
    return cooled.bound();
  }

  /** Takes turns between CP-SAT and diving, each twice as long as the last. */
  private void alternate(Diver diver, SlotGraph graph, PricedBound prices) {
    CpSatStage cpSat = new CpSatStage(graph, prices, incumbent, random);
    for (double seconds = 2 * SECONDS_BEFORE_CPSAT; !countdown.expired(); seconds *= 2) {
      if (graph.cells() <= MAX_CELLS_FOR_CPSAT
          && countdown.secondsLeft() > 1
          && NativeLibrary.available()) {
        if (cpSat.worthDeciding()) {
          cpSat.decide(countdown.atMost(seconds));
        }
        if (!countdown.expired() && !cpSat.solveWhole(countdown.atMost(PROOF_SHARE * seconds))) {
          cpSat.solveNeighbourhoods(countdown.atMost(NEIGHBOURHOOD_SHARE * seconds));
        }
      }
      for (Countdown turn = countdown.atMost(seconds); !turn.expired(); ) {
        diver.work(countdown);
      }
    }
  }
}
