package qoa.verify;

import java.util.Locale;

/** How a run of an algorithm ended. */
public enum Status {
  /** Its schedule is valid, and meets a proven bound. */
  OPTIMAL,
  /** Its schedule is valid. */
  FEASIBLE,
  /** Its schedule breaks a rule, or cannot be read. */
  INVALID,
  /** It threw, or exited with an error. */
  CRASHED,
  /** It had to be stopped at the time limit. */
  TIMEOUT,
  /** It had to be stopped for writing without end. */
  ENDLESS_OUTPUT,
  /** It refused the input. */
  REFUSED;

  /** Whether a checked score meets a proven bound. Every "optimal" of ours means this. */
  public static boolean meets(long score, long bound) {
    return score == bound;
  }

  /** Whether the run gave no valid schedule. */
  public boolean failed() {
    return this != OPTIMAL && this != FEASIBLE;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
