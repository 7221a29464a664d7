package qoa.heuristic;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Abandons a long computation once its countdown has expired. It counts steps before it first looks
 * at the clock, so that a short computation gives one result at any time limit.
 */
final class WorkMeter {
  /** About a tenth of a second. */
  private static final long FREE_STEPS = 30_000_000;

  /** Lets the work that any large tree needs go through. */
  private static final long FREE_STEPS_PER_NODE = 500;

  private static final long STEPS_BETWEEN_LOOKS = 1_000_000;

  private static final class OutOfTime extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final long freeSteps;
  private @Nullable Countdown countdown;
  private long stepsToNextLook;

  WorkMeter(int nodes) {
    freeSteps = FREE_STEPS + FREE_STEPS_PER_NODE * nodes;
  }

  /** The result of work that calls {@link #spend}, or nothing if it was abandoned. */
  <T> Optional<T> within(Countdown limit, Supplier<T> work) {
    Countdown outer = countdown;
    countdown = limit;
    stepsToNextLook = freeSteps;
    try {
      return Optional.of(work.get());
    } catch (OutOfTime e) {
      return Optional.empty();
    } finally {
      countdown = outer;
    }
  }

  void spend(int steps) {
    stepsToNextLook -= steps;
    if (stepsToNextLook < 0) {
      stepsToNextLook = STEPS_BETWEEN_LOOKS;
      if (countdown != null && countdown.expired()) {
        throw new OutOfTime();
      }
    }
  }
}
