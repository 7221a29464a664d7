package qoa.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static qoa.verify.EnginesTest.ENGINES;
import static qoa.verify.EnginesTest.assertProves;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qoa.exact.CpSat;
import qoa.exact.Exact;
import qoa.exact.Exhaustive;
import qoa.exact.Guided;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.models.SubsetEnumeration;
import qoa.fixtures.BruteForce;
import qoa.fixtures.Networks;
import qoa.heuristic.Algorithm;
import qoa.heuristic.GreedyShortestPaths;
import qoa.heuristic.PaperAlgorithm;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.heuristic.WaitingAssignment;
import qoa.instances.Certificate;
import qoa.instances.Clique;
import qoa.instances.Interference;
import qoa.instances.Network;
import qoa.instances.NetworkBuilder;
import qoa.instances.Role;
import qoa.instances.Schedule;
import qoa.instances.Tree;
import qoa.instances.generate.Family;
import qoa.instances.generate.Parameter;
import qoa.instances.generate.Recipe;
import qoa.verify.check.CertificateChecker;
import qoa.verify.check.Checker;
import qoa.verify.check.Violation;
import qoa.verify.internal.schedule.FullCollection;
import qoa.verify.internal.schedule.TreeSchedules;
import qoa.verify.internal.schedule.TreeScore;

/** Several sinks, weights and protocol interference, against the brute force. */
class ExtensionsTest {
  private static final Settings SETTINGS = Settings.defaults();

  private static Network any(long seed, int mostNodes) {
    return seed % 2 == 0
        ? Networks.withSinksAndWeights(seed, mostNodes)
        : Networks.underProtocol(seed, mostNodes);
  }

  private static void assertEnginesAgree(long seed, Network network) {
    int deadline = Networks.deadline(seed, network);
    int optimum = BruteForce.optimum(network, deadline);
    ENGINES.forEach(engine -> assertProves(engine, network, deadline, optimum));
  }

  @Property(tries = 150, seed = "1")
  void everyEngineProvesTheOptimumWithSinksAndWeights(@ForAll long seed) {
    assertEnginesAgree(seed, Networks.withSinksAndWeights(seed, 10));
  }

  @Property(tries = 150, seed = "2")
  void everyEngineProvesTheOptimumUnderProtocolInterference(@ForAll long seed) {
    assertEnginesAgree(seed, Networks.underProtocol(seed, 11));
  }

  @Property(tries = 60, seed = "3")
  void withAChannelForEachNodeTheOptimumIsThatOfTheOneHopRule(@ForAll long seed) {
    Network plain = Networks.withSinksAndWeights(seed, 9);
    Network network =
        plain.under(
            Interference.PROTOCOL.withChannels(plain.size()).withRange(BigDecimal.valueOf(20)));
    int deadline = Networks.deadline(seed, network);
    int optimum = BruteForce.optimum(plain, deadline);
    assertThat(BruteForce.optimum(network, deadline)).isEqualTo(optimum);
    ENGINES.forEach(engine -> assertProves(engine, network, deadline, optimum));
  }

  /** Fields of this size need tolls and splits. */
  @Property(tries = 12, seed = "4")
  void exactCertifiesWhatExhaustiveFindsOnFields(@ForAll long seed) {
    Network field =
        Recipe.of(Family.UNIFORM)
            .with(Parameter.NODES, 22)
            .with(Parameter.DEGREE, 9)
            .with(Parameter.WEIGHTS, seed % 2 == 0 ? "1..1" : "1..20")
            .under(Interference.PROTOCOL)
            .draw("field", seed)
            .network();
    for (int deadline = 4; deadline <= 5; deadline++) {
      Answer listed = Answer.solve(new Exhaustive(), field, deadline, SETTINGS);
      Result certified =
          Exact.certify(
              field,
              deadline,
              assertProves(new Exact(), field, deadline, listed.bound()).result(),
              SETTINGS);
      assertThat(CertificateChecker.bound(field, deadline, certified.certificate().orElseThrow()))
          .isEqualTo(listed.qoa());
    }
  }

