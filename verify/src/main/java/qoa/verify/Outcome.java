package qoa.verify;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import qoa.heuristic.Algorithm;
import qoa.heuristic.Proof;
import qoa.instances.Schedule;
import qoa.instances.format.CertificateFiles.Labelled;
import qoa.verify.check.Violation;
import qoa.verify.internal.rows.Objectives;
import qoa.verify.internal.schedule.CertifiedBound;
import qoa.verify.internal.schedule.Judgement;

/** What every call of {@link Qoa} returns: a schedule as the checker judged it, and a bound. */
public final class Outcome {
  private final Problem problem;
  private final @Nullable Algorithm algorithm;
  private final Judgement judged;
  private final long bound;
  private final Proof proof;
  private final Optional<CertifiedBound> certified;
  private final double seconds;

  Outcome(
      Problem problem,
      @Nullable Algorithm algorithm,
      Judgement judged,
      long bound,
      Proof proof,
      Optional<CertifiedBound> certified,
      double seconds) {
    this.problem = problem;
    this.algorithm = algorithm;
    this.judged = judged;
    this.bound = bound;
    this.proof = proof;
    this.certified = certified;
    this.seconds = seconds;
  }

  /** What was asked. */
  public Problem problem() {
    return problem;
  }

  /** What made the schedule; empty if it was given. */
  public Optional<Algorithm> algorithm() {
    return Optional.ofNullable(algorithm);
  }

  /** The schedule, as the checker understood it. */
  public Schedule schedule() {
    return judged.verdict().schedule();
  }

  /** Whether it breaks no rule and, where latency is scored, leaves no reachable source out. */
  public boolean valid() {
    return judged.accepted();
  }

  /** Every rule that it breaks. */
  public List<Violation> violations() {
    return judged.verdict().violations();
  }

  /** The ids of the sources that it had to collect, and does not. */
  public List<String> leftOut() {
    return judged.leftOut();
  }

  /** A line for each reason why it is not valid. */
  public List<String> faults() {
    return judged.faults();
  }

  /** The weight of the sources that it collects; 0 if it breaks a rule. */
  public int qoa() {
    return judged.verdict().qoa();
  }

  /**
   * The QoA or the latency, whichever is the objective.
   *
   * @throws IllegalStateException if the schedule is not valid
   */
  public int score() {
    if (!valid()) {
      throw new IllegalStateException("an invalid schedule has no score: " + faults().get(0));
    }
    return Objectives.score(problem.objective(), judged);
  }

  /**
   * No schedule scores better. With {@link Proof#NONE} it is the weight of all reachable sources,
   * or a latency of 0.
   */
  public long bound() {
    return bound;
  }

  /** What the bound rests on. */
  public Proof proof() {
    return proof;
  }

  /** Optimal, feasible or invalid. */
  public Status status() {
    return valid() ? Objectives.status(score(), bound) : Status.INVALID;
  }

  /** Whether the schedule is valid, and its score meets the bound. */
  public boolean optimal() {
    return status() == Status.OPTIMAL;
  }

  /** Whether the checker has confirmed, with no solver, that it is optimal. */
  public boolean certified() {
    return valid() && certified.filter(by -> Status.meets(score(), by.bound())).isPresent();
  }

  /** The certificate, with the deadline that it was made for. */
  public Optional<Labelled> certificate() {
    return certified.map(CertifiedBound::certificate);
  }

  /** What the checker confirms with the certificate. A bound by search may be tighter. */
  public OptionalLong certifiedBound() {
    return certified.stream().mapToLong(CertifiedBound::bound).findFirst();
  }

  /**
   * No shorter deadline collects every reachable source. It is present if a schedule that collects
   * them all by its deadline was checked against a certificate for a shorter one.
   */
  public OptionalInt leastDeadlineBound() {
    return certified.map(CertifiedBound::leastDeadline).orElse(OptionalInt.empty());
  }

  /** The algorithm's own time; 0 if the schedule was given. */
  public double seconds() {
    return seconds;
  }

  Judgement judged() {
    return judged;
  }

  @Override
  public String toString() {
    return valid()
        ? problem.objective().label() + " " + score() + " and bound " + bound + " (" + proof + ")"
        : "invalid: " + faults().get(0);
  }
}
