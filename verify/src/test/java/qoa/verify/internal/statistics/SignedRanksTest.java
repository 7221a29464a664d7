package qoa.verify.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The p-values are SciPy 1.10.1's: {@code wilcoxon}, or {@code permutation_test} for few with ties.
 */
class SignedRanksTest {
  @ParameterizedTest
  @CsvSource({
    "6 8 14 16 23 24 28 29 41 -48 49 56 60 -67 75, 0.041259765625",
    "1 1 1 1, 0.125",
    "1 1 -1 2 0 2 3 -2 0 4 4 1 5 5 1, 0.010986328125",
    "1 1 -1 2 0 2 3 -2 0 4 4 1 5 5 1 3, 0.007232990165939586"
  })
  void pIsSciPysWithZerosAndTies(String text, double p) {
    double[] differences =
        Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    SignedRanks test = SignedRanks.of(differences);
    assertThat(test.p()).isCloseTo(p, within(1e-13));
    assertThat(test.positive()).isTrue();
    SignedRanks mirrored =
        SignedRanks.of(Arrays.stream(differences).map(value -> -value).toArray());
    assertThat(mirrored.p()).isCloseTo(p, within(1e-13));
    assertThat(mirrored.positive()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"50, 0.02616696817119646", "51, 0.055852182035584695"})
  void pIsExactUpToFifty(int count, double p) {
    assertThat(
            SignedRanks.of(
                    IntStream.rangeClosed(1, count)
                        .mapToDouble(rank -> rank % 3 == 0 ? -rank : rank)
                        .toArray())
                .p())
        .isCloseTo(p, within(1e-13));
  }

  @Test
  void tiesAloneShowNothing() {
    assertThat(SignedRanks.of(new double[] {0, 0}).p()).isEqualTo(1);
  }

  @Test
  void holmsCorrectionNeverFallsAndStopsAtOne() {
    assertThat(SignedRanks.holm(new double[] {0.04, 0.7, 0.01, 0.035, 0.6}))
        .containsExactly(new double[] {0.14, 1, 0.05, 0.14, 1}, within(1e-15));
  }
}