  @Property(tries = 200, seed = "11")
  void listingOnlyWhatCanReachATargetLosesNoOptimum(@ForAll long seed) {
    Network network = Networks.underProtocol(seed, 11);
    int deadline = Networks.deadline(seed, network);
    int optimum = BruteForce.optimum(network, deadline);
    for (int wanted : List.of(optimum, optimum + 1)) {
      List<Integer> bounds = new ArrayList<>();
      new SubsetEnumeration(network, deadline, Budget.start(SETTINGS))
          .solve(
              wanted,
              schedule ->
                  assertThat(Checker.check(network, deadline, schedule).violations()).isEmpty(),
              bounds::add);
      assertThat(bounds).containsExactly(optimum);
    }
  }

  @Property(tries = 400, seed = "5")
  void waitingAssignmentIsExactOnAWeightedForest(@ForAll long seed) {
    Network network = Networks.withSinksAndWeights(seed, 14);
    Tree forest = Networks.randomTree(seed, network);
    for (int deadline = 0; deadline < 5; deadline++) {
      assertThat(
              Checker.check(
                      network, deadline, WaitingAssignment.schedule(network, forest, deadline))
                  .qoa())
          .isEqualTo(BruteForce.optimum(network.restrictedTo(forest), deadline));
    }
  }

  @Test
  void aHubTakesItsHeaviestLeaves() {
    NetworkBuilder star = new NetworkBuilder();
    int hub = star.addNode("hub", Role.SINK);
    for (int leaf = 1; leaf <= 20_000; leaf++) {
      star.addLink(hub, star.addNode("" + leaf, Role.SOURCE));
      star.setWeight(leaf, 1 + leaf * 7919 % 20_000);
    }
    assertProves(new Exact(), star.build("star"), 10_000, 10_000 * (10_001 + 20_000) / 2);
  }

  @Property(tries = 150, seed = "6")
  void noHeuristicBeatsTheOptimumOrBreaksARule(@ForAll long seed) {
    Network network = any(seed, 10);
    int deadline = Networks.deadline(seed, network);
    int optimum = BruteForce.optimum(network, deadline);
    for (Algorithm algorithm :
        Stream.concat(Algorithms.heuristics().stream(), Stream.of(new GreedyShortestPaths()))
            .toList()) {
      Answer answer =
          Answer.solve(algorithm, network, deadline, SETTINGS.withSeed(seed).withEffort(0.1));
      assertThat(optimum).isBetween(answer.qoa(), answer.bound());
      assertThat(
              Checker.check(
                      network,
                      deadline,
                      algorithm.solve(network, deadline, SETTINGS.withEffort(0)).schedule())
                  .violations())
          .isEmpty();
      assertProves(algorithm, network, Integer.MAX_VALUE, network.reachableWeight());
    }
  }

  @Test
  void thePapersHeuristicsGiveEachNodeToItsNearestSink() {
    Network path = Networks.of("SsssssS", "0-1 1-2 2-3 3-4 4-5 5-6");
    for (Algorithm algorithm : PaperAlgorithm.ALL) {
      assertThat(algorithm.solve(path, 3, SETTINGS).schedule().parents())
          .containsExactly(-1, 0, 1, 2, 5, 6, -1);
    }
  }

  @Property(tries = 150, seed = "7")
  void aTreeGetsItsBestScheduleUnderProtocolInterference(@ForAll long seed) {
    Network network = Networks.underProtocol(seed, 11);
    Tree tree = Networks.randomTree(seed, network);
    int deadline = Networks.deadline(seed, network) + 1;
    var best = TreeSchedules.atDeadline(network, tree, deadline, SETTINGS);
    assertThat(best.schedule().parents()).isEqualTo(tree.parents());
    assertThat(Checker.check(network, deadline, best.schedule()).violations()).isEmpty();
    assertThat(Checker.check(network, deadline, best.schedule()).qoa())
        .isEqualTo(BruteForce.optimum(network.restrictedTo(tree), deadline));
    assertThat(best.remarks()).containsExactly(TreeScore.PROVED);
    assertThat(FullCollection.of(network, tree, SETTINGS).deadline())
        .isEqualTo(BruteForce.minDeadline(network.restrictedTo(tree)));
  }

