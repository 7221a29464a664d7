package qoa.verify.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import qoa.exact.MinDeadline;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Certificate;
import qoa.instances.Network;
import qoa.instances.format.CertificateFiles;
import qoa.verify.Fault;
import qoa.verify.LatencyAnswer;
import qoa.verify.check.CertificateChecker;
import qoa.verify.internal.schedule.Certificates;

/**
 * A command's search for the least deadline, with the file that proves its lower bound.
 *
 * @param found what the search found
 * @param answer what the checker made of it
 */
record LeastDeadline(MinDeadline found, LatencyAnswer answer) {

  /** Searches, checks what was found, and writes the certificate if one is asked for. */
  static LeastDeadline solve(
      Action command, Network network, Settings settings, @Nullable Path certificate) {
    long start = System.nanoTime();
    MinDeadline found;
    Result certified;
    try (ProgressDisplay display = command.progress()) {
      found =
          MinDeadline.solve(
              network,
              settings,
              state -> {
                String text =
                    "deadline " + state.deadline() + ", lower bound " + state.lowerBound();
                display.state(() -> text);
              });
      display.state(() -> "certifying the lower bound " + found.lowerBound());
      certified = certificate == null ? found.refutation() : found.certify();
    }
    LatencyAnswer answer = LatencyAnswer.check(network, found, (System.nanoTime() - start) / 1e9);
    if (certificate != null) {
      write(command, network, answer, certified, certificate);
    }
    return new LeastDeadline(found, answer);
  }

  private static void write(
      Action command, Network network, LatencyAnswer answer, Result certified, Path to) {
    Certificate certificate = certified.certificate().orElseThrow();
    int deadline = certified.schedule().waitingTime(network.sinks()[0]);
    // One that reaches the lower bound is the refutation, which the answer has checked.
    int proved =
        deadline + 1 >= answer.bound()
            ? answer.bound()
            : Certificates.lowerBound(
                network,
                at -> CertificateChecker.bound(network, at, certificate),
                deadline,
                answer.bound());
    if (proved <= deadline && answer.bound() > 0) {
      throw new Fault(
          "a certificate for " + network.name() + " does not refute the deadline " + deadline);
    }
    CertificateFiles.write(network, Math.max(0, proved - 1), certificate, to);
    if (proved < answer.bound()) {
      command.tell(
          "the certificate proves only a lower bound of "
              + proved
              + "; the lower bound of "
              + answer.bound()
              + " rests on "
              + answer.proof());
    }
  }
}
