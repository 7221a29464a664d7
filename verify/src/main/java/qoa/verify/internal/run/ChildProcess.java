package qoa.verify.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import qoa.heuristic.Countdown;

/**
 * Runs a user's program within limits on time and output, and ends every process that it started.
 */
public final class ChildProcess {
  public static final long MAX_OUTPUT = 64_000_000;
  private static final int TAIL = 2_000;

  /** Where there is a setsid, the program gets a process group, which also holds its orphans. */
  private static final Optional<String> SETSID =
      Stream.of("/usr/bin/setsid", "/bin/setsid")
          .filter(path -> Files.isExecutable(Path.of(path)))
          .findFirst();

  /** How a program can fail. */
  public enum Way {
    CRASHED,
    TIMEOUT,
    ENDLESS_OUTPUT
  }

  /** A program did not exit with 0. */
  public static final class Failed extends Exception {
    private static final long serialVersionUID = 1;

    private final Way way;
    private final String output;

    private Failed(Way way, String reason) {
      this(way, reason, "");
    }

    private Failed(Way way, String reason, String output) {
      super(reason);
      this.way = way;
      this.output = output;
    }

    public Way way() {
      return way;
    }

    /** The end of what it printed. */
    public String output() {
      return output;
    }
  }

  private final Process process;
  private final AtomicReference<String> tail = new AtomicReference<>("");
  private final AtomicLong written = new AtomicLong();

  private final Thread reader;

  /** Keeps the end of its standard error, and of its standard output too if that has no use. */
  private ChildProcess(List<String> command, boolean talking) throws Failed {
    try {
      process =
          new ProcessBuilder(Stream.concat(SETSID.stream(), command.stream()).toList())
              .redirectErrorStream(!talking)
              .start();
    } catch (IOException e) {
      throw new Failed(Way.CRASHED, String.valueOf(e.getMessage()));
    }
    reader = new Thread(() -> drain(talking), "qoa-output");
    reader.setDaemon(true);
    reader.start();
  }

  /** Starts a program whose standard input and output are the caller's to use. */
  public static ChildProcess talkingTo(List<String> command) throws Failed {
    return new ChildProcess(command, true);
  }

  public Process process() {
    return process;
  }

  /**
   * Returns if the program exits with 0, and else throws a {@link Failed}. It is charged from its
   * start to its end, and not for our clearing up.
   */
  public static void run(List<String> command, Path out, Countdown countdown, RunClock clock)
      throws Failed {
    long start = System.nanoTime();
    ChildProcess child = new ChildProcess(command, false);
    try {
      try {
        child.watch(out, countdown);
      } finally {
        clock.add(System.nanoTime() - start);
      }
      if (child.process.exitValue() != 0) {
        throw child.exit();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Failed(Way.TIMEOUT, "interrupted");
    } finally {
      child.kill();
    }
  }

  private void watch(Path out, Countdown countdown) throws Failed, InterruptedException {
    for (boolean ended = false; !ended; ) {
      ended = process.waitFor(10, TimeUnit.MILLISECONDS);
      if (written.get() > MAX_OUTPUT || out.toFile().length() > MAX_OUTPUT) {
        throw new Failed(Way.ENDLESS_OUTPUT, "it wrote more than the limit of 64 MB");
      }
      if (!ended && countdown.expired()) {
        throw new Failed(Way.TIMEOUT, "still running at the time limit");
      }
    }
  }

  /** How it has ended. */
  public Failed exit() throws InterruptedException {
    if (process.exitValue() > 128) {
      // The signal that ended it may be on its way to us too, and is then no fault of the
      // program.
      Thread.sleep(300);
    }
    reader.join(500);
    String output = String.valueOf(tail.get()).strip();
    String last =
        output
            .lines()
            .reduce((earlier, later) -> later)
            .map(line -> ": " + line.replaceFirst("^setsid: ", ""))
            .orElse("");
    return new Failed(Way.CRASHED, "exit code " + process.exitValue() + last, output);
  }

  private void drain(boolean talking) {
    try (Reader output =
        new InputStreamReader(
            talking ? process.getErrorStream() : process.getInputStream(), UTF_8)) {
      if (!talking) {
        process.getOutputStream().close();
      }
      char[] buffer = new char[65_536];
      for (int count = output.read(buffer); count >= 0; count = output.read(buffer)) {
        written.addAndGet(count);
        String text = tail.get() + new String(buffer, 0, count);
        tail.set(text.substring(Math.max(0, text.length() - TAIL)));
      }
    } catch (IOException e) {
      // The stream was closed under us, because the program has been ended.
    }
  }

  public void kill() {
    List<ProcessHandle> descendants =
        process.isAlive() ? process.descendants().toList() : List.of();
    // The handle leaves the pipes alone, which a blocked writer may hold.
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    if (SETSID.isPresent()) {
      try {
        new ProcessBuilder("/bin/sh", "-c", "kill -s KILL -- -" + process.pid())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start()
            .onExit()
            .join();
      } catch (IOException e) {
        // With no shell, the descendants that we could see are all that we can end.
      }
    }
  }
}
