package qoa.exact.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import qoa.exact.Choco;
import qoa.exact.CpSat;
import qoa.exact.Exact;
import qoa.exact.Guided;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.models.Broadcasts;
import qoa.exact.internal.models.NativeLibrary;
import qoa.exact.internal.prices.PriceSearch;
import qoa.exact.internal.prices.ProvedBound;
import qoa.exact.internal.prices.SoftBoundDescent;
import qoa.exact.internal.search.CpSatStage;
import qoa.exact.internal.search.Incumbent;
import qoa.fixtures.Networks;
import qoa.heuristic.Countdown;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Interference;
import qoa.instances.Network;
import qoa.instances.generate.Family;
import qoa.instances.generate.Parameter;
import qoa.instances.generate.Recipe;

/**
 * Every way to a bound with no certificate, forced on fields of 100 to 300 nodes, where no brute
 * force can follow. Each field is solved as it is, with its weights multiplied up to the limit, and
 * renumbered, with other seeds and numbers of threads. No bound may lie under any schedule.
 *
 * <p>{@code -Dcases=N} sets the number of fields for each way, and {@code -Dfirst=N} the first.
 */
class UncertifiedBoundsTest {
  private static final int CASES = Integer.getInteger("cases", 2);
  private static final int FIRST = Integer.getInteger("first", 0);

  /** A way, with the least deadline that it gets, and what its bounds rest on. */
  enum Way {
    REDUCED_MODEL(false, 5, Proof.CPSAT),
    REDUCED_MODEL_WITH_CLIQUES(true, 3, Proof.CPSAT),
    ONE_QUESTION(false, 3, Proof.CPSAT),
    CLAUSES(true, 3, Proof.CPSAT),
    LISTING(true, 3, Proof.EXHAUSTIVE),
    TREE(false, 6, Proof.WAITING_ASSIGNMENT),
    CPSAT(false, 4, Proof.CPSAT),
    CPSAT_UNDER_PROTOCOL(true, 3, Proof.CPSAT),
    CHOCO(false, 2, Proof.CHOCO);

    final boolean protocol;
    final int deadline;
    final Proof proof;

    Way(boolean protocol, int deadline, Proof proof) {
      this.protocol = protocol;
      this.deadline = deadline;
      this.proof = proof;
    }

    /** These could not count their way through a second sink, or another slot, in the time. */
    boolean hasNoRelaxation() {
      return this == ONE_QUESTION || this == CHOCO;
    }
  }

  @BeforeAll
  static void load() {
    NativeLibrary.require(Countdown.start(Settings.defaults()));
  }

  @ParameterizedTest
  @EnumSource
  void noBoundLiesUnderAnySchedule(Way way) {
    int tight = 0;
    for (int seed = FIRST; seed < FIRST + CASES; seed++) {
      tight += isTight(way, seed) ? 1 : 0;
    }
    // Only a bound that meets a schedule could be caught if it were too low by one.
    assertThat(2 * tight).as("twice the cases that this way proved").isGreaterThanOrEqualTo(CASES);
    System.out.println(way + ": " + CASES + " cases, " + tight + " proved in that way");
  }

  private static boolean isTight(Way way, int seed) {
    SplittableRandom random = new SplittableRandom(1000L * seed + way.name().hashCode());
    Network field = field(way, seed, random);
    int deadline = way.deadline + (way.hasNoRelaxation() ? 0 : random.nextInt(2));
    while (way == Way.LISTING && !Broadcasts.fits(new SlotGraph(field, deadline))) {
      deadline--;
    }
    Settings settings = Settings.defaults().withTimeLimit(Duration.ofSeconds(5));
    Result known =
        (way == Way.ONE_QUESTION ? new Exact() : new Guided())
            .solve(field, deadline, settings.withEffort(0.1));

    int most = 1_000_000_000 / field.totalWeight();
    int best = known.schedule().qoa(field);
    List<Result> results = new ArrayList<>();
    List<Integer> factors = List.of(1, most, 1 + random.nextInt(most));
    for (int factor : factors) {
      Network variant =
          results.size() < 2
              ? Networks.scaled(field, factor)
              : Networks.renumbered(Networks.scaled(field, factor), random.nextLong());
      Settings own = settings.withSeed(random.nextLong()).withThreads(1 + results.size());
      Result result = solve(way, variant, deadline, factor * known.bound(), factor * best, own);
      results.add(result);
      best = Math.max(best, result.schedule().qoa(variant) / factor);
    }
    boolean tight = false;
    for (int index = 0; index < results.size(); index++) {
      Result result = results.get(index);
      assertThat(result.bound())
          .as("seed %d, weights times %d", seed, factors.get(index))
          .isGreaterThanOrEqualTo(best * factors.get(index));
      tight |= result.proof() == way.proof && result.bound() / factors.get(index) == best;
    }
    return tight;
  }

