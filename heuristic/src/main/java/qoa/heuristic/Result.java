package qoa.heuristic;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qoa.instances.Certificate;
import qoa.instances.Schedule;

/** What an algorithm returns, before the checker has seen it: a schedule, and perhaps a bound. */
public final class Result {
  private final Schedule schedule;
  private final int bound;
  private final Proof proof;
  private final @Nullable Certificate certificate;

  private Result(Schedule schedule, int bound, Proof proof, @Nullable Certificate certificate) {
    this.schedule = requireNonNull(schedule, "schedule");
    this.bound = bound;
    this.proof = proof;
    this.certificate = certificate;
  }

  /** A heuristic's result, which claims no bound. */
  public static Result of(Schedule schedule) {
    return new Result(schedule, Integer.MAX_VALUE, Proof.NONE, null);
  }

  /** The same bounds with another schedule. */
  public Result withSchedule(Schedule other) {
    return new Result(other, bound, proof, certificate);
  }

  /** Adds a bound that rests on a search, if it is tighter than the one held. */
  public Result withBound(int value, Proof basis) {
    return value < bound ? new Result(schedule, value, basis, certificate) : this;
  }

  /** Replaces the certificate, and takes the bound that it proves unless a tighter one is held. */
  public Result withCertificate(int value, Certificate prices) {
    return new Result(
        schedule, Math.min(value, bound), value <= bound ? Proof.CERTIFICATE : proof, prices);
  }

  /** The best schedule found. */
  public Schedule schedule() {
    return schedule;
  }

  /** An upper bound on the QoA of any schedule; {@link Integer#MAX_VALUE} if none is claimed. */
  public int bound() {
    return bound;
  }

  /** What the bound rests on. */
  public Proof proof() {
    return proof;
  }

  /** The best prices found. They may prove less than {@link #bound()} if that rests on a search. */
  public Optional<Certificate> certificate() {
    return Optional.ofNullable(certificate);
  }
}
