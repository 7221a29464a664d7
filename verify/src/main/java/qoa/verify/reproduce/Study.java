package qoa.verify.reproduce;

import java.util.Locale;

/** One of the paper's experiments. */
public enum Study {
  /** 15 sensors, by deadline. */
  SMALL,
  /** 100 sensors, by deadline. */
  DEADLINE,
  /** 100 sensors, by beta, each field at a deadline drawn from 10 to 20. */
  BETA,
  /** By number of sensors, at deadlines 10, 15 and 20. */
  SIZE,
  /** 100 sensors, by iterations, with deadlines as for beta. */
  ITERATIONS,
  /** One field at deadline 10, after each iteration. */
  TRACE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
