package qoa.exact.internal.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import qoa.exact.internal.base.Channels;
import qoa.exact.internal.base.Crew;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.models.Broadcasts;
import qoa.exact.internal.models.NativeLibrary;
import qoa.exact.internal.prices.PriceSearch;
import qoa.exact.internal.search.BranchTree;
import qoa.exact.internal.search.CpSatStage;
import qoa.exact.internal.search.Incumbent;
import qoa.exact.internal.search.Pipeline;
import qoa.heuristic.Countdown;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.InputException;
import qoa.instances.Interference;
import qoa.instances.Network;

/**
 * The stages of {@code exact} under protocol interference: the one-hop optimum if there are several
 * channels, a short walk, and prices with tolls, during which other threads walk on. Then walks, a
 * branch and bound, clause learning and, on small networks, exhaustive search share the rest of the
 * time.
 */
public final class ProtocolPipeline {
  /** The shares of the time left that go to the one-hop optimum, and to the first prices. */
  private static final double ONE_HOP_SHARE = 0.2;

  private static final double PRICES_SHARE = 0.4;

  /** Where only every source will do, clause learning often decides sooner than prices. */
  private static final double PRICES_SHARE_FOR_ALL = 0.15;

  private static final double SECONDS_BEFORE_CPSAT_FOR_ALL = 0.25;

  /**
   * How long the solver-free search has to itself. Its proofs are certificates, and CP-SAT's are
   * not.
   */
  private static final double SECONDS_BEFORE_CPSAT = 2;

  /** A lone thread takes turns with CP-SAT, each so much longer than the last. */
  private static final int TURN_GROWTH = 4;

  /** Each thread has tables of its own, so this limits the memory. */
  private static final long MAX_CELLS_IN_ALL_THREADS = 8_000_000;

  /** The sets that a broadcast can reach are few in a tree, and in a network of up to this size. */
  private static final int MAX_NODES_LISTED = 26;

  /** The walks of a probe. */
  private static final int PROBE_WALKS = 6;

  private final Network network;
  private final int deadline;
  private final Incumbent incumbent;
  private final Settings settings;
  private final Countdown countdown;
  private final Crew crew;
  private final UniformRandomProvider random;

  private ProtocolPipeline(
      Network network, int deadline, Incumbent incumbent, Settings settings, Countdown clock) {
    this.network = network;
    this.deadline = deadline;
    this.incumbent = incumbent;
    this.settings = settings;
    crew = new Crew(clock.orWhen(incumbent::closed));
    countdown = crew.countdown();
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
    ProtocolPipeline pipeline = new ProtocolPipeline(network, deadline, incumbent, settings, clock);
    try {
      pipeline.stages(useCpSat);
    } finally {
      pipeline.crew.stop();
    }
  }

  /** Only looks for a schedule, and briefly. */
  public static void probe(
      Network network, int deadline, Incumbent incumbent, Settings settings, Countdown clock) {
    Countdown countdown = clock.orWhen(incumbent::closed);
    if (!countdown.expired()) {
      Worker worker = new Worker(network, deadline, incumbent, settings.seed());
      for (int walk = 0; walk < PROBE_WALKS && !countdown.expired(); walk++) {
        worker.walk(countdown);
      }
    }
  }

  /** Only looks for a bound: by prices, and then by clause learning. */
  public static void refute(
      Network network, int deadline, Incumbent incumbent, Settings settings, Countdown clock) {
    Countdown countdown = clock.orWhen(incumbent::closed);
    SlotGraph graph = new SlotGraph(network, deadline);
    RootPrices.find(graph, incumbent, prices -> {}, share(countdown, PRICES_SHARE));
    ClauseStage clauses = new ClauseStage(graph, incumbent);
    if (!countdown.expired() && clauses.isWorthwhile() && NativeLibrary.await(countdown)) {
      clauses.decide(settings.seed(), countdown);
    }
  }

  private static Countdown share(Countdown whole, double share) {
    return whole.atMost(share * whole.secondsLeft());
  }

