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
    return this == QOA ? score - other : other - score;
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
