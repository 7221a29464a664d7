package qoa.heuristic;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** The time left to one solve. It also runs out when the thread that started it is interrupted. */
public final class Countdown {
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private final long end;
  private final BooleanSupplier stopped;

  private Countdown(long end, BooleanSupplier stopped) {
    this.end = end;
    this.stopped = stopped;
  }

  /** Starts to count down the time limit, on behalf of the calling thread. */
  public static Countdown start(Settings settings) {
    Duration limit = settings.timeLimit().compareTo(LONGEST) < 0 ? settings.timeLimit() : LONGEST;
    return new Countdown(
        System.nanoTime() + limit.toNanos(), Thread.currentThread()::isInterrupted);
  }

  /** A countdown that ends with this one, or after so many seconds if that is sooner. */
  public Countdown atMost(double seconds) {
    return new Countdown(
        System.nanoTime() + (long) (Math.min(seconds, secondsLeft()) * 1e9), stopped);
  }

  /** A countdown that ends with this one, or as soon as a condition holds. */
  public Countdown orWhen(BooleanSupplier condition) {
    return new Countdown(end, () -> stopped.getAsBoolean() || condition.getAsBoolean());
  }

  /** Whether it is time to return. */
  public boolean expired() {
    return System.nanoTime() - end >= 0 || stopped.getAsBoolean();
  }

  /** The seconds left; 0 once it has expired. */
  public double secondsLeft() {
    return stopped.getAsBoolean() ? 0 : Math.max(0, (end - System.nanoTime()) / 1e9);
  }
}