  private void stages(boolean useCpSat) {
    if (network.interference().channels() > 1 && !countdown.expired()) {
      solveOneHop(
          Channels.areAmple(network) ? countdown : share(countdown, ONE_HOP_SHARE), useCpSat);
    }
    if (countdown.expired()) {
      return;
    }
    Worker worker = new Worker(network, deadline, incumbent, random.nextLong());
    Countdown first = share(countdown, 1 - PRICES_SHARE);
    worker.walk(first);
    SlotGraph graph = new SlotGraph(network, deadline);
    List<Worker> workers = new ArrayList<>(List.of(worker));
    long threads =
        Math.min(settings.threads(), MAX_CELLS_IN_ALL_THREADS / (graph.size * (deadline + 1L)));
    while (workers.size() < threads && !countdown.expired()) {
      Worker helper = new Worker(network, deadline, incumbent, random.nextLong());
      workers.add(helper);
      crew.start(() -> workUntil(helper, countdown));
    }
    if (workers.size() == 1) {
      worker.walk(first);
    }
    Optional<RootPrices> root =
        RootPrices.find(
            graph,
            incumbent,
            prices -> workers.forEach(each -> each.steerBy(prices)),
            share(countdown, incumbent.wantsAll() ? PRICES_SHARE_FOR_ALL : PRICES_SHARE));
    if (root.isPresent() && !countdown.expired()) {
      BranchTree tree = new BranchTree(graph, incumbent, root.get().bound(), root.get().start());
      workers.forEach(each -> each.join(root.get(), tree));
    }
    if (useCpSat) {
      alternateWithCpSat(worker, graph, root, threads > 1);
    } else {
      workUntil(worker, countdown);
    }
  }

  /**
   * Clause learning gains from a long run, so it keeps this thread if another goes on with the
   * rest.
   */
  private void alternateWithCpSat(
      Worker worker, SlotGraph graph, Optional<RootPrices> root, boolean hasHelpers) {
    ClauseStage clauses = new ClauseStage(graph, incumbent);
    double first = incumbent.wantsAll() ? SECONDS_BEFORE_CPSAT_FOR_ALL : SECONDS_BEFORE_CPSAT;
    if (!PriceSearch.isTooCoarse(graph)) {
      workUntil(worker, countdown.atMost(Math.min(first, countdown.secondsLeft() / 4)));
    }
    boolean listing =
        Broadcasts.fits(graph)
            && (graph.size <= MAX_NODES_LISTED || graph.neighbour.length < 2 * graph.size);
    for (double seconds = first * TURN_GROWTH; !countdown.expired(); seconds *= TURN_GROWTH) {
      if (listing && !countdown.expired()) {
        listing = listBroadcasts(countdown.atMost(seconds / 2));
      }
      if (!countdown.expired() && clauses.isWorthwhile() && loadCpSat(worker)) {
        Countdown turn = hasHelpers && !listing ? countdown : countdown.atMost(seconds);
        while (!turn.expired() && clauses.isWorthwhile()) {
          clauses.decide(random.nextLong(), turn);
        }
      }
      // With weights, the last sliver of a gap is quicker closed in CP-SAT's exact arithmetic.
      if (!countdown.expired()
          && root.isPresent()
          && graph.unit > 1
          && worker.isNearProof(graph)
          && loadCpSat(worker)) {
        new CpSatStage(graph, root.get().bound(), incumbent, random)
            .solveWhole(countdown.atMost(seconds / 2));
      }
      workUntil(worker, countdown.atMost(seconds / 2));
    }
  }

  private boolean loadCpSat(Worker worker) {
    return NativeLibrary.awaitWhile(() -> worker.work(countdown), countdown)
        && !countdown.expired();
  }

  /**
   * Many transmissions that all clash can be ordered in many ways, which prices and clauses must
   * rule out one by one, and a list of sets does not see. Says whether more time could help.
   */
  private boolean listBroadcasts(Countdown turn) {
    try {
      new Broadcasts(network, deadline, turn)
          .solve(
              incumbent.target(),
              incumbent::offer,
              bound -> incumbent.offerBound(bound, Proof.EXHAUSTIVE));
      return true;
    } catch (InputException tooMany) {
      return false;
    }
  }

  /** The last piece of work may run past the turn, but not past the time limit. */
  private void workUntil(Worker worker, Countdown turn) {
    while (!turn.expired()) {
      worker.work(countdown);
    }
  }

  /** A bound of the one-hop rule holds under any, and its schedule may only need channels. */
  private void solveOneHop(Countdown share, boolean useCpSat) {
    Network plain = network.under(Interference.ONE_HOP);
    Incumbent relaxed = incumbent.relaxedTo(plain);
    Pipeline.run(plain, deadline, relaxed, settings, share, useCpSat);
    Result result = relaxed.finish(countdown);
    incumbent.offer(Channels.assign(network, result.schedule()));
    if (result.proof() == Proof.CERTIFICATE) {
      incumbent.offerCertificate(result.bound(), result.certificate()::orElseThrow);
    } else {
      incumbent.offerBound(result.bound(), result.proof());
    }
  }
}
