package qoa.exact.internal.base;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import qoa.heuristic.Countdown;
import qoa.heuristic.Settings;

/**
 * What a search may still spend: time, and counted work. Work is counted in <em>ticks</em>, each
 * about a nanosecond of one core, by formulas that never look at the clock. A <em>unit</em> is a
 * billion ticks.
 *
 * <p>Under a work limit the clock only stops a search, and never steers it. Without one, the time
 * left stands in for the work left.
 */
public final class Budget {
  public static final double TICKS_PER_UNIT = 1e9;

  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private final Countdown clock;
  private final BooleanSupplier stopped;

  /** The ticks of all threads and of this one, and where each count ends the budget. */
  private final AtomicLong total;

  private final AtomicLong own;
  private final double totalEnd;
  private final double ownEnd;

  private Budget(
      Countdown clock,
      BooleanSupplier stopped,
      AtomicLong total,
      AtomicLong own,
      double totalEnd,
      double ownEnd) {
    this.clock = clock;
    this.stopped = stopped;
    this.total = total;
    this.own = own;
    this.totalEnd = totalEnd;
    this.ownEnd = ownEnd;
  }

  /** Starts on both limits, on behalf of the calling thread. */
  public static Budget start(Settings settings) {
    return new Budget(
        Countdown.start(settings),
        () -> false,
        new AtomicLong(),
        new AtomicLong(),
        settings.workLimit() * TICKS_PER_UNIT,
        UNLIMITED);
  }

  /** The same limits for another thread, which counts its own work. */
  public Budget forHelper() {
    return new Budget(clock, stopped, total, new AtomicLong(), totalEnd, UNLIMITED);
  }

  /** Also ends once this thread has worked so many more units. */
  public Budget atMost(double units) {
    double end = Math.min(ownEnd, (double) own.get() + units * TICKS_PER_UNIT);
    return new Budget(clock, stopped, total, own, totalEnd, end);
  }

  /** Ends after a share, above 0, of what is left. */
  public Budget share(double share) {
    return new Budget(
        isRepeatable() ? clock : clock.atMost(share * clock.secondsLeft()),
        stopped,
        total,
        own,
        (double) total.get() + share * (totalEnd - (double) total.get()),
        (double) own.get() + share * (ownEnd - (double) own.get()));
  }

  /** Also ends as soon as a condition holds. */
  public Budget orWhen(BooleanSupplier condition) {
    BooleanSupplier either = () -> stopped.getAsBoolean() || condition.getAsBoolean();
    return new Budget(clock, either, total, own, totalEnd, ownEnd);
  }

  public void spend(double ticks) {
    total.addAndGet((long) ticks);
    own.addAndGet((long) ticks);
  }

  public boolean expired() {
    return workLeft() == 0 || stopped.getAsBoolean() || clock.expired();
  }

  /** Whether there is a work limit, so that nothing may depend on the clock. */
  public boolean isRepeatable() {
    return totalEnd < UNLIMITED;
  }

  /** The units until a count ends it, which may be infinite. */
  public double workLeft() {
    double ticks = Math.min(totalEnd - (double) total.get(), ownEnd - (double) own.get());
    return Math.max(0, ticks) / TICKS_PER_UNIT;
  }

  /** The units to plan for. */
  public double horizon() {
    return isRepeatable() ? workLeft() : Math.min(workLeft(), clock.secondsLeft());
  }

  /** The units that this thread has worked. */
  public double spent() {
    return (double) own.get() / TICKS_PER_UNIT;
  }

  /** The units that all threads have worked. */
  public double spentByAll() {
    return (double) total.get() / TICKS_PER_UNIT;
  }

  /** The time limit alone. */
  public Countdown clock() {
    return clock;
  }
}
