package qoa.verify.internal.run;

import java.time.Duration;
import java.util.function.Supplier;
import qoa.heuristic.Countdown;
import qoa.heuristic.Settings;

/**
 * The times of one run. The limit is for all of it, but the algorithm is charged only for its own
 * work: not for our writing and reading of files, our search for a tree's slots, or the checker.
 */
public final class RunClock {
  private final Countdown whole;
  private long chargedNanos;

  /** Starts the run. */
  public RunClock(Settings settings) {
    whole = Countdown.start(settings);
  }

  /** Does a piece of the algorithm's own work, which counts even if it fails. */
  public <T> T charge(Supplier<T> work) {
    long start = System.nanoTime();
    try {
      return work.get();
    } finally {
      add(System.nanoTime() - start);
    }
  }

  public void add(long nanos) {
    chargedNanos += nanos;
  }

  /** The algorithm's own seconds so far. */
  public double charged() {
    return chargedNanos / 1e9;
  }

  public double secondsLeft() {
    return whole.secondsLeft();
  }

  /** Some settings with what is left of the limit. */
  public Settings rest(Settings settings) {
    return settings.withTimeLimit(Duration.ofNanos((long) (1e9 * secondsLeft())));
  }
}
