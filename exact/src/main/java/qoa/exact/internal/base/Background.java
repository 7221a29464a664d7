package qoa.exact.internal.base;

import java.lang.reflect.UndeclaredThrowableException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A task on a thread of its own. Waits for it only park, since any other wait would clear the
 * interrupt that a {@link Budget} watches.
 */
public final class Background {
  private static final long POLL_NANOS = 5_000_000;
  private static final long GRACE_NANOS = 250_000_000;

  private volatile boolean done;
  private volatile @Nullable Throwable failure;

  private Background() {}

  public static Background start(Runnable task) {
    Background background = new Background();
    Thread caller = Thread.currentThread();
    Thread thread =
        new Thread(
            () -> {
              try {
                task.run();
              } catch (Throwable e) {
                background.failure = e;
              }
              background.done = true;
              LockSupport.unpark(caller);
            },
            "qoa-solver");
    thread.setDaemon(true);
    thread.start();
    return background;
  }

  /**
   * Holds a solver to the time limit, even through phases in which it does not look at the clock.
   * Once the budget expires this calls {@code stop}, waits a moment, and then leaves the task to
   * end by itself. Under a work limit it waits for the end while there is time, so that all the
   * work is counted.
   */
  public static void runWithin(Budget budget, Runnable task, Runnable stop) {
    Background background = start(task);
    background.await(() -> !budget.expired());
    long end = System.nanoTime() + GRACE_NANOS;
    background.await(
        () -> {
          stop.run();
          return System.nanoTime() - end < 0
              || (budget.isRepeatable() && !budget.clock().expired());
        });
  }

  /** Waits for the end while a condition holds, and throws what the task threw. */
  public void await(BooleanSupplier patient) {
    while (!done && patient.getAsBoolean()) {
      LockSupport.parkNanos(POLL_NANOS);
    }
    rethrow(failure);
  }

  /** Throws what another thread caught, if anything. Listeners in Kotlin throw checked ones too. */
  public static void rethrow(@Nullable Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure != null) {
      throw new UndeclaredThrowableException(failure);
    }
  }
}
