package qoa.verify;

/** Where an algorithm of a comparison comes from, which says what its time means. */
public enum Origin {
  /** One of qoa's own. */
  OURS,
  /** The user's, in Java. It is timed as ours are. */
  JAVA,
  /** The user's outside program. Its time includes its start-up. */
  PROGRAM,
  /** The user's, whose schedules were read from files. It has no time. */
  SCHEDULES,
  /** The user's worker or Python function. Its time does not include its start-up. */
  WORKER
}
