package qoa.exact.internal.search;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import qoa.exact.internal.base.Crew;
import qoa.exact.internal.base.Team;
import qoa.exact.internal.beliefs.Beliefs;
import qoa.exact.internal.models.NativeLibrary;
import qoa.exact.internal.prices.PriceSearch;
import qoa.exact.internal.prices.ProvedBound;
import qoa.heuristic.Countdown;
import qoa.heuristic.Settings;
import qoa.instances.Network;

/**
 * The stages of {@code exact}, cheapest first, each of which runs only if those before left a gap.
 * Most networks close on the calling thread within milliseconds, before any other is started.
 */
public final class Pipeline {
  /** A network of up to so many links times slots gets a moment on the calling thread alone. */
  private static final long MAX_ARC_SLOTS_FOR_BRIEF_DIVE = 20_000;

  /** That moment, as a {@link Diver} counts it. It is about a twentieth of a second. */
  private static final double BRIEF_DIVE = 3e6;

  /**
   * How long the solver-free search has to itself. Its proofs are certificates, and CP-SAT's are
   * not.
   */
  private static final double SECONDS_BEFORE_CPSAT = 3;

  /** CP-SAT's time on a narrow gap and on the whole model, as shares of one thread's other work. */
  private static final double DECIDING_SHARE = 0.4;

  private static final double PROOF_SHARE = 0.25;

  /** What two threads gain over one on the first prices. */
  private static final double GAIN_OF_A_TEAM = 1.4;

  private static final double LEAST_SECONDS_FOR_CPSAT = 1;
  private static final long MAX_CELLS_FOR_CPSAT = 200_000;

  /** Each thread has its own tables of prices, so this limits the memory. */
  private static final long MAX_CELLS_IN_ALL_THREADS = 8_000_000;

  /** The annealing of a probe, in links looked at for each node. */
  private static final long PROBE_WORK_PER_NODE = 20_000;

  private final GuidedStart start;
  private final Incumbent incumbent;
  private final int threads;
  private final Countdown countdown;
  private final Countdown beforeCpSat;
  private final UniformRandomProvider random;

  private final Crew crew;

  private Pipeline(
      GuidedStart start,
      Incumbent incumbent,
      Settings settings,
      Countdown clock,
      boolean useCpSat) {
    this.start = start;
    this.incumbent = incumbent;
    threads = settings.threads();
    crew = new Crew(clock.orWhen(incumbent::closed));
    countdown = crew.countdown();
    beforeCpSat =
        useCpSat
            ? countdown.atMost(
                Math.min(
                    PriceSearch.isTooCoarse(start.graph()) ? 0 : SECONDS_BEFORE_CPSAT,
                    countdown.secondsLeft() / 2))
            : countdown;
    random = RandomSource.SPLIT_MIX_64.create(settings.seed());
  }

  /** Works until the gap is closed or the time is up. */
  public static void run(
      Network network,
      int deadline,
      Incumbent incumbent,
      Settings settings,
      Countdown clock,
      boolean useCpSat) {
    Optional<GuidedStart> first;
    long began = System.nanoTime();
    try (Team team = new Team(settings.threads())) {
      first = GuidedStart.run(network, deadline, incumbent, team, clock);
    }
    double seconds = (double) (System.nanoTime() - began) / 1e9;
    first.ifPresent(
        start -> new Pipeline(start, incumbent, settings, clock, useCpSat).stages(seconds));
  }

  private void stages(double secondsSoFar) {
    try {
      if (PriceSearch.isLarge(start.graph()) && !Beliefs.suit(start.graph())) {
        searchLarge(
            start.priceSearch().evaluations() / secondsSoFar / (threads > 1 ? GAIN_OF_A_TEAM : 1));
      } else {
        searchAndProve();
      }
    } finally {
      crew.stop();
    }
  }

  private void searchAndProve() {
    BranchTree tree = new BranchTree(start.graph(), incumbent, start.bound(), start.start());
    Diver diver = new Diver(start, tree, incumbent, random);
    if (start.graph().arcSlots() < MAX_ARC_SLOTS_FOR_BRIEF_DIVE) {
      workUntil(diver::work, beforeCpSat.orWhen(() -> diver.spent() >= BRIEF_DIVE));
    }
    startHelpers(own -> new Diver(start, tree, incumbent, own)::work);
    ProvedBound prices = start.coolFully(incumbent, countdown.atMost(countdown.secondsLeft() / 2));
    workUntil(diver::work, beforeCpSat);
    alternateWithCpSat(diver, prices);
  }

  /** The bound comes from cooling alone, which has this thread for as long as it gains. */
  private void searchLarge(double evaluationsPerSecond) {
    boolean helped =
        startHelpers(own -> new LargeSearch(start, incumbent, own, evaluationsPerSecond)::work);
    start.coolFully(incumbent, helped ? countdown : countdown.atMost(countdown.secondsLeft() / 3));
    if (!countdown.expired()) {
      workUntil(new LargeSearch(start, incumbent, random, evaluationsPerSecond)::work, countdown);
    }
  }

  /** Goes only as far as prices, one rounding and a short annealing. */
  public static void probe(
      Network network, int deadline, Incumbent incumbent, Settings settings, Countdown clock) {
    Countdown countdown = clock.orWhen(incumbent::closed);
    GuidedStart.run(network, deadline, incumbent, Team.ALONE, clock)
        .ifPresent(
            start -> {
              start.round(new PriceSearch(start.graph()), incumbent, countdown);
              start.coolFully(incumbent, countdown.atMost(countdown.secondsLeft() / 2));
              start.anneal(
                  PROBE_WORK_PER_NODE * start.graph().size,
                  incumbent,
                  RandomSource.SPLIT_MIX_64.create(settings.seed()),
                  countdown);
            });
  }

  /** Gives each further thread a search of its own, and says whether there is any. */
  private boolean startHelpers(Function<UniformRandomProvider, Consumer<Countdown>> search) {
    long usable = Math.min(threads, MAX_CELLS_IN_ALL_THREADS / start.graph().cells());
    for (int thread = 1; thread < usable && !countdown.expired(); thread++) {
      UniformRandomProvider own = RandomSource.SPLIT_MIX_64.create(random.nextLong());
      crew.start(() -> workUntil(search.apply(own), countdown));
    }
    return usable > 1;
  }

  /** The last piece of work may run past the turn, but not past the time limit. */
  private void workUntil(Consumer<Countdown> work, Countdown turn) {
    while (!turn.expired()) {
      work.accept(countdown);
    }
  }

  /** Takes turns between CP-SAT and diving, each twice as long as the last. */
  private void alternateWithCpSat(Diver diver, ProvedBound prices) {
    CpSatStage cpSat = new CpSatStage(start.graph(), prices, incumbent, random);
    for (double seconds = 2 * SECONDS_BEFORE_CPSAT; !countdown.expired(); seconds *= 2) {
      if (start.graph().cells() <= MAX_CELLS_FOR_CPSAT
          && countdown.secondsLeft() > LEAST_SECONDS_FOR_CPSAT
          && NativeLibrary.awaitWhile(() -> diver.work(countdown), countdown)) {
        if (!countdown.expired() && cpSat.worthDeciding()) {
          cpSat.decide(countdown.atMost(DECIDING_SHARE * seconds));
        }
        if (!countdown.expired()) {
          cpSat.solveWhole(countdown.atMost(PROOF_SHARE * seconds));
        }
      }
      workUntil(diver::work, countdown.atMost(seconds));
    }
  }
}
