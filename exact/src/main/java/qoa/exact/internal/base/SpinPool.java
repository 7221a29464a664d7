package qoa.exact.internal.base;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Threads that share loops which last only some microseconds, too short for a pool that parks. The
 * caller takes pieces as the helpers do, so it never waits for one that has not begun. Helpers spin
 * between loops, and doze when none has come for a while.
 */
public final class SpinPool implements AutoCloseable {
  public static final SpinPool ALONE = new SpinPool(1);

  /** The least work, in looks at a link, that gains from being shared. */
  private static final int LEAST_WORK = 12_000;

  /** Pieces differ in cost, and with a few for each thread they even out. */
  private static final int PIECES_PER_THREAD = 2;

  private static final long SPIN_NANOS = 2_000_000;
  private static final long DOZE_NANOS = 200_000;

  /** A part of a loop. It must not throw. */
  public interface Range {
    void run(int from, int to);
  }

  /** The caller takes pieces from the front and helpers from the back, so each keeps its cache. */
  private static final class Loop {
    private final int from;
    private final int length;
    private final int pieces;
    private final Range body;
    private final AtomicInteger taken = new AtomicInteger();
    private final AtomicInteger takenFromBack = new AtomicInteger();
    private final AtomicInteger doneFromBack = new AtomicInteger();

    Loop(int from, int to, int pieces, Range body) {
      this.from = from;
      this.pieces = pieces;
      this.body = body;
      length = to - from;
    }

    boolean take() {
      return taken.get() < pieces && taken.getAndIncrement() < pieces;
    }

    void run(long piece) {
      body.run(
          from + (int) (length * piece / pieces), from + (int) (length * (piece + 1) / pieces));
    }
  }

  private final int threads;
  private final List<Background> helpers = new ArrayList<>();
  private volatile @Nullable Loop current;
  private volatile boolean closed;

  /** Helpers start with the first loop that is shared. Only one thread may call it. */
  public SpinPool(int threads) {
    this.threads = threads;
  }

  public boolean isWorthCalling(int work) {
    return threads > 1 && work >= LEAST_WORK && !closed;
  }

  /** Runs the whole range, in pieces. */
  public void share(int from, int to, Range body) {
    while (helpers.size() < threads - 1) {
      helpers.add(Background.start(this::help));
    }
    Loop loop = new Loop(from, to, threads * PIECES_PER_THREAD, body);
    current = loop;
    int own = 0;
    while (loop.take()) {
      loop.run(own++);
    }
    while (own + loop.doneFromBack.get() < loop.pieces) {
      Thread.onSpinWait();
    }
  }

  private void help() {
    long lastWork = System.nanoTime();
    while (!closed) {
      Loop loop = current;
      if (loop != null && loop.take()) {
        try {
          loop.run(loop.pieces - loop.takenFromBack.incrementAndGet());
        } finally {
          loop.doneFromBack.incrementAndGet();
        }
        lastWork = System.nanoTime();
      } else if (System.nanoTime() - lastWork < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(DOZE_NANOS);
      }
    }
  }

  /** Ends the helpers, and throws what one threw. Later loops run on the caller alone. */
  @Override
  public void close() {
    closed = true;
    helpers.forEach(helper -> helper.await(() -> true));
  }
}