  @Property(tries = 150, seed = "8")
  void theLeastDeadlineEqualsTheBruteForces(@ForAll long seed) {
    Network network = any(seed, 10);
    LatencyAnswer found = LatencyAnswer.solve(new Exact(), network, SETTINGS);
    assertThat(List.of(found.latency(), found.bound()))
        .containsOnly(BruteForce.minDeadline(network));
  }

  @Property(tries = 150, seed = "9")
  void noDamagedCertificateProvesAFalseBound(@ForAll long seed) {
    Network network = any(seed, 11);
    int deadline = Networks.deadline(seed, network);
    int optimum = BruteForce.optimum(network, deadline);
    Certificate sound = new Exact().solve(network, deadline, SETTINGS).certificate().orElseThrow();
    Random random = new Random(seed);
    for (int attempt = 0; attempt < 20; attempt++) {
      assertThat(CertificateChecker.bound(network, deadline, damaged(sound, network, random)))
          .isGreaterThanOrEqualTo(optimum);
    }
    // It stays true under rules that it was not made for.
    for (Interference rule :
        List.of(
            Interference.ONE_HOP, Interference.PROTOCOL, Interference.PROTOCOL.withChannels(2))) {
      assertThat(CertificateChecker.bound(network.under(rule), deadline, sound))
          .isGreaterThanOrEqualTo(BruteForce.optimum(network.under(rule), deadline));
    }
  }

  private static Certificate damaged(Certificate certificate, Network network, Random random) {
    if (certificate instanceof Certificate.Split split) {
      return new Certificate.Split(
          split.node(),
          split.slot(),
          damaged(split.below(), network, random),
          damaged(split.atLeast(), network, random));
    }
    Certificate.Prices old = (Certificate.Prices) certificate;
    long[] prices =
        IntStream.range(0, network.size())
            .mapToLong(
                node ->
                    random.nextInt(8) == 0
                        ? random.nextLong(-old.scale(), old.scale())
                        : old.price(node))
            .toArray();
    List<Certificate.Toll> tolls = new ArrayList<>();
    for (Certificate.Toll toll : old.tolls()) {
      List<int[]> pairs = new ArrayList<>();
      for (int index = 0; index < toll.clique().size(); index++) {
        int[] pair = {toll.clique().sender(index), toll.clique().receiver(index)};
        pairs.addAll(Collections.nCopies(random.nextInt(20) == 0 ? 3 : 1, pair));
      }
      for (int node = 0; node < network.size(); node++) {
        for (int other : random.nextInt(12) == 0 ? network.neighbours(node) : new int[0]) {
          pairs.add(new int[] {node, other});
        }
      }
      Clique clique =
          new Clique(
              pairs.stream().mapToInt(pair -> pair[0]).toArray(),
              pairs.stream().mapToInt(pair -> pair[1]).toArray());
      tolls.add(
          new Certificate.Toll(
              clique, toll.slot() + random.nextInt(9) / 8, toll.price() * (random.nextInt(5) - 1)));
    }
    return new Certificate.Prices(old.scale(), prices, tolls);
  }

  /** Each would prove a false bound if the checker took it for a clique. */
  @Test
  void aTollCountsOnlyOnATrueCliqueAndOnceForEachChannel() {
    Network apart = Networks.of("SsSs", "0-1 2-3").under(Interference.PROTOCOL);
    assertThat(boundWith(apart, new int[] {1, 3}, new int[] {0, 2})).isEqualTo(2);
    Network pair = Networks.of("Ss", "0-1").under(Interference.PROTOCOL);
    Certificate.Toll twice =
        new Certificate.Toll(new Clique(new int[] {1, 1}, new int[] {0, 0}), 0, 1);
    assertThat(
            CertificateChecker.bound(
                pair, 1, new Certificate.Prices(2, new long[2], List.of(twice))))
        .isEqualTo(1);
    Network near = Networks.of("SsSs", "0-1 2-3 0-3 2-1");
    int[] senders = {1, 3, 3, 1};
    int[] receivers = {0, 2, 0, 2};
    assertThat(boundWith(near.under(Interference.PROTOCOL), senders, receivers)).isEqualTo(1);
    assertThat(boundWith(near.under(Interference.PROTOCOL.withChannels(2)), senders, receivers))
        .isEqualTo(2);
    assertThat(boundWith(near, senders, receivers)).isEqualTo(2);
  }

