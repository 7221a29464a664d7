package qoa.exact.internal.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qoa.exact.CpSat;
import qoa.exact.internal.base.Budget;
import qoa.exact.internal.base.SendFilter;
import qoa.exact.internal.base.SlotGraph;
import qoa.exact.internal.search.Incumbent;
import qoa.fixtures.Networks;
import qoa.heuristic.Countdown;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.instances.generate.Family;

class CpSatRunTest {
  private static final Settings SETTINGS = Settings.defaults();
  private static final Network FIELD = Networks.generated(Family.UNIFORM, 30);
  private static final SlotGraph GRAPH = new SlotGraph(FIELD, 4);

  @BeforeAll
  static void load() {
    NativeLibrary.require(Countdown.start(Settings.defaults()));
  }

  static List<Throwable> failures() {
    return List.of(new IllegalStateException(), new AssertionError(), new IOException());
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void raise(Throwable failure) throws T {
    throw (T) failure;
  }

  /** An exception that left CP-SAT's callback would abort this JVM. */
  @ParameterizedTest
  @MethodSource("failures")
  void whatAListenerThrowsReachesTheCallerAndEndsTheSearch(Throwable failure) {
    AtomicInteger calls = new AtomicInteger();
    Consumer<Result> listener =
        result -> {
          if (result.schedule().sourceCount(FIELD) > 0) {
            calls.incrementAndGet();
            CpSatRunTest.<RuntimeException>raise(failure);
          }
        };
    List<Runnable> searches =
        List.of(
            () -> new CpSat().solve(FIELD, 4, SETTINGS.withProgress(listener)),
            () -> new CpSat().solve(FIELD, 4, SETTINGS.withProgress(listener).withThreads(3)),
            () -> reducedModel(listener));
    for (Runnable search : searches) {
      Throwable caught = catchThrowable(search::run);
      assertThat(failure instanceof IOException ? caught.getCause() : caught).isSameAs(failure);
      assertThat(calls.getAndSet(0)).isOne();
    }
  }

  private static void reducedModel(Consumer<Result> listener) {
    Incumbent incumbent = new Incumbent(FIELD, 4, Result.of(Schedule.empty(FIELD, 4)), 0, listener);
    new CpSatRun(new SlotModel(GRAPH, SendFilter.ALL))
        .solve(1, 1, Budget.start(SETTINGS), incumbent::offer, bound -> {});
  }

  /** With one source of weight 3, the schedule that takes it has a QoA of 3. */
  @Test
  void aBoundIsReportedAsItIsOrNotAtAllAndNeverUnderASchedule() {
    Network pair = Networks.scaled(Networks.of("Sss", "0-1 0-2"), 3);
    Schedule one = new Schedule(new int[] {-1, 0, -1}, new int[] {1, 0, -1});
    CpSatRun run = new CpSatRun(new SlotModel(new SlotGraph(pair, 1), SendFilter.ALL));
    List<Integer> bounds = new ArrayList<>();
    for (double bound :
        List.of(2.9999999, 6.0, 0x1p31, 0x1p32 + 3, 1e19, Double.POSITIVE_INFINITY)) {
      run.report(one, bound, schedule -> {}, bounds::add);
    }
    for (double bound : List.of(2.0, -1.0, -0x1p32 + 3, Double.NaN)) {
      assertThatThrownBy(() -> run.report(one, bound, schedule -> {}, bounds::add))
          .hasMessageContaining("lies under a schedule with QoA 3");
    }
    run.hint(one);
    assertThatThrownBy(() -> run.report(Schedule.empty(pair, 1), 0, schedule -> {}, bounds::add))
        .hasMessageContaining("lies under a schedule with QoA 3");
    assertThat(bounds).containsExactly(3, 6);
  }

  /** The published model with a false optimum has 90,770 variables, so this asks the solver. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void noSearchUsesThePresolveRulesThatHaveGivenFalseOptima(int threads) {
    CpSatRun solving = new CpSatRun(new SlotModel(GRAPH, SendFilter.ALL));
    solving.solve(threads, 1, Budget.start(SETTINGS), schedule -> {}, bound -> {});
    CpSatRun deciding = new CpSatRun(new SlotModel(GRAPH, SendFilter.ALL));
    deciding.decide(1, 1, Budget.start(SETTINGS), schedule -> {}, bound -> {});
    assertThat(List.of(solving, deciding))
        .extracting("solver.parameters.presolveInclusionWorkLimit")
        .containsExactly(0L, 0L);
  }
}
