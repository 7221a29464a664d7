package qoa.verify.cli.internal.single;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import qoa.heuristic.Countdown;
import qoa.instances.Network;
import qoa.instances.format.CertificateFiles;
import qoa.instances.format.CertificateFiles.Labelled;
import qoa.verify.Outcome;
import qoa.verify.internal.rows.Objectives;

/** The file that {@code --certificate} names. */
public final class CertificateFile {
  private CertificateFile() {}

  /** Writes an outcome's certificate, and says if it proves less than the bound. */
  public static void write(Outcome outcome, Path to, Consumer<String> notices) {
    Labelled made = outcome.certificate().orElseThrow();
    CertificateFiles.write(
        outcome.problem().network(), made.deadline().orElseThrow(), made.certificate(), to);
    long proved = outcome.certifiedBound().orElseThrow();
    if (proved != outcome.bound()) {
      String bound = Objectives.boundLabel(outcome.problem().objective());
      notices.accept(
          "the certificate proves only a %s of %s; the %s of %s rests on %s"
              .formatted(bound, proved, bound, outcome.bound(), outcome.proof()));
    }
  }

  /** Reads on a thread of its own, since the reader looks at no clock. */
  static Labelled read(Path file, Network network, Countdown countdown, Consumer<String> notices) {
    FutureTask<Labelled> reading =
        new FutureTask<>(() -> CertificateFiles.read(file, network, notices));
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
}
