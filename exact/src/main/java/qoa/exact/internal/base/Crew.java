package qoa.exact.internal.base;

import java.util.ArrayList;
import java.util.List;
import qoa.heuristic.Countdown;

/**
 * The helper threads of one solve. When one ends, all do, so a failure ends the solve at once and
 * not at the time limit.
 */
public final class Crew {
  private final Countdown countdown;
  private final List<Background> helpers = new ArrayList<>();
  private volatile boolean over;

  public Crew(Countdown clock) {
    countdown = clock.orWhen(() -> over);
  }

  /** The countdown that all must watch. */
  public Countdown countdown() {
    return countdown;
  }

  /** Starts a task that works until the countdown ends. */
  public void start(Runnable task) {
    helpers.add(
        Background.start(
            () -> {
              try {
                task.run();
              } finally {
                over = true;
              }
            }));
  }

  /** Waits for every helper, and throws what one threw. */
  public void stop() {
    over = true;
    helpers.forEach(helper -> helper.await(() -> true));
  }
}
