package qoa.verify.internal.schedule;

import java.time.Duration;
import java.util.function.IntToLongFunction;
import qoa.exact.Exact;
import qoa.heuristic.Proof;
import qoa.heuristic.Result;
import qoa.heuristic.Settings;
import qoa.instances.Certificate;
import qoa.instances.Network;
import qoa.verify.check.CertificateChecker;

/** Gets the most out of certificates, by the checker's measure. */
public final class Certificates {
  private Certificates() {}

  /**
   * Searches for what is left of the time limit after so many seconds. It has a work limit anew, so
   * under one the clock only stops it.
   */
  public static Result search(
      Network network, int deadline, Result result, Settings settings, double secondsSpent) {
    Duration left = settings.timeLimit().minusNanos((long) (secondsSpent * 1e9));
    Result searched =
        Exact.certify(
            network,
            deadline,
            result,
            settings.withTimeLimit(left.isNegative() ? Duration.ZERO : left));
    // A search that had little time may end with less than the solver left behind.
    return searched.proof() == Proof.CERTIFICATE
        ? searched
        : result
            .certificate()
            .map(own -> withBetter(network, deadline, searched, own))
            .orElse(searched);
  }

  /** Takes another certificate in place of the result's own, if it proves more. */
  public static Result withBetter(Network network, int deadline, Result result, Certificate other) {
    long own =
        result.proof() == Proof.CERTIFICATE
            ? result.bound()
            : result
                .certificate()
                .map(held -> CertificateChecker.bound(network, deadline, held))
                .orElse((long) Integer.MAX_VALUE);
    long proved = CertificateChecker.bound(network, deadline, other);
    return proved < Math.min(own, Integer.MAX_VALUE)
        ? result.withCertificate(Math.toIntExact(proved), other)
        : result;
  }

  /**
   * The lower bound that a certificate proves on the least deadline: one more than the longest at
   * which its bound leaves out some reachable source. That bound never falls as the deadline grows,
   * so the search goes on from a guess in steps that double, and bisects what it has passed.
   *
   * @param boundAt the checker's bound at a deadline
   * @param guess the deadline to try first
   * @param most the largest lower bound of interest
   */
  public static int lowerBound(Network network, IntToLongFunction boundAt, int guess, int most) {
    int low = 0;
    int high = most;
    int next = Math.min(guess, most - 1);
    for (long step = 1; low < high; step *= 2) {
      if (boundAt.applyAsLong(next) < network.reachableWeight()) {
        low = next + 1;
      } else {
        high = next;
      }
      next = (int) Math.min(low + step - 1, low + (high - low) / 2);
    }
    return low;
  }
}
