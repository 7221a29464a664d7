package qoa.verify.internal.outside;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Extension;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.verify.Status;
import qoa.verify.check.Checker;
import qoa.verify.check.Verdict;
import qoa.verify.internal.run.RunClock;
import qoa.verify.internal.schedule.GivenSchedule;

/**
 * Runs an algorithm that is not ours, so that nothing it does can end the run or pass unchecked.
 */
public final class Guest {
  private static final double GRACE_SECONDS = 1;

  private static final class Unsupported extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unsupported(Extension extension) {
      super(
          "the network has "
              + extension
              + ", which it does not support; an algorithm that does says so in Algorithm.supports");
    }
  }

  private Guest() {}

  public static Result solve(
      Algorithm algorithm,
      Network network,
      int deadline,
      Settings settings,
      RunClock clock,
      Consumer<String> notices) {
    if (algorithm instanceof OutsideAlgorithm outside) {
      return Result.of(
          outside.judge(network, deadline, settings, clock, notices).verdict().schedule());
    }
    Schedule schedule =
        clock.charge(() -> onOwnThread(algorithm, network, deadline, settings, clock)).schedule();
    Verdict verdict = Checker.check(network, deadline, schedule);
    if (!verdict.valid()) {
      GivenSchedule given = GivenSchedule.of(network, schedule);
      throw Rejection.invalid(verdict.violations())
          .with(given.at(deadline).remarks())
          .keeping(Rejection.OUTPUT, given.byIds().getBytes(UTF_8));
    }
    return Result.of(verdict.schedule());
  }

  /**
   * The settings may give it only a share of the time, but it is not stopped before the whole run's
   * limit. A thread cannot be killed, so one that ignores its interrupt is left behind.
   */
  private static Result onOwnThread(
      Algorithm algorithm, Network network, int deadline, Settings settings, RunClock clock) {
    FutureTask<Result> task =
        new FutureTask<>(
            () -> {
              for (Extension extension : network.extensions()) {
                if (!algorithm.supports(extension)) {
                  throw new Unsupported(extension);
                }
              }
              return requireNonNull(
                  algorithm.solve(network, deadline, settings), "it returned null");
            });
    Thread thread = new Thread(task, "qoa-guest");
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get((long) (1000 * (clock.secondsLeft() + GRACE_SECONDS)), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Unsupported refusal) {
        throw new Rejection(Status.REFUSED, String.valueOf(refusal.getMessage()));
      }
      throw new Rejection(
          Status.CRASHED,
          String.valueOf(e.getCause()),
          Arrays.stream(requireNonNull(e.getCause()).getStackTrace())
              .takeWhile(frame -> !frame.getClassName().equals(Guest.class.getName())));
    } catch (TimeoutException e) {
      throw new Rejection(Status.TIMEOUT, "still running after the time limit");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Rejection(Status.TIMEOUT, "interrupted");
    } finally {
      task.cancel(true);
    }
  }
}