  private static Network field(Way way, int seed, SplittableRandom random) {
    Network field =
        Recipe.of(random.nextInt(4) == 0 ? Family.SMALL_WORLD : Family.UNIFORM)
            .with(Parameter.NODES, random.nextInt(100, 301))
            .with(Parameter.DEGREE, way == Way.REDUCED_MODEL ? 12 : 8)
            .with(Parameter.SINKS, way.hasNoRelaxation() ? 1 : random.nextInt(1, 3))
            .with(Parameter.WEIGHTS, "1.." + List.of(10, 3_000_000, 1, 1000).get(seed % 4))
            .draw("field", random.nextLong())
            .network();
    if (way == Way.TREE) {
      return field.restrictedTo(Networks.randomTree(seed, field));
    }
    return way.protocol
        ? field.under(Interference.PROTOCOL.withChannels(random.nextInt(4) == 0 ? 2 : 1))
        : field;
  }

  /** The stages get the weights as they are, although an engine would divide them first. */
  private static Result solve(
      Way way, Network network, int deadline, int bound, int reached, Settings settings) {
    SlotGraph graph = new SlotGraph(network, deadline);
    Incumbent incumbent = Incumbent.initial(network, deadline, settings);
    Countdown countdown = Countdown.start(settings).orWhen(incumbent::closed);
    switch (way) {
      case CPSAT, CPSAT_UNDER_PROTOCOL -> {
        return new CpSat().solve(network, deadline, settings);
      }
      case CHOCO -> {
        return new Choco().solve(network, deadline, settings);
      }
      case TREE -> {
        return new Exact().solve(network, deadline, settings);
      }
      case REDUCED_MODEL, REDUCED_MODEL_WITH_CLIQUES ->
          cpSat(graph, incumbent, settings).solveWhole(countdown);
      case ONE_QUESTION -> {
        // From just over the optimum, one question lowers the bound and the next must not.
        incumbent.offerBound(bound + 1, Proof.NONE);
        CpSatStage stage = cpSat(graph, incumbent, settings);
        for (int asked = 0; asked < 2 && !countdown.expired(); asked++) {
          stage.decide(countdown);
        }
      }
      case CLAUSES -> {
        while (!countdown.expired()) {
          new ClauseStage(graph, incumbent).decide(settings.seed(), countdown);
        }
      }
      case LISTING ->
          new Broadcasts(network, deadline, countdown)
              .solve(
                  reached,
                  incumbent::offer,
                  proved -> incumbent.offerBound(proved, Proof.EXHAUSTIVE));
    }
    return incumbent.result();
  }

  /** The prices only thin the model. Their own bound is kept from the incumbent. */
  private static CpSatStage cpSat(SlotGraph graph, Incumbent incumbent, Settings settings) {
    Countdown countdown = Countdown.start(settings);
    ProvedBound prices;
    if (graph.network.interference().isProtocol()) {
      Incumbent aside = Incumbent.initial(graph.network, graph.deadline, settings);
      prices = RootPrices.find(graph, aside, search -> {}, countdown).orElseThrow().bound();
    } else {
      PriceSearch search = new PriceSearch(graph);
      for (int cooled = 0; cooled < 4; cooled++) {
        search.cool();
        search.settle(new SoftBoundDescent.Goal(200, SoftBoundDescent.FINE, 0), countdown);
      }
      prices = search.bound();
    }
    return new CpSatStage(
        graph, prices, incumbent, RandomSource.SPLIT_MIX_64.create(settings.seed()));
  }
}
