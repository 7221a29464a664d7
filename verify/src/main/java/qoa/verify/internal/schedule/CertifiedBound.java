package qoa.verify.internal.schedule;

import java.util.OptionalInt;
import qoa.instances.format.CertificateFiles.Labelled;

/**
 * What the checker confirms with a certificate.
 *
 * @param bound on the QoA or on the latency
 * @param leastDeadline a lower bound on the latency, where one comes with a bound on the QoA
 */
public record CertifiedBound(Labelled certificate, long bound, OptionalInt leastDeadline) {
  public CertifiedBound(Labelled certificate, long bound) {
    this(certificate, bound, OptionalInt.empty());
  }
}
