package qoa.exact.internal.models;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import qoa.exact.internal.base.Background;
import qoa.heuristic.Countdown;
import qoa.instances.InputException;

/**
 * OR-Tools' native code. It is loaded only when a solve needs it, and on a thread of its own: that
 * can take many seconds, for which no solve waits past its time limit.
 */
public final class NativeLibrary {
  private static final long POLL_NANOS = 2_000_000;
  private static final int SECONDS_TO_FINISH_LINKING = 2;

  private static final AtomicBoolean STARTED = new AtomicBoolean();

  /** Completes with the cause of the failure, if there is one. */
  private static final CompletableFuture<Optional<String>> OUTCOME = new CompletableFuture<>();

  private NativeLibrary() {}

  /** Waits for the library while the countdown runs, and says whether it is loaded. */
  public static boolean await(Countdown countdown) {
    if (!STARTED.getAndSet(true)) {
      Background.start(() -> OUTCOME.complete(tryToLoad()));
    }
    while (!OUTCOME.isDone() && !countdown.expired()) {
      LockSupport.parkNanos(POLL_NANOS);
    }
    return OUTCOME.isDone() && failure().isEmpty();
  }

  /**
   * Waits as {@link #await} does.
   *
   * @throws InputException if it cannot be loaded
   */
  public static boolean require(Countdown countdown) {
    boolean loaded = await(countdown);
    if (failure().isPresent()) {
      throw new InputException(failure().get() + "; cpsat needs it, and all else works without it");
    }
    return loaded;
  }

  /** Why it cannot be loaded, if that has been tried. */
  public static Optional<String> failure() {
    return OUTCOME
        .getNow(Optional.empty())
        .map(
            cause ->
                "OR-Tools' native library cannot be loaded on "
                    + System.getProperty("os.name")
                    + " "
                    + System.getProperty("os.arch")
                    + " ("
                    + cause
                    + ")");
  }

  private static Optional<String> tryToLoad() {
    try {
      Optional<String> unsafe = WindowsRuntime.whyUnsafe();
      if (unsafe.isEmpty()) {
        load();
        // OR-Tools' loader hides its failures, so make a call.
        OrToolsVersion.getVersionString();
      }
      return unsafe;
    } catch (Error | RuntimeException e) {
      return Optional.of(e.getClass().getSimpleName());
    }
  }

  /**
   * A user's heuristic may load OR-Tools too, and two copies cannot share a JVM. So this takes the
   * lock of OR-Tools' own loader, and keeps its flag.
   */
  @SuppressWarnings("LockOnNonEnclosingClassLiteral")
  private static void load() {
    synchronized (Loader.class) {
      try {
        Field loaded = Loader.class.getDeclaredField("loaded");
        loaded.setAccessible(true);
        if (!loaded.getBoolean(null)) {
          List<Path> libraries = NativeCache.unpack(NativeCache.usersFolder());
          link(() -> libraries.forEach(library -> System.load(library.toString())));
          loaded.setBoolean(null, true);
        }
      } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError e) {
        // The cache may be read-only, full, or on a disk from which no code may run. That loader
        // looks on java.library.path, and then unpacks into a temporary folder.
        link(Loader::loadNativeLibraries);
      }
    }
  }

  /**
   * A solve may end in the meantime. A process that exits while native code sets itself up can
   * crash, so the exit waits a moment.
   */
  private static void link(Runnable linking) {
    Semaphore done = new Semaphore(0);
    Thread patience =
        new Thread(
            () -> {
              try {
                boolean unused = done.tryAcquire(SECONDS_TO_FINISH_LINKING, TimeUnit.SECONDS);
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            });
    // This throws if the exit has begun, and then nothing is linked.
    Runtime.getRuntime().addShutdownHook(patience);
    try {
      linking.run();
    } finally {
      done.release();
    }
  }
}
