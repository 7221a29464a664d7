package qoa.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import qoa.fixtures.Networks;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.generate.Family;

/** What the engines promise apart from their answers, which the checker tests in verify. */
class EngineLimitsTest {
  private static final Settings SETTINGS = Settings.defaults();

  @Test
  void exhaustiveSearchRefusesWhatItCannotFinish() {
    assertThatThrownBy(
            () -> new Exhaustive().solve(Networks.generated(Family.COMPLETE, 12), 3, SETTINGS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("6.19e+10 spanning trees");
  }

  @Test
  void guidedDependsOnItsSeedAndNotOnThreads() {
    Network field = Networks.generated(Family.UNIFORM, 400);
    Function<Settings, Schedule> run =
        settings -> new Guided().solve(field, 8, settings.withEffort(0.2)).schedule();
    Schedule first = run.apply(SETTINGS);
    assertThat(run.apply(SETTINGS.withThreads(4))).isEqualTo(first);
    // A seed shows only where annealing beats the rounding, which draws no random numbers.
    assertThat(List.of(2, 3, 4, 5))
        .anyMatch(seed -> !run.apply(SETTINGS.withSeed(seed)).equals(first));
  }

  @Test
  void aSweepGoesOnFromWhatItRemembers() {
    Network field = Networks.generated(Family.UNIFORM, 100);
    Result proved = new Exact().solve(field, 6, SETTINGS);
    Settings noTime = SETTINGS.withTimeLimit(Duration.ZERO);
    assertThat(new Sweep(field).solve(6, noTime).schedule().sourceCount(field))
        .isLessThan(proved.bound());
    Sweep sweep = new Sweep(field);
    sweep.remember(6, proved);
    Result again = sweep.solve(6, noTime);
    assertThat(List.of(again.schedule().sourceCount(field), again.bound()))
        .containsOnly(proved.bound());
  }
}
