package qoa.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import qoa.fixtures.BruteForce;
import qoa.fixtures.Networks;
import qoa.heuristic.Algorithm;
import qoa.heuristic.PaperAlgorithm;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.NetworkBuilder;
import qoa.instances.Schedule;
import qoa.verify.internal.experiment.Case;

/**
 * Worsens a heuristic at random, and holds each verdict against its rule. The rule is worked out
 * from the schedules themselves and from optima by brute force.
 */
class WorseningTest {
  private static final int TRIALS = 120;
  private static final List<Integer> DEADLINES = List.of(2, 3);
  private static final Duration AMPLE = Duration.ofSeconds(60);
  private static final List<Network> NETWORKS = new ArrayList<>();
  private static final Map<Case, Integer> OPTIMA = new HashMap<>();

  enum Harm {
    NONE,
    ONE_CASE,
    ONE_NETWORK,
    ALL_BY_A_LITTLE
  }

  /** One of the paper's algorithms, which gives up so many sources in some cases. */
  private record Worsened(Algorithm base, Predicate<Case> where, int sources) implements Algorithm {
    @Override
    public String name() {
      return "mine";
    }

    @Override
    public Result solve(Network network, int deadline, Settings ignored) {
      Schedule whole = base.solve(network, deadline, Settings.defaults()).schedule();
      int[] waits = whole.waitingTimes();
      int left = where.test(new Case(network.name(), deadline)) ? sources : 0;
      // A node that sends earliest has no child left.
      for (int slot = 0; slot < deadline; slot++) {
        for (int node = 0; node < waits.length; node++) {
          if (waits[node] == slot && left > 0) {
            waits[node] = Schedule.NONE;
            left -= network.isSource(node) ? 1 : 0;
          }
        }
      }
      return Result.of(new Schedule(whole.parents(), waits));
    }

    int qoa(Network network, int deadline) {
      return solve(network, deadline, Settings.defaults()).schedule().sourceCount(network);
    }
  }

  /** Most are networks on which the solver's first schedule is not optimal. */
  @BeforeAll
  static void solveByBruteForce() {
    Worsened first = new Worsened(PaperAlgorithm.FAST_INIT_TREE, subject -> false, 0);
    for (long seed = 0; NETWORKS.size() < 16; seed++) {
      Network network = named("n" + seed, Networks.random(seed, 8));
      if (network.sourcesWithin(2) < 4) {
        continue;
      }
      boolean deceptive = false;
      for (int deadline : DEADLINES) {
        int optimum = BruteForce.optimum(network, deadline);
        OPTIMA.put(new Case(network.name(), deadline), optimum);
        deceptive |= first.qoa(network, deadline) < optimum;
      }
      if (deceptive || NETWORKS.size() % 4 == 0) {
        NETWORKS.add(network);
      }
    }
  }

  private static Network named(String name, Network network) {
    NetworkBuilder copy = new NetworkBuilder();
    IntStream.range(0, network.size())
        .forEach(node -> copy.addNode(network.id(node), network.role(node)));
    for (int node = 0; node < network.size(); node++) {
      for (int other : network.neighbours(node)) {
        copy.addLink(node, other);
      }
    }
    return copy.build(name);
  }

  private static Results run(Algorithm algorithm, List<Network> networks, Duration limit) {
    Inputs inputs =
        new Inputs(
            networks.stream().map(network -> Instance.of(network, DEADLINES)).toList(), Map.of());
    return new Comparison(
            inputs, List.of(algorithm), 1, Settings.defaults().withTimeLimit(limit), false)
        .run(Comparison.Progress.NONE);
  }

  private static Worsened worsen(
      Algorithm base, Harm harm, List<Network> networks, SplittableRandom random) {
    String name = networks.get(random.nextInt(networks.size())).name();
    Case one = new Case(name, DEADLINES.get(random.nextInt(DEADLINES.size())));
    return switch (harm) {
      case NONE -> new Worsened(base, subject -> false, 0);
      case ONE_CASE -> new Worsened(base, one::equals, random.nextInt(1, 4));
      case ONE_NETWORK ->
          new Worsened(base, subject -> subject.instance().equals(name), random.nextInt(1, 4));
      case ALL_BY_A_LITTLE -> new Worsened(base, subject -> true, 1);
    };
  }

  @ParameterizedTest
  @EnumSource(Harm.class)
  void noCheckPassesWhatBreaksItsRule(Harm harm) {
    SplittableRandom random = new SplittableRandom(harm.name().hashCode());
    int hidden = 0;
    int passes = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      List<Network> networks =
          random
              .ints(0, NETWORKS.size())
              .distinct()
              .limit(random.nextInt(1, 4))
              .mapToObj(NETWORKS::get)
              .toList();
      Algorithm base =
          random.nextBoolean() ? PaperAlgorithm.FAST_INIT_TREE : PaperAlgorithm.APPROX_2;
      Worsened before = worsen(base, Harm.NONE, networks, random);
      Worsened after = worsen(base, harm, networks, random);
      Duration limit =
          List.of(Duration.ZERO, Duration.ofNanos(random.nextInt(2_000_000)), AMPLE).get(trial % 3);
      boolean lower = false;
      List<Double> gaps = new ArrayList<>();
      for (Network network : networks) {
        for (int deadline : DEADLINES) {
          int optimum = OPTIMA.get(new Case(network.name(), deadline));
          int qoa = after.qoa(network, deadline);
          lower |= qoa < before.qoa(network, deadline);
          gaps.add(optimum == 0 ? 0 : 1 - qoa / (double) optimum);
        }
      }
      double worst = gaps.stream().mapToDouble(gap -> gap).max().orElseThrow();
      double mean = gaps.stream().mapToDouble(gap -> gap).average().orElseThrow();
      Baseline baseline = Baseline.of(run(before, networks, Duration.ZERO));
      Results results = run(after, networks, limit);
      String where = harm + ", trial " + trial + ", " + limit;
      boolean ample = limit.equals(AMPLE);
      holds(where, Regression.of(results, baseline, 1), !lower, ample);
      // Limits just under the truth, at it, and anywhere.
      for (double offset : List.of(-1e-6, 0.0, random.nextDouble(-0.5, 0.5))) {
        Regression byGap = Regression.of(results, Baseline.empty(), worst + offset);
        holds(where, byGap, offset >= 0, ample);
        holds(
            where, Regression.of(results, baseline, worst + offset), offset >= 0 && !lower, ample);
        holds(
            where,
            Regression.of(results, Baseline.empty(), 1).withMaxMeanGap(mean + offset),
            offset >= 0,
            ample);
        passes += byGap.passed() ? 1 : 0;
      }
      hidden +=
          limit.isZero() && results.rows().stream().allMatch(row -> row.gap() < worst - 1e-6)
              ? 1
              : 0;
    }
    assertThat(hidden).as("trials in which the best schedule known hides the gap").isGreaterThan(2);
    assertThat(passes).as("checks that pass").isGreaterThan(TRIALS / 2);
  }

  /** With time enough to prove each optimum, a check also passes all that keeps its rule. */
  private static void holds(String where, Regression check, boolean kept, boolean ample) {
    if (ample || !kept) {
      assertThat(check.passed()).as("%s: %s", where, check.checks()).isEqualTo(kept);
    }
  }
}
