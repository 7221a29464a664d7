package qoa.verify.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import qoa.exact.Exact;
import qoa.fixtures.BruteForce;
import qoa.fixtures.Networks;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Certificate;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.generate.BuiltInSet;
import qoa.instances.generate.Family;
import qoa.verify.Answer;

class CertificateCheckerTest {
  private static Certificate arbitrary(Random random, int nodes, int depth) {
    if (depth > 0 && random.nextBoolean()) {
      return new Certificate.Split(
          random.nextInt(nodes),
          random.nextInt(5),
          arbitrary(random, nodes, depth - 1),
          arbitrary(random, nodes, depth - 1));
    }
    long scale = List.of(1L, 10L, 1000L, Long.MAX_VALUE / 7, Long.MAX_VALUE).get(random.nextInt(5));
    double low = random.nextInt(3) - 1.5;
    return new Certificate.Prices(
        scale,
        random
            .doubles(nodes, low, 1.5)
            .mapToLong(share -> (long) (share * (double) scale))
            .toArray());
  }

  private static Certificate damaged(Certificate certificate, Random random, int nodes) {
    if (certificate instanceof Certificate.Split split) {
      return switch (random.nextInt(4)) {
        case 0 -> split.atLeast();
        case 1 ->
            new Certificate.Split(split.node(), split.slot(), split.atLeast(), split.atLeast());
        case 2 ->
            new Certificate.Split(
                random.nextInt(nodes), split.slot() + 1, split.below(), split.atLeast());
        default ->
            new Certificate.Split(
                split.node(),
                split.slot(),
                damaged(split.below(), random, nodes),
                damaged(split.atLeast(), random, nodes));
      };
    }
    Certificate.Prices prices = (Certificate.Prices) certificate;
    long[] changed = IntStream.range(0, nodes).mapToLong(prices::price).toArray();
    changed[random.nextInt(nodes)] =
        List.of(0L, -prices.scale(), prices.scale() / 2, Long.MAX_VALUE, Long.MIN_VALUE)
            .get(random.nextInt(5));
    return new Certificate.Prices(
        random.nextInt(4) == 0 ? 2 * prices.scale() : prices.scale(), changed);
  }

  @Property(tries = 600, seed = "1")
  void noPricesGiveABoundUnderTheOptimum(@ForAll long seed) {
    Network network = Networks.random(seed, 9);
    int deadline = Networks.deadline(seed, network);
    int optimum = BruteForce.optimum(network, deadline);
    Random random = new Random(seed);
    Certificate found =
        Exact.certify(
                network,
                deadline,
                Result.of(Schedule.empty(network, deadline)),
                Settings.defaults())
            .certificate()
            .orElseThrow();
    assertThat(CertificateChecker.bound(network, deadline, found)).isEqualTo(optimum);
    for (int trial = 0; trial < 20; trial++) {
      assertThat(CertificateChecker.bound(network, deadline, arbitrary(random, network.size(), 3)))
          .isGreaterThanOrEqualTo(optimum);
      assertThat(
              CertificateChecker.bound(network, deadline, damaged(found, random, network.size())))
          .isGreaterThanOrEqualTo(optimum);
    }
    assertThat(CertificateChecker.bound(network, deadline + 1, found))
        .isGreaterThanOrEqualTo(BruteForce.optimum(network, deadline + 1));
  }

  @Test
  void aDamagedTreeOfCasesCannotProveAFalseOptimum() {
    Network field = BuiltInSet.PAPER_DEFAULT.members().get(12).draw().network();
    Answer answer = Answer.solve(new Exact(), field, 6, Settings.defaults());
    Certificate certificate = answer.result().certificate().orElseThrow();
    assertThat(certificate).isInstanceOf(Certificate.Split.class);
    Random random = new Random(1);
    assertThat(
            LongStream.generate(
                    () ->
                        CertificateChecker.bound(
                            field, 6, damaged(certificate, random, field.size())))
                .limit(500)
                .min()
                .orElseThrow())
        .isGreaterThanOrEqualTo(answer.qoa());
  }

  @Test
  void givesTheClosedFormsAndSurvivesOverflow() {
    Network complete = Networks.generated(Family.COMPLETE, 80);
    Certificate free = new Certificate.Prices(1, new long[80]);
    assertThat(CertificateChecker.bound(complete, 10, free)).isEqualTo(1023);
    assertThat(CertificateChecker.bound(complete, 70, free)).isEqualTo(CertificateChecker.NO_BOUND);
    assertThat(
            CertificateChecker.bound(
                complete,
                Integer.MAX_VALUE,
                new Certificate.Prices(3, LongStream.generate(() -> 3).limit(80).toArray())))
        .isEqualTo(79);
  }

  @Test
  void aCheckStoppedAtAnyPointGivesNoBound() {
    Network network = Networks.of("Ssss", "0-1 0-2 1-3");
    Certificate free = new Certificate.Prices(1, new long[4]);
    Certificate split = new Certificate.Split(1, 1, free, free);
    int[] asked = {0};
    assertThat(CertificateChecker.boundUnless(() -> asked[0]++ < 0, network, 2, split)).hasValue(3);
    assertThat(asked[0]).as("each slot of each case").isGreaterThanOrEqualTo(4);
    for (int patience = 0; patience < asked[0]; patience++) {
      int[] left = {patience};
      assertThat(CertificateChecker.boundUnless(() -> left[0]-- == 0, network, 2, split)).isEmpty();
    }
  }
}
