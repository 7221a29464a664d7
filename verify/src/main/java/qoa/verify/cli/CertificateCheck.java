package qoa.verify.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import qoa.heuristic.Countdown;
import qoa.instances.Network;
import qoa.instances.format.CertificateFiles;
import qoa.instances.format.CertificateFiles.Labelled;
import qoa.verify.Fault;
import qoa.verify.Objective;
import qoa.verify.check.CertificateChecker;
import qoa.verify.check.Verdict;
import qoa.verify.internal.schedule.Certificates;
import qoa.verify.internal.schedule.Judgement;

/**
 * What {@code qoa check} makes of a certificate. Every bound is recomputed. The file's label only
 * says where to look first, and explains a weak bound.
 */
final class CertificateCheck {
  private final Action command;
  private final Network network;
  private final Path file;
  private final Countdown countdown;
  private boolean overflowed;

  CertificateCheck(Action command, Network network, Path file, Countdown countdown) {
    this.command = command;
    this.network = network;
    this.file = file;
    this.countdown = countdown;
  }

  /** Says whether the certificate was checked to its end. If not, it gives no bound. */
  boolean addTo(Map<String, Object> fields, Judgement judged, Objective objective) {
    try {
      if (objective == Objective.LATENCY) {
        addLowerBound(fields, judged, read());
      } else {
        addBound(fields, judged, read());
      }
      return true;
    } catch (CancellationException stopped) {
      tell(
          (Thread.currentThread().isInterrupted() ? "interrupted" : "time ran out")
              + " before it was checked to its end, so it proves nothing yet");
      fields.put("optimal", false);
      return false;
    }
  }

  private void addBound(Map<String, Object> fields, Judgement judged, Labelled read) {
    Verdict verdict = judged.verdict();
    int deadline = judged.deadline();
    long bound = boundAt(deadline, read);
    if (verdict.valid() && bound < verdict.qoa()) {
      throw new Fault(
          "a certificate gave the bound " + bound + ", under a checked QoA of " + verdict.qoa());
    }
    int madeFor = read.deadline().orElse(deadline);
    if (madeFor != deadline) {
      tell("it was made for the deadline " + madeFor + ", not " + deadline);
    }
    int all = network.reachableWeight();
    boolean collectsAll = verdict.valid() && verdict.qoa() == all;
    // Such a pair is what min-deadline writes, so the question is likely to be its question.
    boolean asksForLeast = collectsAll && madeFor < deadline;
    int lowerBound = asksForLeast ? lowerBound(read, deadline) : 0;
    fields.put("bound", collectsAll ? all : bound);
    fields.put("optimal", collectsAll || (verdict.valid() && bound == verdict.qoa()));
    if (asksForLeast) {
      fields.put("lower_bound", lowerBound);
      fields.put("least_deadline", lowerBound == deadline);
      tell(
          lowerBound == deadline
              ? "it proves that "
                  + deadline
                  + " is the least deadline that collects every reachable source"
              : "the QoA is optimal, since every reachable source is collected, but "
                  + deadline
                  + " is not proved to be the least deadline for that; the lower bound is "
                  + lowerBound);
    }
  }

  private void addLowerBound(Map<String, Object> fields, Judgement judged, Labelled read) {
    // With a slot for each sensor, every reachable source fits.
    int lowerBound = lowerBound(read, judged.accepted() ? judged.deadline() : network.size() - 1);
    boolean optimal = judged.accepted() && lowerBound == judged.deadline();
    fields.put("lower_bound", lowerBound);
    fields.put("optimal", optimal);
    int under = judged.deadline() - 1;
    int madeFor = read.deadline().orElse(under);
    if (judged.accepted() && !optimal && madeFor != under) {
      tell(
          "it was made for the deadline "
              + madeFor
              + ", and does not show that "
              + under
              + " is too short"
              + (madeFor > under
                  ? "; 'qoa min-deadline --certificate' writes one for the least deadline"
                  : ""));
    }
  }

  private int lowerBound(Labelled read, int enough) {
    // With no label it starts low, since the sums of a sound file overflow far above its deadline.
    int guess = read.deadline().orElse(Math.max(0, network.leastFullDeadline() - 1));
    return Certificates.lowerBound(network, deadline -> boundAt(deadline, read), guess, enough);
  }

  private long boundAt(int deadline, Labelled read) {
    long bound =
        CertificateChecker.boundUnless(countdown::expired, network, deadline, read.certificate())
            .orElseThrow(CancellationException::new);
    if (bound == CertificateChecker.NO_BOUND && !overflowed) {
      overflowed = true;
      tell("its sums overflow, so it proves nothing at the deadline " + deadline);
    }
    return bound;
  }

  /** The file is read on a thread of its own, since the reader looks at no clock. */
  private Labelled read() {
    FutureTask<Labelled> reading =
        new FutureTask<>(() -> CertificateFiles.read(file, network, command::tell));
    Thread reader = new Thread(reading, "qoa-reader");
    reader.setDaemon(true);
    reader.start();
    try {
      return reading.get((long) (countdown.secondsLeft() * 1e9), TimeUnit.NANOSECONDS);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (TimeoutException e) {
      throw new CancellationException();
    } finally {
      reading.cancel(true);
    }
  }

  private void tell(String notice) {
    command.tell(file + ": " + notice);
  }
}
