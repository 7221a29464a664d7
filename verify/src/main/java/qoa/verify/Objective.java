package qoa.verify;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import qoa.instances.Network;
import qoa.instances.Schedule;
import qoa.verify.internal.experiment.Case;
import qoa.verify.internal.experiment.Experiment;
import qoa.verify.internal.schedule.CertificateCheck;
import qoa.verify.internal.schedule.CertifiedBound;
import qoa.verify.internal.schedule.GivenSchedule;
import qoa.verify.internal.schedule.Judgement;

/** What the runs of a comparison are scored by. */
public enum Objective {
  /** The QoA at a deadline. More is better. */
  QOA,
  /** The slots that it takes to collect every reachable source. Fewer are better. */
  LATENCY;

  /** By how much one score is better than another; negative if it is worse. */
  public int gain(int score, int other) {
    return switch (this) {
      case QOA -> score - other;
      case LATENCY -> other - score;
    };
  }

  /** Whether its cases are networks at deadlines, and not networks alone. */
  public boolean hasDeadline() {
    return switch (this) {
      case QOA -> true;
      case LATENCY -> false;
    };
  }

  /** The largest that a gap can be, as a share: 1 for the QoA, and infinity for the latency. */
  public double largestGap() {
    return switch (this) {
      case QOA -> 1;
      case LATENCY -> Double.POSITIVE_INFINITY;
    };
  }

  static Objective of(Experiment experiment) {
    return experiment.hasDeadlines() ? QOA : LATENCY;
  }

  /** That of a case or a row with this deadline. */
  static Objective at(int deadline) {
    return deadline == Case.NO_DEADLINE ? LATENCY : QOA;
  }

  /** The deadlines of a network's cases, given those that the network has. */
  List<Integer> cases(List<Integer> deadlines) {
    return hasDeadline() ? deadlines : List.of(Case.NO_DEADLINE);
  }

  /** The change in the score that a gain is. */
  double change(double gain) {
    return switch (this) {
      case QOA -> gain;
      case LATENCY -> 0 - gain;
    };
  }

  /** Whether a score is better than a bound allows. */
  boolean beats(long score, long bound) {
    return switch (this) {
      case QOA -> score > bound;
      case LATENCY -> score < bound;
    };
  }

  /** The bound that needs no proof. */
  int trivialBound(Network network) {
    return switch (this) {
      case QOA -> network.reachableWeight();
      case LATENCY -> 0;
    };
  }

  Judgement judge(GivenSchedule given, int deadline) {
    return switch (this) {
      case QOA -> given.at(deadline);
      case LATENCY -> given.forLatency();
    };
  }

  /** That of a schedule which was accepted. */
  int score(Judgement judged) {
    return switch (this) {
      case QOA -> judged.verdict().qoa();
      case LATENCY -> judged.deadline();
    };
  }

  /** A stored schedule, if it is valid and still has its score. */
  Optional<Schedule> confirmed(GivenSchedule stored, int deadline, int score) {
    return Optional.of(judge(stored, deadline))
        .filter(judged -> judged.accepted() && score(judged) == score)
        .map(judged -> judged.verdict().schedule());
  }

  CertifiedBound bound(CertificateCheck certificate, Judgement judged) {
    return switch (this) {
      case QOA -> certificate.onQoa(judged);
      case LATENCY -> certificate.onLatency(judged);
    };
  }

  /** The score's name in a sentence. */
  public String label() {
    return switch (this) {
      case QOA -> "QoA";
      case LATENCY -> "latency";
    };
  }

  /** The name of the option's value, and of the score's column. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
