package qoa.verify;

import java.util.Locale;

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

  /** The change in the score that a gain is. */
  double change(double gain) {
    return switch (this) {
      case QOA -> gain;
      case LATENCY -> 0 - gain;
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
