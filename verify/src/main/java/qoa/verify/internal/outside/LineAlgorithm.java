package qoa.verify.internal.outside;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import qoa.heuristic.Settings;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.verify.Status;
import qoa.verify.internal.rows.Objectives;
import qoa.verify.internal.run.RunClock;
import qoa.verify.internal.schedule.GivenSchedule;
import qoa.verify.internal.schedule.Judgement;
import qoa.verify.internal.wire.Columns;
import qoa.verify.internal.wire.Message;

/**
 * A user's algorithm that is sent each case as a request to solve, one at a time. The wait for its
 * turn counts neither against its limit nor in its time.
 */
public abstract class LineAlgorithm extends OutsideAlgorithm {
  private static final int MAX_TRACEBACK = 4_000;

  private final Lock turn;

  /** Algorithms that one thread answers for share a lock. */
  protected LineAlgorithm(String name, Lock turn) {
    super(name, List.of(), rejection -> rejection);
    this.turn = turn;
  }

  /** What tells it from another algorithm of its name, in a folder that is resumed. */
  public abstract String identity();

  /** Gets ready for a case, in its own time. */
  protected void prepare(Settings settings) throws InterruptedException {}

  /** Sends a request, to which it adds the id, and waits for the reply. */
  protected abstract Message ask(Map<String, Object> request, Settings settings)
      throws InterruptedException;

  @Override
  public final Judgement judge(
      Network network, int deadline, Settings settings, RunClock clock, Consumer<String> notices) {
    Message reply = exchange(request(network, deadline, settings), settings, clock);
    try {
      if (reply.has("error")) {
        throw rejection(reply);
      }
      if (!reply.object("result").has("schedule")) {
        throw new InputException("its reply has no result with a schedule");
      }
      GivenSchedule given = new Columns(reply.object("result").object("schedule")).on(network);
      return accept(given, false, network, deadline, settings, new LinkedHashSet<>(), notices);
    } catch (InputException e) {
      throw new Rejection(Status.INVALID, e.getMessage());
    }
  }

  private static Map<String, Object> request(Network network, int deadline, Settings settings) {
    Map<String, Object> options = new LinkedHashMap<>();
    options.put("objective", Objectives.at(deadline));
    if (Objectives.at(deadline).hasDeadline()) {
      options.put("deadline", deadline);
    }
    options.put("seed", settings.seed());
    options.put("time_limit", seconds(settings));
    Map<String, Object> request = new LinkedHashMap<>();
    request.put("method", "solve");
    request.put("options", options);
    request.put("network", Columns.of(network));
    return request;
  }

  static double seconds(Settings settings) {
    return (double) settings.timeLimit().toNanos() / 1e9;
  }

  private Message exchange(Map<String, Object> request, Settings settings, RunClock clock) {
    try {
      turn.lockInterruptibly();
      try {
        prepare(settings);
        return timed(request, settings, clock);
      } finally {
        turn.unlock();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Rejection(Status.TIMEOUT, "interrupted");
    }
  }

  /** A reply may claim less time than it took, since that includes the reading of the case. */
  private Message timed(Map<String, Object> request, Settings settings, RunClock clock)
      throws InterruptedException {
    long start = System.nanoTime();
    double claimed = Double.POSITIVE_INFINITY;
    try {
      Message reply = ask(request, settings);
      if ((double) (System.nanoTime() - start) / 1e9 > seconds(settings)) {
        throw timeout();
      }
      if (reply.fields().get("result") instanceof Message result
          && result.fields().get("seconds") instanceof BigDecimal own
          && own.signum() > 0) {
        claimed = own.doubleValue();
      }
      return reply;
    } finally {
      clock.add(
          (long) Math.min((double) (System.nanoTime() - start), Math.max(1e3, 1e9 * claimed)));
    }
  }

  static Rejection timeout() {
    return new Rejection(Status.TIMEOUT, "still running at the time limit");
  }

  /** The reason of a row is one line, and keeps the end of the traceback. */
  private static Rejection rejection(Message reply) {
    if (!(reply.fields().get("error") instanceof Message error)) {
      return new Rejection(Status.CRASHED, reply.text("error").orElseThrow());
    }
    String trace =
        error
            .text("traceback")
            .orElse("")
            .lines()
            .map(line -> line.replaceAll("[\\p{Cc}\\p{Cs}\\p{Z}\\uFFFE\\uFFFF]+", " ").strip())
            .collect(Collectors.joining(" | "));
    Status status = "invalid".equals(error.fields().get("kind")) ? Status.INVALID : Status.CRASHED;
    return new Rejection(status, error.text("message").orElse("an error"))
        .with(
            trace.isEmpty()
                ? List.of()
                : List.of(trace.substring(Math.max(0, trace.length() - MAX_TRACEBACK))));
  }
}
