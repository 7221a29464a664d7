package qoa.verify.internal.run;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;

/** Work on many items with a pool of threads. */
public final class Parallel {
  private Parallel() {}

  /**
   * Hands each result to {@code done} on the calling thread, as it finishes. A failure or an
   * interrupt stops the rest, and nothing that an interrupt cut short is ever handed on.
   *
   * @throws CancellationException if the calling thread is interrupted
   */
  public static <T, R> void map(List<T> items, int threads, Function<T, R> work, Consumer<R> done) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      CompletionService<R> results = new ExecutorCompletionService<>(pool);
      int submitted = 0;
      for (int finished = 0; finished < items.size(); finished++) {
        // Few are queued ahead, so that results never pile up in memory.
        for (; submitted < Math.min(items.size(), finished + 4 * threads); submitted++) {
          T item = items.get(submitted);
          Future<R> unused = results.submit(() -> work.apply(item));
        }
        done.accept(results.take().get());
      }
    } catch (InterruptedException e) {
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(e.getCause());
    } finally {
      stop(pool);
    }
  }

  /** Gives the workers a moment to end the programs that they started. */
  private static void stop(ExecutorService pool) {
    pool.shutdownNow();
    try {
      pool.awaitTermination(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