  private static long boundWith(Network network, int[] senders, int[] receivers) {
    return CertificateChecker.bound(
        network,
        1,
        new Certificate.Prices(
            1,
            new long[network.size()],
            List.of(new Certificate.Toll(new Clique(senders, receivers), 0, 1))));
  }

  @Property(tries = 2000, seed = "10")
  void theCheckerFindsExactlyTheCollisionsThatTheRuleStates(@ForAll long seed) {
    Network network = Networks.underProtocol(seed, 14);
    Schedule oneHop =
        WaitingAssignment.schedule(
            network.under(Interference.ONE_HOP), Networks.randomTree(seed, network), 4);
    int[] channels =
        new Random(seed).ints(network.size(), 0, network.interference().channels()).toArray();
    int[] senders =
        IntStream.range(0, network.size())
            .filter(node -> oneHop.participates(node) && !network.isSink(node))
            .toArray();
    List<String> lost = new ArrayList<>();
    for (int node : senders) {
      if (Arrays.stream(senders)
          .anyMatch(
              other ->
                  other != node
                      && oneHop.waitingTime(other) == oneHop.waitingTime(node)
                      && channels[other] == channels[node]
                      && network.hears(oneHop.parent(node), other))) {
        lost.add(network.id(node));
      }
    }
    assertThat(
            Checker.check(
                    network, 4, new Schedule(oneHop.parents(), oneHop.waitingTimes(), channels))
                .violations())
        .allMatch(violation -> violation.rule() == Violation.Rule.COLLISION)
        .extracting(violation -> violation.nodes().get(1))
        .containsExactlyInAnyOrderElementsOf(lost);
  }

  /** The planted optimum is k(2^D - 1), and with weights that many of the heaviest. */
  @ParameterizedTest
  @CsvSource({"2,4", "3,3", "5,2"})
  void aPlantedForestCollectsItsHeaviestSources(int sinks, int deadline) {
    Network planted =
        Recipe.of(Family.PLANTED)
            .with(Parameter.NODES, 60)
            .with(Parameter.SINKS, sinks)
            .with(Parameter.WEIGHTS, "1..9")
            .draw("planted", sinks)
            .network();
    int places = sinks * ((1 << deadline) - 1);
    assertProves(
        new CpSat(),
        planted,
        deadline,
        IntStream.range(0, 60).map(planted::weight).sorted().skip(60 - places).sum());
    assertProves(new Exact(), planted.unweighted(), deadline, places);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 30, 300})
  void aSolveCutShortGivesAValidScheduleAndATrueBound(int millis) {
    Network field =
        Networks.generated(Family.UNIFORM, 300)
            .under(Interference.PROTOCOL.withChannels(1 + millis % 4));
    Settings brief = SETTINGS.withThreads(2).withTimeLimit(Duration.ofMillis(millis));
    Answer known = Answer.solve(new Guided(), field, 8, SETTINGS.withEffort(0.1));
    for (Algorithm engine : List.of(new Exact(), new Guided(), PaperAlgorithm.APPROX_1H)) {
      assertThat(Answer.solve(engine, field, 8, brief).bound()).isGreaterThanOrEqualTo(known.qoa());
    }
    assertThat(LatencyAnswer.solve(new Exact(), field, brief).qoa())
        .isEqualTo(field.reachableWeight());
  }

  @Test
  void guidedGivesOneScheduleForASeed() {
    Network field = Networks.generated(Family.UNIFORM, 60).under(Interference.PROTOCOL);
    Settings settings = SETTINGS.withEffort(0.2);
    assertThat(new Guided().solve(field, 6, settings).schedule())
        .isEqualTo(new Guided().solve(field, 6, settings).schedule());
  }
}
