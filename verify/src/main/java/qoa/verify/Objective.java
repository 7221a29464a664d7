package qoa.verify;

import java.util.Locale;
import qoa.instances.Network;
import qoa.verify.internal.experiment.Case;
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
    return this == QOA ? score - other : other - score;
  }

  /** Whether its cases are networks at deadlines, and not networks alone. */
  public boolean hasDeadline() {
    return this == QOA;
  }

  /** That of a case or a row with this deadline. */
  static Objective at(int deadline) {
    return deadline == Case.NO_DEADLINE ? LATENCY : QOA;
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

  CertifiedBound bound(CertificateCheck certificate, Judgement judged) {
    return switch (this) {
      case QOA -> certificate.onQoa(judged);
      case LATENCY -> certificate.onLatency(judged);
    };
  }

  /** The score's name in a sentence. */
  public String label() {
    return this == QOA ? "QoA" : "latency";
  }

  /** The name of the option's value, and of the score's column. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
